//! Cubes to solve: scrambles, positions in Reid's notation, or facelets.

use super::content::{Entry, entries, groups, joined};
use super::shapes::{self, Item, Shape};
use super::{Doubts, decode, layout, moves, reid};
use crate::model::Cube;

pub(crate) use super::errors::CubeError;

/// A line with more letters is a cube by itself.
const LONGEST_ROW: usize = 28;

/// One cube, on any number of lines.
pub(crate) fn parse_one(text: &str, as_facelets: bool, doubts: &mut Doubts) -> Result<Cube, CubeError> {
    let text = decode::unify_line_ends(text.to_string());
    read(&Item::new(entries(&text).collect()), as_facelets, doubts)
}

/// Each cube of a file, beside its text.
pub(crate) fn parse_list(text: &str, as_facelets: bool, doubts: &mut Doubts) -> Result<Vec<(String, Cube)>, CubeError> {
    let parse = |item: Item| {
        let cube = read(&item, as_facelets, doubts).map_err(|error| error.or_on_line(item.line()))?;
        Ok((Vec::from_iter(item.entries.iter().map(|entry| entry.raw)).join("\n").trim().to_string(), cube))
    };
    if as_facelets {
        rows_of_each_cube(text).into_iter().map(Item::new).map(parse).collect()
    } else {
        shapes::items(text).map(parse).collect()
    }
}

fn read(item: &Item, as_facelets: bool, doubts: &mut Doubts) -> Result<Cube, CubeError> {
    if item.shape == Shape::Reid {
        reid::parse(&Vec::from_iter(groups(&joined(&item.entries)))).map_err(CubeError::Reid)
    } else if as_facelets {
        layout::parse(&item.entries)
    } else {
        let scramble = moves::read(item)?;
        doubts.consider_entries(item.line(), &item.entries);
        Ok(Cube::from_moves(scramble.as_held().moves()))
    }
}

/// Short lines are rows of one cube, until it has all its facelets or lacks just one.
fn rows_of_each_cube(text: &str) -> Vec<Vec<Entry<'_>>> {
    let mut cubes: Vec<Vec<Entry>> = Vec::new();
    let mut unfinished = None;
    for entry in entries(text) {
        let count: usize = groups(&layout::in_letters(&entry.unbroken())).map(|group| group.chars().count()).sum();
        let is_row = count <= LONGEST_ROW;
        let so_far = match (unfinished, cubes.last_mut()) {
            _ if count == 0 => continue,
            (Some(so_far), Some(rows)) if is_row && (so_far < 53 || count == 1) => {
                rows.push(entry);
                so_far + count
            }
            _ => {
                cubes.push(vec![entry]);
                count
            }
        };
        unfinished = (is_row && so_far < 54).then_some(so_far);
    }
    cubes
}
