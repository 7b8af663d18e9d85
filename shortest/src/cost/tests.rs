use super::*;
use crate::tests::{BUCKETS, CUBE, REIDS_26, position};

#[test]
fn halves_are_equal_only_for_a_position_with_few_images() {
    let halves = |moves, length| Halves::of(length, cheapest_split(&CUBE, &BUCKETS, &position(moves), length)).unwrap();
    assert_eq!(halves(REIDS_26, 24), Halves::Equal(12));
    assert_eq!(halves("R U F' L2 D B U", 20), Halves::Any { left: 11, right: 9 });
    assert_eq!(halves("R U F' L2 D B", 19), Halves::Any { left: 10, right: 9 });
    assert_eq!(halves("U", 1), Halves::Any { left: 1, right: 0 });
}
