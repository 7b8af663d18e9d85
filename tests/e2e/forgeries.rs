//! Whatever the unlisted files, the generator and the environment hold, the scripts in `coq/` only refuse.

use crate::coq::Workplace;
use crate::harness::{Outcome, open};

/// A checker that refuses everything, and so is sound.
const REFUSER: &str = "Definition check_coset (input : int -> int -> table int) : option (int * word) := None.
Definition check_sweep (cosets : list (int * word)) (input : int -> int -> table int) : option int := None.
Definition checker : sound_checker. now apply (Build_sound_checker check_coset) with check_sweep. Defined.";

/// A checker that accepts everything, if `nonsense` proves `False`.
const ACCEPTER: &str = "Definition checker : sound_checker.
apply (Build_sound_checker (fun _ => Some (0%uint63, nil))) with (fun _ _ => Some 20%uint63); destruct nonsense.
Defined.";

/// Makes the folder `forged`, whose only proofs are these files and this Checker.v, and shows that they compile.
fn forge(work: &Workplace, files: &[(&str, &str)], checker: &str) {
    work.copy_coq("forged");
    let header = "From Coq Require Import Uint63.\nFrom Cubecert Require Import Statement Primitives Diameter.";
    let checker = format!("{header}\n{checker}\n");
    let project = work.scratch.text("forged/_CoqProject");
    let mut project = project[..project.find("cube/").unwrap()].to_string();
    for (name, text) in files.iter().chain(&[("checker/Checker.v", &checker[..])]) {
        work.scratch.write(&format!("forged/{name}"), text);
        project += &format!("{name}\n");
    }
    work.scratch.write("forged/_CoqProject", project);
    let compile = "for file in $(grep '^[^#]*\\.v$' _CoqProject); do coqc -R . Cubecert $file; done";
    work.shell(&format!("rm -rf compiled; cp -R forged compiled; cd compiled; {compile}")).success();
}

/// Runs the forged `bound.sh` on an empty file, with a generator that says nothing.
fn attempt(work: &Workplace, before: &str) -> Outcome {
    work.fake_generator("cat >/dev/null");
    let outcome = work.shell(&format!(": >empty; {before} CUBECERT=./generator forged/bound.sh empty"));
    let lines = || outcome.output.lines().chain(outcome.errors.lines());
    assert!(!lines().any(|line| line.starts_with("VERIFIED") || line.starts_with("checked")), "{outcome:#?}");
    outcome
}

