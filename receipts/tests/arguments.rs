//! Arguments that make no sense are refused before anything is run or written.

use std::process::Command;

fn refusal(arguments: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_cubecert-receipts"));
    let output =
        command.args(arguments.split_whitespace()).current_dir(&folder).env("CUBECERT", "absent").output().unwrap();
    assert_eq!((output.status.code(), folder.path().read_dir().unwrap().count()), (Some(2), 0), "{arguments}");
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn misuse_gets_the_usage() {
    let cases = [
        "",
        "--help",
        "collect list",
        "collect --bound 30",
        "collect --bound 30 a b",
        "collect list --bound",
        "collect --bound 30 --also 2 list",
        "collect --bound 30 --sample 2 list",
        "collect --bound=30 --coq=yes list",
        "compare a",
        "compare a b c",
        "audit list",
        "audit --sample 1 --coset U list",
        "collect --bound 30 --coset U list",
        "audit --sample 0 list",
        "audit --sample 1 --job 1 list",
    ];
    for arguments in cases {
        assert!(refusal(arguments).starts_with("usage: "), "{arguments}");
    }
}

#[test]
fn other_faults_are_named() {
    assert_eq!(
        refusal("collect --bound 30 --batch=129 list"),
        "error: --batch takes a number from 1 to 128, not \"129\"\n"
    );
    assert_eq!(refusal("collect --bound 30 --job 1 list"), "error: absent is not installed\n");
    assert!(refusal("audit --sample 1 list").starts_with("error: cannot read \"list\""));
    assert_eq!(refusal("audit --job 1 --job=2 list"), "error: --job is given twice\n");
    assert!(refusal("audit --coset X list").starts_with("error: --coset: "));
    assert_eq!(refusal("--version"), format!("cubecert-receipts {}\n", env!("CARGO_PKG_VERSION")));
}
