//! Says at the start if the sweep cannot fit. No verdict depends on this file.

use std::fs;
use std::hint::black_box;
use std::path::Path;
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

/// All the memory of a Mac, which would grant any request and then swap.
fn installed() -> Option<u64> {
    let output =
        cfg!(target_os = "macos").then(|| Command::new("/usr/sbin/sysctl").args(["-n", "hw.memsize"]).output());
    String::from_utf8(output?.ok()?.stdout).ok()?.trim().parse().ok()
}

/// What is left under the limit of each of this process's Linux control groups, and of those above them.
fn cgroup_room() -> Vec<u64> {
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let paths = groups.lines().filter_map(|line| line.splitn(3, ':').nth(2));
    let groups = paths.flat_map(|path| Path::new(path).ancestors());
    let folders =
        groups.flat_map(|group| ["", "/memory"].map(|tree| format!("/sys/fs/cgroup{tree}{}", group.display())));
    folders.filter_map(|folder| room(|file| fs::read_to_string(format!("{folder}/{file}")).ok())).collect()
}

/// A group's limit less its use, under either version's names. Cached files would make way.
fn room(read: impl Fn(&str) -> Option<String>) -> Option<u64> {
    let number = |files: [&str; 2]| files.into_iter().find_map(&read)?.trim().parse::<u64>().ok();
    let limit = number(["memory.max", "memory.limit_in_bytes"])?;
    let used = number(["memory.current", "memory.usage_in_bytes"]).unwrap_or(0);
    let stat = read("memory.stat").unwrap_or_default();
    let field = |name: &str| stat.lines().find_map(|line| line.strip_prefix(name)?.trim().parse::<u64>().ok());
    let cached =
        ["active_file", "inactive_file"].map(|name| field(&format!("total_{name}")).or(field(name)).unwrap_or(0));
    Some(limit.saturating_sub(used.saturating_sub(cached[0] + cached[1])))
}

#[cfg(test)]
mod tests;
