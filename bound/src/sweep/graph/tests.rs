use super::*;
use cubecert_check::cube::PAPER;
use std::collections::BTreeSet;

/// A group of 64 arrangements under the real M. Each move swaps an edge with its opposite, and flips its neighbours.
pub(crate) fn small_graph() -> Graph {
    let cube = Cube::new(&PAPER).unwrap();
    let all: Vec<Edges> = cube.symmetries.iter().map(|k| Edges::of(&cube, k)).collect();
    let symmetries: Vec<Symmetry> = all.iter().copied().map(Symmetry::new).collect();
    let central = all.iter().find(|k| (0..12).all(|edge| usize::from(k.0[edge] / 2) == (edge + 6) % 12)).unwrap();
    let mut first = Edges::SOLVED;
    (first.0[0], first.0[6]) = (central.0[0], central.0[6]);
    let images = |edges: &Edges| symmetries.iter().map(|k| k.conjugate(edges)).collect::<BTreeSet<_>>();
    let flipped = (64..2048).map(|flips| Edges::SOLVED.with_flips(flips).then(&first));
    let moves: Vec<Edges> =
        flipped.map(|turn| images(&turn)).find(|images| images.len() == 12).unwrap().into_iter().collect();

    let swapped = |pairs: usize| Edges(array::from_fn(|i| Edges::SOLVED.0[(i + 6 * (pairs >> (i % 6) & 1)) % 12]));
    let class = |edges: Edges| images(&edges).iter().map(Edges::arrangement).collect::<BTreeSet<_>>();
    let classes: BTreeSet<BTreeSet<Edges>> = (0..64).map(swapped).map(class).collect();
    let of_parity = |parity| classes.iter().filter(move |class| class.first().unwrap().parity() == parity);
    let linked = |class: &BTreeSet<Edges>| {
        let least = *class.first().unwrap();
        let link = |m: usize| {
            let moved = least.then(&moves[m]);
            let (number, other) =
                (0..).zip(of_parity(moved.parity())).find(|(_, other)| other.contains(&moved.arrangement())).unwrap();
            let (k, image) = (0..)
                .zip(&symmetries)
                .map(|(k, symmetry)| (k, symmetry.conjugate(&moved)))
                .find(|(_, image)| Some(&image.arrangement()) == other.first())
                .unwrap();
            (Located(64 * number + k), image.flips())
        };
        let links: [_; 12] = array::from_fn(link);
        Class {
            least,
            size: class.len().try_into().unwrap(),
            neighbours: links.map(|link| link.0),
            offsets: links.map(|link| link.1),
        }
    };
    let classes = [0, 1].map(|parity| of_parity(parity).map(linked).collect());
    let transforms = symmetries.iter().map(|k| Transform::new(k).unwrap()).collect();
    Graph { moves, symmetries, transforms, classes }
}

#[test]
fn ranks_count_the_arrangements_of_a_parity_in_order() {
    for parity in 0..2 {
        let ranks = (0..HALF).step_by(99_991).chain([HALF - 1]);
        let arrangements: Vec<Edges> = ranks.clone().map(|rank| unrank(rank, parity)).collect();
        assert!(arrangements.iter().map(rank).eq(ranks));
        assert!(arrangements.is_sorted() && arrangements.iter().all(|edges| edges.parity() == parity));
    }
}

#[test]
fn a_wrong_look_up_fails_its_premise() {
    // One class, and twelve moves that do nothing.
    let class = |least| Class { least, size: 1, neighbours: Default::default(), offsets: [1; 12] };
    let link = |other| {
        let (mut classes, symmetries) = ([class(Edges::SOLVED)], [Symmetry::new(Edges::SOLVED)]);
        link_all(
            &mut classes,
            &[Edges::SOLVED; 12],
            &symmetries,
            &[class(other)],
            vec![Located(0)],
            &Progress::new("", 1),
        )?;
        Ok(classes[0].offsets)
    };
    assert_eq!(link(Edges::SOLVED), Ok([0; 12]));
    assert_eq!(link(unrank(1, 0)), Err(Rejection("premise: a look-up found the wrong class".to_string())));
}

#[test]
fn a_position_is_located_with_all_its_images_that_have_the_least_arrangement() {
    let graph = small_graph();
    for (flips, turn) in (0..).step_by(157).zip(&graph.moves) {
        let position = graph.moves[0].then(turn).then(&graph.moves[5]).with_flips(flips);
        let mut expected: Vec<Edges> = graph.symmetries.iter().map(|k| k.conjugate(&position)).collect();
        let least = expected.iter().map(Edges::arrangement).min().unwrap();
        expected.retain(|image| image.arrangement() == least);
        expected.sort();
        let found = graph.look_up(1, &[position]).unwrap()[0];
        let mut images =
            Vec::from_iter(graph.images_in_block(&graph.symmetries[found.symmetry()].conjugate(&position)));
        images.sort();
        assert_eq!((images, graph.classes[1][found.class()].least), (expected, least));
    }
}

#[test]
fn no_image_has_a_lesser_arrangement_than_the_least() {
    let graph = small_graph();
    for edges in (0..HALF).step_by(99_991).map(|rank| unrank(rank, 1)) {
        let least = graph.symmetries.iter().map(|k| k.conjugate(&edges).arrangement()).min();
        assert_eq!(Some(graph.least_image(&edges).0.arrangement()), least);
    }
}
