//! Says at the start if the sweep cannot fit. No verdict depends on this file.

use std::fs;
use std::hint::black_box;

/// The blocks, the classes and some slack, in bytes.
const NEEDED: u64 = 3_600_000_000;

pub fn require_enough() -> Result<(), String> {
    let gigabytes = |bytes: u64| bytes as f64 / 1e9;
    let needs = format!("not enough memory: the sweep needs {:.1} GB", gigabytes(NEEDED));
    let meminfo = fs::read_to_string("/proc/meminfo").unwrap_or_default();
    let kilobytes = |field: &str| {
        meminfo.lines().find_map(|line| line.strip_prefix(field)?.trim_end_matches("kB").trim().parse::<u64>().ok())
    };
    let free = kilobytes("MemAvailable:").map(|available| 1024 * (available + kilobytes("SwapFree:").unwrap_or(0)));
    if let Some(available) = free.into_iter().chain(cgroup_limits()).min().filter(|&available| available < NEEDED) {
        return Err(format!("{needs}, and {:.1} GB is available", gigabytes(available)));
    }
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(usize::try_from(NEEDED).unwrap_or(usize::MAX));
    black_box(probe);
    reserved.map_err(|_| format!("{needs}, which the system refuses to allocate"))
}

/// The memory limits of this process's Linux control groups and of those above them.
fn cgroup_limits() -> Vec<u64> {
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let paths = groups.lines().filter_map(|line| line.splitn(3, ':').nth(2));
    let files = paths.flat_map(|path| std::path::Path::new(path).ancestors()).flat_map(|path| {
        let path = path.display();
        [format!("/sys/fs/cgroup{path}/memory.max"), format!("/sys/fs/cgroup/memory{path}/memory.limit_in_bytes")]
    });
    files.filter_map(|file| fs::read_to_string(file).ok()?.trim().parse().ok()).collect()
}
