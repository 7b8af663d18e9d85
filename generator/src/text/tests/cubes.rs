//! Positions are never read as moves, nor moves as positions.

use crate::cosets::CosetList;
use crate::model::{Cube, facelets};
use crate::tests::cube;
use crate::text::{cubes, moves, words};

const SCRAMBLE: &str = "F2 D' L B R' U2 F D2";
const FACES: [&str; 6] = ["LDBLUBRLL", "ULLRRBRRF", "DUFRFBDUU", "RFFFDFURL", "DDFULDRLB", "UFBDBBDUB"];
const NET: &str =
    "    LDB\n    LUB\n    RLL\nDDF DUF ULL UFB\nULD RFB RRB DBB\nRLB DUU RRF DUB\n    RFF\n    FDF\n    URL";
const REID: &str = "LU BL DF LD FU FR RU FL BR RD DB BU LFU BLU LBD RFD FRU RDB URB LDF";
const REID_SOLVED: &str = "UF UR UB UL DF DR DB DL FR FL BR BL UFR URB UBL ULF DRF DFL DLB DBR";

fn read(text: &str, as_facelets: bool) -> Result<Vec<Cube>, String> {
    let cubes = cubes::parse_list(text, as_facelets).map_err(|error| error.to_string())?;
    Ok(cubes.into_iter().map(|(_, cube)| cube).collect())
}

fn spaced(text: &str) -> String {
    text.chars().flat_map(|letter| [letter, ' ']).collect()
}

fn layouts() -> Vec<String> {
    let rows: Vec<&str> = FACES.iter().flat_map(|face| [&face[..3], &face[3..6], &face[6..]]).collect();
    let framed = format!("+---+\n|{}|\n+---+", NET.replace(' ', "|").replace('\n', "|\n|"));
    let colours = FACES.join("\n").replace('U', "W").replace('F', "G").replace('D', "Y").replace('L', "O");
    let mut layouts = vec![FACES.concat(), FACES.join(" "), FACES.join("\n"), rows.join(" "), rows.join("\n")];
    layouts.extend([NET.to_string(), spaced(NET), spaced(&FACES.concat()), framed, colours]);
    layouts.iter().flat_map(|text| [text.clone(), text.to_lowercase()]).collect()
}

#[test]
fn facelets_in_any_layout_need_the_flag_and_are_then_one_cube() {
    for text in layouts() {
        assert!(read(&text, false).expect_err(&text).contains("--facelets"), "{text}");
        assert!(words::parse(&format!("R U'\n{text}\nF")).is_err(), "{text}");
        assert!(moves::parse(&text).unwrap_err().message.contains("--facelets"), "{text}");
        assert_eq!(read(&format!("{text}\n{text} # again\n"), true), Ok(vec![cube(SCRAMBLE); 2]), "{text}");
        assert_eq!(cubes::parse_one(&text, true), Ok(cube(SCRAMBLE)), "{text}");
    }
}

#[test]
fn one_sticker_wrong_missing_or_extra_is_still_no_scramble() {
    for text in layouts() {
        for (place, letter) in text.match_indices(char::is_alphabetic).step_by(2) {
            let other = if letter.eq_ignore_ascii_case("R") { "B" } else { "R" };
            let slips =
                [(other.to_string(), "colour counts"), (String::new(), "found 53"), (letter.repeat(2), "found 55")];
            for (slip, cause) in slips {
                let text = [&text[..place], &slip, &text[place + 1..]].concat();
                assert!(read(&text, false).is_err() && words::parse(&text).is_err(), "{text}");
                assert!(read(&text, true).unwrap_err().contains(cause), "{text}");
            }
        }
    }
}

