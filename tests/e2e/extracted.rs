//! The checker of the diameter that is extracted from Coq.

use crate::bound::rows;
use crate::coq::Workplace;
use crate::harness::records;
use cubecert_bound::block::{Block, Transform};
use cubecert_bound::edges::{Edges, Symmetry};
use cubecert_check::cube::{Cube, PAPER};
use std::io::{BufReader, Read};
use std::process::Stdio;

type Table = Vec<u64>;

/// The count of cosets, then one coset's head and its words.
const COSET_TABLES: usize = 2 + 20_160;
/// Masks, then images and shuffles for each symmetry.
const FLIP_TABLES: usize = 1 + 2 * 48;

/// The first tables of the generator's hints for E_f.
fn hints(work: &Workplace, count: usize) -> Vec<Table> {
    let mut command = work.scratch.command(&["cubecert", "hints", &crate::harness::path("certs/ef.cert")]);
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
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

fn encode(tables: &[Table]) -> Vec<u8> {
    let integers = tables.iter().flat_map(|table| [table.len() as u64].into_iter().chain(table.iter().copied()));
    integers.flat_map(u64::to_le_bytes).collect()
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn the_extracted_checker_passes_a_coset_refuses_spoiled_hints_and_pulls_as_rust_does() {
    let work = Workplace::new();
    let tables = hints(&work, COSET_TABLES + FLIP_TABLES);
    let (coset, flips) = tables.split_at(COSET_TABLES);

    work.scratch.write("hints", encode(coset));
    work.fake_generator("cat hints");
    let outcome = work.shell("CUBECERT=./generator \"$COQ/bound.sh\" --build \"$BUILD\" \"$CERTS/ef.cert\"");
    assert!(outcome.errors.contains("Statement.diameter_at_most"), "{outcome:?}");
    let end = "checked: all elements of coset 1 take at most 22 quarter turns\nREJECTED: the hints end too soon\n";
    assert!(outcome.status == 1 && outcome.output.ends_with(end), "{outcome:?}");

    // The compiler's warnings are the linter of what we wrote in OCaml.
    let build =
        "cp \"$(dirname \"$(ls -t \"$BUILD\"/run-*/checker | head -n 1)\")\"/{checker,*.ml} \"$COQ/tests/parts.ml\" .
        ocamlopt -c -w +a-70 -warn-error +a uint63.ml notes.ml input.ml; ocamlopt -c -w -a checker.ml
        ocamlopt -c -w +a-70 -warn-error +a main.ml; ocamlopt {uint63,notes,input,checker}.cmx parts.ml -o parts";
    work.shell(build).success();
    spoiled_words_are_refused(&work, &coset[..4]);
    spoiled_tables_are_refused(&work, flips);
    parts_agree_with_rust(&work, flips);
}

fn refusal(work: &Workplace, tables: &[Table], spoil: impl Fn(&mut [Table])) -> String {
    let mut tables = tables.to_vec();
    spoil(&mut tables);
    work.scratch.write("hints", encode(&tables));
    let outcome = work.shell("./checker < hints");
    assert_eq!(outcome.status, 1, "{outcome:?}");
    outcome.verdict().1.strip_prefix("REJECTED: ").unwrap().to_string()
}

fn spoiled_words_are_refused(work: &Workplace, start: &[Table]) {
    let wrong_word = |arrangement| format!("coset 1 has a wrong or long word in arrangement {arrangement}");
    // The first word is empty. Here it is 11 and 12 times U U', and then three times R R U U.
    let first_word = |word: [u64; 2]| refusal(work, start, |tables| tables[2][..2].copy_from_slice(&word));
    assert_eq!(first_word([0x17_1717_1717_1717, 0x1717_1717]), "the hints end too soon");
    assert_eq!(first_word([0x17_1717_1717_1717, 0x17_1717_1717]), wrong_word(0));
    assert_eq!(first_word([0x1155_1155_1155, 0]), wrong_word(0));
    assert_eq!(refusal(work, start, |tables| tables[3].copy_within(4370..4372, 4372)), wrong_word(1));
    assert_eq!(refusal(work, start, |tables| tables[1][0] = 12), wrong_word(0));
    assert_eq!(refusal(work, start, |tables| tables[1] = vec![22, 2, 1, 0x11]), wrong_word(0));
    assert_eq!(refusal(work, start, |tables| tables[3].truncate(4372)), "a hint is out of range: index out of bounds");
}

/// No cosets, the tables of flips, and a graph which claims that the solved arrangement is the only one.
fn spoiled_tables_are_refused(work: &Workplace, flips: &[Table]) {
    let solved = (0..12).map(|edge| (2 * edge) << (5 * edge)).sum();
    let tables = [&[vec![0]], flips, &[vec![1, 0], vec![solved], vec![0; 12]]].concat();
    assert_eq!(refusal(work, &tables, |_| ()), "class 0 has a wrong neighbour");
    // A mask, an image, a shuffle, the number of classes and the solved class.
    for (table, place, bit) in [(1, 5, 1), (3, 100, 1), (50, 0, 1), (98, 0, 1), (99, 0, 1)] {
        assert_eq!(refusal(work, &tables, |tables| tables[table][place] ^= bit), "the tables of flips are wrong");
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
            expected.push(words(&target));
        }
    }
    work.scratch.write("cases", encode(&[flips, &cases].concat()));
    let output = work.shell("./parts < cases").success();
    assert_eq!(output.lines().next(), Some("true false false true false false "));
    assert_eq!(rows(&output), expected);
}

#[test]
#[ignore = "needs Coq and OCaml, 10 GB and a quarter of an hour"]
fn slow_the_extracted_checker_gives_40_with_the_levels_of_the_rust_sweep() {
    let work = Workplace::new();
    let output = work.shell("\"$COQ/bound.sh\" \"$CERTS/ef.cert\"").success();
    assert_eq!(rows(&output), rows(&work.shell("cubecert-bound \"$CERTS/ef.cert\"").success()));
    assert_eq!(output, records("coq")[&40]);
}

#[test]
fn the_recorded_levels_of_the_extracted_checker_are_those_of_the_rust_sweep() {
    let hashes = |record: &str| {
        let hashes = record.lines().filter_map(|line| Some(line.split_once("sha256 ")?.1.to_string()));
        hashes.collect::<std::collections::BTreeSet<_>>()
    };
    let (all_proved, all_plain) = (records("coq"), records("bound"));
    assert!(all_proved.contains_key(&40));
    for (bound, proved) in &all_proved {
        assert_eq!((rows(proved), hashes(proved)), (rows(&all_plain[bound]), hashes(&all_plain[bound])));
        assert!(proved.lines().last().unwrap().starts_with(&format!("VERIFIED diameter <= {bound} ")));
    }
}
