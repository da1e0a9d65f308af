//! Triangles, their neighbours and the hull, against spade and against the definition in big rationals.

use crate::{awkward_sets, delaunay, firsts};
use num_rational::BigRational;
use planematch_delaunay::Point;
use planematch_families::{Family, small_tied_set};
use planematch_predicates::{in_circle, orientation};
use spade::Triangulation as _;
use std::collections::{BTreeSet, HashMap};

fn spade_of(points: &[Point]) -> spade::DelaunayTriangulation<spade::Point2<f64>> {
    let mut oracle = spade::DelaunayTriangulation::new();
    points.iter().for_each(|&point| _ = oracle.insert(point.into()).unwrap());
    oracle
}

#[test]
fn triangles_tile_the_hull_and_know_their_neighbors() {
    for points in awkward_sets(1500, 300) {
        let (ours, oracle) = (delaunay(&points), spade_of(&points));
        let at = |point: u32| points[point as usize];
        assert_eq!(ours.triangles().len(), oracle.num_inner_faces(), "{points:?}");
        let mut left_of = HashMap::new();
        for (number, [a, b, c]) in (0..).zip(ours.triangles()) {
            assert_eq!(ours.triangle(number), [a, b, c]);
            assert!(orientation(at(a), at(b), at(c)).is_gt());
            assert!(points.iter().all(|&other| in_circle(at(a), at(b), at(c), other).is_le()));
            assert!([[a, b], [b, c], [c, a]].iter().all(|&side| left_of.insert(side, number).is_none()));
        }
        for (number, [a, b, c]) in (0..).zip(ours.triangles()) {
            let across = [[c, b], [a, c], [b, a]].map(|side| left_of.get(&side).copied());
            assert_eq!(ours.triangle_neighbors(number), across);
        }

        let (hull, mut sites) = (Vec::from_iter(ours.hull()), firsts(&points));
        assert!((0..points.len() as u32).all(|p| sites.contains(&ours.representative(p))));
        sites.sort_by(|&a, &b| at(a).partial_cmp(&at(b)).unwrap());
        let mut edges: BTreeSet<[u32; 2]> = left_of.keys().copied().collect();
        if left_of.is_empty() {
            assert_eq!(hull, sites);
            edges.extend(sites.array_windows());
        } else {
            assert_eq!((hull[0], hull.len()), (sites[0], oracle.convex_hull_size()));
            for (&a, &b) in hull.iter().zip(hull.iter().cycle().skip(1)) {
                assert!(edges.contains(&[a, b]) && !edges.contains(&[b, a]));
            }
            assert!(edges.iter().all(|edge| sites.contains(&edge[0])));
        }
        assert_eq!(ours.edges().count(), oracle.num_undirected_edges());
        assert_eq!(
            BTreeSet::from_iter(ours.edges()),
            edges.iter().map(|&[a, b]| [a.min(b), a.max(b)]).collect()
        );
    }
}

#[test]
fn scattered_points_get_the_triangles_of_spade() {
    let points = Family::Clusters.generate(17_000, 1);
    let turned = |[a, b, c]: [u32; 3]| [a, b, c].min([b, c, a]).min([c, a, b]);
    let oracle = spade_of(&points);
    let expected = oracle.inner_faces().map(|face| turned(face.vertices().map(|v| v.index() as u32)));
    assert!(BTreeSet::from_iter(delaunay(&points).triangles().map(turned)) == expected.collect());
}

#[test]
fn circles_are_empty_in_rational_arithmetic() {
    let rounded = [Family::Circle, Family::Wheel, Family::Hexagonal].map(|family| family.generate(14, 1));
    for points in (0..60).map(|seed| small_tied_set(12, seed)).chain(rounded) {
        let exact: Vec<_> = points.iter().map(|p| p.map(|x| BigRational::from_float(x).unwrap())).collect();
        for corners in delaunay(&points).triangles() {
            let [ox, oy] = &exact[corners[0] as usize];
            let lifted = |[x, y]: &[BigRational; 2]| [x - ox, y - oy, (x - ox).pow(2) + (y - oy).pow(2)];
            let [u, v] = [1, 2].map(|corner| lifted(&exact[corners[corner] as usize]));
            let normal = [[1, 2], [2, 0], [0, 1]].map(|[i, j]| &u[i] * &v[j] - &u[j] * &v[i]);
            let height = |point| lifted(point).iter().zip(&normal).map(|(a, b)| a * b).sum::<BigRational>();
            assert!(normal[2] > BigRational::default());
            assert!(exact.iter().all(|point| height(point) >= BigRational::default()));
        }
    }
}
