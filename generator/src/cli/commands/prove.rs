use crate::cli::forecast::{self, Tally};
use crate::cli::output::{Output, sums};
use crate::cli::progress::note;
use crate::cli::selection::Selection;
use crate::cli::{files, jobs, memory};
use anyhow::{Result, anyhow};
use cubecert::certificate::Claim;
use cubecert::proof::{Job, List};
use cubecert::search::{self, Incomplete, Method};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

#[derive(clap::Args)]
pub struct Arguments {
    /// The bound on the diameter, in quarter turns
    #[arg(long, value_name = "N")]
    bound: u32,
    /// The directory for the certificates; those already finished there are verified and kept
    #[arg(short, long, value_name = "DIR", required_unless_present = "list")]
    out: Option<PathBuf>,
    /// Print the jobs and run none: number, file, length, set and any method, separated by tabs
    #[arg(long, conflicts_with = "job")]
    list: bool,
    /// Run only these jobs, such as 7 or 200-231; jobs are independent
    #[arg(long, value_name = "NUMBERS")]
    job: Option<Selection>,
    /// The most batched jobs to search for at once, up to 128; fewer are taken if memory is short. The bytes are the same
    #[arg(long, value_name = "N", default_value_t = 32, value_parser = clap::value_parser!(u8).range(1..=128))]
    batch: u8,
    /// A list of cosets, as `choose` prints it, to use instead of the built-in one
    #[arg(long, value_name = "FILE")]
    cosets: Option<PathBuf>,
}

pub fn run(arguments: Arguments) -> Result<()> {
    let list = arguments.cosets.as_deref().map_or_else(|| Ok(List::built_in()), files::read_list)?;
    let jobs = list.jobs(arguments.bound).map_err(|error| match &arguments.cosets {
        Some(path) if list.methods.is_empty() => anyhow!("the list of cosets in {} is empty", files::input_name(path)),
        _ => error.into(),
    })?;
    let Some(directory) = arguments.out.filter(|_| !arguments.list) else {
        for (job, method) in &jobs {
            let (Claim { set, max_length }, how) =
                (&job.claim, if *method == Method::Batched { "\tbatched" } else { "" });
            writeln!(io::stdout(), "{}\t{}\t{max_length}\t{set}{how}", job.number, job.file_name())?;
        }
        return Ok(());
    };
    let selected = arguments.job.as_ref().map_or_else(|| Ok(jobs.clone()), |numbers| numbers.of(&jobs))?;

    let need = forecast::disk(&directory, &selected)?;
    jobs::create_directory(&directory)?;
    note(need);
    let mut run = Run { directory: &directory, tally: Tally::new(&selected), hashes: BTreeMap::new(), failure: None };
    let mut batch = Vec::new();
    for (job, method) in &selected {
        if let Some(sha256) = jobs::kept(&directory, job)? {
            run.hashes.insert(job.number, sums::line(&sha256, job.file_name().as_bytes()));
            run.count(&[job], *method, None);
        } else if search::shares_tables(&job.claim, *method) {
            batch.push(job);
            let fits_more = || memory::fits(search::memory_needed(&job.claim, *method, batch.len() + 1));
            if batch.len() == usize::from(arguments.batch) || !fits_more() {
                run.make(&std::mem::take(&mut batch), *method)?;
            }
        } else {
            run.make(&[job], *method)?;
        }
    }
    if !batch.is_empty() {
        run.make(&batch, Method::Batched)?;
    }

    let lines = run.hashes.into_values().collect::<Vec<_>>().concat();
    if arguments.job.is_some() || run.failure.is_some() {
        io::stdout().write_all(&lines)?;
        return run.failure.map_or(Ok(()), Err);
    }
    let list = Output::new(&directory.join("SHA256SUMS"))?;
    list.write(&lines)?;
    note("all certificates are there; give them to cubecert-bound, which states the bound");
    Ok(list.report_stream().write_all(&lines)?)
}

struct Run<'a> {
    directory: &'a Path,
    tally: Tally,
    /// The lines for `sha256sum`, by job.
    hashes: BTreeMap<usize, Vec<u8>>,
    /// The latest.
    failure: Option<anyhow::Error>,
}

impl Run<'_> {
    /// A search that ends incomplete does not stop the run; an output that cannot be written does, after its batch.
    fn make(&mut self, jobs: &[&Job], method: Method) -> Result<()> {
        let (start, mut may_go_on) = (Instant::now(), true);
        for (job, outcome) in jobs.iter().zip(jobs::make(self.directory, jobs, method)?) {
            match outcome {
                Ok(sha256) => _ = self.hashes.insert(job.number, sums::line(&sha256, job.file_name().as_bytes())),
                Err(error) => {
                    may_go_on &= error.is::<Incomplete>();
                    self.failure.replace(error).iter().for_each(|earlier| note(format_args!("error: {earlier:#}")));
                }
            }
        }
        self.failure.take_if(|_| !may_go_on).map_or(Ok(()), Err)?;
        self.count(jobs, method, Some(start.elapsed()));
        Ok(())
    }

    fn count(&mut self, jobs: &[&Job], method: Method, search_time: Option<Duration>) {
        self.tally.add(jobs, method, search_time);
        self.tally.summary().iter().for_each(note);
    }
}
