use super::*;
use std::collections::HashSet;

#[test]
fn a_side_gives_back_all_that_it_took_by_part() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut side = Partitioned::default();
    side.push(1, Item::default());
    side.clear();
    let mut expected = [const { Vec::new() }; PARTS];
    for row in 0..50_000 {
        let key = rng.u64(..);
        side.push(split(key).0, Item { bits: split(key).1, row });
        expected[split(key).0].push(Item { bits: split(key).1, row });
    }
    assert_eq!(side.count(), 50_000);
    assert!(*side.parts() == expected);
    assert_eq!(side.count(), 50_000);
}

#[test]
fn sifting_keeps_every_common_key_and_little_else() {
    let mut rng = fastrand::Rng::with_seed(4);
    for (left_count, right_count, common_count) in [(0, 0, 0), (0, 9, 0), (0, 0, 1), (3, 1, 2), (20_000, 60_000, 30)] {
        let mut items = |count: u32| Vec::from_iter((0..count).map(|row| Item { bits: rng.u32(..), row }));
        let common = items(common_count);
        let left = [items(left_count), common.clone()].concat();
        let right = [common.clone(), items(right_count)].concat();
        let (left, right) = drop_unmatched(&left, &right);
        for side in [left, right] {
            assert!(common.iter().all(|item| side.contains(item)));
            assert!(side.len() <= common.len() + 3, "{}", side.len());
        }
    }
}

#[test]
fn keys_tell_lists_apart_and_fill_all_the_parts() {
    let keys = (0..24)
        .flat_map(|a| (0..24).map(move |b| [a, 7, b]))
        .flat_map(|[a, c, b]| (0..8).map(move |first| split(key([first, a, c, b].into_iter()))));
    let keys: HashSet<(usize, u32)> = keys.collect();
    assert_eq!(keys.len(), 24 * 24 * 8);
    assert_eq!(HashSet::<usize>::from_iter(keys.iter().map(|key| key.0)).len(), PARTS);
}
