//! What users of other programs expect to find.

use crate::harness::{Scratch, path};

#[test]
fn the_checkers_tell_their_version_without_exiting_0() {
    for program in ["cubecert-check", "cubecert-bound"] {
        let outcome = Scratch::new().run(&[program, "--version"]);
        assert_eq!(outcome.verdict(), (2, &format!("{program} {}", env!("CARGO_PKG_VERSION"))[..]));
    }
}

#[test]
fn check_and_verify_point_to_the_checker() {
    for arguments in ["check c", "verify --sha256 0 c", "check --help", "verify"] {
        assert!(Scratch::new().shell(&format!("cubecert {arguments}")).refusal().contains("`cubecert-check FILE`"));
    }
}

#[test]
fn completions_and_manual_pages_know_the_commands() {
    let scratch = Scratch::new();
    let complete = "source <(cubecert completions bash); COMP_WORDS=(cubecert solve --fa); COMP_CWORD=2
        _cubecert cubecert --fa solve; echo \"${COMPREPLY[@]}\"";
    assert_eq!(scratch.shell(complete).success(), "--facelets\n");
    assert!(scratch.shell("cubecert man -o pages; cubecert man").success().contains(".TH cubecert 1"));
    assert!(scratch.text("pages/cubecert-generate.1").contains("\\-\\-max\\-length"));
}

#[test]
fn the_plot_refuses_the_name_of_another_format() {
    let scratch = Scratch::new();
    for name in ["a.png", "a.PDF", ".png"] {
        assert!(scratch.shell(&format!("cubecert plot \"$CERTS/ef.cert\" -o {name}")).refusal().contains("is SVG"));
    }
    assert_eq!(scratch.names("."), [""; 0]);
}

#[test]
fn cargo_warns_of_nothing() {
    let manifest = path("Cargo.toml");
    let outcome = Scratch::new().run(&[env!("CARGO"), "tree", "--offline", "--depth=0", "--manifest-path", &manifest]);
    assert_eq!((outcome.status, &outcome.errors[..]), (0, ""));
}
