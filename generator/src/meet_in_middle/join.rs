//! All canonical words of one length in a coset t·N, found by meeting in the middle.
//!
//! A word x·y⁻¹ lies in t·N when x and t·y lie in one coset of N: the same bucket and key. For
//! 22 moves each half has 6·10¹⁰ words, too many to store, but a bucket is a hash join small enough for the
//! cache. In the paper's terms it takes S(11,g)·S(11,g⁻¹) for all the seeds g that agree on four edges.

use crate::meet_in_middle::hash_table::HashTable;
use crate::meet_in_middle::tables::{Candidate, Selection, Side, Tables};
use crate::meet_in_middle::words::Piece;
use crate::model::kernel::Kernel;
use crate::model::subgroup::Subgroup;
use crate::model::{Cube, ShortWord};

/// Pairs that fill the first-level cache.
const PAIR_BUFFER: usize = 4096;

struct Half<G: Subgroup> {
    /// Of x on the left, of y⁻¹ on the right.
    part: G::Part,
    prefix: Piece,
    suffix: Piece,
}

/// Words x·y⁻¹ of the coset, each a pair of numbers of halves.
pub(crate) struct Matches<'a, G: Subgroup> {
    pub(crate) pairs: &'a [(u32, u32)],
    xs: &'a [Half<G>],
    ys: &'a [Half<G>],
}

impl<G: Subgroup> Matches<'_, G> {
    /// Right in the part that `G` reads.
    #[inline(always)]
    pub(crate) fn cube<K: Kernel>(&self, &(x, y): &(u32, u32)) -> Cube {
        G::whole(self.xs[x as usize].part).times::<K>(&G::whole(self.ys[y as usize].part))
    }

    #[inline]
    pub(crate) fn word(&self, &(x, y): &(u32, u32)) -> ShortWord {
        let word = |half: &Half<G>| half.prefix.then(half.suffix).word();
        word(&self.xs[x as usize]).then(word(&self.ys[y as usize]).inverse())
    }
}

/// How many of the halves x that fit a half y are paired with it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pairing {
    All,
    First,
}

/// Working memory of a join.
pub(crate) struct Scratch<G: Subgroup> {
    selection: Selection,
    table: HashTable,
    pairs: Vec<(u32, u32)>,
    halves: [Vec<Half<G>>; 2],
}

impl<G: Subgroup> Default for Scratch<G> {
    fn default() -> Self {
        let (selection, table, pairs, halves) = Default::default();
        Scratch { selection, table, pairs, halves }
    }
}

pub(crate) struct Join<'a, G: Subgroup, K> {
    tables: &'a Tables<G, K>,
    /// The words x.
    left: Side<'a>,
    /// The words y, as paths from t. None when they are the same list; of x·y⁻¹ and its inverse, one is then found.
    right: Option<Side<'a>>,
}

impl<'a, G: Subgroup, K: Kernel> Join<'a, G, K> {
    pub(crate) fn new(tables: &'a Tables<G, K>, base: &Cube, length: usize) -> Self {
        let left = tables.side(&Cube::SOLVED, length.div_ceil(2));
        let is_self_join = length > 0 && length.is_multiple_of(2) && G::same_coset(base, &Cube::SOLVED);
        Join { tables, left, right: (!is_self_join).then(|| tables.side(base, length / 2)) }
    }

    /// Visits every word whose middle lies in `bucket`, in an order that depends on nothing else.
    #[inline(always)]
    pub(crate) fn for_each_match(
        &self,
        bucket: &Cube,
        pairing: Pairing,
        Scratch { selection, table, pairs, halves: [xs, ys] }: &mut Scratch<G>,
        mut visit: impl FnMut(Matches<G>),
    ) {
        if self.left.find_runs::<G, K>(bucket, &mut selection.runs[0]) == 0 {
            return;
        }
        match &self.right {
            Some(right) if right.find_runs::<G, K>(bucket, &mut selection.runs[1]) == 0 => return,
            Some(right) => selection.select_across::<G, K>(&self.left, right),
            None => selection.select_within::<G, K>(&self.left),
        }
        if selection.candidates[0].is_empty() {
            return;
        }
        let (parts, right, within) =
            (&self.tables.parts, self.right.as_ref().unwrap_or(&self.left), self.right.is_none());
        fill(xs, &self.left, &selection.candidates[0], |a, b| parts.of::<K>(a).times::<K>(&parts.of::<K>(b)));
        fill(ys, right, &selection.candidates[usize::from(!within)], |a, b| {
            parts.inverse_of::<K>(b).times::<K>(&parts.inverse_of::<K>(a))
        });

        // Pairs wait in a buffer, so that `visit` runs in a loop free of the table's branches.
        let (x_keys, y_keys) = (&selection.candidates[0], &selection.candidates[usize::from(!within)]);
        let most = if pairing == Pairing::First { 1 } else { usize::MAX };
        table.fill(x_keys.iter().map(|x| x.key));
        for (y, &Candidate { key, .. }) in y_keys.iter().enumerate() {
            let earlier = table.places(key, within.then_some(y));
            pairs.extend(earlier.filter(|&x| x_keys[x].key == key).take(most).map(|x| (x as u32, y as u32)));
            if pairs.len() >= PAIR_BUFFER || y + 1 == y_keys.len() {
                visit(Matches { pairs, xs, ys });
                pairs.clear();
            }
        }
    }
}

#[inline(never)]
fn fill<G: Subgroup>(
    halves: &mut Vec<Half<G>>,
    side: &Side,
    candidates: &[Candidate],
    position: impl Fn(Piece, Piece) -> Cube,
) {
    // The suffixes come from main memory; a loop of their own lets the reads overlap.
    let blank = |candidate: &Candidate| Half {
        part: G::part(&Cube::SOLVED),
        prefix: side.prefixes[candidate.prefix as usize].piece,
        suffix: side.suffixes.runs.pieces[candidate.suffix as usize],
    };
    halves.clear();
    halves.extend(candidates.iter().map(blank));
    for half in halves {
        half.part = G::part(&position(half.prefix, half.suffix));
    }
}
