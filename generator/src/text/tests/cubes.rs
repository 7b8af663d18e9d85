//! Positions are never read as moves, nor moves as positions.

use crate::model::{Cube, facelets};
use crate::proof::CosetList;
use crate::tests::cube;
use crate::text::{Doubts, cubes, moves, parse_word_list, parse_word_list_noting};

const SCRAMBLE: &str = "F2 D' L B R' U2 F D2";
const FACES: [&str; 6] = ["LDBLUBRLL", "ULLRRBRRF", "DUFRFBDUU", "RFFFDFURL", "DDFULDRLB", "UFBDBBDUB"];
const NET: &str =
    "    LDB\n    LUB\n    RLL\nDDF DUF ULL UFB\nULD RFB RRB DBB\nRLB DUU RRF DUB\n    RFF\n    FDF\n    URL";
const REID: &str = "LU BL DF LD FU FR RU FL BR RD DB BU LFU BLU LBD RFD FRU RDB URB LDF";
const REID_SOLVED: &str = "UF UR UB UL DF DR DB DL FR FL BR BL UFR URB UBL ULF DRF DFL DLB DBR";

fn read(text: &str, as_facelets: bool) -> Result<Vec<Cube>, String> {
    let cubes = cubes::parse_list(text, as_facelets, &mut Doubts::default()).map_err(|error| error.to_string())?;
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
        assert!(read(&text, false).expect_err(&text).contains("add --facelets"), "{text}");
        assert!(parse_word_list(&format!("R U'\n{text}\nF")).is_err(), "{text}");
        assert!(moves::parse(&text).unwrap_err().message.contains("add --facelets"), "{text}");
        assert_eq!(read(&format!("{text}\n{text} # again\n"), true), Ok(vec![cube(SCRAMBLE); 2]), "{text}");
        assert_eq!(cubes::parse_one(&text, true, &mut Doubts::default()), Ok(cube(SCRAMBLE)), "{text}");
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
                assert!(read(&text, false).is_err() && parse_word_list(&text).is_err(), "{text}");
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
        assert!(parse_word_list(&text).err().unwrap().message.contains("Reid's notation"), "{text}");
    }
    assert!(CosetList::parse(&format!("37 22 {REID}")).unwrap_err().to_string().contains("Reid's notation"));
    let slips = [
        ("UF ", "FU ", "a flipped edge"),
        ("UFR", "FRU", "a twisted corner"),
        ("UF UR", "UR UF", "wrong parity"),
        ("UFR", "URF", "no piece has"),
        ("UF ", "UR ", "colour counts"),
        ("UF ", "", "found 19 names"),
        ("UFR", "UF", "expected 3 face letters at UFR"),
    ];
    for (right, wrong, cause) in slips {
        let error = read(&REID_SOLVED.replacen(right, wrong, 1), false).unwrap_err();
        assert!(error.starts_with("line 1: in Reid's notation: ") && error.contains(cause), "{error}");
    }
}

#[test]
fn scrambles_and_lists_of_face_letters_are_still_moves() {
    let bracketed = format!("({})", FACES.concat());
    for text in ["U R F D L B ".repeat(9), "RU".repeat(27), "R U ".repeat(27), "RU FD LB ".repeat(7), bracketed] {
        assert_eq!(read(&text, false), Ok(vec![cube(&format!("({text})"))]), "{text}");
    }
    let letters = || "ULFBRD".chars();
    let pairs = || letters().flat_map(|a| letters().map(move |b| format!("{a}{b}")));
    let triples = || pairs().flat_map(|pair| letters().map(move |c| format!("{pair}{c}")));
    let list: Vec<String> = letters().cycle().take(60).map(String::from).chain(pairs()).chain(triples()).collect();
    assert_eq!(read(&list.join("\n"), false).map(|cubes| cubes.len()), Ok(312));
}

