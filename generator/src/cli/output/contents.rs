//! The kinds of file that the program writes. An output replaces only an empty file, or one of its own kind.

use super::sums;
use crate::certificate::MAGIC;
use crate::publish::FIGURE_START;
use anyhow::{Result, ensure};
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// How each line of a search's log begins.
pub(crate) const LOG_START: &str = "Positions checked:";

/// Every kind but a list of hashes is known by this many of its first bytes.
const HEAD_BYTES: u64 = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Contents {
    Certificate,
    Log,
    Figure,
    ManualPage,
    Hashes,
}

impl Contents {
    /// Fails if there is a file at `path` that this kind may not replace.
    pub(crate) fn ensure_may_replace(self, path: &Path) -> Result<()> {
        let mut head = Vec::new();
        if path.is_file() {
            File::open(path)?.take(HEAD_BYTES).read_to_end(&mut head)?;
        }
        if head.is_empty() {
            return Ok(());
        }
        let (is_own, name) = match self {
            Contents::Certificate => (is_certificate(&head), "certificate"),
            Contents::Log => (head.starts_with(LOG_START.as_bytes()), "log of a search"),
            Contents::Figure => (head.starts_with(FIGURE_START.as_bytes()), "figure that cubecert drew"),
            Contents::ManualPage => (String::from_utf8_lossy(&head).contains("\n.TH cubecert"), "manual of cubecert"),
            Contents::Hashes => return sums::ensure_is_list(path),
        };
        ensure!(is_own, "the file there is no {name}, and would be lost: remove it, or choose another name");
        Ok(())
    }
}

/// It may be cut short, or have had its line ends converted.
fn is_certificate(head: &[u8]) -> bool {
    let without_line_ends = |bytes: &[u8]| Vec::from_iter(bytes.iter().copied().filter(|byte| !b"\r\n".contains(byte)));
    MAGIC.starts_with(head) || without_line_ends(head).starts_with(&without_line_ends(MAGIC))
}
