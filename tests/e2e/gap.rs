//! The checker in GAP, and GAP as a reader and writer of word lists. These need `gap`.

use crate::harness::{Outcome, Scratch, path};

fn check(scratch: &Scratch, arguments: &[&str]) -> Outcome {
    scratch.run(&[&[&path("gap/check.sh")[..]], arguments].concat())
}

#[test]
#[ignore = "needs GAP"]
fn the_cubie_group_is_verified_as_gap_itself_prints_it() {
    let scratch = Scratch::new();
    scratch.shell("cubecert export \"$CERTS/cubies.cert\" --format gap > exported.g").success();
    let reprint = b"Read(\"exported.g\");; PrintTo(\"printed.g\", \"positions:=\", positions, \";\");; QUIT;";
    scratch.feed(&["gap", "-q", "-r", "-A"], reprint).success();
    scratch.shell("cubecert import printed.g --group cubies --out c").success();
    scratch.assert_is_published("c", "certs/cubies.cert");
    insta::assert_snapshot!(check(&scratch, &["--group", "cubies", "printed.g"]).success());
}

#[test]
#[ignore = "needs GAP"]
fn a_class_replaced_by_a_duplicate_is_rejected() {
    let scratch = Scratch::new();
    scratch
        .shell("cubecert export \"$CERTS/cubies.cert\" --format gap | sed '1s/.*/positions:=[/; 3p' > words.g")
        .success();
    let outcome = check(&scratch, &["--group", "cubies", "words.g"]);
    assert_eq!(outcome.verdict(), (1, "REJECTED: 1 of 4478976 elements are missing"));
}

#[test]
#[ignore = "needs GAP"]
fn false_and_malformed_lists_are_rejected() {
    let scratch = Scratch::new();
    let cases = [
        ("positions:=[[],[5,1,11,6,5,7,11,12]];", "44089823 of 44089920 elements are missing"),
        ("positions:=[[],[5,5,1,1,5,5,1,1,5,5,1,1]];", "word 2 moves an edge facelet"),
        (
            "positions:=[[1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7]];",
            "word 1 has 24 quarter turns, more than 22",
        ),
        ("positions:=[[],[Exec(\"touch ran\")]];", "word 2 has a letter outside 1..12"),
        ("positions:=[[],[1 2,6]];", "two numbers have no comma between them"),
        ("positions:=[[],[1\n2,6]];", "two numbers have no comma between them"),
        ("positions:=[[],[1\u{0}2,6]];", "the file is not text"),
        ("positions:=[[],[1\u{feff}2,6]];", "word 2 has a letter outside 1..12"),
        ("\u{feff}positions := [ [ ],\r\n [ 12, 6 ] ];", "44089919 of 44089920 elements are missing"),
        ("positions:=[[],[1,7", "expected positions:=[[...],...]; as cubecert export writes it"),
    ];
    let name = "a \"name\"; $(touch ran).g";
    for (text, reason) in cases {
        scratch.write(name, text);
        assert_eq!(check(&scratch, &[name]).verdict(), (1, &format!("REJECTED: {reason}")[..]));
    }
    assert_eq!(scratch.names("."), [name]);
    assert_eq!(check(&scratch, &["missing.g"]).refusal(), "error: cannot read the file missing.g\n");
    assert_eq!(check(&scratch, &["a\nVERIFIED"]).refusal(), "error: cannot read the file a?VERIFIED\n");
    scratch.write("utf16.g", "\u{feff}positions:=[[]];".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    scratch.run(&["ln", "-s", &path("gap/check.sh"), "linked"]).success();
    assert_eq!(scratch.shell("./linked utf16.g").verdict(), (1, "REJECTED: 44089919 of 44089920 elements are missing"));
    assert_eq!(check(&scratch, &["--max-length", "22;", name]).refusal(), "error: --max-length takes a number\n");
}

#[test]
#[ignore = "a few minutes"]
fn slow_e_f_is_verified() {
    let scratch = Scratch::new();
    scratch.shell("cubecert export \"$CERTS/ef.cert\" --format gap > words.g").success();
    let verdict = "VERIFIED all 44089920 elements of E_f (edges solved) take at most 22 quarter turns; 467424 words";
    assert_eq!(check(&scratch, &["words.g"]).verdict(), (0, verdict));
}
