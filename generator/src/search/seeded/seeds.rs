//! The seeds of the paper's search: edge positions g, one from each ≈ class.

use crate::meet_in_middle::words::{Positions, canonical};
use crate::model::kernel::Kernel;
use crate::model::{Cube, Cubies, Image, numbering};
use std::collections::HashSet;

const DATAV: &str = include_str!("../../../data/datav.txt");

/// The least element of each class of even length at most 6, in the paper's order.
pub(crate) fn short<K: Kernel>(positions: &Positions) -> Vec<Cubies> {
    let images: Vec<Image> = Image::all().collect();
    let mut seen = HashSet::new();
    let mut seeds = Vec::new();
    // Up to symmetry a word begins with U: the letter 1, or no letter.
    for piece in [0, 2, 4, 6].into_iter().flat_map(canonical).filter(|&piece| piece.first_letter() <= 1) {
        let (cube, inverse) = (positions.of::<K>(piece), positions.inverse_of::<K>(piece));
        let class = images.iter().map(|image| image.of_pair::<K>(&cube, &inverse).edges);
        if seen.insert(class.clone().map(Cubies::to_u64s).min()) {
            seeds.extend(class.min_by_key(paper_order));
        }
    }
    seeds.sort_by_cached_key(paper_order);
    seeds
}

/// The short seeds merged with the paper's `datav`.
pub(crate) fn paper<K: Kernel>(positions: &Positions) -> Vec<Cubies> {
    let mut seeds = short::<K>(positions);
    seeds.extend(DATAV.lines().filter(|line| !line.starts_with('#')).map(decode));
    seeds.sort_by_cached_key(paper_order);
    seeds
}

/// The paper sorts edge positions as permutations of its points.
fn paper_order(edges: &Cubies) -> [u8; 48] {
    numbering::to_points(&Cube { edges: *edges, corners: Cubies::SOLVED })
}

fn decode(line: &str) -> Cubies {
    /// Neighbours in this list are the two facelets of one edge.
    const POINTS: [u8; 24] = [1, 11, 2, 17, 3, 19, 4, 22, 5, 13, 6, 8, 7, 24, 9, 18, 10, 21, 12, 15, 14, 20, 16, 23];
    numbering::edges_from_points(|point| {
        let slot = POINTS.iter().take_while(|&&other| other != point).count();
        POINTS[usize::from(line.as_bytes()[slot / 2] - b'a') ^ (slot % 2)]
    })
}
