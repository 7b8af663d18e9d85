//! The searches that find one word for each class of a set. docs/search.md tells how they work.
//!
//! `strategy` chooses among the methods `seeded`, `joined`, `solved` and `probed`, which know only of `shared` here.

mod joined;
mod probed;
mod seeded;
mod shared;
mod solved;
mod strategy;

pub(crate) use shared::report::{Incomplete, Observer, Remainder};
pub(crate) use shared::stream::{Destination, SearchFailure};
pub(crate) use strategy::Method;

use crate::certificate::{Certificate, Claim, Set, Writer};
use crate::model::kernel::with_kernel;
use crate::model::subgroup::{EdgesFixed, stabiliser};
use crate::solve::optimal::OptimalSolver;
use probed::stage::{ALONE, BATCHED};
use shared::report::Reporter;
use std::io::{self, Write};
use strategy::{Route, cover_streamed, cover_whole};

/// Finds words for `claim`. The bytes depend on the claim and the method alone:
/// not on `portable`, which rules out vector instructions, nor on rayon's threads.
///
/// # Panics
/// Before the search, if the claim's base word is too long for the format.
pub(crate) fn generate(
    claim: &Claim,
    method: Method,
    portable: bool,
    observer: &mut dyn Observer,
) -> Result<Certificate, Incomplete> {
    let mut memory = InMemory::default();
    generate_into(&mut [(claim, &mut memory)], method, portable, observer);
    memory.incomplete.map_or_else(|| Ok(Certificate::written(claim.clone(), memory.bytes)), Err)
}

/// As `generate` for each claim, and with the same bytes. The claims for which `shares_tables` holds are covered
/// together, each as soon as it can be; one that fails does not stop the others.
pub(crate) fn generate_into(
    claims: &mut [(&Claim, &mut dyn Destination)],
    method: Method,
    portable: bool,
    observer: &mut dyn Observer,
) {
    claims.iter().for_each(|(claim, _)| claim.set.check_base().expect("no certificate can hold this claim"));
    let mut batch = Vec::new();
    for (claim, destination) in claims {
        let reporter = &mut Reporter::new(observer);
        match Route::of(claim, method) {
            Route::Batch(base) => batch.push((base, *claim, &mut **destination)),
            Route::Probes(base) => {
                with_kernel!(portable, K => cover_streamed::<K>(&ALONE, vec![(base, claim, *destination)], reporter));
            }
            route => {
                let words = with_kernel!(portable, K => cover_whole::<K>(route, claim.max_length, method, reporter));
                let outcome = words.map_err(SearchFailure::from).and_then(|words| {
                    let mut writer = Writer::new(claim, words.len());
                    writer.push(&words, &mut |bytes| destination.append(bytes))?;
                    Ok(writer.finish(&mut |bytes| destination.append(bytes))?)
                });
                destination.close(outcome);
            }
        }
    }
    if !batch.is_empty() {
        with_kernel!(portable, K => cover_streamed::<K>(&BATCHED, batch, &mut Reporter::new(observer)));
    }
}

/// Does this claim gain from being covered together with others?
pub(crate) fn shares_tables(claim: &Claim, method: Method) -> bool {
    matches!(Route::of(claim, method), Route::Batch(..))
}

/// About the most bytes that `generate_into` holds for this claim, or for a batch of `count` like it.
pub(crate) fn memory_needed(claim: &Claim, method: Method, count: usize, threads: usize) -> u64 {
    let (threads, count) = (threads as u64, count as u64);
    let megabytes = match Route::of(claim, method) {
        Route::Batch(..) => 2150 + 30 * count + 35 * count.min(8 * threads) + 40 * threads,
        Route::Probes(..) => 1500 + 40 * threads,
        // Each class has a word of sixteen bytes, in a list that grows by doubling.
        Route::Joins(base) => 300 + 1400 / stabiliser::<EdgesFixed>(&base).len() as u64 + 40 * threads,
        Route::Cubies => 500 + 40 * threads,
        Route::Seeds => 550 + 12 * threads,
    };
    let is_solved =
        method == Method::Optimal && claim.set != Set::CubieGroup && usize::from(claim.max_length) >= solved::SHORTEST;
    1_000_000 * megabytes + if is_solved { OptimalSolver::memory_needed(solved::SHORTEST, threads as usize) } else { 0 }
}

#[derive(Default)]
struct InMemory {
    bytes: Vec<u8>,
    incomplete: Option<Incomplete>,
}

impl Destination for InMemory {
    fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.bytes.write_all(bytes)
    }

    fn close(&mut self, outcome: Result<String, SearchFailure>) {
        // Writing to memory cannot fail.
        if let Err(SearchFailure::Incomplete(incomplete)) = outcome {
            self.incomplete = Some(incomplete);
        }
    }
}
