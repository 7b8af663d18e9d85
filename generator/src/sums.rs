//! Lists of hashes in the form that `sha256sum --strict -c` reads.

use crate::files::{self, Output};
use anyhow::{Context, Result};
use std::path::Path;

const MAX_BYTES: u64 = 1 << 24;

/// A name with a backslash or line end is escaped as `sha256sum` does it, so that it stays one name.
pub fn line(sha256: &str, name: &str) -> String {
    let escaped = name.replace('\\', "\\\\").replace('\n', "\\n").replace('\r', "\\r");
    format!("{}{sha256}  {escaped}\n", if escaped == name { "" } else { "\\" })
}

/// The name in a line, still escaped; None if the line is malformed.
fn name_in(line: &str) -> Option<&str> {
    let (hash, rest) = line.strip_prefix('\\').unwrap_or(line).split_at_checked(64)?;
    let name = rest.strip_prefix("  ").or_else(|| rest.strip_prefix(" *"))?;
    let name = name.strip_prefix("./").unwrap_or(name);
    (hash.bytes().all(|digit| digit.is_ascii_hexdigit()) && !name.is_empty()).then_some(name)
}

/// A list in which one file's line is to be added or replaced.
pub struct Sums {
    pub output: Output,
    name: String,
}

impl Sums {
    /// Fails now if the list could not be refreshed later.
    pub fn new(path: &Path, listed: &Output) -> Result<Sums> {
        let output = Output::new(path)?;
        output.ensure_distinct(listed.path())?;
        let name = listed.path().strip_prefix(output.directory()).unwrap_or(listed.path());
        let name = name.to_str().context("a listed file's name must be UTF-8")?.to_string();
        let sums = Sums { output, name };
        sums.read().map(|_| sums)
    }

    fn read(&self) -> Result<Vec<String>> {
        let path = self.output.path();
        let text = if path.is_file() { files::read_text(path, MAX_BYTES)? } else { String::new() };
        let checked = |(number, line): (usize, &str)| {
            let is_valid = line.starts_with('#') || name_in(line).is_some();
            let kept = is_valid.then(|| line.to_string());
            kept.with_context(|| {
                format!("{}, line {number}: expected 64 hex digits, two spaces and a name", path.display())
            })
        };
        (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).map(checked).collect()
    }

    pub fn refresh(&self, sha256: &str) -> Result<()> {
        let fresh = line(sha256, &self.name);
        let fresh = fresh.trim_end_matches('\n');
        let is_ours = |old: &str| name_in(old) == name_in(fresh);
        let mut lines = self.read()?;
        let place = lines.iter().position(|old| is_ours(old)).unwrap_or(lines.len());
        lines.retain(|old| !is_ours(old));
        lines.insert(place, fresh.to_string());
        self.output.write((lines.join("\n") + "\n").as_bytes())
    }
}
