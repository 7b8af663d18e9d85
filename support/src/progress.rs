//! Progress on standard error: a bar on a terminal, sparse lines otherwise.

use indicatif::{ProgressBar, ProgressStyle};
use std::fmt::Display;
use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

const BAR_INTERVAL: Duration = Duration::from_millis(200);
const LINE_INTERVAL: Duration = Duration::from_secs(10);

/// Writes a line. It does not panic when standard error is closed.
pub fn note(line: impl Display) {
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

/// Work of a known size, which several threads may advance. Nothing is shown of work that ends quickly.
pub struct Progress {
    /// It is hidden unless standard error is a terminal that can show it.
    bar: ProgressBar,
    total: u64,
    start: Instant,
    state: Mutex<State>,
}

struct State {
    label: String,
    done: u64,
    last_shown: Instant,
}

impl Progress {
    /// None of it is done.
    pub fn new(label: &str, total: u64) -> Progress {
        let style = ProgressStyle::with_template("{bar:16} {wide_msg}").expect("the template is well formed");
        let (total, start) = (total.max(1), Instant::now());
        let state = Mutex::new(State { label: label.to_string(), done: 0, last_shown: start });
        Progress { bar: ProgressBar::new(total).with_style(style), total, start, state }
    }

    /// Would a line from elsewhere break up a bar?
    pub fn has_bar(&self) -> bool {
        !self.bar.is_hidden()
    }

    /// Counts this much more work as done.
    pub fn advance(&self, work: u64) {
        let mut state = self.state();
        state.done = self.total.min(state.done.saturating_add(work));
        if state.last_shown.elapsed() >= if self.has_bar() { BAR_INTERVAL } else { LINE_INTERVAL } {
            self.show(&mut state);
        }
    }

    /// Names what is being done now.
    pub fn relabel(&self, label: String) {
        self.state().label = label;
    }

    /// Shows how far the work has come, without waiting for the usual time.
    pub fn tell(&self) {
        self.show(&mut self.state());
    }

    /// Leaves a full bar on the terminal. Any other is wiped when it is dropped.
    pub fn finish(&self) {
        if self.has_bar() {
            self.bar.finish_with_message(format!("100% done in {}", duration(self.start.elapsed().as_secs_f64())));
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn show(&self, state: &mut State) {
        state.last_shown = Instant::now();
        let status = status(&state.label, state.done, self.total, self.start.elapsed());
        if self.has_bar() {
            self.bar.set_message(status);
            self.bar.set_position(state.done);
        } else {
            note(status);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.bar.is_finished() { note("") } else { self.bar.finish_and_clear() }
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
mod tests {
    use super::*;

    #[test]
    fn the_time_left_follows_from_the_pace_so_far() {
        let after = |done, seconds| status("work", done, 400, Duration::from_secs(seconds));
        assert_eq!(after(0, 5), "  0% work");
        assert_eq!(after(100, 30), " 25% work, about 90 s left");
        assert_eq!(after(100, 600), " 25% work, about 30 min left");
        assert_eq!(after(4, 100), "  1% work, about 2.8 h left");
    }
}
