//! The three exit codes of the program itself.

use std::process::Command;

fn run(arguments: &[&str]) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_cubecert-shortest")).args(arguments).output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn only_a_shortest_word_exits_0() {
    let (status, output) = run(&["--word", "U2"]);
    assert!(status == Some(0) && output.starts_with("no word of  0 =  0 +  0: "), "{output}");
    assert!(output.lines().last().unwrap().starts_with("VERIFIED diameter >= 2 "), "{output}");
    let (status, output) = run(&["--word", "U U'"]);
    assert!(status == Some(1) && output.starts_with("REJECTED: "), "{output}");
    assert_eq!(run(&["--help"]), (Some(2), String::new()));
    assert_eq!(run(&["--version"]), (Some(2), format!("cubecert-shortest {}\n", env!("CARGO_PKG_VERSION"))));
}
