//! Says at the start if the sweep cannot fit. No verdict depends on this file.

use std::fs;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The blocks, the classes and some slack, in bytes.
const NEEDED: u64 = 3_600_000_000;

/// The error says how much the sweep needs, and how much there is.
pub fn require_enough() -> Result<(), String> {
    require("the sweep", NEEDED)
}

/// The same for any work that needs this many bytes.
#[doc(hidden)]
pub fn require(work: &str, needed: u64) -> Result<(), String> {
    let gigabytes = |bytes: u64| bytes as f64 / 1e9;
    let needs = format!("not enough memory: {work} needs {:.1} GB", gigabytes(needed));
    let meminfo = fs::read_to_string("/proc/meminfo").unwrap_or_default();
    let kilobytes = |field: &str| {
        meminfo.lines().find_map(|line| line.strip_prefix(field)?.trim_end_matches("kB").trim().parse::<u64>().ok())
    };
    let free = kilobytes("MemAvailable:").map(|available| 1024 * (available + kilobytes("SwapFree:").unwrap_or(0)));
    if let Some(available) = free.or_else(installed).into_iter().chain(cgroup_room()).min().filter(|&a| a < needed) {
        return Err(format!("{needs}, and {:.1} GB is available", gigabytes(available)));
    }
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(usize::try_from(needed).unwrap_or(usize::MAX));
    black_box(probe);
    reserved.map_err(|_| format!("{needs}, which the system refuses to allocate"))
}

/// The greatest count, of threads or jobs, up to `most`, whose `bytes` fit. The error is that not even one does.
#[doc(hidden)]
pub fn most_that_fit(work: &str, most: usize, bytes: impl Fn(usize) -> u64) -> Result<usize, String> {
    require(work, bytes(1))?;
    Ok((2..=most).rfind(|&count| require(work, bytes(count)).is_ok()).unwrap_or(1))
}

/// All the memory of a Mac, which would grant any request and then swap.
fn installed() -> Option<u64> {
    let output =
        cfg!(target_os = "macos").then(|| Command::new("/usr/sbin/sysctl").args(["-n", "hw.memsize"]).output());
    String::from_utf8(output?.ok()?.stdout).ok()?.trim().parse().ok()
}

/// What is left under the limit of this process's Linux control group for memory, and of each above it.
fn cgroup_room() -> Vec<u64> {
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let room_in = |folder: &PathBuf| room(|file| fs::read_to_string(folder.join(file)).ok());
    cgroup_folders(&groups).iter().filter_map(room_in).collect()
}

/// A line is `number:controllers:path`. Version 2 names no controller. In version 1 each has a tree of its own, and
/// the same path in another tree is another group.
fn cgroup_folders(groups: &str) -> Vec<PathBuf> {
    let mut folders = Vec::new();
    for line in groups.lines() {
        let [_, controllers, path] = line.splitn(3, ':').collect::<Vec<_>>()[..] else { continue };
        let tree = match controllers {
            "" => Path::new("/sys/fs/cgroup"),
            _ if controllers.split(',').any(|name| name == "memory") => Path::new("/sys/fs/cgroup/memory"),
            _ => continue,
        };
        folders.extend(Path::new(path.trim_start_matches('/')).ancestors().map(|group| tree.join(group)));
    }
    folders
}

/// A group's least limit less its use, under either version's names. Cached files would make way.
/// Beyond `memory.high` a process is not killed, but slowed until it is of no use.
fn room(read: impl Fn(&str) -> Option<String>) -> Option<u64> {
    let number = |file: &str| read(file)?.trim().parse::<u64>().ok();
    let limit = ["memory.max", "memory.high", "memory.limit_in_bytes"].into_iter().filter_map(number).min()?;
    let used = number("memory.current").or_else(|| number("memory.usage_in_bytes")).unwrap_or(0);
    let stat = read("memory.stat").unwrap_or_default();
    let field = |name: &str| stat.lines().find_map(|line| line.strip_prefix(name)?.trim().parse::<u64>().ok());
    let cached =
        ["active_file", "inactive_file"].map(|name| field(&format!("total_{name}")).or(field(name)).unwrap_or(0));
    Some(limit.saturating_sub(used.saturating_sub(cached[0] + cached[1])))
}

#[cfg(test)]
mod tests;
