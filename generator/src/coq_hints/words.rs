//! A word for every element of a certificate's coset, packed as `Packed.v` reads it.

use crate::certificate::pack;
use crate::model::kernel::{Kernel, with_kernel};
use crate::model::subgroup::{EdgesFixed, Subgroup};
use crate::model::{Cube, Image, Move};
use anyhow::{Result, bail};
use cubecert_check::format::{Certificate, Set};
use std::collections::HashMap;

const BYTES_PER_INTEGER: usize = 7;

/// A claim that a checker would reject, with the reason.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct False(pub(crate) String);

/// From the highest bits: a word's length, its place in the file, and the numbers of two maps that take it
/// to the element. The least entry is a shortest word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u64);

impl Entry {
    const NONE: Entry = Entry(u64::MAX);

    fn new(length: usize, place: usize, maps: [usize; 2]) -> Entry {
        Entry((length as u64) << 48 | (place as u64) << 16 | (maps[0] as u64) << 8 | maps[1] as u64)
    }

    fn size(self) -> usize {
        ((self.0 >> 48) as usize).div_ceil(2)
    }

    fn place(self) -> usize {
        (self.0 >> 16) as u32 as usize
    }

    fn maps(self) -> [usize; 2] {
        [self.0 >> 8, self.0].map(|map| usize::from(map as u8))
    }
}

pub(crate) struct Words<'a> {
    file: &'a [u8],
    pub(crate) base: Cube,
    pub(crate) base_bytes: Vec<u8>,
    pub(crate) max_length: u8,
    /// The integers that the longest word takes.
    pub(crate) width: usize,
    /// By the elements' indices.
    entries: Vec<Entry>,
    /// For each map: whether it reverses the bytes, and what each becomes.
    maps: Vec<(bool, [u8; 256])>,
}

