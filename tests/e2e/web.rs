//! The checker in JavaScript against the one in Rust. These need `node`; web/tests has its premises and its page.

use crate::harness::{Scratch, open, path, word};
use cubecert::certificate::{Certificate, Claim, MAGIC, Set};
use cubecert::model::{Image, Word};
use cubecert_check::{check, sha256};
use fastrand::Rng;

/// Prints the verdict on each of the numbered files.
const EACH_FILE: &str = "const { check } = require(process.argv[1]);
    for (let i = 0; i < process.argv[2]; i++) console.log(check(require('fs').readFileSync(String(i))).line);";

/// Returns the verdicts.
fn assert_agree(files: &[Vec<u8>]) -> String {
    let scratch = Scratch::new();
    files.iter().enumerate().for_each(|(number, file)| scratch.write(&number.to_string(), file));
    let verdicts =
        scratch.run(&["node", "-e", EACH_FILE, &path("web/tests/load.js"), &files.len().to_string()]).success();
    assert_eq!(verdicts.lines().count(), files.len());
    for (file, verdict) in files.iter().zip(verdicts.lines()) {
        let in_rust = check(file).map_or_else(|cause| format!("REJECTED: {}", cause.0), |verified| verified.report());
        assert_eq!(Some(verdict), in_rust.lines().last(), "{:02x?}", &file[..file.len().min(200)]);
    }
    verdicts
}

/// These bytes, and their digest.
fn sealed(bytes: &[u8]) -> Vec<u8> {
    let digest = sha256(bytes);
    bytes.iter().copied().chain((0..32).map(|i| u8::from_str_radix(&digest[2 * i..][..2], 16).unwrap())).collect()
}

fn inverse(word: &Word) -> Word {
    Image::all().nth(48).unwrap().of_word(word)
}

fn packed(set: &Set, max_length: u8, words: &[Word]) -> Vec<u8> {
    Certificate::new(Claim { set: set.clone(), max_length }, words.iter().map(Word::moves)).bytes().to_vec()
}

#[test]
#[ignore = "needs Node.js"]
fn every_rejection_of_a_file_is_the_same() {
    let sample = open("tests/fixtures/v1-coset.cert").bytes().to_vec();
    let long_base = [&[1, 0, 0x80, 1][..], &[0x11; 128], &[22, 0]].concat();
    let bodies: [&[u8]; 13] = [
        &[2, 0, 0, 22, 0],
        &[1, 2, 22, 0],
        &[1, 0x80, 0, 0, 22, 0],
        &[1, 1, 22, 0xff, 0xff, 0xff, 0xff, 0x7f],
        &[1, 1, 22, 0xff, 0xff, 0xff, 0xff, 0xff, 1],
        &[1, 1, 22, 1, 0xff, 0xff, 0xff, 0xff, 0x7f],
        &[1, 1, 22, 2, 0, 3, 0x12, 0x34, 0x5d],
        &[1, 1, 22, 1, 2, 0x10, 0x11],
        &[1, 1, 22, 1, 2, 0x11, 0x00],
        &[1, 1, 2, 1, 2, 0x11, 0x10],
        &[1, 1, 22, 0, 0],
        &[1, 0, 0, 22, 3, 2, 0x12, 0x30, 1, 0x12, 1, 0x13],
        &long_base,
    ];
    let mut files = Vec::from_iter(bodies.map(|body| sealed(&[MAGIC, body].concat())));
    files.extend((0..=sample.len()).map(|size| sample[..size].to_vec()));
    files
        .extend((0..sample.len()).map(|place| [&sample[..place], &[sample[place] ^ 1], &sample[place + 1..]].concat()));
    files.push(b"\x1f\x8b".to_vec());
    let verdicts = assert_agree(&files);

    // The others are tested below, and the premises in web/tests.
    let spec = std::fs::read_to_string(path("SPEC.md")).unwrap();
    let rows = spec.split("| message | cause |").nth(1).unwrap().lines().skip(2).take_while(|row| !row.is_empty());
    for message in rows.map(|row| row.split('`').nth(1).unwrap()) {
        let is_variable = |piece: &str| piece.contains('…') || piece.trim_end_matches(',').len() == 1;
        let is_like = |verdict: &str| message.split(' ').all(|piece| is_variable(piece) || verdict.contains(piece));
        let is_elsewhere = ["premise", "larger than", "pinned"].iter().any(|name| message.contains(name));
        assert!(is_elsewhere || verdicts.lines().any(is_like), "{message}");
    }
}

