//! Texts that could be read as moves, but that people also write to mean something else.

use super::content::groups;
use super::reid::is_cubie_name;

/// A test for texts of one kind, and the spelling for either meaning.
type Kind = (fn(&str) -> bool, &'static str);

const KINDS: [Kind; 5] = [
    (is_gap_pair, "for a commutator write [U L', F2 R], in plain moves; for a GAP list, put each word on its own line"),
    (has_times_sign, "to repeat moves write (R U)2 or (R U)3; to turn the whole cube write (x2) or x'"),
    (
        has_cycle,
        "for moves write U F U R, with spaces; for a cycle of cubies, give the whole position in Reid's notation",
    ),
    (is_in_small_letters, "for turns of the faces write R U; for wide moves write Rw Uw"),
    (has_hyphens, "if the hyphens only separate moves write R U F; if they are minus signs write R' U' F"),
];

/// What to write instead, if the text is ambiguous.
pub(crate) fn advice(text: &str) -> Option<&'static str> {
    // Long lists are nearly all capitals and apostrophes.
    let is_plain = text.contains('\'') && text.bytes().all(|byte| matches!(byte, b'A'..=b'U' | b' ' | b'\''));
    KINDS.iter().find(|(applies, _)| !is_plain && applies(text.trim())).map(|&(_, advice)| advice)
}

fn is_gap_pair(text: &str) -> bool {
    let in_gaps_style = || text.contains(['*', '^']) || text.starts_with("[ ");
    text.starts_with('[') && text.ends_with(']') && text.contains(',') && in_gaps_style()
}

/// `x2` is a usual turn of the cube, but seldom the last move.
fn has_times_sign(text: &str) -> bool {
    let after_each = text.trim_start_matches(['x', 'X']).split(['x', 'X']).skip(1);
    after_each.clone().any(|rest| rest.starts_with('3')) || after_each.last() == Some("2")
}

/// `UF UR UB`; or in round brackets two to twelve cubies of one kind, or one with a sign.
fn has_cycle(text: &str) -> bool {
    let is_cycle = |inside: &str| {
        let names = Vec::from_iter(groups(inside).take(13));
        let is_like_the_first = |name: &&str| name.len() == names[0].len() && is_cubie_name(name);
        let least = if inside.ends_with(['+', '-']) { 1 } else { 2 };
        (least..=12).contains(&names.len()) && names.iter().all(is_like_the_first)
    };
    let names = text.split_whitespace();
    names.clone().all(is_cubie_name) && names.count() >= 3
        || text.split('(').skip(1).any(|rest| rest.split_once(')').is_some_and(|(inside, _)| is_cycle(inside)))
}

fn is_in_small_letters(text: &str) -> bool {
    !text.contains(|letter: char| letter.is_ascii_uppercase())
        && text.matches(['u', 'l', 'f', 'b', 'r', 'd']).count() > 1
}

/// `R-U-F`, where not every move has a sign.
fn has_hyphens(text: &str) -> bool {
    let joins_moves = |after: &str| after.starts_with(|next: char| next.is_ascii_alphabetic());
    text.split('-').skip(1).any(joins_moves) && !text.contains('+') && !text.ends_with('-')
}