#[test]
fn reids_notation_is_a_position_and_no_word() {
    let two_lines = REID.replace(" LFU", "\nLFU");
    for text in [REID.to_string(), REID.to_lowercase(), format!("3. {REID} # a note"), two_lines] {
        for as_facelets in [false, true].into_iter().filter(|&flag| !flag || !text.contains('\n')) {
            assert_eq!(read(&format!("{REID_SOLVED}\n{text}"), as_facelets), Ok(vec![Cube::SOLVED, cube(SCRAMBLE)]));
        }
        assert!(words::parse(&text).err().unwrap().message.contains("Reid's notation"), "{text}");
    }
    assert!(CosetList::parse(&format!("37 22 {REID}")).unwrap_err().to_string().contains("Reid's notation"));
    let slips = [
        ("UF ", "FU ", "a flipped edge"),
        ("UFR", "FRU", "a twisted corner"),
        ("UF UR", "UR UF", "wrong parity"),
        ("UFR", "URF", "no piece has"),
        ("UF ", "UR ", "colour counts"),
    ];
    for (right, wrong, cause) in slips {
        let error = read(&REID_SOLVED.replacen(right, wrong, 1), false).unwrap_err();
        assert!(error.starts_with("line 1: in Reid's notation: ") && error.contains(cause), "{error}");
    }
}

#[test]
fn the_rule_for_bare_letters_has_these_limits() {
    let letters = |count| String::from_iter("URFDLB".chars().cycle().take(count));
    let lines = |counts: &[usize]| Vec::from_iter(counts.iter().map(|&count| spaced(&letters(count)))).join("\n");
    for counts in [&[23][..], &[23, 23], &[7, 6, 6], &[1; 19]] {
        assert_eq!(read(&lines(counts), false).map(|cubes| cubes.len()), Ok(counts.len()));
    }
    for counts in [&[24][..], &[7, 7, 6], &[1; 20]] {
        let text = format!("R'\n{}", lines(counts));
        assert!(read(&text, false).unwrap_err().starts_with("line 2, column 1: so many letters"), "{text}");
        assert!(moves::parse(&lines(counts)).unwrap_err().message.ends_with("put them in round brackets"));
        assert!(moves::parse(&format!("({})", lines(counts))).is_ok());
        assert!(read(&format!("({})", lines(counts).replace('\n', ")\n(")), false).is_ok());
    }
    for mark in ["'", "2", "+", "-", "i", "^2", "’", "⁻¹"] {
        assert!(read(&format!("{}{mark} {}", letters(20), letters(20)), false).is_ok(), "{mark}");
    }
}

#[test]
fn an_ambiguous_text_is_refused_with_a_spelling_for_either_meaning() {
    let cases = [
        ("[ U*L^-1, F^2*R ]", "[U L', F2 R]", "own line"),
        ("R U R' U' x3", "x'", "(R U)3"),
        ("R U x2", "(x2)", "(R U)2"),
        ("(UF UR UB)", "U F U R", "Reid's notation"),
        ("UF UR UB", "U F U R", "Reid's notation"),
        ("(URF+) (ULB-)", "U F U R", "Reid's notation"),
        ("r u r' u'", "Rw Uw", "R U"),
        ("R-U-F", "R' U' F", "R U F"),
    ];
    for (text, as_moves, otherwise) in cases {
        let error = read(&format!("R\n{text}"), false).unwrap_err();
        assert!(
            error.starts_with("line 2, column 1: ambiguous: ") && error.contains(as_moves) && error.contains(otherwise)
        );
        assert!(moves::parse(text).is_err() && words::parse(text).is_err() && moves::parse(as_moves).is_ok());
    }
    assert!(read("[R, U]\nx2 R U\n(R U R' U')3\nr U r'\nU*R^-1\n(RU)2\nR U (x2)", false).is_ok());
}

#[test]
fn a_stored_list_of_cosets_keeps_its_reading() {
    let bare = "R U ".repeat(12);
    for (stored, reading) in [("r u", "Rw Uw"), ("R x3 U", "R x' U"), ("(UF UR)", "U F U R"), (&bare, "(R U)12")] {
        assert_eq!(CosetList::parse(&format!("37 22 {stored}")), CosetList::parse(&format!("37 22 {reading}")));
        assert!(CosetList::parse(&format!("37 22 {stored}")).is_ok());
    }
}

