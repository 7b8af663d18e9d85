use super::*;

fn cube(text: &str) -> Cube {
    Cube::from_moves(crate::text::moves::parse(text).unwrap().word.moves())
}

#[test]
fn a_start_reaches_what_the_sweep_would() {
    let [start, other] = [(); 2].map({
        let mut draws = Draws::for_bound(35);
        move |()| draws.asymmetric()
    });
    let moves = ["R", "U", "F'", "L", "D'", "B", "R'", "U", "F"];
    let split = |left: usize, all: usize, middle: Cube| {
        cube(&format!("({})", moves[..left].join(" "))) * middle * cube(&format!("({})", moves[left..all].join(" ")))
    };
    // Seven moves with 0 to 7 of them on the left; an image of the inverse; five moves; nine moves.
    let mut targets: Vec<Cube> = (0..=7).map(|left| split(left, 7, start)).collect();
    targets.push(Image::all().nth(17).unwrap().of(&split(2, 7, start.inverse())));
    targets.extend([split(2, 5, start), split(2, 9, start), split(4, 7, other)]);
    for start_moves in [3, 4] {
        let reached = radius::reached(&[start, other], start_moves, &targets, 7 - start_moves);
        assert_eq!(reached, [vec![0, 1, 2, 3, 4, 5, 6, 8, 9], vec![11]]);
    }
}

#[test]
fn the_greedy_step_finds_the_candidates_that_lie_near_the_classes() {
    let mut draws = Draws::for_bound(35);
    let candidates: Vec<Cube> = (0..40).map(|_| draws.twofold()).collect();
    assert!(candidates.iter().all(|candidate| image_count(candidate) == 48 && !candidate.edges.is_odd()));
    let near = |place: usize, left: &str, right: &str| cube(left) * candidates[place] * cube(right);
    let classes = [near(31, "R U", "F D L B"), near(7, "U F L", "D R B"), near(7, "B", "R U F L D")];
    assert_eq!(greedy_batch(&classes, 6, 40 * 4 * 972, &mut Draws::for_bound(35)), [candidates[7], candidates[31]]);
}

#[test]
fn random_cosets_are_as_many_as_the_rate_so_far_asks_for() {
    let images = |bound, so_far, left| {
        random_batch(so_far, left, &mut Draws::for_bound(bound)).iter().map(image_count).collect::<Vec<_>>()
    };
    // 96 images have cut 2^39 positions to 2^32, and three times that would leave 2^11.
    assert_eq!(images(33, 100, 1 << 32), [96; 3]);
    assert_eq!(images(35, 100, 1 << 32), [48; 6]);
    assert_eq!(images(33, 100, 1 << 12), [96]);
}
