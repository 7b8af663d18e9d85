//! `cubecert publish`. web/tests has the page in a browser.

use crate::harness::{Scratch, path};

const AWKWARD: &str = r#"-a <b>&'"$(x)`%#{_^~\ é"#;

fn publish_awkwardly(scratch: &Scratch, others: &[&str]) {
    let name = format!("./{AWKWARD}.cert");
    std::fs::copy(path("certs/cubies.cert"), scratch.path(&name)).unwrap();
    let (title, author) = (format!("--title={AWKWARD} <!-- end result -->"), format!("--author={AWKWARD}, and, x"));
    scratch.run(&[&["cubecert", "publish", "--out", "site", &name, &title, &author], others].concat()).success();
}

/// Runs each command of verdicts.txt in the folder, and compares what it prints.
fn assert_verdicts_repeat(scratch: &Scratch) {
    let verdicts = scratch.text("site/verdicts.txt");
    for record in verdicts.split("\n$ ").skip(1) {
        let (command, output) = record.split_once('\n').unwrap();
        assert_eq!(scratch.shell(&format!("cd site; {command}")).success(), output);
    }
}

/// The page, the README and the citation.
fn statements(scratch: &Scratch) -> [String; 3] {
    let plain = |name| scratch.text(&format!("site/{name}")).replace("{$\\leq$}", "≤");
    ["index.html", "README.txt", "citation.bib"].map(plain)
}

#[test]
fn the_folder_states_the_theorem_stands_alone_and_is_the_same_every_time() {
    let scratch = Scratch::new();
    let publish =
        "cubecert publish \"$PROOF\" \"$CERTS/cubies.cert\" --with \"$CERTS/bounds/receipts.txt\" --word 'R U2'";
    let printed = scratch.shell(&format!("mkdir p; cp \"$CERTS/ef.cert\" p; PROOF=p; {publish} --out site")).success();
    let names = ".gitattributes .nojekyll LICENSE.txt README.txt SHA256SUMS SPEC.md check.g check.js check.sh citation.bib \
        cubies.cert cubies.tex diameter.js ef.cert ef.tex index.html page.js receipts.txt tables.csv verdicts.txt";
    assert_eq!(scratch.names("site").join(" "), names);
    assert_eq!(printed, scratch.text("site/SHA256SUMS"));
    assert!(
        scratch.names("site").iter().map(|name| scratch.read(&format!("site/{name}")).len()).sum::<usize>() < 8_000_000
    );
    scratch
        .shell(&format!("mkdir again; cd again; PROOF=../p; {publish} --out . --threads 1; diff -r . ../site"))
        .success();

    for (name, published) in [("ef.cert", "certs"), ("diameter.js", "web"), ("SPEC.md", "."), ("check.g", "gap")] {
        scratch.assert_is_published(&format!("site/{name}"), &format!("{published}/{name}"));
    }
    assert_eq!(scratch.text("site/verdicts.txt").matches("\nVERIFIED ").count(), 4);
    assert_verdicts_repeat(&scratch);
    assert!(statements(&scratch).iter().all(|text| text.contains("3 ≤ diameter ≤ 40") && !text.contains("holds if")));
    assert!(scratch.text("site/tables.csv").contains("\ncubies.cert,word_length,24,4,25,4,4\n"));
    assert!(scratch.text("site/cubies.tex").contains("\n24 & 4 & 25 & 4 & 4 \\\\\n"));
    assert!(!scratch.text("site/index.html").contains("Radu (2005)"));
}

#[test]
fn the_condition_stands_wherever_a_bound_from_receipts_does() {
    let scratch = Scratch::new();
    scratch.write("my list", format!("RECEIPT coq () 20 {}\n", "0".repeat(64)));
    scratch.shell("cubecert publish -o site \"$CERTS/ef.cert\" --assume 'my list'").success();
    assert_eq!(scratch.text("site/my-list"), scratch.text("my list"));
    for text in statements(&scratch) {
        let mentions = Vec::from_iter(text.match_indices("diameter ≤ 38").map(|(place, _)| place));
        let is_conditional = |&place: &usize| {
            let near = &text.as_bytes()[place.saturating_sub(60)..text.len().min(place + 130)];
            String::from_utf8_lossy(near).contains("the claim in my-list is true")
        };
        assert!(!mentions.is_empty() && mentions.iter().all(is_conditional), "{text}");
    }
    assert!(scratch.text("site/README.txt").contains("With no condition, diameter ≤ 40"));
    assert_verdicts_repeat(&scratch);
}

