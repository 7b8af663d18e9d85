use crate::model::{Cube, facelets};
use crate::tests::{cube, word};
use crate::text::moves::parse;

#[test]
fn what_people_type_is_read() {
    let cases = [
        ("()", "()"),
        ("R2 R2' R3 R3' R1 R1'", "R R R' R' R' R R R'"),
        ("Ri U2i R^-1 U^2 F^-2 R'^2 L^{-1} B^(−1)", "R' U' U' R' U U F' F' R' R' L' B'"),
        ("R⁻¹U²", "R' U U"),
        ("U*R * F·L", "U R F L"),
        ("RUR'U'", "R U R' U'"),
        ("R’ U‘ F′ L` B´ Dʼ R＇", "R' U' F' L' B' D' R'"),
        ("\u{feff} R\u{a0}U\u{202f}F\t\u{200b}L\u{3000}", "R U F L"),
        ("(R U)3", "R U R U R U"),
        ("(R U)' (F L)2' (B D)^-1", "U' R' L' F' L' F' D' B'"),
        ("((R)2 U)2", "R R U R R U"),
        ("[R, U] [R: U]", "R U R' U' R U R'"),
        ("[F: [R, U]]", "F R U R' U' F'"),
        ("[F: R, U]'", "F U R U' R' F'"),
        ("R U // then F\r\nL # and B\rD", "R U L D"),
        ("R\u{1fbf} U\u{7f4} F\u{55a} L\u{5f3} B\u{384} D\u{ff40}", "R' U' F' L' B' D'"),
        ("1. R U", "R U"),
        (" 12) R U", "R U"),
        ("F L' .  U2 (3f)", "F L' U U"),
        ("F L' . ", "F L'"),
        (".  U2", "U U"),
        ("F [r] D [u'] F [b2] U", "F B L B"),
        ("F^-1*\n  D^\n-1*B\\\n^-1*U^1\\\n0", "F' D' B' U U U U U U U U U U"),
        ("R U2 (2f)", "R U U"),
        ("R U2 (3)", "R U U"),
        ("R U2 (3 moves)", "R U U"),
        ("F+U+U+L-D+B-B-R+", "F U U L' D B' B' R"),
        ("R U R- U−", "R U R' U'"),
        ("R-U-", "R' U'"),
        ("R U2 [2]", "R U U"),
        ("R U2. [3q*, 2f].", "R U U"),
        ("R U2  (3q*, 2f) // optimal", "R U U"),
    ];
    for (text, expected) in cases {
        assert_eq!(word(text).to_string(), expected, "{text:?}");
    }
}

#[test]
fn faces_keep_the_names_of_their_centres() {
    let cases = [
        ("x U", "F"),
        ("y F", "R"),
        ("z U", "L"),
        ("X' U Y2 F", "B D"),
        ("Rw U", "L F"),
        ("r' U", "L' B"),
        ("M U", "R L' B"),
        ("E F", "U D' L"),
        ("S U", "B F' L"),
        ("[x: U] U", "F U"),
    ];
    for (text, expected) in cases {
        assert_eq!(word(text).to_string(), expected, "{text:?}");
    }
    assert_eq!(parse("U x").unwrap().as_held().to_string(), "B");
}

#[test]
fn known_sequences_with_slices_and_wide_moves_do_what_they_should() {
    assert_eq!(cube("M2 E2 S2"), cube("R2 L2 U2 D2 F2 B2"));
    assert_eq!(cube("r U R' U' M U R U' R'").corners, cube("r U R' U' r' R U R U' R'").corners);
    assert_eq!(cube("((M' U)4 x y')3"), cube("U R2 F B R B2 R U2 L B2 R U' D' R2 F R' L B2 U2 F2"));
    let h_permutation = cube("M2 U M2 U2 M2 U M2");
    assert_eq!(h_permutation.corners, Cube::SOLVED.corners);
    assert_eq!(facelets::format(&h_permutation), "UUUUUUUUURLRRRRRRRFBFFFFFFFDDDDDDDDDLRLLLLLLLBFBBBBBBB");
}

