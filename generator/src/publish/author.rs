//! A name as people type it, in the parts that BibTeX needs.

use super::escape::latex;

const SUFFIXES: [&str; 5] = ["jr", "sr", "ii", "iii", "iv"];

/// A name with one of these is no person's. BibTeX would also take `and` and `others` as its own.
const WORDS_OF_A_BODY: [&str; 20] = [
    "and",
    "&",
    "others",
    "the",
    "association",
    "authors",
    "club",
    "collaboration",
    "committee",
    "consortium",
    "contributors",
    "department",
    "foundation",
    "group",
    "institute",
    "laboratory",
    "project",
    "society",
    "team",
    "university",
];

#[derive(Clone)]
pub(crate) enum Author {
    Person {
        given: String,
        family: String,
        suffix: Option<String>,
    },
    /// Never split or shortened.
    Whole(String),
}

impl Author {
    /// Takes `Jane Doe` and `Doe, Jane`, each perhaps with `Jr.`, and a name in braces, which stays whole.
    pub(crate) fn new(name: &str) -> Author {
        if let Some(inside) = name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
            return Author::Whole(inside.to_string());
        }
        let is_among =
            |list: &[&str], word: &str| list.contains(&word.trim_end_matches(['.', ',']).to_lowercase().as_str());
        let mut parts = Vec::from_iter(name.split(',').map(|part| Vec::from_iter(part.split_whitespace())));
        let mut suffix = None;
        for part in &mut parts {
            suffix = suffix.or_else(|| part.pop_if(|word| is_among(&SUFFIXES, word)));
        }
        parts.retain(|part| !part.is_empty());
        let person = |given: &[&str], family: &[&str]| Author::Person {
            given: given.join(" "),
            family: family.join(" "),
            suffix: suffix.map(String::from),
        };
        match &parts[..] {
            _ if name.split_whitespace().any(|word| is_among(&WORDS_OF_A_BODY, word)) => {
                Author::Whole(name.to_string())
            }
            [family, given] => person(given, family),
            [words] if words.len() > 1 => {
                // A particle such as "van" begins the family name.
                let particle = words.iter().skip(1).position(|word| word.starts_with(char::is_lowercase));
                let (given, family) = words.split_at(particle.map_or(words.len() - 1, |place| place + 1));
                person(given, family)
            }
            _ => Author::Whole(name.to_string()),
        }
    }

    /// As it stands under a title.
    pub(super) fn shown(&self) -> String {
        match self {
            Author::Person { given, family, suffix: Some(suffix) } => format!("{given} {family}, {suffix}"),
            Author::Person { given, family, suffix: None } => format!("{given} {family}"),
            Author::Whole(name) => name.clone(),
        }
    }

    pub(super) fn for_bibtex(&self) -> String {
        match self {
            Author::Person { given, family, suffix } => Vec::from_iter(
                [Some(family), suffix.as_ref(), Some(given)].into_iter().flatten().map(|part| latex(part)),
            )
            .join(", "),
            Author::Whole(name) => format!("{{{}}}", latex(name)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_split_as_people_mean_them() {
        let cases = [
            ("Jan Kożuch", "Jan Kożuch", r"Ko{\.{z}}uch, Jan"),
            ("Testeur, E\u{301}mile", "E\u{301}mile Testeur", r"Testeur, {\'{E}}mile"),
            ("Sam Sample, Jr.", "Sam Sample, Jr.", "Sample, Jr., Sam"),
            ("Sam Sample Jr.", "Sam Sample, Jr.", "Sample, Jr., Sam"),
            ("Sample, Jr., Sam", "Sam Sample, Jr.", "Sample, Jr., Sam"),
            ("Ann van der Test", "Ann van der Test", "van der Test, Ann"),
            ("Cube Search Team", "Cube Search Team", "{Cube Search Team}"),
            ("{Cube Lovers}", "Cube Lovers", "{Cube Lovers}"),
            ("A, B, C", "A, B, C", "{A, B, C}"),
            ("Jr.", "Jr.", "{Jr.}"),
        ];
        for (typed, shown, for_bibtex) in cases {
            let author = Author::new(typed);
            assert_eq!((&author.shown()[..], &author.for_bibtex()[..]), (shown, for_bibtex));
        }
    }
}
