//! Cargo builds a package's program for the workspace's tests only if the package has a test here.

use std::process::Command;

#[test]
fn the_program_tells_its_version() {
    let output = Command::new(env!("CARGO_BIN_EXE_cubecert")).arg("--version").output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap(), format!("cubecert {}\n", env!("CARGO_PKG_VERSION")));
}
