//! The arguments.

use cubecert_bound::verdict::Failure;
use std::ffi::OsString;
use std::ops::RangeInclusive;
use std::path::PathBuf;

pub(crate) const USAGE: &str = "usage: cubecert-receipts collect --bound N [OPTION...] LIST
       cubecert-receipts audit (--sample N | --job NUMBERS) [OPTION...] LIST
collect makes the certificates for a bound a batch at a time, checks each, adds its receipt to
LIST and deletes it. Then it sweeps from LIST. The same command resumes. It works in the folder
LIST.work, with up to 17 GB.
audit remakes and checks N random cosets of LIST, or the jobs named, and compares their hashes
with it. It works in the folder for temporary files, with 0.5 GB for each coset of a batch.
  --bound N      the bound whose jobs are made; for audit it is 30 unless given
  --job NUMBERS  only these jobs, such as 200-231; collect then does not sweep
  --coq          use the checkers that Coq has proved sound, through coq/bound.sh
  --also N       with collect --coq, give every Nth job to the Rust checker too
  --batch N, --cosets FILE, --threads N  as for cubecert prove
CUBECERT names another cubecert, and CUBECERT_COQ says where coq/bound.sh is.
Exit status: 0 VERIFIED or the jobs done, 1 REJECTED, 2 anything else (this help included).";

const AUDITED_BOUND: usize = 30;
const BATCH: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Task {
    Collect,
    Audit,
}

pub(crate) struct Options {
    pub(crate) task: Task,
    pub(crate) list: PathBuf,
    pub(crate) bound: usize,
    /// As typed. The generator reads it.
    pub(crate) jobs: Option<OsString>,
    pub(crate) sample: Option<usize>,
    pub(crate) with_coq: bool,
    pub(crate) also: Option<usize>,
    pub(crate) batch: usize,
    pub(crate) cosets: Option<PathBuf>,
    pub(crate) threads: Option<usize>,
}

impl Options {
    pub(crate) fn parse(arguments: Vec<OsString>) -> Result<Options, Failure> {
        let mut arguments = arguments.into_iter();
        let task = match arguments.next() {
            Some(name) if name == "collect" => Task::Collect,
            Some(name) if name == "audit" => Task::Audit,
            _ => return Err(Failure::Usage),
        };
        let (mut list, mut jobs, mut cosets) = (None, None, None);
        let (mut bound, mut sample, mut also, mut batch, mut threads) = (None, None, None, None, None);
        let mut with_coq = false;
        while let Some(argument) = arguments.next() {
            let mut value = || arguments.next().ok_or(Failure::Usage);
            match argument.to_string_lossy().as_ref() {
                "--coq" => with_coq = true,
                "--job" => jobs = Some(value()?),
                "--cosets" => cosets = Some(PathBuf::from(value()?)),
                "--bound" => bound = Some(number("--bound", value()?, 0..=255)?),
                "--batch" => batch = Some(number("--batch", value()?, 1..=128)?),
                "--threads" => threads = Some(number("--threads", value()?, 1..=1024)?),
                "--sample" => sample = Some(number("--sample", value()?, 1..=usize::MAX).or(Err(Failure::Usage))?),
                "--also" => also = Some(number("--also", value()?, 1..=usize::MAX).or(Err(Failure::Usage))?),
                name if name.starts_with('-') || list.is_some() => return Err(Failure::Usage),
                _ => list = Some(PathBuf::from(&argument)),
            }
        }
        let makes_sense = match task {
            Task::Collect => bound.is_some() && sample.is_none() && (also.is_none() || with_coq),
            Task::Audit => sample.is_some() != jobs.is_some() && also.is_none(),
        };
        let list = list.filter(|_| makes_sense).ok_or(Failure::Usage)?;
        let bound = bound.unwrap_or(AUDITED_BOUND);
        let batch = batch.unwrap_or(BATCH);
        Ok(Options { task, list, bound, jobs, sample, with_coq, also, batch, cosets, threads })
    }
}

fn number(flag: &str, text: OsString, range: RangeInclusive<usize>) -> Result<usize, Failure> {
    let number = text.to_str().and_then(|text| text.parse().ok()).filter(|number| range.contains(number));
    let (least, most) = range.into_inner();
    number.ok_or_else(|| Failure::Error(format!("{flag} takes a number from {least} to {most}, not {text:?}")))
}
