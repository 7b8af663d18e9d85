//! Pieces grouped by a small number, each group in one contiguous run.

use super::words::Piece;
use rayon::prelude::*;
use std::ops::Range;

pub(crate) struct Runs<T = Piece> {
    starts: Vec<u32>,
    pub(crate) pieces: Vec<T>,
}

impl<T: Copy + Default + Sync> Runs<T> {
    /// A counting sort: the pieces of a run keep their order.
    pub(crate) fn new(pieces: &[T], run_count: usize, run_of: impl Fn(T) -> usize + Sync) -> Runs<T> {
        let runs: Vec<u32> = pieces.par_iter().map(|&piece| run_of(piece) as u32).collect();
        let mut starts = vec![0u32; run_count + 1];
        for &run in &runs {
            starts[run as usize] += 1;
        }
        for run in 0..run_count {
            starts[run + 1] += starts[run];
        }
        let mut sorted = vec![T::default(); pieces.len()];
        for (&run, &piece) in runs.iter().zip(pieces).rev() {
            starts[run as usize] -= 1;
            sorted[starts[run as usize] as usize] = piece;
        }
        Runs { starts, pieces: sorted }
    }

    /// The places of several runs in a row.
    #[inline(always)]
    pub(crate) fn span(&self, runs: Range<usize>) -> Range<usize> {
        self.starts[runs.start] as usize..self.starts[runs.end] as usize
    }

    #[inline(always)]
    pub(crate) fn range(&self, run: usize) -> Range<usize> {
        self.span(run..run + 1)
    }
}
