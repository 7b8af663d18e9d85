//! Lines of progress for `cubecert-receipts`, which sets `CUBECERT_SUPERVISED` and reads standard error.

use std::io::{self, Write};
use std::{env, process};

pub struct Supervisor {
    /// The work of the search, and how much of it has been told, in thousandths of a job.
    total: u64,
    told: u64,
}

impl Supervisor {
    /// None if there is no supervisor.
    pub fn new(jobs: usize) -> Option<Supervisor> {
        env::var_os("CUBECERT_SUPERVISED").map(|_| Supervisor { total: 1000 * jobs as u64, told: 0 })
    }

    /// Tells how much more is done. If the supervisor has been killed, nobody will check this work, so it ends.
    pub fn tell(&mut self, share: f64) {
        let done = (share * self.total as f64) as u64;
        if done > self.told {
            if io::stderr().write_all(format!("progress: {}\n", done - self.told).as_bytes()).is_err() {
                super::output::abandon();
                process::exit(2);
            }
            self.told = done;
        }
    }
}
