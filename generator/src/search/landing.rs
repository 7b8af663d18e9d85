//! Words that have four given edges, a *bucket*, listed by their other eight edges, a *slot*.
//!
//! A random read from memory costs as much as all the arithmetic on a word. So words are first dealt
//! into bins by their slots, and each bin is then matched within the cache.

use super::runs::Runs;
use super::words::{self, Piece, Positions};
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup, corner_rank};
use crate::model::{Cube, Move, Row};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::ops::Range;

pub const SUFFIX_LENGTH: usize = 7;

/// The ways to place eight edges, once the parities of the arrangement and of the flips are known.
const SLOTS: usize = 40320 / 2 * 128;

/// A bin's share of a table then takes about 200 kB.
pub const SLOTS_A_BIN: usize = 1 << 13;
pub const BINS: usize = SLOTS / SLOTS_A_BIN;

/// The edge places, the four of a bucket last: UR, UF, DF and BL. No symmetry keeps those four, so that
/// the 48 images of a word have 48 different chances to fall in a bucket.
const PLACES: Row = Row([2, 3, 4, 6, 7, 8, 9, 11, 0, 1, 5, 10, 12, 13, 14, 15]);

/// How many heads ahead a run is fetched.
const RUNS_AHEAD: usize = 2;

/// The canonical words of seven moves by bucket, and beside each what the searches read of it.
pub struct Suffixes {
    runs: Runs,
    /// The edges at the eight places outside the bucket.
    keys: Vec<u64>,
    corners: Vec<u64>,
    inverse_corners: Vec<u64>,
}

/// What stands before a suffix.
#[derive(Clone, Copy)]
pub struct Head {
    edges: Row,
    inverse_edges: Row,
    followers: u32,
    /// What the suffix's corners are multiplied with.
    corners: u64,
    label: u32,
}

impl Head {
    /// Only suffixes that may follow `last` in a canonical word are taken. `label` has at most 23 bits.
    pub fn new(position: &Cube, last: Piece, corners: Row, label: u32) -> Head {
        let (edges, inverse_edges) = (position.edges, position.inverse().edges);
        Head { edges, inverse_edges, followers: words::followers(last), corners: corners.halves().0, label }
    }
}

/// A head with a suffix that takes it into the bucket.
#[derive(Clone, Copy, Default)]
pub struct Landing {
    pub corners: u64,
    /// From the lowest: the slot within the bin, the suffix, and the head's label.
    fields: u64,
}

const SUFFIX_SHIFT: u32 = SLOTS_A_BIN.trailing_zeros();
const SUFFIX_BITS: u32 = 4 * SUFFIX_LENGTH as u32;

impl Landing {
    #[inline(always)]
    pub fn slot(&self) -> usize {
        self.fields as usize % SLOTS_A_BIN
    }

    #[inline(always)]
    pub fn suffix(&self) -> Piece {
        (self.fields >> SUFFIX_SHIFT) as Piece % (1 << SUFFIX_BITS)
    }

    #[inline(always)]
    pub fn label(&self) -> usize {
        (self.fields >> (SUFFIX_SHIFT + SUFFIX_BITS)) as usize
    }
}

/// The landings of a list of heads. Each share of the heads is dealt by one thread, into parts of the bins
/// that are its own. A full part drops the rest, so the shares do not depend on the number of threads.
pub struct Bins {
    /// One allocation, so that it gets huge pages.
    landings: Vec<Landing>,
    sizes: Vec<[u32; BINS]>,
    part_size: usize,
}

/// As many threads can deal at once. With more, the parts of a bin would be too short to stream.
const SHARES: usize = 16;

impl Bins {
    /// With room for this many landings, if they were spread evenly.
    pub fn new(capacity: usize) -> Bins {
        // One more for the overflow. Half of that is odd, which spreads the parts over the cache.
        let part_size = ((capacity / SHARES / BINS) | 1) + 1;
        let landings = rayon::iter::repeat_n(Landing::default(), SHARES * BINS * part_size).collect();
        Bins { landings, sizes: vec![[0; BINS]; SHARES], part_size }
    }

