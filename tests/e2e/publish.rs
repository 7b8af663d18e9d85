//! `cubecert publish`. web/tests has the page in a browser.

use crate::harness::{Scratch, path};

const AWKWARD: &str = r#"-a <b>&'"$(x)`%#{_^~\ é"#;

fn publish_awkwardly(scratch: &Scratch) {
    let name = format!("./{AWKWARD}.cert");
    std::fs::copy(path("certs/cubies.cert"), scratch.path(&name)).unwrap();
    let (title, author) = (format!("--title={AWKWARD} <!-- files -->"), format!("--author={AWKWARD}, and, x"));
    let others = ["--author", "Doe, Jane", "--year=2026"];
    scratch.run(&[&["cubecert", "publish", "--out", "site", &name, &title, &author][..], &others].concat()).success();
}

#[test]
fn the_folder_is_whole_and_the_same_every_time() {
    let scratch = Scratch::new();
    let publish =
        "cubecert publish \"$CERTS/ef.cert\" \"$CERTS/cubies.cert\" --with \"$CERTS/bounds/receipts.txt\" --title T";
    let printed = scratch.shell(&format!("{publish} --out site")).success();
    let names = "SHA256SUMS check.g check.js check.sh citation.bib cubies.cert cubies.csv cubies.tex cubies.verdict.txt \
        cubies.words.g ef.cert ef.csv ef.tex ef.verdict.txt ef.words.g index.html lengths.svg page.js receipts.txt";
    assert_eq!(scratch.names("site").join(" "), names);
    assert_eq!(printed, scratch.text("site/SHA256SUMS"));
    let confirmed = scratch.shell("cd site; sha256sum --strict -c SHA256SUMS").success();
    assert_eq!(confirmed.lines().count() + 1, names.split(' ').count());
    scratch.shell(&format!("mkdir again; cd again; {publish} --out . --threads 1; diff -r . ../site")).success();

    for (name, published) in [("ef.cert", "certs"), ("check.js", "web"), ("page.js", "web"), ("check.g", "gap")] {
        scratch.assert_is_published(&format!("site/{name}"), &format!("{published}/{name}"));
    }
    let verdict = scratch.shell("cubecert-check --version || cubecert-check site/ef.cert").success();
    assert_eq!(scratch.text("site/ef.verdict.txt"), verdict);
    assert_eq!(scratch.text("site/cubies.csv"), scratch.shell("cubecert inspect --csv site/cubies.cert").success());
    assert!(scratch.text("site/cubies.tex").contains("\n24 & 4 & 25 & 4 & 4 \\\\\n"));
    assert!(scratch.text("site/index.html").contains("receipts.txt</a>, <strong>not checked</strong>"));
}

