//! From claims about cosets to a verdict on the diameter.

use crate::claims::Start;
use crate::edges::{EDGE_POSITIONS, Edges};
use crate::sweep::{self, SWEEP_BYTES};
use crate::{edge_bound, receipts};
use cubecert_check::cube::Cube;
use cubecert_check::{Rejection, sha256};
use cubecert_verdict::{Failure, Print};

/// How a bound follows from the claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// Solve the edges, and then the rest. It uses only the claims about E_f.
    EdgeBound,
    /// Sweep the edge positions from all the cosets, and print the table.
    Sweep,
}

impl Route {
    /// The sweep is needed only if some coset is not E_f.
    pub fn for_claims(claims: &[Start]) -> Route {
        if claims.iter().all(|claim| claim.edges == Edges::SOLVED) { Route::EdgeBound } else { Route::Sweep }
    }

    /// What it is called, and the memory that it needs.
    pub fn need(self) -> (&'static str, u64) {
        match self {
            Route::EdgeBound => ("the edge bound", edge_bound::BYTES),
            Route::Sweep => ("the sweep", SWEEP_BYTES),
        }
    }
}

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

/// Takes the claims of certificates that were `checked` in this run, and any that are `assumed`. Prints the verdict,
/// and returns its bound.
pub fn verify(
    cube: &Cube,
    route: Route,
    checked: &[Start],
    assumed: Option<&Assumed>,
    print: Print,
) -> Result<usize, Failure> {
    let claims = [assumed.map_or(&[][..], |assumed| &assumed.claims), checked].concat();
    let bound = match route {
        Route::EdgeBound => edges_then_the_rest(cube, &claims, print)?,
        Route::Sweep => sweep::table::sweep(cube, &claims, print)?,
    };
    print(&verdict(route, bound, checked.len(), assumed))?;
    Ok(bound)
}

/// The paper's argument: a word that solves the edges of a position leaves an element of E_f.
fn edges_then_the_rest(cube: &Cube, claims: &[Start], print: Print) -> Result<usize, Failure> {
    let for_e_f = claims.iter().filter(|claim| claim.edges == Edges::SOLVED);
    let Some(rest) = for_e_f.filter_map(Start::time).min() else {
        return Err(Failure::Rejected("no claim is about E_f".to_string()));
    };
    let edges = edge_bound::verify(cube)?;
    print(&format!("checked: all {EDGE_POSITIONS} edge positions take at most {edges} quarter turns"))?;
    Ok(edges + rest)
}

fn verdict(route: Route, bound: usize, certificates: usize, assumed: Option<&Assumed>) -> String {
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
    match route {
        Route::EdgeBound => basis += "the edge bound checked above",
        Route::Sweep => basis += &format!("a sweep of all {EDGE_POSITIONS} edge positions"),
    }
    format!(
        "VERIFIED {condition}diameter <= {bound} in the quarter-turn metric; this rests on {basis}, and on no cited result"
    )
}

#[cfg(test)]
mod tests;
