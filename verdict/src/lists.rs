//! A verdict must not land in the list that it is about.

use crate::Failure;
use cubecert_support::progress::note;
use same_file::Handle;
use std::path::Path;
use std::process;

/// Refuses a list, or `-` for standard input, to which standard output or standard error is redirected.
pub fn require_apart_from_output(list: &Path) -> Result<(), Failure> {
    let file = if list == Path::new("-") { Path::new("/dev/stdin") } else { list };
    let Some(file) = file.is_file().then(|| Handle::from_path(file).ok()).flatten() else { return Ok(()) };
    if Handle::stderr().is_ok_and(|stream| stream == file) {
        // The message lands in the list, where a comment does no harm.
        note(format!("# error: {list:?} is also standard error, which would spoil it"));
        process::exit(2);
    } else if Handle::stdout().is_ok_and(|stream| stream == file) {
        return Err(Failure::Error(format!("{list:?} is also standard output, which would spoil it")));
    }
    Ok(())
}
