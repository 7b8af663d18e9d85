//! The input of the extracted checker, in the order in which `Checker.v` reads it.

use super::starts::Starts;
use super::words::{self, False, Words};
use super::{flips, order};
use crate::cli::files;
use anyhow::{Context, Result, ensure};
use cubecert::edge_group::EdgeGroup;
use cubecert::model::Cube;
use cubecert::text::{self, moves};
use cubecert_bound::edges::{Edges, Symmetry};
use cubecert_bound::graph::Graph;
use cubecert_check::cube::{Cube as Facelets, PAPER};
use std::io::{self, Write};
use std::path::PathBuf;

/// The edge group's diameter, and so the most steps that a sweep takes after its first.
const LAST_LEVEL: usize = 18;

fn write_table(count: usize, integers: impl IntoIterator<Item = u64>, output: &mut impl Write) -> io::Result<()> {
    output.write_all(&(count as u64).to_le_bytes())?;
    integers.into_iter().try_for_each(|integer| output.write_all(&integer.to_le_bytes()))
}

fn write_slice(integers: &[u64], output: &mut impl Write) -> io::Result<()> {
    write_table(integers.len(), integers.iter().copied(), output)
}

/// The number of cosets, the hints for each, and those for the sweep.
pub fn write_all(paths: &[PathBuf], output: &mut impl Write) -> Result<()> {
    write_slice(&[paths.len() as u64], output)?;
    let coset = |path: &PathBuf| {
        write_coset(&files::read_certificate_bytes(path)?, output).with_context(|| format!("{path:?}"))
    };
    let cosets: Vec<_> = paths.iter().map(coset).collect::<Result<_>>()?;
    write_sweep(&cosets, output)
}

/// One claim a line, as the extracted checker prints it: `(U R') 22`.
pub fn parse_claims(text: &str) -> Result<Vec<(usize, Cube)>> {
    let claim = |line: &str| {
        let (base, length) = line.trim().rsplit_once(' ')?;
        Some(start(length.parse().ok()?, Cube::from_moves(moves::parse(base).ok()?.word.moves())))
    };
    let numbered = |(number, line)| claim(line).with_context(|| format!("line {number}: expected a word and a length"));
    text::content_lines(text).map(numbered).collect()
}

/// The time at which the sweep may start from a coset: all its words have its parity.
fn start(max_length: u8, base: Cube) -> (usize, Cube) {
    let max_length = usize::from(max_length);
    (max_length.saturating_sub((max_length + usize::from(base.edges.is_odd())) % 2), base)
}

/// `cosets` are the bases, each after its time.
pub fn write_sweep(cosets: &[(usize, Cube)], output: &mut impl Write) -> Result<()> {
    let facelets = Facelets::new(&PAPER)?;
    let symmetries = facelets.symmetries.iter().map(|k| Symmetry::new(Edges::of(&facelets, k)));
    let images: Vec<Vec<u64>> = symmetries.map(|k| flips::images(&k)).collect();
    write_slice(&flips::masks(), output)?;
    images.iter().try_for_each(|images| write_slice(images, output))?;
    images.iter().try_for_each(|images| write_slice(&flips::shuffles(images), output))?;
    output.flush()?;

    let group = EdgeGroup::new()?;
    let cosets: Vec<(usize, Edges)> = cosets.iter().map(|(time, base)| (*time, group.edges_of(base))).collect();
    let first = cosets.iter().map(|&(time, _)| time).min().context("no coset is given")?;
    ensure!(first > 0, "no coset is within 0 quarter turns");
    write_graph(&group.graph, first, output)?;
    let starts = Starts::new(&group.graph, &cosets)?;
    for time in first..=first + LAST_LEVEL {
        let (plans, hints) = starts.level(time);
        write_slice(&plans, output)?;
        write_slice(&hints, output)?;
        output.flush()?;
    }
    Ok(())
}

/// Returns the coset's base, after its time.
pub fn write_coset(certificate: &[u8], output: &mut impl Write) -> Result<(usize, Cube)> {
    let words = Words::of(certificate, |_| true)?.ok_or(False("its claim is not about a coset of E_f".into()))?;
    let (time, base) = start(words.max_length, words.base);
    let base_width = words::width_for(words.base_bytes);
    let mut integers = vec![time as u64, words.width as u64, base_width as u64];
    words::append_packed(words.base_bytes, base_width, &mut integers);
    write_slice(&integers, output)?;
    let twists = order::twists();
    order::arrangements().into_iter().try_for_each(|arrangement: Cube| {
        integers.clear();
        words.append_block(&twists, &(arrangement * words.base), &mut integers);
        write_slice(&integers, output)
    })?;
    output.flush()?;
    Ok((time, base))
}

/// The even classes come first, so that class 0 is the solved arrangement.
fn write_graph(graph: &Graph, first_time: usize, output: &mut impl Write) -> io::Result<()> {
    let [even, odd] = &graph.classes;
    let count = even.len() + odd.len();
    write_slice(&[count as u64, first_time as u64 - 1], output)?;
    let member = |edges: &Edges| edges.0.iter().rev().fold(0, |member, &facelet| member << 5 | u64::from(facelet));
    write_table(count, even.iter().chain(odd).map(|class| member(&class.least)), output)?;
    let classes = even.iter().map(|class| (class, even.len())).chain(odd.iter().map(|class| (class, 0)));
    let links = classes.flat_map(|(class, first_neighbour)| {
        class.neighbours.iter().zip(class.offsets).map(move |(neighbour, offset)| {
            ((first_neighbour + neighbour.class()) as u64) << 17
                | (neighbour.symmetry() as u64) << 11
                | u64::from(flips::renumber(offset))
        })
    });
    write_table(12 * count, links, output)
}
