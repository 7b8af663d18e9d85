//! The limits of this process's Linux control group for memory, and of each above it. Slurm and systemd set theirs on
//! an inner group, which sysinfo reads only from version 0.39 on, and that needs Rust 1.95.

use crate::memory::Memory;
use std::fs;
use std::path::{Path, PathBuf};

pub(crate) fn limits() -> Vec<Memory> {
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    groups.lines().filter_map(folders).flatten().filter_map(|folder| limit(&folder)).collect()
}

/// A line is `number:controllers:path`. Version 2 names no controller, and in version 1 each has a tree of its own.
fn folders(line: &str) -> Option<Vec<PathBuf>> {
    let (controllers, path) = line.split_once(':')?.1.split_once(":/")?;
    let tree = match controllers {
        "" => "/sys/fs/cgroup",
        "memory" => "/sys/fs/cgroup/memory",
        _ => return None,
    };
    Some(Path::new(path).ancestors().map(|group| Path::new(tree).join(group)).collect())
}

/// Cached files would make way, so only what processes hold and files on a tmpfs count as used.
fn limit(folder: &Path) -> Option<Memory> {
    let read = |file: &str| fs::read_to_string(folder.join(file)).unwrap_or_default();
    let number = |text: &str| text.trim().parse::<u64>().ok();
    let (whole, used) = match number(&read("memory.max")) {
        Some(whole) => (whole, ["anon ", "shmem "]),
        None => (number(&read("memory.limit_in_bytes"))?, ["total_rss ", "total_shmem "]),
    };
    let statistic = |name| read("memory.stat").lines().find_map(|line| number(line.strip_prefix(name)?));
    Some(Memory { whole, available: whole.saturating_sub(used.into_iter().filter_map(statistic).sum()) })
}
