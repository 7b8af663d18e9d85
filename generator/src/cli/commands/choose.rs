use crate::cli::progress::note;
use crate::cli::selection::Selection;
use crate::cli::{files, jobs};
use anyhow::{Result, ensure};
use cubecert::edge_group::EdgeGroup;
use cubecert::proof::choose::{self, Prover};
use cubecert::proof::{Coset, Job, List, Plan, extend, greedy};
use cubecert::search::{Incomplete, Method};
use cubecert_bound::sweep::Level;
use std::io::{self, Write};
use std::ops::Range;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The bound to reach; below 35 the built-in cosets for 35 come first, and below 32 those for 32
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(30..40))]
    bound: u32,
    /// Cover each coset chosen, in this directory, where `prove` reuses it; needed for 35 and above
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Continue this list, as an interrupted run printed it, instead of the built-in cosets
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    /// Drop these jobs of that list, which come after those for 32, and choose others in their place
    #[arg(long, value_name = "NUMBERS", requires = "from")]
    replace: Option<Selection>,
}

/// The least bound for which highly symmetric cosets are the cheaper ones.
const SYMMETRIC_BOUND: u32 = 35;

#[derive(Debug, thiserror::Error)]
#[error("the symmetric cosets ran out at the bound {0}")]
pub struct OutOfCandidates(u32);

struct InDirectory(PathBuf);

impl Prover for InDirectory {
    type Error = anyhow::Error;

    fn cover(&mut self, job: &Job) -> Result<bool> {
        match jobs::finish(&self.0, job, Method::Fast) {
            Err(error) if error.is::<jobs::AnotherClaim>() => {
                note(format_args!("passing over {}, as an earlier run did", job.claim.set));
                Ok(false)
            }
            Err(error) if error.is::<Incomplete>() => {
                note(format_args!("passing over {error:#}"));
                Ok(false)
            }
            outcome => outcome.map(|_| true),
        }
    }

    fn chosen(&mut self, cosets: &[Coset], farthest: Level) -> Result<()> {
        print(cosets, farthest, &mut std::iter::empty())
    }
}

/// `methods` are those of these cosets and the next, as far as a list has named them.
fn print(cosets: &[Coset], Level { time, positions }: Level, methods: &mut impl Iterator<Item = Method>) -> Result<()> {
    note(format_args!("the bound is {time}; {positions} edge positions keep it from {}", time - 1));
    let mut lines = cosets.iter().map(|coset| List::line(coset, methods.next().unwrap_or_default()));
    Ok(lines.try_for_each(|line| writeln!(io::stdout(), "{line}"))?)
}

pub fn run(arguments: Arguments) -> Result<()> {
    let is_symmetric = arguments.bound >= SYMMETRIC_BOUND && arguments.from.is_none();
    ensure!(
        arguments.out.is_some() || !is_symmetric,
        "give --out: symmetric cosets are covered as they are chosen, since many fail"
    );
    arguments.out.iter().try_for_each(|directory| jobs::create_directory(directory))?;
    let List { mut plan, mut methods } =
        arguments.from.as_deref().map_or_else(|| Ok(List::built_in()), files::read_list)?;
    arguments.from.iter().try_for_each(|path| files::require_cosets(path, &plan))?;
    // Only whole steps are kept, since the choice within one depends on all that it has drawn.
    let built_in = if arguments.bound <= greedy::FIRST_BOUND { greedy::FIRST_BOUND + 1 } else { SYMMETRIC_BOUND };
    let reached = plan.cosets.last().filter(|_| arguments.from.is_some()).map_or(built_in, |last| last.bound);
    plan.cosets.truncate(plan.jobs(reached.max(arguments.bound))?.len() - 1);
    methods.truncate(plan.cosets.len());
    let mut list = List { plan, methods };
    let barred = arguments.replace.map_or(Ok(Vec::new()), |numbers| drop_jobs(&mut list, &numbers))?;
    let group = super::edge_group()?;
    writeln!(io::stdout(), "# Chosen by `cubecert choose`. Columns: the bound from E_f and the cosets so far, the")?;
    writeln!(io::stdout(), "# length claimed for the coset, and its base word.")?;
    if let Some(directory) = arguments.out.clone().filter(|_| is_symmetric) {
        let bound = choose::choose(&group, arguments.bound, &mut InDirectory(directory))?;
        return if bound > arguments.bound { Err(OutOfCandidates(bound).into()) } else { Ok(()) };
    }
    if arguments.bound > greedy::FIRST_BOUND || reached > greedy::FIRST_BOUND + 1 {
        let (mut given, bound) = (list.methods.iter().copied(), arguments.bound.max(greedy::FIRST_BOUND + 1));
        list.plan = extend::extend(&group, list.plan, bound, |cosets, farthest| print(cosets, farthest, &mut given))?;
        list.methods.resize(list.plan.cosets.len(), Method::default());
    } else {
        print_lines(&list, 0..end_of(&list.plan, greedy::FIRST_BOUND + 1))?;
    }
    for bound in (arguments.bound..=greedy::FIRST_BOUND).rev() {
        lower(&group, &mut list, &barred, bound)?;
    }
    drop(group);
    match arguments.out {
        Some(directory) => super::prove::make_all(&directory, &list.jobs(arguments.bound)?[1..]),
        None => Ok(()),
    }
}

/// The number of cosets that the list has for this bound; all, if it does not reach it.
fn end_of(plan: &Plan, bound: u32) -> usize {
    plan.jobs(bound).map_or(plan.cosets.len(), |jobs| jobs.len() - 1)
}

fn print_lines(list: &List, places: Range<usize>) -> Result<()> {
    let mut lines = places.map(|place| List::line(&list.plan.cosets[place], list.methods[place]));
    Ok(lines.try_for_each(|line| writeln!(io::stdout(), "{line}"))?)
}

/// Adds to the cosets for `bound` whatever they lack, and prints those that the bound above does not need.
fn lower(group: &EdgeGroup, list: &mut List, barred: &[Coset], bound: u32) -> Result<()> {
    let (start, end) = (end_of(&list.plan, bound + 1), end_of(&list.plan, bound));
    let report = |added: usize, left: Option<u64>| match left {
        Some(left) => {
            note(format_args!("with {} cosets, {left} edge positions keep the bound from {bound}", end + added))
        }
        None => note(format_args!("{} cosets so far", end + added)),
    };
    let added = greedy::cosets_for(group, &list.plan.cosets[..end], barred, bound, report)?;
    let last = end + added.len();
    list.methods.splice(end..end, added.iter().map(|_| Method::Batched));
    list.plan.cosets.splice(end..end, added);
    list.plan.cosets[start..last].iter_mut().for_each(|coset| coset.bound = bound + 1);
    list.plan.cosets[last - 1].bound = bound;
    print_lines(list, start..last)
}

/// Returns their cosets. Where one ended a bound's cosets, the one before it now does.
fn drop_jobs(list: &mut List, numbers: &Selection) -> Result<Vec<Coset>> {
    let first = end_of(&list.plan, greedy::FIRST_BOUND + 1) + 1;
    let mut dropped = Vec::new();
    for number in numbers.of(&(0..=list.methods.len()).collect::<Vec<_>>())?.into_iter().rev() {
        ensure!(number >= first, "job {number} is one of those for 32, which cannot be replaced");
        list.methods.remove(number - 1);
        let coset = list.plan.cosets.remove(number - 1);
        if number > first {
            list.plan.cosets[number - 2].bound = coset.bound.min(list.plan.cosets[number - 2].bound);
        }
        dropped.push(coset);
    }
    Ok(dropped)
}
