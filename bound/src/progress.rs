//! Progress on standard error, for all the trusted programs: a bar on a terminal, sparse lines otherwise.
//! No verdict depends on this file.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

const BAR_INTERVAL: Duration = Duration::from_millis(200);
const LINE_INTERVAL: Duration = Duration::from_secs(10);
const BAR_WIDTH: u64 = 20;
/// One less than a narrow terminal, so that the bar never wraps.
const COLUMNS: usize = 79;

/// Writes a line. Unlike `eprintln!`, it does not panic when standard error is closed.
pub fn note(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// A time in the unit that suits it, such as "3 min".
pub fn duration(seconds: f64) -> String {
    if seconds < 100.0 {
        format!("{:.0} s", seconds.ceil())
    } else if seconds < 6000.0 {
        format!("{:.0} min", seconds / 60.0)
    } else {
        format!("{:.1} h", seconds / 3600.0)
    }
}

/// Work of a known size, which several threads may advance. Its bar is wiped when it is dropped.
pub struct Progress {
    total: u64,
    start: Instant,
    on_terminal: bool,
    state: Mutex<State>,
}

struct State {
    label: String,
    done: u64,
    last_shown: Instant,
    has_bar: bool,
}

impl Progress {
    /// Nothing is shown of work that ends quickly.
    pub fn new(label: &str, total: u64) -> Progress {
        let start = Instant::now();
        let state = State { label: label.to_string(), done: 0, last_shown: start, has_bar: false };
        Progress { total: total.max(1), start, on_terminal: io::stderr().is_terminal(), state: Mutex::new(state) }
    }

    /// Counts this much more work as done.
    pub fn advance(&self, work: u64) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        state.done = self.total.min(state.done + work);
        if state.last_shown.elapsed() < if self.on_terminal { BAR_INTERVAL } else { LINE_INTERVAL } {
            return;
        }
        state.last_shown = Instant::now();
        let status = status(&state.label, state.done, self.total, self.start.elapsed());
        if self.on_terminal {
            let bar: String =
                (0..BAR_WIDTH).map(|i| if i * self.total < BAR_WIDTH * state.done { '#' } else { '-' }).collect();
            let _ = write!(io::stderr(), "\r{:COLUMNS$.COLUMNS$}", format!("[{bar}] {status}"));
            state.has_bar = true;
        } else {
            note(&status);
        }
    }

    /// Names what is being done now.
    pub fn relabel(&self, label: &str) {
        self.state.lock().unwrap_or_else(PoisonError::into_inner).label = label.to_string();
    }

    /// Makes way for other output. The bar returns with the next `advance`.
    pub fn wipe(&self) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if std::mem::take(&mut state.has_bar) {
            let _ = write!(io::stderr(), "\r{:COLUMNS$}\r", "");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.wipe();
    }
}

fn status(label: &str, done: u64, total: u64, elapsed: Duration) -> String {
    if done == 0 {
        return format!("  0% {label}");
    }
    let left = elapsed.as_secs_f64() * (total - done) as f64 / done as f64;
    format!("{:3}% {label}, about {} left", 100 * done / total, duration(left))
}

#[cfg(test)]
mod tests;
