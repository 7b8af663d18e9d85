//! Short lists, whose rejections count what they do cover.

use crate::support::{certificate, rejection};

const E_F: Option<&[u8]> = Some(&[]);
/// R U R' D R U' R' D' cycles three corners.
const THREE_CYCLE: &[u8] = &[5, 1, 11, 6, 5, 7, 11, 12];
/// Reid's word, which flips every edge in place and leaves the corners solved.
const SUPERFLIP: &[u8] = &[11, 1, 1, 4, 8, 3, 7, 4, 6, 3, 1, 12, 2, 6, 6, 9, 5, 10, 6, 9, 7, 10, 1, 12];

fn covered(base: Option<&[u8]>, words: &[&[u8]]) -> usize {
    let reason = rejection(&certificate(base, 255, words));
    let fields: Vec<&str> = reason.split(' ').collect();
    assert_eq!(fields[3..6], ["elements", "are", "missing,"], "{reason}");
    fields[2].parse::<usize>().unwrap() - fields[0].parse::<usize>().unwrap()
}

#[test]
fn no_words_cover_nothing() {
    let none: &[&[u8]] = &[];
    assert_eq!(rejection(&certificate(E_F, 22, none)), "44089920 of 44089920 elements are missing, among them ()");
    assert_eq!(rejection(&certificate(None, 24, none)), "4478976 of 4478976 elements are missing, among them ()");
}

#[test]
fn the_element_named_is_missing() {
    let reason = rejection(&certificate(E_F, 22, &[[0; 0]]));
    assert_eq!(reason, "44089919 of 44089920 elements are missing, among them (28,42,41)(30,34,48)");
}

#[test]
fn a_word_counts_for_its_class_once() {
    assert_eq!(covered(E_F, &[THREE_CYCLE]), 96);
    assert_eq!(covered(E_F, &[THREE_CYCLE; 100]), 96);
    assert_eq!(covered(E_F, &[THREE_CYCLE, &[], &[1, 7], &[1; 4]]), 97);
    assert_eq!(covered(None, &[SUPERFLIP, &[]]), 2);
}

#[test]
fn a_coset_counts_the_images_that_lie_in_it() {
    // Each quarter turn is an image of U, and only U itself lies in the coset of U.
    assert_eq!(covered(Some(&[1]), &[&[1]]), 1);
    assert_eq!(covered(Some(&[1]), &[&[9], &[1], &[2], &[1]]), 1);
    // Four rotations keep that coset, and four reflections do with inversion.
    let word = [&[1], THREE_CYCLE].concat();
    let inverse: Vec<u8> = word.iter().rev().map(|letter| (letter + 5) % 12 + 1).collect();
    assert_eq!(covered(Some(&[1]), &[&word]), 8);
    assert_eq!(covered(Some(&[1]), &[&inverse]), 8);
    assert_eq!(covered(Some(&[1]), &[&word, &inverse, &word]), 8);
}

#[test]
fn a_word_outside_the_set_is_named() {
    let cause = "is not in the set, nor is any image of it: it moves an edge or cubie wrongly";
    let superflip = "R' U U B L' F U' B D F U D' L D D F' R B' D F' U' B' U D'";
    assert_eq!(rejection(&certificate(E_F, 24, &[THREE_CYCLE, SUPERFLIP])), format!("word 2 ({superflip}) {cause}"));
    assert_eq!(
        rejection(&certificate(None, 24, &[&[][..], THREE_CYCLE])),
        format!("word 2 (R U R' D R U' R' D') {cause}")
    );
    assert_eq!(rejection(&certificate(Some(&[1]), 24, &[&[1][..], &[1, 1, 2]])), format!("word 2 (U U L) {cause}"));
}