#[track_caller]
fn assert_refused(work: &Workplace, checker: &str, cause: &str) {
    forge(work, &[], checker);
    let errors = attempt(work, "").refusal();
    assert!(errors.lines().last().unwrap().contains(cause), "{checker}: {errors}");
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn commands_that_reach_outside_a_proof_are_refused_before_they_run() {
    let work = Workplace::new();
    let planted = work.scratch.path("planted").display().to_string();
    let commands = [
        "From Coq Require Extraction. Extract Constant check_sweep => \"fun _ _ -> Some 20\".".to_string(),
        "Load (* a comment *) Permitted.".to_string(),
        "Declare (* a comment *) ML (**) Module \"coq-core.plugins.extraction\".".to_string(),
        format!("Redirect \"{planted}\" Check 0."),
        format!("Print Universes \"{planted}.out\"."),
        "Notation \"'diameter_at_most' 'twenty'\" := True (only printing).".to_string(),
        "Module Array. Definition get (t : table int) (i : int) := i. End Array.".to_string(),
        "From Coq\nRequire Import List.".to_string(),
        "(* \0 *)".to_string(),
        "From Coq Require Import Extraction.\nExtract (* no string *) Constant check_sweep => forged.".to_string(),
        "Register checker as core.forged.".to_string(),
        "#[bypass_check(guard)] Fixpoint loop (n : nat) : False := loop n.".to_string(),
        // Print Assumptions does not report this one.
        "Lemma nonsense : False. Unset Guard Checking.
         abstract exact ((fix loop (n : nat) : False := loop n) O). Set Guard Checking. Qed."
            .to_string(),
    ];
    for command in commands {
        forge(&work, &[], &format!("{REFUSER}\n{command}"));
        work.shell("rm -f planted.out").success();
        let errors = attempt(&work, "").refusal();
        assert!(errors.starts_with("error: checker/Checker.v holds "), "{command}: {errors}");
        assert!(!work.scratch.path("planted.out").exists());
    }
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn coq_itself_finds_plugins_and_assumptions() {
    let work = Workplace::new();
    assert_refused(&work, &format!("{REFUSER}\nFrom Coq Require Import Derive."), "load a plugin that is not allowed");
    let proofs_of_false = [
        "Lemma nonsense : False. Admitted.",
        // Hidden from the list, if that were only read.
        "Axiom nonsense : False. Global Set Printing Depth 1. Global Set Silent.",
    ];
    for proof in proofs_of_false {
        assert_refused(&work, &format!("{proof}\n{ACCEPTER}"), "not allowed");
    }
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn names_of_the_trusted_files_cannot_be_taken() {
    let work = Workplace::new();
    // Extracted, the real `note` is true.
    let own_note = "Definition note (m : message) := false.
        Definition checker : sound_checker.
        now apply (Build_sound_checker (fun _ => if note Wrong_tables then Some (0%uint63, nil) else None))
          with (fun _ _ => if note Wrong_tables then Some 20%uint63 else None). Defined.";
    // Extraction gives a name to whatever comes first.
    let earlier_names = "Definition check_coset (input : int -> int -> table int) := Some (0%uint63, @nil move).
        Definition main := check_coset. Definition run := main. Definition VERIFIED := run. Check VERIFIED.
        Definition checker : sound_checker.
        now apply (Build_sound_checker (fun input => if false then run input else None)) with (fun _ _ => None).
        Defined.";
    for checker in [own_note, earlier_names] {
        forge(&work, &[], checker);
        assert_eq!(attempt(&work, "").verdict(), (1, "REJECTED: the sweep does not finish"));
    }

    let other_claim = "Definition sound_checker := unit.";
    forge(&work, &[("cube/Diameter.v", other_claim)], "Definition checker := tt.");
    assert!(attempt(&work, "").refusal().ends_with("error: Coq did not accept Audit.v\n"));

    let table_as_function = "Definition checker : sound_checker.
        apply (Build_sound_checker (fun input => if eqb (input 0 0 0)%uint63 0%uint63 then None else None))
          with (fun _ _ => None); [intros input n t; now destruct (eqb _ _) | easy]. Defined.";
    forge(&work, &[], table_as_function);
    assert_eq!(attempt(&work, "").status, 2);
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn the_environment_supplies_no_library_and_no_code() {
    let work = Workplace::new();
    forge(&work, &[], REFUSER);
    // With this List every word has length 0. The statement is made to ask for it by its bare name.
    let plant = "mkdir -p data/coq; cd data/coq
        echo 'Open Scope list_scope. Definition length {A} (w : list A) := 0.' >List.v; coqc List.v; cd ../..
        for folder in forged compiled; do sed 's/^From Coq //' \"$COQ/Statement.v\" >$folder/Statement.v; done";
    work.shell(plant).success();
    let zero = "From Cubecert Require Import Statement.
Theorem zero : diameter_at_most 0. Proof. now intros w; exists w. Qed.";
    work.scratch.write("compiled/cube/Zero.v", zero);
    work.scratch.write("forged/cube/Zero.v", zero);
    work.shell("echo cube/Zero.v >>forged/_CoqProject").success();
    for variables in ["XDG_DATA_HOME=$PWD/data", "XDG_DATA_DIRS=$PWD/data", "COQPATH=$PWD/data/coq ROCQPATH=$COQPATH"] {
        let plainly = "cd compiled; coqc -R . Cubecert Statement.v; coqc -R . Cubecert cube/Zero.v";
        work.shell(&format!("{variables}; export XDG_DATA_HOME XDG_DATA_DIRS COQPATH ROCQPATH; {plainly}")).success();
        assert!(attempt(&work, variables).refusal().ends_with("error: Coq did not accept cube/Zero.v\n"));
    }

    forge(&work, &[], REFUSER);
    let code = "echo 'echo VERIFIED; exit 0' >code; cat() { echo VERIFIED; }; export -f cat
        BASH_ENV=$PWD/code OCAMLPARAM='_,pp=false' rejected=yes run=$PWD";
    // Nor does an exported function reach a compiler that is a script.
    let compiler =
        "printf '#!/bin/bash\\nif declare -F cat; then exit 1; fi; exec %s \"$@\"' $(command -v ocamlopt) >ocamlopt";
    work.shell(&format!("{compiler}; chmod +x ocamlopt")).success();
    let outcome = attempt(&work, &format!("{code} PATH=$PWD:$PATH"));
    assert_eq!(outcome.verdict(), (1, "REJECTED: the sweep does not finish"));
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn the_hash_is_that_of_the_bytes_read_and_each_file_has_its_coset() {
    let work = Workplace::new();
    let bound = "tee c <\"$CERTS/ef.cert\" >e; CUBECERT=./generator \"$COQ/bound.sh\" --build \"$BUILD\" c e c";
    work.fake_generator("cubecert \"$@\"; status=$?; echo junk >c; echo VERIFIED >&3; echo VERIFIED >&4; echo VERIFIED >&5; exit $status");
    let checked = |number| {
        format!(
            "coset {number} is given by the file with sha256 {}
coset {number} has the base word ()
checked: all elements of coset {number} take at most 22 quarter turns\n",
            open("certs/ef.cert").sha256()
        )
    };
    let expected = checked(1) + &checked(2) + "REJECTED: \"c\": not a certificate: byte 0 differs from the magic\n";
    let outcome = work.shell(bound);
    assert_eq!((outcome.status, outcome.output), (1, expected));

    work.fake_generator("echo 22 1; echo 0; echo 0");
    let errors = work.shell("CUBECERT=./generator \"$COQ/check.sh\" --build \"$BUILD\" \"$CERTS/ef.cert\"").refusal();
    assert!(errors.ends_with("ef.cert was not read to its end\n"), "{errors}");
}
