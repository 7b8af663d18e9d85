//! Each premise can fail: a mistake in the typed cube is refused.

use cubecert_check::cube::{Cube, Definition, PAPER};
use cubecert_check::perm::{Perm, is_odd};

#[track_caller]
fn assert_refused(mistake: impl Fn(&mut Definition), reason: &str) {
    let mut definition = PAPER;
    mistake(&mut definition);
    assert_eq!(Cube::new(&definition).err().map(|rejection| rejection.0), Some(format!("premise: {reason}")));
}

#[test]
fn the_papers_cube_meets_every_premise() {
    let cube = Cube::new(&PAPER).unwrap();
    assert_eq!((cube.moves.len(), cube.symmetries.len()), (12, 48));
    assert_eq!(cube.moves[0].to_string(), "(1,2,4,8)(6,11,17,22)(25,26,29,36)(27,31,38,45)(33,40,46,44)");
    assert_eq!(cube.moves[0].then(&cube.moves[6]).to_string(), "()");
    assert_eq!([16, 43].map(|facelet| (cube.cubie_of(facelet), cube.orientation_of(facelet))), [(1, 1), (1, 2)]);
}

#[test]
fn products_read_left_to_right() {
    let (a, b) = (Perm::from_cycles(&[[1, 2, 3, 4]]), Perm::from_cycles(&[[4, 5, 6, 48]]));
    assert_eq!(a.then(&b).to_string(), "(1,2,3,5,6,48,4)");
    assert_eq!(a.conjugate(&b).to_string(), "(1,2,3,5)");
    assert_eq!(
        [&[0, 1, 2], &[1, 0, 2], &[1, 2, 0], &[2, 1, 0]].map(|images| is_odd(images)),
        [false, true, false, true]
    );
}

#[test]
fn cubies_must_partition_the_facelets() {
    assert_refused(|cube| cube.edges[0][0] = 2, "the cubies do not partition the facelets");
    assert_refused(|cube| cube.corners[7][2] = 25, "the cubies do not partition the facelets");
}

#[test]
fn moves_must_keep_the_laws_of_the_cubies() {
    let reason = "a move breaks a law of the cubies";
    // Edges torn apart; a corner's facelets listed anticlockwise; corners torn apart.
    assert_refused(|cube| cube.turns[0][1] = [6, 17, 11, 22], reason);
    assert_refused(|cube| cube.corners[0].swap(1, 2), reason);
    assert_refused(|cube| cube.turns[0][4] = [33, 46, 40, 44], reason);
    // The edges stay where they are, which is an even permutation.
    assert_refused(|cube| cube.turns[0][..2].copy_from_slice(&[[1, 2, 4, 8], [8, 4, 2, 1]]), reason);
    // Two edges change places and one of them flips; the corners turn as they should.
    assert_refused(|cube| cube.turns[0][..2].copy_from_slice(&[[1, 2, 11, 17], [1; 4]]), reason);
}

#[test]
fn symmetries_must_permute_the_moves() {
    assert_refused(|cube| cube.symmetries[1][0].swap(0, 1), "M does not permute the twelve moves");
}

#[test]
fn symmetries_must_keep_cubies_whole() {
    // Every turn is U, and the generators move only facelets that U leaves alone.
    for cycle in [[3, 5, 7, 9], [28, 30, 32, 34]] {
        let mistake = |cube: &mut Definition| {
            cube.turns = [cube.turns[0]; 6];
            cube.symmetries = [[[1; 4]; 12]; 2];
            cube.symmetries[1][0] = cycle;
        };
        assert_refused(mistake, "M breaks up a cubie");
    }
}

#[test]
fn the_symmetries_must_number_48() {
    assert_refused(|cube| cube.symmetries[0] = cube.symmetries[1], "M does not have 48 elements");
    // Every turn is U, and the generators are D and a shuffle of the other edges: a far larger group.
    let too_many = |cube: &mut Definition| {
        cube.symmetries = [[[1; 4]; 12]; 2];
        cube.symmetries[0][..5].copy_from_slice(&cube.turns[5]);
        cube.symmetries[1][..2].copy_from_slice(&[[3, 5, 7, 9], [19, 13, 24, 18]]);
        cube.turns = [cube.turns[0]; 6];
    };
    assert_refused(too_many, "M does not have 48 elements");
}
