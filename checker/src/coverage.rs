//! Replays the words, expands their ≈ classes and counts the distinct members reached.

use crate::cube::Cube;
use crate::format::Certificate;
use crate::index::Index;
use crate::perm::Perm;
use crate::{Rejection, require};
use std::collections::HashMap;

/// The map from g to k⁻¹·g·k, or to k⁻¹·g⁻¹·k.
#[derive(Clone, Copy)]
struct Map {
    k: Perm,
    k_inverse: Perm,
    inverts: bool,
}

impl Map {
    fn image(&self, g: &Perm) -> Perm {
        self.k_inverse.then(&if self.inverts { g.inverse() } else { *g }).then(&self.k)
    }
}

/// For each length that occurs, in rising order: the members covered by words of at most that
/// length. Fails unless the last figure is the whole set.
pub(crate) fn count_covered(cube: &Cube, certificate: &Certificate) -> Result<Vec<(usize, usize)>, Rejection> {
    let index = Index::new(cube, &certificate.set);
    let both_maps = |&k: &Perm| [false, true].map(|inverts| Map { k, k_inverse: k.inverse(), inverts });
    let maps: Vec<Map> = cube.symmetries.iter().flat_map(both_maps).collect();
    // A map that keeps one member in the set keeps them all.
    let stabiliser: Vec<&Map> = maps.iter().filter(|map| index.contains(&map.image(&index.base))).collect();
    let inverts = stabiliser.iter().any(|map| map.inverts);
    // From the edges of each image of the set, a map that leads back. This only saves trying all 96.
    let way_back = |map: &Map| (edges(&map.image(&index.base)), Map { k: map.k_inverse, k_inverse: map.k, ..*map });
    let ways_back: HashMap<_, _> = maps.iter().map(way_back).collect();

    let mut seen = vec![0u64; index.size().div_ceil(64)];
    let mut reached = Vec::new();
    let mut covered = 0;
    let mut covered_within = Vec::new();
    for length in certificate.lengths() {
        for (number, word) in (1u64..).zip(certificate.words()).filter(|(_, word)| word.length() == length) {
            let mut g = cube.replay(word);
            if !index.contains(&g) {
                g = ways_back.get(&edges(&g)).map_or(g, |map| map.image(&g));
                require!(
                    index.contains(&g),
                    "word {number} {} is not in the set, nor is any image of it: it moves an edge or cubie wrongly",
                    word.unpack()
                );
            }
            let g_inverse = inverts.then(|| g.inverse());
            for map in &stabiliser {
                let middle = g_inverse.as_ref().filter(|_| map.inverts).unwrap_or(&g);
                reached.push(index.number(|facelet| cube.place(map.k.at(middle.at(map.k_inverse.at(facelet))))));
            }
            // Marking many at once lets the reads from memory overlap.
            if reached.len() > 4096 {
                covered += mark(&mut seen, &mut reached);
            }
        }
        covered += mark(&mut seen, &mut reached);
        covered_within.push((length, covered));
    }

    match (0..index.size()).find(|member| seen[member / 64] >> (member % 64) & 1 == 0) {
        None => Ok(covered_within),
        Some(missing) => Err(Rejection(format!(
            "{} of {} elements are missing, among them {}",
            index.size() - covered,
            index.size(),
            index.member(missing)
        ))),
    }
}

/// Moves the numbers from `reached` to `seen`, and counts those that were not there.
fn mark(seen: &mut [u64], reached: &mut Vec<usize>) -> usize {
    let mut new = 0;
    for member in reached.drain(..) {
        let bit = 1 << (member % 64);
        new += usize::from(seen[member / 64] & bit == 0);
        seen[member / 64] |= bit;
    }
    new
}

fn edges(position: &Perm) -> [u8; 24] {
    std::array::from_fn(|facelet| position.0[facelet])
}