#[test]
#[ignore = "needs Node.js"]
fn seeded_spoiled_files_get_the_same_verdicts() {
    let (mut rng, mut files) = (Rng::with_seed(1), Vec::new());
    let words_of = |name| Vec::from_iter(open(name).words().map(Word::from_iter));
    let (e_f, cubies) = (words_of("certs/ef.cert"), words_of("certs/cubies.cert"));
    let symmetric = std::fs::read_to_string(path("tests/fixtures/symmetric-words.txt")).unwrap();
    let bases =
        Vec::from_iter(symmetric.lines().filter(|line| !line.starts_with('#')).step_by(3).chain(["U", "R U' F"]));
    for base in bases.into_iter().map(word) {
        // Members of the coset, of its inverse, and perhaps a word of neither.
        let member = |rng: &mut Rng| Word::from_iter(base.moves().chain(rng.choice(&e_f).unwrap().moves()));
        let mut words = Vec::from_iter((0..50).map(|_| member(&mut rng)));
        words.extend([inverse(&member(&mut rng)), base.clone()]);
        words.extend((rng.usize(..4) == 0).then(|| word("B L' D")));
        rng.shuffle(&mut words);
        files.push(packed(&Set::Coset { base }, 60, &words));
    }
    for _ in 0..600 {
        let mut bytes = packed(&Set::CubieGroup, 24, &cubies[..rng.usize(..12)]);
        bytes.truncate(bytes.len() - 32);
        let place = rng.usize(MAGIC.len()..bytes.len());
        match rng.usize(..3) {
            0 => bytes[place] = rng.u8(..),
            1 => bytes.insert(place, rng.u8(..)),
            _ => _ = bytes.remove(place),
        }
        files.push(sealed(&bytes));
    }
    for (set, words, count) in [(Set::CubieGroup, cubies, 5), (Claim::e_f().set, e_f, 2)] {
        for _ in 0..count {
            let mut words = words.clone();
            let lost = rng.usize(1..words.len());
            words[lost] = inverse(&words[lost - 1]);
            files.push(packed(&set, 24, &words));
        }
    }
    assert!(!assert_agree(&files).contains("VERIFIED"));
}

fn assert_commands_agree(scratch: &Scratch, arguments: &str, status: i32) {
    let in_rust = scratch.shell(&format!("cubecert-check {arguments}"));
    let in_node = scratch.shell(&format!("node '{}' {arguments}", path("web/check.js")));
    assert_eq!((in_rust.status, in_node.status), (status, status), "{arguments}: {in_node:?}");
    assert_eq!(in_rust.output.lines().last(), in_node.output.lines().last(), "{arguments}");
}

#[test]
#[ignore = "needs Node.js"]
fn the_command_has_the_same_verdicts_and_exit_codes() {
    let scratch = Scratch::new();
    scratch.shell("cp \"$CERTS\"/*.cert .; head -c 12 ef.cert >large").success();
    std::fs::File::options().write(true).open(scratch.path("large")).unwrap().set_len((1 << 31) + 1).unwrap();
    let (hash, zeros) = (open("certs/cubies.cert").sha256().to_uppercase(), "0".repeat(64));
    let cases = [
        ("ef.cert", 0),
        (&format!("--sha256 {hash} - <cubies.cert"), 0),
        (&format!("cubies.cert --sha256={zeros}"), 1),
        ("large", 1),
        ("/dev/zero", 1),
        ("--sha256 12 ef.cert", 2),
        (&format!("--sha256 {zeros} --sha256 {hash} cubies.cert"), 2),
        ("<(cat cubies.cert)", 0),
        ("missing", 2),
        (".", 2),
        ("", 2),
        ("--help", 2),
        ("ef.cert ef.cert", 2),
        ("cubies.cert >/dev/full", 2),
    ];
    for (arguments, status) in cases.into_iter().filter(|case| cfg!(target_os = "linux") || !case.0.contains("/dev/")) {
        assert_commands_agree(&scratch, arguments, status);
    }
}

