//! The theorem applied to one cube: the edges by a shortest word, then a word of the certificate.

pub(crate) mod optimal;

use crate::certificate::{Certificate, Claim, E_F_LENGTH, Set};
use crate::halves::join::{Join, Partners, Scratch};
use crate::halves::tables::Tables;
use crate::model::kernel::{self, Kernel, KernelTask, Portable};
use crate::model::subgroup::{EdgesFixed, Subgroup};
use crate::model::{Cube, Image, ShortWord, Word};
use rayon::prelude::*;

/// The published certificate for E_f.
pub(crate) const BUILT_IN_CERTIFICATE: &[u8] = include_bytes!(concat!(env!("CUBECERT_PROJECT"), "/certs/ef.cert"));

const MAX_EDGE_LENGTH: usize = 18;

/// The two phases of the proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Solution {
    /// A shortest word that solves the edges.
    pub(crate) edges: Word,
    /// An image of a word of the certificate, which solves the rest.
    pub(crate) corners: Word,
}

impl Solution {
    /// One after the other.
    pub(crate) fn word(&self) -> Word {
        self.edges.moves().chain(self.corners.moves()).collect()
    }
}

/// Why a cube was not solved.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum SolveError {
    /// The certificate claims this, and not E_f in 22.
    #[error("solving needs a certificate for E_f in at most {E_F_LENGTH} quarter turns, but this one claims that {0}")]
    WrongClaim(Claim),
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

impl Default for EdgeSolver {
    fn default() -> EdgeSolver {
        kernel::dispatch(false, NewEdgeSolver)
    }
}

impl EdgeSolver {
    /// A shortest word with the edges of `target`; None if no cube has such edges.
    pub(crate) fn word_for(&self, target: &Cube) -> Option<Word> {
        self.0(target)
    }
}

struct NewEdgeSolver;

impl KernelTask for NewEdgeSolver {
    type Output = EdgeSolver;

    fn run<K: Kernel>(self) -> EdgeSolver {
        let tables = Tables::<EdgesFixed, K>::new();
        let buckets: Vec<Cube> = (0..EdgesFixed::BUCKETS).filter_map(EdgesFixed::bucket_cube).collect();
        EdgeSolver(Box::new(move |target| {
            let first_word = |length| {
                let join = Join::new(&tables, target, length);
                let first_in = |buckets: &[Cube]| {
                    let (mut scratch, mut first) = (Scratch::default(), None);
                    buckets.iter().find_map(|bucket| {
                        join.for_each_match(bucket, Partners::One, &mut scratch, |found| {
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
}

/// Solves cubes in at most 40 quarter turns.
pub(crate) struct Solver {
    edges: EdgeSolver,
    /// The certificate's words, sorted by the index of their positions.
    words: Vec<(usize, ShortWord)>,
}

impl Solver {
    /// The certificate is not checked here; each solution is.
    pub(crate) fn new(certificate: &Certificate) -> Result<Solver, SolveError> {
        let claim = certificate.claim();
        let is_e_f =
            matches!(&claim.set, Set::Coset { base } if Cube::from_moves(base.moves()).edges == Cube::SOLVED.edges);
        if !is_e_f || claim.max_length > E_F_LENGTH {
            return Err(SolveError::WrongClaim(claim.clone()));
        }
        let words = certificate.words().filter_map(ShortWord::from_moves);
        let words: Vec<ShortWord> = words.filter(|word| word.length() <= usize::from(E_F_LENGTH)).collect();
        Ok(Solver { edges: EdgeSolver::default(), words: kernel::dispatch(false, IndexWords(words)) })
    }

    /// The solution is replayed before it is returned.
    pub(crate) fn solve(&self, cube: &Cube) -> Result<Solution, SolveError> {
        let edges = self.edges.word_for(&cube.inverse()).ok_or(SolveError::Unsolved)?;
        let wanted = (*cube * Cube::from_moves(edges.moves())).inverse();
        let word_through = |image: Image| {
            let index = EdgesFixed::index::<Portable>(&image.of(&wanted));
            let place = self.words.binary_search_by_key(&index, |&(index, _)| index).ok()?;
            Some(image.inverse().of_word(&self.words[place].1.moves().collect()))
        };
        let corners = Image::all().find_map(word_through).ok_or(SolveError::MissingClass)?;
        let solution = Solution { edges, corners };
        let replayed = *cube * Cube::from_moves(solution.word().moves());
        if replayed == Cube::SOLVED { Ok(solution) } else { Err(SolveError::Unsolved) }
    }
}

struct IndexWords(Vec<ShortWord>);

impl KernelTask for IndexWords {
    type Output = Vec<(usize, ShortWord)>;

    fn run<K: Kernel>(self) -> Self::Output {
        let indexed = |word: ShortWord| {
            let cube = Cube::replay::<K>(word.moves());
            (cube.edges == Cube::SOLVED.edges).then(|| (EdgesFixed::index::<K>(&cube), word))
        };
        let mut words: Vec<_> = self.0.into_par_iter().filter_map(indexed).collect();
        words.par_sort_unstable();
        words
    }
}

#[cfg(test)]
mod tests;
