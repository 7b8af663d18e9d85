//! Runs the trusted checkers, and records what they print beside the command that prints it again.

use super::CheckedCertificate;
use crate::certificate::{Certificate, Set};
use crate::edge_group::paper_cube;
use crate::lengths::{LengthTable, grouped};
use crate::model::{Cube, facelets};
use cubecert_bound::claims::Start;
use cubecert_bound::diameter::{self, Assumed, Route};
use cubecert_bound::edges::Edges;
use cubecert_check::format::{self, Word};
use cubecert_support::memory;
use cubecert_support::progress::note;
use cubecert_verdict::{Failure, Print};
use serde::Serialize;
use std::sync::{Mutex, PoisonError};

/// One run of a checker that ended with `VERIFIED`.
#[derive(Serialize)]
pub(crate) struct Record {
    /// It is run in the folder. The names there need no quotes.
    pub(super) command: String,
    pub(super) lines: Vec<String>,
}

impl Record {
    /// Its lines are also the progress.
    fn of<T>(command: String, check: impl FnOnce(Print) -> Result<T, Failure>) -> Result<(Record, T), Failure> {
        note(format_args!("running {command}"));
        let lines = Mutex::new(Vec::new());
        let outcome = check(&|text| {
            note(text);
            lines.lock().unwrap_or_else(PoisonError::into_inner).extend(text.lines().map(String::from));
            Ok(())
        })?;
        Ok((Record { command, lines: lines.into_inner().unwrap_or_else(PoisonError::into_inner) }, outcome))
    }
}

/// A certificate that has been verified, with its claim as the checker of the diameter takes it.
pub(crate) fn certificate(name: String, bytes: Vec<u8>) -> anyhow::Result<(CheckedCertificate, Certificate)> {
    let verified = cubecert_check::check(&bytes).map_err(Failure::from)?;
    let certificate = Certificate::from_bytes(bytes)?;
    let coset = match &verified.set {
        format::Set::Coset(base) => Some(Start::of(&paper_cube(), base, verified.max_length)),
        format::Set::CubieGroup => None,
    };
    let lines = verified.report().lines().map(String::from).collect();
    let entry = CheckedCertificate {
        claim: certificate.claim().clone(),
        coset,
        bytes: certificate.bytes().len(),
        statement: verified.statement(),
        record: Record { command: format!("cubecert-check {name}"), lines },
        sha256: verified.sha256,
        table: LengthTable::of(&certificate),
        member: facelets::format(&member(&certificate.claim().set)),
        distances: None,
        name,
    };
    Ok((entry, certificate))
}

/// A position of the set that looks like most of them.
fn member(set: &Set) -> Cube {
    use crate::model::subgroup::{CubiesFixed, EdgesFixed, Subgroup};
    match set {
        Set::Coset { base } => EdgesFixed::element(&Cube::from_moves(base.moves()), EdgesFixed::ORDER * 5 / 7 + 1000),
        Set::CubieGroup => CubiesFixed::element(&Cube::SOLVED, CubiesFixed::ORDER * 5 / 7),
    }
}

pub(crate) fn distances(name: &str, bytes: &[u8]) -> Result<Record, Failure> {
    Ok(Record::of(format!("cubecert-shortest {name}"), |print| cubecert_shortest::verify_table(bytes, print))?.0)
}

/// A list of receipts in the folder.
pub(crate) struct List {
    name: String,
    assumed: Assumed,
}

impl List {
    pub(crate) fn new(name: String, bytes: &[u8]) -> Result<List, Failure> {
        let assumed = Assumed::new(&paper_cube(), bytes)?;
        if assumed.claims.is_empty() {
            return Err(Failure::Error("it holds no receipt".to_string()));
        }
        Ok(List { name, assumed })
    }

    pub(crate) fn route(&self) -> Route {
        Route::for_claims(&self.assumed.claims)
    }
}

#[derive(Serialize)]
pub(super) struct Bound {
    length: usize,
    record: Record,
}

