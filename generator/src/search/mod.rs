//! The searches that find one word for each class of a set. docs/search.md tells how they work.

pub(crate) mod bits;
mod coverage;
pub(crate) mod join;
mod products;
mod runs;
mod seeds;
mod words;

pub use coverage::Remainder;
pub(crate) use coverage::stabiliser;

use crate::certificate::{Certificate, Claim, Set};
use crate::model::kernel::{self, Kernel, KernelTask};
use crate::model::subgroup::{CubiesFixed, EdgesFixed, Subgroup};
use crate::model::{Cube, Face, ShortWord, Symmetry, facelets};
use crate::text;
use coverage::{Coverage, Finds};
use join::{JoinTables, MAX_LENGTH, Partners, Scratch};
use products::{SeedSets, SeedTables};
use rayon::prelude::*;
use std::fmt;

/// The length of the words in S(10,g)·S(12,g⁻¹).
const PRODUCT_LENGTH: usize = 22;

/// How many missing classes an incomplete search names.
const NAMED_CLASSES: usize = 10;

/// Which words a search looks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Any word within the bound, as quickly as possible.
    #[default]
    Fast,
    /// The paper's 9,844 seeds in its order, and nothing else. For any claim but E_f in 22 or more,
    /// which is all that they serve, this is `Fast`.
    PaperSeeds,
    /// A shortest word for every class.
    Optimal,
}

/// Hears how a search is going.
pub trait Observer {
    /// A phase of at most `steps` steps begins.
    fn phase(&mut self, _name: &str, _steps: usize) {}
    /// A step is done: a seed of the paper's search, or else a batch of them.
    fn step(&mut self, _is_seed: bool, _remainder: Remainder) {}
}

impl Observer for () {}

/// The search ended with classes that have no word.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub struct Incomplete {
    /// The length claimed.
    pub max_length: u8,
    /// What is left.
    pub remainder: Remainder,
    /// One element from each of the first few such classes.
    pub examples: Vec<Cube>,
    /// Whether every word within the bound was tried.
    pub exhaustive: bool,
}

impl fmt::Display for Incomplete {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Incomplete { max_length, remainder: Remainder { positions, classes, .. }, .. } = self;
        write!(f, "incomplete: {positions} positions in {classes} classes ")?;
        if self.exhaustive {
            write!(f, "need more than {max_length} quarter turns, as an exhaustive search shows")?;
        } else {
            write!(f, "got no word of at most {max_length} quarter turns")?;
        }
        write!(f, "\none position from each of {} of these classes, as facelets:", self.examples.len())?;
        self.examples.iter().try_for_each(|cube| write!(f, "\n{}", facelets::format(cube)))
    }
}

/// Finds words for `claim`. The bytes depend on the claim and the method alone:
/// not on `portable`, which rules out vector instructions, nor on rayon's threads.
///
/// # Panics
/// Before the search, if the claim's base word is too long for the format.
pub fn generate(
    claim: &Claim,
    method: Method,
    portable: bool,
    observer: &mut dyn Observer,
) -> Result<Certificate, Incomplete> {
    claim.set.check_base().expect("no certificate can hold this claim");
    let mut words = kernel::dispatch(portable, Search { claim, method, observer })?;
    observer.phase("packing", 0);
    words.par_sort_unstable();
    Ok(Certificate::new(claim.clone(), words.into_iter().map(ShortWord::moves)))
}

/// Published words for the four deepest classes of the cubie-fixing group. A join at 24 moves is
/// slow to find them, superflip above all.
fn cubie_words() -> Vec<ShortWord> {
    let lines = text::content_lines(include_str!("../../data/cubies-24q.txt"));
    lines.filter_map(|(_, line)| ShortWord::from_moves(text::moves::parse(line).ok()?.word.moves())).collect()
}

/// What a join offers to the coverage.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Offers {
    EveryWord,
    /// Quicker for the last classes of a subgroup, but not exhaustive.
    RotationsOfSome,
}

struct Search<'a> {
    claim: &'a Claim,
    method: Method,
    observer: &'a mut dyn Observer,
}

impl KernelTask for Search<'_> {
    type Output = Result<Vec<ShortWord>, Incomplete>;

    fn run<K: Kernel>(mut self) -> Self::Output {
        self.observer.phase("tables", 0);
        match &self.claim.set {
            Set::CubieGroup => self.cover::<CubiesFixed, K>(Cube::SOLVED, &cubie_words()),
            Set::Coset { base } => match Cube::from_moves(base.moves()) {
                base if EdgesFixed::same_coset(&base, &Cube::SOLVED) => self.cover_e_f::<K>(),
                base => self.cover_coset::<K>(&base),
            },
        }
    }
}

