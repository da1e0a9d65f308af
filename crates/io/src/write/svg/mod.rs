//! A picture of the points and pairs, with a caption and a legend.

mod caption;
mod frame;

use std::io::{self, Write};

use planematch_predicates::{Length, Point};
use planematch_verify::Solution;

use self::caption::{Caption, escaped, label};
use self::frame::{Frame, MARGIN, WIDTH};
use super::blocks::{Text, write_blocks};
use crate::Dataset;

// These stay apart for colour-blind readers too.
const INK: &str = "#1b2631";
const PAIR: &str = "#2b7bba";
const LONGEST: &str = "#d7191c";
const UNPAIRED: &str = "#f0a202";

/// The most points that get a label each.
const LABELLED_POINTS: usize = 60;
const CAPTION_HEIGHT: f64 = 100.0;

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
    frame: Frame,
}

impl<'a> Picture<'a> {
    fn new(dataset: &'a Dataset, pairs: &'a [[u32; 2]], unmatched: &'a [u32]) -> Self {
        let points = dataset.points();
        let longest = pairs.iter().rev().copied().max_by_key(|&pair| Length::of(points.segment(pair)));
        Self { dataset, pairs, unmatched, longest, frame: Frame::around(points.scaled()) }
    }

    fn at(&self, point: u32) -> Point {
        self.frame.place(self.dataset.points().scaled()[point as usize])
    }

    fn write(&self, out: &mut dyn Write, caption: &Caption) -> io::Result<()> {
        let height = self.frame.height + CAPTION_HEIGHT;
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" stroke-linecap="round">
<title>{}</title>
<rect width="{WIDTH}" height="{height}" fill="white"/>"#,
            escaped(&caption.headline)
        )?;
        let dot = self.frame.dot_width(self.dataset.points().scaled());
        self.write_pairs(out, (0.75 * dot).min(3.0))?;
        self.write_dots(out, "points", INK, dot, self.dataset.points().scaled(), |&point| {
            self.frame.place(point)
        })?;
        // A few unpaired points must stand out, and many must not hide the rest.
        let mark = (1.5 * dot).max(10.0 / (self.unmatched.len().max(1) as f64).powf(0.3));
        self.write_dots(out, "unpaired", UNPAIRED, mark, self.unmatched, |&point| self.at(point))?;
        self.write_longest(out, dot)?;
        self.write_labels(out)?;
        self.write_caption(out, caption)?;
        writeln!(out, "</svg>")
    }

    fn write_pairs(&self, out: &mut dyn Write, width: f64) -> io::Result<()> {
        writeln!(out, r#"<g id="pairs" fill="none" stroke="{PAIR}" stroke-width="{width:.2}">"#)?;
        write_paths(out, self.pairs, |&[a, b], text| {
            push_position(text.raw("M"), self.at(a));
            push_position(text.raw("L"), self.at(b));
        })
    }

    /// A dot is a line of no length with round ends, which takes a third of a circle's bytes.
    fn write_dots<T: Sync>(
        &self,
        out: &mut dyn Write,
        id: &str,
        colour: &str,
        width: f64,
        items: &[T],
        place: impl Fn(&T) -> Point + Sync,
    ) -> io::Result<()> {
        writeln!(out, r#"<g id="{id}" fill="none" stroke="{colour}" stroke-width="{width:.2}">"#)?;
        write_paths(out, items, |item, text| {
            push_position(text.raw("M"), place(item));
            text.raw("h0");
        })
    }

    fn write_longest(&self, out: &mut dyn Write, dot: f64) -> io::Result<()> {
        let Some([[x1, y1], [x2, y2]]) = self.longest.map(|pair| pair.map(|end| self.at(end))) else {
            return Ok(());
        };
        let width = (0.6 * dot).max(2.0);
        writeln!(out, r#"<g id="longest" fill="none" stroke="{LONGEST}" stroke-width="{width:.2}">"#)?;
        writeln!(out, r#"<path d="M{x1:.2} {y1:.2}L{x2:.2} {y2:.2}"/>"#)?;
        // Among many points, a short pair is found only by its ring.
        if (x1 - x2).hypot(y1 - y2) < 40.0 {
            let (x, y) = (x1.midpoint(x2), y1.midpoint(y2));
            writeln!(out, r#"<circle cx="{x:.2}" cy="{y:.2}" r="28" stroke-width="2.5"/>"#)?;
        }
        writeln!(out, "</g>")
    }

    fn write_labels(&self, out: &mut dyn Write) -> io::Result<()> {
        let count = self.dataset.points().len();
        if count > LABELLED_POINTS {
            return Ok(());
        }
        writeln!(out, r#"<g id="labels" font-size="13" fill="{INK}">"#)?;
        for point in 0..count as u32 {
            let ([x, y], name) = (self.at(point), escaped(&label(self.dataset, point)));
            let (x, anchor) = if x < 0.8 * WIDTH { (x + 7.0, "start") } else { (x - 7.0, "end") };
            writeln!(out, r#"<text x="{x:.2}" y="{:.2}" text-anchor="{anchor}">{name}</text>"#, y - 7.0)?;
        }
        writeln!(out, "</g>")
    }

    fn write_caption(&self, out: &mut dyn Write, caption: &Caption) -> io::Result<()> {
        let Caption { headline, detail, line } = caption;
        writeln!(
            out,
            r#"<g id="caption" transform="translate({MARGIN} {})" font-size="15" fill="{INK}">
<text y="18" font-size="18" font-weight="bold">{}</text>
<text y="44">{}</text>
<path d="M4 67h0" stroke="{INK}" stroke-width="7"/><text x="16" y="72">point</text>
<path d="M90 67h24" stroke="{PAIR}" stroke-width="3"/><text x="122" y="72">{line}</text>
<path d="M190 67h24" stroke="{LONGEST}" stroke-width="4"/><text x="222" y="72">longest {line}</text>"#,
            self.frame.height,
            escaped(headline),
            escaped(detail),
        )?;
        if !self.unmatched.is_empty() {
            let mark = format!(r#"<path d="M360 67h0" stroke="{UNPAIRED}" stroke-width="10"/>"#);
            writeln!(out, r#"{mark}<text x="374" y="72">unpaired point</text>"#)?;
        }
        writeln!(out, "</g>")
    }
}

/// Fills and closes a group, with a path for each block: XML parsers refuse a huge attribute.
fn write_paths<T: Sync>(
    out: &mut dyn Write,
    items: &[T],
    push: impl Fn(&T, &mut Text) + Sync,
) -> io::Result<()> {
    write_blocks(out, items, |_, items, text| {
        text.raw("<path d=\"");
        items.iter().for_each(|item| push(item, text));
        text.raw("\"/>\n");
    })?;
    writeln!(out, "</g>")
}

fn push_position(text: &mut Text, position: Point) {
    let [x, y] = position.map(|value| (value * 100.0).round() / 100.0);
    text.float(x).raw(" ").float(y);
}
