//! Collects a receipt for each job of a bound, and sweeps from them.

use crate::batches::{self, Batches, Keeper};
use crate::coq::{self, Coq};
use crate::generator::{Generator, Job};
use crate::judge::{self, Checked};
use crate::list::List;
use crate::options::Options;
use cubecert_bound::diameter::{self, Assumed};
use cubecert_bound::memory;
use cubecert_bound::progress::note;
use cubecert_bound::receipts::Receipt;
use cubecert_bound::verdict::{Failure, print};
use cubecert_check::cube::{Cube, PAPER};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

pub(crate) fn run(options: &Options) -> Result<(), Failure> {
    let cube = Cube::new(&PAPER)?;
    let mut list = List::open(&options.list)?;
    let earlier = list.receipts().len();
    let sweeps = options.jobs.is_none();
    if sweeps {
        require_memory_for_the_sweep(options)?;
    }
    let coq = options.with_coq.then(Coq::new).transpose()?;
    let generator = Generator::new(options)?;
    let jobs = generator.jobs()?;

    let work = work_folder(&options.list);
    fs::create_dir_all(&work).map_err(crate::cannot("make", &work))?;
    let batches = Batches { options, generator: &generator, coq: coq.as_ref(), folder: work.join("batch") };
    batches.run(&jobs, &mut list, |receipts| undone(&cube, &jobs, receipts, options.with_coq))?;
    // A link to another disk is the user's.
    if !work.is_symlink() && batches::remove(&work).is_err() {
        note(&format!("warning: cannot remove {work:?}"));
    }

    list.require_unchanged()?;
    let all = list.receipts().len();
    print(&format!("{earlier} of the {all} receipts were in the list before this run; checkers wrote the rest now"))?;
    match &coq {
        _ if !sweeps => Ok(()),
        Some(coq) => coq.sweep(list.bytes()),
        None => diameter::verify(&cube, &[], Some(&Assumed::new(&cube, list.bytes())?)),
    }
}

fn require_memory_for_the_sweep(options: &Options) -> Result<(), Failure> {
    let outcome =
        if options.with_coq { memory::require("the sweep", coq::SWEEP_BYTES) } else { memory::require_enough() };
    outcome
        .map_err(|cause| Failure::Error(format!("{cause}; with --job, receipts are collected and there is no sweep")))
}

fn work_folder(list: &Path) -> PathBuf {
    let mut name = list.as_os_str().to_owned();
    name.push(".work");
    PathBuf::from(name)
}

/// The jobs whose claim follows from no receipt. With Coq, only its own receipts count.
fn undone(cube: &Cube, jobs: &[Job], receipts: &[&Receipt], with_coq: bool) -> Vec<Job> {
    let mut least_lengths = BTreeMap::new();
    for receipt in receipts.iter().filter(|receipt| !with_coq || receipt.checker == judge::COQ) {
        let start = receipt.base.start(cube, receipt.max_length);
        let least = least_lengths.entry(start.edges).or_insert(start.max_length);
        *least = start.max_length.min(*least);
    }
    let is_undone = |job: &&Job| {
        let start = job.base.start(cube, job.max_length);
        least_lengths.get(&start.edges).is_none_or(|&length| !start.follows_from(length))
    };
    jobs.iter().filter(is_undone).cloned().collect()
}

impl Keeper for List {
    fn keep(&mut self, checked: Vec<Checked>) -> Result<(), Failure> {
        self.add(&checked)
    }

    fn kept(&self) -> Vec<&Receipt> {
        self.receipts().iter().collect()
    }
}
