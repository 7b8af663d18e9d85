//! Finds, among millions of keys on two sides, the few that may be on both.
//!
//! All that a verdict needs is this: an item is never dropped while the other side has its key.

/// An odd number with no pattern. Multiplying by it spreads all the bits of a key over the high ones.
const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;

/// The keys are radix-partitioned into this many parts by their top byte, so that each part's work fits the cache.
pub(crate) const PARTS: usize = 256;

/// Items wait in the cache until this many can be written to memory together.
const BUFFER: usize = 64;

/// What is kept of a product: some more bits of its key, and the number of its row.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Item {
    pub(crate) bits: u32,
    pub(crate) row: u32,
}

/// Any function of the numbers would be right as their key. This one gives few lists the same key.
#[inline]
pub(crate) fn key(numbers: impl Iterator<Item = u8>) -> u64 {
    numbers.fold(0u64, |packed, number| packed.rotate_left(5) ^ u64::from(number)).wrapping_mul(MIXER)
}

/// The same for lists of over twelve numbers, which would overlap there.
#[inline]
pub(crate) fn wide_key(numbers: impl Iterator<Item = u8>) -> u64 {
    numbers.fold(0u64, |sum, number| sum.wrapping_mul(33).wrapping_add(u64::from(number))).wrapping_mul(MIXER)
}

/// The part of a key, and the bits that an item keeps.
#[inline]
pub(crate) fn split(key: u64) -> (usize, u32) {
    let [.., a, b, c, d, top] = key.to_le_bytes();
    (usize::from(top), u32::from_le_bytes([a, b, c, d]))
}

/// The items of one side, by part.
pub(crate) struct Partitioned<T> {
    parts: [Vec<T>; PARTS],
    buffers: Box<[[T; BUFFER]; PARTS]>,
    /// How many items are in each buffer.
    waiting: [usize; PARTS],
}

impl<T: Copy + Default> Default for Partitioned<T> {
    fn default() -> Partitioned<T> {
        let buffers = Box::new([[T::default(); BUFFER]; PARTS]);
        Partitioned { parts: [const { Vec::new() }; PARTS], buffers, waiting: [0; PARTS] }
    }
}

impl<T: Copy> Partitioned<T> {
    #[inline]
    pub(crate) fn push(&mut self, part: usize, item: T) {
        let place = self.waiting[part];
        self.waiting[part] = place + 1;
        self.buffers[part][place] = item;
        if place + 1 == BUFFER {
            self.empty_buffer(part);
        }
    }

    #[cold]
    fn empty_buffer(&mut self, part: usize) {
        self.parts[part].extend_from_slice(&self.buffers[part][..self.waiting[part]]);
        self.waiting[part] = 0;
    }

    /// All the items that were pushed.
    pub(crate) fn parts(&mut self) -> &[Vec<T>; PARTS] {
        (0..PARTS).for_each(|part| self.empty_buffer(part));
        &self.parts
    }

    pub(crate) fn count(&self) -> u64 {
        (self.parts.iter().map(Vec::len).sum::<usize>() + self.waiting.iter().sum::<usize>()) as u64
    }

    pub(crate) fn clear(&mut self) {
        self.parts.iter_mut().for_each(Vec::clear);
        self.waiting = [0; PARTS];
    }
}

/// The two sides, without most of the items whose bits the other side lacks.
pub(crate) fn drop_unmatched(left: &[Item], right: &[Item]) -> (Vec<Item>, Vec<Item>) {
    let right = marked(right, left, 0);
    let left = marked(left, &right, 16);
    let right = marked(&right, &left, 8);
    let left = marked(&left, &right, 24);
    let right = marked(&right, &left, 20);
    let left = marked(&left, &right, 4);
    (left, right)
}

/// Marks a place for each of the `others`, and returns the `items` whose place is marked. A place is some of an
/// item's bits, and `rotation` chooses which.
fn marked(items: &[Item], others: &[Item], rotation: u32) -> Vec<Item> {
    if items.is_empty() || others.is_empty() {
        return Vec::new();
    }
    let words = (others.len() / 2).next_power_of_two();
    let place = |item: &Item| {
        let bits = item.bits.rotate_right(rotation);
        ((bits / 64) as usize & (words - 1), 1u64 << (bits % 64))
    };
    let mut marks = vec![0; words];
    for (word, bit) in others.iter().map(place) {
        marks[word] |= bit;
    }
    let is_marked = |item: &Item| {
        let (word, bit) = place(item);
        marks[word] & bit != 0
    };
    items.iter().copied().filter(is_marked).collect()
}

#[cfg(test)]
mod tests;
