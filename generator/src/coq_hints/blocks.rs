//! The numbers from which `coq/check.sh` proves the theorem for E_f. See `Blocks.v`.

use super::order;
use super::tables::write_line;
use super::words::Words;
use crate::model::kernel::Portable;
use crate::model::subgroup::{EdgesFixed, Subgroup, TWISTS};
use crate::model::{Cube, Image};
use anyhow::{Context, Result};
use std::io::Write;

pub(crate) fn write(file: &[u8], output: &mut impl Write) -> Result<()> {
    let words = Words::of(file, |base| base.edges == Cube::SOLVED.edges)?;
    let words =
        words.context("the proof in Coq's kernel takes only certificates for E_f, and this one has another claim")?;
    let (twists, arrangements, symmetries) = (order::twists(), order::arrangements(), order::symmetries()?);
    let rank = |cube: &Cube| EdgesFixed::index::<Portable>(cube) / TWISTS;

    // The first arrangement of each class gets a block.
    let (mut hints, mut blocks) = (vec![None; arrangements.len()], Vec::new());
    for arrangement in &arrangements {
        if hints[rank(arrangement)].is_none() {
            for inverts in [false, true] {
                for (k, &symmetry) in (0..).zip(&symmetries) {
                    let hint = 128 * blocks.len() as u64 + 64 * u64::from(inverts) + k;
                    hints[rank(&Image { symmetry, inverts }.of(arrangement))].get_or_insert(hint);
                }
            }
            blocks.push(arrangement);
        }
    }

    writeln!(output, "{} {}", words.max_length, words.width)?;
    write_line(arrangements.iter().filter_map(|arrangement| hints[rank(arrangement)]), output)?;
    for arrangement in blocks {
        let mut integers = Vec::new();
        words.append_block(&twists, arrangement, &mut integers);
        write_line(integers, output)?;
    }
    Ok(())
}
