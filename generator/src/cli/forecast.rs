//! What the jobs of a proof will take, in disk and in time.

use crate::certificate::{Claim, Set};
use crate::cosets::Job;
use crate::model::subgroup::{EdgesFixed, Subgroup, stabiliser};
use crate::model::{Cube, Image};
use crate::search::Method;
use anyhow::{Result, ensure};
use cubecert_support::progress;
use std::path::Path;
use std::time::Duration;

/// The diameter: no search writes a longer word.
const LONGEST_WORD: u8 = 26;

/// Symmetric elements make classes smaller, and so more numerous. This allows for them.
const SPARE_CLASSES: usize = 50_000;

/// A batch leaves this much of the disk for its checker.
const SPARE_BYTES: u64 = 100_000_000;

/// What a unit of `work` takes on one thread of a recent processor.
const SECONDS_PER_UNIT: f64 = 10.0;

/// The maps that keep the claim's coset.
fn symmetry(claim: &Claim) -> usize {
    let Set::Coset { base } = &claim.set else { return Image::all().count() };
    stabiliser::<EdgesFixed>(&Cube::from_moves(base.moves())).len()
}

/// A little more than the certificate takes: a byte for each word's size, and one for every two moves.
pub(crate) fn bytes(claim: &Claim) -> u64 {
    let words = EdgesFixed::ORDER / symmetry(claim) + SPARE_CLASSES;
    words as u64 * u64::from(1 + claim.max_length.min(LONGEST_WORD).div_ceil(2))
}

/// Says what the missing certificates will cost. The error is that their disk is not free.
pub(crate) fn cost(directory: &Path, jobs: &[Job]) -> Result<String> {
    let (needed, free) = (jobs.iter().map(|job| missing(directory, job)).sum(), free_space(directory));
    let need = format!("the certificates still to be made need up to {} of disk", size(needed));
    let advice = if jobs.len() > 1 { "; `cubecert-receipts collect` keeps only a batch of them at a time" } else { "" };
    ensure!(needed <= free, "{need}, but {} has only {} free{advice}", directory.display(), size(free));
    let work: u32 = jobs.iter().filter(|job| missing(directory, job) > 0).map(work).sum();
    Ok(format!("{need}, and roughly {} of a core's time", progress::duration(f64::from(work) * SECONDS_PER_UNIT)))
}

/// How many of the first jobs the disk has room for; at least one, which `disk` may then refuse.
pub(crate) fn fitting_disk(directory: &Path, jobs: &[Job]) -> usize {
    let room = free_space(directory).saturating_sub(SPARE_BYTES);
    let left = jobs.iter().scan(room, |room, job| room.checked_sub(missing(directory, job)).map(|left| *room = left));
    left.count().max(1)
}

fn missing(directory: &Path, job: &Job) -> u64 {
    if directory.join(job.file_name()).exists() { 0 } else { bytes(&job.claim) }
}

/// No limit where the file system does not say, as some that are mounted over a network do not.
fn free_space(directory: &Path) -> u64 {
    fs4::statvfs(nearest_existing(directory))
        .ok()
        .filter(|space| space.total_space() > 0)
        .map_or(u64::MAX, |space| space.available_space())
}

/// The folder whose file system a new directory will be on.
pub(crate) fn nearest_existing(directory: &Path) -> &Path {
    directory.ancestors().find(|folder| folder.exists()).unwrap_or(Path::new("."))
}

fn size(bytes: u64) -> String {
    if bytes < 1_000_000_000 {
        format!("{} MB", bytes.div_ceil(1_000_000))
    } else {
        format!("{:.1} GB", bytes as f64 / 1e9)
    }
}

/// A job's time in rough units, of which E_f takes one. A little symmetry saves words, but no time.
fn work(job: &Job) -> u32 {
    match symmetry(&job.claim) {
        1..=8 if job.method == Method::Batched => 3,
        1..=8 => 7,
        96 => 1,
        _ => 4,
    }
}

/// How far a proof has come.
pub(crate) struct Tally {
    jobs: usize,
    total: u32,
    done: u32,
    /// The work that was searched for and not kept, and its time.
    searched: (u32, Duration),
}

impl Tally {
    pub(crate) fn new(jobs: &[Job]) -> Tally {
        let total = jobs.iter().map(work).sum();
        Tally { jobs: jobs.len(), total, done: 0, searched: (0, Duration::ZERO) }
    }

    /// `search_time` is None for certificates that were kept.
    pub(crate) fn add(&mut self, jobs: &[&Job], search_time: Option<Duration>) {
        let work: u32 = jobs.iter().map(|job| work(job)).sum();
        self.done += work;
        if let Some(time) = search_time {
            self.searched = (self.searched.0 + work, self.searched.1 + time);
        }
    }

    /// None if there is only one job.
    pub(crate) fn summary(&self) -> Option<String> {
        let share = format!("{}% of the proof is done", 100 * u64::from(self.done) / u64::from(self.total));
        let unit = self.searched.1.checked_div(self.searched.0).filter(|_| self.done < self.total);
        let minutes = unit.map(|unit| (unit * (self.total - self.done)).as_secs().div_ceil(60));
        (self.jobs > 1).then(|| minutes.map_or(share.clone(), |minutes| format!("{share}; about {minutes} min left")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cosets::CosetList;

    #[test]
    fn the_disk_forecast_is_a_little_over_the_real_size() {
        let jobs = CosetList::parse("39 22 L L R R D' D' U' U'\n38 22 R U F' L D B2 R").unwrap().jobs(38).unwrap();
        for (job, words) in jobs.iter().zip([467_424, 1_393_098, 44_089_920]) {
            assert!((12 * words..12 * words + 1_000_000).contains(&bytes(&job.claim)));
        }
    }

    #[test]
    fn the_time_left_follows_the_searches_and_not_what_was_kept() {
        let list = CosetList::parse(&"39 22 R U F' L D B2 R\n".repeat(3).replacen("39", "40", 2)).unwrap();
        let jobs = list.jobs(39).unwrap();
        let mut tally = Tally::new(&jobs);
        tally.add(&[&jobs[0]], None);
        assert_eq!(tally.summary().unwrap(), "4% of the proof is done");
        tally.add(&[&jobs[1]], Some(Duration::from_secs(140)));
        assert_eq!(tally.summary().unwrap(), "36% of the proof is done; about 5 min left");
    }
}