    /// The parts of one bin, each after the place of its first landing.
    pub fn bin(&self, bin: usize) -> impl Iterator<Item = (usize, &[Landing])> {
        self.sizes.iter().enumerate().map(move |(share, sizes)| {
            let start = (share * BINS + bin) * self.part_size;
            (start, &self.landings[start..start + sizes[bin] as usize])
        })
    }

    #[inline(always)]
    pub fn at(&self, place: usize) -> &Landing {
        &self.landings[place]
    }

    /// Each landing gets the corners of head·suffix, or with `INVERTED` of suffix⁻¹·head.
    pub fn deal<K: Kernel, const INVERTED: bool>(&mut self, bucket: Row, heads: &[Head], suffixes: &Suffixes) {
        self.sizes.fill([0; BINS]);
        let parts = self.landings.par_chunks_mut(BINS * self.part_size);
        let shares = (heads.par_chunks(heads.len().div_ceil(SHARES)), parts, &mut self.sizes).into_par_iter();
        shares
            .with_max_len(1)
            .for_each(|(heads, parts, sizes)| *sizes = suffixes.land::<K, INVERTED>(bucket, heads, parts));
    }
}

fn bucket_number(edges: Row) -> usize {
    EdgesFixed::bucket(&Cube { edges, corners: Row::SOLVED })
}

impl Suffixes {
    pub fn new<K: Kernel>(positions: &Positions) -> Suffixes {
        let edges = |piece| K::edges(positions.of::<K>(piece).edges, PLACES);
        let runs =
            Runs::new(&words::canonical(SUFFIX_LENGTH), EdgesFixed::BUCKETS, |piece| bucket_number(edges(piece)));
        let pieces = || runs.pieces.par_iter().copied();
        Suffixes {
            keys: pieces().map(|piece| edges(piece).halves().0).collect(),
            corners: pieces().map(|piece| EdgesFixed::part(&positions.of::<K>(piece))).collect(),
            inverse_corners: pieces().map(|piece| EdgesFixed::part(&positions.inverse_of::<K>(piece))).collect(),
            runs,
        }
    }

    /// All buckets, by falling number of walks that end there, of `prefix_length` moves and a suffix.
    pub fn buckets_by_density<K: Kernel>(&self, prefix_length: usize) -> Vec<Row> {
        let buckets: Vec<Option<Cube>> = (0..EdgesFixed::BUCKETS).map(EdgesFixed::bucket_cube).collect();
        let mut walks: Vec<usize> = (0..buckets.len()).map(|number| self.runs.range(number).len()).collect();
        for _ in 0..prefix_length {
            let from_neighbours = |bucket: &Cube| {
                let turns = Move::all().map(|turn| Cube::turns()[usize::from(turn.letter())].edges);
                turns.map(|turn| walks[bucket_number(K::edges(turn, bucket.edges))]).sum()
            };
            walks = buckets.par_iter().map(|bucket| bucket.as_ref().map_or(0, from_neighbours)).collect();
        }
        let mut buckets: Vec<Row> = buckets.into_iter().flatten().map(|bucket| bucket.edges).collect();
        buckets.sort_by_cached_key(|&bucket| Reverse(walks[bucket_number(bucket)]));
        buckets
    }

