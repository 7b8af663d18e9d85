//! Nothing that a reader skips changes what a position is taken for.

use crate::certificate::{Certificate, Claim};
use crate::cosets::CosetList;
use crate::model::{Cube, Face, Move, Word, facelets};
use crate::tests::cube;
use crate::text::{content, cubes, moves, reid, words};
use fastrand::Rng;

const PLACES: &str = "UF UR UB UL DF DR DB DL FR FL BR BL UFR URB UBL ULF DRF DFL DLB DBR";

/// For each place, where its facelets stand among the 54.
#[rustfmt::skip]
const FACELETS: [&[usize]; 20] = [
    &[7, 19], &[5, 10], &[1, 46], &[3, 37], &[28, 25], &[32, 16], &[34, 52], &[30, 43], &[23, 12], &[21, 41],
    &[48, 14], &[50, 39], &[8, 20, 9], &[2, 11, 45], &[0, 47, 36], &[6, 38, 18], &[29, 15, 26], &[27, 24, 44],
    &[33, 42, 53], &[35, 51, 17],
];

fn reids_names(position: &Cube) -> Vec<String> {
    let letters: Vec<char> = facelets::format(position).chars().collect();
    FACELETS.iter().map(|places| places.iter().map(|&place| letters[place]).collect()).collect()
}

/// Lines of groups of letters, and whether they are facelets.
fn notation(position: &Cube, rng: &mut Rng) -> (Vec<Vec<String>>, bool) {
    let letters: Vec<char> = facelets::format(position).chars().collect();
    let rows = |group: usize, per_line: usize| {
        let groups: Vec<String> = letters.chunks(group).map(String::from_iter).collect();
        (groups.chunks(per_line).map(<[_]>::to_vec).collect(), true)
    };
    let names = reids_names(position);
    let centres = || "ULFRBD".chars().map(String::from);
    match rng.usize(..10) {
        0 => (vec![names], false),
        1 => (vec![names.into_iter().chain(centres()).collect()], false),
        2 => (vec![names[..12].to_vec(), names[12..].to_vec()], false),
        3 => (vec![names, centres().collect()], false),
        4 => rows(54, 1),
        5 => rows(9, 6),
        6 => rows(9, 1),
        7 => rows(3, 18),
        8 => rows(3, 1),
        _ => rows(1, 54),
    }
}

/// The text, with any mix of what the reader of moves skips.
fn decorated(lines: &[Vec<String>], rng: &mut Rng) -> String {
    // Most choices add nothing, so that each thing is also tried alone.
    let mut perhaps =
        |things: &[&'static str]| rng.choice(things).filter(|_| rng.usize(..4) == 0).copied().unwrap_or("");
    let mut text = String::from(perhaps(&["# 3 (U)\n", "\n", "// a cube\r\n", "\u{feff}"]));
    for groups in lines {
        text += perhaps(&[" ", "\t"]);
        text += perhaps(&["1. ", "12) ", "3."]);
        text += perhaps(&[". "]);
        for (place, group) in groups.iter().enumerate() {
            let (first, rest) = group.split_at(1);
            let is_rare = place % 7 == 3;
            text += if place == 0 { "" } else { " " };
            text += if is_rare { perhaps(&[". ", "\u{a0}", "\u{200b}", "\\\n", " "]) } else { "" };
            text += first;
            text += if (is_rare || groups.len() == 1) && !rest.is_empty() { perhaps(&["\\\n", "\\\r\n"]) } else { "" };
            text += rest;
        }
        text += perhaps(&[".", " ."]);
        text += perhaps(&[" (12f*)", "(0q)", " (16q*, 12f)", " [12]", " (16)", " (16 moves)", " ( 21f )", " [20f*]"]);
        text += if text.ends_with('.') { "" } else { perhaps(&[".", " ."]) };
        text += perhaps(&[" # (1f)", "// R U", "  "]);
        text += perhaps(&["\r", "\n", "\n# more"]);
        text += "\n";
    }
    text
}

#[test]
fn the_table_of_facelets_gives_reids_names() {
    assert_eq!(reids_names(&Cube::SOLVED).join(" "), PLACES);
    assert_eq!(reids_names(&cube("F2 D' L B R' U2 F D2"))[..3], ["LU", "BL", "DF"]);
}

fn random_position(rng: &mut Rng) -> Cube {
    Cube::from_moves(Vec::from_iter((0..rng.usize(..30)).map(|_| Move::new(Face::ALL[rng.usize(..6)], rng.bool()))))
}

#[test]
fn a_position_beside_or_among_moves_is_refused_by_name() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..2000 {
        let (lines, _) = notation(&random_position(&mut rng), &mut rng);
        let before = rng.choice(["", "()", "y2 ", "R U' F2 ", "[R, U] "]).unwrap();
        let between = rng.choice(["", " ", "*", " · ", " () "]).unwrap();
        let after = rng.choice([" ()", "'", "2", " (F2L)", " R U R' U' F2 (6q*)"]).unwrap();
        let text = format!("{before}{}{after}", lines.concat().join(between));
        let name = "look like a position";
        let errors = [
            moves::parse(&text).expect_err(&text).to_string(),
            words::parse(&text).err().expect(&text).to_string(),
            cubes::parse_one(&text, false).expect_err(&text).to_string(),
            cubes::parse_list(&text, false).expect_err(&text).to_string(),
        ];
        assert!(errors.iter().all(|error| error.contains(name)), "{text:?}: {errors:?}");
        assert!(moves::parse(&format!("({})", text.replace(" (6q*)", ""))).is_ok(), "{text:?}");
    }
}

