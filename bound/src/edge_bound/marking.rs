//! Marks edge positions. A position of the bucket c is h · r, where h is in H and r is the representative of c.
//!
//! A mark is only ever set for a product of words, so a position that is marked has a word of their total length.

use super::block::Block;
use super::buckets::{self, Bucket};
use super::slices::{self, ORDERS, SliceElement, SliceGroup, Triple};
use crate::edges::Edges;
use cubecert_check::cube::Cube;
use rayon::prelude::*;

/// The positions of one bucket that are products of two half words.
pub(super) struct Hub {
    bucket: Bucket,
    blocks: Vec<Block>,
}

/// A word that carries a hub onto a bucket. There, the position of h is the hub's position of h · `offset`, followed
/// by that word.
#[derive(Clone, Copy)]
pub(super) struct Pass<'a> {
    pub(super) hub: &'a Hub,
    pub(super) offset: Triple,
}

/// The words, and the tables that multiply them.
pub(super) struct Marker {
    group: SliceGroup,
    half_words: Vec<Edges>,
    /// The same positions, each as its h, under the number of its bucket.
    half_words_by_bucket: Vec<Vec<Triple>>,
    pub(super) carrying_words: Vec<Edges>,
}

impl Marker {
    /// It will mark odd positions within `2 * half_length + carrying_length` moves.
    pub(super) fn new(cube: &Cube, half_length: usize, carrying_length: usize) -> Marker {
        let half_words = positions_of_words(cube, half_length);
        let mut half_words_by_bucket = vec![Vec::new(); buckets::NUMBERS];
        for position in &half_words {
            half_words_by_bucket[Bucket::of(position).number()].push(slices::triple_of(position));
        }
        let carrying_words = positions_of_words(cube, carrying_length);
        Marker { group: SliceGroup::new(), half_words, half_words_by_bucket, carrying_words }
    }

    /// For the representative r of a bucket and a word y: the bucket of r · y, with its representative r′, and the
    /// s in H for which r′ = s · r · y. Then h · r′ = (h · s) · r · y for every h.
    #[inline]
    pub(super) fn follow(&self, representative: &Edges, word: &Edges) -> (Bucket, Triple) {
        let end = representative.then(word);
        (Bucket::of(&end), self.group.inverse(slices::triple_of(&end)))
    }

    /// Marks each u · v⁻¹ that is in this bucket, for half words u and v.
    pub(super) fn hub(&self, bucket: Bucket) -> Hub {
        let representative = bucket.representative();
        let mut blocks = vec![Block::EMPTY; ORDERS.pow(3) / 2];
        for v in &self.half_words {
            let (bucket_of_u, offset) = self.follow(&representative, v);
            for &u in &self.half_words_by_bucket[bucket_of_u.number()] {
                let (block, flips) = address(self.group.product(u, offset));
                blocks[block].insert(flips);
            }
        }
        Hub { bucket, blocks }
    }

    /// Under the number of each bucket, the passes that end there.
    pub(super) fn passes<'a>(&self, hubs: &'a [Hub]) -> Vec<Vec<Pass<'a>>> {
        let representatives = Vec::from_iter(hubs.iter().map(|hub| hub.bucket.representative()));
        let mut passes = vec![Vec::new(); buckets::NUMBERS];
        for word in &self.carrying_words {
            for (hub, representative) in hubs.iter().zip(&representatives) {
                let (bucket, offset) = self.follow(representative, word);
                passes[bucket.number()].push(Pass { hub, offset });
            }
        }
        passes
    }

    /// How many odd positions of this bucket its passes mark.
    pub(super) fn count_marked(&self, bucket: Bucket, passes: &[Pass]) -> u64 {
        self.odd_arrangements(bucket).map(|arrangement| self.marks(arrangement, passes).count()).sum()
    }

    /// Each as its h, with no flips.
    pub(super) fn odd_arrangements(&self, bucket: Bucket) -> impl Iterator<Item = Triple> {
        let orders = SliceElement::unflipped;
        let all = orders().flat_map(move |a| orders().flat_map(move |b| orders().map(move |c| [a, b, c])));
        let parity = bucket.representative().parity();
        all.filter(move |&h| (self.group.parity(h) + parity) % 2 == 1)
    }

    /// Flips belong to edges, and come first in a product. So if h has the flips f, then h · s has f XOR those of
    /// `arrangement` · s, and one shifted block of the hub serves for every f.
    pub(super) fn marks(&self, arrangement: Triple, passes: &[Pass]) -> Block {
        let mut marks = Block::EMPTY;
        for pass in passes {
            let (block, shift) = address(self.group.product(arrangement, pass.offset));
            marks.insert_shifted(&pass.hub.blocks[block], shift);
            if marks.is_full() {
                break;
            }
        }
        marks
    }
}

/// The block and the bit of h, among the positions of one bucket and one parity. The orders 2n and 2n + 1 differ by
/// a swap, so parity decides between them. The flips of a position sum to zero, so the last one is left out too.
#[inline]
pub(super) fn address([a, b, c]: Triple) -> (usize, usize) {
    let block = ((a.order() * ORDERS + b.order()) * ORDERS + c.order()) / 2;
    let flips = a.flips() + 16 * b.flips() + 256 * (c.flips() % 8);
    (block, flips)
}

/// The edge positions of the words of exactly this many moves, each once.
pub(super) fn positions_of_words(cube: &Cube, length: usize) -> Vec<Edges> {
    let moves = Vec::from_iter(cube.moves.iter().map(|turn| Edges::of(cube, turn)));
    let mut positions = vec![Edges::SOLVED];
    for _ in 0..length {
        positions = positions.iter().flat_map(|position| moves.iter().map(|turn| position.then(turn))).collect();
        positions.par_sort_unstable();
        positions.dedup();
    }
    positions
}
