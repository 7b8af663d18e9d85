//! Progress on standard error: a bar on a terminal, sparse lines otherwise.

use super::supervisor::Supervisor;
use cubecert::search::{Observer, Remainder};
use cubecert::text::Doubts;
use indicatif::{HumanCount, ProgressBar, ProgressStyle};
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

const LINE_INTERVAL: Duration = Duration::from_secs(5);

/// Unlike `eprintln!`, this does not panic when standard error is closed.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn warn_of(source: &str, doubts: &Doubts) {
    doubts.warnings().for_each(|warning| note(format_args!("warning: {source}: {warning}")));
}

/// With commas between the thousands.
pub fn grouped(number: usize) -> String {
    HumanCount(number as u64).to_string()
}

pub struct Progress {
    bar: Option<ProgressBar>,
    phase: String,
    steps: (usize, usize),
    start: Instant,
    last_line: Option<Instant>,
    supervisor: Option<Supervisor>,
}

/// The bar's length, in its own units.
const FULL: u64 = 1000;

impl Progress {
    pub fn new() -> Progress {
        let bar = io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template("{elapsed:>4} {bar:24} {percent:>3}% {prefix:13} {wide_msg}");
            let bar = ProgressBar::new(FULL).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
            bar.enable_steady_tick(Duration::from_millis(250));
            bar
        });
        let bar = bar.filter(|bar| !bar.is_hidden());
        Progress { bar, phase: String::new(), steps: (0, 0), start: Instant::now(), last_line: None, supervisor: None }
    }

    /// For a search that makes this many jobs.
    pub fn of_jobs(count: usize) -> Progress {
        let mut progress = Progress::new();
        progress.supervisor = Supervisor::new(count);
        progress
    }
}

fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{} {}", grouped(count), if count == 1 { one } else { many })
}

impl Observer for Progress {
    fn phase(&mut self, name: &str, steps: usize) {
        (self.phase, self.steps) = (name.to_string(), (0, steps));
        self.bar.iter().for_each(|bar| bar.set_prefix(name.to_string()));
    }

    fn progress(&mut self, share: f64) {
        self.supervisor.iter_mut().for_each(|supervisor| supervisor.tell(share));
        if let Some(bar) = &self.bar {
            bar.set_position((share * FULL as f64) as u64);
            if share >= 1.0 {
                bar.set_prefix("done");
                bar.finish();
            }
        }
    }

    fn step(&mut self, _is_seed: bool, remainder: Remainder) {
        self.steps.0 += 1;
        let classes = || counted(remainder.classes, "class", "classes") + " left";
        if let Some(bar) = &self.bar {
            bar.set_message(classes());
        } else if remainder.classes == 0 || self.last_line.is_none_or(|last| last.elapsed() >= LINE_INTERVAL) {
            self.last_line = Some(Instant::now());
            let (seconds, (done, steps)) = (self.start.elapsed().as_secs(), self.steps);
            let of_steps = if steps == 0 { String::new() } else { format!(" of {steps}") };
            let positions = counted(remainder.positions, "position", "positions");
            note(format_args!("{seconds:4} s  {}, step {done}{of_steps}: {} ({positions})", self.phase, classes()));
        }
    }
}

/// A full bar stays; one that an error cut short makes way for it.
impl Drop for Progress {
    fn drop(&mut self) {
        match &self.bar {
            Some(bar) if bar.is_finished() => note(""),
            bar => bar.iter().for_each(ProgressBar::finish_and_clear),
        }
    }
}
