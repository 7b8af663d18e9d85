//! A certificate's table by length: what its words cover, each class counted at its shortest word.

use crate::certificate::{Certificate, Set};
use crate::meet_in_middle::bits::Bits;
use crate::model::kernel::{Kernel, Portable, with_kernel};
use crate::model::subgroup::{CubiesFixed, EdgesFixed, Subgroup, stabiliser};
use crate::model::{Cube, Image, Word, facelets};
use indicatif::HumanCount;
use serde::Serialize;
use std::collections::BTreeMap;
use std::io::{self, Write};

/// With commas between the thousands.
pub(crate) fn grouped(number: usize) -> String {
    HumanCount(number as u64).to_string()
}

/// For a coset, classes are taken under those maps that keep it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub(crate) struct LengthRow {
    /// In quarter turns.
    pub(crate) length: usize,
    /// The words of this length.
    pub(crate) words: usize,
    /// The elements that they cover, and no shorter word does.
    pub(crate) positions: usize,
    /// Those elements' classes under the symmetries.
    pub(crate) classes_mod_m: usize,
    /// Their classes under the symmetries and inversion.
    pub(crate) classes_mod_m_inv: usize,
}

/// What a certificate's words cover.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LengthTable {
    /// One for each length that some word has, in rising order.
    pub(crate) rows: Vec<LengthRow>,
    /// The number of elements in the claim's set.
    pub(crate) set_size: usize,
    /// Words with no image in the set.
    pub(crate) stray_words: usize,
}

impl LengthTable {
    pub(crate) const CSV_HEADER: &str = "length,words,positions,classes_mod_m,classes_mod_m_inv";

    /// Replays every word.
    pub(crate) fn of(certificate: &Certificate) -> LengthTable {
        with_kernel!(false, K => match &certificate.claim().set {
            Set::Coset { base } => tabulate::<EdgesFixed, K>(certificate, &Cube::from_moves(base.moves())),
            Set::CubieGroup => tabulate::<CubiesFixed, K>(certificate, &Cube::SOLVED),
        })
    }

    pub(crate) fn csv(&self) -> String {
        let line = |LengthRow { length, words, positions, classes_mod_m, classes_mod_m_inv }: &LengthRow| {
            format!("{length},{words},{positions},{classes_mod_m},{classes_mod_m_inv}\n")
        };
        format!("{}\n{}", LengthTable::CSV_HEADER, String::from_iter(self.rows.iter().map(line)))
    }

    /// The sum of each column; `length` is the greatest.
    pub(crate) fn total(&self) -> LengthRow {
        self.rows.iter().fold(LengthRow::default(), |sum, row| LengthRow {
            length: row.length,
            words: sum.words + row.words,
            positions: sum.positions + row.positions,
            classes_mod_m: sum.classes_mod_m + row.classes_mod_m,
            classes_mod_m_inv: sum.classes_mod_m_inv + row.classes_mod_m_inv,
        })
    }
}

pub(crate) fn image_in_set<G: Subgroup, K: Kernel>(cube: &Cube, base: &Cube) -> Option<Cube> {
    let inverse = cube.inverse();
    Image::all().map(|image| image.of_pair::<K>(cube, &inverse)).find(|image| G::same_coset(image, base))
}

/// Each word with its length, the size of its class and its position. The size is how many elements of the set are
/// images of that position.
pub(crate) fn write_words_as_csv(certificate: &Certificate, output: &mut impl Write) -> io::Result<()> {
    writeln!(output, "word,length,class_size,facelets")?;
    match &certificate.claim().set {
        Set::Coset { base } => write_rows::<EdgesFixed>(certificate, &Cube::from_moves(base.moves()), output),
        Set::CubieGroup => write_rows::<CubiesFixed>(certificate, &Cube::SOLVED, output),
    }
}

fn write_rows<G: Subgroup>(certificate: &Certificate, base: &Cube, output: &mut impl Write) -> io::Result<()> {
    let maps = stabiliser::<G>(base);
    let class_size = |member: Cube| {
        let inverse = member.inverse();
        maps.len() / maps.iter().filter(|map| map.of_pair::<Portable>(&member, &inverse) == member).count()
    };
    for word in certificate.words().map(Word::from_iter) {
        let position = Cube::from_moves(word.moves());
        let size = image_in_set::<G, Portable>(&position, base).map_or(0, class_size);
        writeln!(output, "{word},{},{size},{}", word.len(), facelets::format(&position))?;
    }
    Ok(())
}

fn tabulate<G: Subgroup, K: Kernel>(certificate: &Certificate, base: &Cube) -> LengthTable {
    let mut members: BTreeMap<usize, Vec<Option<G::Part>>> = BTreeMap::new();
    for word in certificate.words() {
        let length = word.clone().count();
        members
            .entry(length)
            .or_default()
            .push(image_in_set::<G, K>(&Cube::replay::<K>(word), base).map(|cube| G::part(&cube)));
    }

    let (inverting, direct): (Vec<Image>, Vec<Image>) = stabiliser::<G>(base).iter().partition(|image| image.inverts);
    let mut seen = Bits::new(G::ORDER);
    let mut indices = Vec::new();
    let mut table = LengthTable { rows: Vec::new(), set_size: G::ORDER, stray_words: 0 };
    for (length, parts) in members {
        let mut row = LengthRow { length, words: parts.len(), ..LengthRow::default() };
        table.stray_words += parts.iter().filter(|part| part.is_none()).count();
        for cube in parts.into_iter().flatten().map(G::whole) {
            let inverse = cube.inverse();
            let added = [&direct, &inverting].map(|images| {
                indices.clear();
                indices.extend(images.iter().map(|image| G::index::<K>(&image.of_pair::<K>(&cube, &inverse))));
                indices.iter().map(|&index| usize::from(seen.insert(index))).sum::<usize>()
            });
            row.positions += added[0] + added[1];
            row.classes_mod_m += usize::from(added[0] > 0) + usize::from(added[1] > 0);
            row.classes_mod_m_inv += usize::from(added[0] > 0);
        }
        table.rows.push(row);
    }
    table
}
