//! Runs `cubecert prove`. It is not trusted: what it says can change which work is done, and never a verdict.

use crate::children::{self, printable};
use crate::options::Options;
use cubecert_bound::receipts;
use cubecert_check::format::Word;
use cubecert_support::progress::note;
use std::collections::VecDeque;
use std::env;
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::Command;

/// A list of cosets has fewer lines.
const MOST_JOBS: usize = 1 << 18;

/// The generator refuses a longer list of cosets.
const MOST_COSET_BYTES: u64 = 1 << 20;

/// So many lines of its standard error are held back, in case it fails.
const LAST_LINES: usize = 16;

/// One byte too many is enough for that refusal.
fn read_cosets(input: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(MOST_COSET_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A certificate that the generator offers to make.
#[derive(Clone)]
pub(crate) struct Job {
    pub(crate) number: usize,
    pub(crate) max_length: u8,
    pub(crate) base: Word,
}

impl Job {
    /// A line of `prove --supervised --list`: the number, the length and the moves of the base word.
    fn parse(line: &str) -> Option<Job> {
        let mut fields = line.split_whitespace();
        let number = fields.next()?.parse().ok()?;
        let max_length = fields.next()?.parse().ok()?;
        Some(Job { number, max_length, base: receipts::parse_base(fields).ok()? })
    }
}

/// As `--job` takes them.
fn numbers(jobs: &[Job]) -> String {
    jobs.iter().map(|job| job.number.to_string()).collect::<Vec<_>>().join(",")
}

pub(crate) struct Generator<'a> {
    options: &'a Options,
    /// The file of `--cosets`. It is read once, since it may be a pipe.
    cosets: Vec<u8>,
}

impl<'a> Generator<'a> {
    pub(crate) fn new(options: &'a Options) -> Result<Generator<'a>, String> {
        let read = |path: &PathBuf| {
            let bytes =
                if path == Path::new("-") { read_cosets(io::stdin()) } else { File::open(path).and_then(read_cosets) };
            bytes.map_err(|error| format!("cannot read {path:?}: {error}"))
        };
        Ok(Generator { options, cosets: options.cosets.as_ref().map_or(Ok(Vec::new()), read)? })
    }

    /// The jobs of the bound, or those of them that `--job` names.
    pub(crate) fn jobs(&self) -> Result<Vec<Job>, String> {
        let mut command = self.prove();
        command.arg("--list").args(self.options.jobs.iter().flat_map(|jobs| [OsStr::new("--job"), jobs]));
        let mut jobs = Vec::new();
        let on_output = |line: &[u8]| {
            if jobs.len() < MOST_JOBS {
                jobs.push(Job::parse(&String::from_utf8_lossy(line)));
            }
        };
        self.run(command, true, on_output)?;
        let jobs = jobs.into_iter().collect::<Option<Vec<Job>>>().filter(|jobs| !jobs.is_empty());
        jobs.ok_or_else(|| "the generator gave no list of jobs".to_string())
    }

    /// Has it make the first of these jobs in `folder`, as many as its memory and the disk allow.
    /// `on_progress` hears how many thousandths of a job are made.
    pub(crate) fn make(
        &self,
        jobs: &[Job],
        folder: &Path,
        quietly: bool,
        mut on_progress: impl FnMut(u64),
    ) -> Result<(), String> {
        let mut command = self.prove();
        command.args(["--job", &numbers(jobs), "--one-batch", "--out"]).arg(folder);
        self.run(command, quietly, |line| printable(line).parse().into_iter().for_each(&mut on_progress))
    }

    fn prove(&self) -> Command {
        let program = env::var_os("CUBECERT").filter(|name| !name.is_empty());
        let mut command = Command::new(program.unwrap_or_else(|| "cubecert".into()));
        command.args([
            "prove",
            "--supervised",
            "--bound",
            &self.options.bound.to_string(),
            "--batch",
            &self.options.batch.to_string(),
        ]);
        if let Some(threads) = self.options.threads {
            command.args(["--threads", &threads.to_string()]);
        }
        if self.options.cosets.is_some() {
            command.args(["--cosets", "-"]);
        }
        command
    }

    /// Its standard error is shown as its own: at once, or `quietly` only if it fails.
    fn run(&self, command: Command, quietly: bool, on_output: impl FnMut(&[u8])) -> Result<(), String> {
        let mut held = VecDeque::new();
        let on_error = |line: &[u8]| {
            held.push_back(format!("generator: {}", printable(line)));
            if !quietly {
                held.drain(..).for_each(note);
            } else if held.len() > LAST_LINES {
                held.pop_front();
            }
        };
        let status = children::run(command, &self.cosets, on_output, on_error)?;
        if status.success() {
            return Ok(());
        }
        held.into_iter().for_each(note);
        let input = self.options.cosets.as_ref().map(|path| format!(", and its standard input was {path:?}"));
        Err(format!("the generator failed with {status}{}", input.unwrap_or_default()))
    }
}
