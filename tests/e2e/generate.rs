use crate::harness::{Scratch, cube};
use cubecert::model::facelets;

#[test]
fn the_default_search_gives_the_published_bytes_and_refreshes_the_list() {
    let scratch = Scratch::new();
    let stale = format!("\u{feff}{}  ef.cert\r\n{}  empty\r\n", "0".repeat(64), cubecert_check::sha256(b""));
    scratch.write("SHA256SUMS", stale);
    scratch.write("empty", "");
    let outcome = scratch.shell("cubecert generate --out ef.cert --sums SHA256SUMS --log log");
    assert!(outcome.errors.contains(": 0 classes to find"), "{}", outcome.errors);
    insta::assert_snapshot!(outcome.success());
    scratch.assert_is_published("ef.cert", "certs/ef.cert");
    assert_eq!(scratch.shell("sha256sum --strict -c SHA256SUMS").success(), "ef.cert: OK\nempty: OK\n");
    let log = scratch.text("log");
    assert_eq!(log.lines().nth(8785), Some("Positions checked:43984820 Positions left:105100"));
    assert_eq!(log.lines().last(), Some("Positions checked:44089920 Positions left:0"));
    assert_eq!(scratch.names("."), ["SHA256SUMS", "ef.cert", "empty", "log"]);
}

#[test]
fn other_threads_and_the_portable_path_give_the_same_bytes() {
    let scratch = Scratch::new();
    scratch.shell("cubecert generate --out ef.cert --threads 3 --portable").success();
    scratch.assert_is_published("ef.cert", "certs/ef.cert");
}

/// A coset with twelve images: the fewest that are probed, and so the quickest.
pub(crate) const EIGHTFOLD: &str = "R F B R' D B' U F' L F D' F' U' R' U";

/// The hash is the same whatever the options are.
fn assert_probing_covers_an_odd_coset(options: &str) {
    let generate = format!("cubecert generate --coset \"{EIGHTFOLD}\" --max-length 25 {options}");
    let outcome = Scratch::new().shell(&format!("{generate} -o c; cubecert-check c"));
    assert!(outcome.errors.contains("filtered probes") && !outcome.errors.contains("length 25"), "{}", outcome.errors);
    let claim = format!("VERIFIED all 44089920 elements of the coset ({EIGHTFOLD}) E_f take at most 25");
    let hash = "ae5d10296bd9ef1529156253cbe8a9b7a0ca4000ec25045062507e4ae3b3f416";
    assert!(outcome.verdict().1.starts_with(&claim) && outcome.verdict().1.ends_with(hash), "{outcome:?}");
}

#[test]
fn probing_covers_an_odd_coset() {
    assert_probing_covers_an_odd_coset("");
}

#[test]
#[ignore = "about a minute"]
fn slow_portable_probes_give_the_same_bytes() {
    assert_probing_covers_an_odd_coset("--portable --threads 3");
}

#[test]
fn the_papers_seeds_give_its_running_totals() {
    let scratch = Scratch::new();
    let outcome = scratch.shell("cubecert generate --seeds paper --log log --out c; cubecert-check c");
    assert!(outcome.verdict().1.starts_with("VERIFIED all 44089920 elements of E_f"), "{outcome:?}");
    let log = scratch.text("log");
    let lines: Vec<&str> = log.lines().collect();
    let line = |checked: usize| format!("Positions checked:{checked} Positions left:{}", 44_089_920 - checked);
    assert_eq!(lines.len(), 9844);
    assert_eq!(lines[..4], [3_079_007, 18_604_155, 19_391_883, 22_124_037].map(line));
    assert_eq!(lines[9840..], [44_089_776, 44_089_824, 44_089_872, 44_089_920].map(line));
}

#[test]
fn exhaustive_searches_find_the_known_balls() {
    // |S(10,id)|, |S(12,id)|, the corrected ball of radius 16, and the paper's for the cubies.
    let cases = [
        ("ef", 10, 44_089_920 - 529),
        ("ef", 12, 44_089_920 - 9293),
        ("ef", 16, 44_089_920 - 1_201_662),
        ("cubies", 16, 4_478_976 - 36_496),
    ];
    for (group, length, left) in cases {
        let outcome =
            Scratch::new().shell(&format!("cubecert generate --optimal --group {group} --max-length {length} --out c"));
        assert_eq!(outcome.status, 1);
        assert!(outcome.errors.contains(&format!("error: incomplete: {left} positions in ")), "{}", outcome.errors);
    }
}

