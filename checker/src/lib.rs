//! The trusted checker: do these words, with their symmetric images and inverses, cover this set?
//!
//! A file supplies a claim and words. Moves, symmetries and set sizes come from this crate.
//! Reading order: `perm`, `cube`, `format`, `index`, `coverage`. SPEC.md has the argument.

mod coverage;
pub mod cube;
pub mod format;
pub mod index;
pub mod perm;

use cube::{Cube, PAPER};
use format::{Certificate, Set};
use sha2::{Digest, Sha256};

/// Why a file proves nothing.
#[derive(Debug, PartialEq)]
pub struct Rejection(pub String);

/// Rejects with the formatted reason unless the condition holds.
#[macro_export]
macro_rules! require {
    ($condition:expr, $($reason:tt)+) => {
        if !$condition {
            return Err($crate::Rejection(format!($($reason)+)));
        }
    };
}

/// A claim that has been checked in full.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verified {
    /// The set covered.
    pub set: Set,
    /// No element takes more quarter turns.
    pub max_length: u8,
    /// The size of the set.
    pub elements: usize,
    /// The number of words in the file.
    pub word_count: u64,
    /// Pairs (n, c): at least c elements of the set take at most n quarter turns.
    pub covered_within: Vec<(usize, usize)>,
    /// The hash of the file.
    pub sha256: String,
}

/// Checks the premises, the form and the coverage.
pub fn check(file: &[u8]) -> Result<Verified, Rejection> {
    let cube = Cube::new(&PAPER)?;
    let certificate = Certificate::parse(file)?;
    let covered_within = coverage::count_covered(&cube, &certificate)?;
    let Certificate { set, max_length, word_count, sha256, .. } = certificate;
    let elements = index::Index::new(&cube, &set).size();
    Ok(Verified { set, max_length, elements, word_count, covered_within, sha256 })
}

/// The hash to publish, as `sha256sum` prints it.
pub fn sha256(file: &[u8]) -> String {
    format!("{:x}", Sha256::digest(file))
}

impl Verified {
    /// What was proved, with the counts and the hash.
    pub fn statement(&self) -> String {
        let Verified { elements, max_length, word_count, sha256, .. } = self;
        let set = match &self.set {
            Set::Coset(base) if base.0.is_empty() => "E_f (edges solved)".to_string(),
            Set::Coset(base) => format!("the coset {base} E_f"),
            Set::CubieGroup => "the cubie-fixing group".to_string(),
        };
        format!(
            "all {elements} elements of {set} take at most {max_length} quarter turns; {word_count} words; sha256 {sha256}"
        )
    }

    /// The counts by length, and then the verdict.
    pub fn report(&self) -> String {
        let mut report = String::new();
        for (length, covered) in &self.covered_within {
            report += &format!("covered within {length:2} quarter turns: {covered:8}\n");
        }
        report += "These counts are lower bounds: whether words are shortest is for cubecert-shortest to check.\n";
        report += &format!("VERIFIED {}", self.statement());
        if matches!(&self.set, Set::Coset(base) if base.0.is_empty()) {
            let diameter = u32::from(self.max_length) + 18;
            report += &format!("; diameter <= {diameter} also needs the edge bound of 18, which cubecert-bound checks");
        }
        report
    }
}
