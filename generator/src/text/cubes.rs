//! Cubes to solve: scrambles, positions in Reid's notation, or facelets.

use super::bare::BareLines;
use super::content::{Entry, entries, groups, joined};
use super::errors::CubeError;
use super::moves::{self, Allowance};
use super::{decode, layout, reid};
use crate::model::Cube;

/// A line with more letters is a cube by itself.
const LONGEST_ROW: usize = 28;

/// One cube, on any number of lines.
pub(crate) fn parse_one(text: &str, as_facelets: bool) -> Result<Cube, CubeError> {
    let text = decode::unify_line_ends(text.to_string());
    let entries = Vec::from_iter(entries(&text));
    if !as_facelets && reid::lines_of_position(&entries) != Some(entries.len()) {
        moves::refuse_bare_letters(&entries)?;
    }
    read(&entries, as_facelets, &mut Allowance::for_file(&text))
}

/// Each cube of a file, beside its text.
pub(crate) fn parse_list(text: &str, as_facelets: bool) -> Result<Vec<(String, Cube)>, CubeError> {
    let mut allowance = Allowance::for_file(text);
    let mut parse = |entries: &[Entry]| {
        let cube = read(entries, as_facelets, &mut allowance).map_err(|error| error.or_on_line(entries[0].line))?;
        Ok((Vec::from_iter(entries.iter().map(|entry| entry.raw)).join("\n").trim().to_string(), cube))
    };
    if as_facelets {
        return rows_of_each_cube(text).iter().map(|rows| parse(rows)).collect();
    }
    let entries = Vec::from_iter(entries(text));
    let (mut rest, mut bare, mut cubes) = (&entries[..], BareLines::default(), Vec::new());
    while let Some(first) = rest.first() {
        let position = reid::lines_of_position(rest);
        if position.is_some() {
            bare = BareLines::default()
        } else {
            bare.admit(first.line, &first.content)?
        }
        cubes.extend(rest.split_off(..position.unwrap_or(1)));
    }
    cubes.into_iter().map(parse).collect()
}

fn read(entries: &[Entry], as_facelets: bool, allowance: &mut Allowance) -> Result<Cube, CubeError> {
    if reid::lines_of_position(entries) == Some(entries.len()) {
        reid::parse(groups(&joined(entries))).map_err(CubeError::Reid)
    } else if as_facelets {
        layout::parse(entries)
    } else {
        Ok(Cube::from_moves(allowance.read(entries)?.as_held().moves()))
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