#[test]
#[ignore = "needs Node.js"]
fn there_is_a_verdict_however_the_script_is_started() {
    let scratch = Scratch::new();
    scratch.shell(&format!("cp '{}' \"$CERTS/cubies.cert\" .; echo junk >junk", path("web/check.js"))).success();
    let mut starts = vec![
        "node check.js FILE",
        "node - FILE <check.js",
        "node --input-type=module - FILE <check.js",
        "node -e \"$(cat check.js)\" FILE",
        "echo 'import \"./check.js\"' >outer.mjs; node outer.mjs FILE",
        "echo 'require(\"./check.js\")' >outer.cjs; node outer.cjs FILE",
        "echo '{\"type\": \"module\"}' >package.json; node check.js FILE",
    ];
    starts.extend(cfg!(target_os = "linux").then_some("ulimit -v 2000000; node check.js FILE"));
    for start in starts {
        for (file, status, word) in [("junk", 1, "REJECTED"), ("cubies.cert", 0, "VERIFIED")] {
            let outcome = scratch.shell(&start.replace("FILE", file));
            assert!(outcome.status == status && outcome.output.starts_with(word), "{start}: {outcome:?}");
        }
    }
}

#[test]
#[ignore = "needs Node.js"]
fn a_coset_with_symmetry_is_verified_by_both() {
    let scratch = Scratch::new();
    scratch.shell("cubecert generate --coset \"U' D' F B L R D U B F R' L'\" --max-length 24 -o c").success();
    assert_commands_agree(&scratch, "c", 0);
}

#[test]
#[ignore = "needs Node.js, and about two minutes"]
fn slow_an_odd_coset_with_no_symmetry_is_verified_by_both() {
    let scratch = Scratch::new();
    scratch.shell("cubecert generate --coset \"R U F' L D B2\" --max-length 25 -o c").success();
    assert_commands_agree(&scratch, "c", 0);
}

#[test]
#[ignore = "needs Node.js"]
fn the_diameter_is_the_one_that_rust_gives_and_only_e_f_gives_one() {
    let scratch = Scratch::new();
    let web = path("web");
    // As a module, and with an odd length.
    let files = format!(
        "cp '{web}'/{{check,diameter}}.js .; echo '{{\"type\": \"module\"}}' >package.json
        cubecert export \"$CERTS/ef.cert\" | cubecert import - --max-length 23 -o c"
    );
    scratch.shell(&files).success();
    let in_node = scratch.shell("node check.js --diameter c").success();
    assert!(in_node.contains("\nVERIFIED diameter <= 40 "), "{in_node}");
    assert_eq!(in_node, scratch.shell("cubecert-bound c").success());

    scratch.shell("cubecert generate --coset \"U' D' F B L R D U B F R' L'\" --max-length 24 -o coset").success();
    for file in ["coset", "\"$CERTS/cubies.cert\"", "check.js"] {
        let outcome = scratch.shell(&format!("node check.js --diameter {file}"));
        assert!(outcome.status == 1 && outcome.output.starts_with("REJECTED: "), "{outcome:?}");
    }
    for command in ["node diameter.js c", "node - --diameter c <check.js", "rm diameter.js; node check.js --diameter c"]
    {
        assert!(scratch.shell(command).refusal().starts_with("error: "), "{command}");
    }
}
