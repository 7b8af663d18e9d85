//! Runs `cubecert prove`. It is not trusted: what it says can change which work is done, and never a verdict.

use crate::cannot;
use crate::children::{self, printable};
use crate::options::Options;
use cubecert_bound::receipts::Base;
use cubecert_bound::verdict::Failure;
use std::env;
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::process::Command;

/// A list of cosets has fewer lines.
const MOST_JOBS: usize = 1 << 18;

/// The generator refuses a longer list of cosets.
const MOST_COSET_BYTES: u64 = 1 << 20;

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
    pub(crate) file_name: String,
    pub(crate) max_length: u8,
    pub(crate) base: Base,
}

impl Job {
    /// A line of `prove --list`: number, file, length and set, with tabs between.
    fn parse(line: &str) -> Option<Job> {
        let [number, file_name, length, set, ..] = line.trim_end().split('\t').collect::<Vec<_>>()[..] else {
            return None;
        };
        let names = set.strip_prefix("the coset (").and_then(|rest| rest.strip_suffix(") E_f")).unwrap_or("");
        let base = Base::parse(names.split_whitespace()).ok()?;
        Some(Job { number: number.parse().ok()?, file_name: file_name.into(), max_length: length.parse().ok()?, base })
    }
}

/// As `--job` takes them.
pub(crate) fn numbers(jobs: &[Job]) -> String {
    jobs.iter().map(|job| job.number.to_string()).collect::<Vec<_>>().join(",")
}

pub(crate) struct Generator<'a> {
    options: &'a Options,
    /// The file of `--cosets`. It is read once, since it may be a pipe.
    cosets: Vec<u8>,
}

impl<'a> Generator<'a> {
    pub(crate) fn new(options: &'a Options) -> Result<Generator<'a>, Failure> {
        let cosets = match &options.cosets {
            None => Vec::new(),
            Some(path) if path == Path::new("-") => read_cosets(io::stdin()).map_err(cannot("read", path))?,
            Some(path) => File::open(path).and_then(read_cosets).map_err(cannot("read", path))?,
        };
        Ok(Generator { options, cosets })
    }

    /// The jobs of the bound, or those of them that `--job` names.
    pub(crate) fn jobs(&self) -> Result<Vec<Job>, Failure> {
        let mut command = self.prove();
        command.arg("--list").args(self.options.jobs.iter().flat_map(|jobs| [OsStr::new("--job"), jobs]));
        let mut jobs = Vec::new();
        let on_output = |line: &[u8]| {
            if jobs.len() < MOST_JOBS {
                jobs.push(Job::parse(&String::from_utf8_lossy(line)));
            }
        };
        self.run(command, on_output, |_| ())?;
        let jobs = jobs.into_iter().collect::<Option<Vec<Job>>>().filter(|jobs| !jobs.is_empty());
        jobs.ok_or_else(|| Failure::Error("the generator gave no list of jobs".to_string()))
    }

    /// Has it make the first of these jobs in `folder`, as many as its memory and the disk allow.
    pub(crate) fn make(&self, jobs: &[Job], folder: &Path, on_line: impl FnMut(&str) + Send) -> Result<(), Failure> {
        let mut command = self.prove();
        command.args(["--job", &numbers(jobs), "--one-batch", "--out"]).arg(folder);
        // With this it reports its progress in lines, and ends if nobody reads them.
        command.env("CUBECERT_SUPERVISED", "1");
        self.run(command, |_| (), on_line)
    }

    fn prove(&self) -> Command {
        let program = env::var_os("CUBECERT").filter(|name| !name.is_empty());
        let mut command = Command::new(program.unwrap_or_else(|| "cubecert".into()));
        command.args(["prove", "--bound", &self.options.bound.to_string(), "--batch", &self.options.batch.to_string()]);
        if let Some(threads) = self.options.threads {
            command.args(["--threads", &threads.to_string()]);
        }
        if self.options.cosets.is_some() {
            command.args(["--cosets", "-"]);
        }
        command
    }

    /// `on_line` gets its standard error, made printable. The cause of a failure is its last error.
    fn run(
        &self,
        command: Command,
        on_output: impl FnMut(&[u8]),
        mut on_line: impl FnMut(&str) + Send,
    ) -> Result<(), Failure> {
        let mut cause = None;
        let on_error = |line: &[u8]| {
            let line = printable(line);
            cause = line.strip_prefix("error: ").map(str::to_string).or(cause.take());
            on_line(&line);
        };
        let status = children::run(command, &self.cosets, on_output, on_error)?;
        if status.success() {
            return Ok(());
        }
        let mut cause = cause.unwrap_or_else(|| format!("it ended with {status}"));
        if let Some(path) = &self.options.cosets {
            cause = cause.replace("standard input", &format!("{path:?}"));
        }
        Err(Failure::Error(format!("the generator failed: {cause}")))
    }
}
