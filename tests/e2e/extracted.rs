//! The checker of the diameter that is extracted from Coq.

use crate::bound::rows;
use crate::coq::Workplace;
use crate::harness::records;
use cubecert_bound::edges::{Edges, Symmetry};
use cubecert_bound::sweep::block::{Block, Transform};
use cubecert_check::cube::{Cube, PAPER};
use std::io::{BufReader, Read};
use std::process::Stdio;

pub(crate) type Table = Vec<u64>;

/// Masks, then images and shuffles for each symmetry.
const FLIP_TABLES: usize = 1 + 2 * 48;

/// The first tables that `cubecert hints` writes with these arguments.
fn hints(work: &Workplace, arguments: &[&str], count: usize) -> Vec<Table> {
    let mut child =
        work.scratch.command(&["cubecert", "hints"]).args(arguments).stdout(Stdio::piped()).spawn().unwrap();
    let mut stream = BufReader::new(child.stdout.take().unwrap());
    let mut integers = |count: u64| {
        let mut bytes = vec![0; 8 * count as usize];
        stream.read_exact(&mut bytes).unwrap();
        bytes.as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes)).collect::<Table>()
    };
    let table = |_| {
        let count = integers(1)[0];
        integers(count)
    };
    let tables = (0..count).map(table).collect();
    child.kill().and_then(|()| child.wait()).unwrap();
    tables
}

