//! A coset whose certificate is written as its words are found, since they are too many to hold.

use super::coverage::{Coverage, Found, Pool};
use super::orientation::Orientation;
use super::report::Incomplete;
use crate::certificate::{Claim, Writer};
use crate::model::kernel::Kernel;
use crate::model::subgroup::EdgesFixed;
use crate::model::{Cube, ShortWord};
use std::io;

/// Why a certificate was left unfinished.
#[derive(Debug, thiserror::Error)]
pub(crate) enum SearchFailure {
    /// Some classes got no word.
    #[error(transparent)]
    Incomplete(#[from] Incomplete),
    /// The destination refused the bytes.
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// Where a certificate goes.
pub(crate) trait Destination: Send {
    fn append(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Called once, as soon as the last byte is written or the search has failed. It gets the hash to publish.
    fn close(&mut self, outcome: Result<String, SearchFailure>);
}

pub(crate) struct Stream<'a, K> {
    pub(crate) coverage: Coverage<EdgesFixed, K>,
    pub(crate) max_length: u8,
    output: Output<'a>,
}

struct Output<'a> {
    orientation: Orientation,
    /// None once the destination is closed.
    writer: Option<Writer>,
    destination: &'a mut dyn Destination,
}

impl Output<'_> {
    fn write(&mut self, words: &mut Vec<ShortWord>) {
        self.orientation.turn_back(words);
        if let Some(Err(error)) =
            self.writer.as_mut().map(|writer| writer.push(words, &mut |bytes| self.destination.append(bytes)))
        {
            self.close(Err(error.into()));
        }
        words.clear();
    }

    fn close(&mut self, outcome: Result<(), SearchFailure>) {
        if let Some(writer) = self.writer.take() {
            let outcome = outcome.and_then(|()| Ok(writer.finish(&mut |bytes| self.destination.append(bytes))?));
            self.destination.close(outcome);
        }
    }
}

impl<'a, K: Kernel> Stream<'a, K> {
    /// `base` is the position of the claim's base word.
    pub(crate) fn new(claim: &Claim, base: &Cube, destination: &'a mut dyn Destination) -> Self {
        let orientation = Orientation::best(base);
        let coverage = Coverage::new(orientation.base);
        // Each class gets one word.
        let writer = Some(Writer::new(claim, coverage.remainder().classes));
        Stream { coverage, max_length: claim.max_length, output: Output { orientation, writer, destination } }
    }

    pub(crate) fn is_open(&self) -> bool {
        self.output.writer.is_some()
    }

    /// As `Coverage::merge`.
    pub(crate) fn merge<S>(&mut self, found: Found<EdgesFixed>, pool: &Pool<S, EdgesFixed>) {
        self.coverage.merge(found, pool);
        self.output.write(self.coverage.words_mut());
        if self.coverage.is_complete() {
            self.output.close(Ok(()));
        }
    }

    /// Writes whatever else the coverage holds, after a search that was exhaustive. Says whether that covers the coset.
    pub(crate) fn finish(mut self) -> bool {
        let outcome = self.coverage.finish(self.max_length, true);
        let outcome = outcome.map_err(|incomplete| self.output.orientation.turn_back_examples(incomplete).into());
        let outcome = outcome.map(|mut words| self.output.write(&mut words));
        let is_covered = outcome.is_ok();
        self.output.close(outcome);
        is_covered
    }
}
