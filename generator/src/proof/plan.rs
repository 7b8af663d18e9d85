//! A list of cosets, and the jobs that a bound needs from it.

use crate::certificate::{Claim, MAX_BASE_LENGTH, Set};
use crate::model::Word;
use crate::text::SyntaxError;
use std::fmt;

/// What E_f gives alone.
pub const E_F_BOUND: u32 = 40;

/// A line of the list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coset {
    /// The bound that E_f, this coset and those before it are expected to give.
    /// Only `cubecert-bound` says what they do give.
    pub bound: u32,
    /// The length claimed.
    pub max_length: u8,
    /// A word with the coset's edges.
    pub base: Word,
}

impl fmt::Display for Coset {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {} {}", self.bound, self.max_length, self.base)
    }
}

/// One certificate to make.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Job {
    /// 0 is E_f.
    pub number: usize,
    /// What its certificate must show.
    pub claim: Claim,
}

impl Job {
    /// Its name in a proof directory.
    pub fn file_name(&self) -> String {
        if self.number == 0 { "ef.cert".to_string() } else { format!("coset-{:02}.cert", self.number) }
    }
}

/// Why a list cannot be read, or does not serve.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlanError {
    /// A base word cannot be read.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// This line lacks its numbers.
    #[error("line {0}: expected a bound, a length of at most 255 and a base word, as in `37 22 U D'`")]
    Fields(usize),
    /// This line's base word is too long for the format.
    #[error("line {0}: the base word has more than {MAX_BASE_LENGTH} quarter turns")]
    LongBase(usize),
    /// No part of the list gives the bound.
    #[error("the list of cosets reaches the bound {best}, not {wanted}")]
    OutOfReach {
        /// The bound asked for.
        wanted: u32,
        /// The least that the list gives.
        best: u32,
    },
}

/// Cosets, in the order in which they lower the bound.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan {
    /// The lines of the list.
    pub cosets: Vec<Coset>,
}

impl Plan {
    /// Job 0 is E_f; the rest are the fewest leading cosets that reach `bound`.
    pub fn jobs(&self, bound: u32) -> Result<Vec<Job>, PlanError> {
        let bounds = std::iter::once(E_F_BOUND).chain(self.cosets.iter().map(|coset| coset.bound));
        let best = bounds.clone().fold(E_F_BOUND, u32::min);
        let count = bounds.clone().position(|reached| reached <= bound);
        let cosets = &self.cosets[..count.ok_or(PlanError::OutOfReach { wanted: bound, best })?];
        let claims = cosets
            .iter()
            .map(|coset| Claim { set: Set::Coset { base: coset.base.clone() }, max_length: coset.max_length });
        Ok(std::iter::once(Claim::e_f())
            .chain(claims)
            .enumerate()
            .map(|(number, claim)| Job { number, claim })
            .collect())
    }
}
