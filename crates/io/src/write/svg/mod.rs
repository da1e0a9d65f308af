//! A picture of the points and pairs, with a scale bar, a caption and a legend.
//!
//! This file says which layers a picture has. Only `frame` knows where on the page a point or a pair goes,
//! and only `canvas` how a layer is written; a layer that is drawn enters the legend by itself.

mod canvas;
mod caption;
mod frame;
mod labels;
mod lettering;
mod map;

use std::borrow::Cow;
use std::io::{self, Write};

use planematch_model::Solution;
use planematch_model::internal::{joint_pairs, joint_unmatched};

use self::canvas::{Canvas, INK, Layer};
use self::caption::{Caption, label, scale_label};
use self::frame::Frame;
use super::blocks::Text;
use crate::Dataset;

// These stay apart for colour-blind readers too.
const PAIR: &str = "#2b7bba";
const GOAL: &str = "#5fc9a3";
const LONGEST: &str = "#d7191c";
const UNPAIRED: &str = "#f0a202";

/// The most points that get a label each. More would hide the pairs.
const LABELLED_POINTS: usize = 60;
/// Among many points, a longest pair that is shorter than this on the page is found only by its ring.
const RINGED_LENGTH: f64 = 40.0;

/// Shows about `most` pairs at most, and as many unpaired points.
pub(super) fn write_solution(
    out: &mut dyn Write,
    dataset: &Dataset,
    solution: &Solution,
    most: usize,
) -> io::Result<()> {
    let (pairs, unmatched) = (joint_pairs(solution), joint_unmatched(solution));
    let mut picture = Picture::new(dataset, &pairs, unmatched);
    let mut caption = Caption::of_solution(dataset, solution, picture.longest);
    if pairs.len().max(picture.unmatched.len()) > most {
        picture.thin_out(most);
        let (shown, all) = (picture.points.len(), dataset.all_points().joint().len());
        caption.remarks.push(format!("A sample: {shown} of the {all} points are shown."));
    }
    picture.write(out, &caption)
}

pub(super) fn write_tree(out: &mut dyn Write, dataset: &Dataset, edges: &[[u32; 2]]) -> io::Result<()> {
    let picture = Picture::new(dataset, edges, Vec::new());
    picture.write(out, &Caption::of_tree(dataset, edges, picture.longest))
}

/// Goals are counted after the starts, and the lists of points ascend.
struct Picture<'a> {
    dataset: &'a Dataset,
    points: Vec<u32>,
    pairs: Cow<'a, [[u32; 2]]>,
    unmatched: Vec<u32>,
    longest: Option<[u32; 2]>,
    frame: Frame<'a>,
}

