//! The input of the extracted checker of a shortest word, in the order in which `Search.v` reads it.
//!
//! A word for T that is two moves shorter would give x = y·T, with x and y of about half its length. The checker lists
//! both sides of that, a bucket at a time. For each bucket that it must visit, this lists them too, and builds filters
//! that tell them apart. Then the checker has only to look each product up, and neither sorts nor stores any.

mod buckets;
mod keys;
mod levels;
mod plan;
mod separator;

use super::False;
use super::tables::{write_slice, write_table};
use crate::edge_group::paper_cube;
use crate::model::{Cube, Word};
use crate::solve::optimal::OptimalSolver;
use anyhow::{Result, anyhow, ensure};
use buckets::Buckets;
use cubecert_check::cube::Cube as Facelets;
use cubecert_check::perm::Perm;
use cubecert_support::memory;
use keys::Table;
use levels::Level;
use plan::Plan;
use separator::{Filter, Run};
use std::io::{self, Write};
use std::sync::mpsc;
use std::thread;

/// No position takes more.
const MAX_LENGTH: usize = 26;

/// So many separators may wait for the checker, so that a large bucket stalls neither program.
const WAITING: usize = 16;

/// The work of a visit is estimated from every so many suffixes.
const SAMPLE_STRIDE: usize = 23;

pub(crate) fn write(word: &Word, output: &mut impl Write) -> Result<()> {
    ensure!(word.len() <= MAX_LENGTH, "the word has {} quarter turns, and the limit is {MAX_LENGTH}", word.len());
    // Parity alone shows that a single move is shortest.
    let Some(excluded) = word.len().checked_sub(2) else { return Ok(()) };
    let cube = paper_cube();
    let turns = word.moves().map(|turn| &cube.moves[usize::from(turn.letter() - 1)]);
    let plan = Plan::cheapest(&cube, &turns.fold(Perm::identity(), |position, turn| position.then(turn)), excluded);
    memory::require("the search with its checker", plan.memory_needed()).map_err(anyhow::Error::msg)?;
    if write_hints(&cube, &plan, output)? { Ok(()) } else { Err(not_shortest(word)) }
}

/// False if the two sides of a bucket meet.
fn write_hints(cube: &Facelets, plan: &Plan, output: &mut impl Write) -> io::Result<bool> {
    let buckets = Buckets::new(cube);
    let head = [[buckets.count(), plan.depth], plan.parts()[0], plan.parts()[1]];
    write_table(6, head.as_flattened().iter().map(|&number| number as u64), output)?;
    write_slice(&buckets.patterns, output)?;
    write_table(buckets.index.len(), buckets.index.iter().map(|&bucket| bucket.into()), output)?;
    write_slice(&buckets.symmetries, output)?;
    write_slice(&separator::MASKS[..], output)?;

    let moves: Vec<Table> = cube.moves.iter().map(Table::of).collect();
    let mut levels = vec![Level::solved(&buckets)];
    for length in 0..plan.depth {
        levels.push(levels[length].next(&buckets, &moves));
    }
    for level in &levels {
        write_slice(&level.starts, output)?;
        write_slice(level.keys.as_flattened(), output)?;
    }
    output.flush()?;
    Search::new(plan, &buckets, &levels, &moves).write_separators(output)
}

fn not_shortest(word: &Word) -> anyhow::Error {
    let position = Cube::from_moves(word.moves());
    match OptimalSolver::new(false).solve(&position.inverse(), &|_, _| Box::new(|| ())) {
        Ok(shorter) if shorter.len() < word.len() => {
            let (long, short) = (word.len(), shorter.len());
            let [word, shorter] = [word, &shorter].map(|word| Vec::from_iter(word.moves().map(|m| m.name())).join(" "));
            False(format!(
                "the word ({word}) has {long} quarter turns, and ({shorter}) makes the same position in {short}"
            ))
            .into()
        }
        _ => anyhow!("the two sides of a bucket meet, and yet no shorter word is found"),
    }
}

/// The positions of one half, each times a target.
struct Half<'a> {
    prefixes: &'a Level,
    /// Each includes the target.
    suffixes: Vec<Table>,
}

