use crate::cli::memory::Threads;
use crate::edge_group::EdgeGroup;
use crate::edge_group::census::{self, DistanceRow};
use anyhow::Result;
use cubecert_bound::sweep::SWEEP_BYTES;
use std::io::{self, Write};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Print CSV
    #[arg(long)]
    csv: bool,
}

pub(crate) fn run(arguments: Arguments, threads: Threads) -> Result<()> {
    threads.start("the sweep", |_| SWEEP_BYTES)?;
    let group = EdgeGroup::new()?;
    let mut output = io::stdout().lock();
    let header = if arguments.csv {
        "distance,positions,classes_mod_m,classes_mod_m_inv"
    } else {
        "distance     positions       mod M   mod M+inv"
    };
    writeln!(output, "{header}")?;
    let mut written = Ok(());
    census::count(&group.graph, |DistanceRow { distance, positions, classes_mod_m, classes_mod_m_inv }| {
        written = if arguments.csv {
            writeln!(output, "{distance},{positions},{classes_mod_m},{classes_mod_m_inv}")
        } else {
            writeln!(output, "{distance:8} {positions:13} {classes_mod_m:11} {classes_mod_m_inv:11}")
        };
        written.is_ok()
    })?;
    Ok(written?)
}
