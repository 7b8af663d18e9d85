//! The list that is being collected. It is read once, and locked for the whole run; from then on the copy in memory
//! is the truth. It grows in place, and so keeps its links, its owner and its mode. It is never removed.

use crate::cannot;
use crate::judge::Checked;
use cubecert_bound::receipts::{self, Receipt};
use cubecert_support::disk;
use cubecert_support::progress::note;
use cubecert_verdict::Failure;
use fs4::fs_std::FileExt;
use same_file::Handle;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

pub(crate) struct List {
    path: PathBuf,
    /// The system releases its lock when the process ends, however that happens.
    file: File,
    bytes: Vec<u8>,
    receipts: Vec<Receipt>,
    /// What was added in this run.
    checked: Vec<Checked>,
}

impl List {
    pub(crate) fn open(path: &Path) -> Result<List, Failure> {
        if path.exists() && !path.is_file() {
            return Err(Failure::Error(format!("{path:?} is not a file, so receipts cannot be added to it")));
        }
        let file = OpenOptions::new().read(true).write(true).create(true).truncate(false).open(path);
        let file = file.map_err(cannot("open", path))?;
        match FileExt::try_lock_exclusive(&file) {
            Ok(true) => {}
            Ok(false) => return Err(Failure::Error(format!("another run is collecting into {path:?}"))),
            // Some clusters' file systems have no locks. `require_unchanged` still keeps two runs from mixing.
            Err(error) => note(format!("warning: cannot lock {path:?}, so start no second run on it: {error}")),
        }
        let bytes = receipts::read(&file).map_err(cannot("read", path))?;
        let receipts = receipts::parse(&bytes).map_err(|fault| Failure::Error(format!("{path:?}: {}", fault.0)))?;
        Ok(List { path: path.to_path_buf(), file, bytes, receipts, checked: Vec::new() })
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn receipts(&self) -> &[Receipt] {
        &self.receipts
    }

    pub(crate) fn checked(&self) -> &[Checked] {
        &self.checked
    }

    /// When this returns, the receipts are on the disk. If it fails, the list is as it was.
    pub(crate) fn add(&mut self, checked: Vec<Checked>) -> Result<(), Failure> {
        self.require_unchanged()?;
        let new = checked.iter().map(Checked::receipt).filter(|receipt| !self.receipts.contains(receipt));
        let new: Vec<Receipt> = new.cloned().collect();
        let mut lines: String = new.iter().map(|receipt| format!("{receipt}\n")).collect();
        if !new.is_empty() && self.bytes.last().is_some_and(|&last| last != b'\n') {
            lines.insert(0, '\n');
        }
        if (self.bytes.len() + lines.len()) as u64 > receipts::MAX_BYTES {
            return Err(Failure::Error(format!("{:?} would grow beyond {} bytes", self.path, receipts::MAX_BYTES)));
        }
        if let Err(error) = self.append(lines.as_bytes()) {
            let _ = self.file.set_len(self.bytes.len() as u64);
            return Err(cannot("write", &self.path)(error));
        }
        self.bytes.extend(lines.as_bytes());
        self.receipts.extend(new);
        self.checked.extend(checked);
        Ok(())
    }

    fn append(&mut self, lines: &[u8]) -> io::Result<()> {
        self.file.seek(io::SeekFrom::End(0))?;
        self.file.write_all(lines)?;
        disk::sync(&self.file)?;
        fs::canonicalize(&self.path)?.parent().map_or(Ok(()), disk::sync_folder)
    }

    /// Lines that another program wrote are never believed, and never overwritten.
    pub(crate) fn require_unchanged(&mut self) -> Result<(), Failure> {
        let mut is_unchanged = || -> io::Result<bool> {
            self.file.rewind()?;
            let is_same_file = Handle::from_file(self.file.try_clone()?)? == Handle::from_path(&self.path)?;
            Ok(is_same_file && receipts::read(&self.file)? == self.bytes)
        };
        if is_unchanged().map_err(cannot("read", &self.path))? {
            return Ok(());
        }
        Err(Failure::Error(format!("another program has changed {:?} during this run: do not trust it", self.path)))
    }
}