/// What the deposit says of the diameter.
#[derive(Serialize)]
pub(crate) struct Diameter {
    /// From the certificates alone.
    upper: Option<Bound>,
    /// From them and the receipts.
    conditional: Option<Bound>,
    /// Such as "the 9 claims in receipts.txt are true".
    hypothesis: Option<String>,
    lower: Option<Bound>,
}

impl Diameter {
    /// The quick checks come first.
    pub(crate) fn check(
        entries: &[CheckedCertificate],
        list: Option<&List>,
        word: Option<&Word>,
    ) -> Result<Diameter, Failure> {
        let upper = entries.iter().any(CheckedCertificate::is_e_f).then(|| upper_bound(entries, None)).transpose()?;
        let conditional = list.map(|list| upper_bound(entries, Some(list))).transpose()?;
        let hypothesis = list.map(|List { name, assumed }| match assumed.claims.len() {
            1 => format!("the claim in {name} is true"),
            count => format!("the {} claims in {name} are true", grouped(count)),
        });
        Ok(Diameter { upper, conditional, hypothesis, lower: word.map(lower_bound).transpose()? })
    }

    pub(super) fn records(&self) -> impl Iterator<Item = &Record> {
        [&self.upper, &self.conditional, &self.lower].into_iter().flatten().map(|bound| &bound.record)
    }

    /// The least upper bound, and whether it rests on the receipts.
    pub(super) fn best(&self) -> Option<(usize, bool)> {
        let marked = |bound: &Option<Bound>, is_conditional| Some((bound.as_ref()?.length, is_conditional));
        [marked(&self.upper, false), marked(&self.conditional, true)].into_iter().flatten().min()
    }

    /// Such as "26 ≤ diameter ≤ 30". It must never stand without its `condition`.
    pub(super) fn in_symbols(&self) -> Option<String> {
        match (self.lower.as_ref().map(|bound| bound.length), self.best()) {
            (Some(lower), Some((upper, _))) => Some(format!("{lower} ≤ diameter ≤ {upper}")),
            (None, Some((upper, _))) => Some(format!("diameter ≤ {upper}")),
            (Some(lower), None) => Some(format!("diameter ≥ {lower}")),
            (None, None) => None,
        }
    }

    pub(super) fn condition(&self) -> Option<String> {
        let hypothesis = self.hypothesis.as_ref().filter(|_| matches!(self.best(), Some((_, true))))?;
        Some(format!("where the upper bound holds if {hypothesis}, which no checker tested for this deposit"))
    }
}

impl CheckedCertificate {
    pub(super) fn is_e_f(&self) -> bool {
        self.coset.is_some_and(|claim| claim.edges == Edges::SOLVED)
    }
}

fn upper_bound(entries: &[CheckedCertificate], list: Option<&List>) -> Result<Bound, Failure> {
    let cosets = Vec::from_iter(entries.iter().filter(|entry| entry.coset.is_some()));
    let checked = Vec::from_iter(cosets.iter().filter_map(|entry| entry.coset));
    let assumed = list.map(|list| &list.assumed);
    let route = Route::for_claims(&[&checked[..], assumed.map_or(&[], |assumed| &assumed.claims)].concat());
    let (work, bytes) = route.need();
    memory::require(work, bytes).map_err(Failure::Error)?;

    let mut command = vec!["cubecert-bound"];
    command.extend(list.iter().flat_map(|list| ["--assume", &list.name]));
    command.extend(cosets.iter().map(|entry| &entry.name[..]));
    let (record, length) = Record::of(command.join(" "), |print| {
        cosets.iter().try_for_each(|entry| print(&format!("checked: {}", entry.statement)))?;
        diameter::verify(&paper_cube(), route, &checked, assumed, print)
    })?;
    Ok(Bound { length, record })
}

fn lower_bound(word: &Word) -> Result<Bound, Failure> {
    let spelled = word.to_string();
    let moves = if word.0.is_empty() { &spelled } else { spelled.trim_matches(['(', ')']) };
    let command = format!("cubecert-shortest --word \"{moves}\"");
    let (record, ()) = Record::of(command, |print| cubecert_shortest::verify_word(word, print))?;
    Ok(Bound { length: word.0.len(), record })
}
