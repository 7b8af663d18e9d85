use super::*;
use crate::tests::{BUCKETS, CUBE, all_positions};
use std::collections::HashSet;

#[test]
fn the_products_are_the_words_of_that_length_each_in_its_bucket() {
    let firsts = Firsts::<20>::new(&CUBE, &BUCKETS, 3).unwrap();
    let products = Products::new(&CUBE, &BUCKETS, &firsts, 4).unwrap();
    let mut listed = Vec::new();
    for bucket in (0..).take(BUCKETS.count()) {
        for run in products.runs(bucket) {
            for place in run.firsts {
                let product = CUBE.position(&crate::word::product(&firsts.word(place), &run.second.word));
                assert_eq!(
                    cubies::then(&firsts.cubies[place], &run.second.position),
                    cubies::then(&cubies::solved(), &product)
                );
                assert_eq!(BUCKETS.of(&product), bucket);
                listed.push(product.0);
            }
        }
    }
    assert_eq!([listed.len() as u64, products.count()], [12 * all_positions(3).len() as u64; 2]);
    assert!(HashSet::from_iter(listed) == all_positions(4));
}

#[test]
fn a_set_that_lacks_a_position_is_noticed() {
    let mut cube = Cube::new(&cubecert_check::cube::PAPER).unwrap();
    cube.moves[11] = cube.moves[10];
    let refusal = Firsts::<20>::new(&cube, &BUCKETS, 3).err().unwrap();
    assert_eq!(refusal.0, "premise: W(2) does not have its published size");
}

/// Counts the distinct products in one bucket of each orbit. Two that share a 64-bit hash would make it too small.
fn size(firsts: &Firsts<20>, n: usize) -> u64 {
    let products = Products::new(&CUBE, &BUCKETS, firsts, n).unwrap();
    let hash = |cubies: Cubies| {
        let pack = |half: &[u8]| half.iter().fold(0, |packed, &place| packed << 6 | u64::from(place));
        fastrand::Rng::with_seed(pack(&cubies[..10])).u64(..) ^ pack(&cubies[10..])
    };
    let count = |hashes: &mut Vec<u64>, orbit: &crate::buckets::Orbit| {
        hashes.clear();
        for run in products.runs(orbit.bucket) {
            hashes.extend(firsts.cubies[run.firsts].iter().map(|u| hash(cubies::then(u, &run.second.position))));
        }
        hashes.sort_unstable();
        hashes.dedup();
        orbit.size * hashes.len() as u64
    };
    BUCKETS.orbits.iter().par_bridge().map_init(Vec::new, count).sum()
}

// The sizes are sums of the counts by distance that cube20.org publishes.

#[test]
fn the_sizes_up_to_8_are_the_published_ones() {
    let firsts = Firsts::new(&CUBE, &BUCKETS, 5).unwrap();
    assert_eq!([5, 6, 7, 8].map(|n| size(&firsts, n)), [94_920, 889_006, 8_316_552, 77_732_601]);
}

#[test]
fn larger_w7_is_held_and_makes_w10() {
    let mut held = Held::default();
    let firsts = held.firsts_for(&CUBE, &BUCKETS, 10).unwrap();
    assert_eq!(firsts.cubies.len(), 8_316_552);
    assert_eq!(size(firsts, 10), 6_779_569_459);
}

#[test]
#[ignore = "several minutes"]
fn slow_the_size_of_w12_is_the_published_one() {
    assert_eq!(size(&Firsts::new(&CUBE, &BUCKETS, 7).unwrap(), 12), 590_349_670_456);
}
