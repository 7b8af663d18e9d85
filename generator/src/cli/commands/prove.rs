use crate::certificate::{Claim, Set};
use crate::cli::forecast::{self, Tally};
use crate::cli::memory::{self, Threads};
use crate::cli::output::{Contents, Output, sums};
use crate::cli::progress::SearchProgress;
use crate::cli::selection::{self, Selection};
use crate::cli::supervisor::Supervisor;
use crate::cli::{files, jobs, last_step};
use crate::cosets::{CosetList, Job};
use crate::search::{self, Incomplete, Method};
use anyhow::Result;
use cubecert_support::progress::note;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Their certificates take 17 GB.
const BATCH: u8 = 32;

#[derive(clap::Args)]
pub(crate) struct Arguments {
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
    /// For cubecert-receipts: print a job as its number, its length and its moves, or else only the progress
    #[arg(long, hide = true)]
    supervised: bool,
}

pub(crate) fn run(arguments: Arguments, threads: Threads) -> Result<()> {
    let list = arguments.cosets.as_deref().map_or_else(|| Ok(CosetList::built_in()), files::read_list)?;
    let jobs = list.jobs(arguments.bound).or_else(|error| {
        arguments.cosets.iter().try_for_each(|path| files::require_cosets(path, &list))?;
        anyhow::Result::<_>::Err(error.into())
    })?;
    let mut selected = arguments.job.as_ref().map_or_else(|| Ok(jobs.clone()), |numbers| numbers.of(&jobs))?;
    if let Some(has_receipt) = arguments.receipts.as_deref().map(files::read_receipts).transpose()? {
        selected.retain(|job| !has_receipt(&job.claim));
    }
    let Some(directory) = arguments.out.as_deref().filter(|_| !arguments.list) else {
        return last_step(listing(&selected, &arguments).iter().try_for_each(|line| writeln!(io::stdout(), "{line}")));
    };
    let batch = usize::from(arguments.batch);
    if arguments.one_batch {
        selected.truncate(batch);
        selected.truncate(forecast::fitting_disk(directory, &selected));
    }
    let cost = forecast::cost(directory, &selected)?;
    jobs::ensure_names_are_free(directory, &selected)?;
    start_threads(&selected, threads)?;
    if let Some(job) =
        selected.first().filter(|job| arguments.one_batch && search::shares_tables(&job.claim, job.method))
    {
        selected.truncate(memory::fitting_batch(job, selected.len(), directory)?);
    }
    memory::require_room_for_files(directory, &selected)?;
    jobs::create_directory(directory)?;
    let is_whole_proof = arguments.job.is_none() && selected.len() == jobs.len();
    let list = is_whole_proof.then(|| Output::new(&directory.join("SHA256SUMS"), Contents::Hashes)).transpose()?;
    note(cost);

    let tally = (!arguments.one_batch).then(|| Tally::new(&selected));
    let mut run =
        Proving { directory, tally, is_supervised: arguments.supervised, hashes: BTreeMap::new(), failure: None };
    run.make(&selected, batch)?;
    let failed =
        Vec::from_iter(selected.iter().map(|job| job.number).filter(|number| !run.hashes.contains_key(number)));
    if !failed.is_empty() && !failed.contains(&0) {
        note(how_to_replace(&failed, &arguments));
    }
    let lines = run.hashes.into_values().collect::<Vec<_>>().concat();
    let Some(list) = list.filter(|_| run.failure.is_none()) else {
        let printed = if arguments.supervised { Ok(()) } else { last_step(io::stdout().write_all(&lines)) };
        return run.failure.map_or(printed, Err);
    };
    list.write(&lines)?;
    note("all certificates are there; give them to cubecert-bound, which states the bound");
    last_step(io::stdout().write_all(&lines))
}

fn how_to_replace(jobs: &[usize], arguments: &Arguments) -> String {
    let from = if arguments.cosets.is_some() { " --from YOUR-LIST" } else { "" };
    format!(
        "to replace what failed, run `cubecert choose --bound {}{from} --replace {} > new-list.txt`, and go on with \
         `--cosets new-list.txt`. The receipts so far stay valid; certificates need a new --out, since later jobs get new numbers",
        arguments.bound,
        selection::text(jobs)
    )
}

