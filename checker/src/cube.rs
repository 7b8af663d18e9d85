//! The cube as the paper defines it (SPEC.md, "Moves and symmetries").

use crate::format::Word;
use crate::perm::Perm;
use crate::{Rejection, fast, premises};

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
    /// For each facelet: the number of its edge or corner.
    cubies: [u8; 48],
    /// For each facelet: its place in that cubie's list.
    orientations: [u8; 48],
    /// Only for speed.
    pub fast: fast::Tables,
}

impl Cube {
    /// Checks the premises.
    pub fn new(definition: &Definition) -> Result<Cube, Rejection> {
        let edges = definition.edges.map(|edge| edge.map(|point| point - 1));
        let corners = definition.corners.map(|corner| corner.map(|point| point - 1));
        let turns = definition.turns.map(|cycles| Perm::from_cycles(&cycles));
        let moves = [turns, turns.map(|turn| turn.inverse())].concat();
        let generators = definition.symmetries.map(|cycles| Perm::from_cycles(&cycles));

        premises::cubies_partition_the_facelets(&edges, &corners)?;
        premises::moves_are_lawful(&moves, &edges, &corners)?;
        premises::symmetries_permute_the_moves(&generators, &moves)?;
        premises::symmetries_keep_cubies_whole(&generators, &edges, &corners)?;
        let symmetries = premises::there_are_48_symmetries(&generators)?;

        let (mut cubies, mut orientations) = ([0; 48], [0; 48]);
        number_facelets(&edges, &mut cubies, &mut orientations);
        number_facelets(&corners, &mut cubies, &mut orientations);
        let fast = fast::Tables::new(&moves, edges, corners);
        Ok(Cube { moves, symmetries, edges, corners, cubies, orientations, fast })
    }

    /// The position that a word makes from the solved cube.
    pub fn position(&self, word: &Word) -> Perm {
        word.0.iter().fold(Perm::identity(), |position, &turn| position.then(&self.moves[usize::from(turn)]))
    }

    /// The number of the edge or corner that has this facelet.
    #[inline]
    pub fn cubie_of(&self, facelet: u8) -> u8 {
        self.cubies[usize::from(facelet)]
    }

    /// The facelet's place in its cubie's list: 0, 1 or 2.
    #[inline]
    pub fn orientation_of(&self, facelet: u8) -> u8 {
        self.orientations[usize::from(facelet)]
    }
}

fn number_facelets<const N: usize>(lists: &[[u8; N]], cubies: &mut [u8; 48], orientations: &mut [u8; 48]) {
    for (cubie, facelets) in (0..).zip(lists) {
        for (orientation, &facelet) in (0..).zip(facelets) {
            cubies[usize::from(facelet)] = cubie;
            orientations[usize::from(facelet)] = orientation;
        }
    }
}
