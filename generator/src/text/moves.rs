//! The one reader for moves. Every character is read or refused.

use super::bare::BareLines;
use super::content::{Entry, entries, joined};
use super::cursor::{Cursor, ends_line, is_space};
use super::errors::SyntaxError;
use super::{ambiguities, decode, layout, reid};
use crate::model::{Face, Move, Word};
use std::borrow::Cow;

/// The most quarter turns in one text, of faces and of the whole cube, once all is written out.
pub(crate) const MAX_TURNS: usize = 10_000;
/// The most brackets open at once.
pub(crate) const MAX_DEPTH: usize = 32;

/// The apostrophe, and the quotes, primes, accents and letters that look like it.
const APOSTROPHES: &str = "'`\u{b4}\u{2b9}\u{2bb}\u{2bc}\u{2bd}\u{2be}\u{2bf}\u{2c8}\u{2ca}\u{2cb}\u{2f4}\u{374}\u{384}\
    \u{55a}\u{55b}\u{55d}\u{5d9}\u{5f3}\u{7f4}\u{7f5}\u{144a}\u{16cc}\u{1fbd}\u{1fbf}\u{1fef}\u{1ffd}\u{1ffe}\u{2018}\
    \u{2019}\u{201b}\u{2032}\u{2035}\u{275b}\u{275c}\u{a78b}\u{a78c}\u{ff07}\u{ff40}\u{16f51}\u{16f52}";

pub(super) fn is_apostrophe(mark: char) -> bool {
    if mark.is_ascii() { matches!(mark, '\'' | '`') } else { APOSTROPHES.contains(mark) }
}

/// Moves as face turns alone. Slice, wide and whole-cube moves carry the centres along;
/// a face of `word` is named for the place where its centre began.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scramble {
    /// The turns of the faces.
    pub word: Word,
    /// For each side of the cube as it is held at the end: the face that is there.
    pub(crate) held: [Face; 6],
    /// Of faces and of the whole cube, written out.
    turns: usize,
}

/// The quarter turns that a file may still come to. Without it, repetitions could cost a thousand times their size.
pub(super) struct Allowance(usize);

impl Allowance {
    pub(super) fn for_file(text: &str) -> Allowance {
        Allowance(100 * MAX_TURNS + 8 * text.len())
    }

    pub(super) fn read(&mut self, entries: &[Entry]) -> Result<Scramble, SyntaxError> {
        let scramble = read(entries)?;
        let refusal = "written out, the file has more than a million quarter turns and eight for each of its bytes";
        let left = self.0.checked_sub(scramble.turns);
        self.0 = left.ok_or_else(|| SyntaxError::of_line(entries.first().map_or(1, |first| first.line), refusal))?;
        Ok(scramble)
    }
}

impl Scramble {
    /// The same scramble with each face named for the place where its centre ends.
    pub(crate) fn as_held(&self) -> Word {
        let side = |face: Face| Face::ALL[self.held.iter().take_while(|&&there| there != face).count()];
        self.word.moves().map(|turn| Move::new(side(turn.face()), turn.is_clockwise())).collect()
    }
}

/// A quarter turn of one side, or of the whole cube with that side.
#[derive(Clone, Copy)]
struct Step {
    turn: Move,
    whole_cube: bool,
}

/// Reads one word or scramble. What looks like a position, or could mean something else, is refused.
pub fn parse(text: &str) -> Result<Scramble, SyntaxError> {
    let text = decode::unify_line_ends(text.to_string());
    let entries = Vec::from_iter(entries(&text));
    refuse_bare_letters(&entries)?;
    read(&entries)
}

/// For a word that can only be moves, since a program wrote it or a list of cosets holds it. Such lists must open in
/// every release, so nothing is refused for its looks but a whole position.
pub(crate) fn parse_stored(text: &str) -> Result<Scramble, SyntaxError> {
    let entries = Vec::from_iter(entries(text));
    if reid::lines_of_position(&entries).is_some() || layout::parse(&entries).is_ok() {
        refuse_bare_letters(&entries)?;
    }
    read_content(&content_of_word(&entries)?)
}

