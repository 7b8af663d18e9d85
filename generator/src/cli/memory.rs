//! The budget of memory: whether work fits, and how much of it at once, is asked before it starts.

use super::allocator;
use anyhow::{Error, Result};
use cubecert::certificate::Claim;
use cubecert::search::{self, Method};
use cubecert_bound::memory;

/// What threads and files may still take after the question, which is worth a smaller batch.
const MARGIN: u64 = 300_000_000;

/// Beyond the memory that it uses, a batch reserves about this much and never touches it.
const UNUSED_ADDRESSES: u64 = 650_000_000;

/// What a search for this many such claims must be able to allocate. Under `ulimit -v`, unused addresses count too.
pub fn for_search(claim: &Claim, method: Method, count: usize) -> u64 {
    let unused = if search::shares_tables(claim, method) && addresses_are_limited() { UNUSED_ADDRESSES } else { 0 };
    search::memory_needed(claim, method, count) + unused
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

/// Fails now if `work`, such as "the search", would not fit.
pub fn require(work: &str, bytes: u64) -> Result<()> {
    most_that_fit(work, 1, |_| bytes).map(drop)
}

/// The greatest count, up to `most`, whose `bytes` fit. Fails if not even one does.
pub fn most_that_fit(work: &str, most: usize, bytes: impl Fn(usize) -> u64) -> Result<usize> {
    let with_margin = |count| bytes(count) + if count > 1 { MARGIN } else { 0 };
    let count = allocator::asking(|| memory::most_that_fit(work, most, with_margin)).map_err(Error::msg)?;
    allocator::set_last_words(format!(": {work} needs about {:.1} GB", bytes(count) as f64 / 1e9));
    Ok(count)
}

pub fn require_for_sweep() -> Result<()> {
    allocator::asking(memory::require_enough).map_err(Error::msg)
}
