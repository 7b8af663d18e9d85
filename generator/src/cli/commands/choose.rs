use crate::cli::progress::note;
use crate::cli::selection::Selection;
use crate::cli::{files, jobs};
use anyhow::{Result, anyhow, ensure};
use cubecert::proof::choosers::symmetric::{self, Prover};
use cubecert::proof::choosers::{self, Continuation, Listener};
use cubecert::proof::{Coset, Job, Line};
use cubecert::search::{Incomplete, Method};
use cubecert_bound::sweep::Level;
use std::io::{self, Write};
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
        Printer.swept(farthest);
        Printer.lines(&Vec::from_iter(cosets.iter().map(|coset| Line { coset: coset.clone(), method: Method::Fast })))
    }
}

/// The list goes to standard output, and the progress to standard error.
struct Printer;

impl Listener for Printer {
    type Error = anyhow::Error;

    fn lines(&mut self, lines: &[Line]) -> Result<()> {
        Ok(lines.iter().try_for_each(|line| writeln!(io::stdout(), "{line}"))?)
    }

    fn swept(&mut self, Level { time, positions }: Level) {
        note(format_args!("the bound is {time}; {positions} edge positions keep it from {}", time - 1));
    }

    fn scanned(&mut self, bound: u32, cosets: usize, left: Option<u64>) {
        match left {
            Some(left) => note(format_args!("with {cosets} cosets, {left} edge positions keep the bound from {bound}")),
            None => note(format_args!("{cosets} cosets so far")),
        }
    }
}

pub fn run(arguments: Arguments) -> Result<()> {
    let Arguments { bound, out, from, replace } = arguments;
    let is_symmetric = from.is_none() && choosers::is_symmetric(bound);
    ensure!(
        out.is_some() || !is_symmetric,
        "give --out: symmetric cosets are covered as they are chosen, since many fail"
    );
    out.iter().try_for_each(|directory| jobs::create_directory(directory))?;
    let given = from.as_deref().map(files::read_list).transpose()?;
    from.iter().zip(&given).try_for_each(|(path, list)| files::require_cosets(path, list))?;
    let mut continuation = Continuation::new(given, bound)?;
    if let Some(selection) = replace {
        let numbers = selection.of(&Vec::from_iter(0..=continuation.list.lines.len()))?;
        let refusal = |number| anyhow!("job {number} is one of those for 32, which cannot be replaced");
        continuation.drop_jobs(&numbers).map_err(refusal)?;
    }

    let group = super::edge_group()?;
    writeln!(io::stdout(), "# Chosen by `cubecert choose`. Columns: the bound from E_f and the cosets so far, the")?;
    writeln!(io::stdout(), "# length claimed for the coset, and its base word.")?;
    if let Some(directory) = out.clone().filter(|_| is_symmetric) {
        let reached = symmetric::choose(&group, bound, &mut InDirectory(directory))?;
        return if reached > bound { Err(OutOfCandidates(reached).into()) } else { Ok(()) };
    }
    continuation.finish(&group, &mut Printer)?;
    drop(group);
    match out {
        Some(directory) => super::prove::make_all(&directory, &continuation.list.jobs(bound)?[1..]),
        None => Ok(()),
    }
}
