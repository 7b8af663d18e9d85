//! The cube as the paper defines it, and the premises of the proof (SPEC.md, "Premises").

use crate::format::{Packed, Word};
use crate::perm::Perm;
use crate::{Rejection, require};

/// The typed data, all on the paper's points 1..=48.
#[derive(Clone, Copy)]
pub struct Definition {
    /// U L F B R D, clockwise.
    pub turns: [[[u8; 4]; 5]; 6],
    /// k1 and k2, which generate M.
    pub symmetries: [[[u8; 4]; 12]; 2],
    /// Each edge's facelets.
    pub edges: [[u8; 2]; 12],
    /// Each corner's facelets, clockwise.
    pub corners: [[u8; 3]; 8],
}

/// The paper's cycles, and the cubies of its net.
#[rustfmt::skip]
pub const PAPER: Definition = Definition {
    turns: [
        [[1,2,4,8], [6,11,17,22], [25,26,29,36], [27,31,38,45], [33,40,46,44]],    // U
        [[3,6,12,20], [8,15,14,19], [25,27,32,42], [28,31,40,47], [35,41,46,36]],  // L
        [[4,9,16,12], [15,22,18,23], [27,33,43,35], [29,37,32,40], [36,45,39,47]], // F
        [[1,3,7,13], [5,11,19,24], [25,28,34,44], [26,31,41,48], [30,38,46,42]],   // B
        [[2,5,10,18], [9,17,13,21], [26,30,39,33], [29,38,34,43], [37,45,44,48]],  // R
        [[7,14,16,10], [20,23,21,24], [28,35,37,30], [32,39,34,41], [42,47,43,48]], // D
    ],
    symmetries: [
        [[1,24,16,22], [2,19,10,15], [3,21,12,17], [4,11,7,23], [5,14,18,8], [6,13,20,9],
         [25,48,32,45], [26,41,39,36], [27,44,42,37], [28,43,40,38], [29,31,34,47], [30,35,33,46]],
        [[1,5,7,19], [2,10,14,8], [3,11,13,24], [4,18,16,15], [6,17,21,20], [9,23,12,22],
         [25,44,34,28], [26,48,41,31], [27,33,43,35], [29,37,32,40], [30,42,46,38], [36,45,39,47]],
    ],
    edges: [[1,11], [2,17], [3,19], [4,22], [5,13], [6,8], [7,24], [9,18], [10,21], [12,15], [14,20], [16,23]],
    corners: [[25,31,46], [26,38,44], [29,45,33], [36,27,40], [32,47,35], [39,43,37], [34,48,30], [41,42,28]],
};

/// The moves, symmetries and cubies, once every premise has been checked.
pub struct Cube {
    /// Letter n is `moves[n - 1]`.
    pub moves: Vec<Perm>,
    /// The group M.
    pub symmetries: Vec<Perm>,
    /// As in the definition, but on the points 0..48.
    pub edges: [[u8; 2]; 12],
    /// Likewise.
    pub corners: [[u8; 3]; 8],
    /// For each facelet: the number of its edge or corner, and its place in that cubie's list.
    pub places: [(u8, u8); 48],
    /// For each facelet: itself, and those one and two places further round its cubie.
    pub round_from: [[u8; 3]; 48],
    /// The product of the two letters in a byte, at `16 * first + second`; 0 is no letter.
    /// Each has room for any byte as a facelet, so that no index needs checking.
    byte_products: Box<[[u8; 256]; 256]>,
}

