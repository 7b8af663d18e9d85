use crate::cli::progress::note;
use crate::cli::{files, jobs};
use anyhow::{Result, ensure};
use cubecert::proof::choose::{self, Prover};
use cubecert::proof::{Coset, Job, List, extend};
use cubecert::search::{Incomplete, Method};
use cubecert_bound::sweep::Level;
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The bound to reach; below 35 the built-in cosets for 35 come first
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(30..40))]
    bound: u32,
    /// Cover each coset chosen, in this directory, where `prove` reuses it; needed for 35 and above
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Continue this list, as an interrupted run printed it, instead of the built-in cosets for 35
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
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
    if let Some(path) = &arguments.from {
        ensure!(!plan.cosets.is_empty(), "the list of cosets in {} is empty", files::input_name(path));
    }
    // Only whole steps are kept, since the choice within one depends on all that it has drawn.
    let reached = plan.cosets.last().filter(|_| arguments.from.is_some()).map_or(SYMMETRIC_BOUND, |last| last.bound);
    plan.cosets.truncate(plan.jobs(reached.max(arguments.bound))?.len() - 1);
    methods.truncate(plan.cosets.len());
    let group = super::edge_group()?;
    writeln!(io::stdout(), "# Chosen by `cubecert choose`. Columns: the bound from E_f and the cosets so far, the")?;
    writeln!(io::stdout(), "# length claimed for the coset, and its base word.")?;
    if let Some(directory) = arguments.out.clone().filter(|_| is_symmetric) {
        let bound = choose::choose(&group, arguments.bound, &mut InDirectory(directory))?;
        return if bound > arguments.bound { Err(OutOfCandidates(bound).into()) } else { Ok(()) };
    }
    let mut given = methods.iter().copied();
    let plan = extend::extend(&group, plan, arguments.bound, |cosets, farthest| print(cosets, farthest, &mut given))?;
    drop(group);
    if let Some(directory) = arguments.out {
        methods.resize(plan.cosets.len(), Method::default());
        for (job, method) in &(List { plan, methods }).jobs(arguments.bound)?[1..] {
            jobs::finish(&directory, job, *method)?;
        }
    }
    Ok(())
}
