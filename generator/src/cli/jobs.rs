//! A directory of certificates that survives being interrupted: what is finished is verified and kept.

use crate::certificate::Certificate;
use crate::cli::output::{Contents, Growing, Output};
use crate::cli::progress::SearchProgress;
use crate::cosets::Job;
use crate::search::{self, Destination, SearchFailure};
use anyhow::{Context, Result, anyhow, bail};
use cubecert_check::{Rejection, format};
use cubecert_support::progress::note;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

pub(crate) fn create_directory(directory: &Path) -> Result<()> {
    fs::create_dir_all(directory).with_context(|| format!("cannot make the directory {}", directory.display()))
}

/// Finds now, and not after hours, a file under a job's name that is no certificate.
pub(crate) fn ensure_names_are_free(directory: &Path, jobs: &[Job]) -> Result<()> {
    for path in jobs.iter().map(|job| directory.join(job.file_name())) {
        Contents::Certificate.ensure_may_replace(&path).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

fn label(job: &Job) -> String {
    format!("job {} ({})", job.number, job.file_name())
}

/// A job's file while its words are being found.
struct Unfinished<'a> {
    job: &'a Job,
    path: PathBuf,
    /// None once it is closed.
    file: Option<Growing>,
    outcome: Result<String>,
}

impl Destination for Unfinished<'_> {
    fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.iter().try_for_each(|file| file.append(bytes))
    }

    fn close(&mut self, outcome: Result<String, SearchFailure>) {
        let file = self.file.take();
        self.outcome = match outcome.and_then(|sha256| Ok(file.map(Growing::finish).transpose().map(|_| sha256)?)) {
            Ok(sha256) => Ok(sha256),
            Err(SearchFailure::Incomplete(incomplete)) => Err(incomplete).context(label(self.job)),
            Err(SearchFailure::Io(error)) => {
                Err(error).with_context(|| format!("cannot write {}", self.path.display()))
            }
        };
    }
}

/// Searches for these jobs of one method together, and returns the hash or the failure of each.
/// Each certificate takes its name as soon as it is whole.
pub(crate) fn make(directory: &Path, jobs: &[&Job], mut progress: SearchProgress) -> Result<Vec<Result<String>>> {
    let mut files = Vec::new();
    for &job in jobs {
        note(format_args!("{}: searching for words to show that {}", label(job), job.claim));
        let path = directory.join(job.file_name());
        let file = Some(Output::for_certificate(&path)?.begin()?);
        files.push(Unfinished { job, path, file, outcome: Err(anyhow!("{} was never closed", label(job))) });
    }
    let mut claims: Vec<_> = files.iter_mut().map(|file| (&file.job.claim, file as &mut dyn Destination)).collect();
    search::generate_into(&mut claims, jobs[0].method, false, &mut progress);
    Ok(files.into_iter().map(|file| file.outcome).collect())
}

/// The hash of the job's certificate, if a true one is there.
pub(crate) fn kept(directory: &Path, job: &Job) -> Result<Option<String>> {
    let (path, label) = (&directory.join(job.file_name()), label(job));
    let bytes = match File::open(path).and_then(format::read) {
        Ok(bytes) => bytes,
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        Err(error) => return Err(error).with_context(|| format!("cannot read {}", path.display())),
    };
    let fault = match Certificate::from_bytes(bytes) {
        Ok(certificate) if *certificate.claim() != job.claim => {
            bail!(
                "{} holds another claim, that {}: move it away or use another --out",
                path.display(),
                certificate.claim()
            );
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