/// A bucket whose sides are to be separated, and the numbers of the targets that are tried in it.
struct Visit {
    bucket: usize,
    trials: Vec<usize>,
}

struct Separator {
    holds_left: bool,
    filters: Vec<Filter>,
}

struct Search<'a> {
    plan: &'a Plan,
    buckets: &'a Buckets,
    left: Half<'a>,
    /// By target.
    right: Vec<Half<'a>>,
}

impl<'a> Search<'a> {
    fn new(plan: &'a Plan, buckets: &'a Buckets, levels: &'a [Level], moves: &[Table]) -> Search<'a> {
        let half =
            |[prefix, suffix]: [usize; 2]| Half { prefixes: &levels[prefix], suffixes: levels::tables(suffix, moves) };
        let [left, bare] = plan.parts().map(half);
        let times =
            |target| Half { suffixes: bare.suffixes.iter().map(|suffix| suffix.then(target)).collect(), ..bare };
        Search { plan, buckets, left, right: plan.targets.iter().map(times).collect() }
    }

    /// Just those that `Meetings.v` makes.
    fn visits(&self) -> Vec<Visit> {
        let visit = |bucket: usize| {
            let is_needed = |&target: &usize| {
                !self.plan.is_mirrored() || self.buckets.before(bucket, &self.plan.targets[target]) >= bucket
            };
            Visit { bucket, trials: (0..self.right.len()).filter(is_needed).collect() }
        };
        self.buckets.firsts().map(visit).filter(|visit| !visit.trials.is_empty()).collect()
    }

    /// The runs of the two sides, for every so many suffixes.
    fn sides(&self, visit: &Visit, stride: usize) -> [Vec<Run<'_>>; 2] {
        let halves = [vec![&self.left], visit.trials.iter().map(|&target| &self.right[target]).collect()];
        halves.map(|halves| {
            let mut runs = Vec::new();
            for half in halves {
                let run =
                    |suffix| Run { prefixes: half.prefixes.run(self.buckets.before(visit.bucket, suffix)), suffix };
                runs.extend(half.suffixes.iter().step_by(stride).map(run));
            }
            runs
        })
    }

    /// After each visit, the share of the work that is done, in millionths.
    fn shares(&self, visits: &[Visit]) -> Vec<u64> {
        let work = |visit| self.sides(visit, SAMPLE_STRIDE).map(|side| side.len() + separator::products(&side));
        let mut done = 0;
        let sums = Vec::from_iter(visits.iter().map(work).map(|[left, right]| {
            done += (left + right) as u64;
            done
        }));
        sums.iter().map(|sum| sum * 1_000_000 / done).collect()
    }

    /// The first filter holds the smaller side.
    fn separator(&self, visit: &Visit, buffer: &mut Vec<u64>) -> Option<Separator> {
        let [left, right] = self.sides(visit, 1);
        let holds_left = separator::products(&left) <= separator::products(&right);
        let (held, streamed) = if holds_left { (left, right) } else { (right, left) };
        Some(Separator { holds_left, filters: separator::separate(&held, &streamed, buffer)? })
    }

    /// False if the two sides of a bucket meet.
    fn write_separators(&self, output: &mut impl Write) -> io::Result<bool> {
        let visits = &self.visits();
        let (sender, separators) = mpsc::sync_channel(WAITING);
        thread::scope(|scope| {
            scope.spawn(move || {
                let mut buffer = Vec::new();
                for visit in visits {
                    let Some(separator) = self.separator(visit, &mut buffer) else { break };
                    if sender.send(separator).is_err() {
                        break;
                    }
                }
            });
            let mut written = 0;
            for (share, Separator { holds_left, filters }) in self.shares(visits).into_iter().zip(separators) {
                let mut head = vec![u64::from(holds_left), share, filters.len() as u64];
                head.extend(filters.iter().flat_map(|filter| [filter.multiplier, filter.cells.len() as u64]));
                write_slice(&head, output)?;
                filters.iter().try_for_each(|filter| write_slice(&filter.cells, output))?;
                output.flush()?;
                written += 1;
            }
            Ok(written == visits.len())
        })
    }
}