#[test]
fn the_rest_is_refused_with_line_and_column() {
    let cases = [
        ("", 1, 1, "expected a move, or `()`"),
        ("// nothing", 1, 1, "expected a move"),
        ("F'2", 1, 3, "ambiguous"),
        ("R' 2", 1, 4, "a number must follow its move"),
        ("R 2", 1, 3, "a number must follow its move"),
        ("R '", 1, 3, "an apostrophe must follow"),
        ("R''", 1, 3, "an apostrophe must follow"),
        ("R4", 1, 2, "a move turns by 1, 2 or 3"),
        ("R0", 1, 2, "a count must be from 1"),
        ("3Rw", 1, 1, "a number must follow its move"),
        ("R’\r\nU’ Q", 2, 4, "found `Q`"),
        ("R \u{420}", 1, 3, "U+0420"),
        ("R\0", 1, 2, "U+0000"),
        ("(R U)x3", 1, 6, "ambiguous"),
        ("(R U) x2", 1, 7, "ambiguous"),
        ("(R U)*3", 1, 7, "a number must follow"),
        ("R, U", 1, 2, "needs square brackets"),
        ("[R U]", 1, 5, "for a commutator"),
        ("[R, ]", 1, 5, "expected a move"),
        ("[R, U, F]", 1, 6, "expected a move or `]`"),
        ("U (R", 1, 3, "never closed"),
        ("(R]", 1, 3, "expected a move or `)`"),
        ("R)", 1, 2, "closes nothing"),
        ("*R", 1, 1, "expected a move"),
        ("R*", 1, 3, "expected a move"),
        ("R^", 1, 3, "exponent"),
        ("R / U", 1, 3, "found `/`"),
        ("R (21f) U", 1, 3, "nothing after"),
        ("R (2R)", 1, 3, "a length such as"),
        ("(R U)(3)", 1, 6, "a length such as"),
        ("R (12) U", 1, 3, "a length such as"),
        ("R [1, 2]", 1, 3, "a length such as"),
        ("R (21f)\n\nU", 3, 1, "a second word"),
        ("1. R\n2. U", 2, 1, "a second word"),
        ("# c\nR*\n\nU\n\nF Q", 6, 3, "found `Q`"),
        ("(21f)", 1, 1, "expected a move"),
        ("1.", 1, 3, "expected a move"),
        (".", 1, 2, "expected a move"),
        ("R.U", 1, 2, "found `.`"),
        ("R U 2. F", 1, 5, "a number must follow"),
        ("R+'", 1, 3, "an apostrophe must follow"),
        ("R-1", 1, 3, "a number must follow"),
        ("R - U", 1, 3, "found `-`"),
        ("m", 1, 1, "found `m`"),
    ];
    for (text, line, column, message) in cases {
        let error = parse(text).expect_err(text);
        assert_eq!((error.line, error.column), (line, column), "{text:?}: {error}");
        assert!(error.message.contains(message), "{text:?}: {error}");
    }
}

#[test]
fn repetition_and_nesting_stop_at_their_limits() {
    let nested = |depth| format!("{}R{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!((word("(R U)5000").len(), word(&nested(32)).len()), (10_000, 1));
    let cases = [
        ("(R U)5000 R".to_string(), "more than 10000 quarter turns"),
        ("(((R)9999)9999)9999".to_string(), "more than 10000 quarter turns"),
        ("(R)99999999999999999999999".to_string(), "a count must be from 1 to 10000"),
        (format!("{}R{}", "[R',".repeat(30), "]".repeat(30)), "more than 10000 quarter turns"),
        (nested(33), "more than 32 deep"),
        ("[".repeat(1_000_000), "more than 32 deep"),
        (format!("[{}R]", "R':".repeat(1_000_000)), "more than 32 deep"),
    ];
    for (text, message) in cases {
        assert!(parse(&text).unwrap_err().message.contains(message), "{message}");
    }
}

#[test]
fn a_file_of_repetitions_stops_at_its_limit() {
    use crate::text::{cubes, words};
    let refusals = |lines| {
        let text = "(R x)5000\n".repeat(lines);
        [
            words::parse(&text).err().map(|error| error.to_string()),
            cubes::parse_list(&text, false).err().map(|error| error.to_string()),
        ]
    };
    assert_eq!(refusals(100), [None, None]);
    assert!(refusals(101).iter().all(|refusal| refusal.as_ref().unwrap().contains("line 101, column 1: written out")));
}
