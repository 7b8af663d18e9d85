use crate::harness::{Scratch, path};
use std::collections::BTreeSet;
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

/// A coset with three images, claimed with a loose bound.
const LOOSE_COSET: &str = "U' D' F B L R D U B F R' L'";

/// The README's headline.
const CERTIFIED: u32 = 30;

/// Below this bound the certificates give way to receipts.
pub(crate) const KEPT_WHOLE: u32 = 32;

/// Makes a directory in which job 0 is already done.
fn start_with_e_f(scratch: &Scratch, directory: &str) {
    fs::create_dir(scratch.path(directory)).unwrap();
    fs::copy(path("certs/ef.cert"), scratch.path(directory).join("ef.cert")).unwrap();
}

#[test]
#[ignore = "needs GNU parallel"]
fn a_killed_run_resumes_and_gnu_parallel_gives_the_same_bytes() {
    let scratch = Scratch::new();
    scratch.write("list", format!("39 24 {LOOSE_COSET}\n"));
    let prove = "cubecert prove --bound 39 --cosets list";

    start_with_e_f(&scratch, "one");
    let line: Vec<&str> = prove.split(' ').chain(["--out", "one"]).collect();
    let mut child = scratch.command(&line).stderr(Stdio::piped()).spawn().unwrap();
    let mut notes = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(notes.any(|note| note.starts_with("job 1 (coset-01.cert): searching")));
    child.kill().unwrap();
    child.wait().unwrap();
    scratch.assert_is_published("one/ef.cert", "certs/ef.cert");
    assert!(!scratch.path("one/coset-01.cert").exists());

    // What a kill during the write leaves behind.
    scratch.write("one/.coset-01.cert.a1b2c3.partial", "half");
    let resumed = scratch.run(&line);
    let start = "the certificates still to be made need up to 19 MB of disk, and roughly 40 s of a core's time\n\
        job 0 (ef.cert): verified and kept\n20% of the proof is done\n";
    assert!(resumed.errors.starts_with(start), "{}", resumed.errors);
    let hashes = resumed.success();
    assert_eq!(scratch.names("one"), ["SHA256SUMS", "coset-01.cert", "ef.cert"]);
    assert_eq!(scratch.text("one/SHA256SUMS"), hashes);
    let checked =
        scratch.shell("cd one; sha256sum --strict -c SHA256SUMS; cubecert-check coset-01.cert | tail -n 1").success();
    insta::assert_snapshot!(hashes.clone() + &checked);

    // One file is damaged, and is made again by one thread.
    scratch.shell("cp -R one many").success();
    scratch.write("many/ef.cert", &scratch.read("one/ef.cert")[..100_000]);
    let spread = scratch
        .shell(&format!("{prove} --list | cut -f 1 | HOME=$PWD parallel -k {prove} --out many --threads 1 --job {{}}"));
    assert!(spread.errors.contains("job 0 (ef.cert): the file there will be replaced"), "{}", spread.errors);
    assert_eq!(spread.success(), hashes);
    scratch.assert_is_published("many/ef.cert", "certs/ef.cert");
}

#[test]
#[ignore = "about a minute"]
fn slow_a_joined_coset_has_the_same_bytes_on_one_thread() {
    let generate = format!("cubecert generate --coset \"{LOOSE_COSET}\" --max-length 24");
    let scratch = Scratch::new();
    scratch.shell(&format!("{generate} --threads 1 --out one; {generate} --threads 3 --out three")).success();
    assert!(scratch.read("one") == scratch.read("three"));
}

#[test]
fn a_false_certificate_is_not_kept_and_a_failed_job_exits_1() {
    let scratch = Scratch::new();
    scratch.write("list", "39 2 U2\n");
    let script = "mkdir d; echo U2 | cubecert import - --coset U2 --max-length 2 --out d/coset-01.cert
        cubecert prove --bound 39 --cosets list --out d --job 1";
    let outcome = scratch.shell(script);
    assert_eq!(outcome.status, 1);
    assert!(
        outcome.errors.contains("will be replaced: 44089919 of 44089920 elements are missing"),
        "{}",
        outcome.errors
    );
    assert!(
        outcome.errors.contains("error: job 1 (coset-01.cert): incomplete: 44089919 positions"),
        "{}",
        outcome.errors
    );
}

