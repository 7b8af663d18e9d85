//! Does one position have a word of at most n moves? (SPEC.md, "Shortest words")

use crate::buckets::{Buckets, SIDES_AND_TETRADS};
use crate::cost::{self, Cost};
use crate::plan::{Halves, Plan, Trial};
use crate::products::Firsts;
use crate::search::{Meeting, Search, Stop};
use crate::verdict::{Failure, print};
use crate::word;
use cubecert_check::cube::Cube;
use cubecert_check::format::Word;
use cubecert_check::perm::Perm;

/// Verifies that no shorter word makes this word's position, and returns that statement.
pub(crate) fn verify(cube: &Cube, word: &Word) -> Result<String, Failure> {
    let length = word.0.len();
    // Every move is odd, so all the words for a position have one parity.
    let shorter_lengths: Vec<usize> = (length % 2..length).step_by(2).collect();
    if let Some(shorter) = find_word(cube, &cube.position(word), &shorter_lengths)? {
        return Err(Failure::Rejected(format!(
            "the word {word} has {}, and {shorter} makes the same position in {}",
            quarter_turns(length),
            shorter.0.len()
        )));
    }
    Ok(format!(
        "diameter >= {length} in the quarter-turn metric: the word {word} has {}, and no shorter word makes its \
         position",
        quarter_turns(length)
    ))
}

/// A word for the position, of the first of these lengths that has one. It is replayed before it is returned.
pub(crate) fn find_word(cube: &Cube, position: &Perm, lengths: &[usize]) -> Result<Option<Word>, Failure> {
    let buckets = Buckets::new(cube, SIDES_AND_TETRADS, &cube.symmetries)?;
    let Some(&longest) = lengths.last() else { return Ok(None) };
    let threads =
        Cost::of_plan(&buckets, &plan_for(cube, &buckets, position, longest)?).announce().map_err(Failure::Error)?;

    let mut firsts = Firsts::new(cube, &buckets, 0)?;
    for &length in lengths {
        let plan = plan_for(cube, &buckets, position, length)?;
        let search = threads.install(|| Search::new(cube, &buckets, &mut firsts, &plan))?;
        match threads.install(|| search.run(stop_with_word)) {
            Ok(products) => report(length, &plan, products)?,
            Err(Stop::Found(word)) => return image_that_makes(cube, &word, position).map(Some),
            Err(Stop::Failed(failure)) => return Err(failure),
        }
    }
    Ok(None)
}

fn plan_for(cube: &Cube, buckets: &Buckets, position: &Perm, length: usize) -> Result<Plan, Failure> {
    let halves = Halves::of(length, cost::cheapest_split(cube, buckets, position, length))?;
    Ok(Plan::new(buckets, &cube.symmetries, position, halves))
}

/// x = y·T, so y⁻¹·x is T.
fn stop_with_word(_: &Trial, Meeting { x, y }: Meeting) -> Result<(), Stop> {
    Err(Stop::Found(word::product(&word::inverse(y), x)))
}

/// The word is for an image of the position.
fn image_that_makes(cube: &Cube, word: &Word, position: &Perm) -> Result<Word, Failure> {
    let image = word::images(cube, word).into_iter().find(|image| cube.position(image) == *position);
    image.ok_or_else(|| Failure::Error(format!("the search found {word}, and no image of that makes the position")))
}

fn report(length: usize, plan: &Plan, products: u64) -> Result<(), Failure> {
    let (a, b) = plan.halves.lengths();
    let buckets = plan.visits.len();
    print(&format!("no word of {length:2} = {a:2} + {b:2}: {buckets:4} buckets account for all {products} products"))
}

fn quarter_turns(count: usize) -> String {
    format!("{count} quarter turn{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests;
