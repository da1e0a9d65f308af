//! The triangulation that owns its points, with its triangles and all that is asked of them.

mod faces;
mod locate;
mod proximity;

use crate::NONE;
use crate::copies::Copies;
use crate::divide::triangulate;
use crate::voronoi::clip::{HalfPlane, clip_box};
use crate::voronoi::hierarchy::{Hierarchy, THINNING};
use crate::voronoi::query::Query;
use crate::voronoi::rings::{Rings, push_ring};
use faces::Faces;
use planematch_predicates::{Point, PointSet, ToPoint};
use planematch_spatial::SpatialOrder;
use planematch_spatial::internal::{Lists, threads};
use std::sync::OnceLock;

/// A Delaunay triangulation that owns its points. Threads can share one.
///
/// Points keep their numbers from the [`PointSet`]. Triangles are numbered from 0 in the order of
/// [`triangles`](Self::triangles). Methods that take a number panic if there is no such point or triangle.
///
/// - Of **coincident** points, only the [representative](Self::representative) appears in any result.
/// - **Collinear** points have no triangles, and their edges form a path.
/// - Where four points are **cocircular**, the same input always gets the same valid triangulation.
///
/// ```
/// use planematch_delaunay::{Delaunay, PointSet};
///
/// let delaunay = Delaunay::new(PointSet::new([[0, 0], [4, 0], [0, 4], [1, 1]])?);
/// assert_eq!(delaunay.triangles().len(), 3);
/// assert!(delaunay.hull().eq([0, 1, 2]));
/// assert_eq!(delaunay.nearest([3.0, 0.5]), Some(1));
///
/// let bottom = delaunay.locate([1.5, 0.5]).unwrap();
/// assert!(!delaunay.triangle(bottom).contains(&2));
/// assert_eq!(delaunay.triangle_neighbors(bottom).into_iter().flatten().count(), 2);
/// # Ok::<(), planematch_delaunay::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Delaunay {
    points: PointSet,
    copies: Copies,
    /// The distinct positions, or *sites*. All below is numbered in this order.
    sites: SpatialOrder,
    faces: Faces,
    /// The site of each representative.
    site_of: OnceLock<Vec<u32>>,
    /// What finds the nearest site: a search among a sample, then a walk over all.
    finder: OnceLock<(Hierarchy, Rings)>,
}

impl Delaunay {
    /// Triangulates `points`, in O(n log n) time.
    pub fn new(points: PointSet) -> Self {
        let (copies, sites) = Copies::sort_out(&points);
        let faces = Faces::new(sites.points().scaled(), triangulate(&sites, &Copies::default()));
        Self { points, copies, sites, faces, site_of: OnceLock::new(), finder: OnceLock::new() }
    }

    /// The points that were triangulated.
    pub fn points(&self) -> &PointSet {
        &self.points
    }

    /// The lowest-numbered point at the position of `point`.
    pub fn representative(&self, point: u32) -> u32 {
        assert!((point as usize) < self.points.len(), "there is no point {point}");
        self.copies.first(point)
    }

