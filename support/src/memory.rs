//! The one rule for memory. An estimate chooses the threads or the batch by the memory that is available. Work is
//! refused only if the least of it needs more than the whole memory, or cannot be allocated. Swap does not count.

use crate::container;
use memmap2::MmapOptions;

/// In bytes.
#[derive(Clone, Copy)]
pub(crate) struct Memory {
    pub(crate) whole: u64,
    pub(crate) available: u64,
}

impl Memory {
    /// The least of the machine's and the container's.
    pub(crate) fn now() -> Memory {
        let mut system = sysinfo::System::new();
        system.refresh_memory();
        // On macOS, what sysinfo calls available includes the pages that programs are using.
        let whole = system.total_memory();
        let machine = Memory { whole, available: whole.saturating_sub(system.used_memory()) };
        // A system that does not say sets no limit.
        let known = Vec::from_iter(container::limits().into_iter().chain([machine]).filter(|memory| memory.whole > 0));
        let least = |field: fn(&Memory) -> u64| known.iter().map(field).min().unwrap_or(u64::MAX);
        Memory { whole: least(|memory| memory.whole), available: least(|memory| memory.available) }
    }

    /// Each of a count also reserves this many addresses that it does not use.
    pub(crate) fn greatest_count(self, most: usize, addresses: u64, bytes: impl Fn(usize) -> u64) -> usize {
        // One is taken in any case, so a count that needs no more is too.
        let room = self.available.max(bytes(1));
        let fits = |&count: &usize| bytes(count) <= room && can_allocate(bytes(count) + count as u64 * addresses);
        (2..=most).rfind(fits).unwrap_or(1)
    }
}

fn can_allocate(bytes: u64) -> bool {
    usize::try_from(bytes).is_ok_and(|bytes| MmapOptions::new().len(bytes.max(1)).no_reserve_swap().map_anon().is_ok())
}

/// Such as "3.6 GB".
pub fn gigabytes(bytes: u64) -> String {
    format!("{:.1} GB", bytes as f64 / 1e9)
}

/// Refuses `work`, such as "the sweep", if it cannot fit. The error names the need and the limit.
pub fn require(work: &str, bytes: u64) -> Result<(), String> {
    let (needs, whole) = (format!("not enough memory: {work} needs {}", gigabytes(bytes)), Memory::now().whole);
    if bytes > whole {
        Err(format!("{needs}, and there are {} in all", gigabytes(whole)))
    } else if !can_allocate(bytes) {
        Err(format!("{needs}, which the system refuses to allocate"))
    } else {
        Ok(())
    }
}

/// The greatest count, up to `most`, whose `bytes` are available; at least 1. The error is that of `require` for 1.
pub fn most_that_fit(work: &str, most: usize, bytes: impl Fn(usize) -> u64) -> Result<usize, String> {
    require(work, bytes(1))?;
    Ok(Memory::now().greatest_count(most, 0, bytes))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_count_follows_what_is_available() {
        let count = |available, each: u64| {
            Memory { whole: 1000, available }.greatest_count(16, 0, |count| 100 + each * count as u64)
        };
        assert_eq!([0, 119, 120, 150, 1000].map(|available| count(available, 10)), [1, 1, 2, 5, 16]);
        assert_eq!(count(0, 0), 16);
    }
}