/// The lines of one word run on, so they are also taken as one.
pub(super) fn refuse_bare_letters(entries: &[Entry]) -> Result<(), SyntaxError> {
    let Some(first) = entries.first() else { return Ok(()) };
    let text = joined(entries);
    BareLines::default().admit(first.line, &text)?;
    let mut bare = BareLines::default();
    // A bracket may close on a later line.
    let mut outside_brackets =
        entries.iter().take_while(|entry| entry.content.matches('(').count() <= entry.content.matches(')').count());
    outside_brackets.try_for_each(|entry| bare.admit(entry.line, &entry.content))
}

/// These lines have been admitted as moves.
fn read(entries: &[Entry]) -> Result<Scramble, SyntaxError> {
    let (line, text) = (entries.first().map_or(1, |first| first.line), content_of_word(entries)?);
    let scramble = read_content(&text).map_err(|error| error.on_line(line))?;
    match ambiguities::advice(&text) {
        Some(advice) => Err(SyntaxError::of_line(line, format!("ambiguous: {advice}"))),
        None => Ok(scramble),
    }
}

fn content_of_word<'a>(entries: &'a [Entry]) -> Result<Cow<'a, str>, SyntaxError> {
    let mut text = entries.first().map_or("".into(), |first| Cow::from(&*first.content));
    for (before, entry) in entries.iter().zip(entries.iter().skip(1)) {
        if before.has_note || entry.is_numbered {
            return Err(SyntaxError::of_line(entry.line, "a second word begins here, and only one is read"));
        }
        // Errors are to name the right line.
        let line_ends = entry.line - before.line - before.content.matches('\n').count();
        text.to_mut().extend(["\n".repeat(line_ends).as_str(), &entry.content]);
    }
    Ok(text)
}

fn read_content(text: &str) -> Result<Scramble, SyntaxError> {
    let mut reader = Reader { cursor: Cursor::new(text), depth: 0 };
    let steps = reader.nonempty_sequence("a move, or `()` for none")?;
    match reader.cursor.peek() {
        None => Ok(follow_centres(&steps)),
        Some(',' | ':') => Err(reader.cursor.error("a comma or colon needs square brackets, as in [R, U] or [R: U]")),
        Some(')' | ']') => Err(reader.cursor.error("this bracket closes nothing")),
        Some(_) => Err(reader.cursor.expected("a move")),
    }
}

fn follow_centres(steps: &[Step]) -> Scramble {
    let mut scramble = Scramble { word: Word(Vec::with_capacity(steps.len())), held: Face::ALL, turns: steps.len() };
    for &Step { turn, whole_cube } in steps {
        if whole_cube {
            let axis = if turn.is_clockwise() { turn.face() } else { turn.face().opposite() };
            for (face, side) in scramble.held.into_iter().zip(axis.rotation()) {
                scramble.held[side as usize] = face;
            }
        } else {
            scramble.word.0.push(Move::new(scramble.held[turn.face() as usize], turn.is_clockwise()));
        }
    }
    scramble
}

fn inverse(steps: &[Step]) -> Vec<Step> {
    steps.iter().rev().map(|step| Step { turn: step.turn.inverse(), ..*step }).collect()
}

/// The steps of one letter, turned clockwise.
fn steps_of(letter: char) -> Option<Vec<Step>> {
    let turn = |face, clockwise| Step { turn: Move::new(face, clockwise), whole_cube: false };
    let rotate = |face| Step { turn: Move::new(face, true), whole_cube: true };
    let slice = |like: Face| vec![turn(like.opposite(), true), turn(like, false), rotate(like)];
    Some(match letter {
        'M' => slice(Face::L),
        'E' => slice(Face::D),
        'S' => slice(Face::F),
        'x' | 'X' => vec![rotate(Face::R)],
        'y' | 'Y' => vec![rotate(Face::U)],
        'z' | 'Z' => vec![rotate(Face::F)],
        'a'..='z' => {
            let face = Face::from_letter(letter.to_ascii_uppercase())?;
            vec![turn(face.opposite(), true), rotate(face)]
        }
        _ => vec![turn(Face::from_letter(letter)?, true)],
    })
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    depth: usize,
}

