//! Finds each label a place on the page that covers no point and no other label.
//!
//! Every label first tries the places next to its point. Those left over then try ever farther ones, and get
//! a leader back to the point. A label that finds no room is left out.

use planematch_predicates::Point;

use super::frame::WIDTH;
use super::lettering;

pub(super) const FONT_SIZE: f64 = 13.0;
const HEIGHT: f64 = 1.2 * FONT_SIZE;
/// The room that a label leaves around a point, and beside another label.
const CLEARANCE: f64 = 6.0;
/// How far from its point a label may stand. Farther places fit more labels, but are hard to follow.
const GAPS: [f64; 8] = [7.0, 22.0, 40.0, 58.0, 76.0, 94.0, 112.0, 130.0];
/// Unit steps, the best first.
const DIRECTIONS: [Point; 8] =
    [[1.0, -1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [1.0, 0.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 1.0]];

pub(super) struct Label {
    pub text: String,
    /// The place on the baseline that the text starts at, ends at or is centred on, as `anchor` says.
    pub at: Point,
    pub anchor: &'static str,
    pub leader: Option<[Point; 2]>,
    area: Area,
}

/// Places as many of the `names` of positions as fit, off the `lines` where it can.
pub(super) fn arrange(mut names: Vec<(Point, String)>, lines: &[[Point; 2]], height: f64) -> Vec<Label> {
    let page = Area { centre: [WIDTH / 2.0, height / 2.0], reach: [WIDTH / 2.0, height / 2.0] };
    let mut taken: Vec<_> = names.iter().map(|&(centre, _)| Area { centre, reach: [CLEARANCE; 2] }).collect();
    let (mut lines, mut labels) = (lines.to_vec(), Vec::new());
    for gap in GAPS {
        names.retain(|(point, text)| {
            let places = DIRECTIONS.into_iter().map(|direction| Label::beside(*point, text, direction, gap));
            let free =
                places.filter(|it| page.holds(it.area) && !taken.iter().any(|area| area.meets(it.area)));
            let crossings = |label: &Label| {
                let is_in_the_way =
                    |other: &&Label| label.leader.is_some_and(|line| other.area.is_cut_by(line));
                lines.iter().filter(|&&line| label.area.is_cut_by(line)).count()
                    + labels.iter().filter(is_in_the_way).count()
            };
            let Some(label) = free.min_by_key(crossings) else { return true };
            taken.push(Area { reach: [label.area.reach[0] + CLEARANCE, HEIGHT / 2.0], ..label.area });
            lines.extend(label.leader);
            labels.push(label);
            false
        });
    }
    labels
}

impl Label {
    fn beside(point: Point, text: &str, direction: Point, gap: f64) -> Self {
        let reach = [FONT_SIZE * lettering::width(text) / 2.0, HEIGHT / 2.0];
        let edge = [0, 1].map(|axis| point[axis] + direction[axis] * gap);
        let centre = [0, 1].map(|axis| edge[axis] + direction[axis] * reach[axis]);
        // The true width is unknown, so the text holds on to the side that faces its point.
        let anchor = ["end", "middle", "start"][(direction[0] + 1.0) as usize];
        let (at, leader) =
            ([edge[0], centre[1] + 0.35 * FONT_SIZE], (gap > GAPS[0]).then_some([point, edge]));
        Self { text: text.into(), at, anchor, leader, area: Area { centre, reach } }
    }
}

/// An upright box, by its centre and half its sides.
#[derive(Clone, Copy)]
struct Area {
    centre: Point,
    reach: Point,
}

impl Area {
    fn meets(self, other: Self) -> bool {
        (0..2)
            .all(|axis| (self.centre[axis] - other.centre[axis]).abs() < self.reach[axis] + other.reach[axis])
    }

    fn holds(self, other: Self) -> bool {
        (0..2).all(|axis| {
            (self.centre[axis] - other.centre[axis]).abs() <= self.reach[axis] - other.reach[axis]
        })
    }

    /// A line misses a box just if an axis or the line's normal separates them.
    fn is_cut_by(self, [a, b]: [Point; 2]) -> bool {
        let [dx, dy] = [b[0] - a[0], b[1] - a[1]];
        let bounds =
            Self { centre: [a[0] + dx / 2.0, a[1] + dy / 2.0], reach: [dx.abs() / 2.0, dy.abs() / 2.0] };
        let aside = dx * (self.centre[1] - a[1]) - dy * (self.centre[0] - a[0]);
        self.meets(bounds) && aside.abs() < dx.abs() * self.reach[1] + dy.abs() * self.reach[0]
    }
}
