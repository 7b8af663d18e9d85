//! Shows a search's phases and what it has left.

use super::supervisor::Supervisor;
use crate::lengths::grouped;
use crate::search::{Observer, Remainder};
use cubecert_support::progress::Progress;

/// The bar's length, in its own units.
const FULL: u64 = 10_000;

pub(crate) struct SearchProgress {
    progress: Progress,
    phase: String,
    shown: u64,
    supervisor: Option<Supervisor>,
}

impl SearchProgress {
    pub(crate) fn new(supervisor: Option<Supervisor>) -> SearchProgress {
        SearchProgress { progress: Progress::new("", FULL), phase: String::new(), shown: 0, supervisor }
    }
}

impl Observer for SearchProgress {
    fn phase(&mut self, name: &str) {
        self.phase = name.to_string();
        self.progress.relabel(name.to_string());
    }

    fn progress(&mut self, share: f64) {
        self.supervisor.iter_mut().for_each(|supervisor| supervisor.tell(share));
        let done = ((share * FULL as f64) as u64).max(self.shown);
        if done == FULL {
            self.progress.finish()
        } else {
            self.progress.advance(done - self.shown)
        }
        self.shown = done;
    }

    fn step(&mut self, _is_seed: bool, Remainder { classes, .. }: Remainder) {
        let noun = if classes == 1 { "class" } else { "classes" };
        self.progress.relabel(format!("{}: {} {noun} to find", self.phase, grouped(classes)));
        if classes == 0 { self.progress.tell() } else { self.progress.advance(0) }
    }
}