#[test]
fn the_hashes_outlive_git_and_the_loss_of_tex_and_of_hidden_files() {
    let scratch = Scratch::new();
    let script = "printf 'a\\n' | tee café.txt \"$(printf 'cafe\\314\\201.txt')\" _notes >paper.tex
        cubecert publish -o site - <\"$CERTS/cubies.cert\" --with café.txt --with cafe??.txt --with _notes --with paper.tex >&2
        cd site; git init -q; git add -A; git -c user.name=n -c user.email=e commit -q -m m; cd ..
        git clone -q -c core.autocrlf=true site copy; cd copy; rm -rf .[a-z]* *.tex; echo edited >citation.bib
        sha256sum --strict -c SHA256SUMS";
    let confirmed = scratch.shell(&format!("export LC_ALL=C; {script}")).success();
    assert_eq!(confirmed.lines().count() + 2, scratch.names("copy").len());
    assert!(
        ["cafe.txt: OK", "cafe-2.txt: OK", "notes: OK", "input.cert: OK"].iter().all(|line| confirmed.contains(line))
    );
    assert!(scratch.text("site/index.html").contains("<bdi>_notes</bdi> is now notes"));
}

#[test]
fn two_deposits_of_one_certificate_have_their_own_keys_and_addresses() {
    let scratch = Scratch::new();
    let cited = |options: &str| {
        scratch.shell(&format!("rm -rf site; cubecert publish -o site \"$CERTS/cubies.cert\" {options}")).success();
        scratch.text("site/citation.bib")
    };
    let [first, second] = ["--doi https://doi.org/10.5281/zenodo.1", "--url 'https://example.org/a b}'"].map(cited);
    assert_ne!(first.lines().next(), second.lines().next());
    assert!(first.contains("doi = {10.5281/zenodo.1}") && second.contains("url = {https://example.org/a%20b%7D}"));
}

