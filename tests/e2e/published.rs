//! What the repository publishes and promises.

use crate::harness::{Scratch, lengths, open, path, root};
use std::collections::BTreeSet;
use std::fs;

#[test]
fn the_list_of_hashes_is_right() {
    let output = Scratch::new().shell("cd \"$CERTS\"; sha256sum --strict -c SHA256SUMS | sort -d").success();
    let names: BTreeSet<&str> = output.lines().collect();
    assert_eq!(names, BTreeSet::from(["cubies.cert: OK", "ef-optimal.cert: OK", "ef.cert: OK"]));
}

#[test]
fn the_optimal_certificate_has_the_corrected_table() {
    let table = [
        [0, 1, 1, 1],
        [8, 240, 5, 3],
        [10, 288, 6, 3],
        [12, 8764, 197, 113],
        [14, 116_608, 2475, 1303],
        [16, 1_075_761, 22_536, 11_588],
        [18, 9_978_950, 208_393, 105_516],
        [20, 30_348_006, 633_616, 320_955],
        [22, 2_561_302, 53_756, 27_942],
    ];
    assert_eq!(lengths("certs/ef-optimal.cert"), table);
}

#[test]
fn the_cubie_certificate_has_the_papers_table() {
    let table = [
        [0, 1, 1, 1],
        [12, 441, 11, 8],
        [14, 3944, 87, 52],
        [16, 32_110, 708, 396],
        [18, 456_025, 9656, 5009],
        [20, 2_873_194, 60_399, 30_978],
        [22, 1_113_236, 23_652, 12_424],
        [24, 25, 4, 4],
    ];
    assert_eq!(lengths("certs/cubies.cert"), table);
}

#[test]
fn the_plot_in_the_docs_is_what_the_command_draws() {
    let scratch = Scratch::new();
    scratch.shell("cubecert plot \"$CERTS/ef-optimal.cert\" \"$CERTS/cubies.cert\" --paper --out plot.svg").success();
    scratch.assert_is_published("plot.svg", "docs/distances.svg");
    assert!(scratch.text("plot.svg").contains("(+235,248)") && scratch.text("plot.svg").contains(">cubies.cert<"));
    assert_eq!(scratch.text("plot.svg").matches("That is its distance only if the words are shortest.").count(), 2);
    scratch.shell("cp \"$CERTS/cubies.cert\" 'a<b&c'; cubecert plot a*c --out plot.svg").success();
    assert!(scratch.text("plot.svg").contains(">a&lt;b&amp;c<") && !scratch.text("plot.svg").contains("Radu"));
}

/// These files and this snapshot never change.
#[test]
fn certificates_of_format_version_1_open_whole() {
    let scratch = Scratch::new();
    let mut report = String::new();
    for name in ["v1-ef.cert", "v1-coset.cert", "v1-cubies.cert"] {
        let file = format!("tests/fixtures/{name}");
        report += &format!("{name} {}\n{}\n", open(&file).sha256(), open(&file).claim());
        report += &scratch.run(&["cubecert", "export", &path(&file)]).success();
        report += &scratch.run(&["cubecert-check", &path(&file)]).output;
    }
    insta::assert_snapshot!(report);
}

#[test]
fn the_worked_example_in_the_spec_is_the_fixture() {
    let spec = fs::read_to_string(path("SPEC.md")).unwrap();
    let example = spec.split("```hex\n").nth(1).unwrap().split("```").next().unwrap();
    let digits = example.lines().flat_map(|line| line.split('|').next().unwrap().split_whitespace());
    let bytes: Vec<u8> = digits.map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect();
    assert_eq!(bytes, open("tests/fixtures/v1-coset.cert").bytes());
}

#[test]
fn the_trusted_programs_hold_nothing_of_the_generators() {
    let dependencies = |package, depth| {
        let manifest = path("Cargo.toml");
        let options = ["--edges=normal,build", "--prefix=none", "--format={lib}", "--offline", depth];
        let line = [&[env!("CARGO"), "tree", "--manifest-path", &manifest, "-p", package][..], &options].concat();
        Scratch::new()
            .run(&line)
            .success()
            .lines()
            .skip(1)
            .map(|name| name.trim_end_matches(" (*)").to_string())
            .collect::<Vec<_>>()
    };
    assert_eq!(dependencies("cubecert-check", "--depth=1"), ["sha2"]);
    assert_eq!(
        dependencies("cubecert-bound", "--depth=1"),
        ["cubecert_check", "cubecert_support", "cubecert_verdict", "rayon"]
    );
    assert_eq!(
        dependencies("cubecert-shortest", "--depth=1"),
        ["cubecert_check", "cubecert_support", "cubecert_verdict", "encoding_rs", "rayon"]
    );
    assert!(!dependencies("cubecert-support", "--depth=99").iter().any(|name| name.starts_with("cubecert")));
    for package in ["cubecert-shortest", "cubecert-receipts"] {
        assert!(!dependencies(package, "--depth=99").contains(&"cubecert".to_string()));
    }
    for package in ["checker", "bound", "shortest", "receipts", "support", "verdict"].map(|name| root().join(name)) {
        assert!(!package.join("build.rs").exists());
        assert!(fs::read_to_string(package.join("Cargo.toml")).unwrap().contains("unsafe_code = \"forbid\""));
        let mut files = vec![package.join("src")];
        while let Some(file) = files.pop() {
            if file.is_dir() && !file.is_symlink() {
                files.extend(fs::read_dir(file).unwrap().map(|entry| entry.unwrap().path()));
                continue;
            }
            let source = fs::read_to_string(&file).unwrap();
            assert!(
                !file.is_symlink() && !["include!", "include_", "#[path"].iter().any(|way| source.contains(way)),
                "{file:?}"
            );
        }
    }
}
