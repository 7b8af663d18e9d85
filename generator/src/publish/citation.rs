//! The entry for BibTeX.

use super::escape::{OGONEK, latex};
use super::latex::{hash, statement};
use super::{Deposit, PROGRAM, VERDICTS};

/// More certificates are cited by the hash of the file that names theirs.
const MOST_NAMED: usize = 3;

pub(super) fn of(deposit: &Deposit) -> String {
    let about = &deposit.about;
    let mut fields = vec![("title", format!("{{{}}}", latex(&about.title)))];
    fields.push(match about.authors[..] {
        [] => ("key", "cubecert".to_string()),
        _ => ("author", Vec::from_iter(about.authors.iter().map(|author| author.for_bibtex())).join(" and ")),
    });
    fields.extend(about.year.map(|year| ("year", year.to_string())));
    // The classic styles print neither `doi` nor `url`.
    let addresses = [about.doi.as_ref().map(|doi| format!("doi:{doi}")), about.url.clone()];
    let breakable = |address: String| format!("\\texttt{{{}}}", latex(&address).replace('/', "/\\allowbreak "));
    let addresses = Vec::from_iter(addresses.into_iter().flatten().map(breakable));
    fields.extend((!addresses.is_empty()).then(|| ("howpublished", addresses.join(", "))));
    fields.extend(about.doi.clone().map(|doi| ("doi", doi)));
    fields.extend(about.url.clone().map(|url| ("url", url)));
    fields.push(("note", note(deposit)));

    let body = String::from_iter(fields.iter().map(|(name, value)| format!("  {name} = {{{value}}},\n")));
    let preamble = if body.contains(OGONEK.0) { format!("@preamble{{\"{}\"}}\n", OGONEK.1) } else { String::new() };
    format!("{preamble}@misc{{cubecert-{},\n{body}}}\n", &cubecert_check::sha256(body.as_bytes())[..8])
}

fn note(deposit: &Deposit) -> String {
    let mut claims = Vec::new();
    if let Some(bounds) = deposit.diameter.in_symbols() {
        let condition = deposit.diameter.condition().map_or(String::new(), |condition| format!(", {condition}"));
        claims.push(latex(&format!("in quarter turns, {bounds}{condition}")));
    }
    if deposit.entries.len() <= MOST_NAMED {
        let named =
            |entry: &super::CheckedCertificate| format!("{} ({})", statement(entry), hash(&entry.name, &entry.sha256));
        claims.extend(deposit.entries.iter().map(named));
    }
    let verdicts = hash(VERDICTS, &cubecert_check::sha256(deposit.verdicts().as_bytes()));
    format!("Verified with {PROGRAM}: {}.\n    The verdicts are in {verdicts}", claims.join(";\n    "))
}
