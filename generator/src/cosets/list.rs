//! A list of cosets, and the jobs that a bound needs from it. A line has a bound, a length, perhaps a method, and a
//! base word.

use crate::certificate::{Claim, MAX_BASE_LENGTH, Set};
use crate::model::Word;
use crate::search::Method;
use crate::text::{self, SyntaxError};
use std::{fmt, iter};

/// What E_f gives alone.
pub(crate) const E_F_BOUND: u32 = 40;

/// How `cubecert choose` begins a list.
pub(crate) const CHOSEN_HEADER: &str =
    "# Chosen by `cubecert choose`. Columns: the bound from E_f and the cosets so far, the
# length claimed for the coset, and its base word.";

/// The word that names `Method::Batched`.
const BATCHED: &str = "batched";

/// A line of the list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Coset {
    /// The bound that E_f, this coset and those before it are expected to give. Only a sweep says what they do give.
    pub(crate) bound: u32,
    pub(crate) max_length: u8,
    pub(crate) method: Method,
    pub(crate) base: Word,
}

/// The brackets show that a line is whole.
impl fmt::Display for Coset {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Coset { bound, max_length, method, base } = self;
        match method {
            Method::Batched => write!(f, "{bound} {max_length} {BATCHED} ({base})"),
            _ => write!(f, "{bound} {max_length} ({base})"),
        }
    }
}

/// One certificate to make.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Job {
    /// 0 is E_f.
    pub(crate) number: usize,
    pub(crate) claim: Claim,
    pub(crate) method: Method,
}

impl Job {
    /// Its name in a proof directory. `cubecert-receipts` deletes only files with such names.
    pub(crate) fn file_name(&self) -> String {
        if self.number == 0 { "ef.cert".to_string() } else { format!("coset-{:02}.cert", self.number) }
    }
}

/// Why a list cannot be read, or does not serve.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ListError {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error("line {0}: expected a bound, a length of at most 255 and a base word, as in `37 22 U D'`")]
    Fields(usize),
    #[error("line {0}: the base word has more than {MAX_BASE_LENGTH} quarter turns")]
    LongBase(usize),
    #[error("line {0} seems cut short, as by a kill: delete it, or if it is whole, put a line end after it")]
    Torn(usize),
    #[error("the list of cosets reaches the bound {best}, not {wanted}; `cubecert choose` continues a list")]
    OutOfReach { wanted: u32, best: u32 },
}

/// Cosets, in the order in which they lower the bound.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct CosetList {
    pub(crate) cosets: Vec<Coset>,
}

impl CosetList {
    pub(crate) fn built_in() -> CosetList {
        CosetList::parse(include_str!("../../data/cosets.txt")).expect("a test reads the built-in list")
    }

    pub(crate) fn parse(text: &str) -> Result<CosetList, ListError> {
        let mut list = CosetList::default();
        for (number, line) in text::content_lines(text) {
            if is_torn(text, line) {
                return Err(ListError::Torn(number));
            }
            let fields = split_number(line).and_then(|(bound, rest)| Some((bound, split_number(rest)?)));
            let (bound, (max_length, rest)) = fields.ok_or(ListError::Fields(number))?;
            let (method, moves) = match rest.trim_start().split_once(char::is_whitespace) {
                Some((name, moves)) if name.eq_ignore_ascii_case(BATCHED) => (Method::Batched, moves),
                _ => (Method::Fast, rest),
            };
            let base = text::moves::parse_stored(moves).map_err(|error| {
                let column = error.column + line.chars().count() - moves.chars().count();
                SyntaxError { column, ..error.on_line(number) }
            })?;
            if base.word.len() > MAX_BASE_LENGTH {
                return Err(ListError::LongBase(number));
            }
            list.cosets.push(Coset { bound, max_length, method, base: base.word });
        }
        Ok(list)
    }

    /// The least bound that E_f and this many of the cosets are expected to give.
    pub(crate) fn bound_from(&self, count: usize) -> u32 {
        self.cosets[..count].iter().map(|coset| coset.bound).fold(E_F_BOUND, u32::min)
    }

    /// The fewest leading cosets that reach `bound`; all, if the list does not reach it.
    pub(crate) fn count_for(&self, bound: u32) -> usize {
        let mut bounds = iter::once(E_F_BOUND).chain(self.cosets.iter().map(|coset| coset.bound));
        bounds.position(|reached| reached <= bound).unwrap_or(self.cosets.len())
    }

    /// Job 0 is E_f; the rest are the fewest leading cosets that reach `bound`.
    pub(crate) fn jobs(&self, bound: u32) -> Result<Vec<Job>, ListError> {
        let count = self.count_for(bound);
        if self.bound_from(count) > bound {
            return Err(ListError::OutOfReach { wanted: bound, best: self.bound_from(count) });
        }
        let job = |(number, coset): (usize, &Coset)| {
            let claim = Claim { set: Set::Coset { base: coset.base.clone() }, max_length: coset.max_length };
            Job { number, claim, method: coset.method }
        };
        let e_f = Job { number: 0, claim: Claim::e_f(), method: Method::Fast };
        Ok(iter::once(e_f).chain((1..).zip(&self.cosets[..count]).map(job)).collect())
    }
}

/// `choose` ends every line. A list that was typed may well lack its last line end, and a closing bracket makes up for one.
fn is_torn(text: &str, line: &str) -> bool {
    let is_last_and_open = line.as_bytes().as_ptr_range().end == text.as_bytes().as_ptr_range().end;
    is_last_and_open && !line.contains([')', '#']) && text.lines().next() == CHOSEN_HEADER.lines().next()
}

fn split_number<T: std::str::FromStr>(text: &str) -> Option<(T, &str)> {
    let (digits, rest) = text.trim_start().split_once(char::is_whitespace)?;
    Some((digits.parse().ok()?, rest))
}

#[cfg(test)]
mod tests;
