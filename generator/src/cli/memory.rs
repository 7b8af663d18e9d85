//! The budget of memory: what the work needs decides its threads and its batch, before it starts.

use super::{allocator, forecast};
use crate::certificate::Claim;
use crate::cosets::Job;
use crate::search::{self, Method};
use anyhow::{Error, Result};
use cubecert_support::{memory, threads};
use std::path::Path;

/// What threads and files may still take after the question, which is worth a smaller batch.
const MARGIN: u64 = 300_000_000;

/// Beyond the memory that it uses, a batch reserves about this much and never touches it.
const UNUSED_ADDRESSES: u64 = 650_000_000;

/// What a search for this many such claims must be able to allocate. Under `ulimit -v`, unused addresses count too.
pub(crate) fn for_search(claim: &Claim, method: Method, count: usize, threads: usize) -> u64 {
    let unused = if search::shares_tables(claim, method) && addresses_are_limited() { UNUSED_ADDRESSES } else { 0 };
    let margin = if count > 1 { MARGIN } else { 0 };
    search::memory_needed(claim, method, count, threads) + unused + margin
}

#[cfg(unix)]
fn addresses_are_limited() -> bool {
    rustix::process::getrlimit(rustix::process::Resource::As).current.is_some()
}

#[cfg(not(unix))]
fn addresses_are_limited() -> bool {
    false
}

/// What `--threads` allows.
#[derive(Clone, Copy)]
pub(crate) struct Threads(pub(crate) Option<usize>);

impl Threads {
    /// Starts as many as `work`, such as "the search", has memory for. Each command does so once.
    pub(crate) fn start(self, work: &str, bytes: impl Fn(usize) -> u64) -> Result<()> {
        let count = threads::start(work, self.0, &bytes).map_err(Error::msg)?;
        if bytes(count) > 0 {
            allocator::set_out_of_memory_message(format!(": {work} needs about {}", memory::gigabytes(bytes(count))));
        }
        Ok(())
    }

    /// For work that is small, or that asks for its memory as it goes.
    pub(crate) fn start_all(self) -> Result<()> {
        self.start("the program", |_| 0)
    }
}

/// How many jobs like this one, up to `most`, can be searched for at once on the threads that have been started.
pub(crate) fn fitting_batch(job: &Job, most: usize, directory: &Path) -> Result<usize> {
    let file = if is_in_memory(directory) { forecast::bytes(&job.claim) } else { 0 };
    // One is taken in any case, so it is tested with the least that it could need.
    let threads = |count| if count == 1 { 1 } else { rayon::current_num_threads() };
    let bytes = |count| for_search(&job.claim, job.method, count, threads(count)) + count as u64 * file;
    memory::most_that_fit("the search", most, bytes).map_err(Error::msg)
}

/// Refuses jobs whose certificates would be kept in memory, and not fit there beside a search.
pub(crate) fn require_room_for_files(directory: &Path, jobs: &[Job]) -> Result<()> {
    if !is_in_memory(directory) {
        return Ok(());
    }
    let files: u64 = jobs.iter().map(|job| forecast::bytes(&job.claim)).sum();
    let search = jobs.iter().map(|job| for_search(&job.claim, job.method, 1, 1)).max().unwrap_or(0);
    let work = format!("the search, with its certificates on the tmpfs of {},", directory.display());
    memory::require(&work, search + files).map_err(Error::msg)
}

/// Files on a tmpfs take memory, and /tmp often is one.
#[cfg(target_os = "linux")]
fn is_in_memory(directory: &Path) -> bool {
    const TMPFS: rustix::fs::FsWord = 0x0102_1994;
    rustix::fs::statfs(forecast::nearest_existing(directory)).is_ok_and(|system| system.f_type == TMPFS)
}

#[cfg(not(target_os = "linux"))]
fn is_in_memory(_: &Path) -> bool {
    false
}
