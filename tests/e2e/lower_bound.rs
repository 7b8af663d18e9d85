//! The checker of shortest words that is extracted from Coq, and `coq/shortest.sh`.

use crate::coq::Workplace;
use crate::extracted::{Table, encode};
use crate::harness::{Outcome, cube, path, word};
use crate::shortest::{REIDS_26, lengths_in_rejection, record};
use cubecert_check::cube::{Cube, PAPER};
use cubecert_check::format::{NAMES, Word};
use cubecert_check::perm::Perm;
use std::collections::BTreeMap;
use std::fs;

const SUPERFLIPS_24: &str = "R' U2 B L' F U' B D F U D' L D2 F' R B' D F' U' B' U D'";

/// The places of the first tables of hints. Two tables for each level follow, and then the separators.
const HEAD: usize = 0;
const PATTERNS: usize = 1;
const INDEX: usize = 2;
const SYMMETRIES: usize = 3;
const LEVELS: usize = 5;

fn script(work: &Workplace, moves: &str) -> Outcome {
    work.shell(&format!("\"$COQ/shortest.sh\" --build \"$BUILD\" --word \"{moves}\""))
}

fn verdict(moves: &str) -> String {
    let word = word(moves);
    format!(
        "VERIFIED diameter >= {} in the quarter-turn metric: no shorter word makes the position of ({word}), by a \
         program that Coq has proved sound\n",
        word.len()
    )
}

fn hints(work: &Workplace, moves: &str) -> Vec<Table> {
    work.shell(&format!("echo \"{moves}\" | cubecert hints --part shortest - >hints")).success();
    let bytes = work.scratch.read("hints");
    let mut integers = bytes.as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes));
    std::iter::from_fn(|| integers.next().map(|count| integers.by_ref().take(count as usize).collect())).collect()
}

/// The cause that the extracted checker gives.
#[track_caller]
fn refusal(work: &Workplace, moves: &str, tables: &[Table], spoil: impl Fn(&mut Vec<Table>)) -> String {
    let mut tables = tables.to_vec();
    spoil(&mut tables);
    work.scratch.write("hints", encode(&tables));
    let outcome = work.shell(&format!("./checker \"{moves}\" <hints 2>/dev/null"));
    assert_eq!(outcome.status, 1, "{outcome:?}");
    outcome.verdict().1.to_string()
}

