//! Does a certificate have a shortest word for each class? (SPEC.md, "Exact tables")
//!
//! For each n of the set's parity, no class that its words of at most n moves leave out may lie in W(n).

use crate::buckets::SIDES_AND_TETRADS;
use crate::classes::{Classes, Counts};
use crate::cost;
use crate::join::Join;
use crate::position::Finder;
use crate::products::Held;
use cubecert_check::check;
use cubecert_check::cube::Cube;
use cubecert_check::format::{Certificate, Packed, Set, Word};
use cubecert_check::index::Index;
use cubecert_check::perm::Perm;
use cubecert_verdict::{Failure, Print};

/// Checks the certificate in full, verifies its table of distances and prints it, and returns the statement.
pub(crate) fn verify(cube: &Cube, file: &[u8], print: Print) -> Result<String, Failure> {
    // From here on, every word has an image in the set, and the words cover it.
    let verified = check(file)?;
    let certificate = Certificate::parse(file)?;
    let index = Index::new(cube, &certificate.set);
    let mut table = Table::new(cube, &certificate, &index);
    let rows = table.exact_counts(verified.elements, cost::most_joined)?;
    print(&tabulate(&rows))?;
    if !table.base.0.is_empty() {
        print(&format!("Classes count under the maps that keep the coset: {} of the 96.", table.covered.maps()))?;
    }
    Ok(format!("the table above is exact, and each class has a shortest word in the file; {}", verified.statement()))
}

struct Table<'a> {
    cube: &'a Cube,
    certificate: &'a Certificate<'a>,
    index: &'a Index<'a>,
    /// A word for a member of the set.
    base: Word,
    /// The classes of the words up to the length in hand.
    covered: Classes<'a>,
}

impl<'a> Table<'a> {
    fn new(cube: &'a Cube, certificate: &'a Certificate, index: &'a Index) -> Table<'a> {
        let base = match &certificate.set {
            Set::Coset(base) => base.clone(),
            Set::CubieGroup => Word(Vec::new()),
        };
        Table { cube, certificate, index, covered: Classes::new(cube, index, &cube.position(&base)), base }
    }

    /// For each n, the counts of the elements that take at most n moves, until there are `size` of them. Either search
    /// is right at any length, and `most_joined` says up to which a set with so many conjugates is joined.
    fn exact_counts(&mut self, size: usize, most_joined: fn(usize) -> usize) -> Result<Vec<(usize, Counts)>, Failure> {
        // Every move is odd, so all the words of the set have one parity.
        let parity = self.base.0.len() % 2;
        let join = Join::new(self.cube, &self.certificate.set, self.index, &self.cube.position(&self.base))?;
        let most_joined = most_joined(join.conjugates());
        let joined = (parity..self.certificate.lengths().last().unwrap_or(0).min(most_joined + 1)).step_by(2);
        let threads = join.cost(joined.max().unwrap_or(parity))?.announce().map_err(Failure::Error)?;
        let (mut held, mut rows) = (Held::default(), Vec::new());
        for n in (parity..=usize::from(self.certificate.max_length)).step_by(2) {
            for (_, word) in self.certificate.words_of_length(n) {
                self.covered.add(&self.member(word)?);
            }
            rows.push((n, self.covered.counts));
            if self.covered.counts.elements == size {
                return Ok(rows);
            } else if n <= most_joined {
                threads.install(|| join.find_within(n, &mut held))?;
                self.require_just_the_covered(&join, n)?;
            } else {
                self.require_no_other_within(n, |_| true)?;
            }
        }
        Err(Failure::Error("the table leaves out some elements of the set".to_string()))
    }

    fn member(&self, word: Packed) -> Result<Perm, Failure> {
        let member = self.covered.member_like(self.cube.fast.replay(word));
        member.ok_or_else(|| Failure::Error(format!("the word {} has no image in the set", word.unpack())))
    }

    /// The classes that were found in W(n) must be the covered ones.
    fn require_just_the_covered(&self, join: &Join, n: usize) -> Result<(), Failure> {
        let was_found = |g: &Perm| self.covered.has_number(g, |number| join.has_found(number));
        if (0..self.index.size()).any(|number| join.has_found(number) && !self.covered.holds_number(number)) {
            self.require_no_other_within(n, was_found)?;
            return Err(Failure::Error(format!(
                "the words of {n} quarter turns could be neither confirmed nor refuted"
            )));
        }
        // This tests the search, which would otherwise fail silently.
        for (_, word) in self.certificate.words_of_length(n) {
            if !was_found(&self.member(word)?) {
                return Err(Failure::Error(format!("the search missed the word {}", word.unpack())));
            }
        }
        Ok(())
    }

    /// Searches W(n) for each suspect that is not covered, from the shortest of their words on.
    fn require_no_other_within(&self, n: usize, is_suspect: impl Fn(&Perm) -> bool) -> Result<(), Failure> {
        let mut finder = Finder::new(self.cube, SIDES_AND_TETRADS)?;
        let mut announced = None;
        for length in self.certificate.lengths().filter(|&length| length > n) {
            for (number, word) in self.certificate.words_of_length(length) {
                let member = self.member(word)?;
                if self.covered.holds(&member) || !is_suspect(&member) {
                    continue;
                }
                let position = self.cube.fast.replay(word);
                let threads = match announced {
                    Some(threads) => threads,
                    None => *announced.insert(finder.cost(&position, n)?.announce().map_err(Failure::Error)?),
                };
                if let Some(shorter) = threads.install(|| finder.find_word(&position, &[n], &|_| Ok(())))? {
                    return Err(Failure::Rejected(format!(
                        "word {number} {} has {length} quarter turns and is the best of its class in the file, but \
                         {shorter} makes the same position in {n}",
                        word.unpack()
                    )));
                }
            }
        }
        Ok(())
    }
}

/// What each row adds to the one before.
fn tabulate(rows: &[(usize, Counts)]) -> String {
    let mut table = "quarter turns  positions    mod M  mod M+inv".to_string();
    let mut nearer = Counts::default();
    for &(distance, within) in rows {
        let elements = within.elements - nearer.elements;
        let modulo_m = within.modulo_m - nearer.modulo_m;
        let classes = within.classes - nearer.classes;
        table += &format!("\n{distance:13}  {elements:9}  {modulo_m:7}  {classes:9}");
        nearer = within;
    }
    table
}

#[cfg(test)]
mod tests;
