//! Does one position have a word of at most n moves? (SPEC.md, "Shortest words")

use crate::buckets::{Buckets, SIDES_AND_TETRADS};
use crate::cost::{self, Cost};
use crate::plan::{Halves, Plan, Trial};
use crate::products::Held;
use crate::search::{KEYED, Meeting, Search, Stop};
use crate::verdict::{Failure, print};
use crate::word;
use cubecert_check::cube::Cube;
use cubecert_check::format::Word;
use cubecert_check::perm::Perm;
use rayon::ThreadPool;

/// Verifies that no shorter word makes this word's position, and returns that statement.
pub(crate) fn verify(cube: &Cube, word: &Word) -> Result<String, Failure> {
    let statement = Finder::new(cube)?.require_shortest(word, print)?;
    Ok(format!("diameter >= {} in the quarter-turn metric: {statement}", word.0.len()))
}

/// Prints a line for each of these words, after its line's number, and verifies that all are shortest.
pub(crate) fn verify_each(cube: &Cube, words: &[(usize, Word)]) -> Result<String, Failure> {
    let mut finder = Finder::new(cube)?;
    let mut too_long = 0;
    for (line, word) in words {
        match finder.require_shortest(word, |_| Ok(())) {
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

/// What the searches for several positions share.
pub(crate) struct Finder<'a> {
    cube: &'a Cube,
    buckets: Buckets,
    held: Held<KEYED>,
    /// The longest search whose cost was announced, and its threads.
    announced: Option<(usize, &'static ThreadPool)>,
}

impl<'a> Finder<'a> {
    pub(crate) fn new(cube: &'a Cube) -> Result<Finder<'a>, Failure> {
        let buckets = Buckets::new(cube, SIDES_AND_TETRADS, &cube.symmetries)?;
        Ok(Finder { cube, buckets, held: Held::default(), announced: None })
    }

    fn require_shortest(&mut self, word: &Word, on_line: fn(&str) -> Result<(), Failure>) -> Result<String, Failure> {
        let length = word.0.len();
        // Every move is odd, so all the words for a position have one parity.
        let shorter_lengths: Vec<usize> = (length % 2..length).step_by(2).collect();
        let beginning = format!("the word {word} has {length} quarter turn{}", if length == 1 { "" } else { "s" });
        match self.find_word(&self.cube.position(word), &shorter_lengths, on_line)? {
            Some(shorter) => Err(Failure::Rejected(format!(
                "{beginning}, and {shorter} makes the same position in {}",
                shorter.0.len()
            ))),
            None => Ok(format!("{beginning}, and no shorter word makes its position")),
        }
    }

    /// A word for the position, of the first of these lengths that has one. It is replayed before it is returned.
    /// `on_line` hears of each length that has none.
    pub(crate) fn find_word(
        &mut self,
        position: &Perm,
        lengths: &[usize],
        on_line: fn(&str) -> Result<(), Failure>,
    ) -> Result<Option<Word>, Failure> {
        let Some(&longest) = lengths.last() else { return Ok(None) };
        let threads = self.threads_for(position, longest)?;
        for &length in lengths {
            let plan = plan_for(self.cube, &self.buckets, position, length)?;
            let search = threads.install(|| Search::new(self.cube, &self.buckets, &mut self.held, &plan))?;
            match threads.install(|| search.run(stop_with_word)) {
                Ok(products) => on_line(&report(length, &plan, products))?,
                Err(Stop::Found(word)) => return image_that_makes(self.cube, &word, position).map(Some),
                Err(Stop::Failed(failure)) => return Err(failure),
            }
        }
        Ok(None)
    }

    /// The cost is announced for each search that is longer than any before it.
    fn threads_for(&mut self, position: &Perm, length: usize) -> Result<&'static ThreadPool, Failure> {
        if let Some((_, threads)) = self.announced.filter(|&(longest, _)| longest >= length) {
            return Ok(threads);
        }
        let cost = Cost::of_plan(&self.buckets, &plan_for(self.cube, &self.buckets, position, length)?);
        let threads = cost.announce().map_err(Failure::Error)?;
        self.announced = Some((length, threads));
        Ok(threads)
    }
}

fn plan_for(cube: &Cube, buckets: &Buckets, position: &Perm, length: usize) -> Result<Plan, Failure> {
    let halves = Halves::of(length, cost::cheapest_split(cube, buckets, position, length))?;
    Ok(Plan::for_position(buckets, &cube.symmetries, position, halves))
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

fn report(length: usize, plan: &Plan, products: u64) -> String {
    let (a, b) = plan.halves.lengths();
    let buckets = plan.visits.len();
    format!("no word of {length:2} = {a:2} + {b:2}: {buckets:4} buckets account for all {products} products")
}

#[cfg(test)]
mod tests;