    #[inline(never)]
    fn land<K: Kernel, const INVERTED: bool>(&self, bucket: Row, heads: &[Head], parts: &mut [Landing]) -> [u32; BINS] {
        // The eight edges outside the bucket are numbered 0 to 7.
        let mut numbers = Row::SOLVED;
        let outside = (0..12).filter(|&edge| (8..12).all(|place| bucket.at(place).0 != edge));
        outside.enumerate().for_each(|(number, edge)| numbers.set(edge, number, 0));

        let run = |head: &Head| self.runs.range(bucket_number(K::edges(head.inverse_edges, bucket)));
        let runs: Vec<Range<usize>> = heads.iter().map(run).collect();
        let corners = if INVERTED { &self.inverse_corners } else { &self.corners };
        let mut dealer = Dealer { parts, sizes: [0; BINS], hand: Vec::new(), held: 0 };
        for (number, (head, run)) in heads.iter().zip(&runs).enumerate() {
            if let Some(ahead) = runs.get(number + RUNS_AHEAD) {
                for start in (ahead.start..ahead.end.min(ahead.start + 64)).step_by(16) {
                    for table in [&self.keys, corners] {
                        K::prefetch(table.as_ptr().wrapping_add(start));
                        K::prefetch(table.as_ptr().wrapping_add(start + 8));
                    }
                    K::prefetch(self.runs.pieces.as_ptr().wrapping_add(start));
                }
            }
            let (numbered, factor) = (K::edges(numbers, head.edges), K::widen(head.corners));
            let (label, followers) = (u64::from(head.label) << (SUFFIX_SHIFT + SUFFIX_BITS), head.followers);
            let suffixes = self.keys[run.clone()].iter().zip(&corners[run.clone()]).zip(&self.runs.pieces[run.clone()]);
            let (room, mut taken) = (dealer.room(run.len()), 0);
            for ((&key, &corners), &piece) in suffixes {
                let corners = K::widen(corners);
                let product = if INVERTED { K::corners(corners, factor) } else { K::corners(factor, corners) };
                let fields = label | u64::from(piece) << SUFFIX_SHIFT;
                // All are written and only the followers are kept, which is cheaper than a branch.
                room[taken] = (K::edge_codes(numbered, key), Landing { corners: product.halves().0, fields });
                taken += (followers.wrapping_shr(piece >> (SUFFIX_BITS - 4)) & 1) as usize;
            }
            dealer.held += taken;
            if dealer.held >= A_HAND {
                dealer.deal::<K>();
            }
        }
        dealer.deal::<K>();
        dealer.sizes
    }
}

/// The landings that are dealt at a time, all within the first-level cache.
const A_HAND: usize = 128;

/// Fills one share's parts. The last place of each part takes what overflows.
struct Dealer<'a> {
    parts: &'a mut [Landing],
    sizes: [u32; BINS],
    /// Landings that lack their slots, each after its `Kernel::edge_codes`.
    hand: Vec<(u64, Landing)>,
    held: usize,
}

impl Dealer<'_> {
    #[inline(always)]
    fn room(&mut self, count: usize) -> &mut [(u64, Landing)] {
        if self.hand.len() < self.held + count {
            self.hand.resize(self.held + count, Default::default());
        }
        &mut self.hand[self.held..][..count]
    }

    /// Each step waits on the cache, so each has a short loop of its own, which keeps many reads in flight.
    /// A landing's number turns from its codes into its bin, and then into its place.
    #[inline(never)]
    fn deal<K: Kernel>(&mut self) {
        let (hand, part_size) = (&mut self.hand[..std::mem::take(&mut self.held)], self.parts.len() / BINS);
        let (parts, sizes) = (&mut *self.parts, &mut self.sizes);
        for (number, landing) in &mut *hand {
            let slot = slot(*number);
            landing.fields |= (slot % SLOTS_A_BIN) as u64;
            *number = (slot / SLOTS_A_BIN) as u64;
        }
        for (number, _) in &mut *hand {
            let (bin, size) = (*number as usize, sizes[*number as usize]);
            sizes[bin] = (size + 1).min(part_size as u32 - 1);
            let place = bin * part_size + size as usize;
            // There are too many bins for the processor to foresee their next cache lines.
            K::prefetch(parts.as_ptr().wrapping_add(place + 4));
            *number = place as u64;
        }
        hand.iter().for_each(|&(place, landing)| parts[place as usize] = landing);
    }
}

/// A perfect hash of eight edges numbered 0 to 7, from their `Kernel::edge_codes`.
#[inline(always)]
fn slot(codes: u64) -> usize {
    corner_rank(codes) / 2 * 128 + usize::from((codes >> 32) as u16) + (codes >> 48) as usize
}
