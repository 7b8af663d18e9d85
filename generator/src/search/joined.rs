//! The exhaustive method: a join at every length that the claim allows.

use super::coverage::{Coverage, Finds, stabiliser};
use super::join::{JoinTables, LONGEST_JOIN, Partners, Scratch};
use super::strategy::{Outcome, Search};
use super::{Method, Observer};
use crate::certificate::E_F_LENGTH;
use crate::model::kernel::Kernel;
use crate::model::subgroup::{CubiesFixed, EdgesFixed, Subgroup};
use crate::model::{Cube, Face, ShortWord, Symmetry};
use crate::text;
use rayon::prelude::*;

/// Longer halves meet more often, but beyond 12 moves each a bucket is needlessly large.
const LONGEST_USEFUL: usize = 24;

/// Between merges a thread takes up to this share of all buckets, about a tenth of a second at 22 moves.
const BATCHES_A_JOIN: usize = 8192;
/// Each further move makes a bucket about this many times dearer.
const COST_OF_A_MOVE: usize = 8;

/// What a join offers to the coverage.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Offers {
    EveryWord,
    /// Quicker for the last classes of a subgroup, but not exhaustive.
    RotationsOfSome,
}

/// The four deepest classes take published words: a join at 24 moves is slow to find them, superflip above all.
pub fn cover_cubies<K: Kernel>(search: &mut Search) -> Outcome {
    let lines = text::content_lines(include_str!("../../data/cubies-24q.txt"));
    let known: Vec<ShortWord> =
        lines.filter_map(|(_, line)| ShortWord::from_moves(text::moves::parse(line).ok()?.word.moves())).collect();
    cover::<CubiesFixed, K>(search, Coverage::new(Cube::SOLVED), &known)
}

/// Joins use only the symmetries that keep the U-D axis, so a coset is covered in the orientation
/// that has most of them, and its words are turned back.
pub fn in_best_orientation<K: Kernel>(base: &Cube, cover: impl FnOnce(Cube) -> Outcome) -> Outcome {
    let lost_symmetries = |turn: &&Symmetry| {
        let images = stabiliser::<EdgesFixed>(&turn.conjugate::<K>(base));
        images.iter().filter(|image| !EdgesFixed::keeps_buckets(&image.symmetry)).count()
    };
    let axes = Symmetry::all().iter().filter(|turn| turn.face(Face::U) <= Face::F);
    let turn = axes.min_by_key(lost_symmetries).unwrap_or(&Symmetry::all()[0]);
    let back = turn.inverse();
    let mut words = cover(turn.conjugate::<K>(base)).map_err(|mut incomplete| {
        incomplete.examples.iter_mut().for_each(|cube| *cube = back.conjugate::<K>(cube));
        incomplete
    })?;
    if *turn != Symmetry::all()[0] {
        let letter_pairs = back.letter_pairs();
        words.par_iter_mut().for_each(|word| *word = word.relabelled(&letter_pairs));
    }
    Ok(words)
}

/// Completes `coverage`. At each length the `known` words of that length are offered first.
pub fn cover<G: Subgroup, K: Kernel>(
    search: &mut Search,
    mut coverage: Coverage<G, K>,
    known: &[ShortWord],
) -> Outcome {
    let tables = JoinTables::<G, K>::new();
    let longest = usize::from(search.claim.max_length).min(LONGEST_JOIN);
    let mut lengths: Vec<usize> = (usize::from(coverage.base().edges.is_odd())..=longest).step_by(2).collect();
    if search.method != Method::Optimal {
        let useful = lengths.partition_point(|&length| length <= LONGEST_USEFUL);
        lengths[..useful].reverse();
    }
    for length in lengths {
        let known: Vec<ShortWord> = known.iter().copied().filter(|word| word.length() == length).collect();
        let offer = |word: &ShortWord, (): &mut (), finds: &mut Finds<G, K>| {
            finds.offer_each(&[*word], |word| Cube::replay::<K>(word.moves()), |word| *word);
        };
        coverage.run(&known, 1, offer, |remainder| search.observer.step(false, remainder));
        join(search.observer, &tables, &mut coverage, length, Offers::EveryWord);
    }
    coverage.finish(search.claim.max_length, true)
}

/// Offers the words of one length until all are tried or the coset is covered.
pub fn join<G: Subgroup, K: Kernel>(
    observer: &mut dyn Observer,
    tables: &JoinTables<G, K>,
    coverage: &mut Coverage<G, K>,
    length: usize,
    offers: Offers,
) {
    if coverage.is_complete() {
        return;
    }
    let join = tables.join(coverage.base(), length);
    let buckets = join.buckets(&stabiliser::<G>(coverage.base()));
    observer.phase(&format!("length {length}"), buckets.len());
    let partners = if offers == Offers::EveryWord { Partners::All } else { Partners::One };
    let matches = |bucket: &Cube, scratch: &mut Scratch<G>, finds: &mut Finds<G, K>| {
        join.for_each_match(bucket, partners, scratch, |found| match offers {
            Offers::EveryWord => finds.offer_each(found.pairs, |pair| found.cube::<K>(pair), |pair| found.word(pair)),
            Offers::RotationsOfSome => {
                for pair in found.pairs.iter().filter(|pair| found.is_cyclically_reduced(pair)) {
                    finds.offer_rotations(found.cube::<K>(pair), found.word(pair));
                }
            }
        });
    };
    let further_moves = length.saturating_sub(usize::from(E_F_LENGTH)) as u32;
    let max_batch = (G::BUCKETS / BATCHES_A_JOIN / COST_OF_A_MOVE.pow(further_moves)).max(1);
    coverage.run(&buckets, max_batch, matches, |remainder| observer.step(false, remainder));
}
