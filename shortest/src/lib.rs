//! Trusted: no shorter word exists. SPEC.md, "Shortest words", has the argument.
//!
//! Reading order. For a word: `word`, `cubies`, `buckets`, `products`, `plan`, `filter`, `search`, `position`.
//! For several words, also `list`. For a certificate, also `classes`, `join`, `table`. No mistake in `cost` can change
//! a verdict.

mod buckets;
mod classes;
mod cost;
mod cubies;
mod filter;
mod join;
mod list;
mod plan;
mod position;
mod products;
mod search;
mod table;
pub mod word;

#[cfg(test)]
mod tests;

use cubecert_check::cube::{Cube, PAPER};
use cubecert_check::format::Word;
use cubecert_support::memory;
use cubecert_verdict::{Failure, Print};

/// Verifies that no shorter word makes this word's position, and prints the verdict.
pub fn verify_word(word: &Word, print: Print) -> Result<(), Failure> {
    print(&format!("VERIFIED {}", position::verify(&premises()?, word, print)?))
}

/// The same for each of these words, which come after the numbers of their lines.
pub fn verify_list(words: &[(usize, Word)], print: Print) -> Result<(), Failure> {
    print(&format!("VERIFIED {}", list::verify(&premises()?, words, print)?))
}

/// Checks a certificate, verifies that it has a shortest word for each class, and prints the table and the verdict.
pub fn verify_table(file: &[u8], print: Print) -> Result<(), Failure> {
    print(&format!("VERIFIED {}", table::verify(&premises()?, file, print)?))
}

fn premises() -> Result<Cube, Failure> {
    memory::require("the search", cost::LEAST_BYTES).map_err(Failure::Error)?;
    let cube = Cube::new(&PAPER)?;
    cubies::require_first_facelets(&cube, &cubies::solved())?;
    Ok(cube)
}