#[test]
fn a_false_certificate_gives_no_folder_and_nothing_is_overwritten() {
    let scratch = Scratch::new();
    scratch
        .shell(
            "cp \"$CERTS/cubies.cert\" c.cert; echo '()' | cubecert import - -o false; mkdir empty full; touch full/x",
        )
        .success();
    for out in ["site", "empty"] {
        let outcome = scratch.shell(&format!("cubecert publish -o {out} c.cert false"));
        assert!(outcome.status == 1 && outcome.errors.contains("false is rejected: 44089919 of"), "{outcome:?}");
    }
    let cases = [
        ("-o full c.cert", "it is not empty"),
        ("-o false c.cert", "it is not a folder"),
        ("-o site c.cert ./c.cert", "two files of the folder would be named c.cert"),
        ("-o site c.cert --with Index.html", "two files of the folder would be named index.html"),
        ("-o site c.cert --with c.csv", "two files of the folder would be named c.csv"),
        ("-o site c.cert --with full", "is a folder"),
        ("-o no/site c.cert", "cannot write the folder no/site: there is no folder no\n"),
        ("-o site missing", "cannot read"),
        ("-o site -", "needs a name"),
        ("-o site c.cert --title ' '", "it is empty"),
    ];
    scratch.shell("touch Index.html c.csv").success();
    for (arguments, cause) in cases {
        let errors = scratch.shell(&format!("cubecert publish {arguments}")).refusal();
        assert!(errors.contains(cause), "{errors}");
    }
    assert_eq!(scratch.names("."), ["Index.html", "c.cert", "c.csv", "empty", "false", "full"]);
    assert_eq!((scratch.names("empty").len(), scratch.names("full").len()), (0, 1));
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_leaves_nothing() {
    let scratch = Scratch::new();
    let script = "mkfifo pipe; cubecert publish -o site pipe & timeout 99 sh -c \"exec 3>pipe; kill $!; sleep 1\"; wait $! || echo $?";
    assert_eq!(scratch.shell(script).success(), "143\n");
    assert_eq!(scratch.names("."), ["pipe"]);
}

/// The signal comes at each sync in turn, and its clearing up is slowed so that the writer can overtake it.
#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs strace"]
fn a_signal_at_any_step_leaves_a_whole_folder_or_none_and_a_failure() {
    let scratch = Scratch::new();
    scratch.shell("cubecert publish -o whole \"$CERTS/cubies.cert\"").success();
    let files = scratch.names("whole").len();
    for (sync, before) in (files - 2..=files + 1).flat_map(|sync| [(sync, "mkdir d"), (sync, "mkdir -p d/site")]) {
        let strace = format!(
            "strace -f -o /dev/null -e inject=fsync:signal=TERM:when={sync} -e inject=unlinkat,rename:delay_enter=30000"
        );
        let publish = format!("rm -rf d; {before}; {strace} cubecert publish -o d/site \"$CERTS/cubies.cert\"; true");
        let status = scratch.shell(&publish).status;
        let is_whole = scratch.shell("diff -r -x '.*' whole d/site").status == 0;
        let is_none = scratch.shell("find d -type f").success().is_empty();
        assert!(is_whole || is_none && status != 0, "{sync}, {before}: status {status}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn what_a_killed_run_left_is_removed_by_the_next() {
    let scratch = Scratch::new();
    for before in ["mkdir d", "mkdir -p d/site"] {
        let killed = "cubecert publish -o d/site pipe & exec 3>pipe; kill -9 $!; wait $! || find d -name '.*' | grep .";
        let next = "cubecert publish -o d/site \"$CERTS/cubies.cert\"";
        scratch.shell(&format!("rm -rf d pipe; mkfifo pipe; {before}; {killed}; {next}")).success();
        assert_eq!(scratch.shell("find d -name '.cubecert*'").success(), "");
    }
}

#[test]
#[ignore = "needs GAP"]
fn the_pages_command_for_gap_works_whatever_the_name() {
    let scratch = Scratch::new();
    publish_awkwardly(&scratch);
    let page = scratch.text("site/index.html");
    assert!(!page.contains("<b>") && !scratch.text("site/lengths.svg").contains("<b>"));
    let mut command = page.split("<pre>").nth(1).unwrap().split("</pre>").next().unwrap().to_string();
    for (entity, mark) in [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#x27;", "'"), ("&amp;", "&")] {
        command = command.replace(entity, mark);
    }
    let outcome = scratch.shell(&format!("cd site; sha256sum --strict -c SHA256SUMS; {command}"));
    assert!(outcome.verdict().1.starts_with("VERIFIED all 4478976 elements"), "{outcome:?}");
}

#[test]
#[ignore = "needs LaTeX and pdftotext"]
fn slow_the_table_and_the_citation_compile_and_stay_text() {
    let scratch = Scratch::new();
    publish_awkwardly(&scratch);
    let paper = r"\documentclass{article}\begin{document}\input{table}\nocite{*}\bibliographystyle{plain}
        \bibliography{site/citation}\end{document}";
    scratch.write("paper.tex", paper);
    let script = "cp site/*.tex table.tex; latex='pdflatex -halt-on-error -interaction=nonstopmode paper'
        { $latex; bibtex paper; $latex; $latex; } >&2; pdftotext paper.pdf -";
    let text = scratch.shell(script).success();
    assert!(text.contains("2,873,194") && text.contains("Jane Doe") && text.contains(", and, x"), "{text}");
    assert_eq!(text.matches("<b>&").count(), 4, "{text}");
}
