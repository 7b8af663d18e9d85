//! A certificate's table, and its figure, for a paper. Neither needs a package.

use super::CheckedCertificate;
use super::escape::latex;
use crate::certificate::Set;
use crate::lengths::{LengthRow, grouped};

/// The width of a bar for each power of ten.
const POINTS_PER_DECADE: f64 = 26.0;

fn set_of(entry: &CheckedCertificate) -> String {
    match &entry.claim.set {
        Set::Coset { base } if base.is_empty() => "$E_f$ (edges solved)".to_string(),
        Set::Coset { base } => format!("the coset ({})\\,$E_f$", base.to_string().replace('\'', "$'$")),
        Set::CubieGroup => "the cubie-fixing group".to_string(),
    }
}

/// Such as "all 44,089,920 elements of $E_f$ take at most 22 quarter turns".
pub(super) fn statement(entry: &CheckedCertificate) -> String {
    let (size, length) = (grouped(entry.table.set_size), entry.claim.max_length);
    format!("all {size} elements of {} take at most {length} quarter turns", set_of(entry))
}

/// A hash is too long for some lines, so it may break.
pub(super) fn hash(name: &str, sha256: &str) -> String {
    let pieces = Vec::from_iter((0..64).step_by(8).map(|start| &sha256[start..start + 8]));
    format!("\\texttt{{{}}}, SHA-256 \\texttt{{{}}}", latex(name), pieces.join("\\allowbreak "))
}

pub(super) fn table(entry: &CheckedCertificate) -> String {
    let line = |label: &str, row: &LengthRow| {
        let counts = [row.words, row.positions, row.classes_mod_m, row.classes_mod_m_inv].map(grouped);
        format!("{label} & {} \\\\\n", counts.join(" & "))
    };
    let (column, subject, meaning) = match entry.distances {
        Some(_) => ("distance", "Distances in", "Each class has a shortest word there, so the table is exact."),
        None => {
            ("word length", "Lengths of the words for", "The words need not be shortest, so these are not distances.")
        }
    };
    let rows = String::from_iter(entry.table.rows.iter().map(|row| line(&row.length.to_string(), row)));
    let body = format!(
        "\\begin{{tabular}}{{rrrrr}}\n\\hline\n{column} & words & positions & mod $M$ & mod $M$+inv \\\\\n\
         \\hline\n{rows}\\hline\n{}\\hline\n\\end{{tabular}}",
        line("total", &entry.table.total())
    );
    let caption = format!(
        "The certificate that {}: {}.\n{meaning}\nClasses count under the maps that keep the set.",
        statement(entry),
        hash(&entry.name, &entry.sha256)
    );
    float("table", &body, &format!("{subject} {}", set_of(entry)), &caption, &format!("tab:{}", entry.stem()))
}

/// pdfLaTeX cannot include an SVG, so the bars are drawn again as rules.
pub(super) fn figure(entry: &CheckedCertificate) -> String {
    let bar = |row: &LengthRow| {
        let width = 1.0 + POINTS_PER_DECADE * (row.positions as f64).log10();
        format!("{} & \\rule{{{width:.1}pt}}{{1.5ex}} {} \\\\\n", row.length, grouped(row.positions))
    };
    let bars = String::from_iter(entry.table.rows.iter().filter(|row| row.positions > 0).map(bar));
    let title = format!("Positions of {} by distance", set_of(entry));
    let caption = format!("{title} in quarter turns, on a logarithmic scale.");
    let body = format!("\\begin{{tabular}}{{rl}}\n{bars}\\end{{tabular}}");
    float("figure", &body, &title, &caption, &format!("fig:{}", entry.stem()))
}

fn float(kind: &str, body: &str, short_caption: &str, caption: &str, label: &str) -> String {
    format!(
        "% For \\input. Refer to it by \\ref{{{label}}}, or by a \\label of your own just after the \\input.\n\
         \\begin{{{kind}}}\n\\centering\n{body}\n\\caption[{short_caption}]{{{caption}}}\n\\label{{{label}}}\n\\end{{{kind}}}\n\
         \\expandafter\\edef\\csname @currentlabel\\endcsname{{\\the{kind}}}%\n"
    )
}
