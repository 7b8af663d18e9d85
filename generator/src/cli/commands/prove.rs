use crate::cli::files;
use crate::cli::forecast::{self, Tally};
use crate::cli::jobs;
use crate::cli::output::Output;
use crate::cli::output::sums;
use crate::cli::progress::note;
use anyhow::{Context, Result, anyhow};
use cubecert::proof::Plan;
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The bound on the diameter, in quarter turns
    #[arg(long, value_name = "N")]
    bound: u32,
    /// The directory for the certificates; those already finished there are verified and kept
    #[arg(short, long, value_name = "DIR", required_unless_present = "list")]
    out: Option<PathBuf>,
    /// Print the jobs and run none: number, file, length and set, separated by tabs
    #[arg(long, conflicts_with = "job")]
    list: bool,
    /// Run only the job with this number; jobs are independent
    #[arg(long, value_name = "NUMBER")]
    job: Option<usize>,
    /// A list of cosets, as `choose` prints it, to use instead of the built-in one
    #[arg(long, value_name = "FILE")]
    cosets: Option<PathBuf>,
}

pub fn run(arguments: Arguments) -> Result<()> {
    let plan = arguments.cosets.as_deref().map_or_else(|| Ok(Plan::built_in()), files::read_plan)?;
    let jobs = plan.jobs(arguments.bound).map_err(|error| match &arguments.cosets {
        Some(path) if plan.cosets.is_empty() => anyhow!("the list of cosets in {} is empty", files::input_name(path)),
        _ => error.into(),
    })?;
    let Some(directory) = arguments.out.filter(|_| !arguments.list) else {
        for job in &jobs {
            writeln!(io::stdout(), "{}\t{}\t{}\t{}", job.number, job.file_name(), job.claim.max_length, job.claim.set)?;
        }
        return Ok(());
    };
    let selected = match arguments.job {
        Some(number) => {
            let known = || format!("there is no job {number}: this bound has jobs 0 to {}", jobs.len() - 1);
            std::slice::from_ref(jobs.get(number).with_context(known)?)
        }
        None => &jobs,
    };

    let need = forecast::disk(&directory, selected)?;
    jobs::create_directory(&directory)?;
    note(need);
    let mut tally = Tally::new(selected);
    let mut lines = Vec::new();
    for job in selected {
        let finished = jobs::finish(&directory, job)?;
        lines.extend(sums::line(&finished.sha256, job.file_name().as_bytes()));
        tally.add(job, finished.search_time);
        if arguments.job.is_none() {
            note(tally.summary());
        }
    }
    if arguments.job.is_some() {
        return Ok(io::stdout().write_all(&lines)?);
    }
    let list = Output::new(&directory.join("SHA256SUMS"))?;
    list.write(&lines)?;
    note("all certificates are there; give them to cubecert-bound, which states the bound");
    Ok(list.report_stream().write_all(&lines)?)
}
