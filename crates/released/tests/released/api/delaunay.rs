//! `planematch-delaunay`

use std::fmt::Debug;

use planematch_delaunay::{Forest, SpanningTree, Triangulation};
use planematch_predicates::{InputError, Length, Point, PointSet};
use planematch_spatial::SpatialOrder;

use super::AutoTraits;

const _: fn(planematch_delaunay::InputError) -> InputError = |same| same;
const _: fn(planematch_delaunay::Length) -> Length = |same| same;
const _: fn(planematch_delaunay::Point) -> Point = |same| same;
const _: fn(planematch_delaunay::PointSet) -> PointSet = |same| same;
const _: fn(planematch_delaunay::SpatialOrder) -> SpatialOrder = |same| same;

fn forest<'a>() {
    implements!(Forest<'a>: Clone, Debug, AutoTraits);
    let _: fn(Forest<'static>) -> Forest<'a> = |covariant| covariant;
    let _: fn(&Forest<'a>) -> &'a PointSet = Forest::points;
    let _: fn(&Forest<'a>) -> &'a [[u32; 2]] = Forest::edges;
    let _: for<'b> fn(&'b Forest<'a>, u32) -> &'b [u32] = Forest::neighbors;
    let _: fn(&Forest<'a>, u32) -> usize = Forest::tree_of;
    let _: fn(&Forest<'a>, u32) -> Option<u32> = Forest::parent;
    fn trees<'b>(this: &'b Forest<'_>) -> impl ExactSizeIterator<Item = &'b [u32]> + Send + Sync {
        Forest::trees(this)
    }
}

fn spanning_tree<'a>() {
    implements!(SpanningTree<'a>: Clone, Debug, AutoTraits);
    let _: fn(SpanningTree<'static>) -> SpanningTree<'a> = |covariant| covariant;
    let _: fn(&'a PointSet) -> SpanningTree<'a> = SpanningTree::new;
    let _: fn(&Triangulation<'a>) -> SpanningTree<'a> = SpanningTree::from_triangulation;
    let _: fn(&SpanningTree<'a>) -> &'a PointSet = SpanningTree::points;
    let _: for<'b> fn(&'b SpanningTree<'a>) -> &'b [[u32; 2]] = SpanningTree::edges;
    let _: for<'b> fn(&'b SpanningTree<'a>) -> &'b [[u32; 2]] = SpanningTree::even_edges;
    let _: for<'b> fn(&'b SpanningTree<'a>, Length) -> &'b [[u32; 2]] = SpanningTree::edges_up_to;
    let _: for<'b> fn(&'b SpanningTree<'a>) -> Forest<'b> = SpanningTree::forest;
    let _: for<'b> fn(&'b SpanningTree<'a>, f64) -> Forest<'b> = SpanningTree::forest_within;
    let _: for<'b> fn(&'b SpanningTree<'a>) -> Forest<'b> = SpanningTree::even_forest;
    let _: for<'b> fn(&'b SpanningTree<'a>, usize) -> Forest<'b> = SpanningTree::forest_of_shortest;
}

fn triangulation<'a>() {
    implements!(Triangulation<'a>: Clone, Debug, AutoTraits);
    let _: fn(Triangulation<'static>) -> Triangulation<'a> = |covariant| covariant;
    let _: fn(&'a PointSet) -> Triangulation<'a> = Triangulation::new;
    let _: fn(&'a SpatialOrder) -> Triangulation<'a> = Triangulation::of_sorted;
    let _: fn(&Triangulation<'a>) -> &'a PointSet = Triangulation::points;
    let _: for<'b> fn(&'b Triangulation<'a>, u32) -> &'b [u32] = Triangulation::neighbors;
    let _: fn(&Triangulation<'a>, u32) -> u32 = Triangulation::representative;
    let _: fn(&Triangulation<'a>) -> bool = Triangulation::has_duplicates;
    fn edges<'a>(this: &Triangulation<'a>) -> impl Iterator<Item = [u32; 2]> + Send + Sync {
        Triangulation::edges(this)
    }
}