impl Search<'_> {
    fn cover_e_f<K: Kernel>(&mut self) -> Result<Vec<ShortWord>, Incomplete> {
        if usize::from(self.claim.max_length) < PRODUCT_LENGTH {
            return self.cover::<EdgesFixed, K>(Cube::SOLVED, &[]);
        }
        let tables = JoinTables::<EdgesFixed, K>::new();
        let mut coverage = Coverage::new(Cube::SOLVED);
        if self.method == Method::Optimal {
            for length in (0..PRODUCT_LENGTH).step_by(2) {
                self.join(&tables, &mut coverage, &Cube::SOLVED, length, Offers::EveryWord);
            }
        }

        self.observer.phase("seed tables", 0);
        let positions = &tables.positions;
        let seeds = if self.method == Method::PaperSeeds { seeds::paper::<K> } else { seeds::short::<K> }(positions);
        let seed_tables = SeedTables::new::<K>(positions);
        self.observer.phase("sets S(n,g)", 0);
        let sets = seed_tables.seed_sets::<K>(&seeds);
        self.observer.phase("products", sets.len());
        let products = |sets: &SeedSets, (): &mut (), finds: &mut Finds<_, K>| sets.offer_products::<K>(finds);
        coverage.run(&sets, 128, products, |remainder| self.observer.step(true, remainder));
        drop((seed_tables, sets));
        if self.method == Method::PaperSeeds {
            return self.finish(coverage, false);
        }

        let known = coverage.words().to_vec();
        let batches: Vec<&[ShortWord]> = known.chunks(1 << 14).collect();
        self.observer.phase("rotations", batches.len());
        let rotations = |batch: &&[ShortWord], (): &mut (), finds: &mut Finds<_, K>| {
            batch.iter().for_each(|&word| finds.offer_rotations(Cube::replay::<K>(word.moves()), word));
        };
        coverage.run(&batches, 16, rotations, |remainder| self.observer.step(false, remainder));
        self.join(&tables, &mut coverage, &Cube::SOLVED, PRODUCT_LENGTH, Offers::RotationsOfSome);
        self.finish(coverage, false)
    }

    /// Joins use only the symmetries that keep the U-D axis, so the coset is searched in the
    /// orientation that has most of them, and its words are turned back.
    fn cover_coset<K: Kernel>(&mut self, base: &Cube) -> Result<Vec<ShortWord>, Incomplete> {
        let lost_symmetries = |turn: &&Symmetry| {
            let images = stabiliser::<EdgesFixed>(&turn.conjugate::<K>(base));
            images.iter().filter(|image| !EdgesFixed::keeps_buckets(&image.symmetry)).count()
        };
        let axes = Symmetry::all().iter().filter(|turn| turn.face(Face::U) <= Face::F);
        let turn = axes.min_by_key(lost_symmetries).unwrap_or(&Symmetry::all()[0]);
        let back = turn.inverse();
        let mut words = self.cover::<EdgesFixed, K>(turn.conjugate::<K>(base), &[]).map_err(|mut incomplete| {
            incomplete.examples.iter_mut().for_each(|cube| *cube = back.conjugate::<K>(cube));
            incomplete
        })?;
        if *turn != Symmetry::all()[0] {
            words.par_iter_mut().for_each(|word| *word = word.map(|turn| back.turn(turn)));
        }
        Ok(words)
    }

    /// Joins at every length that the claim allows, after offering the `known` words of that length.
    fn cover<G: Subgroup, K: Kernel>(&mut self, base: Cube, known: &[ShortWord]) -> Result<Vec<ShortWord>, Incomplete> {
        let tables = JoinTables::<G, K>::new();
        let mut coverage = Coverage::new(base);
        let longest = usize::from(self.claim.max_length).min(MAX_LENGTH);
        let mut lengths: Vec<usize> = (usize::from(base.edges.is_odd())..=longest).step_by(2).collect();
        if self.method != Method::Optimal {
            // Longer halves meet more often, but beyond 12 moves a bucket is needlessly large.
            let short_enough = lengths.partition_point(|&length| length <= 24);
            lengths[..short_enough].reverse();
        }
        for length in lengths {
            let known: Vec<ShortWord> = known.iter().copied().filter(|word| word.length() == length).collect();
            let offer = |word: &ShortWord, (): &mut (), finds: &mut Finds<G, K>| {
                finds.offer_each(&[*word], |word| Cube::replay::<K>(word.moves()), |word| *word);
            };
            coverage.run(&known, 1, offer, |remainder| self.observer.step(false, remainder));
            self.join(&tables, &mut coverage, &base, length, Offers::EveryWord);
        }
        self.finish(coverage, true)
    }

    /// Offers the words of one length until all are tried or the coset is covered.
    fn join<G: Subgroup, K: Kernel>(
        &mut self,
        tables: &JoinTables<G, K>,
        coverage: &mut Coverage<G, K>,
        base: &Cube,
        length: usize,
        offers: Offers,
    ) {
        if coverage.is_complete() {
            return;
        }
        let join = tables.join(base, length);
        let buckets = join.buckets(&stabiliser::<G>(base));
        self.observer.phase(&format!("length {length}"), buckets.len());
        let partners = if offers == Offers::EveryWord { Partners::All } else { Partners::One };
        let matches = |bucket: &Cube, scratch: &mut Scratch<G>, finds: &mut Finds<G, K>| {
            join.for_each_match(bucket, partners, scratch, |found| match offers {
                Offers::EveryWord => {
                    finds.offer_each(found.pairs, |pair| found.cube::<K>(pair), |pair| found.word(pair))
                }
                Offers::RotationsOfSome => {
                    for pair in found.pairs.iter().filter(|pair| found.is_cyclically_reduced(pair)) {
                        finds.offer_rotations(found.cube::<K>(pair), found.word(pair));
                    }
                }
            });
        };
        // Each further move makes a bucket about three times dearer.
        let max_batch = (G::BUCKETS >> (13 + (3 * length).saturating_sub(66)).min(31)).max(1);
        coverage.run(&buckets, max_batch, matches, |remainder| self.observer.step(false, remainder));
    }

    fn finish<G: Subgroup, K: Kernel>(
        &self,
        coverage: Coverage<G, K>,
        exhaustive: bool,
    ) -> Result<Vec<ShortWord>, Incomplete> {
        if coverage.is_complete() {
            return Ok(coverage.into_words());
        }
        let (max_length, remainder) = (self.claim.max_length, coverage.remainder());
        Err(Incomplete { max_length, remainder, examples: coverage.missing(NAMED_CLASSES), exhaustive })
    }
}
