//! The paper's step for one seed g: all of S(10,g)·S(12,g⁻¹) and of its inverse form.
//!
//! S(n,g) holds the positions of length at most n whose edges are g. Each is a·b with b of at most
//! 7 moves, so it is found by looking up the edges of a⁻¹g, for every short a, in a table of the b.

use super::bits::set_bits;
use super::coverage::Finds;
use super::runs::Runs;
use super::words::{self, Piece, Positions};
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup};
use crate::model::{Cube, Row, ShortWord};
use rayon::prelude::*;

/// The slots of one region fit the cache; one edge's position picks the region.
const REGION_BITS: u32 = 17;
const SLOTS: usize = 32 << REGION_BITS;
/// The place of the paper's point 1, on which neighbouring seeds agree.
const REGION_PLACE: usize = 3;

/// Seeds whose sets are built together, so that each region is fetched once for all of them.
const BATCH: usize = 256;

pub struct SeedTables<'a> {
    positions: &'a Positions,
    /// The words a, of lengths 1, 3 and 5, with the edges of their inverses.
    prefixes: Vec<(Row, Piece)>,
    /// The words b, of odd length up to 7, by the slot of their edges.
    suffixes: Runs,
    /// A Bloom filter over `suffixes`, one machine word a slot. It answers nearly every look-up.
    filter: Vec<u64>,
}

/// A member of some S(n,g), whose edges go without saying.
#[derive(Clone, Copy)]
struct Element {
    corners: u64,
    letters: u64,
}

impl Element {
    fn word(&self) -> ShortWord {
        ShortWord::from_digits(self.letters)
    }
}

/// S(10,g) and S(12,g⁻¹).
pub struct SeedSets {
    short: Vec<Element>,
    long: Vec<Element>,
}

/// The slot of an edge position, and its bits in that slot of the filter.
#[inline(always)]
fn hash(edges: Row) -> (usize, u64) {
    let (low, high) = edges.halves();
    let mixed = low.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(high.wrapping_mul(0xd6e8_feb8_6659_fd93));
    let region = (low >> (8 * REGION_PLACE)) as usize % 32;
    (region << REGION_BITS | (mixed >> (64 - REGION_BITS)) as usize, PATTERNS[(mixed >> 32) as usize % PATTERNS.len()])
}

/// Words with up to five scattered bits.
static PATTERNS: [u64; 2048] = {
    let mut patterns = [0; 2048];
    let (mut state, mut i) = (1u64, 0);
    while i < 5 * patterns.len() {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        patterns[i / 5] |= 1 << (state >> 58);
        i += 1;
    }
    patterns
};