type Steps = Result<Vec<Step>, SyntaxError>;

impl Reader<'_> {
    fn skip_space(&mut self) {
        self.cursor.take_while(is_space);
    }

    /// GAP may break a line on either side of the signs of a power.
    fn skip_line_break(&mut self) {
        let mut ahead = self.cursor;
        if ahead.take_while(is_space).contains(ends_line) {
            self.cursor = ahead;
        }
    }

    fn nonempty_sequence(&mut self, what: &str) -> Steps {
        self.skip_space();
        if self.cursor.peek().is_none_or(|next| ")],:".contains(next)) {
            return Err(self.cursor.expected(what));
        }
        self.sequence()
    }

    /// Reads up to the end of the text, a closing bracket, a comma or a colon.
    fn sequence(&mut self) -> Steps {
        let mut steps = Vec::new();
        let mut is_first = true;
        loop {
            self.skip_space();
            if self.cursor.peek().is_none_or(|next| ")],:".contains(next)) {
                return Ok(steps);
            }
            if !is_first && self.cursor.take_if(|sign| matches!(sign, '*' | '·' | '⋅')).is_some() {
                self.skip_space();
            }
            let start = self.cursor;
            steps.extend(self.item()?);
            limit(steps.len(), &start)?;
            is_first = false;
        }
    }

    fn item(&mut self) -> Steps {
        let start = self.cursor;
        let Some(mut letter) = self.cursor.take_if(|_| true) else { return Err(start.expected("a move")) };
        if letter == '(' || letter == '[' {
            return self.group(letter, &start);
        }
        if Face::from_letter(letter).is_some() && self.cursor.take("w") {
            letter = letter.to_ascii_lowercase();
        }
        let steps = steps_of(letter).ok_or_else(|| match letter {
            '0'..='9' => start.error("a number must follow its move or bracket directly, as in R2, R2' or (R U)3"),
            _ if is_apostrophe(letter) => start.error("an apostrophe must follow its move directly, and once"),
            _ => start.expected("a move"),
        })?;
        if let Some(sign) = self.cursor.take_if(|sign| matches!(sign, '+' | '-' | '−')) {
            return Ok(if sign == '+' { steps } else { inverse(&steps) });
        }
        let amount_start = self.cursor;
        let steps = match self.number()? {
            None | Some(1) => steps,
            Some(2) => steps.repeat(2),
            Some(3) => inverse(&steps),
            Some(_) => return Err(amount_start.error("a move turns by 1, 2 or 3; to repeat it, write (R)5 or R^5")),
        };
        self.suffixes(steps)
    }

    fn group(&mut self, bracket: char, start: &Cursor) -> Steps {
        if self.cursor.rest.trim_start_matches(is_space).starts_with(|next: char| next.is_ascii_digit()) {
            return Err(
                start.error("expected moves, or a length such as (16), (24q*, 21f) or [12] with nothing after it; write a permutation \
                 in cycles as a product of U L F B R D")
            );
        }
        self.deepen(start)?;
        let (steps, closing) = match bracket {
            '(' => (self.sequence()?, ")"),
            _ if self.at_bracketed_rotation() => (self.bracketed_rotation()?, "]"),
            _ => (self.bracket_body(false)?, "]"),
        };
        self.depth -= 1;
        if !self.cursor.take(closing) {
            return Err(match self.cursor.peek() {
                None => start.error("this bracket is never closed"),
                Some(_) => self.cursor.expected(&format!("a move or `{closing}`")),
            });
        }
        let mut ahead = self.cursor;
        ahead.take_while(is_space);
        let times = ahead;
        if (ahead.take("x") || ahead.take("X")) && ahead.peek().is_some_and(|next| next.is_ascii_digit()) {
            return Err(times.error("ambiguous: to repeat the group write (R U)2, to turn the cube write (R U) (x2)"));
        }
        let count_start = self.cursor;
        let count = self.number()?.unwrap_or(1);
        self.suffixes(repeat(steps, count, &count_start)?)
    }

    /// `[r]`, `[u']` or `[f2]`, as the competition rules of 2009 write `x`, `y'` and `z2`.
    fn at_bracketed_rotation(&self) -> bool {
        let mut ahead = self.cursor;
        let is_face = ahead.take_if(|letter| "ulfbrd".contains(letter)).is_some();
        ahead.take_while(|mark| mark == '2' || is_apostrophe(mark));
        is_face && ahead.take("]")
    }

    /// The wide move of that letter, less its turn of a face.
    fn bracketed_rotation(&mut self) -> Steps {
        Ok(self.item()?.into_iter().filter(|step| step.whole_cube).collect())
    }

    fn deepen(&mut self, start: &Cursor) -> Result<(), SyntaxError> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            Err(start.error(format!("brackets nest more than {MAX_DEPTH} deep")))
        } else {
            Ok(())
        }
    }

    /// `A, B` is A B A' B'; `A: B` is A B A', where B may itself be such a pair.
    fn bracket_body(&mut self, may_be_plain: bool) -> Steps {
        let first = self.nonempty_sequence("a move")?;
        let sign = self.cursor;
        let steps = if self.cursor.take(",") {
            let second = self.nonempty_sequence("a move")?;
            [first.clone(), second.clone(), inverse(&first), inverse(&second)].concat()
        } else if self.cursor.take(":") {
            self.deepen(&sign)?;
            let second = self.bracket_body(true)?;
            self.depth -= 1;
            [first.clone(), second, inverse(&first)].concat()
        } else if may_be_plain {
            first
        } else {
            return Err(sign.expected("`,` for a commutator or `:` for a conjugate"));
        };
        limit(steps.len(), &sign)?;
        Ok(steps)
    }

    /// An apostrophe, then a power; both optional.
    fn suffixes(&mut self, mut steps: Vec<Step>) -> Steps {
        if self.cursor.take_if(|mark| mark == 'i' || is_apostrophe(mark)).is_some() {
            steps = inverse(&steps);
            if self.cursor.peek().is_some_and(|next| next.is_ascii_digit()) {
                return Err(self.cursor.error("ambiguous: put the number before the apostrophe, as in F2'"));
            }
        }
        let before_break = self.cursor;
        self.skip_line_break();
        if self.cursor.peek() != Some('^') {
            self.cursor = before_break;
        }
        let start = self.cursor;
        let superscripts = [("⁻¹", (true, 1)), ("⁻²", (true, 2)), ("²", (false, 2)), ("³", (false, 3))];
        let (inverts, count) = match superscripts.iter().find(|(text, _)| self.cursor.take(text)) {
            Some(&(_, power)) => power,
            None if self.cursor.take("^") => self.exponent()?,
            None => return Ok(steps),
        };
        repeat(if inverts { inverse(&steps) } else { steps }, count, &start)
    }

    /// Whether it is negative, and its size.
    fn exponent(&mut self) -> Result<(bool, usize), SyntaxError> {
        self.skip_line_break();
        let closing =
            self.cursor.take_if(|bracket| "({".contains(bracket)).map(|open| if open == '(' { ")" } else { "}" });
        let is_negative = self.cursor.take_if(|sign| "-−–".contains(sign)).is_some();
        self.skip_line_break();
        let count = self.number()?.ok_or_else(|| self.cursor.expected("a number as the exponent"))?;
        match closing {
            Some(closing) if !self.cursor.take(closing) => Err(self.cursor.expected(&format!("`{closing}`"))),
            _ => Ok((is_negative, count)),
        }
    }

    fn number(&mut self) -> Result<Option<usize>, SyntaxError> {
        let start = self.cursor;
        match self.cursor.take_number() {
            number @ (None | Some(1..=MAX_TURNS)) => Ok(number),
            _ => Err(start.error(format!("a count must be from 1 to {MAX_TURNS}"))),
        }
    }
}

fn repeat(steps: Vec<Step>, count: usize, at: &Cursor) -> Steps {
    limit(steps.len() * count, at)?;
    Ok(steps.repeat(count))
}

fn limit(turns: usize, at: &Cursor) -> Result<(), SyntaxError> {
    if turns > MAX_TURNS {
        Err(at.error(format!("the moves come to more than {MAX_TURNS} quarter turns")))
    } else {
        Ok(())
    }
}
