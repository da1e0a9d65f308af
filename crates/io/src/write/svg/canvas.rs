//! Writes the elements of a picture, and keeps the legend in step with the layers that were drawn.

use std::io::{self, Write};

use planematch_predicates::Point;

use super::caption::Caption;
use super::frame::{MARGIN, WIDTH};
use super::labels::{FONT_SIZE, Label};
use super::lettering::{self, escaped};
use crate::error::counted;
use crate::write::blocks::{Text, write_blocks};

pub(super) const INK: &str = "#1b2631";
const LEADER: &str = "#9aa5b1";

const GRATICULE: &str = "#d9e0e7";
const GRATICULE_NAMES: &str = "#6b7785";

const BAR_HEIGHT: f64 = 28.0;
const CAPTION_HEIGHT: f64 = 100.0;
const LINE_HEIGHT: f64 = 24.0;
const CAPTION_SIZE: f64 = 15.0;
const HEADLINE_SIZE: f64 = 18.0;
/// How much wider bold letters are.
const BOLD: f64 = 1.1;

/// Strokes of one kind.
pub(super) struct Layer {
    id: &'static str,
    meaning: String,
    colour: &'static str,
    width: f64,
    /// The length and the width of its stroke in the legend.
    sample: [f64; 2],
    cap: &'static str,
}

impl Layer {
    pub(super) fn dots(
        id: &'static str,
        meaning: impl Into<String>,
        colour: &'static str,
        width: f64,
    ) -> Self {
        Self { id, meaning: meaning.into(), colour, width, sample: [0.0, width.max(7.0)], cap: "round" }
    }

    /// Squares in place of dots.
    pub(super) fn square(self) -> Self {
        Self { cap: "square", ..self }
    }

    pub(super) fn lines(
        id: &'static str,
        meaning: impl Into<String>,
        colour: &'static str,
        width: f64,
    ) -> Self {
        Self { id, meaning: meaning.into(), colour, width, sample: [24.0, width.max(3.0)], cap: "round" }
    }
}

pub(super) struct Canvas<'a> {
    out: &'a mut dyn Write,
    /// Where the drawing ends and the scale bar begins.
    bottom: f64,
    legend: Vec<Layer>,
    labels_left_out: usize,
}

