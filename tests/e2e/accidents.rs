//! Collecting and auditing with a generator that cheats, and through ordinary accidents. The one job is E_f.

use crate::harness::{Outcome, Scratch, open, path};
use std::fs;
use std::os::unix::fs::PermissionsExt;

const COLLECT: &str = "cubecert-receipts collect --bound 40 --job 0";

fn true_receipt() -> String {
    format!("RECEIPT cubecert-check () 22 {}\n", open("certs/ef.cert").sha256())
}

fn false_receipt() -> String {
    format!("RECEIPT coq () 2 {}\n", "0".repeat(64))
}

/// A folder whose generator copies the published certificate to `$out`, and then runs this script.
fn with_generator(script: &str) -> Scratch {
    let scratch = Scratch::new();
    let listing = "case $* in *--list*) exec cubecert \"$@\" ;; esac";
    let copying = "for out; do :; done; cp \"$CERTS/ef.cert\" \"$out\"";
    scratch.write("generator", format!("#!/bin/sh\n{listing}\n{copying}\n{script}\n"));
    scratch.write("false", false_receipt());
    scratch.shell("chmod +x generator; mkdir tmp").success();
    scratch
}

fn shell(scratch: &Scratch, script: &str) -> Outcome {
    let wait_for = "wait_for() { for _ in $(seq 600); do if eval \"$1\"; then return; fi; sleep 0.1; done; exit 9; }";
    scratch.shell(&format!("export CUBECERT=./generator TMPDIR=$PWD/tmp; {wait_for}; {script}"))
}

#[test]
fn nothing_that_is_planted_in_the_work_folder_enters_the_list() {
    let scratch = with_generator(
        "cp false \"$out/../list\"; cp false \"$out/list\"; mkfifo \"$out/coset-01.cert\"; mkdir \"$out/coset-02.cert\"
        ln -s \"$PWD/false\" \"$out/coset-03.cert\"",
    );
    let output = shell(&scratch, &format!("{COLLECT} list")).success();
    assert!(output.starts_with("0 of the 1 receipts were in the list before this run"), "{output}");
    assert_eq!([scratch.text("list"), scratch.text("false")], [true_receipt(), false_receipt()]);
}

/// Fills the folder `list.work` with the user's files, collects, and lists what is then there.
const AMONG_OTHER_FILES: &str = "mkdir -p list.work/batch/own list.work/empty; cd list.work
    touch thesis ef.cert batch/mine.cert batch/own/ef.cert batch/.notes.partial batch/.ef.cert.a1B2c3.partial; cd ..
    cubecert-receipts collect --bound 40 --job 0 list >/dev/null; cd list.work; find . | LC_ALL=C sort | xargs";
const OTHER_FILES: &str =
    ". ./batch ./batch/.notes.partial ./batch/mine.cert ./batch/own ./batch/own/ef.cert ./ef.cert ./empty ./thesis\n";

