//! Edge positions with few images. Their cosets are the cheapest to cover, and they are the last
//! that a sweep reaches, since few images give few chances to lie near a start.

use cubecert_bound::block::Block;
use cubecert_bound::edges::Edges;
use cubecert_bound::graph::Graph;
use rayon::prelude::*;
use std::collections::BTreeSet;

/// How many unmarked positions are looked at for the most symmetric.
pub(crate) const LOOKED_AT: usize = 200_000;

/// A ≈ class: the number of its members, and the least of them.
pub type Class = (usize, Edges);

fn class_of(graph: &Graph, edges: Edges, max_images: usize) -> Option<Class> {
    let (inverse, mut images) = (edges.inverse(), BTreeSet::new());
    for k in &graph.symmetries {
        images.extend([k.conjugate(&edges), k.conjugate(&inverse)]);
        if images.len() > max_images {
            return None;
        }
    }
    Some((images.len(), *images.first()?))
}

/// The even classes with at most `max_images` members.
pub fn even_classes(graph: &Graph, max_images: usize) -> BTreeSet<Class> {
    let classes = graph.classes[0].par_iter().filter(|class| usize::from(class.size) <= max_images);
    let positions = classes.flat_map_iter(|class| (0..2048).map(|flips| class.least.with_flips(flips)));
    positions.filter_map(|edges| class_of(graph, edges, max_images)).collect()
}

/// Classes that these blocks of one parity have not marked: all if they are few, else those
/// among the most symmetric arrangements.
pub fn unmarked_classes(graph: &Graph, parity: usize, blocks: &[Block]) -> BTreeSet<Class> {
    let mut open: Vec<_> = graph.classes[parity].par_iter().zip(blocks).filter(|(_, block)| !block.is_full()).collect();
    open.par_sort_by_key(|(class, _)| class.size);
    let positions = open.into_iter().flat_map(|(class, block)| {
        (0..2048).filter(|&flips| !block.contains(flips)).map(|flips| class.least.with_flips(flips))
    });
    let positions: Vec<Edges> = positions.take(LOOKED_AT).collect();
    positions.into_par_iter().filter_map(|edges| class_of(graph, edges, 96)).collect()
}