/// Runs the script on a shortest word, and leaves its program as `./checker`.
fn with_extracted_checker() -> Workplace {
    let work = Workplace::new();
    // The generator keeps a copy of the extracted program.
    work.fake_generator("cp proof/cubecert-*/checker proof/cubecert-*/*.ml .; exec cubecert \"$@\"");
    let four_spot = "F2B2 UD' R2L2 UD'";
    let outcome = work.shell(&format!(
        "mkdir proof; ln -s \"$COQ/shortest.sh\" linked
        TMPDIR=proof CUBECERT=./generator ./linked --build \"$BUILD\" --word=\"{four_spot}\""
    ));
    assert!(outcome.errors.contains("diameter_at_least") && !outcome.errors.contains("coq: "), "{outcome:#?}");
    assert_eq!(outcome.success(), verdict(four_spot));
    work
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn the_extracted_checker_passes_a_shortest_word_and_refuses_spoiled_hints() {
    let work = with_extracted_checker();
    // The compiler's warnings are the linter of what we wrote in OCaml.
    work.shell("ocamlopt -c -w +a-70 -warn-error +a {uint63,moves,notes,input,outcome,main,typed}.ml").success();
    spoiled_hints_are_refused(&work);
    hints_for_a_shortest_word_do_not_serve_for_another(&work);
}

/// One position for each group of symmetries. The fixture's words need not be shortest, so it is solved first.
#[test]
#[ignore = "needs Coq and OCaml, and five minutes"]
fn slow_the_extracted_checker_passes_each_kind_of_symmetry() {
    let work = with_extracted_checker();
    let mut kinds = BTreeMap::new();
    for moves in fs::read_to_string(path("tests/fixtures/symmetric-words.txt")).unwrap().lines() {
        if !moves.starts_with('#') {
            kinds.entry(kind_of_symmetry(moves)).or_insert(format!("({moves})'\n"));
        }
    }
    assert_eq!(kinds.len(), 31);
    let scrambles = String::from_iter(kinds.values().cloned());
    let shortest = work.scratch.feed(&["cubecert", "solve", "--optimal"], scrambles.as_bytes()).success();
    assert_eq!(shortest.lines().count(), kinds.len());
    for moves in shortest.lines() {
        let check = format!("echo \"{moves}\" | cubecert hints --part shortest - | ./checker \"{moves}\" 2>/dev/null");
        assert_eq!(work.shell(&check).success(), format!("{} ({moves})\n", word(moves).len()));
    }
}

/// The numbers of the symmetries that keep a position, in the orientation that comes first.
fn kind_of_symmetry(moves: &str) -> Vec<usize> {
    let cube = Cube::new(&PAPER).unwrap();
    let turn = |name: &str| (0..12).find(|&turn| NAMES[usize::from(turn)] == name);
    let position = cube.position(&Word(word(moves).to_string().split(' ').filter_map(turn).collect()));
    let group = |image: Perm| (0..48).filter(|&k| image.conjugate(&cube.symmetries[k]) == image).collect();
    cube.symmetries.iter().map(|h| group(position.conjugate(h))).min().unwrap()
}

fn spoiled_hints_are_refused(work: &Workplace) {
    let moves = "F D' B U' L B' D' F D L' U' F'";
    let tables = hints(work, moves);
    let spoiled = |spoil: &dyn Fn(&mut Vec<Table>)| refusal(work, moves, &tables, spoil);
    let (count, depth) = (tables[HEAD][0], tables[HEAD][1] as usize);
    let separators = LEVELS + 2 * (depth + 1);
    assert_eq!(count, 143_360);

    // A bucket left out: the last, one in the middle, or all.
    assert!(spoiled(&|tables| tables[HEAD][0] -= 1).ends_with("has a neighbour that is not listed"));
    assert!(spoiled(&|tables| tables[PATTERNS][70_000] ^= 1 << 47).ends_with("has a neighbour that is not listed"));
    let merged = |tables: &mut Vec<Table>| tables[INDEX].iter_mut().filter(|b| **b == 9).for_each(|b| *b = 8);
    assert!(spoiled(&merged).ends_with("has a neighbour that is not listed"));
    assert_eq!(spoiled(&|tables| tables[HEAD][0] = 0), "the painting is wrong");
    assert_eq!(spoiled(&|tables| tables[PATTERNS][0] ^= 1 << 47), "the painting is wrong");

    // A wrong symmetry: for a bucket that has no earlier image, and one that is no symmetry.
    let wrong_symmetry = |bucket| format!("the symmetry of bucket {bucket} does not lead to an earlier one");
    let second_visit = (1..).find(|&bucket| tables[SYMMETRIES][bucket] == 0).unwrap();
    assert_eq!(spoiled(&|tables| tables[SYMMETRIES][0] = 5), wrong_symmetry(0));
    assert_eq!(spoiled(&|tables| tables[SYMMETRIES][second_visit] = 1), wrong_symmetry(second_visit));
    assert_eq!(spoiled(&|tables| tables[SYMMETRIES][second_visit + 1] = 48), wrong_symmetry(second_visit + 1));

    // A position missing from each level: by either key, by its run, or by the level's size.
    for level in 0..=depth {
        let (starts, keys) = (LEVELS + 2 * level, LEVELS + 2 * level + 1);
        let missing = format!("a position is missing from level {level}");
        let middle = tables[keys].len() / 4 * 2;
        assert_eq!(spoiled(&|tables| tables[keys][middle + level % 2] ^= 1), missing);
        let size = tables[starts][count as usize];
        if level == 0 || level == depth {
            let shorten = |tables: &mut Vec<Table>| tables[starts].iter_mut().for_each(|at| *at = (*at).min(size - 1));
            assert_eq!(spoiled(&shorten), missing);
        }
    }
    assert_eq!(spoiled(&|tables| tables[LEVELS + 2][count as usize] = 1), "a position is missing from level 1");

    // A wrong bit of a filter, the wrong side, and a filter that holds everything.
    let mut head = separators;
    while tables[head + 1].iter().all(|&cell| cell == 0) {
        head += 1 + tables[head][2] as usize;
    }
    let is_unseparated = |spoil: &dyn Fn(&mut Vec<Table>)| spoiled(spoil).ends_with("are not separated");
    assert!(is_unseparated(&|tables| {
        let cell = tables[head + 1].iter_mut().find(|cell| **cell != 0).unwrap();
        *cell &= *cell - 1;
    }));
    assert!(is_unseparated(&|tables| tables[head][0] ^= 1));
    assert!(is_unseparated(&|tables| tables[head + 1].fill(u64::MAX)));

    // Halves that are too short or beyond the levels, absurd sizes, and a missing end.
    let wrong_halves = "the lengths of the halves are wrong";
    assert_eq!(spoiled(&|tables| tables[HEAD][4] -= 1), wrong_halves);
    assert_eq!(spoiled(&|tables| tables[HEAD][2..].copy_from_slice(&[10, 0, 0, 0])), wrong_halves);
    for place in [1, 2, 5] {
        assert_eq!(spoiled(&|tables| tables[HEAD][place] = u64::MAX), wrong_halves);
    }
    assert!(spoiled(&|tables| tables[separators][2] = 1 << 61).starts_with("a hint is out of range"));
    assert_eq!(spoiled(&|tables| drop(tables.pop())), "the hints end too soon");
}

fn hints_for_a_shortest_word_do_not_serve_for_another(work: &Workplace) {
    let cases = [
        ("F D' B U' L B' D' F D L' U' F'", "F D' B U' L B' D' F D L' U U'"),
        ("F D' B U' L B' D' F D L' U'", "F D' B U' L B' D' F D L' L"),
    ];
    for (shortest, padded) in cases {
        assert!(refusal(work, padded, &hints(work, shortest), |_| ()).ends_with("are not separated"));
    }
    let tables = hints(work, "U U");
    assert!(refusal(work, "U U'", &tables, |_| ()).ends_with("are not separated"));
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn a_word_that_is_not_shortest_is_rejected_with_one_that_is() {
    let work = Workplace::new();
    assert_eq!(lengths_in_rejection(script(&work, &"R U R' U' ".repeat(4)).verdict()), [16, 8]);
    // Parity alone shows this one.
    assert_eq!(script(&work, "D'").success(), verdict("D'"));

    // A generator that keeps quiet about it, or prints a verdict, gets none.
    work.fake_generator("cat >/dev/null; echo VERIFIED >&2");
    let outcome = work.shell("CUBECERT=./generator \"$COQ/shortest.sh\" --build \"$BUILD\" --word \"U U'\"");
    assert_eq!((outcome.status, &outcome.output[..]), (1, "REJECTED: the hints end too soon\n"));
    assert!(!outcome.errors.contains("VERIFIED"));
}

#[test]
fn the_generator_finds_a_meeting_for_every_padded_word() {
    let work = Workplace::new();
    for (moves, lengths) in [("U U'", [2, 0]), ("U U U", [3, 1]), ("F D' B U' L B' D' F R R' D L' U' F'", [14, 12])] {
        let outcome = work.shell(&format!("echo \"{moves}\" | cubecert hints --part shortest - >/dev/null"));
        let cause = outcome.errors.replace("error: ", "REJECTED: ");
        assert_eq!(lengths_in_rejection((outcome.status, &cause)), lengths);
    }
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn a_word_that_cannot_be_read_is_refused_before_any_proof() {
    let work = Workplace::new();
    let cases = [
        ("R U M", "character 5, \"M\", does not begin a move"),
        ("R2'", "character 3, \"\\'\", does not begin a move"),
        ("R’", "character 2, which is not ASCII, does not begin a move"),
        (" ", "it has no move"),
        (&format!("{REIDS_26} U"), "it has 27 quarter turns, and the limit is 26"),
    ];
    for (moves, cause) in cases {
        assert!(script(&work, moves).refusal().starts_with(&format!("error: cannot read the word: {cause}")));
    }
    let refusal = |arguments: &str| work.shell(&format!("\"$COQ/shortest.sh\" {arguments}")).refusal();
    assert!(refusal("--word R U").contains("put the moves in double quotes"));
    for arguments in ["", "--help", "--word", "--word U --word R", "--word U --receipt"] {
        assert!(refusal(arguments).starts_with("usage: shortest.sh"));
    }
    assert!(work.shell("\"$COQ/bound.sh\" --word U").refusal().starts_with("usage: bound.sh"));
}

#[test]
fn progress_shows_the_share_and_the_time_left() {
    // The clock is set by the stand-in for `read`.
    let script = "usage=-; . \"$COQ/scripts/output.sh\"; . \"$COQ/scripts/progress.sh\"
        read() { IFS=' ' builtin read -r time line && SECONDS=$time; }
        printf '%s\\n' '10 0' '10 100000' '20 150000' '110 200000' '120 a[$(false)]' '900 990000' | show_progress";
    let errors = Workplace::new().shell(script).errors;
    let lines: Vec<&str> = errors.lines().map(|line| line.split_once(" s  ").unwrap().1).collect();
    assert_eq!(lines, ["20%, about 13 min left", "a[$(false)]", "99%, about 10 s left"]);
}

#[test]
fn the_recorded_verdicts_are_for_the_published_words() {
    assert_eq!(record("coq-26"), verdict(REIDS_26));
    assert_eq!(record("coq-superflip"), verdict(SUPERFLIPS_24));
    let superflip = cube(SUPERFLIPS_24);
    assert_eq!(cubecert::model::facelets::format(&superflip), "UBULURUFURURFRBRDRFUFLFRFDFDFDLDRDBDLULBLFLDLBUBRBLBDB");
}

#[test]
#[ignore = "needs Coq and OCaml, and half an hour"]
fn slow_the_recorded_verdicts_repeat() {
    let work = Workplace::new();
    assert_eq!(script(&work, SUPERFLIPS_24).success(), record("coq-superflip"));
    assert_eq!(script(&work, REIDS_26).success(), record("coq-26"));
}
