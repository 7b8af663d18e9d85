//! Only the wording of a verdict. Whether a certificate is accepted has been decided before any of this runs.

use crate::fast::Marks;
use crate::format::{NAMES, Packed, Set, Word};
use crate::index::{CORNER_ARRANGEMENTS, Index};
use crate::perm::{Perm, is_odd};
use crate::{Rejection, Verified};
use std::fmt;

impl Verified {
    /// What was proved, with the counts and the hash.
    pub fn statement(&self) -> String {
        let Verified { elements, max_length, word_count, sha256, .. } = self;
        let set = match &self.set {
            Set::Coset(base) if base.0.is_empty() => "E_f (edges solved)".to_string(),
            Set::Coset(base) => format!("the coset {base} E_f"),
            Set::CubieGroup => "the cubie-fixing group".to_string(),
        };
        format!(
            "all {elements} elements of {set} take at most {max_length} quarter turns; {word_count} words; sha256 {sha256}"
        )
    }

    /// The counts by length, and then the verdict.
    pub fn report(&self) -> String {
        let mut report = String::new();
        for (length, covered) in &self.covered_within {
            report += &format!("covered within {length:2} quarter turns: {covered:8}\n");
        }
        report += "These counts are lower bounds: whether words are shortest is for cubecert-shortest to check.\n";
        report += &format!("VERIFIED {}", self.statement());
        if matches!(&self.set, Set::Coset(base) if base.0.is_empty()) {
            let diameter = u32::from(self.max_length) + 18;
            report += &format!("; diameter <= {diameter} also needs the edge bound of 18, which cubecert-bound checks");
        }
        report
    }
}

pub(crate) fn stray_word(number: u64, word: Packed) -> Rejection {
    let word = word.unpack();
    Rejection(format!(
        "word {number} {word} is not in the set, nor is any image of it: it moves an edge or cubie wrongly"
    ))
}

pub(crate) fn missing_elements(set: &Index, marks: &mut Marks) -> Rejection {
    let (missing, example) = (set.size() - marks.count(), set.member(marks.first_missing()));
    Rejection(format!("{missing} of {} elements are missing, among them {example}", set.size()))
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let names: Vec<&str> = self.0.iter().map(|&turn| NAMES[usize::from(turn)]).collect();
        write!(f, "({})", names.join(" "))
    }
}

/// Cycles on the paper's points, as GAP reads them.
impl fmt::Display for Perm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if *self == Perm::identity() {
            return write!(f, "()");
        }
        for start in 0..48 {
            let mut cycle = vec![start];
            while self.at(cycle[cycle.len() - 1]) != start {
                cycle.push(self.at(cycle[cycle.len() - 1]));
            }
            if cycle.len() > 1 && cycle.iter().min() == Some(&start) {
                let points: Vec<String> = cycle.iter().map(|p| (p + 1).to_string()).collect();
                write!(f, "({})", points.join(","))?;
            }
        }
        Ok(())
    }
}

impl Index<'_> {
    /// The member with this number.
    pub fn member(&self, mut number: usize) -> Perm {
        let cube = self.cube;
        let mut member = self.base;
        let twists = take_orientations::<8>(&mut number, 3);
        let mut destinations: Vec<u8> = (0..8).collect();
        if self.is_coset {
            let mut weight = CORNER_ARRANGEMENTS;
            for i in 0..6 {
                weight /= 8 - i;
                destinations[i..=i + number / weight % (8 - i)].rotate_right(1);
            }
            let edge_destinations = cube.edges.map(|edge| cube.cubie_of(self.base.at(edge[0])));
            if is_odd(&destinations) != is_odd(&edge_destinations) {
                destinations.swap(6, 7);
            }
        } else {
            for (edge, flip) in cube.edges.iter().zip(take_orientations::<12>(&mut number, 2)) {
                send(&mut member, edge, edge, flip);
            }
        }
        for (i, corner) in cube.corners.iter().enumerate() {
            send(&mut member, corner, &cube.corners[usize::from(destinations[i])], twists[i]);
        }
        member
    }
}

/// Removes the last N - 1 digits from `number`, and appends the digit that makes their sum zero.
fn take_orientations<const N: usize>(number: &mut usize, base: usize) -> [usize; N] {
    let mut digits = [0; N];
    for digit in digits[..N - 1].iter_mut().rev() {
        *digit = *number % base;
        *number /= base;
    }
    digits[N - 1] = (base - digits.iter().sum::<usize>() % base) % base;
    digits
}

fn send(position: &mut Perm, cubie: &[u8], destination: &[u8], orientation: usize) {
    for (place, &facelet) in cubie.iter().enumerate() {
        position.0[usize::from(facelet)] = destination[(place + orientation) % cubie.len()];
    }
}
