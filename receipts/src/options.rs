//! The arguments.

use cubecert_bound::receipts;
use cubecert_check::format::Word;
use cubecert_verdict::Failure;
use lexopt::Arg::{Long, Value};
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

pub(crate) const USAGE: &str = "usage: cubecert-receipts collect --bound N [OPTION...] LIST
       cubecert-receipts audit (--sample N | --coset WORD... | --job NUMBERS) [OPTION...] LIST
       cubecert-receipts compare MINE THEIRS
collect makes the certificates for a bound a batch at a time, checks each, adds its receipt to
LIST and deletes it. Then it sweeps from LIST. The same command resumes. It works in the folder
LIST.work, with up to 17 GB.
audit remakes and checks N random cosets of LIST, or those named, and compares their hashes
with it. It works in the folder for temporary files, with 0.5 GB for each coset of a batch.
compare counts the cosets on which two lists agree in length and hash, and checks no certificate.
  --bound N      the bound whose jobs are made; for audit it is 29 unless given
  --coset WORD   with audit, the coset with this base word, as LIST spells it; may be repeated
  --job NUMBERS  only these jobs, such as 200-231; collect then does not sweep
  --coq          use the checkers that Coq has proved sound, through coq/bound.sh
  --also N       with collect --coq, give every Nth job to the Rust checker too
  --batch N, --cosets FILE, --threads N  as for cubecert prove
CUBECERT names another cubecert, and CUBECERT_COQ says where coq/bound.sh is.
Exit status: 0 VERIFIED, done or agreed, 1 REJECTED, 2 anything else (this help included).";

/// The end of the built-in list, whose jobs include those of every higher bound.
const AUDITED_BOUND: usize = 29;
const BATCH: usize = 32;

pub(crate) enum Task {
    Collect(Options),
    Audit(Options),
    Compare([PathBuf; 2]),
}

impl Task {
    pub(crate) fn parse(arguments: Vec<OsString>) -> Result<Task, Failure> {
        let is_name = |argument: &OsString| !argument.as_encoded_bytes().starts_with(b"-");
        match &arguments[..] {
            [name, rest @ ..] if name == "collect" => Options::parse(rest, true).map(Task::Collect),
            [name, rest @ ..] if name == "audit" => Options::parse(rest, false).map(Task::Audit),
            [name, mine, theirs] if name == "compare" && is_name(mine) && is_name(theirs) => {
                Ok(Task::Compare([mine.into(), theirs.into()]))
            }
            _ => Err(Failure::Usage),
        }
    }

    /// Of receipts and of cosets.
    pub(crate) fn lists(&self) -> Vec<&Path> {
        match self {
            Task::Collect(options) | Task::Audit(options) => {
                [&options.list].into_iter().chain(&options.cosets).map(PathBuf::as_path).collect()
            }
            Task::Compare([mine, theirs]) => vec![mine, theirs],
        }
    }
}

pub(crate) struct Options {
    pub(crate) list: PathBuf,
    pub(crate) bound: usize,
    /// As typed. The generator reads it.
    pub(crate) jobs: Option<OsString>,
    pub(crate) sample: Option<usize>,
    /// Those of `--coset`.
    pub(crate) bases: BTreeSet<Word>,
    pub(crate) with_coq: bool,
    pub(crate) also: Option<usize>,
    pub(crate) batch: usize,
    pub(crate) cosets: Option<PathBuf>,
    pub(crate) threads: Option<usize>,
}

impl Options {
    fn parse(arguments: &[OsString], collects: bool) -> Result<Options, Failure> {
        let (mut list, mut jobs, mut cosets) = (None, None, None);
        let (mut bound, mut sample, mut also, mut batch, mut threads) = (None, None, None, None, None);
        let (mut with_coq, mut bases, mut flags) = (false, BTreeSet::new(), BTreeSet::new());
        let mut parser = lexopt::Parser::from_args(arguments);
        while let Some(argument) = parser.next().or(Err(Failure::Usage))? {
            let value = |parser: &mut lexopt::Parser| parser.value().or(Err(Failure::Usage));
            if let Long(flag) = argument
                && flag != "coset"
                && !flags.insert(flag.to_string())
            {
                return Err(Failure::Error(format!("--{flag} is given twice")));
            }
            match argument {
                Long("coset") => _ = bases.insert(base_word(value(&mut parser)?)?),
                Long("coq") => with_coq = true,
                Long("job") => jobs = Some(value(&mut parser)?),
                Long("cosets") => cosets = Some(PathBuf::from(value(&mut parser)?)),
                Long("bound") => bound = Some(number("--bound", value(&mut parser)?, 0..=255)?),
                Long("batch") => batch = Some(number("--batch", value(&mut parser)?, 1..=128)?),
                Long("threads") => threads = Some(number("--threads", value(&mut parser)?, 1..=1024)?),
                Long("sample") => sample = Some(positive(value(&mut parser)?)?),
                Long("also") => also = Some(positive(value(&mut parser)?)?),
                Value(name) if list.is_none() && name != "-" => list = Some(PathBuf::from(name)),
                _ => return Err(Failure::Usage),
            }
        }
        let makes_sense = if collects {
            bound.is_some() && sample.is_none() && bases.is_empty() && (also.is_none() || with_coq)
        } else {
            let choices = [sample.is_some(), !bases.is_empty(), jobs.is_some()];
            choices.into_iter().filter(|&is_given| is_given).count() == 1 && also.is_none()
        };
        let list = list.filter(|_| makes_sense).ok_or(Failure::Usage)?;
        let bound = bound.unwrap_or(AUDITED_BOUND);
        let batch = batch.unwrap_or(BATCH);
        Ok(Options { list, bound, jobs, sample, bases, with_coq, also, batch, cosets, threads })
    }
}

/// With its brackets or without.
fn base_word(text: OsString) -> Result<Word, Failure> {
    let text = text.to_string_lossy().replace(['(', ')'], " ").replace('\u{2019}', "'");
    receipts::parse_base(text.split_whitespace()).map_err(|cause| Failure::Error(format!("--coset: {cause}")))
}

fn positive(text: OsString) -> Result<usize, Failure> {
    number("", text, 1..=usize::MAX).or(Err(Failure::Usage))
}

fn number(flag: &str, text: OsString, range: RangeInclusive<usize>) -> Result<usize, Failure> {
    let number = text.to_str().and_then(|text| text.parse().ok()).filter(|number| range.contains(number));
    let (least, most) = range.into_inner();
    number.ok_or_else(|| Failure::Error(format!("{flag} takes a number from {least} to {most}, not {text:?}")))
}
