//! Remakes some of the cosets of a list, for `judge` to compare with it.

use crate::batches::{Batches, CHECK_BYTES, Keeper};
use crate::coq::Coq;
use crate::folder::Folder;
use crate::generator::{Generator, Job};
use crate::judge::{Checked, Published};
use crate::options::Options;
use crate::{cannot, children};
use cubecert_bound::receipts::{self, Receipt};
use cubecert_check::format::Word;
use cubecert_support::threads;
use cubecert_verdict::{Failure, print};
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
    let mut audited = options.bases.clone();
    if let Some(count) = options.sample {
        // This comes before the generator runs, so that its failure cannot hide the draw.
        audited = published.draw(count)?;
        print(&format!("drawn at random: {}", as_options(&audited)))?;
    }

    threads::start("a check", options.threads, |_| CHECK_BYTES).map_err(Failure::Error)?;
    let coq = options.with_coq.then(Coq::new).transpose()?;
    let generator = Generator::new(options).map_err(Failure::Error)?;
    let offered = generator.jobs().map_err(Failure::Error)?;
    if options.jobs.is_some() {
        audited = offered.iter().map(|job| job.base.clone()).collect();
        print(&format!("the generator says that those jobs are: {}", as_options(&audited)))?;
    }
    // The verdict would find this too, but only after hours of work.
    for base in &audited {
        published.receipts_for(base)?;
    }
    let jobs = jobs_for(&audited, &offered, options.bound)?;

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
fn jobs_for(bases: &BTreeSet<Word>, offered: &[Job], bound: usize) -> Result<Vec<Job>, Failure> {
    let job_for = |base: &Word| {
        let job = offered.iter().find(|job| job.base == *base).cloned();
        job.ok_or_else(|| {
            Failure::Error(format!(
                "no job for the bound {bound} makes the coset {base}: give the list's --bound and --cosets"
            ))
        })
    };
    let mut jobs = bases.iter().map(job_for).collect::<Result<Vec<Job>, Failure>>()?;
    jobs.sort_by_key(|job| job.number);
    Ok(jobs)
}

/// What repeats an audit of these cosets. Job numbers would not, since the generator says what they stand for.
fn as_options(bases: &BTreeSet<Word>) -> String {
    Vec::from_iter(bases.iter().map(|base| format!("--coset \"{base}\""))).join(" ")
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
