//! What the docs call trusted is all that is trusted.

use crate::coq::Workplace;
use crate::harness::{Scratch, path};
use std::collections::BTreeSet;
use std::fs;

const SCRIPTS: [(&str, &str); 4] =
    [("check.sh", "empty"), ("check.sh", "--diameter empty"), ("bound.sh", "empty"), ("shortest.sh", "--word U")];

/// The files that docs/coq.md lists for a script.
fn listed_for(script: &str) -> BTreeSet<String> {
    let docs = fs::read_to_string(path("docs/coq.md")).unwrap();
    let section = docs.split("\n## ").find(|section| section.starts_with("What you trust")).unwrap();
    let tables = section.split("\n### ").next().unwrap().split("\n\n").filter(|part| part.starts_with("| file"));
    let names = |table: &str| {
        let cells = table.lines().filter_map(|row| row.strip_prefix("| `")?.split_once('`'));
        Vec::from_iter(cells.map(|(name, _)| name.to_string()))
    };
    let [all, kernel, extracted, upper, lower] = &Vec::from_iter(tables.map(names))[..] else { panic!("five tables") };
    let tables = match script {
        "check.sh" => vec![all, kernel],
        "bound.sh" => vec![all, extracted, upper],
        _ => vec![all, extracted, lower],
    };
    tables.into_iter().flatten().cloned().collect()
}

/// Stand-ins that accept anything, and note each mark that any file of the run holds.
fn with_stand_ins() -> Scratch {
    let scratch = Scratch::new();
    let outputs =
        "claim.out plugins.out plugins-after.out assumptions.out assumptions-after.out checker.ml checker.mli";
    let note = format!("grep -r -h -o 'MARK [^ ]*' \"$HOME\" >>'{}'", scratch.path("seen").display());
    scratch.write(
        "rocq",
        format!(
            "#!/bin/sh\ncase $* in *--version) echo version 9.0 ;; *Audit.v|*Extract.v) {note}; touch {outputs} ;; esac"
        ),
    );
    scratch.write("ocamlopt", format!("#!/bin/sh\n{note}; for out; do :; done; cp \"$0-made\" $out"));
    scratch.write("ocamlopt-made", "#!/bin/sh\ncat >/dev/null; echo '1 (U)'");
    scratch.write("generator", "#!/bin/sh\ncat >/dev/null; echo 22 1");
    scratch.shell(&format!("chmod +x *; touch empty; cp -R '{}' coq", path("coq"))).success();
    scratch
}

const WITH_STAND_INS: &str = "CUBECERT=./generator PATH=$PWD:$PATH";

#[test]
fn a_script_screens_or_leaves_out_every_coq_file_that_the_docs_do_not_list_for_it() {
    let scratch = with_stand_ins();
    let files = scratch.shell("cd coq; ls *.v */*.v */*/*.v").success();
    for (script, arguments) in SCRIPTS {
        let (listed, mut screened) = (listed_for(script), 0);
        for file in files.lines().filter(|&file| !listed.contains(file)) {
            let clean = scratch.text(&format!("coq/{file}"));
            scratch.write(&format!("coq/{file}"), format!("{clean}(* abstract MARK {file} *)\n"));
            let outcome = scratch.shell(&format!(": >seen; {WITH_STAND_INS} coq/{script} {arguments} </dev/null"));
            let is_screened = outcome.errors.contains(&format!("error: {file} holds abstract"));
            assert_eq!(outcome.status, if is_screened { 2 } else { 0 }, "{script} {file}: {outcome:?}");
            assert_eq!(scratch.text("seen"), "", "{script}");
            screened += usize::from(is_screened);
            scratch.write(&format!("coq/{file}"), clean);
        }
        assert!(screened > 10, "{script}");
    }
}

#[test]
fn a_script_takes_unscreened_just_the_files_that_the_docs_list_for_it() {
    let scratch = with_stand_ins();
    let mark = "cd coq; for file in *.v */*.v */*/*.v */*.ml */*/*.ml; do echo \"(* MARK $file *)\" >>$file; done";
    scratch.shell(mark).success();
    for (script, arguments) in SCRIPTS {
        let listed = listed_for(script);
        let assume = if script == "bound.sh" { "--assume empty" } else { "" };
        scratch.shell(&format!(": >seen; {WITH_STAND_INS} coq/{script} {assume} {arguments} </dev/null")).success();
        let mut used = BTreeSet::from_iter(scratch.text("seen").lines().map(|line| line["MARK ".len()..].to_string()));
        // The other test shows that these proofs are screened.
        used.retain(|file| listed.contains(file) || !file.ends_with(".v"));
        let source = scratch.text(&format!("coq/{script}"));
        used.extend(source.split("\"$here/").skip(1).map(|rest| rest.split('"').next().unwrap().to_string()));
        used.insert(script.to_string());
        // The two claims of check.sh have one list. Each has its own file of audit/, and only one runs edges.awk.
        if script == "check.sh" {
            let other_audit = if arguments.contains("--diameter") { "InTheKernel" } else { "WithTheEdges" };
            used.extend([format!("audit/{other_audit}.v"), "scripts/edges.awk".to_string()]);
        }
        assert_eq!(used, listed, "{script}");
    }
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn the_statement_of_one_script_cannot_lend_another_a_proof_of_false() {
    let nonsense = "Lemma nonsense : False. Unset Guard Checking.
        abstract exact ((fix loop (n : nat) : False := loop n) O). Set Guard Checking. Qed.";
    let cases = [
        ("LowerBound", "cube/Facelets.v", "check.sh \"$CERTS/ef.cert\""),
        ("LowerBound", "cube/Facelets.v", "bound.sh \"$CERTS/ef.cert\""),
        ("Diameter", "cube/Facelets.v", "shortest.sh --word \"U U' U U'\""),
    ];
    let work = Workplace::new();
    for (lender, borrower, command) in cases {
        work.copy_coq("forged");
        let forge = format!(
            "echo '{nonsense}' >>forged/{lender}.v
            echo 'From Cubecert Require Import {lender}.' >forged/{borrower}; echo 'Check nonsense.' >>forged/{borrower}"
        );
        let errors = work.shell(&format!("{forge}; forged/{command}")).refusal();
        assert!(errors.ends_with(&format!("error: Coq did not accept {borrower}\n")), "{errors}");
    }
}

#[test]
fn a_script_says_at_the_start_that_it_has_no_generator() {
    let scratch = with_stand_ins();
    scratch.shell("ln -s $(command -v dirname tr) .").success();
    for (script, arguments) in SCRIPTS {
        let errors = scratch.shell(&format!("PATH=$PWD coq/{script} {arguments}")).refusal();
        assert_eq!(errors, "error: cubecert is not installed: install Rust, or name the program in CUBECERT\n");
        let errors = scratch.shell(&format!("CUBECERT=./empty PATH=$PWD coq/{script} {arguments}")).refusal();
        assert_eq!(errors, "error: CUBECERT names ./empty, which is no program\n");
    }
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs unshare"]
fn a_script_says_at_the_start_that_it_cannot_run_its_checker() {
    let scratch = with_stand_ins();
    for (script, arguments) in SCRIPTS.into_iter().filter(|&(script, _)| script != "check.sh") {
        let inside = format!("mount -t tmpfs -o noexec none tmp; TMPDIR=tmp {WITH_STAND_INS} coq/{script} {arguments}");
        let errors = scratch.shell(&format!("mkdir -p tmp; unshare -r -m bash -ec '{inside}'")).refusal();
        assert!(errors.starts_with("error: programs cannot be run from ") && errors.lines().count() == 1, "{errors}");
    }
}
