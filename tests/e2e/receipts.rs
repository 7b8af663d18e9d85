//! Receipts, from the checkers that write them to the sweep that assumes them.

use crate::generate::EIGHTFOLD;
use crate::harness::{Job, Scratch, open, path, records};
use crate::prove::KEPT_WHOLE;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;

/// Jobs 1 to 3, of a few seconds each.
pub(crate) fn with_small_jobs(scratch: &Scratch) {
    let bases = [EIGHTFOLD, "U' R U F D F' L' F U' B D' R B' F' R'", "R F B R' D B' U F' L F D' F' U' R' D"];
    let lines = [40, 40, 39].into_iter().zip(bases).map(|(bound, base)| format!("{bound} 25 batched {base}\n"));
    scratch.write("cosets", lines.collect::<String>());
    scratch.write("collect", format!("#!/bin/sh\nexec cubecert-receipts collect {SMALL_JOBS} \"$@\""));
    scratch.write("audit", format!("#!/bin/sh\nexec cubecert-receipts audit {SMALL_JOBS} \"$@\""));
    scratch.shell("chmod +x collect audit").success();
}

const SMALL_JOBS: &str = "--bound 39 --cosets cosets";

/// The hash of each claim that this checker has verified.
fn hashes(list: &str, checker: &str) -> BTreeMap<String, String> {
    let receipts = list.lines().filter_map(|line| line.strip_prefix(&format!("RECEIPT {checker} "))?.rsplit_once(' '));
    receipts.map(|(claim, hash)| (claim.to_string(), hash.to_string())).collect()
}

#[track_caller]
pub(crate) fn assert_has_jobs(scratch: &Scratch, list: &str, checker: &str, numbers: &[usize]) {
    let jobs = scratch.jobs(SMALL_JOBS);
    let expected: BTreeSet<String> = numbers.iter().map(|&number| jobs[number].claim()).collect();
    assert_eq!(hashes(&scratch.text(list), checker).into_keys().collect::<BTreeSet<_>>(), expected);
}

/// Makes `./generator` run this script after each batch that it makes.
#[cfg(target_os = "linux")]
fn after_each_batch(scratch: &Scratch, script: &str) {
    let generator = format!("#!/bin/sh\ncubecert \"$@\" || exit\ncase $* in *--one-batch*) {script} ;; esac\n");
    scratch.write("generator", generator);
    scratch.shell("chmod +x generator").success();
}

