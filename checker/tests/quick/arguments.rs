use crate::support::{certificate, run};

#[test]
fn misuse_and_help_exit_2_without_a_verdict() {
    let hex = "0".repeat(64);
    let cases: [&[&str]; 7] = [
        &[],
        &["--help"],
        &["-x"],
        &["a", "b"],
        &["--sha256", &hex],
        &["--sha", &hex, "-"],
        &["--sha256", &hex, "a", "b"],
    ];
    for arguments in cases {
        let (status, output, errors) = run(arguments, b"");
        assert_eq!((status, &output[..]), (2, ""), "{arguments:?}");
        assert!(errors.starts_with("usage: cubecert-check"), "{arguments:?}: {errors}");
    }
}

#[test]
fn a_pin_must_be_64_hex_digits() {
    for pin in [String::new(), "a".repeat(63), "a".repeat(65), "g".repeat(64)] {
        assert_eq!(
            run(&["--sha256", &pin, "-"], b""),
            (2, String::new(), "error: --sha256 takes 64 hex digits\n".into())
        );
    }
}

#[test]
fn an_unreadable_file_is_an_error_and_no_rejection() {
    for path in ["no-such-file", env!("CARGO_MANIFEST_DIR")] {
        let (status, output, errors) = run(&[path], b"");
        assert_eq!((status, &output[..]), (2, ""));
        assert!(errors.starts_with(&format!("error: cannot read {path:?}")), "{errors}");
    }
}

#[test]
fn a_rejection_is_one_line_and_exits_1() {
    let file = certificate(None, 0, &[[1]]);
    let verdict = "REJECTED: word 1 has 1 quarter turns, more than the 0 claimed\n";
    assert_eq!(run(&["-"], &file), (1, verdict.into(), String::new()));
    assert_eq!(run(&["-", "--sha256", &"F".repeat(64)], &file).1, verdict);
    assert_eq!(run(&[&format!("--sha256={}", "F".repeat(64)), "-"], &file).1, verdict);
    assert_eq!(run(&["-", "--sha256=F"], &file).2, "error: --sha256 takes 64 hex digits\n");
}

#[test]
fn the_version_is_no_verdict() {
    for flag in ["--version", "-V"] {
        assert_eq!(run(&[flag], b""), (2, format!("cubecert-check {}\n", env!("CARGO_PKG_VERSION")), String::new()));
    }
}
