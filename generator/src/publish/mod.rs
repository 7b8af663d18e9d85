//! What a published folder says of its certificates. Nothing here depends on the time or the machine.

mod escape;
mod figure;
mod latex;
mod page;

pub(crate) use escape::is_unprintable;
pub(crate) use figure::{FIGURE_START, Figure};

use crate::certificate::{Claim, Set};
use crate::lengths::LengthTable;

macro_rules! project_file {
    ($name:literal) => {
        include_str!(concat!(env!("CUBECERT_PROJECT"), "/", $name))
    };
}
use project_file;

/// The checker that is linked in has the program's own version.
const CHECKER: &str = concat!("cubecert-check ", env!("CARGO_PKG_VERSION"));

const FIGURE: &str = "lengths.svg";
const CITATION: &str = "citation.bib";
pub(crate) const GAP_SCRIPT: &str = "check.sh";
pub(crate) const SUMS: &str = "SHA256SUMS";

/// A certificate that has been verified.
pub(crate) struct Entry {
    pub(crate) name: String,
    pub(crate) claim: Claim,
    pub(crate) bytes: usize,
    pub(crate) sha256: String,
    /// All that the checker prints.
    pub(crate) report: String,
    pub(crate) table: LengthTable,
}

/// A file that goes along unchecked.
pub(crate) struct Extra {
    pub(crate) name: String,
    pub(crate) sha256: String,
}

pub(crate) struct Publication {
    pub(crate) title: String,
    pub(crate) authors: Vec<String>,
    pub(crate) year: Option<u16>,
    pub(crate) entries: Vec<Entry>,
    pub(crate) extras: Vec<Extra>,
}

/// The files that are made from a certificate are named after it.
struct Names {
    verdict: String,
    csv: String,
    latex: String,
    gap: String,
}

impl Names {
    fn of(certificate: &str) -> Names {
        let stem = certificate.strip_suffix(".cert").filter(|stem| !stem.is_empty()).unwrap_or(certificate);
        let [verdict, csv, latex, gap] =
            ["verdict.txt", "csv", "tex", "words.g"].map(|ending| format!("{stem}.{ending}"));
        Names { verdict, csv, latex, gap }
    }
}

/// Every name that a folder with these certificates may need, beside their own.
pub(crate) fn reserved_names(certificates: &[String]) -> Vec<String> {
    let of_each = certificates.iter().map(|name| Names::of(name));
    let fixed = ["index.html", "check.js", "page.js", "check.g", GAP_SCRIPT, FIGURE, CITATION, SUMS].map(String::from);
    of_each.flat_map(|Names { verdict, csv, latex, gap }| [verdict, csv, latex, gap]).chain(fixed).collect()
}

impl Entry {
    /// The set's name for `gap/check.sh`, if that checks it.
    fn gap_group(&self) -> Option<&'static str> {
        match &self.claim.set {
            Set::CubieGroup => Some("cubies"),
            Set::Coset { base } => base.is_empty().then_some("ef"),
        }
    }

    /// The name of its list for GAP, if it gets one.
    pub(crate) fn gap_list(&self) -> Option<String> {
        self.gap_group().map(|_| Names::of(&self.name).gap)
    }
}

impl Publication {
    /// The name and the text of each file, but for those that are copied, the lists for GAP and the hashes.
    pub(crate) fn texts(&self) -> Vec<(String, String)> {
        let (mut texts, mut figure) = (Vec::new(), Figure::default());
        for entry in &self.entries {
            let names = Names::of(&entry.name);
            texts.push((names.verdict, format!("{CHECKER}\n{}\n", entry.report)));
            texts.push((names.csv, entry.table.csv()));
            texts.push((names.latex, latex::table(entry)));
            figure.add(&entry.name, &entry.claim.set, &entry.table);
        }
        let mut add = |name: &str, text: &str| texts.push((name.to_string(), text.to_string()));
        add(FIGURE, &figure.svg());
        add(CITATION, &latex::citation(self));
        add("index.html", &page::of(self));
        add("check.js", project_file!("web/check.js"));
        add("page.js", project_file!("web/page.js"));
        if self.entries.iter().any(|entry| entry.gap_group().is_some()) {
            add("check.g", project_file!("gap/check.g"));
            add(GAP_SCRIPT, project_file!("gap/check.sh"));
        }
        texts
    }
}