#[test]
fn reids_notation_may_end_with_the_centres() {
    for (names, position) in [(REID, cube(SCRAMBLE)), (REID_SOLVED, Cube::SOLVED)] {
        for text in [format!("{names} U L F R B D"), format!("{names}\nU L F R B D").replacen(" FR ", "\nFR ", 1)] {
            assert_eq!(cubes::parse_one(&text, false), Ok(position), "{text}");
            assert_eq!(read(&text, false), Ok(vec![position]), "{text}");
            assert!(words::parse(&text).err().unwrap().message.contains("Reid's notation"), "{text}");
        }
    }
    assert!(read(&format!("{REID} U L F R D B"), false).unwrap_err().contains("in Reid's notation: impossible"));
}

#[test]
fn a_permutation_in_cycles_is_named_and_brackets_only_group() {
    for text in ["(1,3,8,6)(2,5,7,4)", "( 1, 3, 8, 6)", "(1 3 8 6)"] {
        assert!(read(text, false).unwrap_err().contains("permutation in cycles"), "{text}");
        assert!(words::parse(text).is_err());
    }
    assert!(words::parse("(1,3)").err().unwrap().message.contains("permutation in cycles"));
    assert_eq!(read("F2 D' (R U) L", false), Ok(vec![cube("F2 D' R U L")]));
}

/// The net with U and D at this one of the sides, counted from the left; `cell` draws a facelet in `width` columns.
fn net(position: &Cube, front: usize, width: usize, cell: impl Fn(char) -> String) -> String {
    let letters: Vec<char> = facelets::format(position).chars().collect();
    let row = |face: usize, row: usize| letters[9 * face + 3 * row..][..3].iter().map(|&c| cell(c)).collect::<String>();
    let alone = |face| (0..3).map(move |i| " ".repeat(3 * width * front) + &row(face, i) + "\n");
    let sides =
        (0..3).map(|i| (0..4).map(|side| row([2, 1, 5, 4][(4 + side - front) % 4], i)).collect::<String>() + "\n");
    alone(0).chain(sides).chain(alone(3)).collect()
}

#[test]
fn a_nets_layout_is_read_from_the_text_or_refused() {
    let square = |face: char| "⬜🟥🟩🟨🟧🟦".chars().nth("URFDLB".find(face).unwrap()).unwrap().to_string();
    for position in [cube(SCRAMBLE), cube("R2 L2"), cube("U"), Cube::SOLVED] {
        for front in 1..4 {
            let drawings = [
                net(&position, front, 1, String::from),
                net(&position, front, 3, |face| format!("[{}]", face.to_ascii_lowercase())),
                net(&position, front, 2, square),
                net(&position, front, 2, square).replace('⬜', "⬜\u{fe0f}"),
            ];
            drawings.iter().for_each(|text| assert_eq!(read(text, true), Ok(vec![position]), "{text}"));
        }
    }
    // At the margin, or after tabs, only the pieces tell which side is the front.
    for front in 0..4 {
        for indent in ["", "\t"] {
            let drawn = |scramble| read(&net(&cube(scramble), front, 1, String::from).replace("   ", indent), true);
            assert_eq!(drawn(SCRAMBLE), Ok(vec![cube(SCRAMBLE)]));
            assert!(drawn("R2 L2").unwrap_err().contains("unclear layout: this net shows several cubes"));
        }
    }
    let stairs = NET.replace("    RFF\n    FDF\n    URL", "        RFF\n        FDF\n        URL");
    assert!(read(&stairs, true).unwrap_err().contains("at different sides"));
    let upright = "UUU\nUUU\nUUU\nLLLFFFRRR\nLLLFFFRRR\nLLLFFFRRR\nDDD\nDDD\nDDD\nBBB\nBBB\nBBB";
    assert!(read(upright, true).unwrap_err().contains("unclear layout"));
    let other_order = [0, 4, 2, 1, 5, 3].map(|face| FACES[face]).concat();
    assert!(read(&other_order, true).unwrap_err().contains("in the order U R F D L B"));
}
