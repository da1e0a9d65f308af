//! `planematch-voronoi2`

use std::fmt::Debug;

use planematch_delaunay::Triangulation;
use planematch_predicates::{InputError, Point, PointSet, ToPoint};
use planematch_voronoi2::{Cell, Diagram, Locator};

use super::AutoTraits;

const _: for<'a> fn(planematch_voronoi2::Triangulation<'a>) -> Triangulation<'a> = |same| same;
const _: fn(planematch_voronoi2::InputError) -> InputError = |same| same;
const _: fn(planematch_voronoi2::Point) -> Point = |same| same;
const _: fn(planematch_voronoi2::PointSet) -> PointSet = |same| same;

fn to_point(it: impl planematch_voronoi2::ToPoint) -> impl planematch_predicates::ToPoint {
    it
}

fn cell<'a>() {
    implements!(Cell<'a>: Clone, Copy, Debug, AutoTraits);
    let _: fn(Cell<'static>) -> Cell<'a> = |covariant| covariant;
    let _: fn(&Cell<'a>) -> [u32; 2] = Cell::sites;
    fn neighbors<'a>(this: &Cell<'a>) -> impl Iterator<Item = Cell<'a>> + use<'a> + Send + Sync {
        Cell::neighbors(this)
    }
    fn polygon<'a>(this: &Cell<'a>, min: impl ToPoint, max: impl ToPoint) -> Vec<Point> {
        Cell::polygon(this, min, max)
    }
}

fn diagram<'a>() {
    implements!(Diagram<'a>: Clone, Debug, AutoTraits);
    let _: fn(Diagram<'static>) -> Diagram<'a> = |covariant| covariant;
    let _: fn(&'a PointSet) -> Diagram<'a> = Diagram::new;
    let _: fn(&Triangulation<'a>) -> Diagram<'a> = Diagram::from_triangulation;
    let _: for<'b> fn(&'b Diagram<'a>, [u32; 2]) -> Option<Cell<'b>> = Diagram::cell;
    let _: fn(&Diagram<'a>, u32, u32) -> Option<u32> = Diagram::nearest_other;
    fn cells<'b>(this: &'b Diagram<'_>) -> impl Iterator<Item = Cell<'b>> + Send + Sync {
        Diagram::cells(this)
    }
}

fn locator<'a>() {
    implements!(Locator<'a>: Clone, Debug, AutoTraits);
    let _: fn(Locator<'static>) -> Locator<'a> = |covariant| covariant;
    let _: fn(&'a Diagram<'a>) -> Locator<'a> = Locator::new;
    fn two_nearest<'a>(this: &Locator<'a>, point: impl ToPoint) -> Option<[u32; 2]> {
        Locator::two_nearest(this, point)
    }
    fn cell_at<'a>(this: &Locator<'a>, point: impl ToPoint) -> Option<Cell<'a>> {
        Locator::cell_at(this, point)
    }
}
