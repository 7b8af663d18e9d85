//! `cubecert-shortest`: lower bounds, and exact tables.

use crate::harness::{Scratch, cube, lengths, open, path, word};
use cubecert::certificate::{Certificate, Claim};
use cubecert::model::Word;
use std::fs;

pub(crate) const REIDS_26: &str = "U2 D2 L F2 U' D R2 B U' D' R L F2 R U D' R' L U F' B'";

pub(crate) fn record(name: &str) -> String {
    fs::read_to_string(path(&format!("certs/shortest/{name}.txt"))).unwrap()
}

const SYMMETRIC_COSETS: [(&str, &str); 3] = [
    ("pons", "--coset 'M2 E2 S2'"),
    ("superflip", "--max-length 24 --coset \"R' U2 B L' F U' B D F U D' L D2 F' R B' D F' U' B' U D'\""),
    ("superflip-pons", "--coset \"R' U2 B L' F U' B D F U D' L D2 F' R B' D F' U' B' U D' M2 E2 S2\""),
];

/// The rows of a table that are not empty.
fn rows(output: &str) -> Vec<[usize; 4]> {
    let numbers = |line: &str| line.split_whitespace().map(|cell| cell.parse().ok()).collect::<Option<Vec<usize>>>();
    output.lines().filter_map(numbers).filter(|row| row[1] > 0).map(|row| row.try_into().unwrap()).collect()
}

/// The two words of a rejection make one position, in the generator's model too. Returns their lengths.
pub(crate) fn lengths_in_rejection(verdict: (i32, &str)) -> [usize; 2] {
    assert!(verdict.0 == 1 && verdict.1.starts_with("REJECTED: "), "{verdict:?}");
    let parts: Vec<&str> = verdict.1.split(['(', ')']).collect();
    let [long, short] = [parts[1], parts[3]].map(|moves| format!("({moves})"));
    assert_eq!(cube(&long), cube(&short));
    [word(&long).len(), word(&short).len()]
}

#[test]
fn the_cost_comes_first_and_the_verdict_last() {
    let output = Scratch::new().shell("cubecert-shortest --word \"F2B2 UD' R2L2 UD'\" 2>&1").success();
    assert!(output.starts_with("cost: about "), "{output}");
    insta::assert_snapshot!(output.split_once('\n').unwrap().1);
}

#[test]
fn a_word_that_is_not_shortest_is_rejected_with_one_that_is() {
    let cases =
        [("R U R' U' R U R' U' R U R' U' R U R' U'", [16, 8]), ("U2 F U2 U2 U2 U2 F' R2 R2 R2 R2 U2 U2 U2", [26, 0])];
    for (moves, lengths) in cases {
        let outcome = Scratch::new().run(&["cubecert-shortest", "--word", moves]);
        assert_eq!(lengths_in_rejection(outcome.verdict()), lengths);
    }
}

#[test]
fn the_solvers_lines_are_confirmed_one_by_one() {
    let scratch = Scratch::new();
    let solve = "printf '%s\\n' 'R R R U2' '()' 'M2 E2 S2' | cubecert solve --optimal --half-turns";
    let output = scratch.shell(&format!("{solve} | tee words | cubecert-shortest --words -")).success();
    let lines = Vec::from_iter(output.lines());
    assert_eq!(lines[1], "line 2: shortest: the word () has 0 quarter turns, and no shorter word makes its position");
    assert_eq!(lines[3..], ["VERIFIED each of the 3 word(s) above is shortest, in the quarter-turn metric"]);

    let outcome = scratch.shell("{ echo U U U; cat words; } | cubecert-shortest --words -");
    assert_eq!(outcome.verdict(), (1, "REJECTED: 1 of the 4 word(s) above are not shortest"));
    assert!(outcome.output.starts_with("line 1: NOT shortest: the word (U U U) has 3 quarter turns, and (U') makes"));
    assert!(outcome.output.contains("line 4: shortest: ") && !outcome.output.contains("VERIFIED"));
    assert!(scratch.shell("cubecert-shortest words").verdict().1.ends_with("use --words"));
    assert!(scratch.shell("cubecert-shortest --word '()'").success().starts_with("VERIFIED diameter >= 0 "));
}

#[test]
fn a_list_of_rising_words_is_set_up_and_costed_once() {
    let outcome = Scratch::new().shell("printf '%s\\n' 'R U' 'R U F L' 'R U F L D B' | cubecert-shortest --words -");
    assert_eq!((outcome.status, outcome.errors.matches("cost: ").count()), (0, 1), "{outcome:?}");
}

