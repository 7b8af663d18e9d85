//! Starts as many threads as memory allows, and then tests that the work still fits.

use crate::memory::{self, Memory};
use rayon::{BroadcastContext, ThreadPool, ThreadPoolBuilder};
use std::hint::black_box;
use std::sync::OnceLock;
use std::{env, thread};

/// A thread's stack, and what glibc reserves for its allocations. They count under `ulimit -v`.
const ADDRESSES_PER_THREAD: u64 = 70 << 20;

/// What `start` was given as the most, which holds for later pools too.
static GIVEN: OnceLock<Option<usize>> = OnceLock::new();

/// Starts rayon's own threads, which a program can do once, and returns their number. `bytes` is what `work` needs on
/// a number of threads. Without `most`, `RAYON_NUM_THREADS` is the most, or else one for each core.
pub fn start(work: &str, most: Option<usize>, bytes: impl Fn(usize) -> u64) -> Result<usize, String> {
    let count = fitting(*GIVEN.get_or_init(|| most), &bytes);
    ThreadPoolBuilder::new().num_threads(count).build_global().map_err(cannot_start(count))?;
    rayon::broadcast(claim_addresses);
    memory::require(work, bytes(1))?;
    Ok(count)
}

/// As `start`, for one of several pieces of work.
pub fn pool(work: &str, bytes: impl Fn(usize) -> u64) -> Result<&'static ThreadPool, String> {
    let count = fitting(GIVEN.get().copied().flatten(), &bytes);
    let pool = ThreadPoolBuilder::new().num_threads(count).build().map_err(cannot_start(count))?;
    pool.broadcast(claim_addresses);
    // The threads never end: under Wine, one that ends just as the program does can set its exit status.
    let pool = Box::leak(Box::new(pool));
    memory::require(work, bytes(1))?;
    Ok(pool)
}

/// What `start` takes as the most.
pub fn most(given: Option<usize>) -> usize {
    let asked = env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok()).filter(|&count| count > 0);
    given.or(asked).unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from))
}

fn fitting(given: Option<usize>, bytes: impl Fn(usize) -> u64) -> usize {
    Memory::now().greatest_count(most(given).min(rayon::max_num_threads()), ADDRESSES_PER_THREAD, bytes)
}

/// The allocator reserves a thread's addresses at its first request.
fn claim_addresses(_: BroadcastContext) {
    black_box(Box::new(0u8));
}

fn cannot_start(count: usize) -> impl Fn(rayon::ThreadPoolBuildError) -> String {
    move |error| format!("cannot start {count} thread(s), perhaps for lack of memory: {error}")
}
