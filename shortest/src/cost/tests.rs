use super::*;
use crate::tests::{BUCKETS, CUBE, REIDS_26, position};

#[test]
fn halves_are_equal_only_for_a_position_with_few_images() {
    let split = |moves, length| Split::of(length, cheapest_split(&CUBE, &BUCKETS, &position(moves), length)).unwrap();
    assert_eq!(split(REIDS_26, 24), Split::Equal(12));
    assert_eq!(split("R U F' L2 D B U", 20), Split::Any { left: 11, right: 9 });
    assert_eq!(split("R U F' L2 D B", 19), Split::Any { left: 10, right: 9 });
    assert_eq!(split("U", 1), Split::Any { left: 1, right: 0 });
}