#[test]
fn anything_but_a_verdict_exits_2() {
    let scratch = Scratch::new();
    let refusal = |arguments: &[&str]| scratch.run(&[&["cubecert-shortest"], arguments].concat()).refusal();
    assert!(refusal(&[]).starts_with("usage: ") && refusal(&["--help"]).starts_with("usage: "));
    assert!(refusal(&["--word", "R U M"]).starts_with("error: cannot read the word: character 5, \"M\""));
    assert!(refusal(&["--word", &format!("{REIDS_26} U")]).contains("27 quarter turns, and the limit is 26"));
    assert!(refusal(&["--word", "R\nU"]).contains("use --words"));
    assert!(refusal(&["."]).starts_with("error: cannot read \".\""));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_or_too_little_memory_is_no_verdict() {
    let scratch = Scratch::new();
    assert!(scratch.shell("cubecert-shortest --word U >/dev/full").refusal().contains("cannot write the result"));
    let starved = scratch.shell(&format!("ulimit -v 700000; cubecert-shortest --word \"{REIDS_26}\"")).refusal();
    assert!(starved.starts_with("error: not enough memory: the search needs"), "{starved}");
}

#[test]
#[ignore = "about a minute"]
fn slow_the_table_for_e_f_is_verified_as_recorded() {
    let output = Scratch::new().shell("cubecert-shortest - <\"$CERTS/ef-optimal.cert\"").success();
    assert_eq!(output, record("ef-optimal"));
}

#[test]
fn the_recorded_tables_are_the_generators() {
    for name in ["ef-optimal", "cubies"] {
        let certificate = open(&format!("certs/{name}.cert"));
        assert_eq!(rows(&record(name)), lengths(&format!("certs/{name}.cert")));
        assert!(record(name).trim_end().ends_with(&certificate.sha256()));
    }
}

#[test]
fn the_tables_of_cosets_in_the_docs_and_their_hashes_are_the_recorded_ones() {
    let read = |file| fs::read_to_string(path(file)).unwrap();
    let (docs, sums) = (read("docs/distances.md").replace(',', ""), read("certs/shortest/SHA256SUMS"));
    for length in (12..=24).step_by(2) {
        let cells = ["superflip", "pons", "superflip-pons"].map(|name| {
            let row = rows(&record(name)).into_iter().find(|row| row[0] == length).unwrap_or_default();
            format!(" {} | {} |", row[1], row[3])
        });
        assert!(docs.contains(&format!("| {length} |{}\n", cells.concat())), "{length}");
    }
    for (name, _) in SYMMETRIC_COSETS {
        assert!(sums.contains(&format!("{}  {name}.cert\n", record(name).split_whitespace().last().unwrap())));
    }
}

#[test]
fn the_main_certificate_is_rejected_with_a_shorter_word() {
    let outcome = Scratch::new().run(&["cubecert-shortest", &path("certs/ef.cert")]);
    assert_eq!(lengths_in_rejection(outcome.verdict()), [16, 14]);
}

/// Pads the last word of this length by two moves, and returns the rejection's lengths.
fn lengths_with_one_word_padded(shortest: &Certificate, length: usize) -> [usize; 2] {
    let mut words: Vec<Word> = shortest.words().map(Iterator::collect).collect();
    words.iter_mut().rfind(|word| word.len() == length).unwrap().0.extend(word("R R'").moves());
    let claim = Claim { max_length: 26, ..shortest.claim().clone() };
    let scratch = Scratch::new();
    scratch.write("padded.cert", Certificate::new(claim, words.iter().map(Word::moves)).bytes());
    lengths_in_rejection(scratch.run(&["cubecert-shortest", "padded.cert"]).verdict())
}

/// The shortest words for the coset that certs/shortest has under this name.
fn generate(scratch: &Scratch, name: &str) -> Certificate {
    let (_, options) = SYMMETRIC_COSETS.iter().find(|coset| coset.0 == name).unwrap();
    scratch.shell(&format!("cubecert generate --optimal {options} --out c")).success();
    let certificate = Certificate::from_bytes(scratch.read("c")).unwrap();
    assert!(record(name).trim_end().ends_with(&certificate.sha256()));
    certificate
}

#[test]
fn one_word_that_is_too_long_is_found() {
    assert_eq!(lengths_with_one_word_padded(&open("certs/cubies.cert"), 16), [18, 16]);
    assert_eq!(lengths_with_one_word_padded(&generate(&Scratch::new(), "pons"), 16), [18, 16]);
}

#[test]
#[ignore = "several minutes"]
fn slow_a_padded_word_of_24_is_found() {
    assert_eq!(lengths_with_one_word_padded(&open("certs/cubies.cert"), 24), [26, 24]);
}

#[test]
#[ignore = "several minutes"]
fn slow_the_tables_of_the_symmetric_cosets_repeat() {
    for (name, _) in SYMMETRIC_COSETS {
        let scratch = Scratch::new();
        generate(&scratch, name);
        assert_eq!(scratch.run(&["cubecert-shortest", "c"]).success(), record(name));
    }
}

#[test]
#[ignore = "about ten minutes"]
fn slow_the_table_of_an_odd_coset_is_the_generators_and_a_padded_word_is_found() {
    let scratch = Scratch::new();
    let script = "cubecert generate --optimal --coset \"U2 D\" --out c >&2; cubecert-shortest c";
    let table = rows(&scratch.shell(script).success());
    assert_eq!(table, lengths(scratch.path("c").to_str().unwrap()));
    assert_eq!(lengths_with_one_word_padded(&Certificate::from_bytes(scratch.read("c")).unwrap(), 17), [19, 17]);
}

#[test]
#[ignore = "several minutes"]
fn slow_the_recorded_lower_bounds_repeat() {
    let scratch = Scratch::new();
    assert_eq!(scratch.run(&["cubecert-shortest", "--word", REIDS_26]).success(), record("diameter-26"));
    assert_eq!(scratch.run(&["cubecert-shortest", &path("certs/cubies.cert")]).success(), record("cubies"));
}
