//! A *block* has a bit for each of the 2,048 ways to flip the edges of one arrangement.

/// Flips f are bit f % 64 of word f / 64. Aligned, a block fills two pairs of cache lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(128))]
pub(super) struct Block([u64; 32]);

/// Entry j: the bits of a word whose number has binary digit j clear.
pub(crate) const DIGIT_CLEAR: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0x0000_0000_ffff_ffff,
];

impl Block {
    pub(super) const EMPTY: Block = Block([0; 32]);

    #[inline]
    pub(super) fn insert(&mut self, flips: usize) {
        self.0[flips / 64] |= 1 << (flips % 64);
    }

    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.0.iter().fold(u64::MAX, |all, word| all & word) == u64::MAX
    }

    pub(super) fn count(&self) -> u64 {
        if self.is_full() { 2048 } else { self.0.iter().map(|word| u64::from(word.count_ones())).sum() }
    }

    /// Sets each bit f for which `source` has the bit f XOR `shift`.
    #[inline(never)]
    pub(super) fn insert_shifted(&mut self, source: &Block, shift: usize) {
        // The four high digits of the shift choose among pairs of words, which the processor copies at once.
        let pairs = source.0.as_chunks::<2>().0;
        let mut shifted = Block::EMPTY;
        for (number, pair) in shifted.0.as_chunks_mut::<2>().0.iter_mut().enumerate() {
            *pair = pairs[number ^ (shift / 128 % 16)];
        }
        for (digit, exchange) in EXCHANGES.into_iter().enumerate() {
            if shift >> digit & 1 == 1 {
                exchange(&mut shifted);
            }
        }
        for (own, word) in self.0.iter_mut().zip(shifted.0) {
            *own |= word;
        }
    }
}

/// Entry j: each bit changes places with the one whose number differs in binary digit j.
const EXCHANGES: [fn(&mut Block); 7] =
    [in_words::<0>, in_words::<1>, in_words::<2>, in_words::<3>, in_words::<4>, in_words::<5>, in_pairs];

#[inline(never)]
fn in_words<const DIGIT: usize>(block: &mut Block) {
    let (clear, distance) = (DIGIT_CLEAR[DIGIT], 1 << DIGIT);
    for word in &mut block.0 {
        *word = (*word & clear) << distance | (*word >> distance) & clear;
    }
}

#[inline(never)]
fn in_pairs(block: &mut Block) {
    for pair in block.0.as_chunks_mut::<2>().0 {
        *pair = [pair[1], pair[0]];
    }
}
