//! Grows integer point sets whose minimum spanning tree is made of anchors or of 5-stars, which scattered
//! points almost never form. Fans of children are thrown at random and kept if the tree stays minimal.

use fastrand::Rng;
use planematch_predicates::{Point, orientation, squared_distance};

/// Keeps all squared distances exact.
const FIRST_EDGE: f64 = 1e6;
const ATTEMPTS: usize = 150;

struct Drawing {
    rng: Rng,
    points: Vec<Point>,
    parents: Vec<usize>,
    /// For each point, the longest squared edge on its path to each earlier point.
    longest: Vec<Vec<f64>>,
}

impl Drawing {
    /// One edge, from point 0 to point 1.
    fn new(seed: u64) -> Self {
        let mut drawing = Self {
            rng: Rng::with_seed(seed),
            points: vec![[0.0, 0.0]],
            parents: vec![1],
            longest: vec![vec![]],
        };
        drawing.attach(0, [FIRST_EDGE, 0.0]);
        drawing
    }

    fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.rng.f64()
    }

    /// Adds a leaf if every new pair is longer than all edges on the path between its ends.
    fn attach(&mut self, parent: usize, point: Point) -> bool {
        let edge = squared_distance(point, self.points[parent]);
        let path = |other: usize| self.longest[other.max(parent)].get(other.min(parent)).copied();
        let longest: Vec<f64> =
            (0..self.points.len()).map(|other| path(other).unwrap_or(0.0).max(edge)).collect();
        let is_clear =
            |other: usize| other == parent || squared_distance(point, self.points[other]) > longest[other];
        let fits = edge > 0.0 && (0..self.points.len()).all(is_clear);
        if fits {
            self.points.push(point);
            self.parents.push(parent);
            self.longest.push(longest);
        }
        fits
    }

    /// Adds a child of `v`, at `degrees` clockwise from the edge to v's parent and `ratio` times as long.
    fn sprout(&mut self, v: usize, degrees: f64, ratio: f64) -> bool {
        let ([x, y], back) = (self.points[v], self.points[self.parents[v]]);
        let ([dx, dy], (sin, cos)) = ([back[0] - x, back[1] - y], degrees.to_radians().sin_cos());
        let step = [dx * cos + dy * sin, dy * cos - dx * sin].map(|part| (part * ratio).round());
        self.attach(v, [x + step[0], y + step[1]])
    }

    /// Repeats `throw` until it succeeds, undoing each failure.
    fn retry(&mut self, attempts: usize, mut throw: impl FnMut(&mut Self) -> bool) -> bool {
        let count = self.points.len();
        (0..attempts).any(|_| {
            throw(self) || {
                self.points.truncate(count);
                self.parents.truncate(count);
                self.longest.truncate(count);
                false
            }
        })
    }

    /// Gives the leaf `v` this many children, in clockwise order.
    fn fan(&mut self, v: usize, children: usize) -> bool {
        self.retry(ATTEMPTS, |drawing| {
            let (ratio, spread) = (drawing.between(0.3, 1.1), drawing.between(0.0, 1.0).powi(3));
            // Short children must stay further from the parent.
            let margin = (ratio.min(1.0) / 2.0).acos().to_degrees();
            let slack = 360.0 - 2.0 * margin - 60.0 * (children - 1) as f64;
            let mut shares: Vec<f64> = (0..children).map(|_| drawing.between(0.0, slack)).collect();
            shares.sort_by(f64::total_cmp);
            shares.into_iter().enumerate().all(|(child, share)| {
                let ratio = ratio * (1.0 - drawing.between(0.0, 0.8 * spread));
                drawing.sprout(v, margin + 60.0 * child as f64 + share, ratio)
            })
        })
    }

    /// Makes the leaf `v` an anchor, now and then with a straight angle.
    fn anchor(&mut self, v: usize) -> bool {
        self.retry(ATTEMPTS, |drawing| {
            let (a, size) = (drawing.points.len(), drawing.between(0.15, 1.0).powi(2));
            let mut leaf = |side: f64| {
                let (degrees, ratio) =
                    (90.0 + size * drawing.between(-30.0, 30.0), drawing.between(0.3, 1.0));
                (side * degrees, size * ratio)
            };
            let [first, second] = [leaf(1.0), leaf(-1.0)];
            if !drawing.sprout(v, first.0, first.1) {
                return false;
            }
            let (centre, a) = (drawing.points[v], drawing.points[a]);
            if drawing.rng.u8(..30) == 0 {
                return drawing.attach(v, [2.0 * centre[0] - a[0], 2.0 * centre[1] - a[1]]);
            }
            drawing.sprout(v, second.0, second.1)
                && orientation(centre, a, drawing.points[drawing.points.len() - 1]).is_ge()
        })
    }

    /// Gives the leaf `w` children: mostly anchors and leaves, at times a further hub or a plain fan.
    fn hub(&mut self, w: usize, depth: u32) {
        let (first, children, anchor_share) =
            (self.points.len(), self.rng.usize(1..=4), self.between(0.2, 1.2));
        if !self.fan(w, children) {
            return;
        }
        for child in first..first + children {
            if depth > 0 && self.rng.u8(..4) == 0 {
                self.hub(child, depth - 1);
            } else if self.rng.f64() < anchor_share {
                self.anchor(child);
            } else if self.rng.u8(..8) == 0 {
                let leaves = self.rng.usize(1..=4);
                self.fan(child, leaves);
            }
        }
    }

    fn shuffled(mut self) -> Vec<Point> {
        self.rng.shuffle(&mut self.points);
        self.points
    }
}

/// A tree rich in anchors, of even or odd size.
pub fn anchor_tree(seed: u64) -> Vec<Point> {
    let mut drawing = Drawing::new(seed);
    for end in [0, 1] {
        match drawing.rng.u8(..8) {
            0 => {}
            1..=3 => _ = drawing.anchor(end),
            choice => drawing.hub(end, u32::from(choice) % 3),
        }
    }
    drawing.shuffled()
}

/// Up to `stars` 5-stars that share leaves. An odd number of them has an even number of points.
pub fn star_tree(stars: usize, seed: u64) -> Vec<Point> {
    let mut drawing = Drawing::new(seed);
    drawing.fan(1, 4);
    let mut connectors: Vec<usize> = (0..drawing.points.len()).filter(|&point| point != 1).collect();
    for _ in 1..stars {
        let centre = drawing.points.len();
        let grown = drawing.retry(ATTEMPTS, |drawing| {
            let connector = connectors[drawing.rng.usize(..connectors.len())];
            let (degrees, ratio) = (drawing.between(60.0, 300.0), drawing.between(0.2, 1.2));
            drawing.sprout(connector, degrees, ratio) && drawing.fan(centre, 4)
        });
        if grown {
            // Listing the shared point again makes it likelier to be shared once more.
            connectors.extend((centre + 1..centre + 5).chain([drawing.parents[centre]; 4]));
        }
    }
    drawing.shuffled()
}
