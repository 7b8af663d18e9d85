//! Runs that replace one file take turns.

use std::fs::{File, OpenOptions};
use std::io;
use std::path::Path;

/// Fails if the file system has no locks, and leaves nothing behind.
pub(crate) fn try_out(path: &Path) -> io::Result<()> {
    use fs4::fs_std::FileExt;
    if cfg!(unix) { super::partial::Partial::beside(path)?.file().lock_exclusive() } else { wait(path).map(drop) }
}

/// Waits until no other run has its turn, and keeps it until the result is dropped.
/// Each run replaces the file, so a lock counts only if the file still has the name.
#[cfg(unix)]
pub(crate) fn wait(path: &Path) -> io::Result<File> {
    use same_file::Handle;
    loop {
        let file = OpenOptions::new().append(true).create(true).open(path)?;
        fs4::fs_std::FileExt::lock_exclusive(&file)?;
        let held = Handle::from_file(file.try_clone()?)?;
        if Handle::from_path(path).is_ok_and(|named| named == held) {
            return Ok(file);
        }
    }
}

/// Windows can neither read a locked file nor replace an open one. So the turn is a hidden file beside it,
/// which one run at a time can open, and which goes when that run does.
#[cfg(windows)]
pub(crate) fn wait(path: &Path) -> io::Result<File> {
    use std::os::windows::fs::OpenOptionsExt;
    const DELETE_ON_CLOSE: u32 = 0x0400_0000;
    const SHARING_VIOLATION: i32 = 32;
    let token = path.with_file_name(super::partial::prefix(path) + "lock");
    // Access is also denied for a moment while the file is being deleted.
    let mut denials = 0;
    loop {
        let mut options = OpenOptions::new();
        match options.write(true).create(true).truncate(false).share_mode(0).custom_flags(DELETE_ON_CLOSE).open(&token)
        {
            Err(error) if error.raw_os_error() == Some(SHARING_VIOLATION) => denials = 0,
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied && denials < 100 => denials += 1,
            outcome => return outcome,
        }
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
}
