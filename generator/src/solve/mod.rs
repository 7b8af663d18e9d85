//! The theorem applied to one cube: the edges by a shortest word, then a word of the certificate.

mod lookup;
pub(crate) mod optimal;

use crate::certificate::{Certificate, Set};
use crate::lengths::image_in_set;
use crate::meet_in_middle::join::{Join, Pairing, Scratch};
use crate::meet_in_middle::tables::Tables;
use crate::model::kernel::{Kernel, Portable, with_kernel};
use crate::model::subgroup::{CubiesFixed, EdgesFixed, Subgroup};
use crate::model::{Cube, Word};
use rayon::prelude::*;

/// The published certificate for E_f.
pub(crate) const BUILT_IN_CERTIFICATE: &[u8] = include_bytes!(concat!(env!("CUBECERT_PROJECT"), "/certs/ef.cert"));

const MAX_EDGE_LENGTH: usize = 18;

/// The two phases of the proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Solution {
    /// A shortest word that solves the edges. Only a certificate for E_f has this phase.
    pub(crate) edges: Option<Word>,
    /// An image of a word of the certificate, which solves the rest.
    pub(crate) rest: Word,
}

impl Solution {
    /// One after the other.
    pub(crate) fn word(&self) -> Word {
        self.edges.iter().flat_map(Word::moves).chain(self.rest.moves()).collect()
    }
}

/// Why a cube was not solved.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum SolveError {
    /// The certificate is for this set, which is not E_f.
    #[error("no image of this cube is in {0}, which the certificate is for")]
    Outside(Set),
    /// The certificate is false.
    #[error("the certificate has no word for this cube's class: it is incomplete")]
    MissingClass,
    /// The position is not one that moves can make.
    #[error("no word solves this cube")]
    Unsolved,
    #[error("{0}")]
    Memory(String),
}

/// Finds shortest words in the edge group.
pub(crate) struct EdgeSolver(Box<WordFor>);

/// A closure, so that the choice of kernel stays hidden.
type WordFor = dyn Fn(&Cube) -> Option<Word> + Send + Sync;

impl EdgeSolver {
    pub(crate) fn new() -> EdgeSolver {
        with_kernel!(false, K => edge_solver::<K>())
    }

    /// A shortest word with the edges of `target`; None if no cube has such edges.
    pub(crate) fn word_for(&self, target: &Cube) -> Option<Word> {
        self.0(target)
    }
}

fn edge_solver<K: Kernel>() -> EdgeSolver {
    let tables = Tables::<EdgesFixed, K>::new();
    let buckets: Vec<Cube> = (0..EdgesFixed::BUCKETS).filter_map(EdgesFixed::bucket_cube).collect();
    EdgeSolver(Box::new(move |target| {
        let first_word = |length| {
            let join = Join::new(&tables, target, length);
            let first_in = |buckets: &[Cube]| {
                let (mut scratch, mut first) = (Scratch::default(), None);
                buckets.iter().find_map(|bucket| {
                    join.for_each_match(bucket, Pairing::First, &mut scratch, |found| {
                        first = first.or_else(|| found.pairs.first().map(|pair| found.word(pair)));
                    });
                    first
                })
            };
            buckets.par_chunks(256).by_exponential_blocks().find_map_first(first_in)
        };
        let mut lengths = (usize::from(target.edges.is_odd())..=MAX_EDGE_LENGTH).step_by(2);
        lengths.find_map(first_word).map(|word| word.moves().collect())
    }))
}

/// With a certificate for E_f it solves any cube, and with another the cubes in the images of its set.
pub(crate) struct Solver<'a> {
    certificate: &'a Certificate,
    edges: Option<EdgeSolver>,
}

impl Solver<'_> {
    /// The certificate is not checked here; each solution is.
    pub(crate) fn new(certificate: &Certificate) -> Solver<'_> {
        let set = &certificate.claim().set;
        let is_e_f = matches!(set, Set::Coset { base } if Cube::from_moves(base.moves()).edges == Cube::SOLVED.edges);
        Solver { certificate, edges: is_e_f.then(EdgeSolver::new) }
    }

    /// Is this cube one that the certificate's claim is about?
    pub(crate) fn admit(&self, cube: &Cube) -> Result<(), SolveError> {
        let set = &self.certificate.claim().set;
        let member = match set {
            _ if self.edges.is_some() => return Ok(()),
            Set::Coset { base } => image_in_set::<EdgesFixed, Portable>(cube, &Cube::from_moves(base.moves())),
            Set::CubieGroup => image_in_set::<CubiesFixed, Portable>(cube, &Cube::SOLVED),
        };
        member.map(drop).ok_or_else(|| SolveError::Outside(set.clone()))
    }

    /// How many cubes are worth one pass over the certificate.
    pub(crate) fn cubes_per_pass(&self) -> usize {
        if self.edges.is_some() { 256 } else { 16_384 }
    }

    /// Each solution is replayed before it is returned.
    pub(crate) fn solve(&self, cubes: &[Cube]) -> Vec<Result<Solution, SolveError>> {
        let first_phase = |cube: &Cube| self.edges.as_ref()?.word_for(&cube.inverse());
        let edge_words = Vec::from_iter(cubes.iter().map(first_phase));
        let left = |(cube, edges): (&Cube, &Option<Word>)| *cube * Cube::from_moves(edges.iter().flat_map(Word::moves));
        let wanted = Vec::from_iter(cubes.iter().zip(&edge_words).map(left).map(|cube| cube.inverse()));
        let solution = |((cube, edges), rest): ((&Cube, Option<Word>), Option<Word>)| {
            let solution = Solution { edges, rest: rest.ok_or(SolveError::MissingClass)? };
            let replayed = *cube * Cube::from_moves(solution.word().moves());
            if replayed == Cube::SOLVED { Ok(solution) } else { Err(SolveError::Unsolved) }
        };
        cubes.iter().zip(edge_words).zip(lookup::words_for(self.certificate, &wanted)).map(solution).collect()
    }
}

#[cfg(test)]
mod tests;