#[test]
fn an_incomplete_search_names_elements_and_keeps_the_old_file() {
    let scratch = Scratch::new();
    scratch.write("c", "CUBECERT");
    let outcome = scratch.run(&["cubecert", "generate", "--coset", "F", "--max-length", "1", "--out", "c"]);
    assert_eq!((outcome.status, &outcome.output[..]), (1, ""));
    let (_, report) = outcome.errors.split_once("error: ").unwrap();
    assert!(report.starts_with("incomplete: 44089919 positions in "), "{report}");
    let named: Vec<_> = report.lines().skip(2).map(|line| facelets::parse(line).unwrap()).collect();
    assert_eq!(named.len(), 10);
    assert!(named.iter().all(|named| named.edges == cube("F").edges && *named != cube("F")));
    assert_eq!((scratch.text("c"), scratch.names(".")), ("CUBECERT".to_string(), vec!["c".to_string()]));
}

#[test]
fn mistakes_are_reported_before_the_search() {
    let scratch = Scratch::new();
    scratch.write("notes", "my notes\n");
    let cases = [
        "--out missing/c",
        "--out notes/c",
        "--out .",
        "--out new/",
        "--out -",
        "--out c --log missing/log",
        "--out c --log ./c",
        "--out c --sums c",
        "--out c --coset \"R'2\"",
        "--out c --coset '(R)256'",
        "--out c --seeds paper --group cubies",
        "--out c --seeds paper --optimal",
        "--out c --threads 0",
        "--out c --max-length 256",
    ];
    let first_line =
        |case| scratch.shell(&format!("cubecert generate {case}")).refusal().lines().next().unwrap().to_string();
    insta::assert_snapshot!(cases.map(|case| format!("{case}\n    {}\n", first_line(case))).concat());
    assert!(first_line("--out c --sums notes").ends_with("line 1: expected 64 hex digits, two spaces and a name"));
    assert_eq!((scratch.text("notes"), scratch.names(".")), ("my notes\n".to_string(), vec!["notes".to_string()]));
}

#[test]
fn the_benchmark_reports_an_incomplete_search() {
    let outcome = Scratch::new().shell("cubecert bench --max-length 8");
    assert_eq!((outcome.status, &outcome.output[..]), (1, ""));
}

#[test]
#[ignore = "about a minute"]
fn slow_the_optimal_search_gives_the_published_bytes() {
    let scratch = Scratch::new();
    scratch.shell("cubecert generate --optimal --threads 3 --out c").success();
    scratch.assert_is_published("c", "certs/ef-optimal.cert");
}

#[test]
#[ignore = "about two minutes"]
fn slow_the_cubie_search_gives_the_published_bytes() {
    let scratch = Scratch::new();
    scratch.shell("cubecert generate --group cubies --threads 3 --out c").success();
    scratch.assert_is_published("c", "certs/cubies.cert");
}

#[test]
#[ignore = "about two minutes"]
fn slow_the_four_deepest_cubie_classes_have_no_word_of_22_moves() {
    let outcome = Scratch::new().shell("cubecert generate --group cubies --max-length 22 --out c");
    let (_, report) = outcome.errors.split_once("error: ").unwrap();
    let finding =
        "incomplete: 25 positions in 4 classes need more than 22 quarter turns, as an exhaustive search shows";
    assert_eq!((outcome.status, report.lines().next().unwrap()), (1, finding));
    let least = |cube| cubecert::model::Image::all().map(|image| image.of(&cube)).min();
    let mut named: Vec<_> = report.lines().skip(2).map(|line| least(facelets::parse(line).unwrap())).collect();
    let words = std::fs::read_to_string(crate::harness::path("generator/data/cubies-24q.txt")).unwrap();
    let mut published: Vec<_> =
        words.lines().filter(|line| !line.starts_with('#')).map(|line| least(cube(line))).collect();
    named.sort();
    published.sort();
    assert_eq!(named, published);
}
