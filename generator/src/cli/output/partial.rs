//! The hidden file that an output is written to before it takes its name. Its writer holds a lock
//! on it, so that others can tell it from one that a killed process left.

use cubecert_support::disk;
use cubecert_support::signals::{self, Stop};
use fs4::fs_std::FileExt;
use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use tempfile::{NamedTempFile, TempDir};

const SUFFIX: &str = ".partial";
const RANDOM_LETTERS: usize = 6;

/// The partial files and folders of this process, for a signal to remove.
static LIVE: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn live() -> MutexGuard<'static, Vec<PathBuf>> {
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn watched() -> MutexGuard<'static, Vec<PathBuf>> {
    static WATCH: Once = Once::new();
    WATCH.call_once(|| signals::on_stop(remove_and_stop));
    live()
}

/// A hidden folder for files that take their names together.
pub(crate) fn folder_in(directory: &Path) -> io::Result<TempDir> {
    let mut live = watched();
    let folder = tempfile::Builder::new().prefix(".cubecert.").suffix(SUFFIX).tempdir_in(directory)?;
    live.push(folder.path().into());
    Ok(folder)
}

fn remove(paths: &[PathBuf]) {
    paths.iter().for_each(|path| drop(fs::remove_file(path).or_else(|_| fs::remove_dir_all(path))));
}

/// Removes this process's partial files, as it is about to exit. It never waits.
pub(crate) fn abandon() {
    LIVE.try_lock().iter().for_each(|live| remove(live));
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

    /// After this the new contents survive a power cut.
    pub(crate) fn replace(self, target: &Path) -> io::Result<()> {
        disk::sync(self.file())?;
        self.0.persist(target)?;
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
            let _ = fs::remove_file(entry.path());
        }
    }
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
    remove(&live);
    stop.take_effect()
}
