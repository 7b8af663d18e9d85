//! A table and a citation, for a paper. Neither needs a package.

use super::escape::latex;
use super::figure::CAVEAT;
use super::{CHECKER, Entry, Publication};
use crate::certificate::Set;
use crate::lengths::{Row, grouped};
use sha2::{Digest, Sha256};

/// Such as "all 44,089,920 elements of $E_f$ take at most 22 quarter turns".
fn statement(entry: &Entry) -> String {
    let set = match &entry.claim.set {
        Set::Coset { base } if base.is_empty() => "$E_f$ (edges solved)".to_string(),
        Set::Coset { base } => format!("the coset ({})\\,$E_f$", base.to_string().replace('\'', "$'$")),
        Set::CubieGroup => "the cubie-fixing group".to_string(),
    };
    format!(
        "all {} elements of {set} take at most {} quarter turns",
        grouped(entry.table.set_size),
        entry.claim.max_length
    )
}

/// A hash is too long for some lines, so it may break.
fn identity(entry: &Entry) -> String {
    let pieces = Vec::from_iter((0..64).step_by(8).map(|start| &entry.sha256[start..start + 8]));
    format!("\\texttt{{{}}}, SHA-256 \\texttt{{{}}}", latex(&entry.name), pieces.join("\\allowbreak "))
}

pub(super) fn table(entry: &Entry) -> String {
    let line = |label: &str, row: &Row| {
        let counts = [row.words, row.positions, row.classes_mod_m, row.classes_mod_m_inv].map(grouped);
        format!("{label} & {} \\\\\n", counts.join(" & "))
    };
    let rows = String::from_iter(entry.table.rows.iter().map(|row| line(&row.length.to_string(), row)));
    format!(
        "% For \\input.\n\\begin{{table}}\n\\centering\n\\begin{{tabular}}{{rrrrr}}\n\\hline\n\
         quarter turns & words & positions & mod $M$ & mod $M$+inv \\\\\n\\hline\n{rows}\\hline\n{}\\hline\n\\end{{tabular}}\n\
         \\caption{{The certificate that {}: {}.\n{CAVEAT}\nClasses count under the maps that keep the set.}}\n\\end{{table}}\n",
        line("total", &entry.table.total()),
        statement(entry),
        identity(entry)
    )
}

/// BibTeX splits at `and`, and takes one comma for that of "Doe, Jane". Braces keep any other name whole.
fn author(name: &str) -> String {
    let is_keyword = |word: &str| ["and", "others"].contains(&word.to_lowercase().as_str());
    let is_plain =
        name.split(',').count() <= 2 && !name.trim().ends_with(',') && !name.split_whitespace().any(is_keyword);
    if is_plain { latex(name) } else { format!("{{{}}}", latex(name)) }
}

pub(super) fn citation(publication: &Publication) -> String {
    let Publication { title, authors, year, entries, .. } = publication;
    let hashes = Sha256::digest(String::from_iter(entries.iter().map(|entry| &entry.sha256[..])));
    let key = format!("cubecert-{}", &format!("{hashes:x}")[..8]);
    let claims = Vec::from_iter(entries.iter().map(|entry| format!("{} ({})", statement(entry), identity(entry))));
    let mut fields = vec![("title", format!("{{{}}}", latex(title)))];
    fields.push(match authors[..] {
        [] => ("key", key.clone()),
        _ => ("author", Vec::from_iter(authors.iter().map(|name| author(name))).join(" and ")),
    });
    fields.extend(year.map(|year| ("year", year.to_string())));
    fields.push(("note", format!("Verified with {CHECKER}: {}", claims.join(";\n    "))));
    let lines = fields.iter().map(|(name, value)| format!("  {name} = {{{value}}},\n"));
    format!("@misc{{{key},\n{}}}\n", String::from_iter(lines))
}
