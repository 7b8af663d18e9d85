//! The trusted checker: do these words, with their symmetric images and inverses, cover this set?
//!
//! A file supplies a claim and words. Moves, symmetries and set sizes come from this crate.
//!
//! The argument is in `perm`, `cube`, `premises`, `format`, `index` and `coverage`, in the order of SPEC.md. Two files
//! are no part of it: `messages` only words a verdict, and `fast` has quicker forms of plain code, which tests hold
//! against that code.

mod coverage;
pub mod cube;
pub mod fast;
pub mod format;
pub mod index;
mod messages;
pub mod perm;
mod premises;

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
    let covered_within = coverage::check(&cube, &certificate)?;
    let Certificate { set, max_length, word_count, sha256, .. } = certificate;
    let elements = index::Index::new(&cube, &set).size();
    Ok(Verified { set, max_length, elements, word_count, covered_within, sha256 })
}

/// The hash to publish, as `sha256sum` prints it.
pub fn sha256(file: &[u8]) -> String {
    format!("{:x}", Sha256::digest(file))
}
