//! What the tests share, and the test of the layers.

use crate::certificate::Certificate;
use crate::model::{Cube, Word};
use std::fs;
use std::path::{Path, PathBuf};

pub(crate) fn word(text: &str) -> Word {
    crate::text::moves::parse(text).unwrap_or_else(|error| panic!("{text:?}: {error}")).word
}

pub(crate) fn cube(text: &str) -> Cube {
    Cube::from_moves(word(text).moves())
}

pub(crate) fn project_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name)
}

pub(crate) fn open(name: &str) -> Certificate {
    Certificate::from_bytes(fs::read(project_file(name)).unwrap()).unwrap()
}

#[test]
fn no_import_points_upward() {
    let modules = include_str!("lib.rs").lines().filter_map(|line| line.rsplit_once("mod ")?.1.strip_suffix(';'));
    let modules: Vec<&str> = modules.filter(|&name| name != "tests").collect();
    assert!(modules.len() > 10);
    for (place, module) in modules.iter().enumerate() {
        let folder = project_file("generator/src").join(module);
        let mut files = vec![if folder.is_dir() { folder } else { folder.with_extension("rs") }];
        while let Some(file) = files.pop() {
            if file.file_stem().is_some_and(|name| name == "tests") {
                continue;
            } else if file.is_dir() {
                files.extend(fs::read_dir(file).unwrap().map(|entry| entry.unwrap().path()));
                continue;
            }
            let source = fs::read_to_string(&file).unwrap();
            for later in &modules[place + 1..] {
                assert!(!source.contains(&format!("crate::{later}")), "{file:?} imports {later}");
            }
            assert!(!source.contains("crate::{"), "{file:?}");
        }
    }
}
