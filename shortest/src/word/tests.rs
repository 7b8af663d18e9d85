use super::*;
use crate::tests::{CUBE, position, random_word, word};

#[test]
fn the_letters_are_the_checkers_moves() {
    assert_eq!(word("U L F B R D U' L' F' B' R' D'").0, Vec::from_iter(0..12));
    assert_eq!(Word((0..12).collect()).to_string(), "(U L F B R D U' L' F' B' R' D')");
    assert_eq!(position("U L'"), CUBE.moves[0].then(&CUBE.moves[1].inverse()));
}

#[test]
fn any_spacing_is_read_and_a_half_turn_counts_twice() {
    for text in ["U2R'F", " U2\tR' F \r\n", "U U\u{a0}R' F"] {
        assert_eq!(word(text).to_string(), "(U U R' F)");
    }
    assert_eq!(word(&"U2".repeat(13)).0.len(), 26);
    assert_eq!(word(" ()\n").0, []);
}

#[test]
fn anything_else_is_refused_with_its_place() {
    let cases = [
        ("", "it has no move"),
        (" ", "it has no move"),
        ("U R\nF", "it has several lines"),
        ("() U", "character 1"),
        ("U u", "character 3, \"u\""),
        ("U2'", "character 3, \"\\'\""),
        ("U'2", "character 3, \"2\""),
        ("U '", "character 3"),
        ("U3", "character 2, \"3\""),
        ("Uw", "character 2"),
        ("(U)", "character 1"),
        ("U’", "character 2, \"\\u{2019}\""),
        ("U\x1b[2J", "character 2, \"\\u{1b}\""),
        ("U2U2U2U2U2U2U2U2U2U2U2U2U2R", "it has 27 quarter turns, and the limit is 26"),
    ];
    for (text, cause) in cases {
        assert!(parse(text).unwrap_err().starts_with(cause), "{text}: {:?}", parse(text));
    }
}

#[test]
fn the_images_of_a_word_make_the_images_of_its_position() {
    let word = random_word(&mut fastrand::Rng::with_seed(1), 15);
    let g = CUBE.position(&word);
    let expected: Vec<Perm> = CUBE.symmetries.iter().flat_map(|k| [g.conjugate(k), g.inverse().conjugate(k)]).collect();
    let images = images(&CUBE, &word);
    assert_eq!(Vec::from_iter(images.iter().map(|image| CUBE.position(image))), expected);
    assert!(images.iter().all(|image| image.0.len() == 15));
}

#[test]
fn a_list_is_read_as_people_save_it() {
    let expected = Ok(vec![(1, parse("R U'").unwrap()), (3, Word(Vec::new())), (4, parse("F2").unwrap())]);
    let text = "\u{feff}R U'\r\n\r\n() # solved\rF2";
    assert_eq!(parse_lines(text.as_bytes()), expected);
    let in_utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(parse_lines(&in_utf16), expected);
    assert_eq!(parse_lines(&in_utf16[2..]).unwrap_err(), "line 1 is not text in UTF-8: save the file as UTF-8");
    assert_eq!(parse_lines(b"# none\n").unwrap_err(), "it holds no word");
    assert!(parse_lines(b"R\nM").unwrap_err().starts_with("line 2: character 1"));
}
