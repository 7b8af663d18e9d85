//! The input of the extracted checker of the diameter, in the order in which `Checker.v` reads it.

use super::tables::{write_slice, write_table};
use super::words::{self, False, Words};
use super::{flips, inverses, order, starts};
use crate::edge_group::EdgeGroup;
use crate::edge_group::paper_cube;
use crate::model::Cube;
use crate::text::{self, moves};
use anyhow::{Context, Result, ensure};
use cubecert_bound::edges::{Edges, Symmetry};
use cubecert_bound::sweep::graph::Graph;
use std::io::{self, Write};

/// The edge group's diameter, and so the most steps that a sweep takes after its first.
const LAST_LEVEL: usize = 18;

/// One claim a line, as the extracted checker prints it: `(U R') 22`.
pub(crate) fn parse_claims(text: &str) -> Result<Vec<(usize, Cube)>> {
    let claim = |line: &str| {
        let (base, length) = line.trim().rsplit_once(' ')?;
        let (length, base): (u8, _) =
            (length.parse().ok()?, Cube::from_moves(moves::parse_stored(base).ok()?.word.moves()));
        // That proof does not use parity, so a length of the wrong one must wait a move.
        let length = usize::from(length);
        Some((length + (length + usize::from(base.edges.is_odd())) % 2, base))
    };
    let numbered = |(number, line)| claim(line).with_context(|| format!("line {number}: expected a word and a length"));
    text::content_lines(text).map(numbered).collect()
}

/// The time at which the sweep may start from a coset: all its words have its parity.
fn start_time(max_length: u8, base: &Cube) -> usize {
    let max_length = usize::from(max_length);
    max_length.saturating_sub((max_length + usize::from(base.edges.is_odd())) % 2)
}

/// `cosets` are the bases, each after its time.
pub(crate) fn write_sweep(cosets: &[(usize, Cube)], output: &mut impl Write) -> Result<()> {
    let facelets = paper_cube();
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
    // From E_f alone the marks hold their inverses anyway.
    let inverts = cosets.iter().any(|&(_, edges)| edges != Edges::SOLVED);
    let count = group.graph.classes.iter().map(Vec::len).sum();
    write_slice(&[count as u64, first as u64 - 1, u64::from(inverts)], output)?;
    write_graph(&group.graph, count, output)?;
    if inverts {
        write_table(3 * count, inverses::hints(&group.graph)?.into_iter().flatten(), output)?;
    }
    for time in first..=first + LAST_LEVEL {
        let (plans, hints) = starts::level(&group.graph, &cosets, time);
        write_slice(&plans, output)?;
        write_slice(&hints, output)?;
        output.flush()?;
    }
    Ok(())
}

pub(crate) fn write_coset(certificate: &[u8], output: &mut impl Write) -> Result<()> {
    let words = Words::of(certificate, |_| true)?.ok_or(False("its claim is not about a coset of E_f".into()))?;
    let time = start_time(words.max_length, &words.base);
    let base_width = words::width_for(&words.base_bytes);
    let mut integers = vec![time as u64, words.width as u64, base_width as u64];
    words::append_packed(&words.base_bytes, base_width, &mut integers);
    write_slice(&integers, output)?;
    let twists = order::twists();
    order::arrangements().into_iter().try_for_each(|arrangement: Cube| {
        integers.clear();
        words.append_block(&twists, &(arrangement * words.base), &mut integers);
        write_slice(&integers, output)
    })?;
    Ok(output.flush()?)
}

/// The even classes come first, so that class 0 is the solved arrangement.
fn write_graph(graph: &Graph, count: usize, output: &mut impl Write) -> io::Result<()> {
    let [even, odd] = &graph.classes;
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
