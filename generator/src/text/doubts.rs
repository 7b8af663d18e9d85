//! Texts that have a documented reading as moves, but that people also write to mean something else.

use super::content::{Entry, entries, groups, joined};
use super::{decode, reid};

/// A test for texts of one kind, and a warning that says how they are read and what else they might mean.
type Kind = (fn(&str) -> bool, &'static str);

const KINDS: [Kind; 4] = [
    (
        is_gap_pair,
        "[A, B] is read as the commutator A B A' B', not as a GAP list of two words; put each on its own line",
    ),
    (has_times_sign, "x2 and x3 are read as turns of the whole cube; to repeat moves, write (R U)3"),
    (has_cycle, "names such as UF are read as the moves U F, not as a cycle of cubies; give a position in full"),
    (is_in_small_letters, "small letters are read as wide moves; for turns of the faces, use capitals"),
];

/// For each kind: the first line that showed it, and how many did.
#[derive(Default)]
pub(crate) struct Doubts {
    kinds: [Option<(usize, usize)>; KINDS.len()],
    bare: BareLetters,
}

/// A scramble of this many moves nearly always has a prime or a digit; the smallest cube has 24 facelets.
const LONG_AND_BARE: usize = 20;

/// The rule behind all the shapes: a long text of bare face letters, on any number of lines, is seldom moves.
#[derive(Default)]
struct BareLetters {
    /// The first line of the latest run of such lines, and its letters.
    run: (usize, usize),
    /// The first line of the first long run.
    first: Option<usize>,
    /// The lines that ended a long run, and all lines.
    counts: (usize, usize),
}

impl BareLetters {
    fn consider(&mut self, line: usize, text: &str) {
        let is_face = |letter: u8| b"ULFBRD".contains(&letter.to_ascii_uppercase());
        let add = |count: usize, group: &str| group.bytes().all(is_face).then_some(count + group.len());
        self.run = match groups(text).try_fold(0, add) {
            Some(count) if self.run.1 > 0 => (self.run.0, self.run.1 + count),
            count => (line, count.unwrap_or(0)),
        };
        if self.run.1 >= LONG_AND_BARE {
            self.first.get_or_insert(self.run.0);
            self.counts.0 += 1;
        }
        self.counts.1 += 1;
    }

    /// Among thousands of words, a few are bare by chance.
    fn warning(&self) -> Option<String> {
        let line = self.first.filter(|_| 1000 * self.counts.0 >= self.counts.1)?;
        Some(format!(
            "line {line}: so many face letters with no prime and no digit look like facelets, but are read as moves; \
             `solve --facelets` takes the 54 of a 3x3x3 cube, and round brackets mark moves"
        ))
    }
}

impl Doubts {
    /// `text` has been read as moves, and began on this line.
    pub(crate) fn consider(&mut self, line: usize, text: &str) {
        let text = decode::unify_line_ends(text.to_string());
        self.consider_entries(line, &Vec::from_iter(entries(&text)));
    }

    pub(super) fn consider_entries(&mut self, line: usize, entries: &[Entry]) {
        let text = &joined(entries);
        self.bare.consider(line, text);
        // Long lists are nearly all capitals and apostrophes.
        if text.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b' ' || byte == b'\'') && text.contains('\'') {
            return;
        }
        for (seen, (applies, _)) in self.kinds.iter_mut().zip(KINDS) {
            if applies(text.trim()) {
                seen.get_or_insert((line, 0)).1 += 1;
            }
        }
    }

    /// One for each kind, however long the list.
    pub(crate) fn warnings(&self) -> impl Iterator<Item = String> {
        let of_kinds = self.kinds.into_iter().zip(KINDS).filter_map(|(seen, (_, warning))| match seen? {
            (line, 1) => Some(format!("line {line}: {warning}")),
            (line, count) => Some(format!("line {line} and {} more: {warning}", count - 1)),
        });
        of_kinds.chain(self.bare.warning())
    }
}

fn is_gap_pair(text: &str) -> bool {
    let in_gaps_style = text.contains(['*', '^']) || text.starts_with("[ ");
    text.starts_with('[') && text.ends_with(']') && text.contains(',') && in_gaps_style
}

/// `x2` is a usual turn of the cube, but seldom the last move.
fn has_times_sign(text: &str) -> bool {
    let after_first = text.trim_start_matches(['x', 'X']).to_ascii_lowercase();
    after_first.contains("x3") || after_first.ends_with("x2")
}

fn has_cycle(text: &str) -> bool {
    let are_cubies = |names: &str, at_least: usize| {
        names.split_whitespace().all(reid::is_cubie_name) && names.split_whitespace().count() >= at_least
    };
    let mut groups = text.split('(').skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
    are_cubies(text, 3) || groups.any(|group| are_cubies(group, 2))
}

fn is_in_small_letters(text: &str) -> bool {
    !text.contains(|letter: char| letter.is_ascii_uppercase())
        && text.matches(['u', 'l', 'f', 'b', 'r', 'd']).count() > 1
}