#[test]
fn jobs_are_listed_and_mistakes_are_refused() {
    let scratch = Scratch::new();
    let cases = [
        "cubecert prove --bound 26 --out d",
        "cubecert prove --bound 38 --out d --job 2",
        "touch empty; cubecert prove --bound 38 --out d --cosets empty",
        "echo 32 22 U2 | cubecert choose --bound 31 --from - --replace 0",
        "touch file; cubecert prove --bound 38 --out file",
        "mkdir other; cp \"$CERTS/cubies.cert\" other/ef.cert; cubecert prove --bound 38 --out other",
    ];
    let refusals = cases.map(|case| format!("{case}\n    {}", scratch.shell(case).refusal())).concat();
    insta::assert_snapshot!(scratch.shell("cubecert prove --bound 35 --list").success() + &refusals);
    scratch.assert_is_published("other/ef.cert", "certs/cubies.cert");
}

#[test]
fn a_proof_that_the_disk_cannot_hold_is_refused_before_it_starts() {
    let scratch = Scratch::new();
    scratch.write("list", "40 26 RUF'LDB\n".repeat(60_000) + "39 22 U2\n");
    let errors = scratch.shell("cubecert prove --bound 39 --cosets list -o new/d").refusal();
    assert!(errors.contains(" GB of disk, but new/d has only "), "{errors}");
    assert_eq!(scratch.names("."), ["list"]);
}

/// The recorded runs must be of the cosets that `prove` now makes.
#[test]
fn the_recorded_verdicts_match_the_built_in_list_and_its_hashes() {
    let sums = fs::read_to_string(path("certs/bounds/SHA256SUMS")).unwrap();
    assert!(sums.starts_with(&crate::harness::open("certs/ef.cert").sha256()));
    let records = crate::harness::records("bound");
    let list = fs::read_to_string(path("generator/data/cosets.txt")).unwrap();
    let listed = list.lines().filter_map(|line| line.split(' ').next()?.parse::<u32>().ok()).chain([40]);
    assert_eq!(listed.filter(|&bound| bound >= CERTIFIED).collect::<BTreeSet<_>>(), records.keys().copied().collect());
    for (bound, record) in records.into_iter().filter(|&(bound, _)| bound >= KEPT_WHOLE) {
        let jobs = Scratch::new().jobs(&format!("--bound {bound}"));
        assert_eq!(record.lines().filter(|line| line.starts_with("checked: ")).count(), jobs.len());
        assert!(sums.lines().count() >= jobs.len());
        for (job, line) in jobs.iter().zip(sums.lines()) {
            let hash = line.strip_suffix(&format!("  {}", job.file_name)).unwrap();
            let statement = format!("of {} take at most {} quarter turns", job.set, job.max_length);
            assert!(
                record.lines().any(|line| line.contains(&statement) && line.ends_with(hash)),
                "{bound}: {statement}"
            );
        }
        let verdict = record.lines().last().unwrap().strip_prefix("VERIFIED diameter <= ").unwrap();
        assert!(verdict[..2].parse::<u32>().unwrap() == bound);
    }
}

#[test]
#[ignore = "about ten minutes"]
fn slow_proving_35_repeats_the_recorded_run() {
    let scratch = Scratch::new();
    scratch.shell("cubecert prove --bound 35 --out d; cubecert-bound d/*.cert > verdict").success();
    scratch.assert_is_published("verdict", "certs/bounds/bound-35.txt");
}

#[test]
fn the_built_in_list_is_printed_without_a_search() {
    let scratch = Scratch::new();
    let list = fs::read_to_string(path("generator/data/cosets.txt")).unwrap();
    for (bound, cosets) in [(40, 0), (38, 1), (35, 5), (30, 1053), (29, 9043)] {
        let outcome = scratch.shell(&format!("cubecert choose --bound {bound}"));
        assert_eq!(outcome.errors, "");
        assert_eq!(outcome.success(), list.split_inclusive('\n').take(2 + cosets).collect::<String>());
    }
    let outcome = scratch.shell("echo 39 2 U2 | cubecert choose --bound 39 --from - --out d");
    assert!(outcome.status == 1 && outcome.output.ends_with("word.\n39 2 (U U)\n"), "{outcome:?}");
    assert!(outcome.errors.contains("error: job 1 (coset-01.cert): incomplete"), "{outcome:?}");
}

