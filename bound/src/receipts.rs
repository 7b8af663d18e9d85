//! Lists of receipts (SPEC.md, "Receipts"): claims that a checker has verified elsewhere, and that are assumed here.

use crate::edges::Edges;
use crate::sweep::Start;
use cubecert_check::cube::Cube;
use cubecert_check::{Rejection, require};
use std::collections::BTreeMap;

/// The largest list.
pub const MAX_BYTES: u64 = 1 << 24;

const MOVES: [&str; 12] = ["U", "L", "F", "B", "R", "D", "U'", "L'", "F'", "B'", "R'", "D'"];

/// One start for each distinct base word and length.
pub fn claims(cube: &Cube, list: &[u8]) -> Result<Vec<Start>, Rejection> {
    require!(list.len() as u64 <= MAX_BYTES, "the list of receipts is larger than {MAX_BYTES} bytes");
    require!(!matches!(list, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]), "line 1 is UTF-16: save the list as UTF-8");
    let (text, mut claims) = (String::from_utf8_lossy(list), BTreeMap::new());
    for (number, line) in (1u64..).zip(text.split('\n')) {
        let line = line.strip_prefix('\u{feff}').unwrap_or(line).trim_matches([' ', '\t', '\r']);
        if !line.is_empty() {
            let claim = claim(cube, line);
            let (base, start) = claim.ok_or_else(|| Rejection(format!("line {number} is not a whole receipt")))?;
            claims.insert((base, start.max_length), start);
        }
    }
    Ok(claims.into_values().collect())
}

/// The base word and the claim of `RECEIPT checker (base) length hash`.
fn claim<'a>(cube: &Cube, line: &'a str) -> Option<(&'a str, Start)> {
    let (checker, rest) = line.strip_prefix("RECEIPT ")?.split_once(" (")?;
    let (base, rest) = rest.split_once(") ")?;
    let (length, hash) = rest.split_once(' ')?;
    let max_length = length.parse::<u8>().ok().filter(|number| number.to_string() == length)?;
    let turn = |name| Some(Edges::of(cube, &cube.moves[MOVES.iter().position(|known| *known == name)?]));
    let turns: Vec<Edges> = base.split(' ').filter(|_| !base.is_empty()).map(turn).collect::<Option<_>>()?;
    let is_name = !checker.is_empty() && checker.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'));
    let is_hash = hash.len() == 64 && hash.bytes().all(|byte| matches!(byte, b'a'..=b'f' | b'0'..=b'9'));
    let edges = turns.iter().fold(Edges::SOLVED, |edges, turn| edges.then(turn));
    (is_name && is_hash && turns.len() <= 255).then_some((base, Start { edges, max_length }))
}

#[cfg(test)]
mod tests;
