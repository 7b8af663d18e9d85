//! Says where the project's files are that the program holds. `cargo package` copies what the links in `linked` point
//! to. But git on Windows writes each link as a short text, and the files are then taken from the checkout.

use std::{env, fs};

fn main() {
    let is_text = fs::read("linked/gap/check.sh").is_ok_and(|bytes| bytes.starts_with(b"../"));
    let package = env::var("CARGO_MANIFEST_DIR").expect("cargo sets it");
    println!("cargo::rustc-env=CUBECERT_PROJECT={package}/{}", if is_text { ".." } else { "linked" });
    println!("cargo::rerun-if-changed=build.rs");
}
