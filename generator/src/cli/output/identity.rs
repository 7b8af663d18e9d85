//! Whether two names stand for one file.

use same_file::Handle;
use std::io;
use std::path::Path;

/// For absolute names, of files that need not exist. Windows and macOS usually ignore case.
pub(crate) fn is_same_name(a: &Path, b: &Path) -> bool {
    let folded = |path: &Path| path.to_string_lossy().to_lowercase();
    a == b || cfg!(any(windows, target_os = "macos")) && folded(a) == folded(b)
}

pub(crate) fn is_null(path: &Path) -> bool {
    if cfg!(windows) {
        path.as_os_str().eq_ignore_ascii_case("NUL")
    } else {
        is_same_file(path, Path::new("/dev/null"))
    }
}

pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    of_path(a).is_some_and(|a| Some(a) == of_path(b))
}

/// Is this where standard output or standard error goes?
pub(crate) fn is_standard(path: &Path, stream: io::Result<Handle>) -> bool {
    stream.ok().and_then(of_stream).is_some_and(|stream| Some(stream) == of_path(path)) && !is_null(path)
}

/// By device and inode, without opening: that would block on a pipe.
#[cfg(unix)]
fn of_path(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    std::fs::metadata(path).ok().map(|metadata| (metadata.dev(), metadata.ino()))
}

#[cfg(unix)]
fn of_stream(stream: Handle) -> Option<(u64, u64)> {
    Some((stream.dev(), stream.ino()))
}

#[cfg(not(unix))]
fn of_path(path: &Path) -> Option<Handle> {
    Handle::from_path(path).ok()
}

#[cfg(not(unix))]
fn of_stream(stream: Handle) -> Option<Handle> {
    Some(stream)
}
