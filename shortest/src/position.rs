//! Does one position have a word of at most n moves? (SPEC.md, "Shortest words")

use crate::buckets::{Buckets, Painting, SIDES_AND_TETRADS};
use crate::cost::{self, Cost};
use crate::plan::{Plan, Split, Trial};
use crate::products::Held;
use crate::search::{KEYED, Meeting, Search, Stop};
use crate::word;
use cubecert_check::cube::Cube;
use cubecert_check::format::Word;
use cubecert_check::perm::Perm;
use cubecert_verdict::{Failure, Print};

/// Verifies that no shorter word makes this word's position, and returns that statement.
pub(crate) fn verify(cube: &Cube, word: &Word, print: Print) -> Result<String, Failure> {
    let mut finder = Finder::new(cube, SIDES_AND_TETRADS)?;
    let threads = Cost::of_list(cube, [(&finder, word)])?.announce().map_err(Failure::Error)?;
    let statement = threads.install(|| finder.require_shortest(word, print))?;
    Ok(format!("diameter >= {} in the quarter-turn metric: {statement}", word.0.len()))
}

/// What the searches for several positions share.
pub(crate) struct Finder<'a> {
    cube: &'a Cube,
    buckets: Buckets,
    held: Held<KEYED>,
}

impl<'a> Finder<'a> {
    pub(crate) fn new(cube: &'a Cube, painting: &Painting) -> Result<Finder<'a>, Failure> {
        Ok(Finder { cube, buckets: Buckets::new(cube, painting, &cube.symmetries)?, held: Held::default() })
    }

    /// Of the search for one length.
    pub(crate) fn cost(&self, position: &Perm, length: usize) -> Result<Cost, Failure> {
        Ok(Cost::of_plan(&self.buckets, &plan_for(self.cube, &self.buckets, position, length)?))
    }

    pub(crate) fn require_shortest(&mut self, word: &Word, print: Print) -> Result<String, Failure> {
        let (length, position) = (word.0.len(), self.cube.position(word));
        // Every move is odd, so all the words for a position have one parity.
        let shorter_lengths: Vec<usize> = (length % 2..length).step_by(2).collect();
        let beginning = format!("the word {word} has {length} quarter turn{}", if length == 1 { "" } else { "s" });
        match self.find_word(&position, &shorter_lengths, print)? {
            Some(shorter) => Err(Failure::Rejected(format!(
                "{beginning}, and {shorter} makes the same position in {}",
                shorter.0.len()
            ))),
            None => Ok(format!("{beginning}, and no shorter word makes its position")),
        }
    }

    /// A word for the position, of the first of these lengths that has one. It is replayed before it is returned.
    /// A line is printed for each length that has none.
    pub(crate) fn find_word(
        &mut self,
        position: &Perm,
        lengths: &[usize],
        print: Print,
    ) -> Result<Option<Word>, Failure> {
        for &length in lengths {
            let plan = plan_for(self.cube, &self.buckets, position, length)?;
            match Search::new(self.cube, &self.buckets, &mut self.held, &plan)?.run(stop_with_word) {
                Ok(products) => print(&line_for(length, &plan, products))?,
                Err(Stop::Found(word)) => return image_that_makes(self.cube, &word, position).map(Some),
                Err(Stop::Failed(failure)) => return Err(failure),
            }
        }
        Ok(None)
    }
}

fn plan_for(cube: &Cube, buckets: &Buckets, position: &Perm, length: usize) -> Result<Plan, Failure> {
    let split = Split::of(length, cost::cheapest_split(cube, buckets, position, length))?;
    Ok(Plan::for_position(buckets, &cube.symmetries, position, split))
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

fn line_for(length: usize, plan: &Plan, products: u64) -> String {
    let (a, b) = plan.split.lengths();
    let buckets = plan.visits.len();
    format!("no word of {length:2} = {a:2} + {b:2}: {buckets:4} buckets account for all {products} products")
}

#[cfg(test)]
mod tests;
