//! Child processes and temporary folders, which a signal must not leave behind.
//! With `--coq`, a verdict depends on `run`, which brings back the script's output and its status.

use cubecert_support::progress::note;
use cubecert_support::signals::{self, Stop};
use cubecert_verdict::Failure;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{self, Child, Command, ExitStatus, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{fs, thread};
use tempfile::TempDir;

/// Longer lines are cut in pieces.
const MAX_LINE_BYTES: u64 = 4096;

/// How long children get to clear up after a signal.
const GRACE: Duration = Duration::from_millis(500);

struct Live {
    children: Vec<u32>,
    folders: Vec<PathBuf>,
}

fn live() -> MutexGuard<'static, Live> {
    static LIVE: Mutex<Live> = Mutex::new(Live { children: Vec::new(), folders: Vec::new() });
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A new folder with a name that cannot be guessed. It is removed when it is dropped, or on a signal.
pub(crate) fn temporary_folder(prefix: &str) -> Result<TempDir, Failure> {
    let mut live = live();
    let folder = TempDir::with_prefix(prefix).map_err(crate::cannot("make a folder in", &std::env::temp_dir()))?;
    live.folders.push(folder.path().to_path_buf());
    Ok(folder)
}

/// Runs a command on this input, and hands on each line of its standard output and of its standard error.
/// Nothing that it prints reaches ours by itself.
pub(crate) fn run(
    mut command: Command,
    input: &[u8],
    mut on_output: impl FnMut(&[u8]),
    on_error: impl FnMut(&[u8]) + Send,
) -> Result<ExitStatus, String> {
    let name = PathBuf::from(command.get_program());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = start(&mut command).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => format!("{} is not installed", name.display()),
        _ => format!("cannot run {name:?}: {error}"),
    })?;
    let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    thread::scope(|scope| {
        // A child need not read its input.
        let writer = scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(input)));
        let reader = scope.spawn(|| stderr.map(|stderr| for_each_line(stderr, on_error)));
        stdout.into_iter().for_each(|stdout| for_each_line(stdout, &mut on_output));
        // Unlike the scope, this waits until the threads are gone. Under Wine a late one can set the exit status.
        let _ = (writer.join(), reader.join());
    });
    let status = child.wait().map_err(|error| format!("cannot wait for {name:?}: {error}"));
    live().children.retain(|&id| id != child.id());
    status
}

fn start(command: &mut Command) -> io::Result<Child> {
    let mut live = live();
    let child = command.spawn()?;
    live.children.push(child.id());
    Ok(child)
}

/// Each line keeps its end.
fn for_each_line(stream: impl Read, mut on_line: impl FnMut(&[u8])) {
    let mut stream = BufReader::new(stream);
    let mut line = Vec::new();
    while stream.by_ref().take(MAX_LINE_BYTES).read_until(b'\n', &mut line).is_ok_and(|count| count > 0) {
        on_line(&line);
        line.clear();
    }
}

/// A line without its end, and with `?` for whatever could move a terminal's cursor.
pub(crate) fn printable(line: &[u8]) -> String {
    let show = |&byte: &u8| if byte == b' ' || byte.is_ascii_graphic() { char::from(byte) } else { '?' };
    line.trim_ascii_end().iter().map(show).collect()
}

/// Tells a child to stop, with its group if it leads one. Windows sends Ctrl-C to children itself.
fn pass_on_to(child: u32) {
    #[cfg(unix)]
    if let Some(child) = i32::try_from(child).ok().and_then(rustix::process::Pid::from_raw) {
        use rustix::process::{Signal, kill_process, kill_process_group};
        let _ = kill_process_group(child, Signal::TERM).or_else(|_| kill_process(child, Signal::TERM));
    }
    let _ = child;
}

/// The lock is kept to the end, so that nothing new starts and no child's failure is reported.
fn stop(_: Stop) -> ! {
    let live = live();
    live.children.iter().copied().for_each(pass_on_to);
    thread::sleep(GRACE);
    for folder in &live.folders {
        let _ = fs::remove_dir_all(folder);
    }
    note("\nerror: stopped by a signal");
    process::exit(2)
}

pub(crate) fn stop_on_signals() {
    signals::on_stop(stop);
}
