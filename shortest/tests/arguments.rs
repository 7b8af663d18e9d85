//! The arguments of the program.

use std::process::Command;

/// The exit status, and all that is printed.
fn run(arguments: &[&str]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cubecert-shortest"));
    let output = command.args(arguments).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/..")).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stderr, output.stdout].concat()).unwrap())
}

fn refusal(arguments: &[&str]) -> String {
    let (status, message) = run(arguments);
    assert_eq!(status, 2, "{message}");
    message
}

#[test]
fn a_word_follows_the_flag_or_is_joined_to_it() {
    let verdict = "VERIFIED diameter >= 1 in the quarter-turn metric: the word (R') has 1 quarter turn, and no shorter \
                   word makes its position\n";
    for (status, output) in [run(&["--word", "R'"]), run(&["--word=R'"])] {
        assert!(status == 0 && output.ends_with(verdict), "{output}");
    }
}

#[test]
fn other_arguments_are_refused_with_the_cause() {
    for arguments in [&[][..], &["--help"], &["--word"], &["a", "b"], &["a", "--word", "U"], &["--words"]] {
        assert!(refusal(arguments).starts_with("usage: "), "{arguments:?}");
    }
    assert!(refusal(&["--word", "U", "R"]).contains("double quotes"));
    assert!(refusal(&["--word", "M"]).starts_with("error: cannot read the word: character 1"));
    assert!(refusal(&["R U"]).ends_with("for a word, use --word\n"));
    assert!(!refusal(&["no such file"]).contains("--word"));
    assert!(refusal(&["--words", "tests/fixtures/v1-coset.cert"]).ends_with("leave out --words\n"));
    assert!(refusal(&["--words=LICENSE"]).contains("line 1: character 1"));
}

#[test]
fn a_file_is_checked_before_any_search() {
    for (name, reason) in [("README.md", "use --words"), ("tests/fixtures/v1-ef.cert", "elements are missing")] {
        let (status, output) = run(&[name]);
        assert!(status == 1 && output.starts_with("REJECTED: ") && output.contains(reason), "{output}");
    }
}
