//! A picture of the points and pairs, with a scale bar, a caption and a legend.
//!
//! This file says which layers a picture has. Only `frame` knows where on the page a point or a pair goes,
//! and only `canvas` how a layer is written; a layer that is drawn enters the legend by itself.

mod canvas;
mod caption;
mod frame;
mod labels;
mod lettering;

use std::io::{self, Write};

use planematch_predicates::Length;
use planematch_verify::Solution;

use self::canvas::{Canvas, INK, Layer};
use self::caption::{Caption, label, scale_label};
use self::frame::Frame;
use super::blocks::Text;
use crate::Dataset;

// These stay apart for colour-blind readers too.
const PAIR: &str = "#2b7bba";
const LONGEST: &str = "#d7191c";
const UNPAIRED: &str = "#f0a202";

/// The most points that get a label each. More would hide the pairs.
const LABELLED_POINTS: usize = 60;
/// Among many points, a longest pair that is shorter than this on the page is found only by its ring.
const RINGED_LENGTH: f64 = 40.0;

pub(super) fn write_solution(out: &mut dyn Write, dataset: &Dataset, solution: &Solution) -> io::Result<()> {
    let picture = Picture::new(dataset, solution.pairs(), solution.unmatched());
    picture.write(out, &Caption::of_solution(dataset, solution, picture.longest))
}

pub(super) fn write_tree(out: &mut dyn Write, dataset: &Dataset, edges: &[[u32; 2]]) -> io::Result<()> {
    let picture = Picture::new(dataset, edges, &[]);
    picture.write(out, &Caption::of_tree(dataset, edges, picture.longest))
}

struct Picture<'a> {
    dataset: &'a Dataset,
    pairs: &'a [[u32; 2]],
    unmatched: &'a [u32],
    longest: Option<[u32; 2]>,
    frame: Frame<'a>,
}

impl<'a> Picture<'a> {
    fn new(dataset: &'a Dataset, pairs: &'a [[u32; 2]], unmatched: &'a [u32]) -> Self {
        let points = dataset.points();
        let longest = pairs.iter().rev().copied().max_by_key(|&pair| Length::of(points.segment(pair)));
        Self { dataset, pairs, unmatched, longest, frame: Frame::around(points) }
    }

    fn write(&self, out: &mut dyn Write, caption: &Caption) -> io::Result<()> {
        let Self { frame, unmatched, .. } = self;
        let mut canvas = Canvas::begin(out, frame.height, &caption.headline)?;
        let all: Vec<u32> = (0..self.dataset.points().len() as u32).collect();
        let dot = frame.dot_width(&all);
        let as_dot = |&point: &u32, text: &mut Text| canvas::push_dot(text, frame.at(point));
        let as_line = |&pair: &[u32; 2], text: &mut Text| canvas::push_line(text, frame.route(pair));

        canvas.draw(Layer::lines("pairs", caption.line, PAIR, (0.75 * dot).min(3.0)), self.pairs, as_line)?;
        canvas.draw(Layer::dots("points", "point", INK, dot), &all, as_dot)?;
        // A few unpaired points must stand out, and many must not hide the rest.
        let mark = (1.5 * dot).max(10.0 / (unmatched.len().max(1) as f64).powf(0.3));
        canvas.draw(Layer::dots("unpaired", "unpaired point", UNPAIRED, mark), unmatched, as_dot)?;
        let longest =
            Layer::lines("longest", format!("longest {}", caption.line), LONGEST, (0.6 * dot).max(2.0));
        canvas.draw(longest, self.longest.as_slice(), as_line)?;
        if let Some([[x1, y1], [x2, y2]]) = self.longest.map(|pair| pair.map(|end| frame.at(end)))
            && (x1 - x2).hypot(y1 - y2) < RINGED_LENGTH
        {
            canvas.ring([x1.midpoint(x2), y1.midpoint(y2)], LONGEST)?;
        }

        if all.len() <= LABELLED_POINTS {
            let names = all.iter().map(|&point| (frame.at(point), label(self.dataset, point))).collect();
            let lines: Vec<_> = self.pairs.iter().map(|&pair| frame.route(pair)).collect();
            canvas.labels(&labels::arrange(names, &lines, frame.height), all.len())?;
        }
        if let Some((length, width)) = frame.scale_bar() {
            canvas.scale_bar(width, &scale_label(self.dataset, length))?;
        }
        canvas.finish(caption)
    }
}
