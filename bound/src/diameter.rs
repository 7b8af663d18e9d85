//! A whole sweep, with its table and its verdict.

use crate::graph::Graph;
use crate::receipts;
use crate::sweep::{EDGE_POSITIONS, Level, Start, Sweep};
use crate::verdict::{Failure, print};
use cubecert_check::cube::Cube;
use cubecert_check::{Rejection, sha256};
use cubecert_support::progress::note;
use std::io::{self, IsTerminal};

/// What a sweep needs: the blocks, the classes and some slack.
pub const SWEEP_BYTES: u64 = 3_600_000_000;

/// The claims of a list of receipts. They are not checked, so a verdict that rests on them says "if".
pub struct Assumed {
    /// One for each distinct base word and length.
    pub claims: Vec<Start>,
    /// The hash of the list.
    pub sha256: String,
}

impl Assumed {
    /// Reads a list.
    pub fn new(cube: &Cube, list: &[u8]) -> Result<Assumed, Rejection> {
        Ok(Assumed { claims: receipts::claims(cube, list)?, sha256: sha256(list) })
    }

    /// What stands before a bound that rests on these claims.
    pub fn condition(&self) -> String {
        format!("if the {} claim(s) of the receipts with sha256 {} hold, then ", self.claims.len(), self.sha256)
    }
}

/// Sweeps from the claims of certificates that were `checked` in this run, and from any that are `assumed`.
/// Prints the table and the verdict.
pub fn verify(cube: &Cube, checked: &[Start], assumed: Option<&Assumed>) -> Result<(), Failure> {
    let assumed_claims = assumed.map_or(&[][..], |assumed| &assumed.claims);
    let bound = sweep(cube, &[assumed_claims, checked].concat())?;
    print(&verdict(bound, checked.len(), assumed))
}

/// Prints the table, and returns the time at which every edge position is marked.
pub fn sweep(cube: &Cube, starts: &[Start]) -> Result<usize, Failure> {
    let graph = Graph::new(cube)?;
    let mut sweep = Sweep::new(&graph, starts)?;
    print("distance  quarter turns  edge positions")?;
    let mut distance = 0;
    let bound = loop {
        let Level { time, positions } = sweep.step()?;
        print(&format!("{distance:8}  {time:13}  {positions:14}"))?;
        if sweep.is_complete() {
            break time;
        }
        // The rows are the progress, unless they go elsewhere.
        if io::stderr().is_terminal() && !io::stdout().is_terminal() {
            note(format!("{} edge positions left", EDGE_POSITIONS.saturating_sub(sweep.marked())));
        }
        distance += 1;
    };
    if sweep.marked() != EDGE_POSITIONS {
        return Err(Failure::Rejected(format!("the sweep counted {} edge positions", sweep.marked())));
    }
    Ok(bound)
}

fn verdict(bound: usize, certificates: usize, assumed: Option<&Assumed>) -> String {
    let mut condition = String::new();
    let mut basis = String::new();
    if let Some(assumed) = assumed {
        condition = assumed.condition();
        basis += "those claims, not checked here, and ";
    }
    match certificates {
        0 => {}
        1 => basis += "the certificate checked above and ",
        _ => basis += &format!("the {certificates} certificates checked above and "),
    }
    format!(
        "VERIFIED {condition}diameter <= {bound} in the quarter-turn metric; this rests on {basis}\
         a sweep of all {EDGE_POSITIONS} edge positions, and on no cited result"
    )
}

#[cfg(test)]
mod tests;
