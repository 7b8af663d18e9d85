//! All that decides which lines enter a list, and what a collection or an audit claims.
//!
//! A list takes nothing but a `Checked`, and only this file can make one: from a checker's verdict in this run.

use crate::cannot;
use crate::coq::Coq;
use cubecert_bound::diameter::{self, Assumed, Route};
use cubecert_bound::edges::EDGE_POSITIONS;
use cubecert_bound::receipts::{self, Receipt};
use cubecert_bound::sweep;
use cubecert_check::cube::Cube;
use cubecert_check::format::{self, Set, Word};
use cubecert_check::{Rejection, check, sha256};
use cubecert_verdict::{Failure, print};
use std::collections::BTreeSet;
use std::fs::File;
use std::path::{Path, PathBuf};

pub(crate) const RUST: &str = "cubecert-check";
pub(crate) const COQ: &str = "coq";

/// A receipt whose claim a checker has verified in this run.
pub(crate) struct Checked(Receipt);

impl Checked {
    pub(crate) fn receipt(&self) -> &Receipt {
        &self.0
    }
}

/// Checks a certificate in full. The receipt is made of what was verified, whatever the file's name or job.
pub(crate) fn check_in_rust(path: &Path) -> Result<Checked, Failure> {
    let file = File::open(path).and_then(format::read).map_err(cannot("read", path))?;
    let verified = check(&file)?;
    let Set::Coset(base) = verified.set else {
        return Err(Failure::Rejected("its claim is not about a coset of E_f, so it has no receipt".to_string()));
    };
    Ok(Checked(Receipt { checker: RUST.to_string(), base, max_length: verified.max_length, sha256: verified.sha256 }))
}

/// What `coq/bound.sh` makes of the files, in order. If it stops at one, the last outcome says why.
pub(crate) fn check_in_coq(coq: &Coq, paths: &[PathBuf], on_receipt: &dyn Fn()) -> Vec<Result<Checked, Failure>> {
    let (output, ending) = coq.receipts(paths, on_receipt);
    let mut outcomes = match receipts::parse(&output) {
        Ok(receipts) => Vec::from_iter(receipts.into_iter().map(|receipt| Ok(Checked(receipt)))),
        Err(Rejection(fault)) => return vec![Err(Failure::Error(format!("the output of coq/bound.sh: {fault}")))],
    };
    if let Err(failure) = ending {
        // A failure after the last receipt is put down to the last file.
        outcomes.truncate(paths.len() - 1);
        outcomes.push(Err(failure));
    } else if outcomes.len() != paths.len() {
        let counts = format!("{} receipt(s) for {} file(s)", outcomes.len(), paths.len());
        return vec![Err(Failure::Error(format!("coq/bound.sh reported success, but gave {counts}")))];
    }
    outcomes
}

/// Both receipts of a file that Coq has passed, or neither.
pub(crate) fn also_in_rust(by_coq: Checked, path: &Path) -> Result<Vec<Checked>, Failure> {
    let by_rust = check_in_rust(path)?;
    if by_rust.0.sha256 != by_coq.0.sha256 {
        return Err(Failure::Error(format!("{path:?} changed between its two checks")));
    }
    Ok(vec![by_coq, by_rust])
}

/// Sweeps from a collected list, and prints the verdict. It has an "if" unless the whole list was `checked` in this run.
pub(crate) fn conclude(cube: &Cube, list: &[u8], checked: &[Checked], coq: Option<&Coq>) -> Result<(), Failure> {
    let assumed = Assumed::new(cube, list)?;
    let checked: BTreeSet<&Receipt> = checked.iter().map(Checked::receipt).collect();
    let is_own = receipts::parse(list)?.iter().all(|receipt| checked.contains(receipt));
    if !is_own {
        return match coq {
            Some(coq) => print(&coq.sweep(list)?),
            None => diameter::verify(cube, Route::Sweep, &[], Some(&assumed), &print).map(drop),
        };
    }
    let (bound, program) = match coq {
        Some(coq) => (bound_in(&coq.sweep(list)?, &assumed)?, "by a program that Coq has proved sound"),
        None => (sweep::table::sweep(cube, &assumed.claims, &print)?, "and on no cited result"),
    };
    print(&format!(
        "VERIFIED diameter <= {bound} in the quarter-turn metric; this rests on the {} claim(s) of the receipts with \
         sha256 {}, each checked in this run, and a sweep of all {EDGE_POSITIONS} edge positions, {program}",
        assumed.claims.len(),
        assumed.sha256
    ))
}

