//! Only for speed. Each item does what its comment says that plain code would, and a test holds it against that code.

use crate::coverage::Map;
use crate::format::Packed;
use crate::index::Index;
use crate::perm::Perm;
use std::collections::HashMap;

/// For replaying two moves at a time.
pub struct Tables {
    edges: [[u8; 2]; 12],
    corners: [[u8; 3]; 8],
    /// For each facelet: itself, and those one and two places further round its cubie.
    pub round_from: [[u8; 3]; 48],
    /// The product of the two letters in a byte, at `16 * first + second`; 0 is no letter.
    /// Each has room for any byte as a facelet, so that no index needs checking.
    byte_products: Box<[[u8; 256]; 256]>,
}

impl Tables {
    pub(crate) fn new(moves: &[Perm], edges: [[u8; 2]; 12], corners: [[u8; 3]; 8]) -> Tables {
        let mut round_from = [[0; 3]; 48];
        for cubie in edges.iter().map(|edge| &edge[..]).chain(corners.iter().map(|corner| &corner[..])) {
            for (place, &facelet) in cubie.iter().enumerate() {
                round_from[usize::from(facelet)] = [0, 1, 2].map(|further| cubie[(place + further) % cubie.len()]);
            }
        }
        let letters = [&[Perm::identity()], moves, &[Perm::identity(); 3]].concat();
        let mut byte_products = Box::new([[0; 256]; 256]);
        for (byte, product) in byte_products.iter_mut().enumerate() {
            product[..48].copy_from_slice(&letters[byte / 16].then(&letters[byte % 16]).0);
        }
        Tables { edges, corners, round_from, byte_products }
    }

    /// As `Cube::position`. It follows only the first facelet of each cubie: by premise 2,
    /// the others stay in their order round it.
    #[inline]
    pub fn replay(&self, word: Packed) -> Perm {
        let mut position = Perm([0; 48]);
        for edges in self.edges.as_chunks::<6>().0 {
            self.follow(edges, word, &mut position);
        }
        self.follow(&self.corners, word, &mut position);
        position
    }

    /// A few cubies at a time fit the processor's registers.
    #[inline(always)]
    fn follow<const SIZE: usize, const COUNT: usize>(
        &self,
        cubies: &[[u8; SIZE]; COUNT],
        word: Packed,
        position: &mut Perm,
    ) {
        let mut places = cubies.map(|cubie| usize::from(cubie[0]));
        for &byte in word.bytes() {
            let product = &self.byte_products[usize::from(byte)];
            places.iter_mut().for_each(|place| *place = product[*place].into());
        }
        for (cubie, place) in cubies.iter().zip(places) {
            for (&facelet, image) in cubie.iter().zip(self.round_from[place]) {
                position.0[usize::from(facelet)] = image;
            }
        }
    }
}

/// As trying all 96 maps until one leads into the set. What it suggests is tested.
pub(crate) struct WaysBack(HashMap<[u8; 24], Map>);

impl WaysBack {
    /// From the edges of each image of the set, a map that leads back.
    pub(crate) fn new(set: &Index) -> WaysBack {
        let way_back = |map: Map| (edges(&map.image(&set.base)), Map { k: map.k_inverse, k_inverse: map.k, ..map });
        WaysBack(Map::all(set.cube).map(way_back).collect())
    }

    pub(crate) fn suggest(&self, position: &Perm) -> Option<&Map> {
        self.0.get(&edges(position))
    }
}

fn edges(position: &Perm) -> [u8; 24] {
    std::array::from_fn(|facelet| position.0[facelet])
}

/// Hands on the number of `map.image(g)` for each map. It works out only the facelets that a number needs.
#[inline]
pub(crate) fn number_images(set: &Index, maps: &[Map], g: &Perm, mut take: impl FnMut(usize)) {
    let mut inverse = None;
    for map in maps {
        let middle = if map.inverts { inverse.get_or_insert_with(|| g.inverse()) } else { g };
        take(set.number(|facelet| map.k.at(middle.at(map.k_inverse.at(facelet)))));
    }
}

/// As a set of numbers. They wait and are marked together, which lets the reads from memory overlap.
pub(crate) struct Marks {
    bits: Vec<u64>,
    waiting: Vec<usize>,
}

impl Marks {
    /// For numbers below `size`.
    pub(crate) fn new(size: usize) -> Marks {
        Marks { bits: vec![0; size.div_ceil(64)], waiting: Vec::new() }
    }

    #[inline]
    pub(crate) fn insert(&mut self, number: usize) {
        self.waiting.push(number);
        if self.waiting.len() == 4096 {
            self.settle();
        }
    }

    pub(crate) fn count(&mut self) -> usize {
        self.settle();
        self.bits.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The least number that is not in the set.
    pub(crate) fn first_missing(&mut self) -> usize {
        self.settle();
        let full_words = self.bits.iter().take_while(|&&word| word == u64::MAX).count();
        64 * full_words + self.bits.get(full_words).map_or(0, |word| word.trailing_ones() as usize)
    }

    fn settle(&mut self) {
        for number in self.waiting.drain(..) {
            self.bits[number / 64] |= 1 << (number % 64);
        }
    }
}

#[cfg(test)]
mod tests;
