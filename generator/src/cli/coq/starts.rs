//! The positions that the sweep starts from at each time, as the hints that `Starts.v` tests.
//!
//! The checker of commit a535d98 has no rule for inverses. It takes x·t and x·t⁻¹ instead, for short words x.

use super::flips::renumber;
use super::order;
use super::words::byte_images;
use anyhow::Result;
use cubecert::edge_group::left_moves;
use cubecert::model::Image;
use cubecert_bound::edges::Edges;
use cubecert_bound::graph::Graph;
use cubecert_bound::sweep::LEFT_MOVES;
use cubecert_check::cube::{Cube as Facelets, PAPER};
use rayon::prelude::*;

/// In a hint: another follows for the same class.
const MORE: u64 = 1 << 62;

pub struct Starts<'a> {
    graph: &'a Graph,
    /// Each coset's time and edges.
    cosets: &'a [(usize, Edges)],
    /// The edge positions x by length, each beside its letters, the first in the lowest four bits.
    spheres: Vec<Vec<(Edges, u32)>>,
    /// For each symmetry, what it makes of a byte of letters.
    relabellings: Vec<[u8; 256]>,
    /// Each symmetry k, after the facelet that it sends to facelet 0.
    firsts: [(u8, Edges); 48],
}

/// The places of the edges as one number, which sorts as the arrangements do.
#[inline]
fn key(edges: &Edges) -> u64 {
    edges.0.iter().fold(0, |key, facelet| key << 4 | u64::from(facelet / 2))
}

impl<'a> Starts<'a> {
    pub fn new(graph: &'a Graph, cosets: &'a [(usize, Edges)], moves_left: bool) -> Result<Starts<'a>> {
        let spheres = left_moves::spheres(graph, if moves_left { LEFT_MOVES } else { 0 });
        let relabellings =
            order::symmetries()?.into_iter().map(|symmetry| byte_images(&Image { symmetry, inverts: false }));
        let facelets = Facelets::new(&PAPER)?;
        let firsts =
            std::array::from_fn(|k| Edges::of(&facelets, &facelets.symmetries[k])).map(|k| (k.inverse().0[0], k));
        Ok(Starts { graph, cosets, spheres, relabellings: relabellings.collect(), firsts })
    }

    /// A plan for each class, the even ones first, and the hints that the plans point to.
    pub fn level(&self, time: usize) -> (Vec<u64>, Vec<u64>) {
        let (mut found, sides) = (Vec::new(), self.spheres.len().min(2));
        for (number, &(start_time, base)) in (0..).zip(self.cosets) {
            let Some(sphere) = time.checked_sub(start_time).and_then(|length| self.spheres.get(length)) else {
                continue;
            };
            for (start, edges) in [(128 * number, base), (128 * number + 64, base.inverse())].into_iter().take(sides) {
                found.par_extend(
                    sphere.par_iter().flat_map_iter(|&(x, letters)| self.hints(x.then(&edges), letters, start)),
                );
            }
        }
        found.par_sort_unstable();
        found.dedup_by_key(|&mut (position, _)| position);

        // Place 0 stands for no hints.
        let (mut plans, mut hints, mut rest) = (Vec::new(), vec![0], &found[..]);
        for (parity, classes) in self.graph.classes.iter().enumerate() {
            plans.extend(classes.iter().map(|class| {
                if parity != time % 2 {
                    return 0;
                }
                let count = rest.iter().take_while(|(position, _)| position >> 11 == key(&class.least)).count();
                let place = if count == 0 { 0 } else { hints.len() as u64 };
                hints.extend(
                    (1..).zip(&rest[..count]).map(|(i, &(_, hint))| if i < count { hint | MORE } else { hint }),
                );
                rest = &rest[count..];
                place << 6 | u64::from(class.size)
            }));
        }
        (plans, hints)
    }

    /// For each image of `position` that has the least arrangement: that with its flips, and its hint.
    fn hints(&self, position: Edges, letters: u32, start: u64) -> impl Iterator<Item = (u64, u64)> {
        // The first edge rules out most symmetries.
        let first_places = self.firsts.map(|(facelet, k)| k.at(position.at(facelet)) / 2);
        let least_place = first_places.into_iter().min();
        let candidates = (0..first_places.len()).filter(move |&k| Some(first_places[k]) == least_place);
        let images: Vec<(usize, Edges)> =
            candidates.map(|k| (k, self.graph.symmetries[k].conjugate(&position))).collect();
        let least = images.iter().map(|(_, image)| key(image)).min();
        images.into_iter().filter(move |(_, image)| Some(key(image)) == least).map(move |(k, image)| {
            let relabelled = letters.to_le_bytes().map(|byte| self.relabellings[k][usize::from(byte)].rotate_left(4));
            let flips = u64::from(renumber(image.flips()));
            (
                key(&image) << 11 | flips,
                (start + k as u64) << 35 | u64::from(u32::from_le_bytes(relabelled)) << 11 | flips,
            )
        })
    }
}
