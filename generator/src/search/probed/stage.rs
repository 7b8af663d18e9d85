//! The parameters of probing. Published hashes depend on every one of them.

use std::ops::Range;

/// One run through a list of buckets.
pub(crate) struct Stage {
    /// The moves of x before its suffix.
    pub(crate) prefix_length: usize,
    /// The buckets used, by rank. Sparser ones have few matches for a probe; denser ones repeat their words.
    pub(crate) ranks: Range<usize>,
    /// How many of them are tried.
    pub(crate) buckets: usize,
    /// A partition has two to this power of slots, so that its words x can be sorted within the cache.
    pub(crate) slot_bits: u32,
    /// Room for the words x of a bucket. What overflows is dropped.
    pub(crate) room: usize,
    /// A probe meets no more matches than this. Those of a crowded slot mostly repeat one another.
    pub(crate) max_matches: usize,
    /// Are the words x scattered in the order of their suffixes, and not of their prefixes?
    pub(crate) sorts_prefixes: bool,
    /// How many threads can scatter one coset's probes.
    pub(crate) probe_shares: usize,
    /// Are moves that cancel left out of the words?
    pub(crate) reduces_words: bool,
}

/// For a coset by itself: x has twelve moves.
pub(crate) const ALONE: [Stage; 1] = [TWELVE];

const TWELVE: Stage = Stage {
    prefix_length: 5,
    ranks: 300..3000,
    buckets: 2700,
    slot_bits: 13,
    room: 20_000_000,
    max_matches: 16,
    sorts_prefixes: false,
    probe_shares: 16,
    reduces_words: true,
};

/// For cosets that share their tables: x has thirteen moves, which gives a probe many matches. The few cosets that
/// outlast those buckets would each pay for whole tables, so they go on with twelve.
pub(crate) const BATCHED: [Stage; 2] = [
    Stage {
        prefix_length: 6,
        ranks: 20_000..30_000,
        buckets: 480,
        slot_bits: 10,
        room: 70_000_000,
        max_matches: 255,
        sorts_prefixes: true,
        probe_shares: 1,
        reduces_words: false,
    },
    TWELVE,
];
