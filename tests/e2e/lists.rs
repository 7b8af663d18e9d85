//! The two readers of lists of receipts: the Rust one, and the OCaml one of `coq/bound.sh`.

use crate::harness::{Scratch, path};
use cubecert_bound::receipts;
use fastrand::Rng;
use std::collections::BTreeSet;

const BLANKS: [&str; 6] = [" ", " ", "  ", "\t", " \t ", "\u{a0}"];
const ENDS: [&str; 9] = ["\n", "\n", "\r\n", "\r", "", "\n\u{feff}", " \n\n", " # note\n", "\n# RECEIPT x\r"];
const MOVES: [&str; 5] = ["U", "L'", "F", "D'", "R\u{2019}"];
const DAMAGE: [&[u8]; 14] =
    [b"#", b"(", b")", b" ", b"\n", b"\r", b"\0", b"0", b"g", b"U", b"RECEIPT ", b"\xe2\x80\xb2", b"\xff\xfe", b"\xe2"];

fn random_list(rng: &mut Rng) -> Vec<u8> {
    let mut list = String::new();
    for _ in 0..rng.usize(..4) {
        let length = rng.choice([0, 1, 2, 3, 4, 5, 6, 7, 255, 256]).unwrap();
        let base: Vec<&str> = (0..length).map(|_| rng.choice(MOVES).unwrap()).collect();
        let base = format!("({})", base.join(rng.choice(BLANKS).unwrap()));
        let length = rng.choice([0, 9, 22, 22, 22, 100, 255, 256]).unwrap().to_string();
        let hash: String = (0..64).map(|_| rng.choice("0189abfABF".chars().collect::<Vec<_>>()).unwrap()).collect();
        for field in ["RECEIPT", rng.choice(["coq", "cubecert-check"]).unwrap(), &base, &length] {
            list += &format!("{field}{}", rng.choice(BLANKS).unwrap());
        }
        list += &format!("{hash}{}", rng.choice(ENDS).unwrap());
    }
    let mut list = list.into_bytes();
    for _ in 0..rng.choice([0, 0, 1, 2]).unwrap() {
        let start = rng.usize(..=list.len());
        let end = list.len().min(start + rng.choice([0, 0, 1, 30]).unwrap());
        list.splice(start..end, if rng.bool() { rng.choice(DAMAGE).unwrap() } else { b"" }.iter().copied());
    }
    list
}

/// What the OCaml reader should print, and its status.
fn read_in_rust(list: &[u8]) -> (i32, String) {
    match receipts::parse(list) {
        Ok(receipts) => {
            let claims = receipts.iter().map(|receipt| format!("{} {}\n", receipt.base, receipt.max_length));
            (0, BTreeSet::from_iter(claims).into_iter().collect())
        }
        Err(fault) => (1, format!("{}\n", fault.0)),
    }
}

#[test]
#[ignore = "needs OCaml"]
fn the_two_readers_agree() {
    let scratch = Scratch::new();
    let source = path("coq/extracted/diameter/receipts.ml");
    scratch.shell(&format!("cp '{source}' .; ocamlopt -w +a-70 -warn-error +a receipts.ml -o read")).success();
    let program = scratch.path("read");
    let mut rng = Rng::with_seed(8);
    let largest = [1 << 24, (1 << 24) + 1].map(|size| vec![b' '; size]);
    let mut outcomes = [0; 2];
    for list in (0..3000).map(|_| random_list(&mut rng)).chain(largest) {
        let (status, expected) = read_in_rust(&list);
        let outcome = scratch.feed(&[program.to_str().unwrap()], &list);
        // Bytes that are not UTF-8 are shown differently.
        let compared = |text: &str| match str::from_utf8(&list) {
            Ok(_) => text.to_string(),
            Err(_) => text.split('"').next().unwrap().to_string(),
        };
        assert_eq!(
            (outcome.status, compared(&outcome.output)),
            (status, compared(&expected)),
            "{}",
            list.escape_ascii()
        );
        outcomes[status as usize] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}

#[test]
fn a_list_without_its_flag_gets_advice() {
    let outcome = Scratch::new().shell("cubecert-bound \"$CERTS/bounds/receipts.txt\"");
    assert!(outcome.status == 1 && outcome.errors.ends_with("put --assume before it\n"), "{outcome:?}");
}

/// This file never changes.
#[test]
fn a_released_list_opens_whole() {
    let list = std::fs::read_to_string(path("tests/fixtures/v1-receipts.txt")).unwrap();
    let receipts = receipts::parse(list.as_bytes()).unwrap();
    assert_eq!(receipts.len(), 4);
    assert_eq!(receipts.iter().map(|receipt| format!("{receipt}\n")).collect::<String>(), list);
}
