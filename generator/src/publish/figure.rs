//! Bars of the positions by length, perhaps beside the paper's, as SVG.

use super::escape;
use crate::certificate::{Claim, Set};
use crate::lengths::{LengthTable, grouped};
use std::collections::BTreeMap;

const PAPER_TABLES: &str = include_str!("../../data/paper-tables.csv");

/// How every figure begins, by which an output knows that it may replace one.
pub(crate) const FIGURE_START: &str = "<svg xmlns='http://www.w3.org/2000/svg' width='780' height='";

const WIDTH: usize = 780;
const BARS_LEFT: usize = 70;
const ROW_HEIGHT: usize = 32;
const PIXELS_PER_DECADE: usize = 66;
const PIXELS_PER_LETTER: usize = 6;
const LONGEST_LABEL: usize = 40;
const COLOURS: [&str; 2] = ["#2166ac", "#b8b8b8"];
const DIFFERENCE_STYLE: &str = "fill='#b2182b' font-weight='bold'";

/// What the lengths in a table are.
#[derive(Clone, Copy)]
pub(crate) enum Lengths {
    /// Nobody has checked that the words are shortest.
    OfWords,
    Distances,
}

pub(crate) struct Figure {
    lengths: Lengths,
    with_paper: bool,
    panels: String,
    height: usize,
}

impl Figure {
    pub(crate) fn new(lengths: Lengths, with_paper: bool) -> Figure {
        Figure { lengths, with_paper, panels: String::new(), height: 0 }
    }

    /// Adds a panel for the certificate of this name.
    pub(crate) fn add(&mut self, name: &str, set: &Set, table: &LengthTable) {
        let shown: String = name.chars().take(LONGEST_LABEL).collect();
        let paper = if self.with_paper { paper_table(set) } else { BTreeMap::new() };
        let (panel, height) = panel(set, self.lengths, table, &paper, &if shown == name { shown } else { shown + "…" });
        self.panels += &format!("<g transform='translate(0 {})'>\n{panel}</g>\n", self.height);
        self.height += height;
    }

    pub(crate) fn svg(&self) -> String {
        let Figure { panels, height, .. } = self;
        format!(
            "{FIGURE_START}{height}' viewBox='0 0 {WIDTH} {height}' \
             font-family='sans-serif' font-size='11'>\n<rect width='100%' height='100%' fill='white'/>\n{panels}</svg>\n"
        )
    }
}

/// The paper's positions by length; empty for a set that it has no table for.
pub(super) fn paper_table(set: &Set) -> BTreeMap<usize, usize> {
    let group = match set {
        Set::CubieGroup => "cubies,",
        _ if *set == Claim::e_f().set => "ef,",
        Set::Coset { .. } => return BTreeMap::new(),
    };
    let row = |line: &str| {
        let (length, positions) = line.strip_prefix(group)?.split_once(',')?;
        Some((length.parse().ok()?, positions.parse().ok()?))
    };
    PAPER_TABLES.lines().filter_map(row).collect()
}

/// The panel's elements and its height.
fn panel(
    set: &Set,
    lengths: Lengths,
    table: &LengthTable,
    paper: &BTreeMap<usize, usize>,
    label: &str,
) -> (String, usize) {
    let mut rows: BTreeMap<usize, [usize; 2]> = paper.iter().map(|(&length, &count)| (length, [0, count])).collect();
    for row in &table.rows {
        rows.entry(row.length).or_default()[0] = row.positions;
    }
    let series = &[label, "Radu (2005)"][..if paper.is_empty() { 1 } else { 2 }];
    let (top, bottom) = (74, 74 + ROW_HEIGHT * rows.len());

    let (measure, meaning) = match lengths {
        Lengths::OfWords => (
            "length",
            "Each position counts at the length of its word in the file. That is its distance only if the words are shortest.",
        ),
        Lengths::Distances => {
            ("distance", "cubecert-shortest has verified that each class has a shortest word in the file.")
        }
    };
    let mut svg =
        format!("<text x='10' y='24' font-size='15'>Positions of {set} by {measure} in quarter turns</text>\n");
    svg += &format!("<text x='10' y='42'>{meaning}</text>\n");
    let label_width = 40 + PIXELS_PER_LETTER * label.chars().count();
    for (i, name) in series.iter().enumerate() {
        let x = BARS_LEFT + label_width * i;
        svg += &format!("<rect x='{x}' y='52' width='12' height='12' fill='{}'/>", COLOURS[i]);
        svg += &format!("<text x='{}' y='62'>{}</text>\n", x + 17, escape::markup(name));
    }
    if series.len() == 2 {
        let key = format!("<tspan {DIFFERENCE_STYLE}>(±n)</tspan> this file minus Radu, where they differ");
        svg += &format!("<text x='{}' y='62'>{key}</text>\n", BARS_LEFT + label_width + 110);
    }
    let (x, y) = (BARS_LEFT + 4 * PIXELS_PER_DECADE, (top + bottom) / 2);
    svg += &format!("<text x='{x}' y='{}' text-anchor='middle'>positions (logarithmic scale)</text>\n", bottom + 34);
    svg += &format!("<text transform='translate(18 {y}) rotate(-90)' text-anchor='middle'>quarter turns</text>\n");
    for decade in 0..=8 {
        let x = BARS_LEFT + 4 + PIXELS_PER_DECADE * decade;
        svg += &format!("<path d='M{x} {top}V{bottom}' stroke='#e8e8e8'/>");
        svg += &format!(
            "<text x='{x}' y='{}' text-anchor='middle'>10<tspan dy='-5' font-size='8'>{decade}</tspan></text>\n",
            bottom + 16
        );
    }
    for (i, (length, counts)) in rows.iter().enumerate() {
        let y = top + ROW_HEIGHT * i;
        svg +=
            &format!("<text x='{}' y='{}' text-anchor='end' font-size='13'>{length}q</text>\n", BARS_LEFT - 8, y + 19);
        for (j, &count) in counts[..series.len()].iter().enumerate() {
            let width =
                if count == 0 { 0 } else { 4 + ((count as f64).log10() * PIXELS_PER_DECADE as f64).round() as usize };
            let y = y + 2 + 13 * j;
            svg += &format!("<rect x='{BARS_LEFT}' y='{y}' width='{width}' height='12' fill='{}'/>", COLOURS[j]);
            svg += &format!("<text x='{}' y='{}'>{}", BARS_LEFT + width + 5, y + 10, grouped(count));
            if j == 0 && series.len() == 2 && counts[0] != counts[1] {
                let sign = if counts[0] > counts[1] { '+' } else { '-' };
                svg +=
                    &format!(" <tspan {DIFFERENCE_STYLE}>({sign}{})</tspan>", grouped(counts[0].abs_diff(counts[1])));
            }
            svg += "</text>\n";
        }
    }
    (svg, bottom + 54)
}
