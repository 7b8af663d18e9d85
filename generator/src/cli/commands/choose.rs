use crate::cli::memory::Threads;
use crate::cli::selection::Selection;
use crate::cli::{files, jobs, last_step};
use crate::cosets::chooser::{self, Choice};
use crate::cosets::{CHOSEN_HEADER, Coset, CosetList};
use anyhow::{Result, ensure};
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The bound to reach
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(26..=40))]
    bound: u32,
    /// Also cover each coset of the list, in this directory, where `prove` reuses it
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Continue this list, even one that an interrupted run printed, instead of the built-in one
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    /// Drop these jobs of the list, and choose others in their place
    #[arg(long, value_name = "NUMBERS")]
    replace: Option<Selection>,
}

pub(crate) fn run(Arguments { bound, out, from, replace }: Arguments, threads: Threads) -> Result<()> {
    let list = from.as_deref().map_or_else(|| Ok(CosetList::built_in()), files::read_list)?;
    from.iter().try_for_each(|path| files::require_cosets(path, &list))?;
    let mut choice = Choice::new(list, bound);
    if let Some(selection) = replace {
        let numbers = selection.of(&Vec::from_iter(0..=choice.list.cosets.len()))?;
        ensure!(!numbers.contains(&0), "job 0 is E_f, which cannot be replaced");
        choice.drop_jobs(&numbers);
    }
    out.iter().try_for_each(|directory| jobs::create_directory(directory))?;

    let mut printer = Printer { printed: None };
    if !choice.is_made() {
        threads.start("the choice", |_| chooser::MEMORY_NEEDED)?;
        choice.search(|cosets| Ok(printer.print(cosets)?))?;
    } else if out.is_some() {
        super::prove::start_threads(&choice.list.jobs(bound)?, threads)?;
    }
    last_step(printer.print(&choice.list.cosets))?;
    out.map_or(Ok(()), |directory| super::prove::make_all(&directory, &choice.list.jobs(bound)?[1..]))
}

/// Prints each line of a growing list once.
struct Printer {
    /// None before the header.
    printed: Option<usize>,
}

impl Printer {
    fn print(&mut self, cosets: &[Coset]) -> io::Result<()> {
        if self.printed.is_none() {
            writeln!(io::stdout(), "{CHOSEN_HEADER}")?;
        }
        let printed = self.printed.replace(cosets.len()).unwrap_or(0);
        cosets[printed..].iter().try_for_each(|coset| writeln!(io::stdout(), "{coset}"))
    }
}
