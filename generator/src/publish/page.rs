//! The page and the README. The page is web/index.html, with the parts that it marks replaced.

use super::escape::markup;
use super::figure::paper_table;
use super::{CheckedCertificate, Deposit, PROGRAM, citation, project_file};
use crate::certificate::Set;
use crate::lengths::grouped;
use anyhow::{Context, Result};
use minijinja::{Environment, UndefinedBehavior, Value, context};

/// A template whose name ends in `.html` escapes what it is given.
const TEMPLATES: [(&str, &str); 4] = [
    ("parts.html", include_str!("templates/parts.html")),
    ("result.html", include_str!("templates/result.html")),
    ("contents.html", include_str!("templates/contents.html")),
    ("README.txt", include_str!("templates/README.txt")),
];

pub(super) fn with_readme(deposit: &Deposit) -> Result<(String, String)> {
    let mut templates = Environment::new();
    templates.set_undefined_behavior(UndefinedBehavior::Strict);
    templates.set_trim_blocks(true);
    templates.set_keep_trailing_newline(true);
    templates.add_filter("grouped", grouped);
    for (name, source) in TEMPLATES {
        templates.add_template(name, source)?;
    }
    let facts = facts(deposit);
    let render = |name| templates.get_template(name)?.render(&facts);

    let mut page = project_file!("web/index.html").to_string();
    let title = format!("<title>{}</title>\n", markup(&deposit.about.title));
    for (part, html) in [("title", title), ("result", render("result.html")?), ("contents", render("contents.html")?)] {
        // No escaped text can hold such a comment.
        let place = |mark: &str| page.find(&format!("<!-- {mark} {part} -->")).context("the page lacks a part");
        page.replace_range(place("begin")?..place("end")?, &html);
    }
    Ok((page, render("README.txt")?))
}

fn facts(deposit: &Deposit) -> Value {
    let Deposit { about, entries, diameter, extras, names } = deposit;
    // The page's own button checks the best certificate for E_f, or else the first.
    let for_e_f = entries.iter().filter(|entry| entry.is_e_f()).min_by_key(|entry| entry.claim.max_length);
    let best = diameter.best();
    context! {
        program => PROGRAM,
        title => about.title,
        authors => Vec::from_iter(about.authors.iter().map(|author| author.shown())),
        year => about.year,
        summary => about.summary,
        url => about.url,
        doi => about.doi,
        diameter,
        bounds => diameter.in_symbols(),
        condition => diameter.condition(),
        upper => best.map(|(length, _)| length),
        main => for_e_f.or(entries.first()).map(facts_of),
        entries => Vec::from_iter(entries.iter().map(facts_of)),
        extras,
        renamings => names.renamings,
        citation => citation::of(deposit),
    }
}

fn facts_of(entry: &CheckedCertificate) -> Value {
    let set = match &entry.claim.set {
        _ if entry.is_e_f() => "with solved edges".to_string(),
        Set::Coset { base } => format!("with the edges that the turns {base} leave"),
        Set::CubieGroup => "with every cubie in its place (however twisted or flipped)".to_string(),
    };
    let (size, length) = (grouped(entry.table.set_size), entry.claim.max_length);
    let paper = paper_table(&entry.claim.set);
    let row = |row: &crate::lengths::LengthRow| {
        let share = (row.positions as f64).ln_1p() / (entry.table.set_size as f64).ln_1p();
        let paper = paper.get(&row.length).copied().unwrap_or(0);
        context! { percent => (100.0 * share).round(), paper, differs => paper != row.positions, ..Value::from_serialize(row) }
    };
    context! {
        name => entry.name,
        stem => entry.stem(),
        bytes => entry.bytes,
        sha256 => entry.sha256,
        set,
        claim => format!("Each of the {size} positions {set} can be solved in at most {length} quarter turns."),
        length,
        // What the page's button will show, if the set is E_f.
        bound => entry.coset.filter(|_| entry.is_e_f()).and_then(|claim| claim.time()).map(|rest| cubecert_bound::EDGE_BOUND + rest),
        member => entry.member,
        record => entry.record,
        distances => entry.distances,
        has_paper => !paper.is_empty(),
        rows => Vec::from_iter(entry.table.rows.iter().map(row)),
        gap_group => entry.gap_group(),
    }
}
