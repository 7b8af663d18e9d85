//! A deposit: a folder that states what its certificates prove, and stands alone. Nothing in it depends on the time or
//! the machine.

mod author;
pub(crate) mod checks;
mod citation;
mod escape;
mod figure;
mod latex;
mod names;
mod page;

pub(crate) use author::Author;
pub(crate) use escape::is_unprintable;
pub(crate) use figure::{FIGURE_START, Figure, Lengths};
pub(crate) use names::Names;

use crate::certificate::{Claim, Set};
use crate::lengths::LengthTable;
use checks::{Diameter, Record};
use cubecert_bound::claims::Start;

macro_rules! project_file {
    ($name:literal) => {
        include_str!(concat!(env!("CUBECERT_PROJECT"), "/", $name))
    };
}
use project_file;

/// The checkers that are linked in have the program's own version.
const PROGRAM: &str = concat!("cubecert ", env!("CARGO_PKG_VERSION"));

pub(crate) const PAGE: &str = "index.html";
pub(crate) const GAP_SCRIPT: &str = "check.sh";
pub(crate) const SUMS: &str = "SHA256SUMS";
const VERDICTS: &str = "verdicts.txt";

/// The files that are named after no certificate, whether or not a deposit has them.
const FIXED_NAMES: [&str; 15] = [
    PAGE,
    GAP_SCRIPT,
    SUMS,
    VERDICTS,
    "README.txt",
    "SPEC.md",
    "LICENSE.txt",
    "check.js",
    "diameter.js",
    "page.js",
    "check.g",
    "tables.csv",
    "distances.svg",
    "distances.tex",
    "citation.bib",
];

/// A certificate that has been verified.
pub(crate) struct CheckedCertificate {
    name: String,
    claim: Claim,
    /// None for the cubie-fixing group.
    coset: Option<Start>,
    bytes: usize,
    sha256: String,
    /// In the checker's words.
    statement: String,
    record: Record,
    table: LengthTable,
    /// The facelets of a position in the set.
    member: String,
    /// Only with this is the table one of distances.
    pub(crate) distances: Option<Record>,
}

/// The author's words, which nothing checks.
pub(crate) struct About {
    pub(crate) title: String,
    pub(crate) authors: Vec<Author>,
    pub(crate) year: Option<u16>,
    pub(crate) summary: Vec<String>,
    pub(crate) url: Option<String>,
    pub(crate) doi: Option<String>,
}

pub(crate) struct Deposit {
    pub(crate) about: About,
    pub(crate) entries: Vec<CheckedCertificate>,
    pub(crate) diameter: Diameter,
    /// The files that go along unchecked.
    pub(crate) extras: Vec<String>,
    pub(crate) names: Names,
}

/// Authors edit TeX and BibTeX, arXiv takes none among such files, and hosts delete what begins with a dot.
pub(crate) fn is_hashed(name: &str) -> bool {
    let name = name.to_lowercase();
    !name.starts_with('.') && !name.ends_with(".tex") && !name.ends_with(".bib")
}

impl CheckedCertificate {
    fn stem(&self) -> &str {
        self.name.strip_suffix(".cert").unwrap_or(&self.name)
    }

    /// The set's name for `gap/check.sh`, if that checks it.
    fn gap_group(&self) -> Option<&'static str> {
        if self.claim.set == Set::CubieGroup { Some("cubies") } else { self.is_e_f().then_some("ef") }
    }
}

impl Deposit {
    /// The name and the text of each file, but for those that the author gave, and the hashes.
    pub(crate) fn texts(&self) -> anyhow::Result<Vec<(String, String)>> {
        let mut texts =
            Vec::from_iter(self.entries.iter().map(|entry| (format!("{}.tex", entry.stem()), latex::table(entry))));
        let mut add = |name: &str, text: &str| texts.push((name.to_string(), text.to_string()));
        let (page, readme) = page::with_readme(self)?;
        add(PAGE, &page);
        add("README.txt", &readme);
        add(VERDICTS, &self.verdicts());
        add("citation.bib", &citation::of(self));
        add("SPEC.md", project_file!("SPEC.md"));
        add("LICENSE.txt", project_file!("LICENSE"));
        add("check.js", project_file!("web/check.js"));
        add("diameter.js", project_file!("web/diameter.js"));
        add("page.js", project_file!("web/page.js"));
        add(".gitattributes", "# Converted line ends would change the hashes.\n* -text\n");
        add(".nojekyll", "This has GitHub Pages serve the files as they are.\n");
        if !self.entries.is_empty() {
            add("tables.csv", &self.tables());
        }
        if self.entries.iter().any(|entry| entry.gap_group().is_some()) {
            add("check.g", project_file!("gap/check.g"));
            add(GAP_SCRIPT, project_file!("gap/check.sh"));
        }
        let exact = Vec::from_iter(self.entries.iter().filter(|entry| entry.distances.is_some()));
        if !exact.is_empty() {
            let mut figure = Figure::new(Lengths::Distances, true);
            exact.iter().for_each(|entry| figure.add(&entry.name, &entry.claim.set, &entry.table));
            add("distances.svg", &figure.svg());
            add("distances.tex", &String::from_iter(exact.into_iter().map(latex::figure)));
        }
        Ok(texts)
    }

    fn verdicts(&self) -> String {
        let of_entries =
            self.entries.iter().flat_map(|entry| [Some(&entry.record), entry.distances.as_ref()]).flatten();
        let shown = |record: &Record| format!("\n$ {}\n{}\n", record.command, record.lines.join("\n"));
        let records = String::from_iter(of_entries.chain(self.diameter.records()).map(shown));
        format!(
            "What the checkers of {PROGRAM} printed when this folder was made, each after the command that repeats it.\n{records}"
        )
    }

    fn tables(&self) -> String {
        let mut csv = format!("certificate,measure,{}\n", LengthTable::CSV_HEADER);
        for entry in &self.entries {
            let measure = if entry.distances.is_some() { "distance" } else { "word_length" };
            csv.extend(entry.table.csv().lines().skip(1).map(|row| format!("{},{measure},{row}\n", entry.name)));
        }
        csv
    }
}