#[test]
fn only_a_true_coset_gets_a_receipt() {
    let scratch = Scratch::new();
    let outcome = scratch.shell("cubecert-check --receipt \"$CERTS/ef.cert\"");
    assert!(outcome.errors.lines().last().unwrap().starts_with("VERIFIED all 44089920"), "{outcome:?}");
    assert_eq!(outcome.success(), format!("RECEIPT cubecert-check () 22 {}\n", open("certs/ef.cert").sha256()));
    for file in ["certs/cubies.cert", "tests/fixtures/v1-coset.cert"] {
        let outcome = scratch.run(&["cubecert-check", &path(file), "--receipt"]);
        assert!(outcome.status == 1 && outcome.output.is_empty() && outcome.errors.starts_with("REJECTED: "));
    }
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "about five minutes"]
fn slow_the_chain_outlives_a_kill_and_a_spoiled_certificate_and_ends_in_a_conditional_verdict() {
    let scratch = Scratch::new();
    with_small_jobs(&scratch);
    // The script and all that it started are killed while the second batch is being written.
    let killed = "setsid ./collect --batch 2 list 2>notes &
        while kill -0 $! && ! grep -q -s 'job 3 .*searching' notes; do sleep 0.1; done
        sleep 0.5; kill -9 -- -$!; wait $! || ls -A list.work/batch";
    assert!(scratch.shell(killed).success().contains(".partial"));
    assert!(scratch.text("notes").contains("% making jobs 3 to 4 of 4"));
    assert_has_jobs(&scratch, "list", "cubecert-check", &[0, 1]);

    // A generator that spoils a certificate, and prints a receipt of its own.
    let forged = format!("RECEIPT coq (U) 1 {}", "0".repeat(64));
    after_each_batch(&scratch, &format!("echo junk >>list.work/batch/coset-03.cert; echo '{forged}'"));
    let outcome = scratch.shell("CUBECERT=./generator ./collect list");
    assert!(outcome.status == 1 && outcome.output.starts_with("REJECTED: trailing bytes"), "{outcome:?}");
    assert_has_jobs(&scratch, "list", "cubecert-check", &[0, 1, 2]);

    let output = scratch.shell("./collect list").success();
    assert_has_jobs(&scratch, "list", "cubecert-check", &[0, 1, 2, 3]);
    assert_eq!(scratch.text("list").lines().count(), 4);
    assert!(output.starts_with("3 of the 4 receipts were in the list before this run"), "{output}");
    let hash = cubecert_check::sha256(&scratch.read("list"));
    let verdict = format!("\nVERIFIED if the 4 claim(s) of the receipts with sha256 {hash} hold, then diameter <= 3");
    assert!(output.contains(&verdict) && !output.contains("VERIFIED diameter"), "{output}");
    assert!(matches!(&scratch.names("list.work")[..], [kept] if kept.starts_with("cubecert-rejected-")));

    // The audit takes a sample of what it is given, and sees a wrong hash, length or coset.
    let outcome = scratch.shell("grep -v '()' list >some; TMPDIR=$PWD ./audit --sample 2 some");
    assert!(outcome.verdict().1.starts_with("VERIFIED 2 of the 3 cosets in the receipts"), "{outcome:?}");
    let cases = [
        ("s/ [0-9a-f]\\{8\\}/ 00000000/", "--job 1", "only the bytes differ"),
        ("s/ 25 / 23 /", "--sample 1", "the list is at fault"),
        ("s/(.*)/(U U)/", "--job 0", "the list has no receipt for the coset ()"),
    ];
    for (change, selection, cause) in cases {
        let outcome = scratch.shell(&format!("sed '{change}' some >changed; ./audit {selection} changed"));
        assert!(outcome.status == 1 && outcome.verdict().1.contains(cause), "{outcome:?}");
    }
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn both_checkers_give_a_receipt_for_e_f_which_then_is_in_no_batch() {
    let scratch = Scratch::new();
    with_small_jobs(&scratch);
    let batches = "cubecert prove --bound 39 --cosets cosets --list --batches --batch 2";
    assert_eq!(scratch.shell(&format!("{batches} --job 0,1,3")).success(), "0-1\n3\n");
    scratch.shell(&format!("CUBECERT_COQ='{}' ./collect --coq --also 1 --job 0 list", path("coq/bound.sh"))).success();
    let expected = BTreeMap::from([("() 22".to_string(), open("certs/ef.cert").sha256())]);
    for checker in ["coq", "cubecert-check"] {
        assert_eq!(hashes(&scratch.text("list"), checker), expected);
    }
    assert_eq!(scratch.shell(&format!("{batches} --receipts list")).success(), "1-2\n3\n");
}

#[test]
#[ignore = "needs GNU parallel, Coq and OCaml, and three minutes"]
fn slow_batches_run_apart_and_both_checkers_give_one_hash() {
    let scratch = Scratch::new();
    with_small_jobs(&scratch);
    let batches = "cubecert prove --bound 39 --cosets cosets --list --batches --batch 2 --job 0,1,3";
    let coq = path("coq/bound.sh");
    let each = format!("CUBECERT_COQ={coq} ./collect --coq --also 3 --threads 1 --job {{}} parts/{{}}.txt");
    scratch.shell(&format!("mkdir parts; {batches} | HOME=$PWD parallel {each}; cat parts/*.txt >list")).success();
    assert_has_jobs(&scratch, "list", "coq", &[0, 1, 3]);
    assert_has_jobs(&scratch, "list", "cubecert-check", &[0, 3]);
    let [proved, plain] = ["coq", "cubecert-check"].map(|checker| hashes(&scratch.text("list"), checker));
    assert!(plain.iter().all(|(claim, hash)| proved[claim] == *hash));
    let left = scratch.shell("cubecert prove --bound 39 --cosets cosets --list --batches --receipts list").success();
    assert_eq!(left, "2\n");
}

#[test]
fn a_list_that_is_torn_empty_or_missing_is_refused_at_once() {
    let scratch = Scratch::new();
    let receipt = format!("RECEIPT coq (U R') 22 {}", "0".repeat(64));
    scratch.write("torn", format!("{receipt}\r\n\n{}", &receipt[..70]));
    let outcome = scratch.shell("cubecert-bound \"$CERTS/ef.cert\" --assume torn");
    let fault =
        format!("\"torn\": line 3 is not a whole receipt: \"{}\" is not a hash of 64 hex digits", "0".repeat(48));
    assert_eq!(outcome.verdict(), (1, &format!("REJECTED: {fault}")[..]));
    assert_eq!(scratch.shell("echo | cubecert-bound --assume -").refusal(), "error: \"-\" holds no receipt\n");
    assert!(scratch.shell("cubecert-bound --assume missing").refusal().starts_with("error: cannot read \"missing\""));
    for arguments in ["--assume", "--assume torn --assume torn"] {
        assert!(scratch.shell(&format!("cubecert-bound {arguments}")).refusal().starts_with("usage: "));
    }
    with_small_jobs(&scratch);
    for command in ["./collect torn", "./audit --sample 1 torn"] {
        assert_eq!(scratch.shell(command).refusal(), format!("error: {fault}\n"));
    }
    for command in ["./collect", "./collect --also 1 list", "./audit torn", "./audit --sample 0 torn"] {
        assert!(scratch.shell(command).refusal().starts_with("usage: "));
    }
    assert_eq!(scratch.names("."), ["audit", "collect", "cosets", "torn"]);
}

#[test]
fn the_published_receipts_are_of_the_built_in_jobs_and_the_checkers_agree() {
    let list = fs::read_to_string(path("certs/bounds/receipts.txt")).unwrap();
    let [proved, plain] = ["coq", "cubecert-check"].map(|checker| hashes(&list, checker));
    assert_eq!(proved.len() + plain.len(), list.lines().count());
    assert!(plain.iter().all(|(claim, hash)| proved[claim] == *hash));

    // The jobs are done in order.
    let (jobs, for_31) = (Scratch::new().jobs("--bound 30"), Scratch::new().jobs("--bound 31").len());
    for (number, job) in jobs[..proved.len()].iter().enumerate() {
        assert!(proved.contains_key(&job.claim()), "{number}");
        assert!(plain.contains_key(&job.claim()) || number >= for_31 && number % 10 != 0, "{number}");
    }
    for (job, line) in jobs.iter().zip(fs::read_to_string(path("certs/bounds/SHA256SUMS")).unwrap().lines()) {
        assert!(line.starts_with(&proved[&job.claim()]));
    }
}

#[test]
fn the_receipts_towards_29_are_of_the_next_jobs_and_the_checkers_agree() {
    let list = fs::read_to_string(path("certs/bounds/receipts-29.txt")).unwrap();
    let [proved, plain] = ["coq", "cubecert-check"].map(|checker| hashes(&list, checker));
    assert_eq!(proved.len() + plain.len(), list.lines().count());
    assert!(proved.iter().all(|(claim, hash)| plain.get(claim).is_none_or(|other| other == hash)));

    // The way to go on that docs/bounds.md gives leaves just the jobs that have no receipt.
    let scratch = Scratch::new();
    scratch.shell("cat \"$CERTS/bounds/receipts.txt\" \"$CERTS/bounds/receipts-29.txt\" >list").success();
    let left = scratch.jobs("--bound 29 --receipts list");
    let claims: BTreeSet<String> = proved.into_keys().chain(plain.into_keys()).collect();
    assert!(left.iter().all(|job| !claims.contains(&job.claim())));
    let further = scratch.jobs("--bound 29").into_iter().skip(scratch.jobs("--bound 30").len());
    let accounted_for = claims.into_iter().chain(left.iter().map(Job::claim));
    assert_eq!(further.map(|job| job.claim()).collect::<BTreeSet<_>>(), accounted_for.collect());
}

/// Later receipts are only ever added, so each verdict names the part of the list that ends with its last job.
#[test]
fn the_recorded_conditions_name_the_head_of_the_published_list() {
    let list = fs::read_to_string(path("certs/bounds/receipts.txt")).unwrap();
    let conditional = records("bound").into_iter().filter(|&(bound, _)| bound < KEPT_WHOLE).collect::<Vec<_>>();
    assert!(!conditional.is_empty());
    for (bound, record) in conditional {
        let claims: BTreeSet<String> =
            Scratch::new().jobs(&format!("--bound {bound}")).iter().map(Job::claim).collect();
        let is_needed = |line: &&str| claims.iter().any(|claim| line.contains(claim));
        let head: String = list.split_inclusive('\n').take_while(is_needed).collect();
        assert_eq!(hashes(&head, "coq").into_keys().collect::<BTreeSet<_>>(), claims);
        let (count, hash) = (claims.len(), cubecert_check::sha256(head.as_bytes()));
        let verdict = format!("VERIFIED if the {count} claim(s) of the receipts with sha256 {hash} hold, then");
        assert!(record.lines().last().unwrap().starts_with(&format!("{verdict} diameter <= {bound} ")), "{bound}");
        assert!(records("coq").contains_key(&bound));
    }
}

#[test]
fn a_collection_that_began_with_no_receipt_has_a_verdict_with_no_condition() {
    let scratch = Scratch::new();
    let output = scratch.shell("echo '# mine' >list; cubecert-receipts collect --bound 40 list").success();
    let verdict = format!(
        "VERIFIED diameter <= 40 in the quarter-turn metric; this rests on the 1 claim(s) of the receipts with sha256 {}, \
         each checked in this run, and a sweep of all 980995276800 edge positions, and on no cited result",
        cubecert_check::sha256(&scratch.read("list"))
    );
    assert_eq!(output.lines().last(), Some(&verdict[..]));
}

#[test]
fn two_lists_are_compared_by_coset() {
    let scratch = Scratch::new();
    let compare = |change: &str| {
        let list = "\"$CERTS/bounds/receipts.txt\"";
        scratch
            .shell(&format!("{{ {change}; }} <{list} >mine; cp {list} theirs; cubecert-receipts compare mine theirs"))
    };
    let agreed =
        "230 coset(s) agree in length and hash, and 0 differ\n0 only in \"mine\", and 824 only in \"theirs\"\n";
    assert_eq!(compare("grep cubecert-check | sort | sed '1d; s/cubecert-check/other/'").success(), agreed);
    for change in ["sed '1s/ 22 / 24 /'", "sed '2s/.$/f/'"] {
        let outcome = compare(change);
        assert_eq!(outcome.verdict(), (1, "REJECTED: the lists differ on 1 of their 1054 common coset(s)"));
        assert!(outcome.output.starts_with("differs: the coset ("), "{outcome:?}");
    }
    for change in ["sed 's/(/(U U U U /'", "true"] {
        let outcome = compare(change);
        assert_eq!((outcome.status, &outcome.errors[..]), (2, "error: the lists have no coset in common\n"));
    }
    assert!(compare("head -c 50").refusal().starts_with("error: \"mine\": line 1 is not a whole receipt"));
}