impl<'a> Canvas<'a> {
    pub(super) fn begin(out: &'a mut dyn Write, bottom: f64, caption: &Caption) -> io::Result<Self> {
        let height = bottom + BAR_HEIGHT + CAPTION_HEIGHT + LINE_HEIGHT * caption.remarks.len() as f64;
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" fill="{INK}" stroke-linecap="round" stroke-linejoin="round">
<title>{}</title>
<rect width="{WIDTH}" height="{height}" fill="white"/>"#,
            escaped(&caption.headline)
        )?;
        Ok(Self { out, bottom, legend: Vec::new(), labels_left_out: 0 })
    }

    /// Draws what `push` makes of each item, with a path for each block: XML parsers refuse a huge attribute.
    pub(super) fn draw<T: Sync>(
        &mut self,
        layer: Layer,
        items: &[T],
        push: impl Fn(&T, &mut Text) + Sync,
    ) -> io::Result<()> {
        let Layer { id, colour, width, cap, .. } = layer;
        writeln!(
            self.out,
            r#"<g id="{id}" fill="none" stroke="{colour}" stroke-width="{width:.2}" stroke-linecap="{cap}">"#
        )?;
        write_blocks(self.out, items, |_, items, text| {
            text.raw("<path d=\"");
            items.iter().for_each(|item| push(item, text));
            text.raw("\"/>\n");
        })?;
        self.legend.extend((!items.is_empty()).then_some(layer));
        writeln!(self.out, "</g>")
    }

    /// Draws the meridians with their names below, and the parallels with theirs on the left.
    pub(super) fn graticule(&mut self, lines: [Vec<([Point; 2], String)>; 2]) -> io::Result<()> {
        let mut path = Text::default();
        lines.iter().flatten().for_each(|(line, _)| push_line(&mut path, line));
        writeln!(
            self.out,
            r#"<g id="graticule" font-size="10" fill="{GRATICULE_NAMES}">
<path d="{}" fill="none" stroke="{GRATICULE}"/>"#,
            String::from_utf8_lossy(&path.0)
        )?;
        for (lines, (anchor, [right, down])) in
            lines.iter().zip([("middle", [0.0, 14.0]), ("start", [3.0, -3.0])])
        {
            for ([[x, y], _], name) in lines {
                let [x, y] = [x + right, y + down];
                writeln!(self.out, r#"<text x="{x:.2}" y="{y:.2}" text-anchor="{anchor}">{name}</text>"#)?;
            }
        }
        writeln!(self.out, "</g>")
    }

    pub(super) fn ring(&mut self, [x, y]: Point, colour: &str) -> io::Result<()> {
        writeln!(
            self.out,
            r#"<circle cx="{x:.2}" cy="{y:.2}" r="28" fill="none" stroke="{colour}" stroke-width="2.5"/>"#
        )
    }

    /// Writes the labels that found room, of `wanted` in all.
    pub(super) fn labels(&mut self, labels: &[Label], wanted: usize) -> io::Result<()> {
        self.labels_left_out = wanted - labels.len();
        let mut leaders = Text::default();
        labels.iter().filter_map(|label| label.leader).for_each(|line| push_line(&mut leaders, &line));
        if !leaders.0.is_empty() {
            let path = String::from_utf8_lossy(&leaders.0);
            writeln!(self.out, r#"<path id="leaders" d="{path}" stroke="{LEADER}" stroke-width="0.7"/>"#)?;
        }
        writeln!(self.out, r#"<g id="labels" font-size="{FONT_SIZE}">"#)?;
        for Label { text, at: [x, y], anchor, .. } in labels {
            writeln!(
                self.out,
                r#"<text x="{x:.2}" y="{y:.2}" text-anchor="{anchor}">{}</text>"#,
                escaped(text)
            )?;
        }
        writeln!(self.out, "</g>")
    }

    pub(super) fn scale_bar(&mut self, width: f64, length: &str) -> io::Result<()> {
        writeln!(
            self.out,
            r#"<g id="scale" transform="translate({MARGIN} {})" font-size="{FONT_SIZE}">
<path d="M0 6v6h{width:.2}v-6" fill="none" stroke="{INK}" stroke-width="1.5"/>
<text x="{:.2}" y="14">{}</text>
</g>"#,
            self.bottom,
            width + 8.0,
            escaped(length)
        )
    }

    /// Writes the caption and the legend, and ends the file.
    pub(super) fn finish(self, caption: &Caption) -> io::Result<()> {
        let Caption { headline, detail, remarks, .. } = caption;
        let fitting = |size: f64, width: f64| size.min((WIDTH - 2.0 * MARGIN) / width);
        writeln!(
            self.out,
            r#"<g id="caption" transform="translate({MARGIN} {})" font-size="{CAPTION_SIZE}">
<text y="18" font-size="{:.1}" font-weight="bold">{}</text>
<text y="44" font-size="{:.1}">{}</text>"#,
            self.bottom + BAR_HEIGHT,
            fitting(HEADLINE_SIZE, BOLD * lettering::width(headline)),
            escaped(headline),
            fitting(CAPTION_SIZE, lettering::width(detail)),
            escaped(detail),
        )?;
        let mut y = 44.0;
        for remark in remarks {
            y += LINE_HEIGHT;
            let size = fitting(CAPTION_SIZE, lettering::width(remark));
            writeln!(self.out, r#"<text y="{y}" font-size="{size:.1}">{}</text>"#, escaped(remark))?;
        }
        let left_out = (self.labels_left_out > 0)
            .then(|| format!("no room for {}", counted(self.labels_left_out, "label")));
        let (mut legend, mut x) = (String::new(), 4.0);
        for Layer { meaning, colour, sample: [length, width], cap, .. } in &self.legend {
            legend += &format!(
                r#"<path d="M{x:.0} -5h{}" stroke="{colour}" stroke-width="{width:.1}" stroke-linecap="{cap}"/>"#,
                length.max(0.01)
            );
            x += length + 12.0;
            legend += &format!("<text x=\"{x:.0}\">{meaning}</text>\n");
            x += CAPTION_SIZE * lettering::width(meaning) + 32.0;
        }
        if let Some(left_out) = left_out {
            legend += &format!("<text x=\"{x:.0}\">{left_out}</text>\n");
            x += CAPTION_SIZE * lettering::width(&left_out);
        }
        let (y, scale) = (y + 28.0, fitting(1.0, x));
        writeln!(self.out, "<g transform=\"translate(0 {y}) scale({scale:.2})\">\n{legend}</g>\n</g>\n</svg>")
    }
}

/// A dot is a line of no length with round ends, which takes a third of a circle's bytes.
pub(super) fn push_dot(text: &mut Text, at: Point) {
    push_position(text.raw("M"), at).raw("h0");
}

/// Some viewers give a line of no length no square ends.
pub(super) fn push_square(text: &mut Text, at: Point) {
    push_position(text.raw("M"), at).raw("h.01");
}

pub(super) fn push_line(text: &mut Text, line: &[Point]) {
    for (at, &position) in line.iter().enumerate() {
        push_position(text.raw(if at == 0 { "M" } else { "L" }), position);
    }
}

/// The two barbs of an arrow along the step `from`, `to`, with its tip `gap` short of the end.
pub(super) fn push_arrowhead(text: &mut Text, [from, to]: [Point; 2], gap: f64, size: f64) {
    let length = (to[0] - from[0]).hypot(to[1] - from[1]);
    if length > 0.0 {
        let [dx, dy] = [0, 1].map(|axis| (to[axis] - from[axis]) / length);
        let at = |back: f64, aside: f64| [to[0] - back * dx - aside * dy, to[1] - back * dy + aside * dx];
        push_line(text, &[at(gap + size, 0.5 * size), at(gap, 0.0), at(gap + size, -0.5 * size)]);
    }
}

fn push_position(text: &mut Text, position: Point) -> &mut Text {
    let [x, y] = position.map(|value| (value * 100.0).round() / 100.0);
    text.float(x).raw(" ").float(y)
}