/// As many as the largest job has memory for.
pub(crate) fn start_threads(jobs: &[Job], threads: Threads) -> Result<()> {
    let bytes = |job: &Job, threads| memory::for_search(&job.claim, job.method, 1, threads);
    let largest = jobs.iter().max_by_key(|job| bytes(job, 1));
    threads.start("the search", |threads| largest.map_or(0, |job| bytes(job, threads)))
}

pub(crate) fn make_all(directory: &Path, jobs: &[Job]) -> Result<()> {
    jobs::ensure_names_are_free(directory, jobs)?;
    let tally = Some(Tally::new(jobs));
    let mut run = Proving { directory, tally, is_supervised: false, hashes: BTreeMap::new(), failure: None };
    run.make(jobs, usize::from(BATCH))?;
    run.failure.map_or(Ok(()), Err)
}

fn listing(jobs: &[Job], arguments: &Arguments) -> Vec<String> {
    let of_job = |job @ Job { number, claim: Claim { set, max_length }, method }: &Job| match set {
        Set::Coset { base } if arguments.supervised => {
            base.moves().fold(format!("{number} {max_length}"), |line, turn| line + " " + turn.name())
        }
        _ if *method == Method::Batched => format!("{number}\t{}\t{max_length}\t{set}\tbatched", job.file_name()),
        _ => format!("{number}\t{}\t{max_length}\t{set}", job.file_name()),
    };
    let of_batch = |batch: &[Job]| selection::text(&Vec::from_iter(batch.iter().map(|job| job.number)));
    if arguments.batches {
        jobs.chunks(arguments.batch.into()).map(of_batch).collect()
    } else {
        jobs.iter().map(of_job).collect()
    }
}

struct Proving<'a> {
    directory: &'a Path,
    /// None if the caller tells of the progress.
    tally: Option<Tally>,
    is_supervised: bool,
    /// The lines for `sha256sum`, by job.
    hashes: BTreeMap<usize, Vec<u8>>,
    /// The latest.
    failure: Option<anyhow::Error>,
}

impl Proving<'_> {
    fn make(&mut self, jobs: &[Job], most: usize) -> Result<()> {
        let mut waiting = Vec::new();
        for job in jobs {
            if let Some(sha256) = jobs::kept(self.directory, job)? {
                self.hashes.insert(job.number, sums::line(&sha256, job.file_name().as_bytes()));
                self.count(&[job], None);
            } else if search::shares_tables(&job.claim, job.method) {
                waiting.push(job);
                if waiting.len() == most {
                    self.make_some(&mut waiting)?;
                }
            } else {
                self.make_some(&mut vec![job])?;
            }
        }
        while !waiting.is_empty() {
            self.make_some(&mut waiting)?;
        }
        Ok(())
    }

    /// Takes as many of the waiting jobs, which have one method, as fit the memory.
    /// A search that ends incomplete does not stop the run; an output that cannot be written does, after its batch.
    fn make_some(&mut self, waiting: &mut Vec<&Job>) -> Result<()> {
        let count = memory::fitting_batch(waiting[0], waiting.len(), self.directory)?;
        let jobs: &Vec<&Job> = &waiting.drain(..count).collect();
        let progress = SearchProgress::new(self.is_supervised.then(|| Supervisor::new(self.hashes.len(), count)));
        let (start, mut may_go_on) = (Instant::now(), true);
        for (job, outcome) in jobs.iter().zip(jobs::make(self.directory, jobs, progress)?) {
            match outcome {
                Ok(sha256) => _ = self.hashes.insert(job.number, sums::line(&sha256, job.file_name().as_bytes())),
                Err(error) => {
                    may_go_on &= error.is::<Incomplete>();
                    self.failure.replace(error).iter().for_each(|earlier| note(format_args!("error: {earlier:#}")));
                }
            }
        }
        self.failure.take_if(|_| !may_go_on).map_or(Ok(()), Err)?;
        self.count(jobs, Some(start.elapsed()));
        Ok(())
    }

    fn count(&mut self, jobs: &[&Job], search_time: Option<Duration>) {
        if let Some(tally) = &mut self.tally {
            tally.add(jobs, search_time);
            tally.summary().iter().for_each(note);
        }
    }
}
