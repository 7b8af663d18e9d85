//! A position in Reid's notation: for each of twenty places, the faces whose colours it shows.
//! Some programs add the six centres.

use crate::model::facelets::{self, FACE_ORDER};
use crate::model::{Cube, Face};

const PLACES: &str = "UF UR UB UL DF DR DB DL FR FL BR BL UFR URB UBL ULF DRF DFL DLB DBR U L F R B D";
pub(crate) const FEWEST_NAMES: usize = 18;

fn faces(name: &str) -> Option<Vec<Face>> {
    name.chars().map(|letter| Face::from_letter(letter.to_ascii_uppercase())).collect()
}

/// Two or three faces that meet.
pub(crate) fn is_cubie_name(name: &str) -> bool {
    let meet = |faces: Vec<Face>| {
        (0..faces.len()).all(|i| !faces[..i].iter().any(|&f| f == faces[i] || f.opposite() == faces[i]))
    };
    (2..=3).contains(&name.len()) && faces(name).is_some_and(meet)
}

/// Each face once.
pub(crate) fn are_centres(names: &[&str]) -> bool {
    names.len() == 6 && Face::ALL.iter().all(|&face| names.iter().any(|name| faces(name) == Some(vec![face])))
}

/// About twelve edges and eight corners. A slip or two must not turn a position into moves.
pub(crate) fn has_the_shape(names: &[&str]) -> bool {
    let count = |size: usize| names.iter().filter(|name| name.len() == size && is_cubie_name(name)).count();
    let centres = names.iter().rev().take_while(|name| name.len() == 1).count();
    (FEWEST_NAMES..=22).contains(&(names.len() - centres)) && count(2) >= 10 && count(3) >= 6
}

/// Are these 48 letters the names of a position, run together?
pub(crate) fn is_spelled_by(letters: &[char]) -> bool {
    let (edges, corners) = letters.split_at(24);
    let names = || edges.chunks(2).chain(corners.chunks(3)).map(String::from_iter);
    if !names().all(|name| is_cubie_name(&name)) {
        return false;
    }
    let names = Vec::from_iter(names());
    parse(&Vec::from_iter(names.iter().map(String::as_str))).is_ok()
}

/// The error says why the names are no position.
pub(crate) fn parse(names: &[&str]) -> Result<Cube, String> {
    if let Some(stray) = names.iter().find(|name| !name.bytes().all(|byte| byte.is_ascii_alphabetic())) {
        return Err(format!("{stray:?} names no cubie; give the position by itself"));
    }
    if ![20, 26].contains(&names.len()) {
        return Err(format!("expected 12 edges and 8 corners, and perhaps 6 centres, found {} names", names.len()));
    }
    let mut colours: [Face; 54] = std::array::from_fn(|i| FACE_ORDER[i / 9]);
    for (place, name) in PLACES.split(' ').zip(names) {
        let sides = faces(place).unwrap_or_default();
        let shown = faces(name).filter(|shown| shown.len() == sides.len());
        let shown = shown.ok_or_else(|| format!("expected {} face letters at {place}, found {name}", sides.len()))?;
        for (&side, colour) in sides.iter().zip(shown) {
            colours[facelets::facelet(side, &sides)] = colour;
        }
    }
    facelets::parse(&colours.map(Face::letter).iter().collect::<String>()).map_err(|error| error.to_string())
}