    /// The corners of each triangle, counter-clockwise. Every triangle has a positive area.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [u32; 3]> + Clone {
        self.faces.triangles().iter().map(|corners| corners.map(|site| self.id(site)))
    }

    /// The corners of one triangle, as [`triangles`](Self::triangles) gives them.
    pub fn triangle(&self, triangle: u32) -> [u32; 3] {
        self.faces.triangles()[triangle as usize].map(|site| self.id(site))
    }

    /// For each corner of a triangle, the triangle across the opposite side; `None` at the hull.
    pub fn triangle_neighbors(&self, triangle: u32) -> [Option<u32>; 3] {
        let [a, b, c] = self.faces.triangles()[triangle as usize];
        [[c, b], [a, c], [b, a]].map(|edge| self.faces.triangle_left_of(self.scaled(), edge))
    }

    /// Each edge once, its lower number first.
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        self.edges_where(|_, _| true)
    }

    /// The points on the boundary of the convex hull, those within its sides too, counter-clockwise from
    /// the lowest of the leftmost. Collinear points come once each, from that end. Takes O(n) time.
    pub fn hull(&self) -> impl Iterator<Item = u32> {
        self.faces.hull(self.scaled()).map(|site| self.id(site))
    }

    /// The point nearest to `query`, exactly. Ties go to the smaller x, then the smaller y, then the lower
    /// number. `None` if there are no points, or if a coordinate is NaN or infinite.
    ///
    /// The first query builds an index, on one thread. Each then takes expected O(log n) steps, on any input.
    pub fn nearest(&self, query: impl ToPoint) -> Option<u32> {
        self.nearest_site(query.to_point()).map(|site| self.id(site))
    }

    /// A triangle that holds `query`, inside or on its boundary. `None` if there is none: outside the hull,
    /// on collinear points, or if a coordinate is NaN or infinite.
    ///
    /// It walks from the [nearest](Self::nearest) point, and crosses a fan of triangles in one step.
    pub fn locate(&self, query: impl ToPoint) -> Option<u32> {
        let query = query.to_point();
        self.faces.triangles().first()?;
        locate::walk(&self.faces, self.sites.points(), self.nearest_site(query)?, query)
    }

    /// The corners, counter-clockwise, of the part of the box from `min` to `max` that is nearest to `point`.
    /// Coincident points have the same cell.
    ///
    /// It is empty if the cell misses the box, or if the box has no area or is not finite. Corners are
    /// rounded, so a part no wider than the rounding of its coordinates may come out empty too.
    pub fn voronoi_cell(&self, point: u32, min: impl ToPoint, max: impl ToPoint) -> Vec<Point> {
        let site_of = self.site_of.get_or_init(|| {
            let mut site_of = vec![NONE; self.points.len()];
            (0..).zip(self.sites.ids()).for_each(|(site, &id)| site_of[id as usize] = site);
            site_of
        });
        let (site, mut ring) = (site_of[self.representative(point) as usize], Lists::default());
        push_ring(self.scaled(), site, self.faces.rings().of(site), &mut ring);
        let side =
            |&other: &u32| HalfPlane::nearer(self.points.point(point), self.sites.points().point(other));
        clip_box(min.to_point(), max.to_point(), ring.items().iter().map(side).collect())
    }

    /// The Gabriel graph: the pairs with no other position in or on the circle that has them as a diameter.
    /// So a square has no diagonals. Each edge comes once, its lower number first. Takes O(n) time.
    pub fn gabriel_edges(&self) -> impl Iterator<Item = [u32; 2]> {
        self.edges_where(|site, place| proximity::is_gabriel(&self.faces, self.scaled(), site, place))
    }

    /// The relative neighbourhood graph: the pairs such that no point is strictly nearer to both than they
    /// are to each other. Each edge comes once, its lower number first. Takes O(n log n) time at most.
    pub fn relative_neighborhood_edges(&self) -> impl Iterator<Item = [u32; 2]> {
        let lunes = proximity::Lunes::new(&self.faces, self.scaled());
        self.edges_where(move |site, place| lunes.is_empty(site, place))
    }

    /// The edges that `keep` accepts, given a site and a place in its ring.
    fn edges_where(&self, keep: impl Fn(u32, usize) -> bool) -> impl Iterator<Item = [u32; 2]> {
        let rings = self.faces.rings();
        (0..rings.len() as u32)
            .flat_map(|site| rings.of(site).iter().enumerate().map(move |(place, &to)| (site, place, to)))
            .filter(move |&(site, place, to)| self.id(site) < self.id(to) && keep(site, place))
            .map(|(site, _, to)| [self.id(site), self.id(to)])
    }

    fn nearest_site(&self, query: Point) -> Option<u32> {
        let (query, sites) = (Query::of_finite(query)?, self.sites.points());
        let build = || {
            let sample = Hierarchy::new(sites, (0..sites.len() as u32).collect(), THINNING);
            (sample, Rings::new(sites.scaled(), |site| self.faces.rings().of(site)))
        };
        let (sample, rings) = self.finder.get_or_init(|| threads::alone(build));
        Some(query.walk(rings, sample.nearest(&query)?, |site| sites.point(site)))
    }

    #[inline]
    fn id(&self, site: u32) -> u32 {
        self.sites.ids()[site as usize]
    }

    fn scaled(&self) -> &[Point] {
        self.sites.points().scaled()
    }
}
