//! Names that every host and file system keeps as they are: arXiv, Jekyll, Windows and macOS among them.

use serde::Serialize;
use std::collections::HashSet;

/// In bytes, before any number is added.
const LONGEST_STEM: usize = 80;
const LONGEST_ENDING: usize = 10;

/// A file that is in the folder under another name than its author's.
#[derive(Serialize)]
pub(super) struct Renaming {
    old: String,
    new: String,
}

/// Hands out names, of which no two differ only in case.
pub(crate) struct Names {
    /// In lower case.
    taken: HashSet<String>,
    pub(super) renamings: Vec<Renaming>,
}

impl Names {
    pub(crate) fn new() -> Names {
        Names { taken: super::FIXED_NAMES.iter().map(|name| name.to_lowercase()).collect(), renamings: Vec::new() }
    }

    /// A certificate's name ends in `.cert`, and its table gets the same name with `.tex`.
    pub(crate) fn for_certificate(&mut self, old: &str) -> String {
        let stem = self.free_stem(old.strip_suffix(".cert").unwrap_or(old), &[".cert", ".tex"]);
        self.note(old, stem + ".cert")
    }

    pub(crate) fn for_other(&mut self, old: &str) -> String {
        let is_ending =
            |text: &str| (1..=LONGEST_ENDING).contains(&text.len()) && text.bytes().all(|b| b.is_ascii_alphanumeric());
        let dot = old.rfind('.').filter(|&dot| dot > 0 && is_ending(&old[dot + 1..]));
        let (stem, ending) = old.split_at(dot.unwrap_or(old.len()));
        let stem = self.free_stem(stem, &[ending]);
        self.note(old, stem + ending)
    }

    fn free_stem(&mut self, old: &str, endings: &[&str]) -> String {
        let plain = portable(old);
        let names = |stem: &str| Vec::from_iter(endings.iter().map(|ending| format!("{stem}{ending}").to_lowercase()));
        let (mut stem, mut number) = (plain.clone(), 1);
        while names(&stem).iter().any(|name| self.taken.contains(name)) {
            number += 1;
            stem = format!("{plain}-{number}");
        }
        self.taken.extend(names(&stem));
        stem
    }

    fn note(&mut self, old: &str, new: String) -> String {
        if old != new {
            self.renamings.push(Renaming { old: old.replace(super::is_unprintable, "?"), new: new.clone() });
        }
        new
    }
}

fn portable(stem: &str) -> String {
    let ascii = deunicode::deunicode_with_tofu(stem, "-");
    let pieces = ascii.split(|mark: char| !mark.is_ascii_alphanumeric() && !"._+-".contains(mark));
    let mut stem = Vec::from_iter(pieces.filter(|piece| !piece.is_empty())).join("-");
    stem.truncate(LONGEST_STEM);
    // Hosts drop or hide names that begin with a dot or an underscore, and Windows cuts a final dot.
    let stem = stem.trim_start_matches(['.', '_', '+', '-']).trim_end_matches('.');
    let first = stem.split('.').next().unwrap_or_default().to_lowercase();
    let is_port =
        first.len() == 4 && ["com", "lpt"].contains(&first.trim_end_matches(|mark: char| mark.is_ascii_digit()));
    match &first[..] {
        "" => "file".to_string(),
        _ if is_port || ["con", "prn", "aux", "nul"].contains(&&first[..]) => format!("file-{stem}"),
        _ => stem.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_become_portable_and_stay_apart() {
        let mut names = Names::new();
        assert_eq!(
            ["ef.cert", "EF.cert", "-a <b>", "日"].map(|old| names.for_certificate(old)),
            ["ef.cert", "EF-2.cert", "a-b.cert", "Ri.cert"]
        );
        let cases = [
            ("notes.txt", "notes.txt"),
            ("café.txt", "cafe.txt"),
            ("cafe\u{301}.txt", "cafe-2.txt"),
            ("_draft 1.tar.gz", "draft-1.tar.gz"),
            (".hidden", "hidden"),
            ("Index.html", "Index-2.html"),
            ("ef.tex", "ef-3.tex"),
            ("nul.txt", "file-nul.txt"),
            ("COM1", "file-COM1"),
            ("???", "file"),
            ("end.", "end"),
        ];
        for (old, new) in cases {
            assert_eq!(names.for_other(old), new);
        }
        assert_eq!(names.renamings.len(), 13);
    }
}
