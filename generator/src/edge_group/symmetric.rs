//! The edge positions with few images, whose cosets are the cheapest to cover.

use cubecert_bound::edges::Edges;
use cubecert_bound::graph::Graph;
use rayon::prelude::*;
use std::collections::BTreeSet;

/// The least member of each even ≈ class that has at most `max_images` members, with that number.
pub fn even_classes(graph: &Graph, max_images: usize) -> BTreeSet<(usize, Edges)> {
    let classes = graph.classes[0].par_iter().filter(|class| usize::from(class.size) <= max_images);
    let positions = classes.flat_map_iter(|class| (0..2048).map(|flips| class.least.with_flips(flips)));
    let if_symmetric = |edges: Edges| {
        let mut images = BTreeSet::new();
        for k in &graph.symmetries {
            images.extend([k.conjugate(&edges), k.conjugate(&edges.inverse())]);
            if images.len() > max_images {
                return None;
            }
        }
        Some((images.len(), *images.first()?))
    };
    positions.filter_map(if_symmetric).collect()
}