#[test]
fn a_doubtful_text_keeps_its_reading_and_gets_one_warning() {
    let warnings = |text: &str| {
        let mut doubts = Doubts::default();
        cubes::parse_list(text, false, &mut doubts).unwrap();
        doubts.warnings().collect::<Vec<_>>()
    };
    let cases = [
        ("[ U*L^-1, F^2*R ]", "U L' F2 R L U' R' F2", "GAP list of two words"),
        ("R U R' U' x3", "R U R' U' x'", "to repeat moves"),
        ("(UF UR UB)", "U F U R U B", "cycle of cubies"),
        ("r u", "Rw Uw", "wide moves"),
    ];
    for (text, reading, other) in cases {
        assert_eq!(read(text, false), read(reading, false));
        let warnings = warnings(&format!("R\n{text}\n{text}"));
        assert!(matches!(&warnings[..], [one] if one.starts_with("line 2 and 1 more: ") && one.contains(other)));
    }
    assert_eq!(warnings("[R, U]\nx2 R U\n(R U R' U')3\nr U r'\nU*R^-1\n(RU)2"), [""; 0]);
}

#[test]
fn reids_notation_may_end_with_the_centres() {
    for (names, position) in [(REID, cube(SCRAMBLE)), (REID_SOLVED, Cube::SOLVED)] {
        for text in [format!("{names} U L F R B D"), format!("{names}\nU L F R B D").replacen(" FR ", "\nFR ", 1)] {
            assert_eq!(cubes::parse_one(&text, false, &mut Doubts::default()), Ok(position), "{text}");
            assert_eq!(read(&text, false), Ok(vec![position]), "{text}");
            assert!(parse_word_list(&text).err().unwrap().message.contains("Reid's notation"), "{text}");
        }
    }
    assert!(read(&format!("{REID} U L F R D B"), false).unwrap_err().contains("in Reid's notation: impossible"));
}

#[test]
fn what_stands_beside_reids_names_is_named() {
    for (stray, shown) in [("()", "\"()\""), ("R'", "\"R'\""), ("\u{1b}[0m", "\"\\u{1b}[0m\"")] {
        let expected = format!("line 1: in Reid's notation: {shown} names no cubie; give the position by itself");
        assert_eq!(read(&format!("{REID} {stray}"), false), Err(expected));
    }
}

#[test]
fn any_long_text_of_bare_face_letters_gets_a_warning() {
    let warned = |text: &str| {
        let mut doubts = Doubts::default();
        parse_word_list_noting(text, &mut doubts).unwrap();
        doubts.warnings().any(|warning| warning.starts_with("line 2: ") && warning.contains("look like facelets"))
    };
    let without_centres = FACES.map(|face| format!("{}{}", &face[..4], &face[5..]));
    let of_size = |size: usize| "URFDLB".chars().map(|face| face.to_string().repeat(size * size)).collect::<Vec<_>>();
    for faces in [without_centres.to_vec(), of_size(2), of_size(4), of_size(5)] {
        for text in [faces.concat(), faces.join("\n"), spaced(&faces.join("\n")), faces.concat().to_lowercase()] {
            assert!(warned(&format!("R U'\n{text}\nF2")), "{text}");
        }
        assert!(!warned(&format!("R U'\n({})", faces.concat())));
        assert!(!warned(&format!("R U'\n{}\n{}", faces.concat(), "R U'\n".repeat(2000))));
    }
    assert!(!warned("R U'\nR U F L D B R U F L"));
}

#[test]
fn a_permutation_in_cycles_is_named_and_brackets_only_group() {
    for text in ["(1,3,8,6)(2,5,7,4)", "( 1, 3, 8, 6)", "u := (1,3);", "(1 3 8 6)"] {
        assert!(read(text, false).unwrap_err().contains("a permutation in cycles"), "{text}");
        assert!(parse_word_list(text).is_err());
    }
    assert!(parse_word_list("(1,3)").err().unwrap().message.contains("a permutation in cycles"));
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