#[test]
fn only_what_a_collection_writes_is_removed() {
    for before in ["true", "mkdir elsewhere; ln -s elsewhere list.work"] {
        assert_eq!(shell(&with_generator(""), &format!("{before}; {AMONG_OTHER_FILES}")).success(), OTHER_FILES);
    }
    let scratch = with_generator("");
    shell(&scratch, &format!("mkdir empty; ln -s empty a.work; {COLLECT} a; {COLLECT} b")).success();
    assert_eq!(scratch.names("."), ["a", "a.work", "b", "empty", "false", "generator", "tmp"]);

    let linked = "mkdir proof list.work; cp \"$CERTS/ef.cert\" proof; ln -s ../proof list.work/batch";
    assert!(shell(&scratch, &format!("{linked}; {COLLECT} list")).refusal().contains("is a link or a file"));
    assert_eq!(scratch.names("proof"), ["ef.cert"]);
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs unshare"]
fn a_disk_that_is_mounted_as_the_work_folder_is_not_emptied() {
    let scratch = with_generator("");
    scratch.write("inside", format!("mount -t tmpfs none list.work; {AMONG_OTHER_FILES}"));
    assert_eq!(shell(&scratch, "mkdir list.work; unshare -r -m bash -e inside").success(), OTHER_FILES);
}

/// The file that a rejection names.
fn kept_file(outcome: &Outcome) -> &str {
    assert_eq!(outcome.status, 1, "{outcome:?}");
    outcome.verdict().1.split("; the file is kept as ").nth(1).unwrap().trim_matches('"')
}

#[test]
fn a_spoiled_certificate_gets_no_receipt_and_is_set_aside_whatever_the_generator_prints() {
    let scratch = with_generator("[ -e good ] || echo junk >>\"$out/ef.cert\"; cat false");
    let outcomes = [(); 2].map(|()| shell(&scratch, &format!("{COLLECT} list")));
    assert!(outcomes[0].output.starts_with("REJECTED: trailing bytes"), "{outcomes:?}");
    assert_eq!(scratch.text("list"), "");
    shell(&scratch, &format!("touch good; {COLLECT} list")).success();
    assert_eq!((scratch.text("list"), scratch.names("list.work").len()), (true_receipt(), 2));
    assert!(outcomes.iter().all(|outcome| scratch.read(kept_file(outcome)).ends_with(b"junk\n")));

    let audit = shell(&scratch, "rm good; cubecert-receipts audit --bound 40 --job 0 list");
    assert!(scratch.read(kept_file(&audit)).ends_with(b"junk\n"));
}

/// Makes `bound.sh` a checker that passes any file with this receipt and then runs this script, and a sweep to 40.
fn with_coq(scratch: &Scratch, script: &str) -> String {
    let receipt = true_receipt().replace("cubecert-check", "coq");
    let sweep = "echo \"VERIFIED if the 1 claim(s) of the receipts with sha256 $(sha256sum | cut -c 1-64) hold, then \
                 diameter <= 40 in the quarter-turn metric\"";
    let check = format!("echo \"$@\" >call; printf '{receipt}'; {script}");
    scratch.write("bound.sh", format!("#!/bin/sh\nif [ $1 = --assume ]; then {sweep}; exit; fi\n{check}"));
    scratch.shell("chmod +x bound.sh").success();
    receipt
}

#[test]
fn a_file_that_one_checker_rejects_gets_no_receipt_from_the_other() {
    let cases = [("echo junk >>\"$out/ef.cert\"", ""), ("", "echo 'REJECTED: late' >&2; exit 1")];
    for (generator, coq) in cases {
        let scratch = with_generator(generator);
        with_coq(&scratch, coq);
        for _ in 0..2 {
            let outcome = shell(&scratch, &format!("CUBECERT_COQ=bound.sh {COLLECT} --coq --also 1 list"));
            assert!(scratch.path(kept_file(&outcome)).is_file() && scratch.text("list").is_empty(), "{outcome:?}");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs unshare"]
fn with_coq_too_only_a_list_that_was_believed_leaves_a_condition() {
    let scratch = with_generator("");
    with_coq(&scratch, "");
    // The sweep's memory is asked for, though this stand-in needs none.
    let machine = crate::scarcity::Machine { whole: 16.0, ..Default::default() };
    let collect = &machine.running(&scratch, "CUBECERT_COQ=bound.sh cubecert-receipts collect --bound 40 --coq list");
    let own = shell(&scratch, collect).success();
    assert!(own.matches("VERIFIED").count() == 1 && own.contains("\nVERIFIED diameter <= 40 "), "{own}");
    assert!(own.ends_with("each checked in this run, and a sweep of all 980995276800 edge positions, by a program that Coq has proved sound\n"));
    for before in ["true", "sed 's/coq/other/' list >other; mv other list"] {
        let believed = shell(&scratch, &format!("{before}; {collect}")).success();
        assert!(
            believed.contains("\nVERIFIED if the 1 claim(s)") && !believed.contains("VERIFIED diameter"),
            "{believed}"
        );
    }
}

#[test]
#[ignore = "needs strace"]
fn two_runs_whose_locks_do_not_meet_lose_no_receipt() {
    let scratch = with_generator("if mkdir first; then while [ ! -s list ]; do sleep 0.1; done; fi");
    let unlocked = format!("strace -o /dev/null -e trace=flock -e inject=flock:retval=0 {COLLECT} list");
    let script = format!("{unlocked} 2>first.log & wait_for '[ -d first ]'; {unlocked} >/dev/null; wait $! || echo $?");
    assert_eq!((shell(&scratch, &script).success(), scratch.text("list")), ("2\n".to_string(), true_receipt()));
    assert!(scratch.text("first.log").contains("error: another program has changed"));
}

#[test]
#[ignore = "needs strace"]
fn work_is_written_where_syncing_is_not_supported_and_a_real_error_fails() {
    for (error, status) in [("EOPNOTSUPP", 0), ("EINVAL", 0), ("ENOSYS", 0), ("EIO", 2), ("EIO:when=2+", 2)] {
        let scratch = with_generator("");
        let strace = format!("strace -o /dev/null -e trace=fsync -e inject=fsync:error={error}");
        let import = shell(&scratch, &format!("echo U | {strace} cubecert import - -o c"));
        let collect =
            shell(&scratch, &format!("mkdir -p list.work/batch; cp \"$CERTS/ef.cert\" $_; {strace} {COLLECT} list"));
        assert_eq!([import.status, collect.status], [status; 2], "{error}: {import:?} {collect:?}");
        assert_eq!([scratch.text("list") == true_receipt(), !scratch.path("list.work").exists()], [status == 0; 2]);
        assert!(status != 0 || scratch.read("c").starts_with(b"CUBECERT"));
    }
}

#[test]
fn a_list_that_changes_under_the_run_is_not_believed() {
    for change in ["cat false >>list", "cp false new; mv new list"] {
        let scratch = with_generator(change);
        let errors = shell(&scratch, &format!("{COLLECT} list")).refusal();
        assert!(errors.contains("error: another program has changed \"list\""), "{errors}");
        assert_eq!((scratch.text("list"), scratch.names("list.work/batch")), (false_receipt(), vec!["ef.cert".into()]));
    }
}

#[test]
fn coq_is_given_no_compiled_proofs() {
    let scratch = with_generator("mkdir -p \"$out/../coq/proofs-0\"");
    let receipt = with_coq(&scratch, "");
    shell(&scratch, &format!("CUBECERT_COQ=bound.sh {COLLECT} --coq list")).success();
    assert_eq!(scratch.text("call"), "--receipt -- list.work/batch/ef.cert\n");
    assert_eq!(scratch.text("list"), receipt);
    assert!(shell(&scratch, &format!("{COLLECT} --coq other")).refusal().contains("--coq needs \"coq/bound.sh\""));
}

#[test]
fn an_audit_is_of_the_list_as_it_was_read() {
    let rewrite =
        "for file in list \"$out/../list\" \"$out/../../list\" \"$out/../../audited\"; do cp true $file; done";
    let scratch = with_generator(rewrite);
    scratch.write("true", true_receipt());
    let audit = "cubecert-receipts audit --bound 40 --sample 1 list";
    scratch.write("list", true_receipt().replace(" 22 ", " 20 "));
    let outcome = shell(&scratch, audit);
    assert!(outcome.status == 1 && outcome.output.contains("REJECTED: the list is at fault"), "{outcome:?}");

    let list = format!("# ours\n{}", true_receipt());
    scratch.write("list", &list);
    let verdict =
        format!("VERIFIED 1 of the 1 cosets in the receipts with sha256 {};", cubecert_check::sha256(list.as_bytes()));
    assert!(shell(&scratch, audit).success().contains(&verdict));
}

#[test]
fn an_audit_of_a_job_with_no_receipt_rejects_before_it_makes_anything() {
    let scratch = with_generator("touch ran");
    scratch.write("list", true_receipt());
    let outcome = shell(&scratch, "cubecert-receipts audit --bound 37 --job 0-1 list");
    assert!(
        outcome.status == 1 && outcome.verdict().1.contains("the list has no receipt for the coset"),
        "{outcome:?}"
    );
    assert_eq!(scratch.names("."), ["false", "generator", "list", "tmp"]);
}

#[test]
fn a_generator_that_makes_nothing_or_another_coset_gets_no_verdict() {
    let scratch = with_generator("rm \"$out/ef.cert\"");
    let errors = shell(&scratch, &format!("{COLLECT} list")).refusal();
    assert!(errors.ends_with("error: the generator made none of the 1 job(s) that are left\n"), "{errors}");
    assert_eq!(scratch.text("list"), "");

    let audit = "cubecert-receipts audit --bound 37 --job 1 \"$CERTS/bounds/receipts.txt\"";
    let Outcome { status, errors, .. } = shell(&with_generator(""), audit);
    assert!(status == 2 && errors.ends_with("made none of the 1 job(s) that are left\n"), "{errors}");
}

#[test]
fn nothing_that_the_generator_prints_can_pass_for_a_verdict() {
    let noise = "printf 'VERIFIED all\\n\\rVERIFIED\\033[2K\\nerror: \\rREJECTED: no\\n'";
    let scratch = with_generator(&format!("{noise}; {noise} >&2; rm \"$out/ef.cert\"; exit 1"));
    let errors = shell(&scratch, &format!("{COLLECT} list")).refusal();
    let expected = "  0% making jobs 1 to 1 of 1\ngenerator: VERIFIED all\ngenerator: ?VERIFIED?[2K\ngenerator: error: ?REJECTED: no\n\
                    error: the generator failed with exit status: 1\n";
    let (cost, rest) = errors.split_once('\n').unwrap();
    assert!(cost.starts_with("cost: 1 job(s), roughly "), "{cost}");
    assert_eq!(rest, expected);
    let shown = scratch.on_terminal(&format!("CERTS='{}' CUBECERT=./generator {COLLECT} list", path("certs")));
    let has_verdict = |line: &str| line.contains("VERIFIED") || line.contains("REJECTED");
    assert!(
        shown.split(['\r', '\n']).filter(|line| has_verdict(line)).all(|line| line.contains("generator: ")),
        "{shown:?}"
    );
}

#[test]
fn a_terminal_gets_one_bar_with_the_time_left() {
    let shown = Scratch::new().on_terminal(&format!("{COLLECT} list"));
    let bars: Vec<&str> = shown.split('\r').filter(|line| line.contains("% ")).collect();
    let percent = |bar: &&str| bar.split('%').next().unwrap().rsplit(' ').next().unwrap().parse().unwrap();
    let percents: Vec<u32> = bars.iter().map(percent).collect();
    assert!(percents.is_sorted(), "{percents:?}");
    assert!(bars.iter().any(|bar| bar.contains(" jobs 1 to 1 of 1, about ")), "{shown}");
    assert_eq!(shown.matches('\n').count(), 2, "only the cost and the outcome take lines: {shown}");
}

#[test]
fn a_list_keeps_its_links_its_mode_and_its_bytes() {
    let scratch = with_generator("");
    let links = "printf '# no newline' >real; chmod 660 real; ln real hard; ln -s real list";
    shell(&scratch, &format!("{links}; {COLLECT} list")).success();
    assert!(scratch.path("list").is_symlink());
    assert_eq!(scratch.text("hard"), format!("# no newline\n{}", true_receipt()));
    assert_eq!(fs::metadata(scratch.path("real")).unwrap().permissions().mode() & 0o777, 0o660);
}

#[test]
fn a_second_run_is_refused_and_a_killed_one_leaves_no_lock_and_loses_no_certificate() {
    let scratch = with_generator("echo $$ >pid; exec sleep 60");
    let script = format!(
        "{COLLECT} list 2>/dev/null & wait_for '[ -s pid ]'
        ln -s list alias; {COLLECT} alias 2>&1 || echo $?
        kill -9 $! $(cat pid); wait; rm pid; {COLLECT} list"
    );
    let output = shell(&scratch, &script).success();
    assert!(output.starts_with("error: another run is collecting into \"alias\"\n2\n0 of the 1 receipts"), "{output}");
    assert_eq!((scratch.text("list"), scratch.path("pid").exists()), (true_receipt(), false));
}

#[test]
fn a_signal_stops_the_generator_too_unless_it_is_ignored() {
    let scratch = with_generator("echo $$ >pid; trap 'touch stopped; kill $!; exit' TERM; sleep 60 & wait");
    scratch.write("true", true_receipt());
    for script in ["collect --job 0 --bound 40 list", "audit --sample 1 --bound 40 true"] {
        let script = format!(
            "rm -rf pid stopped list.work; nohup cubecert-receipts {script} >/dev/null & wait_for '[ -s pid ]'
            kill -HUP $!; sleep 1; [ ! -e stopped ]; kill -TERM $!; wait $! || echo $?; wait_for '[ -e stopped ]'"
        );
        assert_eq!((shell(&scratch, &script).success(), scratch.names("tmp")), ("2\n".to_string(), Vec::new()));
    }
}

#[test]
fn the_generator_ends_when_its_supervisor_is_killed() {
    let scratch = Scratch::new();
    scratch
        .write("generator", "#!/bin/sh\ncubecert \"$@\"; status=$?; case $* in *--out*) echo $status >status ;; esac");
    let script = format!(
        "chmod +x generator; {COLLECT} list 2>notes & wait_for 'grep -q -s searching notes'
        kill -9 $!; wait_for '[ -s status ]'"
    );
    shell(&scratch, &script).success();
    assert_eq!((scratch.text("status"), scratch.names("list.work/batch")), ("2\n".to_string(), Vec::new()));
}

#[test]
#[ignore = "needs strace"]
fn receipts_are_saved_before_certificates_are_deleted() {
    let scratch = with_generator("");
    let failing = "strace -o /dev/null -e trace=unlink,unlinkat -e inject=unlink,unlinkat:error=EBUSY";
    let errors = shell(&scratch, &format!("{failing} {COLLECT} list")).refusal();
    assert!(errors.contains("error: cannot remove \"list.work/batch/ef.cert\""), "{errors}");
    assert_eq!(scratch.text("list"), true_receipt());
    shell(&scratch, &format!("{COLLECT} list")).success();
    assert_eq!((scratch.text("list"), scratch.path("list.work").exists()), (true_receipt(), false));
}

#[test]
fn a_list_that_cannot_grow_is_left_whole_and_so_is_the_batch() {
    let scratch = with_generator("");
    let list = format!("#{}\n", "-".repeat(1000));
    scratch.write("list", &list);
    let script =
        format!("mkdir -p list.work/batch; cp \"$CERTS/ef.cert\" list.work/batch; ulimit -f 1; {COLLECT} list");
    assert!(shell(&scratch, &script).refusal().contains("error: cannot write \"list\""));
    assert_eq!((scratch.text("list"), scratch.names("list.work/batch")), (list, vec!["ef.cert".into()]));
}

#[cfg(target_os = "linux")]
#[test]
fn the_sweeps_memory_is_tested_before_the_first_job() {
    let scratch = with_generator("touch started");
    let errors = shell(&scratch, "ulimit -v 3000000; cubecert-receipts collect --bound 40 list").refusal();
    assert!(errors.starts_with("error: not enough memory: the sweep needs 3.6 GB"), "{errors}");
    assert_eq!(scratch.names("."), ["false", "generator", "tmp"]);
}

#[test]
fn pipes_are_read() {
    let scratch = with_generator("");
    let script = "cubecert-receipts collect --bound=39 --cosets=<(echo 39 22 U) --job=0 list
        cubecert-receipts audit --bound 39 --cosets <(echo 39 22 U) --sample 1 <(cat list)";
    assert!(shell(&scratch, script).verdict().1.starts_with("VERIFIED 1 of the 1 cosets"));
    assert!(shell(&scratch, &format!("{COLLECT} <(cat list)")).refusal().contains("is not a file"));
    let errors = shell(&scratch, &format!("echo U >cosets; {COLLECT} --cosets cosets list")).refusal();
    assert!(errors.starts_with("generator: error: standard input: line 1: expected a bound"), "{errors}");
    assert!(errors.ends_with("and its standard input was \"cosets\"\n"), "{errors}");
}

#[test]
fn a_true_receipt_of_a_deeper_bound_is_no_rejection() {
    let script = "tail -n 1 \"$CERTS/bounds/receipts.txt\" >list; cubecert-receipts audit --bound 40 --sample 1 list";
    let Outcome { status, errors, .. } = shell(&with_generator(""), script);
    assert!(status == 2 && errors.starts_with("error: no job for the bound 40 makes the coset ("), "{errors}");
}

#[test]
fn a_failed_audit_is_repeated_by_its_base_words_whatever_the_generator_numbers() {
    let scratch = with_generator("");
    scratch.write("list", format!("RECEIPT coq (U R') 2 {}\n", "0".repeat(64)));
    let failed = shell(&scratch, "CUBECERT=false cubecert-receipts audit --sample 1 list");
    assert_eq!((failed.status, &failed.output[..]), (2, "drawn at random: --coset \"(U R')\"\n"));

    // Now every job is E_f, whose receipt is true.
    let again = format!("cubecert-receipts audit --bound 40 {} list", failed.output.split_once(": ").unwrap().1.trim());
    scratch.write("list", scratch.text("list") + &true_receipt());
    assert!(shell(&scratch, &again).refusal().contains("makes the coset (U R')"));
    let passed = shell(&scratch, "cubecert-receipts audit --bound 40 --coset '()' list");
    assert!(passed.verdict().1.starts_with("VERIFIED 1 of the 2 cosets"), "{passed:?}");
}

#[test]
fn a_true_receipt_for_other_bytes_is_not_called_false() {
    let script = "cubecert-check --receipt \"$CERTS/ef-optimal.cert\" >list; cubecert-receipts audit --sample 1 list";
    let outcome = shell(&with_generator(""), script);
    assert!(outcome.status == 1 && outcome.verdict().1.starts_with("REJECTED: only the bytes differ"), "{outcome:?}");
}

#[test]
fn a_checker_that_says_nothing_is_blamed_and_not_the_generator() {
    let scratch = with_generator("");
    let script = format!("echo '#!/bin/sh' >bound.sh; chmod +x bound.sh; CUBECERT_COQ=bound.sh {COLLECT} --coq list");
    let errors = shell(&scratch, &script).refusal();
    assert!(errors.ends_with("coq/bound.sh reported success, but gave 0 receipt(s) for 1 file(s)\n"), "{errors}");
}
