//! A whole sweep, with its table.

use super::graph::Graph;
use super::{Level, Sweep};
use crate::claims::Start;
use crate::edges::EDGE_POSITIONS;
use cubecert_check::cube::Cube;
use cubecert_support::progress::note;
use cubecert_verdict::{Failure, Print};
use std::io::{self, IsTerminal};

/// Prints the table, and returns the time at which every edge position is marked.
pub fn sweep(cube: &Cube, starts: &[Start], print: Print) -> Result<usize, Failure> {
    let graph = Graph::new(cube)?;
    let mut sweep = Sweep::new(&graph, starts)?;
    print("distance  quarter turns  edge positions")?;
    let mut distance = 0;
    let bound = loop {
        let Level { time, positions } = sweep.step()?;
        print(&format!("{distance:8}  {time:13}  {positions:14}"))?;
        if sweep.is_complete() {
            break time;
        }
        // The rows are the progress, unless they go elsewhere.
        if io::stderr().is_terminal() && !io::stdout().is_terminal() {
            note(format!("{} edge positions left", EDGE_POSITIONS.saturating_sub(sweep.marked())));
        }
        distance += 1;
    };
    if sweep.marked() != EDGE_POSITIONS {
        return Err(Failure::Rejected(format!("the sweep counted {} edge positions", sweep.marked())));
    }
    Ok(bound)
}
