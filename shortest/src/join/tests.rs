use super::*;
use crate::classes::Classes;
use crate::tests::{CUBE, all_positions, word};
use std::collections::HashMap;

/// The members of a coset in W(a + b), from the definition of a meeting, with no bucket and no symmetry.
fn members(base: &Perm, a: usize, b: usize) -> Vec<Perm> {
    let mut xs: HashMap<Vec<u8>, Vec<Perm>> = HashMap::new();
    all_positions(a).into_iter().for_each(|x| xs.entry(x[..24].to_vec()).or_default().push(Perm(x)));
    let with = |y: Perm| xs.get(&y.then(base).0[..24]).into_iter().flatten().map(move |x| y.inverse().then(x));
    all_positions(b).into_iter().map(Perm).flat_map(with).collect()
}

#[test]
fn larger_the_classes_found_are_those_of_a_naive_search() {
    let mut symmetries = Vec::new();
    for moves in ["()", "U2 D2", "U D'", "U2", "U R", "R U' F L2 D", "U", "U D R", "U R F2 L'"] {
        let (set, base) = (Set::Coset(word(moves)), CUBE.position(&word(moves)));
        let (index, length) = (Index::new(&CUBE, &set), 12 - word(moves).0.len() % 2);
        let join = Join::new(&CUBE, &set, &index, &base).unwrap();
        join.find_within(length, &mut Held::default()).unwrap();

        let mut classes = Classes::new(&CUBE, &index, &base);
        let members = members(&base, 6, length - 6);
        members.iter().for_each(|g| classes.add(g));
        assert!(classes.counts.elements > 20, "{moves}");
        symmetries.push(classes.maps());
        assert!(members.iter().all(|g| classes.has_number(g, |number| join.has_found(number))), "{moves}");
        assert!((0..index.size()).all(|number| !join.has_found(number) || classes.holds_number(number)), "{moves}");
    }
    assert_eq!(symmetries, [96, 32, 16, 16, 2, 1, 8, 2, 1]);
}

#[test]
fn a_plan_that_leaves_out_a_bucket_or_a_conjugate_is_noticed() {
    let (set, base) = (Set::Coset(word("U R")), CUBE.position(&word("U R")));
    let index = Index::new(&CUBE, &set);
    let join = Join::new(&CUBE, &set, &index, &base).unwrap();
    let spoilers: [fn(&mut Plan); 2] =
        [|plan| plan.visits.truncate(9), |plan| plan.visits.iter_mut().for_each(|visit| visit.trials.truncate(1))];
    for spoil in spoilers {
        let mut plan = join.plan(4).unwrap();
        assert_eq!(join.run(&plan, &mut Held::default()), Ok(()));
        spoil(&mut plan);
        assert!(
            matches!(join.run(&plan, &mut Held::default()), Err(Failure::Error(cause)) if cause.contains("accounts for"))
        );
    }
}
