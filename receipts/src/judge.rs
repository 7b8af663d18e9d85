//! All that decides which lines enter a list, and what an audit claims.
//!
//! A list takes nothing but a `Checked`, and only this file can make one: from a checker's verdict in this run.

use crate::cannot;
use crate::coq::Coq;
use cubecert_bound::receipts::{self, Base, Receipt};
use cubecert_bound::verdict::Failure;
use cubecert_check::format::{self, Set};
use cubecert_check::{Rejection, check, sha256};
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
    let Set::Coset { base } = verified.set else {
        return Err(Failure::Rejected("its claim is not about a coset of E_f, so it has no receipt".to_string()));
    };
    let names = base.to_string().replace("()", "");
    let base = Base::parse(names.split_whitespace()).map_err(Failure::Error)?;
    Ok(Checked(Receipt { checker: RUST.to_string(), base, max_length: verified.max_length, sha256: verified.sha256 }))
}

/// The receipts that `coq/bound.sh` prints for the files, in order. If it stops at one, the last outcome says why.
pub(crate) fn check_in_coq(coq: &Coq, paths: &[PathBuf], on_receipt: &dyn Fn()) -> Vec<Result<Checked, Failure>> {
    let (output, ending) = coq.receipts(paths, on_receipt);
    match receipts::parse(&output) {
        Ok(receipts) => receipts.into_iter().map(|receipt| Ok(Checked(receipt))).chain(ending.err().map(Err)).collect(),
        Err(Rejection(fault)) => vec![Err(Failure::Error(format!("the output of coq/bound.sh: {fault}")))],
    }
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

    pub(crate) fn cosets(&self) -> BTreeSet<&Base> {
        self.receipts.iter().map(|receipt| &receipt.base).collect()
    }

    /// This many of the cosets, or all of them, by the system's random numbers.
    pub(crate) fn draw(&self, count: usize) -> Result<BTreeSet<Base>, Failure> {
        let mut lots = Vec::new();
        for base in self.cosets() {
            let lot = getrandom::u64().map_err(|error| Failure::Error(format!("cannot draw a sample: {error}")))?;
            lots.push((lot, base.clone()));
        }
        lots.sort();
        Ok(lots.into_iter().take(count).map(|(_, base)| base).collect())
    }

    /// The report, if every one of the `audited` cosets was remade just as each of its receipts says.
    pub(crate) fn verdict(&self, audited: &BTreeSet<Base>, remade: &[Checked]) -> Result<String, Failure> {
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

    /// Each receipt for the coset must have our hash, and claim no more than ours.
    fn compare(&self, ours: &Receipt) -> Result<(), Failure> {
        let Receipt { base, max_length, sha256, .. } = ours;
        let theirs: Vec<&Receipt> = self.receipts.iter().filter(|receipt| receipt.base == *base).collect();
        if theirs.is_empty() {
            return Err(Failure::Rejected(format!("the list has no receipt for the coset {base}")));
        }
        let unlike = theirs.iter().filter(|receipt| receipt.sha256 != *sha256 || receipt.max_length < *max_length);
        let unlike: Vec<_> = unlike.collect();
        if unlike.iter().any(|receipt| receipt.sha256 == *sha256 || receipt.max_length == *max_length) {
            return Err(Failure::Rejected(format!(
                "the coset {base} was remade with length {max_length} and sha256 {sha256}, unlike its receipt"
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
