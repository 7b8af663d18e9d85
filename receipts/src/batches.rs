//! Has jobs made and checked, a batch at a time, with one bar for them all.

use crate::cannot;
use crate::coq::{self, Coq};
use crate::folder::Folder;
use crate::generator::{Generator, Job};
use crate::judge::{self, Checked};
use crate::options::Options;
use cubecert_bound::receipts::Receipt;
use cubecert_support::memory;
use cubecert_support::progress::{self, Progress, note};
use cubecert_verdict::Failure;
use rayon::prelude::*;
use std::fs;
use std::path::{Path, PathBuf};

/// A job's share of the bar, for making it and for checking it.
const MAKING: u64 = 750;
const CHECKING: u64 = 250;

/// A job with no symmetry, and the tables that a batch shares, on one thread of a recent processor.
const JOB_SECONDS: f64 = 30.0;
const BATCH_SECONDS: f64 = 200.0;
const JOB_BYTES: u64 = 530_000_000;

/// What a check holds beside its file. With Coq, the generator and the checker hold up to twice the file.
pub(crate) const CHECK_BYTES: u64 = 100_000_000;

/// Where receipts go. Once `keep` has returned, their certificates are deleted.
pub(crate) trait Keeper {
    fn keep(&mut self, checked: Vec<Checked>) -> Result<(), Failure>;
    fn kept(&self) -> Vec<&Receipt>;
}

pub(crate) struct Batches<'a> {
    pub(crate) options: &'a Options,
    pub(crate) generator: &'a Generator<'a>,
    pub(crate) coq: Option<&'a Coq>,
    pub(crate) folder: Folder,
}

/// A file, and its receipts or why it has none.
type Judged = (PathBuf, Result<Vec<Checked>, Failure>);

