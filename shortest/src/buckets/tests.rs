use super::*;
use crate::tests::{BUCKETS, CUBE, random_word};

#[test]
fn the_orbits_partition_the_buckets() {
    let slices = Buckets::new(&CUBE, SLICES, &CUBE.symmetries).unwrap();
    for (buckets, count) in [(&*BUCKETS, 2048 * 70), (&slices, 495 * 70)] {
        assert_eq!(buckets.count(), count);
        assert_eq!(buckets.orbits.iter().map(|orbit| orbit.size).sum::<u64>(), count as u64);
        assert!(buckets.orbits.iter().enumerate().all(|(n, orbit)| buckets.orbit_number(orbit.bucket) == n));
        assert_eq!(buckets.orbits[0].bucket, 0);
    }
}

#[test]
fn moves_and_symmetries_act_on_buckets() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let [g, h] = [25, 26].map(|length| CUBE.position(&random_word(&mut rng, length)));
        let (turn, k) = (rng.u8(..12), &CUBE.symmetries[rng.usize(..48)]);
        let moved = BUCKETS.of(&g.then(&CUBE.moves[usize::from(turn)]));
        assert_eq!(BUCKETS.after_move(BUCKETS.of(&g), turn), moved);
        assert_eq!(BUCKETS.before_move(moved, turn), BUCKETS.of(&g));
        assert_eq!(BUCKETS.before(BUCKETS.of(&g.then(&h)), &h), BUCKETS.of(&g));
        let member = BUCKETS.members[BUCKETS.of(&g) as usize];
        assert_eq!(BUCKETS.of(&member.conjugate(k)), BUCKETS.of(&g.conjugate(k)));
        assert_eq!(BUCKETS.orbit_number(BUCKETS.of(&g)), BUCKETS.orbit_number(BUCKETS.of(&g.conjugate(k))));
    }
}

#[test]
fn a_painting_that_a_symmetry_breaks_is_refused() {
    let outcome = Buckets::new(&CUBE, &[&[1, 2, 4, 8]], &CUBE.symmetries).err();
    assert_eq!(outcome, Some(Rejection("premise: a symmetry does not permute the colours".to_string())));
}

#[test]
fn an_element_of_either_subgroup_keeps_the_slices() {
    for edge in CUBE.edges {
        assert!(SLICES.iter().any(|slice| edge.iter().all(|facelet| slice.contains(&(facelet + 1)))));
    }
    assert!(SLICES.concat().iter().all(|&facelet| facelet <= 24));
}
