//! Fills in web/index.html, which works by itself too.

use super::escape::{markup, shell, url};
use super::figure::CAVEAT;
use super::{CHECKER, CITATION, Entry, Extra, FIGURE, GAP_SCRIPT, Names, Publication, SUMS, project_file};
use crate::certificate::Set;
use crate::lengths::grouped;

const TEMPLATE: &str = project_file!("web/index.html");
const TEMPLATES_TITLE: &str = "Check a certificate about Rubik's cube";

pub(super) fn of(publication: &Publication) -> String {
    let Publication { title, authors, year, entries, extras } = publication;
    let credit = Vec::from_iter(authors.iter().cloned().chain(year.map(|year| year.to_string()))).join(" · ");
    let credit = if credit.is_empty() { credit } else { format!("<p>{}</p>", markup(&credit)) };
    let cards = String::from_iter(entries.iter().map(card));
    // The title goes first: no escaped text can hold one of the comments, but any might hold the old title.
    TEMPLATE
        .replace(TEMPLATES_TITLE, &markup(title))
        .replace("<!-- authors -->", &credit)
        .replace("<!-- certificates -->", &format!("<h2>What is claimed</h2>\n{cards}{}", unchecked(extras)))
        .replace("<!-- files -->", &other_files(entries))
}

fn link(name: &str, text: &str) -> String {
    format!("<a href=\"{}\">{}</a>", url(name), markup(text))
}

fn card(entry: &Entry) -> String {
    let Entry { name, claim, bytes, sha256, report, table } = entry;
    let set = match &claim.set {
        Set::Coset { base } if base.is_empty() => "with solved edges (the group E<sub>f</sub>)".to_string(),
        Set::Coset { base } => format!("with the edges that {base} makes (a coset of E<sub>f</sub>)"),
        Set::CubieGroup => "with every cubie in its place (the cubie-fixing group)".to_string(),
    };
    let (names, verdict) = (Names::of(name), markup(report.lines().last().unwrap_or_default()));
    format!(
        "<section class=\"certificate\" data-name=\"{shown}\" data-sha256=\"{sha256}\" data-verdict=\"{verdict}\">\n\
         <h3>Each of the {} positions {set} takes at most {} quarter turns.</h3>\n\
         <p>{}, {} bytes, SHA-256 <code>{sha256}</code></p>\n\
         <p>{} by {CHECKER} · table by length as {} or {}</p>\n\
         <button type=\"button\">Check {shown} here</button>\n</section>\n",
        grouped(table.set_size),
        claim.max_length,
        link(name, name),
        grouped(*bytes),
        link(&names.verdict, "Recorded verdict"),
        link(&names.csv, "CSV"),
        link(&names.latex, "LaTeX"),
        shown = markup(name),
    )
}

fn unchecked(extras: &[Extra]) -> String {
    let item = |Extra { name, sha256 }: &Extra| {
        format!("<li>{}, <strong>not checked</strong>, SHA-256 <code>{sha256}</code></li>\n", link(name, name))
    };
    if extras.is_empty() {
        return String::new();
    }
    format!(
        "<h2>Files that are not checked</h2>\n<p>No checker has judged what these say.</p>\n<ul>\n{}</ul>",
        String::from_iter(extras.iter().map(item))
    )
}

fn other_files(entries: &[Entry]) -> String {
    let mut html = String::new();
    for entry in entries {
        if let Some((group, list)) = entry.gap_group().zip(entry.gap_list()) {
            let command =
                format!("sh {GAP_SCRIPT} --group {group} --max-length {} {}", entry.claim.max_length, shell(&list));
            html += &format!(
                "<p>To check {} with GAP, put {} and {} beside it, and run:</p>\n<pre>{}</pre>\n",
                link(&list, &list),
                link(GAP_SCRIPT, GAP_SCRIPT),
                link("check.g", "check.g"),
                markup(&command)
            );
        }
    }
    html + &format!(
        "<h2>Positions by length</h2>\n<p>{CAVEAT} That is not checked here.</p>\n\
         <a href=\"{FIGURE}\"><img src=\"{FIGURE}\" alt=\"Bars of the numbers in the tables by length\"></a>\n\
         <h2>Citing and confirming</h2>\n<p>{} is an entry for BibTeX. {} has the hash of every other file.</p>\n\
         <pre>sha256sum --strict -c {SUMS}</pre>",
        link(CITATION, CITATION),
        link(SUMS, SUMS)
    )
}
