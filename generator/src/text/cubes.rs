//! Cubes to solve: scrambles, positions in Reid's notation, or facelets.

use super::shapes::{self, Shape};
use super::{Doubts, SyntaxError, content_lines, entries, layout, moves, reid};
use crate::model::Cube;
use crate::model::facelets::FaceletError;

/// A line with more letters is a cube by itself.
const LONGEST_ROW: usize = 28;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum CubeError {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    Facelets(#[from] FaceletError),
    #[error("in Reid's notation: {0}")]
    Reid(String),
    #[error("line {0}: {1}")]
    OnLine(usize, Box<CubeError>),
    #[error("{0}; {1}")]
    Misfit(FaceletError, &'static str),
    #[error("unclear layout: {0}; draw the sides L F R B with U above F and D below it, or give U R F D L B in turn")]
    Layout(&'static str),
}

impl CubeError {
    pub(super) fn on_line(self, line: usize) -> CubeError {
        match self {
            CubeError::Syntax(error) => error.on_line(line).into(),
            CubeError::OnLine(within, error) => CubeError::OnLine(line + within - 1, error),
            error => CubeError::OnLine(line, Box::new(error)),
        }
    }
}

/// One cube, on any number of lines.
pub fn parse_one(text: &str, as_facelets: bool, doubts: &mut Doubts) -> Result<Cube, CubeError> {
    parse_from(1, text, as_facelets, doubts)
}

fn parse_from(line: usize, text: &str, as_facelets: bool, doubts: &mut Doubts) -> Result<Cube, CubeError> {
    let lines: Vec<&str> = text.lines().collect();
    let groups = || lines.iter().flat_map(|line| shapes::groups(line));
    if shapes::of(&lines) == Some(Shape::Reid) {
        reid::parse(&groups().collect::<Vec<_>>()).map_err(CubeError::Reid)
    } else if as_facelets {
        layout::parse(&lines)
    } else {
        let scramble = moves::parse(text)?;
        doubts.consider(line, text);
        Ok(Cube::from_moves(scramble.as_held().moves()))
    }
}

/// Each cube of a file, beside its text.
pub fn parse_list(text: &str, as_facelets: bool, doubts: &mut Doubts) -> Result<Vec<(String, Cube)>, CubeError> {
    let texts = if as_facelets { facelet_entries(text) } else { move_entries(text)? };
    let parse = |(line, entry): (usize, String)| {
        let cube = parse_from(line, &entry, as_facelets, doubts).map_err(|error| error.on_line(line))?;
        Ok((entry.trim().to_string(), cube))
    };
    texts.into_iter().map(parse).collect()
}

fn move_entries(text: &str) -> Result<Vec<(usize, String)>, SyntaxError> {
    let mut cubes = Vec::new();
    let mut positions = shapes::wrapped_positions(text).peekable();
    let mut entries = entries(text).peekable();
    while let Some((line, entry)) = entries.next() {
        let mut entry = entry.to_string();
        if let Some((first, last, shape)) = positions.next_if(|&(first, ..)| first <= line) {
            if shape == Shape::Facelets {
                return Err(shapes::refusal(Shape::Facelets, first));
            }
            while let Some((_, more)) = entries.next_if(|&(line, _)| line <= last) {
                entry = entry + "\n" + more;
            }
        }
        let is_reid = |entry: &str| shapes::of(&entry.lines().collect::<Vec<_>>()) == Some(Shape::Reid);
        let are_centres = |more: &str| reid::are_centres(&shapes::groups(more).collect::<Vec<_>>());
        if let Some((_, centres)) = entries.next_if(|&(_, more)| are_centres(more) && is_reid(&entry)) {
            entry = entry + "\n" + centres;
        }
        cubes.push((line, entry));
    }
    Ok(cubes)
}

/// Short lines are rows of one cube, until it has all its facelets or lacks just one.
fn facelet_entries(text: &str) -> Vec<(usize, String)> {
    let mut cubes: Vec<(usize, String)> = Vec::new();
    let mut unfinished = None;
    for (number, line) in content_lines(text) {
        let count: usize = shapes::groups(&layout::in_letters(line)).map(|group| group.chars().count()).sum();
        let is_row = count <= LONGEST_ROW;
        let so_far = match (unfinished, cubes.last_mut()) {
            _ if count == 0 => continue,
            (Some(so_far), Some((_, entry))) if is_row && (so_far < 53 || count == 1) => {
                entry.extend(["\n", line]);
                so_far + count
            }
            _ => {
                cubes.push((number, line.to_string()));
                count
            }
        };
        unfinished = (is_row && so_far < 54).then_some(so_far);
    }
    cubes
}