#[test]
fn what_a_killed_chooser_left_is_never_taken_for_whole() {
    let scratch = Scratch::new();
    for (size, cause) in [(0, "is empty"), (40, "is empty"), (200, "line 4 seems cut short")] {
        scratch.shell(&format!("cubecert choose --bound 36 >whole; head -c {size} whole >list")).success();
        for command in ["choose --bound 36 --from list", "prove --bound 36 --list --cosets list"] {
            let errors = scratch.shell(&format!("cubecert {command}")).refusal();
            assert!(errors.contains(cause), "{errors}");
        }
    }
}

/// This file never changes.
#[test]
fn a_released_list_of_cosets_opens_whole() {
    let scratch = Scratch::new();
    let list = |options: &str| scratch.shell(&format!("cubecert prove --bound 34 --list {options}")).success();
    assert_eq!(list(&format!("--cosets '{}'", path("tests/fixtures/v1-cosets.txt"))), list(""));
}

/// The bound that the real sweep gives from the claims of the list in this file.
fn swept_bound(scratch: &Scratch, list: &str, bound: u32) -> u32 {
    let receipt = |job: crate::harness::Job| format!("RECEIPT none {} {}\n", job.claim(), "0".repeat(64));
    let jobs = scratch.jobs(&format!("--cosets {list} --bound {bound}"));
    scratch.write("claims", jobs.into_iter().map(receipt).collect::<String>());
    conditional_bound(&scratch.shell("cubecert-bound --assume claims").success())
}

fn conditional_bound(output: &str) -> u32 {
    output.split(" hold, then diameter <= ").nth(1).expect(output)[..2].parse().unwrap()
}

#[test]
#[ignore = "about two minutes"]
fn slow_the_planned_claims_would_give_29() {
    let scratch = Scratch::new();
    scratch.shell("cubecert choose --bound 29 > list").success();
    assert_eq!(swept_bound(&scratch, "list", 29), 29);
}

#[test]
#[ignore = "about ten minutes"]
fn slow_the_chooser_begins_a_list_and_replaces_a_coset() {
    let scratch = Scratch::new();
    scratch.shell("cubecert choose --bound 36 --replace 1-2 >new").success();
    assert!(swept_bound(&scratch, "new", 36) <= 36);
    scratch.shell("cubecert choose --bound 34 --replace 7 >changed").success();
    assert!(swept_bound(&scratch, "changed", 34) <= 34);
    let dropped = &scratch.jobs("--bound 34")[7];
    assert!(scratch.jobs("--cosets changed --bound 34").iter().all(|job| job.set != dropped.set));
}

#[test]
#[ignore = "about twenty minutes"]
fn slow_the_chooser_goes_on_from_an_interrupted_list_to_31() {
    let scratch = Scratch::new();
    scratch.shell("cubecert choose --bound 31 | sed 120q | cubecert choose --bound 31 --from - >list").success();
    assert_eq!(swept_bound(&scratch, "list", 31), 31);
    assert!(scratch.jobs("--cosets list --bound 31").len() < 150);
}

#[test]
#[ignore = "about an hour, and 15 GB of disk"]
fn slow_proving_32_repeats_the_recorded_run() {
    let scratch = Scratch::new();
    scratch.shell("cubecert prove --bound 32 --out d; cubecert-bound d/*.cert > verdict").success();
    scratch.assert_is_published("verdict", "certs/bounds/bound-32.txt");
}

#[test]
#[ignore = "about a quarter of an hour"]
fn slow_a_coset_that_needs_24_is_replaced_as_the_message_says_and_the_receipts_stay() {
    let scratch = Scratch::new();
    scratch.write("list", "37 22 R' U2 B L' F U' B D F U D' L D2 F' R B' D F' U' B' U D'\n");
    let errors = scratch.shell("cubecert-receipts collect --bound 37 --cosets list receipts >&2").refusal();
    assert!(errors.contains("47 positions in 5 classes need more than 22 quarter turns"), "{errors}");
    let command = errors.split('`').nth(1).unwrap().replace("YOUR-LIST", "list");
    let before = scratch.text("receipts");
    let output = scratch
        .shell(&format!("{command}; cubecert-receipts collect --bound 37 --cosets new-list.txt receipts"))
        .success();
    assert!(output.starts_with("1 of the ") && scratch.text("receipts").starts_with(&before), "{output}");
    // The new coset has no symmetry, so it has more images than the old one, and may do better.
    assert!(conditional_bound(&output) <= 37, "{output}");
}
