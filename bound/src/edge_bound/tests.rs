use super::block::Block;
use super::marking::{Pass, address};
use super::slices::{SliceGroup, triple_of};
use super::*;
use cubecert_check::cube::PAPER;
use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

static CUBE: LazyLock<Cube> = LazyLock::new(|| Cube::new(&PAPER).unwrap());

/// The odd positions within `2 * half_length + 1` moves. Every bucket that a move leads from is a hub.
fn count_exactly(half_length: usize) -> u64 {
    let marker = Marker::new(&CUBE, half_length, 1);
    let in_orbit = |orbit: &Vec<Bucket>| {
        let member = orbit[0].representative();
        let in_pass = |turn: &Edges| {
            let source = Bucket::of(&member.then(&turn.inverse()));
            (marker.hub(source), marker.follow(&source.representative(), turn).1)
        };
        let hubs = Vec::from_iter(marker.carrying_words.iter().map(in_pass));
        let passes = Vec::from_iter(hubs.iter().map(|(hub, offset)| Pass { hub, offset: *offset }));
        marker.count_marked(orbit[0], &passes) * orbit.len() as u64
    };
    buckets::orbits(&CUBE).unwrap().par_iter().map(in_orbit).sum()
}

/// These two are sums from Rokicki's table.
#[test]
fn the_odd_positions_within_7_are_counted_exactly() {
    assert_eq!(count_exactly(3), 7_299_856);
}

#[test]
fn larger_the_odd_positions_within_11_are_counted_exactly() {
    assert_eq!(count_exactly(5), 36_562_802_004);
}

#[test]
fn the_false_bound_of_16_fails() {
    let Rejection(reason) = verify_with(&CUBE, 6, 3).unwrap_err();
    assert!(reason.starts_with("only ") && reason.ends_with(" odd edge positions were marked within 15"), "{reason}");
}

#[test]
fn the_whole_run_gives_18() {
    assert_eq!(verify(&CUBE), Ok(18));
}

#[test]
fn the_marks_of_a_bucket_are_just_the_products_that_a_plain_search_finds() {
    let words = |length| marking::positions_of_words(&CUBE, length);
    let (marker, hub_buckets) = (Marker::new(&CUBE, 3, 5), hubs(&CUBE));
    let in_hubs = Vec::from_iter(words(6).into_iter().filter(|x| hub_buckets.contains(&Bucket::of(x))));
    let hubs = Vec::from_iter(hub_buckets.iter().map(|&bucket| marker.hub(bucket)));
    let (passes, carrying) = (marker.passes(&hubs), words(5));

    for bucket in Bucket::all().step_by(9001) {
        let products = in_hubs.iter().flat_map(|x| carrying.iter().map(|y| x.then(y)));
        let found: HashSet<Edges> = products.filter(|product| Bucket::of(product) == bucket).collect();
        let mut expected = HashMap::new();
        for (block, flips) in found.iter().map(|position| address(triple_of(position))) {
            expected.entry(block).or_insert(Block::EMPTY).insert(flips);
        }
        for arrangement in marker.odd_arrangements(bucket) {
            let marks = marker.marks(arrangement, &passes[bucket.number()]);
            assert_eq!(marks, *expected.get(&address(arrangement).0).unwrap_or(&Block::EMPTY));
        }
        assert!(found.len() > 100);
        assert_eq!(marker.count_marked(bucket, &passes[bucket.number()]), found.len() as u64);
    }
}

#[test]
fn a_block_is_shifted_as_defined_for_every_shift() {
    let mut rng = fastrand::Rng::with_seed(1);
    let block_of = |bits: &[usize]| {
        let mut block = Block::EMPTY;
        bits.iter().for_each(|&flips| block.insert(flips));
        block
    };
    for shift in 0..2048 {
        let [old, source] = [(); 2].map(|()| Vec::from_iter((0..2048).filter(|_| rng.bool())));
        let mut block = block_of(&old);
        block.insert_shifted(&block_of(&source), shift);
        assert_eq!(block, block_of(&[old, source.iter().map(|flips| flips ^ shift).collect()].concat()));
    }
    for missing in 0..=2048 {
        let block = block_of(&Vec::from_iter((0..2048).filter(|&flips| flips != missing)));
        assert_eq!((block.is_full(), block.count()), if missing < 2048 { (false, 2047) } else { (true, 2048) });
    }
}

#[test]
fn triples_multiply_as_positions_do() {
    let (group, words) = (SliceGroup::new(), marking::positions_of_words(&CUBE, 4));
    let in_h = |g: &Edges| g.then(&Bucket::of(g).representative().inverse());
    for (a, b) in words.iter().zip(words.iter().rev()) {
        assert_eq!(Bucket::of(&in_h(a)), Bucket::of(&Edges::SOLVED));
        let h = in_h(a).then(&Bucket::of(&Edges::SOLVED).representative().inverse());
        assert_eq!(triple_of(&h.then(b)), group.product(triple_of(a), triple_of(b)));
        assert_eq!(triple_of(&h.inverse()), group.inverse(triple_of(a)));
        assert_eq!(h.parity(), group.parity(triple_of(a)));
    }
}

#[test]
fn the_buckets_fall_into_782_orbits() {
    let orbits = buckets::orbits(&CUBE).unwrap();
    assert_eq!((orbits.len(), orbits.concat().len(), Bucket::all().count()), (782, 34_650, 34_650));
    assert!(Bucket::all().all(|bucket| Bucket::of(&bucket.representative()) == bucket));
}

#[test]
fn a_symmetry_that_mixes_the_slices_is_refused() {
    let mut cube = Cube::new(&PAPER).unwrap();
    cube.symmetries[5] = cube.moves[0];
    assert_eq!(buckets::orbits(&cube).err(), Some(Rejection("premise: a symmetry does not permute the slices".into())));
}
