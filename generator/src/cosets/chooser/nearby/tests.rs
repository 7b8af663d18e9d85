use super::*;
use crate::model::Image;
use crate::model::kernel::Portable;

fn cube(moves: &[&str]) -> Cube {
    Cube::from_moves(crate::text::moves::parse(&format!("({})", moves.join(" "))).unwrap().word.moves())
}

fn target(cube: Cube) -> Target {
    let (symmetry, edges) = Images::new().class::<Portable>(&Pair::of(cube.edges));
    assert_eq!(symmetry, Image::all().filter(|image| image.of(&cube).edges == cube.edges).count());
    Target { symmetry, edges }
}

/// The targets that a scan gives to each coset with the arrangement of `centre`, where there are any.
fn reached(centre: Cube, targets: &[Target], radius: usize) -> Vec<(Cubies, Vec<u32>)> {
    let (nearby, mut scan) = (Nearby::<Portable>::new(targets, radius), Scan::default());
    nearby.scan(centre.edges, &mut scan);
    let distinct = |(flips, mut reached): (usize, Vec<u32>)| {
        reached.sort_unstable();
        reached.dedup();
        (nearby.coset(centre.edges, flips).edges, reached)
    };
    scan.reached.into_iter().enumerate().map(distinct).filter(|(_, reached)| !reached.is_empty()).collect()
}

const MOVES: [&str; 10] = ["R", "U", "F'", "L", "D'", "B", "R'", "U", "F", "L"];

#[test]
fn every_split_of_the_radius_is_found_under_every_map_and_no_longer_word() {
    let centre = cube(&["F B' L' D' R D' L' D' U F' D' R D' U"]);
    let coset = Cube { edges: Portable::edges(centre.edges, flipped(1234)), ..centre };
    let split = |left: usize, all: usize| cube(&MOVES[..left]) * coset * cube(&MOVES[left..all]);
    for radius in [7, 8] {
        let mut targets: Vec<Target> = (0..=radius).map(|left| target(split(left, radius))).collect();
        targets.extend([target(split(2, radius - 2)), target(split(4, radius + 2))]);
        for map in Image::all().step_by(13) {
            let found = reached(map.of(&centre), &targets, radius);
            let own = found.iter().find(|(edges, _)| *edges == map.of(&coset).edges).unwrap();
            // A sixth of all classes lie within eight, and the last target is one of those.
            assert_eq!(own.1, (0..if radius == 7 { 9 } else { 11 }).collect::<Vec<_>>());
        }
    }
}

#[test]
fn a_symmetric_target_is_reached_by_just_the_cosets_that_a_plain_search_finds() {
    for symmetric in ["R F B R' D B' U F' L F D' F' U' R'", "U D", "U R R U'", "R U R' U'"] {
        let centre = cube(&[symmetric]);
        let mut ball: HashSet<Cubies> = Image::all().map(|image| image.of(&centre).edges).collect();
        for _ in 0..4 {
            let moved = |&g: &Cubies| {
                Cube::turns()[1..=12]
                    .iter()
                    .flat_map(move |m| [Portable::edges(g, m.edges), Portable::edges(m.edges, g)])
            };
            ball = ball.iter().flat_map(moved).collect();
        }
        for left in 0..=4 {
            let coset = cube(&MOVES[..left]) * centre * cube(&MOVES[left..4]);
            let found: HashSet<Cubies> =
                reached(coset, &[target(centre)], 4).into_iter().map(|found| found.0).collect();
            let expected = ball.iter().copied().filter(|&g| arrangement(g) == arrangement(coset.edges)).collect();
            assert!(found == expected && found.contains(&coset.edges), "{symmetric}");
        }
    }
}
