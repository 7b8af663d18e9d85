//! Replays the words, expands their ≈ classes and counts the distinct members reached.

use crate::cube::Cube;
use crate::format::Certificate;
use crate::index::Index;
use crate::perm::Perm;
use crate::{Rejection, require};
use std::collections::BTreeSet;

/// The map from g to k⁻¹·g·k, or to k⁻¹·g⁻¹·k.
struct Image {
    k_inverse: Perm,
    /// `Cube::place` of the facelet that k sends each facelet to.
    place_after_k: [(u8, u8); 48],
    inverts: bool,
}

/// For each length that occurs, in rising order: the members covered by words of at most that
/// length. Fails unless the last figure is the whole set.
pub fn count_covered(cube: &Cube, certificate: &Certificate) -> Result<Vec<(usize, usize)>, Rejection> {
    let index = Index::new(cube, certificate.set);
    let mut seen = vec![0u64; index.size().div_ceil(64)];
    let mut reached = Vec::new();
    let mut covered = 0;
    let mut covered_within = Vec::new();
    let mut images = Vec::new();
    let mut previous: Option<Perm> = None;

    let mut lengths = BTreeSet::new();
    lengths.extend(certificate.words().map(|word| word.length()));
    for length in lengths {
        for (number, word) in (1u64..).zip(certificate.words()).filter(|(_, word)| word.length() == length) {
            let g = cube.replay(word);
            // The maps that send g into the set are the same for all its members.
            if !(index.contains(&g) && previous.is_some_and(|previous| index.contains(&previous))) {
                images = images_in_set(cube, &index, &g);
            }
            previous = Some(g);
            require!(
                !images.is_empty(),
                "word {number} ({word}) is not in the set, nor is any image of it: it moves an edge or cubie wrongly"
            );
            let g_inverse = g.inverse();
            for image in &images {
                let middle = if image.inverts { &g_inverse } else { &g };
                reached.push(
                    index.number(|facelet| image.place_after_k[usize::from(middle.at(image.k_inverse.at(facelet)))]),
                );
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

fn images_in_set(cube: &Cube, index: &Index, g: &Perm) -> Vec<Image> {
    let mut images = Vec::new();
    for (inverts, middle) in [(false, *g), (true, g.inverse())] {
        for &k in cube.symmetries.iter().filter(|k| index.contains(&middle.conjugate(k))) {
            images.push(Image {
                k_inverse: k.inverse(),
                place_after_k: k.0.map(|facelet| cube.place(facelet)),
                inverts,
            });
        }
    }
    images
}
