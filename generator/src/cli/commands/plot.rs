use crate::certificate::{Certificate, Claim, Set};
use crate::cli::files;
use crate::cli::output::Output;
use crate::cli::progress::grouped;
use crate::lengths::LengthTable;
use anyhow::{Result, ensure};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const PAPER_TABLES: &str = include_str!("../../../data/paper-tables.csv");

const WIDTH: usize = 780;
const BARS_LEFT: usize = 70;
const ROW_HEIGHT: usize = 32;
const PIXELS_PER_DECADE: usize = 66;
const PIXELS_PER_LETTER: usize = 6;
const LONGEST_LABEL: usize = 40;
const COLOURS: [&str; 2] = ["#2166ac", "#b8b8b8"];
const DIFFERENCE_STYLE: &str = "fill='#b2182b' font-weight='bold'";
const CAVEAT: &str =
    "Each position counts at the length of its word in the file. That is its distance only if the words are shortest.";
/// Endings that promise something other than SVG.
const OTHER_FORMATS: [&str; 17] = [
    "avif", "bmp", "cert", "csv", "emf", "eps", "gif", "gz", "jpeg", "jpg", "pdf", "png", "ps", "svgz", "tif", "tiff",
    "webp",
];

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Certificates, one panel each
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Where to write the SVG
    #[arg(short, long, value_name = "FILE")]
    out: PathBuf,
}

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    let name = arguments.out.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
    ensure!(!OTHER_FORMATS.contains(&ending), "the plot is SVG, not {}: end the name in .svg", ending.to_uppercase());
    let out = Output::new(&arguments.out)?;
    let (mut panels, mut height) = (String::new(), 0);
    for path in &arguments.files {
        out.ensure_distinct(path)?;
        let (panel, panel_height) = panel(&files::read_certificate(path)?, &label(path));
        panels += &format!("<g transform='translate(0 {height})'>\n{panel}</g>\n");
        height += panel_height;
    }
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' font-family='sans-serif' font-size='11'>\n\
         <rect width='100%' height='100%' fill='white'/>\n{panels}</svg>\n"
    );
    out.write(svg.as_bytes())
}

/// The file's name without its folder, cut to fit the key.
fn label(path: &Path) -> String {
    let name = files::input_name(path.file_name().map_or(path, Path::new));
    let shown: String = name.chars().take(LONGEST_LABEL).collect();
    if shown == name { name } else { shown + "…" }
}

fn escaped(text: &str) -> String {
    let is_forbidden = |mark: char| mark.is_control() || matches!(mark, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(is_forbidden, "?")
}

/// The paper's positions by length; empty for a set that it has no table for.
fn paper_table(set: &Set) -> BTreeMap<usize, usize> {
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
fn panel(certificate: &Certificate, label: &str) -> (String, usize) {
    let set = &certificate.claim().set;
    let paper = paper_table(set);
    let mut rows: BTreeMap<usize, [usize; 2]> = paper.iter().map(|(&length, &count)| (length, [0, count])).collect();
    for row in LengthTable::of(certificate).rows {
        rows.entry(row.length).or_default()[0] = row.positions;
    }
    let series = &[label, "Radu (2005)"][..if paper.is_empty() { 1 } else { 2 }];
    let (top, bottom) = (74, 74 + ROW_HEIGHT * rows.len());

    let mut svg = format!("<text x='10' y='24' font-size='15'>Positions of {set} by length in quarter turns</text>\n");
    svg += &format!("<text x='10' y='42'>{CAVEAT}</text>\n");
    let label_width = 40 + PIXELS_PER_LETTER * label.chars().count();
    for (i, name) in series.iter().enumerate() {
        let x = BARS_LEFT + label_width * i;
        svg += &format!("<rect x='{x}' y='52' width='12' height='12' fill='{}'/>", COLOURS[i]);
        svg += &format!("<text x='{}' y='62'>{}</text>\n", x + 17, escaped(name));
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