impl<'a> Words<'a> {
    /// None if the claim is not about a coset whose base `is_wanted`.
    pub(crate) fn of(file: &'a [u8], is_wanted: impl Fn(&Cube) -> bool) -> Result<Option<Words<'a>>> {
        let certificate = Certificate::parse(file).map_err(|rejection| False(rejection.0))?;
        let Set::Coset(base) = &certificate.set else { return Ok(None) };
        let moves = base.0.iter().filter_map(|turn| Move::from_letter(turn + 1));
        let (cube, mut base_bytes) = (Cube::from_moves(moves.clone()), Vec::new());
        pack(moves, &mut base_bytes);
        if !is_wanted(&cube) {
            return Ok(None);
        }
        let entries = with_kernel!(false, K => sort::<K>(file, &certificate, cube));
        let longest = entries.iter().flatten().copied().max().filter(|&longest| longest != Entry::NONE);
        let (Some(longest), Some(entries)) = (longest, entries) else {
            cubecert_check::check(file).map_err(|rejection| False(rejection.0))?;
            bail!("the generator and the checker disagree about this certificate");
        };
        let width = longest.size().div_ceil(BYTES_PER_INTEGER).max(1);
        let maps = Image::all().map(|image| (image.inverts, byte_images(&image))).collect();
        let max_length = certificate.max_length;
        Ok(Some(Words { file, base: cube, base_bytes, max_length, width, entries, maps }))
    }

    /// Appends the word of twist·`rest` for each twist. `rest` must lie in the coset.
    pub(crate) fn append_block(&self, twists: &[Cube], rest: &Cube, integers: &mut Vec<u64>) {
        with_kernel!(false, K => append_block::<K>(self, twists, rest, integers));
    }
}

pub(crate) fn append_packed(bytes: &[u8], width: usize, integers: &mut Vec<u64>) {
    let end = integers.len() + width;
    let integer = |bytes: &[u8]| bytes.iter().rev().fold(0, |integer, &byte| integer << 8 | u64::from(byte));
    integers.extend(bytes.chunks(BYTES_PER_INTEGER).map(integer));
    integers.resize(end, 0);
}

pub(crate) fn width_for(bytes: &[u8]) -> usize {
    bytes.len().div_ceil(BYTES_PER_INTEGER)
}

/// Either half may be 0, for no letter.
fn byte_images(image: &Image) -> [u8; 256] {
    let letter = |letter: usize| {
        let turn = Move::from_letter(letter as u8).map(|turn| image.symmetry.turn(turn));
        turn.map_or(0, |turn| if image.inverts { turn.inverse() } else { turn }.letter())
    };
    std::array::from_fn(|byte| (letter(byte / 16) << 4 | letter(byte % 16)).rotate_left(4 * u32::from(image.inverts)))
}

/// None if some word is astray.
fn sort<K: Kernel>(file: &[u8], certificate: &Certificate, base: Cube) -> Option<Vec<Entry>> {
    let pairs: [Cube; 256] = std::array::from_fn(|byte| Cube::turns()[byte / 16] * Cube::turns()[byte % 16]);
    let replay =
        |bytes: &[u8]| bytes.iter().fold(Cube::SOLVED, |cube, &byte| cube.times::<K>(&pairs[usize::from(byte)]));
    let (base, images): (Cube, Vec<Image>) = (base, Image::all().collect());
    let stabiliser: Vec<usize> = (1..images.len()).filter(|&map| images[map].of(&base).edges == base.edges).collect();
    let ways_back: HashMap<_, _> = (0..images.len()).map(|map| (images[map].inverse().of(&base).edges, map)).collect();

    let (mut entries, mut pending) = (vec![Entry::NONE; EdgesFixed::ORDER], Vec::new());
    for word in certificate.words() {
        let (mut cube, mut way_back) = (replay(word.bytes()), 0);
        if cube.edges != base.edges {
            let map = *ways_back.get(&cube.edges)?;
            (cube, way_back) = (images[map].of(&cube), map);
        }
        let place = word.bytes().as_ptr().addr() - file.as_ptr().addr();
        let mut add = |member: &Cube, map| {
            let index = EdgesFixed::index::<K>(member);
            K::prefetch(&entries[index]);
            pending.push((index, Entry::new(word.length(), place, [way_back, map])));
        };
        add(&cube, 0);
        if !stabiliser.is_empty() {
            let inverse = cube.inverse();
            stabiliser.iter().for_each(|&map| add(&images[map].of_pair::<K>(&cube, &inverse), map));
        }
        // By now the first of these have been fetched.
        if pending.len() >= 64 {
            pending.drain(..).for_each(|(index, entry)| entries[index] = entries[index].min(entry));
        }
    }
    pending.into_iter().for_each(|(index, entry)| entries[index] = entries[index].min(entry));
    Some(entries)
}

fn append_block<K: Kernel>(words: &Words, twists: &[Cube], rest: &Cube, integers: &mut Vec<u64>) {
    let Words { file, entries, maps, width, .. } = words;
    let block: Vec<Entry> =
        twists.iter().map(|twist| entries[EdgesFixed::index::<K>(&twist.times::<K>(rest))]).collect();
    let mut bytes = Vec::new();
    for (number, entry) in block.iter().enumerate() {
        if let Some(ahead) = block.get(number + 32) {
            K::prefetch(file.as_ptr().wrapping_add(ahead.place()));
            K::prefetch(file.as_ptr().wrapping_add(ahead.place() + 15));
        }
        // Most words go out as they stand. The file's digest follows the last, so sixteen bytes can be read.
        if let (2, [0, 0], Some(&all)) = (*width, entry.maps(), file[entry.place()..].first_chunk()) {
            let (word, bits) = (u128::from_le_bytes(all) & ((1 << (8 * entry.size())) - 1), 8 * BYTES_PER_INTEGER);
            integers.extend([word as u64 % (1 << bits), (word >> bits) as u64]);
            continue;
        }
        bytes.clear();
        bytes.extend_from_slice(&file[entry.place()..][..entry.size()]);
        for (reverses, images) in entry.maps().into_iter().filter(|&map| map != 0).map(|map| &maps[map]) {
            bytes.iter_mut().for_each(|byte| *byte = images[usize::from(*byte)]);
            if *reverses {
                bytes.reverse();
            }
        }
        append_packed(&bytes, *width, integers);
    }
}
