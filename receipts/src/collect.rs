//! Collects a receipt for each job of a bound, and sweeps from them.

use crate::batches::{Batches, CHECK_BYTES, Keeper};
use crate::coq::{self, Coq};
use crate::folder::Folder;
use crate::generator::{Generator, Job};
use crate::judge::{self, Checked};
use crate::list::List;
use crate::options::Options;
use cubecert_bound::claims::Start;
use cubecert_bound::receipts::Receipt;
use cubecert_bound::sweep::SWEEP_BYTES;
use cubecert_check::cube::{Cube, PAPER};
use cubecert_support::threads;
use cubecert_verdict::{Failure, print};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

pub(crate) fn run(options: &Options) -> Result<(), Failure> {
    let cube = Cube::new(&PAPER)?;
    start_threads(options).map_err(Failure::Error)?;
    let coq = options.with_coq.then(Coq::new).transpose()?;
    let generator = Generator::new(options).map_err(Failure::Error)?;
    let jobs = generator.jobs().map_err(Failure::Error)?;
    let work = work_folder(&options.list);
    let folder = Folder::new(work.join("batch"), work.clone())?;
    let mut list = List::open(&options.list)?;
    let earlier = list.receipts().len();

    let batches = Batches { options, generator: &generator, coq: coq.as_ref(), folder };
    let outcome = batches.run(&jobs, &mut list, |receipts| undone(&cube, &jobs, receipts, options.with_coq));
    if !work.is_symlink() {
        // This fails unless the folder is empty.
        let _ = fs::remove_dir(&work);
    }
    outcome?;

    list.require_unchanged()?;
    let all = list.receipts().len();
    print(&format!("{earlier} of the {all} receipts were in the list before this run; checkers wrote the rest now"))?;
    if options.jobs.is_some() {
        return Ok(());
    }
    judge::conclude(&cube, list.bytes(), list.checked(), coq.as_ref())
}

/// The sweep's memory is tested now, and not after hours.
fn start_threads(options: &Options) -> Result<usize, String> {
    if options.jobs.is_some() {
        return threads::start("a check", options.threads, |_| CHECK_BYTES);
    }
    let bytes = if options.with_coq { coq::SWEEP_BYTES } else { SWEEP_BYTES };
    threads::start("the sweep", options.threads, |_| bytes)
        .map_err(|cause| format!("{cause}; with --job, receipts are collected and there is no sweep"))
}

fn work_folder(list: &Path) -> PathBuf {
    let mut name = list.as_os_str().to_owned();
    name.push(".work");
    PathBuf::from(name)
}

/// The jobs whose claim follows from no receipt. With Coq, only its own receipts count.
fn undone(cube: &Cube, jobs: &[Job], receipts: &[&Receipt], with_coq: bool) -> Vec<Job> {
    let mut least_times = BTreeMap::new();
    for receipt in receipts.iter().filter(|receipt| !with_coq || receipt.checker == judge::COQ) {
        let start = Start::of(cube, &receipt.base, receipt.max_length);
        let least = least_times.entry(start.edges).or_insert(start.time());
        *least = start.time().min(*least);
    }
    let is_undone = |job: &&Job| {
        let start = Start::of(cube, &job.base, job.max_length);
        least_times.get(&start.edges).is_none_or(|&time| time > start.time())
    };
    jobs.iter().filter(is_undone).cloned().collect()
}

impl Keeper for List {
    fn keep(&mut self, checked: Vec<Checked>) -> Result<(), Failure> {
        self.add(checked)
    }

    fn kept(&self) -> Vec<&Receipt> {
        self.receipts().iter().collect()
    }
}
