//! A directory of certificates that survives being interrupted: what is finished is verified and kept.

use crate::cli::output::Output;
use crate::cli::progress::{Progress, note};
use anyhow::{Context, Result};
use cubecert::certificate::{Certificate, Claim};
use cubecert::proof::Job;
use cubecert::search::{self, Method};
use cubecert_check::{Rejection, format};
use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub fn create_directory(directory: &Path) -> Result<()> {
    fs::create_dir_all(directory).with_context(|| format!("cannot make the directory {}", directory.display()))
}

#[derive(Debug, thiserror::Error)]
#[error("{} holds another claim, that {}: move it away or use another --out", .0.display(), .1)]
pub struct AnotherClaim(PathBuf, Claim);

pub struct Finished {
    pub sha256: String,
    /// None if the certificate was there.
    pub search_time: Option<Duration>,
}

/// Makes the job's certificate, unless a true one is there.
pub fn finish(directory: &Path, job: &Job) -> Result<Finished> {
    let path = directory.join(job.file_name());
    let label = format!("job {} ({})", job.number, job.file_name());
    if let Some(sha256) = kept(&path, job, &label)? {
        note(format_args!("{label}: verified and kept"));
        return Ok(Finished { sha256, search_time: None });
    }
    note(format_args!("{label}: searching for words to show that {}", job.claim));
    crate::cli::memory::require("the search", search::memory_needed(&job.claim, Method::Fast, 1))?;
    let start = Instant::now();
    let out = Output::for_certificate(&path)?;
    let certificate = search::generate(&job.claim, Method::Fast, false, &mut Progress::new()).context(label)?;
    out.write(certificate.bytes())?;
    Ok(Finished { sha256: certificate.sha256(), search_time: Some(start.elapsed()) })
}

fn kept(path: &Path, job: &Job, label: &str) -> Result<Option<String>> {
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
            Ok(verified) => return Ok(Some(verified.sha256)),
            Err(Rejection(reason)) => reason,
        },
        Err(error) => error.to_string(),
    };
    note(format_args!("{label}: the file there will be replaced: {fault}"));
    Ok(None)
}
