use super::*;
use cubecert_check::cube::PAPER;

#[test]
fn edge_arithmetic_follows_the_checkers() {
    let (cube, mut rng) = (Cube::new(&PAPER).unwrap(), fastrand::Rng::with_seed(1));
    let edges = |position: &Perm| Edges::of(&cube, position);
    let (mut a, mut b) = (Perm::identity(), Perm::identity());
    for length in 1..2000 {
        [a, b] = [a, b].map(|position| position.then(&cube.moves[rng.usize(..12)]));
        let k = &cube.symmetries[rng.usize(..48)];
        let symmetry = Symmetry::new(edges(k));
        assert_eq!(edges(&a).then(&edges(&b)), edges(&a.then(&b)));
        assert_eq!(edges(&a).inverse(), edges(&a.inverse()));
        assert_eq!(symmetry.conjugate(&edges(&a)), edges(&a.conjugate(k)));
        assert_eq!(symmetry.conjugate_first(&edges(&a)), edges(&a.conjugate(k)).0[0]);
        assert_eq!(symmetry.inverse().conjugate(&edges(&a.conjugate(k))), edges(&a));
        assert_eq!(edges(&a).arrangement().with_flips(edges(&a).flips()), edges(&a));
        assert_eq!(edges(&a).parity(), length % 2);
    }
    assert!((0..2048).all(|flips| Edges::SOLVED.with_flips(flips).flips() == flips));
}
