//! A directory of certificates that survives being interrupted: what is finished is verified and kept.

use crate::cli::memory;
use crate::cli::output::{Growing, Output};
use crate::cli::progress::{Progress, note};
use anyhow::{Context, Result, anyhow};
use cubecert::certificate::{Certificate, Claim};
use cubecert::proof::Job;
use cubecert::search::{self, Destination, Failure, Method};
use cubecert_check::{Rejection, format};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

pub fn create_directory(directory: &Path) -> Result<()> {
    fs::create_dir_all(directory).with_context(|| format!("cannot make the directory {}", directory.display()))
}

#[derive(Debug, thiserror::Error)]
#[error("{} holds another claim, that {}: move it away or use another --out", .0.display(), .1)]
pub struct AnotherClaim(PathBuf, Claim);

fn label(job: &Job) -> String {
    format!("job {} ({})", job.number, job.file_name())
}

/// Makes the job's certificate, unless a true one is there, and returns its hash.
pub fn finish(directory: &Path, job: &Job, method: Method) -> Result<String> {
    let search = || fitting_memory(job, method, 1).and_then(|_| make(directory, &[job], method)?.remove(0));
    kept(directory, job)?.map_or_else(search, Ok)
}

/// How many jobs like this one, up to `most`, can be searched for at once. The error is that not even one can.
pub fn fitting_memory(job: &Job, method: Method, most: usize) -> Result<usize> {
    memory::most_that_fit("the search", most, |count| memory::for_search(&job.claim, method, count))
}

/// A job's file while its words are being found.
struct Unfinished<'a> {
    job: &'a Job,
    path: PathBuf,
    /// None once it is closed.
    file: Option<Growing>,
    outcome: Result<String>,
}

impl Write for Unfinished<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.as_ref().map_or(Ok(0), |file| file.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Destination for Unfinished<'_> {
    fn close(&mut self, outcome: Result<String, Failure>) {
        let file = self.file.take();
        self.outcome = match outcome.and_then(|sha256| Ok(file.map(Growing::finish).transpose().map(|_| sha256)?)) {
            Ok(sha256) => Ok(sha256),
            Err(Failure::Incomplete(incomplete)) => Err(incomplete).context(label(self.job)),
            Err(Failure::Io(error)) => Err(error).with_context(|| format!("cannot write {}", self.path.display())),
        };
    }
}

/// Searches for these jobs together, and returns the hash or the failure of each.
/// Each certificate takes its name as soon as it is whole.
pub fn make(directory: &Path, jobs: &[&Job], method: Method) -> Result<Vec<Result<String>>> {
    let mut files = Vec::new();
    for &job in jobs {
        note(format_args!("{}: searching for words to show that {}", label(job), job.claim));
        let path = directory.join(job.file_name());
        let file = Some(Output::for_certificate(&path)?.begin()?);
        files.push(Unfinished { job, path, file, outcome: Err(anyhow!("{} was never closed", label(job))) });
    }
    let mut claims: Vec<_> = files.iter_mut().map(|file| (&file.job.claim, file as &mut dyn Destination)).collect();
    search::generate_into(&mut claims, method, false, &mut Progress::of_jobs(jobs.len()));
    Ok(files.into_iter().map(|file| file.outcome).collect())
}

/// The hash of the job's certificate, if a true one is there.
pub fn kept(directory: &Path, job: &Job) -> Result<Option<String>> {
    let (path, label) = (&directory.join(job.file_name()), label(job));
    let bytes = match File::open(path).and_then(format::read) {
        Ok(bytes) => bytes,
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        Err(error) => return Err(error).with_context(|| format!("cannot read {}", path.display())),
    };
    let fault = match Certificate::from_bytes(bytes) {
        Ok(certificate) if *certificate.claim() != job.claim => {
            return Err(AnotherClaim(path.into(), certificate.claim().clone()).into());
        }
        Ok(certificate) => match cubecert_check::check(certificate.bytes()) {
            Ok(verified) => {
                note(format_args!("{label}: verified and kept"));
                return Ok(Some(verified.sha256));
            }
            Err(Rejection(reason)) => reason,
        },
        Err(error) => error.to_string(),
    };
    note(format_args!("{label}: the file there will be replaced: {fault}"));
    Ok(None)
}