impl<'a> SeedTables<'a> {
    pub fn new<K: Kernel>(positions: &'a Positions) -> SeedTables<'a> {
        let short = [1, 3, 5].map(words::canonical).concat();
        let prefixes = short.iter().map(|&piece| (positions.inverse_of::<K>(piece).edges, piece)).collect();
        let hash_of = |piece| hash(positions.of::<K>(piece).edges);
        let suffixes = Runs::new(&[short, words::canonical(7)].concat(), SLOTS, |piece| hash_of(piece).0);
        let slot_bits =
            |slot| suffixes.pieces[suffixes.range(slot)].iter().fold(0, |bits, &piece| bits | hash_of(piece).1);
        let filter = (0..SLOTS).into_par_iter().map(slot_bits).collect();
        SeedTables { positions, prefixes, suffixes, filter }
    }

    /// The seeds must be even.
    pub fn seed_sets<K: Kernel>(&self, seeds: &[Row]) -> Vec<SeedSets> {
        let of_batch = |batch: &[Row]| {
            let inverses: Vec<Row> =
                batch.iter().map(|&edges| Cube { edges, corners: Row::SOLVED }.inverse().edges).collect();
            let pairs = self.sets::<K>(10, batch).into_iter().zip(self.sets::<K>(12, &inverses));
            pairs.map(|(short, long)| SeedSets { short, long })
        };
        seeds.par_chunks(BATCH).with_max_len(1).flat_map_iter(of_batch).collect()
    }

    /// S(n,g) for each g, every element with its least shortest word.
    fn sets<K: Kernel>(&self, n: usize, gs: &[Row]) -> Vec<Vec<Element>> {
        let mut prefixes = self.prefixes.clone();
        prefixes.retain(|&(_, piece)| words::length(piece) + 7 <= n);
        prefixes.sort_by_cached_key(|&(inverse, _)| K::edges(inverse, gs[0]).0[REGION_PLACE]);
        let identity = Element { corners: EdgesFixed::part(&Cube::SOLVED), letters: 0 };
        let mut sets: Vec<Vec<Element>> =
            gs.iter().map(|&g| if g == Row::SOLVED { vec![identity] } else { vec![] }).collect();
        let mut hits = vec![(0, 0); 1024];
        for chunk in prefixes.chunks(hits.len()) {
            for (&g, set) in gs.iter().zip(&mut sets) {
                let count = self.sift::<K>(chunk, g, &mut hits);
                self.extend::<K>(&hits[..count], g, set);
            }
        }
        for set in &mut sets {
            set.sort_unstable_by_key(|element| (element.corners, element.letters));
            set.dedup_by_key(|element| element.corners);
            set.sort_unstable_by_key(|element| element.letters);
            set.shrink_to_fit();
        }
        sets
    }

    /// Notes the prefixes a for which a⁻¹g passes the filter, each with its slot, and counts them.
    #[inline(never)]
    fn sift<K: Kernel>(&self, prefixes: &[(Row, Piece)], g: Row, hits: &mut [(Piece, u32)]) -> usize {
        let filter = &self.filter[..SLOTS];
        let mut count = 0;
        let mut hashes = [(0, 0); 64];
        for group in prefixes.chunks(hashes.len()) {
            for (hashed, &(inverse, _)) in hashes.iter_mut().zip(group) {
                *hashed = hash(K::edges(inverse, g));
                K::prefetch(&filter[hashed.0]);
            }
            // Results gather in a bit mask: a branch or a store on each would wait for the filter.
            let passes = |&(slot, bits): &(usize, u64)| u64::from(filter[slot % SLOTS] & bits == bits);
            let mask = hashes[..group.len()].iter().rev().fold(0, |mask, hashed| 2 * mask + passes(hashed));
            for i in set_bits(mask) {
                hits[count] = (group[i].1, hashes[i].0 as u32);
                self.suffixes.prefetch_range::<K>(hashes[i].0);
                count += 1;
            }
        }
        count
    }

    #[inline(never)]
    fn extend<K: Kernel>(&self, hits: &[(Piece, u32)], g: Row, set: &mut Vec<Element>) {
        for &(_, slot) in hits {
            K::prefetch(self.suffixes.pieces.as_ptr().wrapping_add(self.suffixes.range(slot as usize).start));
        }
        for &(prefix, slot) in hits {
            let (first, followers) = (self.positions.of::<K>(prefix), words::followers(prefix));
            // One split of each word is enough: after its first move, or before its last seven.
            let is_split = |&&suffix: &&Piece| prefix < 16 || words::length(suffix) == 7;
            for &suffix in self.suffixes.pieces[self.suffixes.range(slot as usize)].iter().filter(is_split) {
                let cube = first.times::<K>(&self.positions.of::<K>(suffix));
                if cube.edges == g && followers >> words::first_letter(suffix) & 1 == 1 {
                    set.push(Element { corners: EdgesFixed::part(&cube), letters: words::join(prefix, suffix) });
                }
            }
        }
    }
}

impl SeedSets {
    #[inline(never)]
    pub fn offer_products<K: Kernel>(&self, finds: &mut Finds<EdgesFixed, K>) {
        let product = |a: &Element, b: &Element| EdgesFixed::whole(a.corners).times::<K>(&EdgesFixed::whole(b.corners));
        for x in &self.short {
            finds.offer_each(&self.long, |y| product(x, y), |y| x.word().then(y.word()));
            // The paper's x⁻¹·y⁻¹ is the inverse of y·x, and so in the same class.
            finds.offer_each(&self.long, |y| product(y, x), |y| y.word().then(x.word()));
        }
    }
}
