//! Has jobs made and checked, a batch at a time, with one bar for them all.
//!
//! The generator gets a new folder for each batch. Nothing is read from it but the files `*.cert`, by a checker.

use crate::cannot;
use crate::coq::{self, Coq};
use crate::generator::{Generator, Job};
use crate::judge::{self, Checked};
use crate::options::Options;
use cubecert_bound::memory;
use cubecert_bound::progress::{Progress, note};
use cubecert_bound::receipts::Receipt;
use cubecert_bound::verdict::Failure;
use rayon::prelude::*;
use std::fs;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

/// A job's share of the bar, for making it and for checking it.
const MAKING: u64 = 750;
const CHECKING: u64 = 250;

/// What a check holds beside its file. With Coq, the generator and the checker hold up to twice the file.
const CHECK_BYTES: u64 = 100_000_000;

/// Where receipts go. Once `keep` has returned, their certificates are deleted.
pub(crate) trait Keeper {
    fn keep(&mut self, checked: Vec<Checked>) -> Result<(), Failure>;
    fn kept(&self) -> Vec<&Receipt>;
}

pub(crate) struct Batches<'a> {
    pub(crate) options: &'a Options,
    pub(crate) generator: &'a Generator<'a>,
    pub(crate) coq: Option<&'a Coq>,
    pub(crate) folder: PathBuf,
}

/// A file, and what a checker made of it.
type Judged = (PathBuf, Result<Checked, Failure>);

impl Batches<'_> {
    /// Goes on until no job is `undone`. Certificates that an earlier run left are checked like any other.
    pub(crate) fn run(
        &self,
        jobs: &[Job],
        keeper: &mut impl Keeper,
        undone: impl Fn(&[&Receipt]) -> Vec<Job>,
    ) -> Result<(), Failure> {
        let left_over = Progress::new("checking what was left", CHECKING * self.certificates()?.len() as u64);
        self.check_and_clear(jobs, keeper, &left_over)?;
        drop(left_over);

        let mut left = undone(&keeper.kept());
        let total = left.len();
        let progress = Progress::new("", (MAKING + CHECKING) * total as u64);
        while !left.is_empty() {
            let count = format!("{} of {total} jobs left", left.len());
            progress.relabel(&count);
            if !io::stderr().is_terminal() {
                note(&count);
            }
            let made = self.make(&left[..left.len().min(self.options.batch)], &progress);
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

    fn make(&self, batch: &[Job], progress: &Progress) -> Result<(), Failure> {
        fs::create_dir(&self.folder).map_err(cannot("make", &self.folder))?;
        // In thousandths of a job.
        let (mut shown, most) = (0, 1000 * batch.len() as u64);
        let mut show = |made: u64| {
            let made = made.clamp(shown, most);
            progress.advance(made * MAKING / 1000 - shown * MAKING / 1000);
            shown = made;
        };
        let mut made = 0u64;
        let on_line = |line: &str| match line.strip_prefix("progress: ").and_then(|step| step.parse().ok()) {
            Some(step) => {
                made = made.saturating_add(step);
                show(made);
            }
            None if io::stderr().is_terminal() => progress.advance(0),
            None => note(&format!("generator: {line}")),
        };
        let outcome = self.generator.make(batch, &self.folder, on_line);
        show(1000 * self.certificates()?.len() as u64);
        outcome
    }

    /// Receipts are kept before anything is deleted. A file that no checker could judge stays for the next run.
    fn check_and_clear(&self, jobs: &[Job], keeper: &mut impl Keeper, progress: &Progress) -> Result<(), Failure> {
        let (mut checked, mut passed, mut rejected, mut failures) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (path, outcome) in self.check(jobs, progress)? {
            match outcome {
                Ok(receipt) => {
                    checked.push(receipt);
                    passed.push(path);
                }
                Err(Failure::Rejected(reason)) => {
                    failures.insert(0, Failure::Rejected(reason));
                    rejected.push(path);
                }
                Err(failure) => failures.push(failure),
            }
        }
        keeper.keep(checked)?;
        let Some(failure) = failures.into_iter().next() else {
            return remove(&self.folder).map_err(cannot("remove", &self.folder));
        };
        for path in passed.iter().chain(&rejected) {
            let _ = fs::remove_file(path);
        }
        Err(failure)
    }

    /// The plain files `*.cert` in the folder, in order.
    fn certificates(&self) -> Result<Vec<PathBuf>, Failure> {
        if !self.folder.symlink_metadata().is_ok_and(|folder| folder.is_dir()) {
            return Ok(Vec::new());
        }
        let entries = fs::read_dir(&self.folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = entries.map_err(cannot("read", &self.folder))?;
        paths.retain(|path| path.extension().is_some_and(|ending| ending == "cert"));
        paths.retain(|path| path.symlink_metadata().is_ok_and(|file| file.is_file()));
        paths.sort();
        Ok(paths)
    }

    /// Checks every certificate in the folder, on as many threads as memory allows.
    fn check(&self, jobs: &[Job], progress: &Progress) -> Result<Vec<Judged>, Failure> {
        let paths = self.certificates()?;
        if paths.is_empty() {
            return Ok(Vec::new());
        }
        let threads = self.threads_for(&paths)?;
        let in_rust = |paths: &[PathBuf], work: u64| -> Vec<Judged> {
            let check = |path: &PathBuf| (path.clone(), judge::check_in_rust(path));
            let judged = groups(paths, threads).flat_map_iter(|group| group.iter().map(check));
            judged.inspect(|_| progress.advance(work)).collect()
        };
        let Some(coq) = self.coq else { return Ok(in_rust(&paths, CHECKING)) };

        let in_coq = |group: &[PathBuf]| -> Vec<Judged> {
            let outcomes = judge::check_in_coq(coq, group, &|| progress.advance(CHECKING));
            // A failure after the last receipt is put down to the last file.
            group.iter().chain(group.last()).cloned().zip(outcomes).collect()
        };
        let mut judged: Vec<Judged> = groups(&paths, threads.div_ceil(coq::FILES_AT_A_TIME)).flat_map(in_coq).collect();
        let passed = judged.iter().filter(|(path, outcome)| outcome.is_ok() && self.is_for_both(jobs, path));
        judged.extend(in_rust(&Vec::from_iter(passed.map(|(path, _)| path.clone())), 0));
        Ok(judged)
    }

    /// Does `--also` ask for the Rust checker on this file too?
    fn is_for_both(&self, jobs: &[Job], path: &Path) -> bool {
        let is_named = |job: &&Job| path.file_name().is_some_and(|name| *name == *job.file_name);
        let job = jobs.iter().find(is_named);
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

/// Removes whatever has this name. A link goes, and not what it leads to.
pub(crate) fn remove(path: &Path) -> io::Result<()> {
    match path.symlink_metadata() {
        Ok(kind) if kind.is_dir() => fs::remove_dir_all(path),
        Ok(_) => fs::remove_file(path),
        Err(_) => Ok(()),
    }
}
