//! Are all the words of a list shortest? The searches share their buckets, their first factors and their threads.

use crate::buckets::{SIDES, SIDES_AND_TETRADS};
use crate::cost::{self, Cost};
use crate::position::Finder;
use cubecert_check::cube::Cube;
use cubecert_check::format::Word;
use cubecert_verdict::{Failure, Print};

/// Prints a line for each of these words, after its line's number, and verifies that all are shortest.
pub(crate) fn verify(cube: &Cube, words: &[(usize, Word)], print: Print) -> Result<String, Failure> {
    // Either painting is right for any word.
    let mut finders = vec![Finder::new(cube, SIDES)?];
    let finder_for = |word: &Word| usize::from(word.0.len() > cost::LONGEST_FOR_SIDES);
    if words.iter().any(|(_, word)| finder_for(word) == 1) {
        finders.push(Finder::new(cube, SIDES_AND_TETRADS)?);
    }
    let searches = words.iter().map(|(_, word)| (&finders[finder_for(word)], word));
    let threads = Cost::of_list(cube, searches)?.announce().map_err(Failure::Error)?;

    let mut too_long = 0;
    for (line, word) in words {
        match threads.install(|| finders[finder_for(word)].require_shortest(word, &|_| Ok(()))) {
            Ok(statement) => print(&format!("line {line}: shortest: {statement}"))?,
            Err(Failure::Rejected(reason)) => {
                print(&format!("line {line}: NOT shortest: {reason}"))?;
                too_long += 1;
            }
            Err(error) => return Err(error),
        }
    }
    if too_long > 0 {
        return Err(Failure::Rejected(format!("{too_long} of the {} word(s) above are not shortest", words.len())));
    }
    Ok(format!("each of the {} word(s) above is shortest, in the quarter-turn metric", words.len()))
}