/// The bound in a verdict of `coq/bound.sh`, whose condition must be just this list.
fn bound_in(verdict: &str, assumed: &Assumed) -> Result<usize, Failure> {
    let rest = verdict.strip_prefix(&format!("VERIFIED {}diameter <= ", assumed.condition()));
    let bound = rest.and_then(|rest| rest.split_once(' ')?.0.parse().ok());
    bound.ok_or_else(|| Failure::Error("coq/bound.sh gave no verdict for this list".to_string()))
}

/// A list that is audited. Nothing in it is believed.
pub(crate) struct Published {
    receipts: Vec<Receipt>,
    sha256: String,
}

impl Published {
    pub(crate) fn new(list: &[u8]) -> Result<Published, Rejection> {
        Ok(Published { receipts: receipts::parse(list)?, sha256: sha256(list) })
    }

    pub(crate) fn cosets(&self) -> BTreeSet<&Word> {
        self.receipts.iter().map(|receipt| &receipt.base).collect()
    }

    /// This many of the cosets, or all of them, by the system's random numbers.
    pub(crate) fn draw(&self, count: usize) -> Result<BTreeSet<Word>, Failure> {
        let mut lots = Vec::new();
        for base in self.cosets() {
            let lot = getrandom::u64().map_err(|error| Failure::Error(format!("cannot draw a sample: {error}")))?;
            lots.push((lot, base.clone()));
        }
        lots.sort();
        Ok(lots.into_iter().take(count).map(|(_, base)| base).collect())
    }

    /// The report, if every one of the `audited` cosets was remade just as each of its receipts says.
    pub(crate) fn verdict(&self, audited: &BTreeSet<Word>, remade: &[Checked]) -> Result<String, Failure> {
        let mut report = String::new();
        for base in audited {
            let Some(Checked(ours)) = remade.iter().find(|checked| checked.0.base == *base) else {
                return Err(Failure::Error(format!("the generator did not make the coset {base}")));
            };
            self.compare(ours)?;
            let Receipt { max_length, sha256, .. } = ours;
            report += &format!(
                "checked: the coset {base} takes at most {max_length} quarter turns; sha256 {sha256}, as published\n"
            );
        }
        if audited.is_empty() {
            return Err(Failure::Error("nothing was audited".to_string()));
        }
        Ok(format!(
            "{report}VERIFIED {} of the {} cosets in the receipts with sha256 {}; this says nothing certain of the \
             others, and gives no bound",
            audited.len(),
            self.cosets().len(),
            self.sha256
        ))
    }

    /// A list with none is rejected.
    pub(crate) fn receipts_for(&self, base: &Word) -> Result<Vec<&Receipt>, Failure> {
        let theirs: Vec<&Receipt> = self.receipts.iter().filter(|receipt| receipt.base == *base).collect();
        if theirs.is_empty() {
            return Err(Failure::Rejected(format!("the list has no receipt for the coset {base}")));
        }
        Ok(theirs)
    }

    /// Each receipt for the coset must have our hash, and claim no more than ours.
    fn compare(&self, ours: &Receipt) -> Result<(), Failure> {
        let Receipt { base, max_length, sha256, .. } = ours;
        let theirs = self.receipts_for(base)?;
        if let Some(false_one) = theirs.iter().find(|their| their.sha256 == *sha256 && their.max_length < *max_length) {
            return Err(Failure::Rejected(format!(
                "the list is at fault: it gives the coset {base} the length {}, but the certificate with that hash \
                 shows only {max_length}",
                false_one.max_length
            )));
        }
        let unlike = Vec::from_iter(theirs.into_iter().filter(|their| their.sha256 != *sha256));
        if let Some(other) = unlike.iter().find(|their| their.max_length == *max_length) {
            return Err(Failure::Rejected(format!(
                "only the bytes differ: the coset {base} does take at most {max_length} quarter turns, as the list says, \
                 but this generator's certificate has sha256 {sha256}, and not {}; another certificate, from another \
                 version or other options, may prove the same claim",
                other.sha256
            )));
        }
        // Another length and another hash: that receipt is for another certificate, and may well be true.
        match unlike.first() {
            Some(other) => Err(Failure::Error(format!(
                "this bound makes the coset {base} with length {max_length}, and not with {}",
                other.max_length
            ))),
            None => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests;
