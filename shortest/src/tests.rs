//! What the tests share, and the tests of the arguments.

use crate::buckets::{Buckets, SIDES_AND_TETRADS};
use crate::verdict::Failure;
use crate::{Task, cubies, verify};
use cubecert_check::cube::{Cube, PAPER};
use cubecert_check::format::Word;
use cubecert_check::perm::Perm;
use std::collections::HashSet;
use std::ffi::OsString;
use std::sync::LazyLock;

pub(crate) const FOUR_SPOT: &str = "F2 B2 U D' R2 L2 U D'";
pub(crate) const REIDS_26: &str = "U2 D2 L F2 U' D R2 B U' D' R L F2 R U D' R' L U F' B'";

pub(crate) static CUBE: LazyLock<Cube> = LazyLock::new(|| Cube::new(&PAPER).unwrap());
pub(crate) static BUCKETS: LazyLock<Buckets> =
    LazyLock::new(|| Buckets::new(&CUBE, SIDES_AND_TETRADS, &CUBE.symmetries).unwrap());

pub(crate) fn word(text: &str) -> Word {
    crate::word::parse(text).unwrap()
}

pub(crate) fn position(text: &str) -> Perm {
    CUBE.position(&word(text))
}

pub(crate) fn random_word(rng: &mut fastrand::Rng, length: usize) -> Word {
    Word((0..length).map(|_| rng.u8(..12)).collect())
}

/// W(n), by its definition.
pub(crate) fn all_positions(n: usize) -> HashSet<[u8; 48]> {
    let longer = |shorter: HashSet<[u8; 48]>, _| {
        shorter.into_iter().flat_map(|g| CUBE.moves.iter().map(move |turn| Perm(g).then(turn).0)).collect()
    };
    (0..n).fold(HashSet::from([Perm::identity().0]), longer)
}

pub(crate) fn project_file(name: &str) -> String {
    format!("{}/../{name}", env!("CARGO_MANIFEST_DIR"))
}

fn run(arguments: &[&str]) -> Result<String, Failure> {
    let arguments = Vec::from_iter(arguments.iter().map(OsString::from));
    verify(Task::of(&arguments).ok_or(Failure::Error("usage".into()))?)
}

#[test]
fn a_word_follows_the_flag_or_is_joined_to_it() {
    let statement = "diameter >= 1 in the quarter-turn metric: the word (R') has 1 quarter turn, and no shorter word \
                     makes its position";
    assert_eq!(run(&["--word", "R'"]).unwrap(), statement);
    assert_eq!(run(&["--word=R'"]).unwrap(), statement);
}

#[test]
fn other_arguments_are_refused_with_the_cause() {
    for arguments in [&[][..], &["--help"], &["--word"], &["a", "b"], &["a", "--word", "U"], &["--words"]] {
        assert_eq!(run(arguments), Err(Failure::Error("usage".into())), "{arguments:?}");
    }
    let cause = |arguments: &[&str]| match run(arguments) {
        Err(Failure::Error(cause)) => cause,
        other => panic!("{other:?}"),
    };
    assert!(cause(&["--word", "U", "R"]).contains("double quotes"));
    assert!(cause(&["--word", "M"]).starts_with("cannot read the word: character 1"));
    assert!(cause(&["R U"]).ends_with("for a word, use --word"));
    assert!(!cause(&["no such file"]).contains("--word"));
    assert!(cause(&["--words", &project_file("tests/fixtures/v1-coset.cert")]).ends_with("leave out --words"));
    assert!(cause(&[&format!("--words={}", project_file("LICENSE"))]).contains("line 1: character 1"));
}

#[test]
fn a_file_is_checked_before_any_search() {
    for (name, reason) in [("README.md", "use --words"), ("tests/fixtures/v1-ef.cert", "elements are missing")] {
        let outcome = run(&[&project_file(name)]);
        assert!(matches!(&outcome, Err(Failure::Rejected(found)) if found.contains(reason)), "{outcome:?}");
    }
}

#[test]
fn a_wrong_first_facelet_is_noticed() {
    for (place, wrong) in (0..20).flat_map(|place| (0..48).map(move |wrong| (place, wrong))) {
        let mut facelets = cubies::solved();
        facelets[place] = wrong;
        assert_eq!(cubies::require_first_facelets(&CUBE, &facelets).is_ok(), facelets == cubies::solved());
    }
}

#[test]
fn halves_that_do_not_add_up_are_refused() {
    for split in [(11, 11), (12, 10), (13, 12), (usize::MAX, 25)] {
        assert!(matches!(crate::plan::Halves::of(24, split), Err(Failure::Error(_))), "{split:?}");
    }
}