/// The stickers of a cube of this size in any order, as lines of groups: on one line, face by face, or as a net.
fn stickers(size: usize, rng: &mut Rng) -> Vec<Vec<String>> {
    let mut letters = Vec::from_iter("URFDLB".chars().cycle().take(6 * size * size));
    rng.shuffle(&mut letters);
    let mut groups = letters.chunks(*rng.choice(&[1, size]).unwrap()).map(String::from_iter).peekable();
    let widths = match rng.usize(..4) {
        0 => vec![6 * size * size],
        1 => vec![size * size; 6],
        2 => vec![size; 6 * size],
        _ => [size, 4 * size, size].map(|width| vec![width; size]).concat(),
    };
    let in_a_group = groups.peek().unwrap().len();
    widths.into_iter().map(|width| groups.by_ref().take(width / in_a_group).collect()).collect()
}

#[test]
fn a_position_of_any_size_with_a_slip_labels_and_moves_beside_any_row_is_refused() {
    let mut rng = Rng::with_seed(10);
    for _ in 0..20_000 {
        let size = rng.usize(2..=5);
        let lines = if size == 3 && rng.bool() {
            notation(&random_position(&mut rng), &mut rng).0
        } else {
            stickers(size, &mut rng)
        };
        let mut lines = Vec::from_iter(lines.iter().map(|groups| groups.join(" ")));
        // The 24 stickers of the smallest cube leave no letter to spare, and cannot be cut in two.
        let (slips, moved_row) = if size == 2 { (3, lines.len() - 1) } else { (4, rng.usize(..lines.len())) };
        let line = rng.usize(..lines.len());
        match (rng.usize(..slips), lines[line].len() - 1) {
            (0, last) => lines[line].replace_range(last.., "R"),
            (1, last) => lines[line].insert(last, 'F'),
            (2, _) => {}
            (_, last) => _ = lines[line].remove(last),
        }
        if rng.usize(..4) == 0 {
            lines.iter_mut().zip("URFDLB".chars().cycle()).for_each(|(line, label)| *line = format!("{label} {line}"));
        }
        lines[moved_row] += rng.choice(["", " ()", "  R U R' U' F2", " R' U2"]).unwrap();
        let text = format!("{}{}", rng.choice(["", "y2\n", "R U' F2\n"]).unwrap(), lines.join("\n"));
        // A whole position in Reid's notation is read, or refused with its cause.
        let (one, list) = (cubes::parse_one(&text, false), cubes::parse_list(&text, false));
        let is_reids = reid::lines_of_position(&Vec::from_iter(content::entries(&lines.join("\n")))).is_some();
        for error in [one.err().map(|error| error.to_string()), list.err().map(|error| error.to_string())] {
            assert!(is_reids && error.is_none() || error.expect(&text).contains("Reid's notation"), "{text}");
        }
        for error in [moves::parse(&text).err(), words::parse(&text).err()] {
            assert!(error.expect(&text).message.contains("look like a position"), "{text}");
        }
    }
}

#[test]
fn whatever_is_exported_imports_to_the_same_bytes() {
    let mut rng = Rng::with_seed(11);
    for count in (0..400).map(|round| round % 40) {
        let (longest, primes) = (*rng.choice(&[3, 12, 30, 255]).unwrap(), rng.f32().powi(4));
        let mut word = || {
            Word::from_iter(
                (0..rng.usize(..=longest)).map(|_| Move::new(Face::ALL[rng.usize(..6)], rng.f32() > primes)),
            )
        };
        let list = Vec::from_iter((0..count).map(|_| word()));
        let (certificate, mut text) = (Certificate::new(Claim::e_f(), list.iter().map(Word::moves)), Vec::new());
        words::write(&certificate, &mut text).unwrap();
        assert_eq!(words::parse(str::from_utf8(&text).unwrap()).unwrap().into_certificate(Claim::e_f()), certificate);
    }
}

#[test]
fn a_long_scramble_holds_no_position() {
    let mut rng = Rng::with_seed(9);
    for length in [48, 54, 200, moves::MAX_TURNS].repeat(20) {
        let word = Word::from_iter((0..length).map(|_| Move::new(Face::ALL[rng.usize(..6)], rng.bool())));
        assert_eq!(moves::parse(&word.to_string()).unwrap().word, word);
    }
}

#[test]
fn a_position_is_the_same_cube_or_is_refused_by_name_whatever_is_skipped() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..4000 {
        let position = random_position(&mut rng);
        let (lines, is_facelets) = notation(&position, &mut rng);
        let text = decorated(&lines, &mut rng);
        let text = if rng.usize(..5) == 0 { text.to_lowercase() } else { text };
        let name = "look like a position";
        let is_named =
            |error: &dyn ToString| assert!(error.to_string().contains(name), "{text:?}: {}", error.to_string());

        is_named(&moves::parse(&text).expect_err(&text));
        is_named(&words::parse(&format!("R U'\n{text}F2")).err().expect(&text));
        if text.trim_end().lines().count() == 1 {
            is_named(&CosetList::parse(&format!("37 22 {text}")).expect_err(&text));
        }
        let one = |as_facelets| cubes::parse_one(&text, as_facelets);
        let list = |as_facelets| {
            let cubes = cubes::parse_list(&text.repeat(2), as_facelets);
            cubes.map(|cubes| Vec::from_iter(cubes.into_iter().map(|(_, cube)| cube)))
        };
        assert_eq!(one(is_facelets), Ok(position), "{text:?}");
        assert_eq!(list(is_facelets), Ok(vec![position; 2]), "{text:?}");
        if is_facelets {
            is_named(&one(false).expect_err(&text));
            is_named(&list(false).expect_err(&text));
        }
    }
}
