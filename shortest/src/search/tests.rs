use super::*;
use crate::buckets::SIDES_AND_TETRADS;
use crate::plan::Split;
use crate::tests::{BUCKETS, CUBE, FOUR_SPOT, all_positions, position};
use std::sync::Mutex;

/// How many x of W(a) meet W(b)·T, over all the buckets, as it follows from the visits and their weights.
fn meetings(buckets: &Buckets, symmetries: &[Perm], target: &Perm, split: Split) -> u64 {
    let plan = Plan::for_position(buckets, symmetries, target, split);
    let weights = Mutex::new(HashMap::new());
    let note = |trial: &Trial, Meeting { x, y }: Meeting| {
        assert_eq!((x.0.len(), y.0.len()), split.lengths());
        assert_eq!(CUBE.position(x), CUBE.position(y).then(&trial.target));
        weights.lock().unwrap().insert((CUBE.position(x).0, trial.target.0), trial.weight);
        Ok(())
    };
    Search::new(&CUBE, buckets, &mut Held::default(), &plan).unwrap().run(note).unwrap();
    let total: u64 = weights.into_inner().unwrap().values().sum();
    assert_eq!(total % plan.targets, 0);
    total / plan.targets
}

#[test]
fn the_meetings_are_those_of_the_definition() {
    let cases = [
        ("U R F' D L B'", Split::Equal(3)),
        ("U D' R2 L2", Split::Equal(4)),
        ("U D R L' F", Split::Any { left: 3, right: 2 }),
        ("U2 D2 R L", Split::Any { left: 4, right: 2 }),
    ];
    for (moves, split) in cases {
        let (target, (a, b)) = (position(moves), split.lengths());
        let left = all_positions(a);
        let expected = all_positions(b).into_iter().filter(|&y| left.contains(&Perm(y).then(&target).0)).count();
        assert!(expected > 0);
        assert_eq!(meetings(&BUCKETS, &CUBE.symmetries, &target, split), expected as u64, "{moves}");
    }
}

#[test]
fn larger_four_spot_has_376_meetings_with_and_without_each_kind_of_symmetry() {
    let four_spot = position(FOUR_SPOT);
    let subgroup = |keeps: &dyn Fn(&Perm) -> bool| Vec::from_iter(CUBE.symmetries.iter().copied().filter(keeps));
    let groups = [
        vec![Perm::identity()],
        subgroup(&|k| CUBE.moves[..6].contains(&CUBE.moves[0].conjugate(k))),
        subgroup(&|k| four_spot.conjugate(k) == four_spot),
        CUBE.symmetries.clone(),
    ];
    // None, the rotations, those of the position, and all.
    assert_eq!(groups.each_ref().map(Vec::len), [1, 24, 16, 48]);
    for group in groups {
        let buckets = Buckets::new(&CUBE, SIDES_AND_TETRADS, &group).unwrap();
        for split in [Split::Any { left: 6, right: 6 }, Split::Equal(6)] {
            assert_eq!(meetings(&buckets, &group, &four_spot, split), 376, "{} {split:?}", group.len());
        }
    }
}

#[test]
fn a_plan_that_leaves_out_a_bucket_or_a_target_is_noticed() {
    let spoilers: [fn(&mut Plan); 3] = [
        |plan| drop(plan.visits.remove(0)),
        |plan| plan.visits[0].trials.truncate(1),
        |plan| plan.visits[0].trials[0].weight += 1,
    ];
    for spoil in spoilers {
        let mut plan = Plan::for_position(&BUCKETS, &CUBE.symmetries, &position(FOUR_SPOT), Split::Equal(2));
        spoil(&mut plan);
        let outcome = Search::new(&CUBE, &BUCKETS, &mut Held::default(), &plan).unwrap().run(|_, _| Ok(()));
        assert!(matches!(outcome, Err(Stop::Failed(Failure::Error(cause))) if cause.contains("accounts for")));
    }
}