impl Batches<'_> {
    /// Goes on until no job is `undone`. Certificates that an earlier run left are checked like any other.
    pub(crate) fn run(
        &self,
        jobs: &[Job],
        keeper: &mut impl Keeper,
        undone: impl Fn(&[&Receipt]) -> Vec<Job>,
    ) -> Result<(), Failure> {
        let left_over = Progress::new("checking what was left", CHECKING * self.folder.certificates()?.len() as u64);
        self.check_and_clear(jobs, keeper, &left_over)?;
        drop(left_over);

        let mut left = undone(&keeper.kept());
        let total = left.len();
        self.tell_the_cost(total);
        let progress = Progress::new("", (MAKING + CHECKING) * total as u64);
        while !left.is_empty() {
            let (done, batch) = (total - left.len(), &left[..left.len().min(self.options.batch)]);
            let stage = |verb: &str, count: usize| format!("{verb} jobs {} to {} of {total}", done + 1, done + count);
            progress.relabel(stage("making", batch.len()));
            progress.tell();
            let made = self.make(batch, &progress);
            progress.relabel(stage("checking", self.folder.certificates()?.len()));
            self.check_and_clear(jobs, keeper, &progress)?;
            let before = left.len();
            left = undone(&keeper.kept());
            if left.is_empty() {
                break;
            }
            made?;
            if left.len() == before {
                return Err(Failure::Error(format!("the generator made none of the {before} job(s) that are left")));
            }
        }
        Ok(())
    }

    fn tell_the_cost(&self, jobs: usize) {
        let (threads, batch) = (rayon::current_num_threads(), jobs.min(self.options.batch));
        let batches = jobs.div_ceil(self.options.batch);
        let seconds = (jobs as f64 * JOB_SECONDS + batches as f64 * BATCH_SECONDS) / threads as f64;
        let (time, disk) = (progress::duration(seconds), memory::gigabytes(batch as u64 * JOB_BYTES));
        if jobs > 0 {
            note(format!(
                "cost: {jobs} job(s), roughly {time} on {threads} thread(s) and {disk} of disk, or less if they have symmetry"
            ));
        }
    }

    fn make(&self, batch: &[Job], progress: &Progress) -> Result<(), Failure> {
        // In thousandths of a job.
        let (mut shown, most) = (0, 1000 * batch.len() as u64);
        let mut show = |made: u64| {
            let made = made.clamp(shown, most);
            progress.advance(made * MAKING / 1000 - shown * MAKING / 1000);
            shown = made;
        };
        let outcome = self.generator.make(batch, self.folder.make()?, progress.has_bar(), &mut show);
        show(1000 * self.folder.certificates()?.len() as u64);
        outcome.map_err(Failure::Error)
    }

    /// Receipts are kept before anything is deleted. A file that could not be judged stays for the next run.
    fn check_and_clear(&self, jobs: &[Job], keeper: &mut impl Keeper, progress: &Progress) -> Result<(), Failure> {
        let (mut checked, mut passed, mut rejections, mut errors) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (path, outcome) in self.check(jobs, progress)? {
            match outcome {
                Ok(receipts) => {
                    checked.extend(receipts);
                    passed.push(path);
                }
                Err(Failure::Rejected(reason)) => rejections.push(self.set_aside(&path, &reason)),
                Err(error) => errors.push(error),
            }
        }
        keeper.keep(checked)?;
        for path in passed {
            fs::remove_file(&path).map_err(cannot("remove", &path))?;
        }
        self.folder.clear()?;
        if !rejections.is_empty() {
            return Err(Failure::Rejected(rejections.join("; ")));
        }
        errors.into_iter().next().map_or(Ok(()), Err)
    }

    /// Returns the rejection, with the name that the file now has.
    fn set_aside(&self, path: &Path, reason: &str) -> String {
        let kept = self.folder.set_aside(path).unwrap_or_else(|_| {
            note(format!("warning: cannot move {path:?} aside, so the next run will check it again"));
            path.to_path_buf()
        });
        format!(
            "{reason}; that is a fault of what the generator made here, and of no list; the file is kept as {kept:?}"
        )
    }

    /// Checks every certificate in the folder, on as many threads as memory allows.
    fn check(&self, jobs: &[Job], progress: &Progress) -> Result<Vec<Judged>, Failure> {
        let paths = self.folder.certificates()?;
        if paths.is_empty() {
            return Ok(Vec::new());
        }
        let threads = self.threads_for(&paths)?;
        let Some(coq) = self.coq else {
            let check = |path: &PathBuf| (path.clone(), judge::check_in_rust(path).map(|checked| vec![checked]));
            let judged = groups(&paths, threads).flat_map_iter(|group| group.iter().map(check));
            return Ok(judged.inspect(|_| progress.advance(CHECKING)).collect());
        };
        let in_coq = |group: &[PathBuf]| -> Vec<Judged> {
            let outcomes = judge::check_in_coq(coq, group, &|| progress.advance(CHECKING));
            let judge = |(path, outcome): (&PathBuf, Result<Checked, Failure>)| match outcome {
                Ok(checked) if self.is_for_both(jobs, &checked) => (path.clone(), judge::also_in_rust(checked, path)),
                outcome => (path.clone(), outcome.map(|checked| vec![checked])),
            };
            let pairs = group.par_iter().zip(outcomes);
            pairs.with_min_len(group.len().div_ceil(coq::FILES_AT_A_TIME)).map(judge).collect()
        };
        Ok(groups(&paths, threads.div_ceil(coq::FILES_AT_A_TIME)).flat_map(in_coq).collect())
    }

    /// Does `--also` ask for the Rust checker on this coset too?
    fn is_for_both(&self, jobs: &[Job], checked: &Checked) -> bool {
        let job = jobs.iter().find(|job| job.base == checked.receipt().base);
        job.zip(self.options.also).is_some_and(|(job, every)| job.number.is_multiple_of(every))
    }

    fn threads_for(&self, paths: &[PathBuf]) -> Result<usize, Failure> {
        let size = |path: &PathBuf| fs::metadata(path).map_or(0, |file| file.len().min(1 << 31));
        let largest = paths.iter().map(size).max().unwrap_or(0);
        let each = CHECK_BYTES + if self.coq.is_some() { 2 * largest } else { largest };
        let most = rayon::current_num_threads().min(paths.len());
        memory::most_that_fit("a check", most, |threads| threads as u64 * each).map_err(Failure::Error)
    }
}

/// At most this many groups of files, to be worked on at the same time.
fn groups(paths: &[PathBuf], count: usize) -> impl ParallelIterator<Item = &[PathBuf]> {
    paths.par_chunks(paths.len().div_ceil(count).max(1))
}
