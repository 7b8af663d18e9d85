//! Facelets as they lie on a page: in a row, in rows, or drawn as a net. A layout is read from the text.
//! Where the text allows several, those that show a real cube must all show the same one.

use super::content::{Entry, groups};
use super::errors::CubeError;
use crate::model::Cube;
use crate::model::facelets::{self, FaceletError};
use unicode_width::UnicodeWidthStr;

/// Rows of a net: U, then the four sides next to one another, then D.
const NET_ROWS: [usize; 9] = [3, 3, 3, 12, 12, 12, 3, 3, 3];

/// The squares and circles that people draw cubes with, each before the letter that stands for it.
const COLOURS: [(&str, char); 9] = [
    ("⬜⚪", 'W'),
    ("🟨🟡", 'Y'),
    ("🟩🟢", 'G'),
    ("🟦🔵", 'B'),
    ("🟥🔴", 'R'),
    ("🟧🟠", 'O'),
    ("🟪🟣", 'P'),
    ("🟫🟤", 'N'),
    ("⬛⚫", 'K'),
];

/// The line with letters for colours, and spaces for square brackets and marks of style: one character for each.
pub(crate) fn in_letters(line: &str) -> String {
    let plain = |mark: char| match COLOURS.iter().find(|(pictures, _)| pictures.contains(mark)) {
        Some(&(_, letter)) => letter,
        None if matches!(mark, '[' | ']' | '\u{fe0e}' | '\u{fe0f}') => ' ',
        None => mark,
    };
    line.chars().map(plain).collect()
}

/// The letters of a line, each with the column in which it is shown; a tab makes that unknown.
type Line = Vec<(char, Option<usize>)>;

fn read_row(line: &str) -> Result<Line, FaceletError> {
    let (plain, mut row) = (in_letters(line), Line::new());
    for group in groups(&plain) {
        let first = plain[..group.as_ptr().addr() - plain.as_ptr().addr()].chars().count();
        for (place, letter) in (first..).zip(group.chars()) {
            if !letter.is_ascii_alphabetic() {
                return Err(FaceletError::Letter(letter, place + 1));
            }
            // Longer rows are in no net, and may be very long.
            let before = (row.len() < 12).then(|| line.chars().take(place).collect::<String>());
            row.push((letter, before.filter(|before| !before.contains('\t')).map(|before| before.width())));
        }
        // Finding a group's place takes time, and there are too many letters already.
        if row.len() > 1000 {
            return Err(FaceletError::Count(groups(&plain).map(|group| group.chars().count()).sum()));
        }
    }
    Ok(row)
}

pub(crate) fn parse(entries: &[Entry]) -> Result<Cube, CubeError> {
    let numbered = |entry: &Entry| {
        let row = read_row(&entry.unbroken()).map_err(CubeError::from);
        row.map_err(|error| if entry.line > 1 { error.or_on_line(entry.line) } else { error })
    };
    let mut rows: Vec<Line> = entries.iter().map(numbered).collect::<Result<_, _>>()?;
    rows.retain(|row| !row.is_empty());
    let letters: Vec<char> = rows.iter().flatten().map(|&(letter, _)| letter).collect();
    let in_order = facelets::parse(&String::from_iter(&letters));
    if matches!(in_order, Err(FaceletError::Count(_) | FaceletError::ColourCounts(_))) {
        return Ok(in_order?);
    }
    if rows.iter().map(Vec::len).eq(NET_ROWS) {
        return parse_net(&rows, &letters);
    }
    let width = rows[0].len();
    let is_wrapped = rows[..rows.len() - 1].iter().all(|row| row.len() == width) && rows[rows.len() - 1].len() <= width;
    if !is_wrapped && rows.iter().any(|row| row.len() % 9 != 0) {
        return Err(CubeError::Layout("these rows are neither whole faces nor a net of nine rows"));
    }
    let cube = in_order.map_err(|error| explain(error, "the faces were read in the order U R F D L B, row by row"))?;
    // Three or six such rows might also show the faces next to one another.
    if is_wrapped && [9, 18].contains(&width) {
        let place = |i: usize| i / (3 * width) * 3 * width + i % 9 / 3 * width + i % (3 * width) / 9 * 3 + i % 3;
        let beside = facelets::parse(&(0..54).map(|i| letters[place(i)]).collect::<String>());
        if beside.is_ok_and(|other| other != cube) {
            return Err(CubeError::Layout("these rows show one cube as faces in turn, and another as faces in a grid"));
        }
    }
    Ok(cube)
}

fn parse_net(rows: &[Line], letters: &[char]) -> Result<Cube, CubeError> {
    let side_under = |face: &[Line]| {
        let is_aligned = |side: usize| {
            let column = face[0][0].1;
            let starts = face.iter().map(|row| row[0]).chain(rows[3..6].iter().map(|row| row[3 * side]));
            column.is_some() && starts.into_iter().all(|(_, other)| other == column)
        };
        (0..4).find(|&side| is_aligned(side))
    };
    let reading = |front: usize| facelets::parse(&unfold(letters, front));
    match (side_under(&rows[..3]), side_under(&rows[6..])) {
        (Some(above), Some(below)) if above != below => {
            Err(CubeError::Layout("the top and the bottom of this net are drawn at different sides"))
        }
        (Some(front @ 1..), Some(_)) => {
            reading(front).map_err(|error| explain(error, "the net was read with F as the side between U and D"))
        }
        // Rows that all start at the margin may have lost their indentation.
        _ => {
            let cubes: Vec<Cube> = (0..4).filter_map(|front| reading(front).ok()).collect();
            match cubes.split_first() {
                Some((&cube, others)) if others.iter().all(|&other| other == cube) => Ok(cube),
                Some(_) => Err(CubeError::Layout("this net shows several cubes, by which side lies between U and D")),
                None => reading(1).map_err(|error| explain(error, "no side of this net fits between U and D")),
            }
        }
    }
}

/// Faces that do not fit together are more often in another order than wrong.
fn explain(error: FaceletError, reading: &'static str) -> CubeError {
    match error {
        FaceletError::Centres(_) | FaceletError::NoSuchPiece { .. } | FaceletError::PieceTwice(_) => {
            CubeError::Misfit(error, reading)
        }
        _ => error.into(),
    }
}

/// Kociemba's order, from a net's 54 letters row by row. `front` counts the sides from the left.
fn unfold(net: &[char], front: usize) -> String {
    let side = |turns: usize| (9 + 3 * ((front + turns) % 4), 12);
    // For U R F D L B: the first letter, and the step from row to row.
    let faces = [(0, 3), side(1), side(0), (45, 3), side(3), side(2)];
    faces.into_iter().flat_map(|(first, step)| (0..9).map(move |i| net[first + i / 3 * step + i % 3])).collect()
}
