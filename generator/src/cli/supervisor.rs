//! Progress for `cubecert-receipts`: lines on standard output, each with the thousandths of a job that are made so far.

use std::io::{self, Write};
use std::process;

pub(crate) struct Supervisor {
    /// The jobs that were made before this search, and those that it makes.
    before: usize,
    jobs: usize,
    told: u64,
}

impl Supervisor {
    pub(crate) fn new(before: usize, jobs: usize) -> Supervisor {
        Supervisor { before, jobs, told: 0 }
    }

    /// If the supervisor has been killed, nobody will check this work, so it ends.
    pub(crate) fn tell(&mut self, share: f64) {
        let made = (1000.0 * (self.before as f64 + share * self.jobs as f64)) as u64;
        if made > self.told && writeln!(io::stdout(), "{made}").is_err() {
            super::output::abandon();
            process::exit(2);
        }
        self.told = made;
    }
}
