//! The budget of memory: what the work needs decides its threads and its batch, before it starts.

use super::allocator;
use crate::certificate::Claim;
use crate::search::{self, Method};
use anyhow::{Error, Result};
use cubecert_support::{memory, threads};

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
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: the call only fills in `limit`.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) == 0 && limit.rlim_cur != libc::RLIM_INFINITY }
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
            allocator::set_last_words(format!(": {work} needs about {}", memory::gigabytes(bytes(count))));
        }
        Ok(())
    }

    /// For work that is small, or that asks for its memory as it goes.
    pub(crate) fn start_all(self) -> Result<()> {
        self.start("the program", |_| 0)
    }
}

/// How many claims like this one, up to `most`, can be searched for at once on the threads that have been started.
pub(crate) fn fitting_batch(claim: &Claim, method: Method, most: usize) -> Result<usize> {
    // One is taken in any case, so it is tested with the least that it could need.
    let threads = |count| if count == 1 { 1 } else { rayon::current_num_threads() };
    memory::most_that_fit("the search", most, |count| for_search(claim, method, count, threads(count)))
        .map_err(Error::msg)
}
