//! What the tests share.

use crate::buckets::{Buckets, SIDES_AND_TETRADS};
use crate::cubies;
use cubecert_check::cube::{Cube, PAPER};
use cubecert_check::format::Word;
use cubecert_check::perm::Perm;
use cubecert_verdict::{Failure, Print};
use std::collections::HashSet;
use std::sync::LazyLock;

pub(crate) const FOUR_SPOT: &str = "F2 B2 U D' R2 L2 U D'";
pub(crate) const REIDS_26: &str = "U2 D2 L F2 U' D R2 B U' D' R L F2 R U D' R' L U F' B'";

pub(crate) const QUIET: Print = &|_| Ok(());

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
        assert!(matches!(crate::plan::Split::of(24, split), Err(Failure::Error(_))), "{split:?}");
    }
}
