//! The searches that find one word for each class of a set. docs/search.md tells how they work.
//!
//! `strategy` chooses the method; `seeded`, `joined` and `probed` are one each. The rest are their parts.

pub(crate) mod bits;
mod coverage;
mod filter;
pub(crate) mod join;
mod joined;
mod landing;
mod partners;
mod probed;
mod products;
mod runs;
mod seeded;
mod seeds;
mod sieve;
mod strategy;
mod words;

pub use coverage::Remainder;
pub(crate) use coverage::stabiliser;

use crate::certificate::{Certificate, Claim, WordList};
use crate::model::{Cube, facelets, kernel};
use std::fmt;

/// Which words a search looks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Any word within the bound, as quickly as possible.
    #[default]
    Fast,
    /// The paper's 9,844 seeds in its order, and nothing else. For any claim but E_f in 22 or more,
    /// which is all that they serve, this is `Fast`.
    PaperSeeds,
    /// A shortest word for every class.
    Optimal,
}

/// Hears how a search is going.
pub trait Observer {
    /// A phase of at most `steps` steps begins.
    fn phase(&mut self, _name: &str, _steps: usize) {}
    /// A step is done: a seed of the paper's search, or else a batch of them.
    fn step(&mut self, _is_seed: bool, _remainder: Remainder) {}
}

impl Observer for () {}

/// The search ended with classes that have no word.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub struct Incomplete {
    /// The length claimed.
    pub max_length: u8,
    /// What is left.
    pub remainder: Remainder,
    /// One element from each of the first few such classes.
    pub examples: Vec<Cube>,
    /// Whether every word within the bound was tried.
    pub exhaustive: bool,
}

impl fmt::Display for Incomplete {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Incomplete { max_length, remainder: Remainder { positions, classes, .. }, .. } = self;
        write!(f, "incomplete: {positions} positions in {classes} classes ")?;
        if self.exhaustive {
            write!(f, "need more than {max_length} quarter turns, as an exhaustive search shows")?;
        } else {
            write!(f, "got no word of at most {max_length} quarter turns")?;
        }
        write!(f, "\none position from each of {} of these classes, as facelets:", self.examples.len())?;
        self.examples.iter().try_for_each(|cube| write!(f, "\n{}", facelets::format(cube)))
    }
}

/// About the most bytes that `generate` holds at once.
#[doc(hidden)]
pub fn memory_needed(_claim: &Claim, _method: Method) -> u64 {
    500_000_000
}

/// Finds words for `claim`. The bytes depend on the claim and the method alone:
/// not on `portable`, which rules out vector instructions, nor on rayon's threads.
///
/// # Panics
/// Before the search, if the claim's base word is too long for the format.
pub fn generate(
    claim: &Claim,
    method: Method,
    portable: bool,
    observer: &mut dyn Observer,
) -> Result<Certificate, Incomplete> {
    claim.set.check_base().expect("no certificate can hold this claim");
    let words = kernel::dispatch(portable, strategy::Search { claim, method, portable, observer })?;
    Ok(WordList::of_short(&words).into_certificate(claim.clone()))
}
