//! A list of cosets, and the jobs that a bound needs from it.

use crate::certificate::{Claim, MAX_BASE_LENGTH, Set};
use crate::model::Word;
use crate::search::Method;
use crate::text::{self, SyntaxError};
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

/// The word that names `Method::Batched`, between a line's length and its base word.
const BATCHED: &str = "batched";

/// A plan, and the method for each of its cosets.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct List {
    pub plan: Plan,
    pub methods: Vec<Method>,
}

impl List {
    pub fn built_in() -> List {
        List::parse(include_str!("../../data/cosets.txt")).expect("a test reads the built-in list")
    }

    pub fn parse(text: &str) -> Result<List, PlanError> {
        let mut list = List::default();
        for (number, line) in text::content_lines(text) {
            let fields = split_number(line).and_then(|(bound, rest)| Some((bound, split_number(rest)?)));
            let (bound, (max_length, rest)) = fields.ok_or(PlanError::Fields(number))?;
            let (method, moves) = match rest.trim_start().split_once(char::is_whitespace) {
                Some((name, moves)) if name.eq_ignore_ascii_case(BATCHED) => (Method::Batched, moves),
                _ => (Method::Fast, rest),
            };
            let base = text::moves::parse(moves).map_err(|error| {
                let column = error.column + line.chars().count() - moves.chars().count();
                SyntaxError { column, ..error.on_line(number) }
            })?;
            if base.word.len() > MAX_BASE_LENGTH {
                return Err(PlanError::LongBase(number));
            }
            list.plan.cosets.push(Coset { bound, max_length, base: base.word });
            list.methods.push(method);
        }
        Ok(list)
    }

    /// The line that `parse` reads as this coset and method.
    pub fn line(coset: &Coset, method: Method) -> String {
        let Coset { bound, max_length, base } = coset;
        if method == Method::Batched { format!("{bound} {max_length} {BATCHED} {base}") } else { coset.to_string() }
    }

    /// As `Plan::jobs`, each with its method.
    pub fn jobs(&self, bound: u32) -> Result<Vec<(Job, Method)>, PlanError> {
        let methods = std::iter::once(Method::Fast).chain(self.methods.iter().copied());
        Ok(self.plan.jobs(bound)?.into_iter().zip(methods).collect())
    }
}

impl Plan {
    /// The list that `cubecert prove` uses.
    pub fn built_in() -> Plan {
        List::built_in().plan
    }

    /// Reads one coset a line, as [`Coset`] displays it. The name of a method, which a line may have, is not kept.
    pub fn parse(text: &str) -> Result<Plan, PlanError> {
        Ok(List::parse(text)?.plan)
    }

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

fn split_number<T: std::str::FromStr>(text: &str) -> Option<(T, &str)> {
    let (digits, rest) = text.trim_start().split_once(char::is_whitespace)?;
    Some((digits.parse().ok()?, rest))
}
