use super::*;
use crate::buckets::SIDES;
use crate::tests::{BUCKETS, CUBE, FOUR_SPOT, QUIET, position, project_file, word};
use std::collections::BTreeSet;
use std::fs;

const SUPERFLIP: &str = "R' U2 B L' F U' B D F U D' L D2 F' R B' D F' U' B' U D'";

#[test]
fn a_shortest_word_is_verified() {
    let statement = "diameter >= 5 in the quarter-turn metric: the word (R U U F' L) has 5 quarter turns, and no \
                     shorter word makes its position";
    assert_eq!(verify(&CUBE, &word("R U2 F' L"), QUIET).unwrap(), statement);
}

#[test]
fn a_longer_word_is_rejected_with_a_shortest_one() {
    let cases = [
        ("U U'", "the word (U U') has 2 quarter turns, and () makes the same position in 0"),
        ("R F2 F L'", "the word (R F F F L') has 5 quarter turns, and (R F' L') makes the same position in 3"),
    ];
    for (moves, reason) in cases {
        assert_eq!(verify(&CUBE, &word(moves), QUIET), Err(Failure::Rejected(reason.to_string())));
    }
}

#[test]
fn a_word_that_does_not_replay_is_never_shown() {
    assert!(matches!(image_that_makes(&CUBE, &word("U R"), &position("U U")), Err(Failure::Error(_))));
}

#[test]
fn larger_four_spot_takes_12() {
    for painting in [SIDES, SIDES_AND_TETRADS] {
        let mut finder = Finder::new(&CUBE, painting).unwrap();
        let found = finder.find_word(&position(FOUR_SPOT), &[8, 10, 12, 14], QUIET).unwrap().unwrap();
        assert_eq!((found.0.len(), CUBE.position(&found)), (12, position(FOUR_SPOT)));
    }
}

/// The symmetries that keep a position, as a set of numbers, in the orientation that comes first.
fn group_of(g: &Perm) -> Vec<usize> {
    let group = |image: Perm| (0..48).filter(|&k| image.conjugate(&CUBE.symmetries[k]) == image).collect();
    CUBE.symmetries.iter().map(|h| group(g.conjugate(h))).min().unwrap()
}

/// Turns each symmetric word at random, and has the search find a word as short.
/// Returns how many groups of symmetries were tried with an even word, and how many with an odd one.
fn find_planted_words(buckets: &Buckets, longest: usize) -> [usize; 2] {
    let mut rng = fastrand::Rng::with_seed(5);
    let list = fs::read_to_string(project_file("tests/fixtures/symmetric-words.txt")).unwrap();
    let specimens = list.lines().filter(|line| !line.starts_with('#')).map(word);
    let mut held = Held::default();
    let mut groups = [BTreeSet::new(), BTreeSet::new()];
    for specimen in specimens.filter(|specimen| specimen.0.len() <= longest) {
        let planted = rng.choice(crate::word::images(&CUBE, &specimen)).unwrap();
        let target = CUBE.position(&planted);
        let plan = plan_for(&CUBE, buckets, &target, planted.0.len()).unwrap();
        let Err(Stop::Found(found)) = Search::new(&CUBE, buckets, &mut held, &plan).unwrap().run(stop_with_word) else {
            panic!("{planted} was not found");
        };
        assert_eq!(image_that_makes(&CUBE, &found, &target).unwrap().0.len(), planted.0.len());
        groups[planted.0.len() % 2].insert(group_of(&target));
    }
    groups.map(|groups| groups.len())
}

#[test]
fn larger_a_planted_word_is_found_for_each_kind_of_symmetry_within_14_moves() {
    assert_eq!(find_planted_words(&BUCKETS, 14), [27, 4]);
    assert_eq!(find_planted_words(&Buckets::new(&CUBE, SIDES, &CUBE.symmetries).unwrap(), 14), [27, 4]);
}

#[test]
#[ignore = "several minutes"]
fn slow_a_planted_word_is_found_for_each_kind_of_symmetry() {
    assert_eq!(find_planted_words(&BUCKETS, 22), [31, 16]);
}

#[test]
#[ignore = "about a minute"]
fn slow_superflip_has_words_of_24_and_none_of_22() {
    let found = Finder::new(&CUBE, SIDES_AND_TETRADS)
        .unwrap()
        .find_word(&position(SUPERFLIP), &[22, 24], QUIET)
        .unwrap()
        .unwrap();
    assert_eq!((found.0.len(), CUBE.position(&found)), (24, position(SUPERFLIP)));
}
