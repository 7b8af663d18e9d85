//! A position in Reid's notation: for each of twenty places, the faces whose colours it shows.
//! Some programs add the six centres.

use super::content::{Entry, groups};
use crate::model::facelets::{self, FACE_ORDER, FaceletError};
use crate::model::{Cube, Face};

const PLACES: &str = "UF UR UB UL DF DR DB DL FR FL BR BL UFR URB UBL ULF DRF DFL DLB DBR U L F R B D";

fn faces(name: &str) -> impl Iterator<Item = Face> + Clone {
    name.chars().map_while(|letter| Face::from_letter(letter.to_ascii_uppercase()))
}

/// Two or three faces that meet.
pub(crate) fn is_cubie_name(name: &str) -> bool {
    let axes = || faces(name).fold(0u8, |axes, face| axes | 1 << face.min(face.opposite()) as usize);
    (2..=3).contains(&name.len()) && axes().count_ones() as usize == name.len()
}

/// If these lines begin with just a name of the right size for each place: how many lines that takes.
pub(crate) fn lines_of_position(entries: &[Entry]) -> Option<usize> {
    let (mut places, mut named, mut without_centres) = (PLACES.split(' '), 0, None);
    for (lines, entry) in (1..).zip(entries).take(26) {
        let mut fits =
            |name: &str| places.next().is_some_and(|place| [name.len(), faces(name).count()] == [place.len(); 2]);
        let Some(count) = groups(&entry.unbroken()).try_fold(0, |count, name| fits(name).then_some(count + 1)) else {
            break;
        };
        named += count;
        match named {
            20 if count > 0 => without_centres = Some(lines),
            26 if without_centres.is_none() || are_centres(entry) => return Some(lines),
            _ if count == 0 || named > 20 => break,
            _ => {}
        }
    }
    without_centres
}

/// Each face once. Six other letters on the next line are a scramble.
fn are_centres(entry: &Entry) -> bool {
    Face::ALL.iter().all(|face| entry.content.to_ascii_uppercase().contains(face.letter()))
}

/// The names must be those that `lines_of_position` found.
pub(crate) fn parse<'a>(names: impl Iterator<Item = &'a str>) -> Result<Cube, FaceletError> {
    let mut colours: [Face; 54] = std::array::from_fn(|i| FACE_ORDER[i / 9]);
    for (place, name) in PLACES.split(' ').zip(names) {
        let sides = Vec::from_iter(faces(place));
        for (&side, colour) in sides.iter().zip(faces(name)) {
            colours[facelets::facelet(side, &sides)] = colour;
        }
    }
    facelets::parse(&String::from_iter(colours.map(Face::letter)))
}
