//! The exhaustive method. At each length that the claim allows, it meets in the middle to list the words of the coset,
//! and keeps each that reaches a new class. It is the only method that can show that an element has no word.

use super::shared::coverage::{Coverage, Finds, Pool};
use super::shared::report::{Pace, Reporter};
use crate::certificate::E_F_LENGTH;
use crate::meet_in_middle::join::{Join, Pairing, Scratch};
use crate::meet_in_middle::tables::{self, Tables};
use crate::model::kernel::Kernel;
use crate::model::subgroup::{Subgroup, stabiliser};
use crate::model::{Cube, ShortWord};
use crate::text;

/// The longest word that a join can find, which is also the diameter of the cube.
const LONGEST_JOIN: usize = 26;
/// Longer halves meet more often, but beyond 12 moves each a bucket is needlessly large.
const LONGEST_USEFUL: usize = 24;

/// Between merges a thread takes up to this share of all buckets, about a tenth of a second at 22 moves.
const BATCHES_PER_JOIN: usize = 8192;
/// Each further move makes a bucket about this many times dearer.
const COST_PER_MOVE: usize = 8;

/// Published words for the four deepest classes of the cubie-fixing group: a join at 24 moves is slow to find
/// them, superflip above all.
pub(crate) fn deepest_cubie_words() -> Vec<ShortWord> {
    let lines = text::content_lines(include_str!("../../data/cubies-24q.txt"));
    lines.filter_map(|(_, line)| ShortWord::from_moves(text::moves::parse(line).ok()?.word.moves())).collect()
}

/// The lengths that a coset's words can have, each with the share of the time that its join is likely to take.
/// They rise if the words are to be `shortest`; otherwise the one most likely to cover all comes first.
pub(crate) fn lengths(base: &Cube, max_length: u8, shortest: bool) -> Vec<(usize, f64)> {
    let longest = usize::from(max_length).min(LONGEST_JOIN);
    let mut lengths: Vec<usize> = (usize::from(base.edges.is_odd())..=longest).step_by(2).collect();
    if !shortest {
        let useful = lengths.partition_point(|&length| length <= LONGEST_USEFUL);
        lengths[..useful].reverse();
    }
    // A join is seldom needed after one that finds so many words.
    let last_needed = lengths.iter().position(|&length| length + 1 >= usize::from(E_F_LENGTH)).unwrap_or(usize::MAX);
    let cost = |(i, &length): (usize, &usize)| if i <= last_needed { 3f64.powi(length as i32) } else { 0.0 };
    let costs: Vec<f64> = lengths.iter().enumerate().map(cost).collect();
    let total: f64 = costs.iter().sum();
    lengths.into_iter().zip(costs).map(|(length, cost)| (length, cost / total)).collect()
}

/// Joins at these lengths until `coverage` is complete, and takes this share of what is left of the bar.
/// At each length the `known` words of that length are offered first.
pub(crate) fn cover<G: Subgroup, K: Kernel>(
    (lengths, mut share): (&[(usize, f64)], f64),
    known: &[ShortWord],
    tables: &Tables<G, K>,
    coverage: &mut Coverage<G, K>,
    reporter: &mut Reporter,
) {
    let mut time_left = 1.0;
    for &(length, time) in lengths {
        let known: Vec<ShortWord> = known.iter().copied().filter(|word| word.length() == length).collect();
        let offer = |word: &ShortWord, (): &mut (), finds: &mut Finds<G, K>| {
            finds.offer_each(&[*word], |word| Cube::replay::<K>(word.moves()), |word| *word);
        };
        coverage.run(&Pool::default(), &known, 1, offer, |remainder| reporter.step(false, remainder));
        if coverage.is_complete() {
            return;
        }
        let taken = share * time / f64::max(time_left, 1e-9);
        (share, time_left) = ((share - taken) / f64::max(1.0 - taken, 1e-9), time_left - time);

        let join = Join::new(tables, coverage.base(), length);
        let buckets = tables::buckets::<G, K>(coverage.base(), length, &stabiliser::<G>(coverage.base()));
        reporter.phase(&format!("length {length}"), buckets.len(), taken, Pace::Coverage);
        let matches = |bucket: &Cube, scratch: &mut Scratch<G>, finds: &mut Finds<G, K>| {
            join.for_each_match(bucket, Pairing::All, scratch, |found| {
                finds.offer_each(found.pairs, |pair| found.cube::<K>(pair), |pair| found.word(pair));
            });
        };
        let further_moves = length.saturating_sub(usize::from(E_F_LENGTH)) as u32;
        let max_batch = (G::BUCKETS / BATCHES_PER_JOIN / COST_PER_MOVE.pow(further_moves)).max(1);
        coverage.run(&Pool::default(), &buckets, max_batch, matches, |remainder| reporter.step(false, remainder));
    }
}
