//! The positions that the sweep starts from at each time, as the hints that `Starts.v` tests.

use super::flips::renumber;
use cubecert_bound::edges::Edges;
use cubecert_bound::sweep::graph::Graph;

/// In a hint: another follows for the same class.
const MORE: u64 = 1 << 62;

/// A plan for each class, the even ones first, and the hints that the plans point to. Each coset is after its time.
pub(crate) fn level(graph: &Graph, cosets: &[(usize, Edges)], time: usize) -> (Vec<u64>, Vec<u64>) {
    let starting = (0..).zip(cosets).filter(|(_, coset)| coset.0 == time);
    let mut found = Vec::from_iter(starting.flat_map(|(number, coset)| least_images(graph, number, &coset.1)));
    found.sort_unstable_by_key(|&(image, hint)| (image.arrangement(), renumber(image.flips()), hint));
    found.dedup_by_key(|&mut (image, _)| image);

    // Place 0 stands for no hints.
    let (mut plans, mut hints, mut rest) = (Vec::new(), vec![0], &found[..]);
    for (parity, classes) in graph.classes.iter().enumerate() {
        plans.extend(classes.iter().map(|class| {
            if parity != time % 2 {
                return 0;
            }
            let count = rest.iter().take_while(|(image, _)| image.arrangement() == class.least).count();
            let place = if count == 0 { 0 } else { hints.len() as u64 };
            hints.extend((1..).zip(&rest[..count]).map(|(i, &(_, hint))| if i < count { hint | MORE } else { hint }));
            rest = &rest[count..];
            place << 6 | u64::from(class.size)
        }));
    }
    (plans, hints)
}

/// Each image of coset `number` that has the least arrangement, with its hint.
fn least_images(graph: &Graph, number: u64, base: &Edges) -> Vec<(Edges, u64)> {
    let mut images = Vec::from_iter(graph.symmetries.iter().map(|k| k.conjugate(base)).zip(0..));
    let least = images.iter().map(|(image, _)| image.arrangement()).min();
    images.retain(|(image, _)| Some(image.arrangement()) == least);
    images
        .into_iter()
        .map(|(image, k)| (image, (128 * number + k) << 35 | u64::from(renumber(image.flips()))))
        .collect()
}
