use crate::support::certificate;
use cubecert_check::cube::{Cube, PAPER};
use cubecert_check::format::Certificate;
use cubecert_check::index::Index;
use cubecert_check::perm::{Perm, is_odd};

/// Cubies stay whole, and parities, flips and twists balance.
fn is_a_cube(cube: &Cube, position: &Perm) -> bool {
    let place = |facelet| (cube.cubie_of(position.at(facelet)), cube.orientation_of(position.at(facelet)));
    let is_whole = |cubie: &[u8]| {
        let (first, turn) = place(cubie[0]);
        (0..).zip(cubie).all(|(i, &facelet)| {
            place(facelet).0 == first && usize::from(place(facelet).1) == usize::from(turn + i) % cubie.len()
        })
    };
    let (edges, corners) = (cube.edges.map(|edge| place(edge[0])), cube.corners.map(|corner| place(corner[0])));
    position.then(&position.inverse()) == Perm::identity()
        && cube.edges.iter().all(|edge| is_whole(edge))
        && cube.corners.iter().all(|corner| is_whole(corner))
        && is_odd(&edges.map(|edge| edge.0)) == is_odd(&corners.map(|corner| corner.0))
        && edges.iter().map(|edge| edge.1).sum::<u8>() % 2 == 0
        && corners.iter().map(|corner| corner.1).sum::<u8>() % 3 == 0
}

#[test]
fn each_number_belongs_to_a_cube_of_the_set() {
    let cube = Cube::new(&PAPER).unwrap();
    let sets: [(Option<&[u8]>, usize); 4] =
        [(Some(&[]), 44_089_920), (Some(&[1, 3]), 44_089_920), (Some(&[5, 1, 9]), 44_089_920), (None, 4_478_976)];
    for (base, size) in sets {
        let file = certificate(base, 0, &[[0; 0]; 0]);
        let index = Index::new(&cube, &Certificate::parse(&file).unwrap().set);
        assert_eq!(index.size(), size);
        for number in (0..size).step_by(size / 2000).chain([size - 1]) {
            let member = index.member(number);
            assert!(index.contains(&member) && is_a_cube(&cube, &member), "{base:?}: {member}");
            assert_eq!(index.number(|facelet| member.at(facelet)), number);
            assert!(!index.contains(&member.then(&cube.moves[number % 12])));
        }
    }
}

#[test]
fn every_facelet_of_the_definition_is_looked_at() {
    let cube = Cube::new(&PAPER).unwrap();
    for (base, facelets) in [(Some(&[][..]), 24), (None, 48)] {
        let file = certificate(base, 0, &[[0; 0]; 0]);
        let index = Index::new(&cube, &Certificate::parse(&file).unwrap().set);
        for facelet in 0..48 {
            let mut position = Perm::identity();
            let elsewhere = (0..48).find(|&other| cube.cubie_of(other) != cube.cubie_of(facelet));
            position.0[usize::from(facelet)] = elsewhere.unwrap();
            assert_eq!(index.contains(&position), facelet >= facelets, "facelet {facelet}");
        }
    }
}
