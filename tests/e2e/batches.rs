//! Cosets that share their tables.

use crate::generate::EIGHTFOLD;
use crate::harness::Scratch;

/// The inverse of `EIGHTFOLD`, and a coset with no symmetry.
const OTHERS: [&str; 2] = ["U' R U F D F' L' F U' B D' R B' F' R'", "F B' L' D' R D' L' D' U F' D' R D' U"];

#[test]
fn a_jobs_bytes_do_not_depend_on_its_batch_its_threads_or_the_instructions() {
    let scratch = Scratch::new();
    let lines = [(40, 25, EIGHTFOLD), (40, 2, "U U"), (39, 25, OTHERS[0])];
    scratch.write("list", lines.map(|(bound, length, base)| format!("{bound} {length} batched {base}\n")).concat());
    // Job 2 has no certificate, and must not take the others with it.
    let outcome = scratch.shell("cubecert prove --bound 39 --cosets list --out d --job 1-3");
    assert!(outcome.status == 1 && outcome.errors.contains("error: job 2 (coset-02.cert): incomplete"), "{outcome:?}");
    assert_eq!(scratch.names("d"), ["coset-01.cert", "coset-03.cert"]);
    insta::assert_snapshot!(outcome.output);

    let alone = format!("cubecert generate --coset \"{}\" --max-length 25 --batched --portable --threads 3", OTHERS[0]);
    let outcome = scratch.shell(&format!("{alone} --out alone; cubecert-check alone"));
    assert!(outcome.verdict().1.starts_with("VERIFIED all 44089920"), "{outcome:?}");
    assert!(scratch.read("alone") == scratch.read("d/coset-03.cert"));
}

#[test]
#[cfg(unix)]
#[ignore = "about a minute"]
fn slow_a_file_that_cannot_be_written_does_not_lose_the_rest_of_its_batch() {
    let scratch = Scratch::new();
    scratch.write("list", format!("40 24 batched {}\n39 25 batched {EIGHTFOLD}\n", OTHERS[1]));
    let prove = "cubecert prove --bound 39 --cosets list --out d --job 1,2 --threads 1";
    let errors = scratch.shell(&format!("ulimit -f 100000; {prove}")).refusal();
    assert!(errors.contains("error: cannot write d/coset-01.cert: "), "{errors}");
    assert_eq!(scratch.names("d"), ["coset-02.cert"]);
    assert!(scratch.shell("cubecert-check d/coset-02.cert").verdict().1.starts_with("VERIFIED"));
}

#[test]
fn ranges_and_methods_are_read_or_refused() {
    let scratch = Scratch::new();
    scratch.write("list", "40 22 U2\n39 22 Batched F2\n");
    let prove = "cubecert prove --bound 39 --cosets list";
    let listed = scratch.shell(&format!("{prove} --list")).success();
    assert!(
        listed.ends_with("\tthe coset (U U) E_f\n2\tcoset-02.cert\t22\tthe coset (F F) E_f\tbatched\n"),
        "{listed}"
    );
    for (jobs, cause) in [("1-3", "there is no job 3"), ("2-1", "a rising range"), ("1-", "a rising range")] {
        assert!(scratch.shell(&format!("{prove} --out d --job {jobs}")).refusal().contains(cause));
    }
    assert_eq!(scratch.names("."), ["list"]);
}

/// The hash is that which this coset had in a batch of 32.
#[test]
#[ignore = "about two minutes"]
fn slow_a_batched_coset_with_no_symmetry_is_remade_by_itself() {
    let scratch = Scratch::new();
    let outcome = scratch.shell("cubecert generate --batched --coset \"L' B D U' R U U B U' D' B R D' L D' D U' F' B' D'\" --out c; cubecert-check c");
    assert!(
        outcome.verdict().1.ends_with("; sha256 5eddec4931f4d0585a90e6c465f09fad9c526b37e99203561cac401fea5abd55"),
        "{outcome:?}"
    );
}