impl Cube {
    /// Checks the premises.
    pub fn new(definition: &Definition) -> Result<Cube, Rejection> {
        let edges = definition.edges.map(|edge| edge.map(|point| point - 1));
        let corners = definition.corners.map(|corner| corner.map(|point| point - 1));
        let partition = (0..24).all(|point| edges.as_flattened().contains(&point))
            && (24..48).all(|point| corners.as_flattened().contains(&point));
        require!(partition, "premise: the cubies do not partition the facelets");
        let mut places = [(0, 0); 48];
        let mut round_from = [[0; 3]; 48];
        record_places(&edges, &mut places, &mut round_from);
        record_places(&corners, &mut places, &mut round_from);

        let turns = definition.turns.map(|cycles| Perm::from_cycles(&cycles));
        let moves = [turns, turns.map(|turn| turn.inverse())].concat();
        for turn in &moves {
            let lawful = is_lawful(turn, &edges, &places) && is_lawful(turn, &corners, &places);
            require!(lawful, "premise: a move breaks a law of the cubies");
        }

        let generators = definition.symmetries.map(|cycles| Perm::from_cycles(&cycles));
        for k in &generators {
            let permutes_moves = moves.iter().all(|turn| moves.contains(&turn.conjugate(k)));
            require!(permutes_moves, "premise: M does not permute the twelve moves");
            require!(keeps_whole(k, &edges) && keeps_whole(k, &corners), "premise: M breaks up a cubie");
        }
        let symmetries = closure(&generators);
        require!(symmetries.len() == 48, "premise: M does not have 48 elements");

        let letters = [&[Perm::identity()], &moves[..], &[Perm::identity(); 3]].concat();
        let mut byte_products = Box::new([[0; 256]; 256]);
        for (byte, product) in byte_products.iter_mut().enumerate() {
            product[..48].copy_from_slice(&letters[byte / 16].then(&letters[byte % 16]).0);
        }
        Ok(Cube { moves, symmetries, edges, corners, places, round_from, byte_products })
    }

    /// The position that a word makes from the solved cube.
    pub fn position(&self, word: &Word) -> Perm {
        word.0.iter().fold(Perm::identity(), |position, &turn| position.then(&self.moves[usize::from(turn)]))
    }

    /// The same for a packed word, two moves at a time. It follows only the first facelet of each cubie: by premise 2,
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

    /// The cubie that `facelet` belongs to, and its place there.
    #[inline]
    pub fn place(&self, facelet: u8) -> (u8, u8) {
        self.places[usize::from(facelet)]
    }
}

/// Is the number of inversions odd?
pub fn is_odd(permutation: &[u8]) -> bool {
    let pairs = (0..permutation.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    pairs.filter(|&(i, j)| permutation[i] > permutation[j]).count() % 2 == 1
}

fn record_places<const N: usize>(cubies: &[[u8; N]], places: &mut [(u8, u8); 48], round_from: &mut [[u8; 3]; 48]) {
    for (number, facelets) in (0..).zip(cubies) {
        for (place, &facelet) in (0..).zip(facelets) {
            places[usize::from(facelet)] = (number, place);
            round_from[usize::from(facelet)] = [0, 1, 2].map(|further| facelets[(usize::from(place) + further) % N]);
        }
    }
}

/// Does `turn` carry these cubies whole onto each other, keeping their cyclic order,
/// by an odd permutation, with orientations that sum to zero?
fn is_lawful<const N: usize>(turn: &Perm, cubies: &[[u8; N]], places: &[(u8, u8); 48]) -> bool {
    let mut destinations = Vec::new();
    let mut orientation_sum = 0;
    for cubie in cubies {
        let mut image = cubie.map(|facelet| turn.at(facelet));
        let (destination, orientation) = places[usize::from(image[0])];
        image.rotate_right(usize::from(orientation) % N);
        if !cubies.contains(&image) {
            return false;
        }
        destinations.push(destination);
        orientation_sum += usize::from(orientation);
    }
    is_odd(&destinations) && orientation_sum % N == 0
}

/// Does `k` carry each of these cubies onto one of them, in whatever order of facelets?
fn keeps_whole<const N: usize>(k: &Perm, cubies: &[[u8; N]]) -> bool {
    cubies.iter().all(|cubie| cubies.iter().any(|image| cubie.iter().all(|&facelet| image.contains(&k.at(facelet)))))
}

/// The group that `generators` generate, or enough of it to exceed 48 elements.
fn closure(generators: &[Perm]) -> Vec<Perm> {
    let mut group = vec![Perm::identity()];
    for i in 0..48 {
        let Some(&element) = group.get(i) else { break };
        for product in generators.iter().map(|k| element.then(k)) {
            if !group.contains(&product) {
                group.push(product);
            }
        }
    }
    group
}
