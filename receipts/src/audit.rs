//! Remakes some of the cosets of a list, for `judge` to compare with it.

use crate::batches::{Batches, Keeper};
use crate::coq::Coq;
use crate::generator::{self, Generator, Job};
use crate::judge::{Checked, Published};
use crate::options::Options;
use crate::{cannot, children};
use cubecert_bound::receipts::{self, Base, Receipt};
use cubecert_bound::verdict::{Failure, print};
use std::collections::BTreeSet;
use std::fs::File;

pub(crate) fn run(options: &Options) -> Result<(), Failure> {
    let path = &options.list;
    let list = File::open(path).and_then(receipts::read).map_err(cannot("read", path))?;
    let published = Published::new(&list).map_err(|fault| Failure::Error(format!("{path:?}: {fault}")))?;
    if published.cosets().is_empty() {
        return Err(Failure::Error(format!("{path:?} holds no receipt")));
    }
    let drawn = options.sample.map(|count| published.draw(count)).transpose()?;

    let coq = options.with_coq.then(Coq::new).transpose()?;
    let generator = Generator::new(options)?;
    let mut jobs = generator.jobs()?;
    if let Some(drawn) = &drawn {
        jobs = jobs_for(drawn, &jobs, options.bound)?;
        print(&format!("drawn at random: job(s) {}", generator::numbers(&jobs)))?;
    }
    let audited = drawn.unwrap_or_else(|| jobs.iter().map(|job| job.base.clone()).collect());

    let work = children::temporary_folder("cubecert-audit-")?;
    let batches = Batches { options, generator: &generator, coq: coq.as_ref(), folder: work.path().join("batch") };
    let mut remade: Vec<Checked> = Vec::new();
    let undone = |receipts: &[&Receipt]| {
        let done: BTreeSet<&Base> = receipts.iter().map(|receipt| &receipt.base).collect();
        jobs.iter().filter(|job| !done.contains(&job.base)).cloned().collect()
    };
    batches.run(&jobs, &mut remade, undone)?;
    print(&published.verdict(&audited, &remade)?)
}

/// A job for each coset. A receipt that has none may be true, for a deeper bound or other cosets.
fn jobs_for(drawn: &BTreeSet<Base>, offered: &[Job], bound: usize) -> Result<Vec<Job>, Failure> {
    let job_for = |base: &Base| {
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
