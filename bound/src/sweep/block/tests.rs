use super::*;
use cubecert_check::cube::{Cube, PAPER};

#[test]
fn a_wrong_shuffle_fails_its_premise() {
    let cube = Cube::new(&PAPER).unwrap();
    let symmetry = Symmetry::new(Edges::of(&cube, &cube.symmetries[1]));
    let map: Vec<u16> = (0..2048).map(|f| symmetry.conjugate(&Edges::SOLVED.with_flips(f)).flips()).collect();
    let spoilers: [fn(&mut Transform); 3] = [
        |transform| transform.starts[31] ^= 1024,
        |transform| transform.start_masks[0][7] ^= 1,
        |transform| transform.digit_swaps.truncate(1),
    ];
    for spoil in spoilers {
        let mut transform = Transform::new(&symmetry).unwrap();
        spoil(&mut transform);
        assert!(!follows(|target, source, offset| transform.pull(target, source, offset), &map));
    }
    let transform = Transform::new(&symmetry).unwrap();
    // One mark, at any place, turns into all.
    for place in [0, 1, 1024, 2047] {
        let spreads = |target: &mut Block, source: &Block, offset| {
            transform.pull(target, source, offset);
            if source.contains(place) {
                *target = Block([u64::MAX; 32]);
            }
        };
        assert!(!follows(spreads, &map));
    }
    let no_symmetry = Symmetry::new(Edges::of(&cube, &cube.moves[0]));
    assert!(Transform::new(&no_symmetry).err().unwrap().0.starts_with("premise: the shuffle of a block"));
}

#[test]
fn a_block_holds_the_bits_inserted() {
    let mut block = Block::EMPTY;
    for flips in (0..2048).map(|i| i * 5 % 2048) {
        assert!(!block.contains(flips) && !block.is_full());
        let before = block.count();
        block.insert(flips);
        block.insert(flips);
        assert!(block.contains(flips) && block.count() == before + 1);
    }
    assert!(block.is_full());
}

#[test]
fn an_affine_map_moves_each_bit_of_a_sparse_or_a_dense_block() {
    let image = |f: u16| ((f << 3 | f >> 8) % 2048) ^ (f % 2) ^ 1234;
    let mut rng = fastrand::Rng::with_seed(3);
    for marks in [0, 1, 700, 1400, 5000, 50_000] {
        let (mut block, mut expected) = (Block::EMPTY, Block::EMPTY);
        for flips in (0..marks).map(|_| rng.u16(..2048)) {
            block.insert(flips);
            expected.insert(image(flips));
        }
        assert_eq!(block.mapped(image), expected);
    }
}

#[test]
fn the_test_of_a_map_sees_a_bit_too_many_and_a_bit_astray() {
    let image = |f: u16| ((f << 3 | f >> 8) % 2048) ^ 1234;
    assert!(moves_bits_by(|block| block.mapped(image), image));
    assert!(!moves_bits_by(|block| block.mapped(|f| image(f) ^ 1), image));
    for place in [0, 1, 1024, 2047] {
        for is_faulty in [|count| count <= 1024, |count| count > 1024] {
            let adds_one = |block: &Block| {
                let mut mapped = block.mapped(image);
                if is_faulty(block.count()) {
                    mapped.insert(place);
                }
                mapped
            };
            // A dense probe has every third bit, so there the bit may be no addition.
            let is_always_set = is_faulty(2048) && (0..2048).step_by(3).any(|f| image(f) == place);
            assert_eq!(moves_bits_by(adds_one, image), is_always_set, "{place}");
        }
    }
    // A map that is not affine.
    let bent = |f: u16| if f < 2046 { f } else { f ^ 1 };
    assert!(!moves_bits_by(|block| block.mapped(bent), bent));
}

#[test]
fn the_test_of_a_map_tells_bits_apart_that_differ_in_one_digit() {
    for (digit, is_dense) in (0..11).flat_map(|digit| [(digit, false), (digit, true)]) {
        // Neither is among every third bit.
        let first = (1024 + 256..).find(|f: &u16| !f.is_multiple_of(3) && !(f ^ 1 << digit).is_multiple_of(3)).unwrap();
        let pair = [first, first ^ 1 << digit];
        let exchanges = |block: &Block| {
            let is_faulty = (block.count() > 1024) == is_dense;
            block_where(|f| block.contains(if is_faulty && pair.contains(&f) { f ^ 1 << digit } else { f }))
        };
        assert!(!moves_bits_by(exchanges, |f| f), "{digit} {is_dense}");
    }
}
