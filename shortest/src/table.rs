//! Does a certificate have a shortest word for each class? (SPEC.md, "Exact tables")
//!
//! For each even n, the classes that its words of at most n moves cover must be all that a search finds in W(n).

use crate::buckets::{Buckets, SLICES};
use crate::classes::{Classes, Counts};
use crate::cost::Cost;
use crate::position;
use crate::subgroup::Subgroup;
use crate::verdict::{Failure, print};
use cubecert_check::check;
use cubecert_check::cube::Cube;
use cubecert_check::format::{Certificate, Set};
use cubecert_check::index::Index;
use cubecert_check::perm::Perm;

/// The greatest n for which all of the subgroup in W(n) is found.
const MOST_SEARCHED: usize = 22;

/// Checks the certificate in full, verifies its table of distances and prints it, and returns the statement.
pub(crate) fn verify(cube: &Cube, file: &[u8]) -> Result<String, Failure> {
    let certificate = Certificate::parse(file)?;
    let index = Index::new(cube, &certificate.set);
    if let Set::Coset(base) = &certificate.set
        && !index.contains(&Perm::identity())
    {
        let refusal = format!("the certificate is for the coset {base} E_f: only E_f and the cubie group have tables");
        return Err(Failure::Error(refusal));
    }
    // From here on, every word is known to be in the subgroup, and so to be even.
    let verified = check(file)?;

    let rows = exact_counts(cube, &certificate, &index, verified.elements)?;
    print(&tabulate(&rows))?;
    Ok(format!("the table above is exact, and each class has a shortest word in the file; {}", verified.statement()))
}

/// For each even n, the counts of the elements that take at most n moves, until there are `size` of them.
fn exact_counts(
    cube: &Cube,
    certificate: &Certificate,
    index: &Index,
    size: usize,
) -> Result<Vec<(usize, Counts)>, Failure> {
    let buckets = Buckets::new(cube, SLICES, &cube.symmetries)?;
    let longest = certificate.words().map(|word| word.length()).max().unwrap_or(0);
    let threads = Cost::of_table(&buckets, longest.saturating_sub(2).min(MOST_SEARCHED) / 2)
        .announce()
        .map_err(Failure::Error)?;
    let mut subgroup = Subgroup::new(cube, &buckets, &certificate.set, index)?;
    let mut covered = Classes::new(cube, index);
    let mut found = Classes::new(cube, index);
    let mut rows = Vec::new();
    for n in (0..).step_by(2) {
        for word in certificate.words().filter(|word| word.length() == n) {
            covered.add(&cube.replay(word));
        }
        rows.push((n, covered.counts));
        if covered.counts.elements == size {
            break;
        }
        if n > MOST_SEARCHED {
            return Err(reject(cube, certificate, n, |g| !covered.holds(g)));
        }
        threads.install(|| subgroup.find_within(n / 2, &mut found))?;
        // What is covered lies in W(n), all of which was found. So the two are equal if their counts are.
        if found.counts != covered.counts {
            return Err(reject(cube, certificate, n, |g| found.holds(g) && !covered.holds(g)));
        }
    }
    Ok(rows)
}

/// Takes the shortest word of over n moves whose position is a suspect, and shows a word of n for that position.
/// If there is none, nothing is known against the certificate, and that is an error.
fn reject(cube: &Cube, certificate: &Certificate, n: usize, is_suspect: impl Fn(&Perm) -> bool) -> Failure {
    let undecided = Failure::Error(format!("the words of {n} quarter turns could be neither confirmed nor refuted"));
    let longer = (1u64..).zip(certificate.words()).filter(|(_, word)| word.length() > n);
    let suspects = longer.filter(|&(_, word)| is_suspect(&cube.replay(word)));
    let Some((number, word)) = suspects.min_by_key(|(_, word)| word.length()) else { return undecided };
    match position::find_word(cube, &cube.replay(word), &[n]) {
        Ok(Some(shorter)) => Failure::Rejected(format!(
            "word {number} {} has {} quarter turns and is the best of its class in the file, but {shorter} makes \
             the same position in {}",
            word.unpack(),
            word.length(),
            shorter.0.len()
        )),
        Ok(None) => undecided,
        Err(failure) => failure,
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
