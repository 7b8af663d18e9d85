use crate::cli::forecast::{self, Tally};
use crate::cli::output::{Output, sums};
use crate::cli::progress::note;
use crate::cli::selection::{self, Selection};
use crate::cli::{files, jobs};
use anyhow::Result;
use cubecert::certificate::Claim;
use cubecert::proof::{CosetList, Job};
use cubecert::search::{self, Incomplete, Method};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Their certificates take 17 GB.
const BATCH: u8 = 32;

#[derive(clap::Args)]
pub struct Arguments {
    /// The bound on the diameter, in quarter turns
    #[arg(long, value_name = "N")]
    bound: u32,
    /// The directory for the certificates; those already finished there are verified and kept
    #[arg(short, long, value_name = "DIR", required_unless_present = "list")]
    out: Option<PathBuf>,
    /// Print the jobs and run none: number, file, length, set and any method, separated by tabs
    #[arg(long)]
    list: bool,
    /// With --list, print one line for each batch instead, as --job takes it
    #[arg(long, requires = "list")]
    batches: bool,
    /// Run only these jobs, such as 7 or 200-231; jobs are independent
    #[arg(long, value_name = "NUMBERS")]
    job: Option<Selection>,
    /// The most batched jobs to search for at once, up to 128; fewer are taken if memory is short. The bytes are the same
    #[arg(long, value_name = "N", default_value_t = BATCH, value_parser = clap::value_parser!(u8).range(1..=128))]
    batch: u8,
    /// Make only the first batch of the jobs, and a smaller one if memory or disk is short
    #[arg(long, conflicts_with = "list")]
    one_batch: bool,
    /// Leave out the jobs that have a receipt in this list; - is standard input
    #[arg(long, value_name = "FILE")]
    receipts: Option<PathBuf>,
    /// A list of cosets, as `choose` prints it, to use instead of the built-in one
    #[arg(long, value_name = "FILE")]
    cosets: Option<PathBuf>,
}

pub fn run(arguments: Arguments) -> Result<()> {
    let list = arguments.cosets.as_deref().map_or_else(|| Ok(CosetList::built_in()), files::read_list)?;
    let jobs = list.jobs(arguments.bound).or_else(|error| {
        arguments.cosets.iter().try_for_each(|path| files::require_cosets(path, &list))?;
        anyhow::Result::<_>::Err(error.into())
    })?;
    let mut selected = arguments.job.as_ref().map_or_else(|| Ok(jobs.clone()), |numbers| numbers.of(&jobs))?;
    if let Some(has_receipt) = arguments.receipts.as_deref().map(files::read_receipts).transpose()? {
        selected.retain(|(job, _)| !has_receipt(&job.claim));
    }
    let batch = usize::from(arguments.batch);
    let Some(directory) = arguments.out.filter(|_| !arguments.list) else {
        return print_jobs(&selected, arguments.batches.then_some(batch));
    };
    if arguments.one_batch {
        selected.truncate(batch);
        if let Some((job, method)) = selected.first().filter(|(job, method)| search::shares_tables(&job.claim, *method))
        {
            selected.truncate(jobs::fitting_memory(job, *method, selected.len())?);
        }
        selected.truncate(forecast::fitting_disk(&directory, &selected));
    }

    let need = forecast::disk(&directory, &selected)?;
    jobs::create_directory(&directory)?;
    note(need);
    let run = Run::of(&directory, &selected, batch, !arguments.one_batch)?;
    let lines = run.hashes.into_values().collect::<Vec<_>>().concat();
    if arguments.job.is_some() || selected.len() < jobs.len() || run.failure.is_some() {
        io::stdout().write_all(&lines)?;
        return run.failure.map_or(Ok(()), Err);
    }
    let list = Output::new(&directory.join("SHA256SUMS"))?;
    list.write(&lines)?;
    note("all certificates are there; give them to cubecert-bound, which states the bound");
    Ok(list.report_stream().write_all(&lines)?)
}

pub fn make_all(directory: &Path, jobs: &[(Job, Method)]) -> Result<()> {
    Run::of(directory, jobs, usize::from(BATCH), true)?.failure.map_or(Ok(()), Err)
}

fn print_jobs(jobs: &[(Job, Method)], batch: Option<usize>) -> Result<()> {
    let of_job = |(job, method): &(Job, Method)| {
        let (Claim { set, max_length }, how) = (&job.claim, if *method == Method::Batched { "\tbatched" } else { "" });
        format!("{}\t{}\t{max_length}\t{set}{how}", job.number, job.file_name())
    };
    let of_batch =
        |batch: &[(Job, Method)]| selection::text(&batch.iter().map(|(job, _)| job.number).collect::<Vec<_>>());
    let lines: Vec<String> = match batch {
        Some(size) => jobs.chunks(size).map(of_batch).collect(),
        None => jobs.iter().map(of_job).collect(),
    };
    Ok(lines.iter().try_for_each(|line| writeln!(io::stdout(), "{line}"))?)
}

struct Run<'a> {
    directory: &'a Path,
    /// None if the caller tells of the progress.
    tally: Option<Tally>,
    /// The lines for `sha256sum`, by job.
    hashes: BTreeMap<usize, Vec<u8>>,
    /// The latest.
    failure: Option<anyhow::Error>,
}

impl<'a> Run<'a> {
    fn of(directory: &'a Path, jobs: &[(Job, Method)], most: usize, tells_progress: bool) -> Result<Run<'a>> {
        let tally = tells_progress.then(|| Tally::new(jobs));
        let (mut run, mut waiting) = (Run { directory, tally, hashes: BTreeMap::new(), failure: None }, Vec::new());
        for (job, method) in jobs {
            if let Some(sha256) = jobs::kept(directory, job)? {
                run.hashes.insert(job.number, sums::line(&sha256, job.file_name().as_bytes()));
                run.count(&[job], *method, None);
            } else if search::shares_tables(&job.claim, *method) {
                waiting.push(job);
                if waiting.len() == most {
                    run.make_some(&mut waiting, *method)?;
                }
            } else {
                run.make_some(&mut vec![job], *method)?;
            }
        }
        while !waiting.is_empty() {
            run.make_some(&mut waiting, Method::Batched)?;
        }
        Ok(run)
    }

    /// Takes as many of the waiting jobs as fit the memory.
    /// A search that ends incomplete does not stop the run; an output that cannot be written does, after its batch.
    fn make_some(&mut self, waiting: &mut Vec<&Job>, method: Method) -> Result<()> {
        let count = jobs::fitting_memory(waiting[0], method, waiting.len())?;
        let jobs: &Vec<&Job> = &waiting.drain(..count).collect();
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
        if let Some(tally) = &mut self.tally {
            tally.add(jobs, method, search_time);
            tally.summary().iter().for_each(note);
        }
    }
}
