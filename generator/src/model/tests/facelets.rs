use crate::model::facelets::{FaceletError, format, parse};
use crate::tests::cube;

const SOLVED: &str = "UUUUUUUUURRRRRRRRRFFFFFFFFFDDDDDDDDDLLLLLLLLLBBBBBBBBB";

#[test]
fn facelets_are_in_kociembas_order() {
    assert_eq!(format(&cube("R")), "UUFUUFUUFRRRRRRRRRFFDFFDFFDDDBDDBDDBLLLLLLLLLUBBUBBUBB");
    assert_eq!(format(&cube("F")), "UUUUUULLLURRURRURRFFFFFFFFFRRRDDDDDDLLDLLDLLDBBBBBBBBB");
    assert_eq!(format(&cube("U")), "UUUUUUUUUBBBRRRRRRRRRFFFFFFDDDDDDDDDFFFLLLLLLLLLBBBBBB");
}

#[test]
fn colour_letters_are_named_by_the_centres() {
    let scrambled = cube("R U F' D2 L B' U R2");
    let colour = |face| ["w", "r ", "g", "Y", "o", "b"]["URFDLB".find(face).unwrap()];
    assert_eq!(parse(&format(&scrambled).chars().map(colour).collect::<String>()), Ok(scrambled));
}

#[test]
fn an_impossible_cube_is_refused_with_the_cause() {
    let with = |changes: &[(usize, u8)]| {
        let mut letters = SOLVED.as_bytes().to_vec();
        changes.iter().for_each(|&(place, letter)| letters[place] = letter);
        parse(std::str::from_utf8(&letters).unwrap()).unwrap_err()
    };
    assert_eq!(with(&[(8, b'F'), (9, b'U'), (20, b'R')]), FaceletError::TwistedCorner);
    assert_eq!(with(&[(5, b'R'), (10, b'U')]), FaceletError::FlippedEdge);
    assert_eq!(with(&[(10, b'F'), (19, b'R')]), FaceletError::Parity);
    assert_eq!(with(&[(19, b'R'), (16, b'F')]), FaceletError::PieceTwice("UR".into()));
    assert_eq!(
        with(&[(9, b'F'), (20, b'R')]),
        FaceletError::NoSuchPiece { colours: "UFR".into(), place: "URF".into() }
    );
    assert_eq!(with(&[(0, b'R')]), FaceletError::ColourCounts("10 R, 8 U".into()));
    assert_eq!(with(&[(4, b'R'), (9, b'U')]), FaceletError::Centres('R'));
    assert_eq!(with(&[(2, b'7')]), FaceletError::Letter('7', 3));
    assert_eq!(parse(&SOLVED[1..]), Err(FaceletError::Count(53)));
}
