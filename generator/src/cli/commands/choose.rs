use crate::cli::jobs;
use crate::cli::progress::note;
use anyhow::Result;
use cubecert::proof::choose::{self, Prover};
use cubecert::proof::{Coset, Job};
use cubecert::search::Incomplete;
use cubecert_bound::sweep::Level;
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The bound to reach; symmetric cosets at 22 moves cannot be expected to give less than 34
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(33..40))]
    bound: u32,
    /// The directory for the certificates of the cosets chosen; a second run and `prove` reuse them
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,
}

#[derive(Debug, thiserror::Error)]
#[error("the symmetric cosets ran out at the bound {0}")]
pub struct OutOfCandidates(u32);

struct InDirectory(PathBuf);

impl Prover for InDirectory {
    type Error = anyhow::Error;

    fn cover(&mut self, job: &Job) -> Result<bool> {
        if jobs::holds_another_claim(&self.0, job) {
            note(format_args!("passing over {}, as an earlier run did", job.claim.set));
            return Ok(false);
        }
        match jobs::finish(&self.0, job) {
            Err(error) if error.is::<Incomplete>() => {
                note(format_args!("passing over {error:#}"));
                Ok(false)
            }
            outcome => outcome.map(|_| true),
        }
    }

    fn chosen(&mut self, cosets: &[Coset], Level { time, positions }: Level) -> Result<()> {
        note(format_args!("the bound is {time}; {positions} edge positions keep it from {}", time - 1));
        Ok(cosets.iter().try_for_each(|coset| writeln!(io::stdout(), "{coset}"))?)
    }
}

pub fn run(arguments: Arguments) -> Result<()> {
    jobs::create_directory(&arguments.out)?;
    let group = super::edge_group()?;
    writeln!(io::stdout(), "# Chosen by `cubecert choose`. Columns: the bound from E_f and the cosets so far, the")?;
    writeln!(io::stdout(), "# length claimed for the coset, and its base word.")?;
    match choose::choose(&group, arguments.bound, &mut InDirectory(arguments.out))? {
        bound if bound > arguments.bound => Err(OutOfCandidates(bound).into()),
        _ => Ok(()),
    }
}
