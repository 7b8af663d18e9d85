//! The published certificates, and ways to spoil them that keep the hash correct.

mod support;

use cubecert_check::format::Certificate;
use cubecert_check::{check, sha256};
use std::fs;
use support::{certificate, rejection, run};

fn published(name: &str) -> Vec<u8> {
    fs::read(format!("{}/../certs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn letters(file: &[u8]) -> Vec<Vec<u8>> {
    let unpack =
        |bytes: &[u8]| bytes.iter().flat_map(|byte| [byte / 16, byte % 16]).filter(|&letter| letter != 0).collect();
    Certificate::parse(file).unwrap().words().map(|word| unpack(word.bytes())).collect()
}

#[test]
fn the_cubie_group_is_verified_in_any_order_with_any_representatives() {
    let mut words = letters(&published("cubies.cert"));
    words.reverse();
    words
        .iter_mut()
        .step_by(2)
        .for_each(|word| *word = word.iter().rev().map(|letter| (letter + 5) % 12 + 1).collect());
    let file = certificate(None, 24, &words);
    let verified = check(&file).unwrap();
    let balls =
        [(0, 1), (12, 442), (14, 4386), (16, 36_496), (18, 492_521), (20, 3_365_715), (22, 4_478_951), (24, 4_478_976)];
    assert_eq!(verified.covered_within, balls);
    assert_eq!((verified.elements, verified.word_count, verified.max_length), (4_478_976, 48_872, 24));
}

#[test]
fn a_pin_must_match() {
    let file = published("cubies.cert");
    let hash = sha256(&file);
    assert!(String::from_utf8(published("SHA256SUMS")).unwrap().contains(&format!("{hash}  cubies.cert\n")));
    let (status, output, _) = run(&["--sha256", &hash.to_uppercase(), "-"], &file);
    let verdict = "VERIFIED all 4478976 elements of the cubie-fixing group take at most 24 quarter turns; 48872 words";
    assert_eq!((status, output.lines().last().unwrap()), (0, &format!("{verdict}; sha256 {hash}")[..]));
    let other = "0".repeat(64);
    let verdict = format!("REJECTED: the file's sha256 is {hash}, not the pinned {other}\n");
    assert_eq!(run(&["--sha256", &other, "-"], &file), (1, verdict.clone(), String::new()));
    assert_eq!(run(&[&format!("--sha256={other}"), "-"], &file), (1, verdict, String::new()));
}

#[test]
fn one_missing_element_is_noticed() {
    let mut words = letters(&published("cubies.cert"));
    words.retain(|word| !(word.len() == 24 && word.starts_with(&[11, 1, 1, 4])));
    let superflip = "(1,11)(2,17)(3,19)(4,22)(5,13)(6,8)(7,24)(9,18)(10,21)(12,15)(14,20)(16,23)";
    assert_eq!(
        rejection(&certificate(None, 24, &words)),
        format!("1 of 4478976 elements are missing, among them {superflip}")
    );
}

#[test]
fn e_f_is_verified_and_refutes_the_papers_row_16() {
    let file = published("ef-optimal.cert");
    let report = format!(
        "covered within  0 quarter turns:        1\n\
         covered within  8 quarter turns:      241\n\
         covered within 10 quarter turns:      529\n\
         covered within 12 quarter turns:     9293\n\
         covered within 14 quarter turns:   125901\n\
         covered within 16 quarter turns:  1201662\n\
         covered within 18 quarter turns: 11180612\n\
         covered within 20 quarter turns: 41528618\n\
         covered within 22 quarter turns: 44089920\n\
         These counts are lower bounds: whether words are shortest is for cubecert-shortest to check.\n\
         VERIFIED all 44089920 elements of E_f (edges solved) take at most 22 quarter turns; 467424 words; sha256 {}; \
         diameter <= 40 also needs the edge bound of 18, which cubecert-bound checks\n",
        sha256(&file)
    );
    assert_eq!(run(&["-"], &file), (0, report, String::new()));
}

#[test]
fn a_weaker_claim_cannot_pass_for_the_theorem() {
    let file = certificate(Some(&[1, 7]), 30, &letters(&published("ef.cert")));
    let verdict = "VERIFIED all 44089920 elements of the coset (U U') E_f take at most 30 quarter turns; 467424 words";
    assert_eq!(run(&["-"], &file).1.lines().last().unwrap(), format!("{verdict}; sha256 {}", sha256(&file)));
}

#[test]
fn spoiled_words_of_e_f_are_rejected() {
    let words = letters(&published("ef.cert"));
    let spoiled = |spoil: &dyn Fn(&mut Vec<Vec<u8>>)| {
        let mut words = words.clone();
        spoil(&mut words);
        rejection(&certificate(Some(&[]), 22, &words))
    };
    let dropped = spoiled(&|words| words.truncate(467_423));
    assert!(dropped.starts_with("96 of 44089920 elements are missing, among them ("), "{dropped}");
    assert_eq!(spoiled(&|words| words[467_423] = words[400_000].clone()), dropped);
    assert_eq!(
        spoiled(&|words| words[400_000].extend([1, 7])),
        "word 400001 has 24 quarter turns, more than the 22 claimed"
    );
    // (R R U U)^3 swaps two pairs of edges and leaves the corners as they are.
    let wrong_edges = spoiled(&|words| words[1].extend([5, 5, 1, 1].repeat(3)));
    assert!(
        wrong_edges.starts_with("word 2 (") && wrong_edges.ends_with("it moves an edge or cubie wrongly"),
        "{wrong_edges}"
    );
}