impl<'a> Picture<'a> {
    fn new(dataset: &'a Dataset, pairs: &'a [[u32; 2]], mut unmatched: Vec<u32>) -> Self {
        let all = dataset.all_points().joint();
        let lengths = pairs.iter().rev().map(|&pair| (all.distance(pair), pair));
        let longest = lengths.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, pair)| pair);
        let (points, frame) = ((0..all.len() as u32).collect(), Frame::around(all.positions, all.len()));
        unmatched.sort_unstable();
        Self { dataset, points, pairs: pairs.into(), unmatched, longest, frame }
    }

    fn thin_out(&mut self, most: usize) {
        self.pairs = sample(&self.pairs, most).chain(self.longest).collect();
        self.unmatched = sample(&self.unmatched, most).collect();
        self.points = [self.pairs.as_flattened(), &self.unmatched].concat();
        self.points.sort_unstable();
        self.points.dedup();
    }

    fn write(&self, out: &mut dyn Write, caption: &Caption) -> io::Result<()> {
        let Self { frame, points, .. } = self;
        let mut canvas = Canvas::begin(out, frame.height, caption)?;
        if frame.is_map() {
            let on_page = |(ends, name): ([_; 2], _)| (ends.map(|end| frame.on_page(end)), name);
            let lines =
                [0, 1].map(|axis| map::graticule(frame.window, axis).into_iter().map(on_page).collect());
            canvas.graticule(lines)?;
        }
        let dot = frame.dot_width(points);
        let as_line = |&pair: &[u32; 2], text: &mut Text| self.push_pair(text, pair, dot);
        let has_goals = self.dataset.goals().is_some();
        // An arrowhead needs thinner strokes than a plain line.
        let stroke = if has_goals { (0.3 * dot).max(0.25) } else { (0.75 * dot).min(3.0) };
        canvas.draw(Layer::lines("pairs", caption.line, PAIR, stroke), &self.pairs, as_line)?;
        self.draw_points(&mut canvas, dot)?;
        let stroke = if has_goals { (0.35 * dot).max(1.5) } else { (0.6 * dot).max(2.0) };
        let longest = Layer::lines("longest", format!("longest {}", caption.line), LONGEST, stroke);
        canvas.draw(longest, self.longest.as_slice(), as_line)?;
        if let Some([[x1, y1], [x2, y2]]) = self.longest.map(|pair| pair.map(|end| frame.at(end)))
            && (x1 - x2).hypot(y1 - y2) < RINGED_LENGTH
        {
            canvas.ring([x1.midpoint(x2), y1.midpoint(y2)], LONGEST)?;
        }

        if points.len() <= LABELLED_POINTS {
            let names = points.iter().map(|&point| (frame.at(point), label(self.dataset, point))).collect();
            let mut steps = Vec::new();
            for &pair in self.pairs.iter() {
                frame.trace(pair, |line| steps.extend(line.array_windows().copied()));
            }
            canvas.labels(&labels::arrange(names, &steps, frame.height), points.len())?;
        }
        if let Some((length, width)) = frame.scale_bar() {
            canvas.scale_bar(width, &scale_label(self.dataset, length))?;
        }
        canvas.finish(caption)
    }

    /// A start is drawn over a goal, so that both show where they coincide.
    fn draw_points(&self, canvas: &mut Canvas, dot: f64) -> io::Result<()> {
        let as_dot = |&point: &u32, text: &mut Text| canvas::push_dot(text, self.frame.at(point));
        let as_square = |&point: &u32, text: &mut Text| canvas::push_square(text, self.frame.at(point));
        // A few unpaired points must stand out, and many must not hide the rest.
        let mark = (1.5 * dot).max(10.0 / (self.unmatched.len().max(1) as f64).powf(0.3));
        if self.dataset.goals().is_none() {
            canvas.draw(Layer::dots("points", "point", INK, dot), &self.points, as_dot)?;
            return canvas.draw(
                Layer::dots("unpaired", "unpaired point", UNPAIRED, mark),
                &self.unmatched,
                as_dot,
            );
        }
        let [(starts, goals), (spare_starts, spare_goals)] = [&self.points, &self.unmatched].map(|points| {
            points.split_at(points.partition_point(|&it| (it as usize) < self.dataset.placed.len()))
        });
        canvas.draw(Layer::dots("goals", "goal", GOAL, 1.25 * dot).square(), goals, as_square)?;
        let layer = Layer::dots("unpaired-goals", "unpaired goal", UNPAIRED, mark / 1.2).square();
        canvas.draw(layer, spare_goals, as_square)?;
        canvas.draw(Layer::dots("starts", "start", INK, dot), starts, as_dot)?;
        canvas.draw(Layer::dots("unpaired", "unpaired start", UNPAIRED, mark / 1.2), spare_starts, as_dot)
    }

    /// A move gets an arrowhead before its goal, if that leaves the start in sight.
    fn push_pair(&self, text: &mut Text, pair: [u32; 2], dot: f64) {
        let mut last_step = None;
        self.frame.trace(pair, |line| {
            canvas::push_line(text, line);
            last_step = line.last_chunk().copied();
        });
        let Some(step) = last_step.filter(|_| self.dataset.goals().is_some()) else { return };
        let [[x1, y1], [x2, y2]] = pair.map(|end| self.frame.at(end));
        let (length, gap) = ((x1 - x2).hypot(y1 - y2), 0.9 * dot);
        if length > 2.0 * gap {
            canvas::push_arrowhead(text, step, gap, (1.1 * dot).min(length - 1.5 * gap));
        }
    }
}

/// About `most` of the items. Steps of the golden ratio spread them evenly, and unlike a stride make no
/// stripes in a grid.
fn sample<T: Copy>(items: &[T], most: usize) -> impl Iterator<Item = T> {
    let share = most as f64 / items.len() as f64;
    let is_taken = move |at: usize| (at as f64 * std::f64::consts::GOLDEN_RATIO).fract() < share;
    items.iter().enumerate().filter(move |&(at, _)| is_taken(at)).map(|(_, &item)| item)
}
