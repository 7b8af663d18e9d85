//! The input of the extracted checker, in the order in which `Checker.v` reads it.

use super::starts::Starts;
use super::words::{self, False, Words};
use super::{flips, order};
use crate::cli::files;
use anyhow::{Context, Result};
use cubecert::edge_group::EdgeGroup;
use cubecert::model::Cube;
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

pub fn write(paths: &[PathBuf], output: &mut impl Write) -> Result<()> {
    let facelets = Facelets::new(&PAPER)?;
    write_slice(&[paths.len() as u64], output)?;
    let mut cosets = Vec::new();
    for path in paths {
        let file = files::read_certificate_bytes(path)?;
        let words = Words::of(&file, |_| true)
            .and_then(|words| Ok(words.ok_or(False("its claim is not about a coset of E_f".into()))?));
        let words = words.with_context(|| format!("{path:?}"))?;
        // All words of a coset have its parity.
        let time = usize::from(words.max_length)
            - (usize::from(words.max_length) + usize::from(words.base.edges.is_odd())) % 2;
        write_coset(&words, time, output)?;
        cosets.push((time, words.base));
    }

    let symmetries = facelets.symmetries.iter().map(|k| Symmetry::new(Edges::of(&facelets, k)));
    let images: Vec<Vec<u64>> = symmetries.map(|k| flips::images(&k)).collect();
    write_slice(&flips::masks(), output)?;
    images.iter().try_for_each(|images| write_slice(images, output))?;
    images.iter().try_for_each(|images| write_slice(&flips::shuffles(images), output))?;
    output.flush()?;

    let group = EdgeGroup::new()?;
    let cosets: Vec<(usize, Edges)> = cosets.iter().map(|(time, base)| (*time, group.edges_of(base))).collect();
    let first = cosets.iter().map(|&(time, _)| time).min().context("no certificate is given")?;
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

fn write_coset(words: &Words, time: usize, output: &mut impl Write) -> io::Result<()> {
    let base_width = words::width_for(words.base_bytes);
    let mut integers = vec![time as u64, words.width as u64, base_width as u64];
    words::append_packed(words.base_bytes, base_width, &mut integers);
    write_slice(&integers, output)?;
    let twists = order::twists();
    order::arrangements().into_iter().try_for_each(|arrangement: Cube| {
        integers.clear();
        words.append_block(&twists, &(arrangement * words.base), &mut integers);
        write_slice(&integers, output)
    })
}

/// The even classes come first, so that class 0 is the solved arrangement.
fn write_graph(graph: &Graph, first_time: usize, output: &mut impl Write) -> io::Result<()> {
    let [even, odd] = &graph.classes;
    let count = even.len() + odd.len();
    // A true coset has no word of length 0, so this is not negative.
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
