//! The hints from which `coq/check.sh --diameter` proves the edge bound: the hubs, and for each orbit of buckets the
//! words that carry a hub there. SPEC.md has the method, and `edges/Hints.v` reads the numbers.

use super::order;
use super::tables::write_line;
use crate::meet_in_middle::words::canonical;
use crate::model::kernel::Portable;
use crate::model::{Cube, EDGES, Face, Move, ShortWord, Symmetry};
use crate::text::moves;
use anyhow::{Context, Result};
use cubecert_bound::HUB_WORDS;
use std::array;
use std::collections::{BTreeMap, HashMap};
use std::io::Write;

/// Enough for every orbit. Those near a hub have thousands, which Coq would take long to read.
const MAX_PASSES: usize = 200;

/// For each place, the slice of the edge that is there.
type Bucket = [usize; 12];

struct Pass {
    hub: usize,
    word: ShortWord,
}

pub(crate) fn write(output: &mut impl Write) -> Result<()> {
    let hubs = HUB_WORDS
        .iter()
        .map(|text| ShortWord::from_moves(moves::parse_stored(text)?.word.moves()).context("a hub's word is too long"));
    let hubs = hubs.collect::<Result<Vec<_>>>()?;
    let symmetries = order::symmetries()?;
    let member = |passes: &[Pass]| hubs[passes[0].hub].then(passes[0].word);

    // Of each orbit, take the bucket that most words reach.
    let passes = passes_by_bucket(&hubs);
    let mut orbits = Vec::new();
    for (own, passes_here) in &passes {
        let mut others = images(member(passes_here), &symmetries);
        if others.all(|other| (passes.get(&other).map_or(0, Vec::len), other) <= (passes_here.len(), *own)) {
            orbits.push((*own, passes_here));
        }
    }
    let numbers: HashMap<Bucket, u64> = orbits.iter().map(|&(bucket, _)| bucket).zip(0..).collect();

    write_line(hubs.iter().copied().map(packed), output)?;
    for (_, passes) in orbits {
        let mut line = vec![packed(member(passes))];
        for turn in Move::all() {
            let mut onward = images(member(passes).then(ShortWord::from_digits(turn.letter())), &symmetries).zip(0..);
            let link = onward.find_map(|(image, k)| Some(64 * numbers.get(&image)? + k));
            line.push(link.context("the hubs do not reach every orbit")?);
        }
        line.extend(passes.iter().take(MAX_PASSES).map(|pass| 256 * packed(pass.word) + pass.hub as u64));
        write_line(line, output)?;
    }
    Ok(output.flush()?)
}

fn bucket(position: &Cube) -> Bucket {
    // An edge's slice is the one axis that neither of its faces is on.
    let axis = |face: Face| face.min(face.opposite()) as usize;
    array::from_fn(|place| 3 - EDGES[position.edges.at(place).0].map(axis).iter().sum::<usize>())
}

fn images(word: ShortWord, symmetries: &[Symmetry]) -> impl Iterator<Item = Bucket> {
    let position = Cube::from_moves(word.moves());
    symmetries.iter().map(move |k| bucket(&k.conjugate::<Portable>(&position)))
}

fn passes_by_bucket(hubs: &[ShortWord]) -> BTreeMap<Bucket, Vec<Pass>> {
    let mut passes = BTreeMap::<Bucket, Vec<Pass>>::new();
    for piece in [1, 3, 5].into_iter().flat_map(canonical) {
        let word = ShortWord::from_digits(piece.0);
        for (hub, start) in hubs.iter().enumerate() {
            let end = bucket(&Cube::from_moves(start.then(word).moves()));
            passes.entry(end).or_default().push(Pass { hub, word });
        }
    }
    passes
}

/// As `Packed.v` reads a word of at most fourteen moves.
fn packed(word: ShortWord) -> u64 {
    u128::from_le_bytes(word.packed()) as u64
}