#[test]
fn any_rejection_gives_no_folder_and_nothing_is_overwritten() {
    let scratch = Scratch::new();
    let files =
        "cp \"$CERTS/cubies.cert\" c.cert; echo '()' | cubecert import - -o false; mkdir empty full; touch full/x
        echo RECEIPT >torn";
    scratch.shell(files).success();
    let rejections = [
        ("-o site c.cert false", "false: REJECTED: 44089919 of"),
        ("-o empty c.cert false", "false: REJECTED: 44089919 of"),
        ("-o site c.cert --assume torn", "torn: REJECTED: line 1"),
        ("-o site c.cert --word 'U U U'", "REJECTED: the word (U U U) has 3"),
    ];
    for (arguments, reason) in rejections {
        let outcome = scratch.shell(&format!("cubecert publish {arguments}"));
        assert!(outcome.status == 1 && outcome.errors.contains(reason), "{outcome:?}");
    }
    let cases = [
        ("-o full c.cert", "it is not empty"),
        ("-o false c.cert", "it is not a folder"),
        ("-o site c.cert --with full", "is a folder"),
        ("-o no/site c.cert", "cannot write the folder no/site: there is no folder no\n"),
        ("-o site missing", "cannot read"),
        ("-o site full", "holds no *.cert"),
        ("-o site - --assume -", "only once"),
        ("-o site --assume full/x", "holds no receipt"),
        ("-o site c.cert --title ' '", "it is empty"),
        ("-o site c.cert --word M", "does not begin a move"),
        ("-o site c.cert --url javascript:x", "must begin with https"),
        ("-o site c.cert --doi '10.1/{'", "expected one like"),
    ];
    for (arguments, cause) in cases {
        let errors = scratch.shell(&format!("cubecert publish {arguments}")).refusal();
        assert!(errors.contains(cause), "{errors}");
    }
    assert_eq!(scratch.names("."), ["c.cert", "empty", "false", "full", "torn"]);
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
#[ignore = "needs GAP and Node.js"]
fn the_readmes_commands_work_whatever_the_name() {
    let scratch = Scratch::new();
    publish_awkwardly(&scratch, &[]);
    assert!(!scratch.text("site/index.html").contains("<b>"));
    let readme = scratch.text("site/README.txt");
    let commands = Vec::from_iter(readme.lines().filter_map(|line| line.strip_prefix("    "))).join("\n");
    let output = scratch.shell(&format!("cd site\n{commands}")).success();
    assert_eq!(output.matches("VERIFIED all 4478976 elements").count(), 3, "{output}");
}

/// The text of a paper that takes in these files, and cites the deposit in this style.
fn typeset(scratch: &Scratch, body: &str, style: &str) -> String {
    let paper = format!(
        r"\documentclass{{article}}\begin{{document}}\setcounter{{section}}{{6}}\section{{S}}{body}
        \nocite{{*}}\bibliographystyle{{{style}}}\bibliography{{site/citation}}\end{{document}}"
    );
    scratch.write("paper.tex", paper);
    let script = "rm -f paper.aux paper.bbl; latex='pdflatex -halt-on-error -interaction=nonstopmode paper'
        { $latex; bibtex paper; $latex; $latex; } >&2; pdftotext paper.pdf -";
    Vec::from_iter(scratch.shell(script).success().split_whitespace()).join(" ")
}

#[test]
#[ignore = "needs LaTeX and pdftotext"]
fn the_table_and_the_citation_compile_and_stay_text() {
    let scratch = Scratch::new();
    let authors =
        ["Testeur, Émile", "Jan Kożuch", "Zoe\u{308} Wałęsa", "Cube Search Team", "Sam Sample, Jr.", "Иван Тест"];
    let mut options = Vec::from_iter(authors.iter().flat_map(|name| ["--author", name]));
    options.extend(["--year=2027", "--doi=10.1/a_b", "--url=https://example.org/~a%20b#c"]);
    publish_awkwardly(&scratch, &options);
    let body = format!(
        r"\input{{site/{}}}\label{{t}}See T\ref{{t}}. \listoftables",
        scratch.shell("cd site; ls *.tex").success().trim()
    );
    let text = typeset(&scratch, &body, "abbrv");
    for part in
        ["2,873,194", "See T1.", "Testeur", "Cube Search Team", "S. Sample, Jr.", "I. Test", ", and, x", "10.1/a"]
    {
        assert!(text.contains(part), "{part}: {text}");
    }
    assert_eq!((text.matches("<b>&").count(), text.matches("The certificate that").count()), (2, 1), "{text}");

    let second =
        "rm -r site; cubecert publish -o site \"$CERTS/cubies.cert\" --author 'Jan Kożuch' --title 'Diameter ≤ 30'";
    scratch.shell(second).success();
    assert!(typeset(&scratch, "", "alpha").contains("Diameter ≤ 30"));
}

#[test]
#[ignore = "needs LaTeX and pdftotext, and two minutes"]
fn slow_only_certified_tables_are_distances() {
    let scratch = Scratch::new();
    let outcome = scratch.shell("cubecert publish -o site --distances \"$CERTS/ef.cert\"");
    assert!(outcome.status == 1 && scratch.names(".").is_empty(), "{outcome:?}");
    scratch.shell("cubecert publish -o site --distances \"$CERTS/ef-optimal.cert\"").success();
    let recorded = std::fs::read_to_string(path("certs/shortest/ef-optimal.txt")).unwrap();
    assert!(scratch.text("site/verdicts.txt").contains(&recorded));
    assert!(
        ["index.html", "distances.svg"].iter().all(|name| scratch.text(&format!("site/{name}")).contains("840,513"))
    );
    let text = typeset(&scratch, r"\input{site/ef-optimal}\input{site/distances}", "plain");
    assert!(text.contains("Figure 1: Positions of") && text.contains("the table is exact"), "{text}");
}
