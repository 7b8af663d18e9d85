//! The edge bound and the diameter in Coq's kernel.

use crate::coq::Workplace;
use crate::harness::open;

const CHECK: &str = "CUBECERT=./generator coq/check.sh --diameter --build \"$BUILD\" \"$CERTS/ef.cert\"";

/// Copies the scripts, with a generator whose hints for the edges go through this filter.
fn with_hints_through(filter: &str) -> Workplace {
    let work = Workplace::new();
    work.copy_coq("coq");
    work.fake_generator(&format!("if [ $1 = hints ]; then cubecert \"$@\" | {filter}; else cubecert \"$@\"; fi"));
    work
}

/// For tests of the edges alone: the certificate's part, which takes a minute and has its own tests, is left out.
fn without_the_certificate(work: &Workplace) {
    let script = work.scratch.text("coq/check.sh");
    let steps = "    load_the_certificate\n    prove_the_theorem\n    prove_the_edge_bound\n";
    assert!(script.contains(steps));
    work.scratch.write("coq/check.sh", script.replace(steps, "    prove_the_edge_bound\n"));
}

#[test]
#[ignore = "needs Coq"]
fn the_kernel_fills_one_orbit_and_refuses_spoiled_hints_and_a_false_bound() {
    let work = Workplace::new();
    work.copy_coq("coq");
    let script = "cd coq; cubecert hints --part edges | awk -f scripts/edges.awk
        for file in Statement.v $(grep -E '^(cube|edges)/' _CoqProject) Lines.v tests/OneOrbit.v; do
            coqc -R . Cubecert $file || exit
        done";
    work.shell(script).success();
    assert!(work.scratch.path("coq/tests/OneOrbit.vo").exists());
}

#[test]
#[ignore = "needs Coq"]
fn spoiled_hints_are_rejected_with_the_cause() {
    for (filter, cause) in [("sed '$d'", "they leave out an orbit"), ("sed '1s/.*//'", "they do not fill a bucket")] {
        let work = with_hints_through(filter);
        without_the_certificate(&work);
        let verdict = format!("REJECTED: the kernel refuses the hints for the edge bound: {cause}");
        assert_eq!(work.shell(CHECK).verdict(), (1, &verdict[..]));
    }
    let work = with_hints_through("sed '1s/$/)). Axiom a : False. Check ((0/'");
    assert!(work.shell(CHECK).refusal().ends_with("error: the generator wrote something other than numbers\n"));
}

#[test]
fn a_coq_that_is_wrong_about_updated_arrays_is_refused() {
    let work = with_hints_through("cat");
    let last_error = |version: &str| {
        let answer = format!("[ $2 = --version ] && echo 'The Coq Proof Assistant, version {version}'");
        work.scratch.write("rocq", format!("#!/bin/sh\n{answer}"));
        let errors = work.shell(&format!("chmod +x rocq; PATH=$PWD:$PATH {CHECK}")).refusal();
        errors.lines().last().unwrap().to_string()
    };
    for version in ["8.16.0", "8.16+rc1", "8.15.2", "8.13.1", "8.9.1", "8.2"] {
        assert!(last_error(version).starts_with("error: --diameter needs Coq 8.16.1 or later"), "{version}");
    }
    for version in ["8.16.1", "8.17.0", "8.20.1", "9.0.0", "9.2", "10.0"] {
        assert_eq!(last_error(version), "error: Coq did not accept Statement.v", "{version}");
    }
}

#[test]
#[ignore = "needs Coq, and ten minutes"]
fn slow_the_kernel_proves_that_the_diameter_is_at_most_40() {
    let output = Workplace::new().shell("\"$COQ/check.sh\" --diameter \"$CERTS/ef.cert\"").success();
    assert!(
        output.contains("solved_edges_take_at_most 22 /\\ edges_solvable_in 18 /\\ diameter_at_most 40"),
        "{output}"
    );
    let verdict = output.lines().last().unwrap();
    assert!(verdict.starts_with("VERIFIED diameter <= 40 ") && verdict.ends_with(&open("certs/ef.cert").sha256()));
}
