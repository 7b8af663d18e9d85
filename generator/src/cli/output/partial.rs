//! The hidden file that an output is written to before it takes its name. Its writer holds a lock
//! on it, so that others can tell it from one that a killed process left.

use anyhow::{Result, ensure};
use cubecert_support::disk;
use cubecert_support::signals::{self, Stop};
use fs4::fs_std::FileExt;
use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use tempfile::NamedTempFile;

const SUFFIX: &str = ".partial";
const RANDOM_LETTERS: usize = 6;

/// The partial files of this process, for a signal to remove.
static LIVE: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn live() -> MutexGuard<'static, Vec<PathBuf>> {
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn watched() -> MutexGuard<'static, Vec<PathBuf>> {
    static WATCH: Once = Once::new();
    WATCH.call_once(|| signals::on_stop(remove_and_stop));
    live()
}

/// A signal's clearing up comes wholly before this step, which then never runs, or wholly after it.
pub(crate) fn without_signals<T>(step: impl FnOnce() -> T) -> T {
    let _live = live();
    step()
}

fn folder_of(partial: &Path) -> PathBuf {
    partial.with_extension("partial.d")
}

/// The file goes last, since its lock speaks for the folder too.
fn remove(partial: &Path) {
    let _ = fs::remove_dir_all(folder_of(partial));
    let _ = fs::remove_file(partial);
}

/// Removes this process's partial files, as it is about to exit. It never waits.
pub(crate) fn abandon() {
    LIVE.try_lock().iter().flat_map(|live| live.iter()).for_each(|path| remove(path));
}

pub(crate) struct Partial(NamedTempFile);

impl Partial {
    /// `target` must be absolute.
    pub(crate) fn beside(target: &Path) -> io::Result<Partial> {
        let (prefix, mut live) = (prefix(target), watched());
        live.retain(|path| path.exists());
        loop {
            let mut builder = tempfile::Builder::new();
            builder.prefix(&prefix).rand_bytes(RANDOM_LETTERS).suffix(SUFFIX);
            // `File::create_new` gives the permissions of any new file; tempfile's own are private.
            let file = builder.make_in(directory_of(target), |path| File::create_new(path))?;
            // Where locks fail, they fail for `remove_stale` too, which then removes nothing.
            let _ = file.as_file().lock_exclusive();
            // It may have been taken for stale before the lock.
            if file.path().exists() {
                live.push(file.path().into());
                return Ok(Partial(file));
            }
        }
    }

    pub(crate) fn file(&self) -> &File {
        self.0.as_file()
    }

    /// The name of a hidden folder that lives and dies with this file, if its writer makes one.
    pub(crate) fn folder(&self) -> PathBuf {
        folder_of(self.0.path())
    }

    /// After this the new contents survive a power cut.
    pub(crate) fn replace(self, target: &Path) -> io::Result<()> {
        disk::sync(self.file())?;
        without_signals(|| self.0.persist(target))?;
        disk::sync_folder(directory_of(target))
    }
}

/// Removes what killed processes left of `target`. Failure only wastes space.
pub(crate) fn remove_stale(target: &Path) {
    let prefix = prefix(target);
    let is_partial = |name: &str| {
        let random = name.strip_prefix(&prefix).and_then(|rest| rest.strip_suffix(SUFFIX));
        random.is_some_and(|random| random.len() == RANDOM_LETTERS)
    };
    for entry in fs::read_dir(directory_of(target)).into_iter().flatten().flatten() {
        if entry.file_name().to_str().is_some_and(is_partial)
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && let Ok(file) = OpenOptions::new().write(true).open(entry.path())
            && matches!(FileExt::try_lock_exclusive(&file), Ok(true))
        {
            remove(&entry.path());
        }
    }
}

/// Finds what would fail the rename alone: a file that is mounted by itself, or another user's in a folder like /tmp.
pub(crate) fn ensure_can_rename_over(target: &Path) -> Result<()> {
    #[cfg(unix)]
    if let Ok(file) = fs::metadata(target) {
        use std::os::unix::fs::MetadataExt;
        const STICKY: u32 = 0o1000;
        let folder = fs::metadata(directory_of(target))?;
        let user = rustix::process::geteuid().as_raw();
        let may_replace = folder.mode() & STICKY == 0 || [0, file.uid(), folder.uid()].contains(&user);
        ensure!(may_replace, "it is another user's, and in this folder only its owner may replace it");
    }
    ensure!(!is_mount_point(target), "it is mounted by itself, and so cannot be replaced: mount its folder instead");
    Ok(())
}

#[cfg(target_os = "linux")]
fn is_mount_point(path: &Path) -> bool {
    use rustix::fs::{AtFlags, CWD, StatxAttributes, StatxFlags, statx};
    statx(CWD, path, AtFlags::empty(), StatxFlags::empty())
        .is_ok_and(|status| status.stx_attributes.contains(StatxAttributes::MOUNT_ROOT))
}

#[cfg(not(target_os = "linux"))]
fn is_mount_point(_: &Path) -> bool {
    false
}

pub(crate) fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new("."))
}

/// A long name is cut, to leave room for the rest within the file system's limit.
pub(crate) fn prefix(target: &Path) -> String {
    let name = target.file_name().unwrap_or_default().to_string_lossy();
    format!(".{}.", name.chars().take(40).collect::<String>())
}

/// The lock is kept to the end, so that no new partial file appears.
fn remove_and_stop(stop: Stop) -> ! {
    let live = live();
    live.iter().for_each(|path| remove(path));
    stop.take_effect()
}
