//! A position as 54 facelets in Kociemba's order: the faces U R F D L B, each row by row.

use super::{CORNERS, Cube, Cubies, EDGES, Face};
use std::array;

/// The order of the faces in a text.
pub(crate) const FACE_ORDER: [Face; 6] = [Face::U, Face::R, Face::F, Face::D, Face::L, Face::B];

/// Why 54 letters are not a position of the cube.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum FaceletError {
    /// This character, at this column, is no letter.
    #[error("{0:?} at column {1} is not a face or colour letter")]
    Letter(char, usize),
    /// There are this many letters.
    #[error("expected 54 facelets, found {0}")]
    Count(usize),
    /// Two centres have this colour.
    #[error("impossible cube: two centres have the colour {0}")]
    Centres(char),
    /// These colours do not appear nine times.
    #[error("impossible cube: wrong colour counts ({0}); each of six colours must appear 9 times")]
    ColourCounts(String),
    /// A place shows colours that no piece has.
    #[error("impossible cube: no piece has the colours {colours} in that order, found at {place}")]
    NoSuchPiece {
        /// The letters seen.
        colours: String,
        /// The faces of the place.
        place: String,
    },
    /// Two places show this piece.
    #[error("impossible cube: the piece {0} appears twice")]
    PieceTwice(String),
    /// The twists do not sum to zero.
    #[error("impossible cube: a twisted corner (the twists do not sum to a whole turn)")]
    TwistedCorner,
    /// The flips do not sum to zero.
    #[error("impossible cube: a flipped edge (an odd number of edges is flipped)")]
    FlippedEdge,
    /// The edges and the corners differ in parity.
    #[error("impossible cube: wrong parity (two pieces are swapped)")]
    Parity,
}

/// The index of the facelet on `face` of the cubie that touches the faces in `cubie`.
pub(crate) fn facelet(face: Face, cubie: &[Face]) -> usize {
    use Face::*;
    let (above, left) = match face {
        U => (B, L),
        R => (U, F),
        F => (U, L),
        D => (F, L),
        L => (U, B),
        B => (U, R),
    };
    let offset = |side: Face| 1 + usize::from(cubie.contains(&side.opposite())) - usize::from(cubie.contains(&side));
    9 * FACE_ORDER.iter().take_while(|&&other| other != face).count() + 3 * offset(above) + offset(left)
}

/// For each facelet, the face whose colour it shows.
pub(crate) fn colours(cube: &Cube) -> [Face; 54] {
    fn paint<const N: usize>(row: Cubies, places: &[[Face; N]], colours: &mut [Face; 54]) {
        for (place, faces) in places.iter().enumerate() {
            let (cubie, orientation) = row.at(place);
            for (i, &colour) in places[cubie].iter().enumerate() {
                colours[facelet(faces[(i + orientation) % N], faces)] = colour;
            }
        }
    }
    let mut colours = array::from_fn(|i| FACE_ORDER[i / 9]);
    paint(cube.edges, &EDGES, &mut colours);
    paint(cube.corners, &CORNERS, &mut colours);
    colours
}

/// The 54 letters of the faces.
pub fn format(cube: &Cube) -> String {
    colours(cube).iter().map(|face| face.letter()).collect()
}

/// Reads any six letters, in either case; the centres say which face each stands for.
/// White space is free.
pub fn parse(text: &str) -> Result<Cube, FaceletError> {
    let mut letters = Vec::new();
    for (column, letter) in (1..).zip(text.chars()).filter(|(_, letter)| !letter.is_whitespace()) {
        if !letter.is_ascii_alphabetic() {
            return Err(FaceletError::Letter(letter, column));
        }
        letters.push(letter.to_ascii_uppercase());
    }
    if letters.len() != 54 {
        return Err(FaceletError::Count(letters.len()));
    }
    let counts = ('A'..='Z').map(|colour| (colour, letters.iter().filter(|&&letter| letter == colour).count()));
    let wrong: Vec<String> = counts
        .filter(|&(_, count)| count != 0 && count != 9)
        .map(|(colour, count)| format!("{count} {colour}"))
        .collect();
    if !wrong.is_empty() {
        return Err(FaceletError::ColourCounts(wrong.join(", ")));
    }
    let centres = Face::ALL.map(|face| letters[facelet(face, &[])]);
    if let Some(i) = (0..6).find(|&i| centres[..i].contains(&centres[i])) {
        return Err(FaceletError::Centres(centres[i]));
    }
    let cube = Cube { edges: read_row(&letters, centres, &EDGES)?, corners: read_row(&letters, centres, &CORNERS)? };
    if !cube.corners.orientation_sum().is_multiple_of(3) {
        Err(FaceletError::TwistedCorner)
    } else if !cube.edges.orientation_sum().is_multiple_of(2) {
        Err(FaceletError::FlippedEdge)
    } else if cube.edges.is_odd() != cube.corners.is_odd() {
        Err(FaceletError::Parity)
    } else {
        Ok(cube)
    }
}

fn read_row<const N: usize>(
    letters: &[char],
    centres: [char; 6],
    places: &[[Face; N]],
) -> Result<Cubies, FaceletError> {
    let mut row = Cubies::SOLVED;
    let piece = |cubie: usize| places[cubie].map(|face| centres[face as usize]);
    for (place, faces) in places.iter().enumerate() {
        let seen = faces.map(|face| letters[facelet(face, faces)]);
        let mut choices = (0..places.len()).flat_map(|cubie| (0..N).map(move |orientation| (cubie, orientation)));
        let (cubie, orientation) = choices
            .find(|&(cubie, orientation)| (0..N).all(|i| piece(cubie)[i] == seen[(i + orientation) % N]))
            .ok_or_else(|| FaceletError::NoSuchPiece {
                colours: seen.iter().collect(),
                place: faces.iter().map(|face| face.letter()).collect(),
            })?;
        if (0..place).any(|earlier| row.at(earlier).0 == cubie) {
            return Err(FaceletError::PieceTwice(piece(cubie).iter().collect()));
        }
        row.set(place, cubie, orientation);
    }
    Ok(row)
}
