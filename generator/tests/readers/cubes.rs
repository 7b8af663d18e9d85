//! Positions are never read as moves, nor moves as positions.

use crate::cube;
use cubecert::model::Cube;
use cubecert::proof::Plan;
use cubecert::text::{Doubts, cubes, moves, parse_word_list};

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
    assert!(Plan::parse(&format!("37 22 {REID}")).unwrap_err().to_string().contains("Reid's notation"));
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
