//! A list of cosets as text: on each line a bound, a length, perhaps a method, and a base word.

use super::plan::{Coset, Job, Plan, PlanError};
use crate::certificate::MAX_BASE_LENGTH;
use crate::search::Method;
use crate::text::{self, SyntaxError};
use std::fmt;

/// The word that names `Method::Batched`.
const BATCHED: &str = "batched";

/// A coset, and the method by which its words are found.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub coset: Coset,
    pub method: Method,
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Coset { bound, max_length, base } = &self.coset;
        match self.method {
            Method::Batched => write!(f, "{bound} {max_length} {BATCHED} {base}"),
            _ => self.coset.fmt(f),
        }
    }
}

#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CosetList {
    pub lines: Vec<Line>,
}

impl CosetList {
    pub fn built_in() -> CosetList {
        CosetList::parse(include_str!("../../data/cosets.txt")).expect("a test reads the built-in list")
    }

    pub fn parse(text: &str) -> Result<CosetList, PlanError> {
        let mut list = CosetList::default();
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
            list.lines.push(Line { coset: Coset { bound, max_length, base: base.word }, method });
        }
        Ok(list)
    }

    pub fn plan(&self) -> Plan {
        Plan { cosets: self.lines.iter().map(|line| line.coset.clone()).collect() }
    }

    /// As `Plan::jobs`, each with its method.
    pub fn jobs(&self, bound: u32) -> Result<Vec<(Job, Method)>, PlanError> {
        let methods = std::iter::once(Method::Fast).chain(self.lines.iter().map(|line| line.method));
        Ok(self.plan().jobs(bound)?.into_iter().zip(methods).collect())
    }

    /// The number of cosets that this bound needs; all, if the list does not reach it.
    pub(super) fn count_for(&self, bound: u32) -> usize {
        self.jobs(bound).map_or(self.lines.len(), |jobs| jobs.len() - 1)
    }
}

impl Plan {
    /// The list that `cubecert prove` uses.
    pub fn built_in() -> Plan {
        CosetList::built_in().plan()
    }

    /// Reads one coset a line, as [`Coset`] displays it. The name of a method, which a line may have, is not kept.
    pub fn parse(text: &str) -> Result<Plan, PlanError> {
        Ok(CosetList::parse(text)?.plan())
    }
}

fn split_number<T: std::str::FromStr>(text: &str) -> Option<(T, &str)> {
    let (digits, rest) = text.trim_start().split_once(char::is_whitespace)?;
    Some((digits.parse().ok()?, rest))
}