pub(crate) fn encode(tables: &[Table]) -> Vec<u8> {
    let integers = tables.iter().flat_map(|table| [table.len() as u64].into_iter().chain(table.iter().copied()));
    integers.flat_map(u64::to_le_bytes).collect()
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn the_extracted_checker_passes_a_coset_refuses_spoiled_hints_and_pulls_as_rust_does() {
    let work = Workplace::new();
    let e_f = crate::harness::path("certs/ef.cert");
    work.scratch.write("claims", "() 22\n");
    let coset = hints(&work, &["--part", "coset", &e_f], 3);
    let flips = hints(&work, &["--part", "sweep", "claims"], FLIP_TABLES);

    // The generator keeps a copy of the extracted program, and gives no hints for the sweep.
    work.fake_generator("cp proof/cubecert-*/checker proof/cubecert-*/*.ml .; [ $3 = sweep ] || cubecert \"$@\"");
    let outcome = work.shell(
        "mkdir proof; ln -s \"$CERTS/ef.cert\" proof
        TMPDIR=proof CUBECERT=./generator \"$COQ/bound.sh\" --build \"$BUILD\" proof",
    );
    assert!(outcome.errors.contains("diameter_at_most") && !outcome.errors.contains("coq: "), "{outcome:#?}");
    let end = "checked: all elements of coset 1 take at most 22 quarter turns\nREJECTED: the hints end too soon\n";
    assert!(outcome.status == 1 && outcome.output.ends_with(end), "{outcome:?}");

    // The compiler's warnings are the linter of what we wrote in OCaml.
    let build = "ocamlopt -c -w +a-70 -warn-error +a {uint63,moves,notes,input,outcome,main}.ml
        sed '/^let main =/,$d' checker.ml >extracted.ml; ocamlopt -c -w -a extracted.ml; cp \"$COQ/tests/parts.ml\" .
        ocamlopt {uint63,moves,notes,input,outcome,main,extracted}.cmx parts.ml -o parts";
    work.shell(build).success();
    spoiled_words_are_refused(&work, &coset);
    spoiled_tables_are_refused(&work, &flips);
    parts_agree_with_rust(&work, &flips);
}

/// `part` is the checker's arguments.
fn refusal(work: &Workplace, part: &str, tables: &[Table], spoil: impl Fn(&mut [Table])) -> String {
    let mut tables = tables.to_vec();
    spoil(&mut tables);
    work.scratch.write("hints", encode(&tables));
    let outcome = work.shell(&format!("./checker {part} < hints"));
    assert_eq!(outcome.status, 1, "{outcome:?}");
    outcome.verdict().1.to_string()
}

fn spoiled_words_are_refused(work: &Workplace, start: &[Table]) {
    let wrong_word = |arrangement| format!("coset 1 has a wrong or long word in arrangement {arrangement}");
    // The first word is empty. Here it is 11 and 12 times U U', and then three times R R U U.
    let spoiled = |spoil: &dyn Fn(&mut [Table])| refusal(work, "coset 1", start, spoil);
    let first_word = |word: [u64; 2]| spoiled(&|tables| tables[1][..2].copy_from_slice(&word));
    assert_eq!(first_word([0x17_1717_1717_1717, 0x1717_1717]), "the hints end too soon");
    assert_eq!(first_word([0x17_1717_1717_1717, 0x17_1717_1717]), wrong_word(0));
    assert_eq!(first_word([0x1155_1155_1155, 0]), wrong_word(0));
    assert_eq!(spoiled(&|tables| tables[2].copy_within(4370..4372, 4372)), wrong_word(1));
    assert_eq!(spoiled(&|tables| tables[0][0] = 12), wrong_word(0));
    assert_eq!(spoiled(&|tables| tables[0] = vec![22, 2, 1, 0x11]), wrong_word(0));
    assert_eq!(spoiled(&|tables| tables[2].truncate(4372)), "a hint is out of range: index out of bounds");
    for absurd in [u64::MAX, 1 << 40] {
        for width in [1, 2] {
            assert_eq!(spoiled(&|tables| tables[0][width] = absurd), "a hint is out of range: the width of a word");
        }
        work.scratch.write("hints", absurd.to_le_bytes());
        assert_eq!(
            work.shell("./checker coset 1 <hints").verdict(),
            (1, "a hint is out of range: the count of a table")
        );
    }
}

/// The tables of flips, and a graph which claims that the solved arrangement is the only one.
fn spoiled_tables_are_refused(work: &Workplace, flips: &[Table]) {
    let solved = (0..12).map(|edge| (2 * edge) << (5 * edge)).sum();
    let tables = [flips, &[vec![1, 0, 0], vec![solved], vec![0; 12]]].concat();
    work.scratch.write("claims", "() 22\n(U R') 20\n");
    let spoiled = |spoil: &dyn Fn(&mut [Table])| refusal(work, "sweep claims", &tables, spoil);
    assert_eq!(spoiled(&|_| ()), "class 0 has a wrong neighbour");
    assert_eq!(spoiled(&|tables| tables[97][0] = u64::MAX), "class 0 has a wrong neighbour");
    // A mask, an image, a shuffle, the number of classes and the solved class.
    for (table, place) in [(0, 5), (2, 100), (49, 0), (97, 0), (98, 0)] {
        assert_eq!(spoiled(&|tables| tables[table][place] ^= 1), "the tables of flips are wrong");
    }
}

fn parts_agree_with_rust(work: &Workplace, flips: &[Table]) {
    let (cube, mut rng) = (Cube::new(&PAPER).unwrap(), fastrand::Rng::with_seed(6));
    // The sweep's number for each of the proof's.
    let flipped = |mask: &u64| Edges(std::array::from_fn(|edge| 2 * edge as u8 + (mask >> edge & 1) as u8));
    let numbers: Vec<u16> = flips[0].iter().map(|mask| flipped(mask).flips()).collect();
    let words = |block: &Block| -> Table {
        numbers
            .chunks(32)
            .map(|word| word.iter().rev().fold(0, |bits, &f| 2 * bits + u64::from(block.contains(f))))
            .collect()
    };
    let (mut cases, mut expected) = (vec![vec![4 * 48]], Vec::new());
    for (k, symmetry) in (0..).zip(&cube.symmetries) {
        let transform = Transform::new(&Symmetry::new(Edges::of(&cube, symmetry))).unwrap();
        for _ in 0..4 {
            let (source, offset, mut target) = (Block([(); 32].map(|()| rng.u64(..))), rng.usize(..2048), Block::EMPTY);
            transform.pull(&mut target, &source, numbers[offset]);
            cases.push([words(&source), vec![k, offset as u64]].concat());
            // Flips alone are their own inverses, so the rule for inverses must give the same.
            expected.extend([words(&target), words(&target)]);
        }
    }
    work.scratch.write("cases", encode(&[flips, &cases].concat()));
    let output = work.shell("./parts < cases").success();
    let tests: Vec<&str> = output.lines().take(2).collect();
    assert_eq!(tests, ["true false false true true false ", "true false false false false "]);
    assert_eq!(rows(&output), expected);
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn every_name_and_receipt_is_tested_before_any_proof() {
    let work = Workplace::new();
    let bound = |arguments: &str| work.shell(&format!("\"$COQ/bound.sh\" {arguments}"));
    assert_eq!(bound("\"$CERTS/ef.cert\" missing").refusal(), "error: cannot read the file missing\n");
    work.shell("mkdir d; touch d/SHA256SUMS blank").success();
    assert_eq!(bound("\"$CERTS\" d").refusal(), "error: cannot read the file d/*.cert\n");
    assert_eq!(bound("--assume blank").refusal(), "error: \"blank\" holds no receipt\n");
    for arguments in ["--assume", "--assume blank --receipt", "--assume blank --assume blank"] {
        assert!(bound(arguments).refusal().starts_with("usage: "));
    }
    assert!(work.shell("\"$COQ/check.sh\" --receipt blank").refusal().starts_with("usage: "));

    // Both sweeps refuse the same line.
    let hash = "0".repeat(64);
    let good = format!("\u{feff}RECEIPT coq () 22 {hash}\r\n \t\nRECEIPT x-1 ({}R') 255 {hash} \n", "U ".repeat(254));
    work.scratch.write("list", format!("{good}RECEIPT coq (U2) 22 {hash}"));
    let verdict = "REJECTED: \"list\": line 4 is not a whole receipt: \"U2\" is not a quarter turn";
    for outcome in [bound("--assume list"), work.shell("cubecert-bound --assume list")] {
        assert_eq!(outcome.verdict(), (1, verdict));
    }

    // The sweep is given each claim once, and those of the files after them.
    work.scratch.write("list", good.repeat(2));
    work.fake_generator("[ $3 = coset ] && exec cubecert \"$@\"; cut -c 1-8 >claims");
    let outcome =
        work.shell("CUBECERT=./generator \"$COQ/bound.sh\" --build \"$BUILD\" --assume - \"$CERTS/ef.cert\" <list");
    assert_eq!(outcome.verdict(), (1, "REJECTED: the hints end too soon"));
    assert_eq!(work.scratch.text("claims"), "() 22\n(U U U U\n() 22\n");
}

#[test]
#[ignore = "needs Coq and OCaml, 11 GB and a quarter of an hour"]
fn slow_the_extracted_checker_gives_40_with_the_levels_of_the_rust_sweep() {
    let work = Workplace::new();
    let output = work.shell("\"$COQ/bound.sh\" \"$CERTS/ef.cert\"").success();
    assert_eq!(rows(&output), rows(&work.shell("cubecert-bound --levels \"$CERTS/ef.cert\"").success()));
    assert_eq!(output, records("coq")[&40]);
}

#[test]
fn the_recorded_levels_of_the_extracted_checker_are_those_of_the_rust_sweep() {
    let hashes = |record: &str| {
        let hashes = record.lines().filter_map(|line| Some(line.split_once("sha256 ")?.1[..64].to_string()));
        hashes.collect::<std::collections::BTreeSet<_>>()
    };
    let (all_proved, all_plain) = (records("coq"), records("bound"));
    assert!(all_proved.contains_key(&40));
    for (bound, proved) in &all_proved {
        assert_eq!((rows(proved), hashes(proved)), (rows(&all_plain[bound]), hashes(&all_plain[bound])));
        let verdict = proved.lines().last().unwrap();
        assert!(verdict.starts_with("VERIFIED ") && verdict.contains(&format!(" diameter <= {bound} ")));
    }
}
