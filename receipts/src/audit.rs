//! Remakes some of the cosets of a list, for `judge` to compare with it.

use crate::batches::{Batches, CHECK_BYTES, Keeper};
use crate::coq::Coq;
use crate::folder::Folder;
use crate::generator::{self, Generator, Job};
use crate::judge::{Checked, Published};
use crate::options::Options;
use crate::{cannot, children};
use cubecert_bound::receipts::{self, Receipt};
use cubecert_bound::verdict::{Failure, print};
use cubecert_check::format::Word;
use cubecert_support::threads;
use std::collections::BTreeSet;
use std::env;
use std::fs::File;

pub(crate) fn run(options: &Options) -> Result<(), Failure> {
    let path = &options.list;
    let list = File::open(path).and_then(receipts::read).map_err(cannot("read", path))?;
    let published = Published::new(&list).map_err(|fault| Failure::Error(format!("{path:?}: {}", fault.0)))?;
    if published.cosets().is_empty() {
        return Err(Failure::Error(format!("{path:?} holds no receipt")));
    }
    let drawn = options.sample.map(|count| published.draw(count)).transpose()?;

    threads::start("a check", options.threads, |_| CHECK_BYTES).map_err(Failure::Error)?;
    let coq = options.with_coq.then(Coq::new).transpose()?;
    let generator = Generator::new(options).map_err(Failure::Error)?;
    let mut jobs = generator.jobs().map_err(Failure::Error)?;
    if let Some(drawn) = &drawn {
        jobs = jobs_for(drawn, &jobs, options.bound)?;
        print(&format!("drawn at random: job(s) {}", generator::numbers(&jobs)))?;
    }
    let audited = drawn.unwrap_or_else(|| jobs.iter().map(|job| job.base.clone()).collect());
    // The verdict would find this too, but only after hours of work.
    for base in &audited {
        published.receipts_for(base)?;
    }

    let work = children::temporary_folder("cubecert-audit-")?;
    let folder = Folder::new(work.path().join("batch"), env::temp_dir())?;
    let batches = Batches { options, generator: &generator, coq: coq.as_ref(), folder };
    let mut remade: Vec<Checked> = Vec::new();
    let undone = |receipts: &[&Receipt]| {
        let done: BTreeSet<&Word> = receipts.iter().map(|receipt| &receipt.base).collect();
        jobs.iter().filter(|job| !done.contains(&job.base)).cloned().collect()
    };
    batches.run(&jobs, &mut remade, undone)?;
    print(&published.verdict(&audited, &remade)?)
}

/// A job for each coset. A receipt that has none may be true, for a deeper bound or other cosets.
fn jobs_for(drawn: &BTreeSet<Word>, offered: &[Job], bound: usize) -> Result<Vec<Job>, Failure> {
    let job_for = |base: &Word| {
        let job = offered.iter().find(|job| job.base == *base).cloned();
        job.ok_or_else(|| {
            Failure::Error(format!(
                "no job for the bound {bound} makes the coset {base}: give the list's --bound and --cosets"
            ))
        })
    };
    let mut jobs = drawn.iter().map(job_for).collect::<Result<Vec<Job>, Failure>>()?;
    jobs.sort_by_key(|job| job.number);
    Ok(jobs)
}

impl Keeper for Vec<Checked> {
    fn keep(&mut self, checked: Vec<Checked>) -> Result<(), Failure> {
        self.extend(checked);
        Ok(())
    }

    fn kept(&self) -> Vec<&Receipt> {
        self.iter().map(Checked::receipt).collect()
    }
}
