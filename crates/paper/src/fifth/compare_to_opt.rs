//! Algorithm 2, CompareToOpt, for thresholds from that of the even forest up.
//!
//! Of two leaves p and q of one point v, at most one is paired with v. So a perfect matching has a pair as
//! long as the *chord*: the shorter of pp' and qq', where p' is the point nearest to p other than v.

use crate::even_forest::smallest_odd_trees;
use planematch_delaunay::{Length, SpanningTree, Triangulation};
use planematch_model::{Certificate, Node};
use planematch_voronoi2::Diagram;
use std::cell::OnceCell;

/// A threshold that passed, and the paper's list L.
pub(super) struct Passed {
    pub(super) edge_count: usize,
    pub(super) chords: Vec<[u32; 2]>,
}

/// A point of the rooted spanning tree. Its *place* is its index in preorder.
#[derive(Clone, Copy)]
struct Link {
    point: u32,
    parent_place: u32,
    /// The index of the edge to the parent among all edges, shortest first.
    rank: u32,
}

/// What one threshold makes of a place.
#[derive(Clone, Copy, Default)]
struct State {
    /// The first place of its tree, where the flags are kept.
    top: u32,
    first_leaf: Option<u32>,
    degree: u8,
    is_odd: bool,
    is_settled: bool,
}

/// Two leaves of `v` in the forest of `edge_count` edges, which show that `bound` is at most λ*.
struct Witness {
    bound: [u32; 2],
    v: u32,
    leaves: [u32; 2],
    edge_count: usize,
}

pub(super) struct CompareToOpt<'a> {
    tree: &'a SpanningTree<'a>,
    triangulation: &'a Triangulation<'a>,
    /// Not built for a forest without sibling leaves, such as a path.
    diagram: OnceCell<Diagram<'a>>,
    links: Vec<Link>,
    places: Vec<u32>,
    states: Vec<State>,
    /// The longest bound known, with its witness unless it is the even forest's.
    bound: Length,
    witness: Option<Witness>,
}

impl<'a> CompareToOpt<'a> {
    /// Roots the tree, which has an edge, once: each threshold then takes two passes in memory order.
    pub(super) fn new(tree: &'a SpanningTree<'a>, triangulation: &'a Triangulation<'a>) -> Self {
        let link = |&point| Link { point, parent_place: 0, rank: u32::MAX };
        let mut links: Vec<Link> = tree.forest().trees().flatten().map(link).collect();
        let mut places = vec![0; links.len()];
        (0..).zip(&links).for_each(|(place, link)| places[link.point as usize] = place);
        for (rank, edge) in (0..).zip(tree.edges()) {
            let [a, b] = edge.map(|point| places[point as usize]);
            let child = &mut links[a.max(b) as usize];
            (child.parent_place, child.rank) = (a.min(b), rank);
        }
        let bound = Length::of(tree.points().segment(tree.edges()[tree.even_edges().len() - 1]));
        let states = vec![State::default(); links.len()];
        Self { tree, triangulation, diagram: OnceCell::new(), links, places, states, bound, witness: None }
    }

    /// Tests the forest of the `edge_count` shortest edges. `None` proves that the next edge is at most λ*.
    pub(super) fn run(&mut self, edge_count: usize) -> Option<Passed> {
        self.cut(edge_count);
        let mut chords = Vec::new();
        for place in 0..self.links.len() as u32 {
            let Link { parent_place, rank, .. } = self.links[place as usize];
            let top = self.states[place as usize].top as usize;
            // With an odd number of points, the one odd tree may leave out either leaf, and needs no chord.
            if rank as usize >= edge_count || self.states[top].is_settled || self.states[top].is_odd {
                continue;
            }
            for [q, v] in [[place, parent_place], [parent_place, place]] {
                if self.states[q as usize].degree == 1
                    && let Some(p) = self.states[v as usize].first_leaf.replace(q)
                {
                    let [v, p, q] = [v, p, q].map(|place| self.links[place as usize].point);
                    chords.push(self.chord_inside_tree(v, [p, q], edge_count)?);
                    self.states[top].is_settled = true;
                }
            }
        }
        Some(Passed { edge_count, chords })
    }

    /// Finds the trees, their parities and the degrees.
    fn cut(&mut self, edge_count: usize) {
        let points = self.tree.points();
        let zero_edges = self.tree.edges_up_to_scaled(points.scaled_length(0.0)).len();
        for (place, &Link { parent_place, rank, .. }) in self.links.iter().enumerate() {
            let (parent, is_kept) = (&mut self.states[parent_place as usize], (rank as usize) < edge_count);
            parent.degree += u8::from(is_kept);
            let top = if is_kept { parent.top } else { place as u32 };
            self.states[place] = State { top, degree: is_kept.into(), ..State::default() };
            let flags = &mut self.states[top as usize];
            flags.is_odd ^= true;
            // A tree with coincident points is not made of 5-stars, so it needs no chord either.
            flags.is_settled |= (rank as usize) < zero_edges;
        }
    }

    /// Lines 7 to 18: the chord of two leaves of `v`, unless it shows the threshold to be below λ*.
    fn chord_inside_tree(&mut self, v: u32, leaves: [u32; 2], edge_count: usize) -> Option<[u32; 2]> {
        let points = self.tree.points();
        let length = |&pair: &[u32; 2]| Length::of(points.segment(pair));
        let diagram = self.diagram.get_or_init(|| Diagram::from_triangulation(self.triangulation));
        let [first, second] = leaves.map(|p| [p, diagram.nearest_other(p, v).expect("p has a sibling")]);
        let chord = std::cmp::min_by_key(first, second, length);

        // With a point to spare, the chord binds only the matchings that stay within the trees: those that
        // are shorter than the next edge.
        let next_edge = self.tree.edges().get(edge_count).filter(|_| points.len() % 2 == 1);
        let cap = next_edge.copied().filter(|edge| length(edge) <= length(&chord));
        let bound = cap.unwrap_or(chord);
        if length(&bound) > self.bound {
            (self.bound, self.witness) = (length(&bound), Some(Witness { bound, v, leaves, edge_count }));
        }
        let [own_tree, far_tree] = chord.map(|point| self.states[self.places[point as usize] as usize].top);
        (own_tree == far_tree && cap.is_none()).then_some(chord)
    }

    /// The proof of the best bound that the tests have met, if that beats the even forest's.
    pub(super) fn into_certificate(self) -> Option<Certificate> {
        let Witness { bound, v, leaves, edge_count } = self.witness?;
        let mut odd_sets = Vec::from(leaves.map(|leaf| vec![leaf]));
        if self.links.len() % 2 == 1 {
            odd_sets.extend(smallest_odd_trees(self.tree, edge_count, 1));
        }
        Some(Certificate::new(Some(bound), vec![vec![Node::leaf(vec![v], odd_sets)]]))
    }
}
