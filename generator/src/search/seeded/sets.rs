//! The paper's sets S(n,g): the positions of length at most n whose edges are g, for all seeds at once.
//!
//! A word of eight moves or more is b·a with b of eight, and then b has the edges of g·a⁻¹. So the sets are one
//! join, of all b against all g·a⁻¹. It is taken a *region* at a time: the halves with two given edges.

use crate::meet_in_middle::hash_table::HashTable;
use crate::meet_in_middle::partitions::Partitions;
use crate::meet_in_middle::runs::Runs;
use crate::meet_in_middle::tables::{Candidate, Prefix, Selection, Side, Suffixes, Tables};
use crate::meet_in_middle::words::{self, Letters, Piece};
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup};
use crate::model::{Corners, Cube, Cubies, ShortWord};
use crate::search::shared::coverage::spare;
use crate::search::shared::report::Reporter;
use rayon::prelude::*;
use std::collections::HashMap;
use std::sync::Mutex;

/// The two edges are the leading digits of a bucket's number, so a region is this many buckets in a row.
const BUCKETS_PER_REGION: usize = 24 * 24;
const REGIONS: usize = EdgesFixed::BUCKETS / BUCKETS_PER_REGION;

/// The regions are joined in this many rounds.
const ROUNDS: usize = 8;

/// The halves that may have matches are scattered into partitions of at most about this many, which fit the cache.
const HALVES_PER_PARTITION: usize = 2048;

#[derive(Default)]
struct Scratch {
    selection: Selection,
    /// Each b after its key.
    bs: Partitions<(u64, Piece)>,
    /// The number of a set and an a, after the key of g·a⁻¹.
    targets: Partitions<(u64, (u32, Piece))>,
    table: HashTable,
    pairs: Vec<(Piece, (u32, Piece))>,
}

/// Every element with its least shortest word, in the order of those words.
#[derive(Default)]
pub(crate) struct Set {
    pub(crate) corners: Vec<Corners>,
    letters: Vec<Letters>,
}

impl Set {
    pub(crate) fn word(&self, place: usize) -> ShortWord {
        self.letters[place].word()
    }

    fn new(mut words: Vec<(Corners, Letters)>) -> Set {
        words.sort_unstable_by_key(|&(corners, letters)| u128::from(corners.0) << 64 | u128::from(letters.0));
        words.dedup_by_key(|&mut (corners, _)| corners);
        words.sort_unstable_by_key(|&(_, letters)| letters);
        let (corners, letters) = words.into_iter().unzip();
        Set { corners, letters }
    }
}

/// The number of a set, and the corners and letters of a word in it.
type Member = (usize, (Corners, Letters));

fn region<K: Kernel>(first: &Cube, next: &Cube) -> usize {
    EdgesFixed::bucket(&first.times::<K>(next)) / BUCKETS_PER_REGION
}

/// S(10,g) and S(12,g⁻¹) for each seed g in turn. The seeds must be even.
pub(crate) fn of_seeds<K: Kernel>(
    seeds: &[Cubies],
    tables: &Tables<EdgesFixed, K>,
    reporter: &mut Reporter,
) -> Vec<Set> {
    let cubes = seeds.iter().map(|&edges| Cube { edges, corners: Cubies::SOLVED });
    let targets: Vec<Cube> = cubes.flat_map(|g| [g, g.inverse()]).collect();
    let mut sets = vec![Vec::new(); targets.len()];
    let mut add = |found: Vec<Vec<Member>>| found.into_iter().flatten().for_each(|(set, word)| sets[set].push(word));
    let mut found = vec![short_members(&targets, tables)];

    // Each region has two runs of the a: those that S(10,g) may use, and those of four moves.
    let inverse = |piece| tables.positions.inverse_of::<K>(piece);
    let run_of = |piece| 2 * region::<K>(&Cube::SOLVED, &inverse(piece)) + usize::from(piece.length() == 4);
    let runs = Runs::new(&[0, 2, 4].map(words::canonical).concat(), 2 * REGIONS, run_of);
    let ends = Suffixes { keys: runs.pieces.iter().map(|&piece| EdgesFixed::key(&inverse(piece))).collect(), runs };
    let right = Side { prefixes: targets.iter().map(|&g| Prefix::new(Piece::default(), g)).collect(), suffixes: &ends };
    let left = tables.side(&Cube::SOLVED, 8);

    let places = (0..REGIONS).map(|number| [number % 24, number / 24]).filter(|[a, b]| a / 2 != b / 2);
    let with_edges = |digits: [usize; 2]| {
        let mut cube = Cube::SOLVED;
        (10..).zip(digits).for_each(|(place, digit)| cube.edges.set(place, digit / 2, digit % 2));
        cube
    };
    let (regions, scratches): (Vec<Cube>, Mutex<Vec<Scratch>>) = (places.map(with_edges).collect(), Mutex::default());
    for (round, regions) in regions.chunks(regions.len().div_ceil(ROUNDS)).enumerate() {
        let join = |region: &Cube| {
            let mut scratch = spare(&scratches).pop().unwrap_or_default();
            let members = long_members(region, [&left, &right], tables, &mut scratch);
            spare(&scratches).push(scratch);
            members
        };
        // One thread first puts away what the round before has found.
        ((), found) = rayon::join(|| add(found), || regions.par_iter().with_max_len(1).map(join).collect());
        reporter.advance((round + 1) as f64 / (ROUNDS + 2) as f64);
    }
    add(found);
    sets.into_par_iter().map(Set::new).collect()
}

/// The words of at most six moves.
fn short_members<K: Kernel>(targets: &[Cube], tables: &Tables<EdgesFixed, K>) -> Vec<Member> {
    let mut numbers: HashMap<Cubies, Vec<usize>> = HashMap::new();
    targets.iter().enumerate().for_each(|(number, g)| numbers.entry(g.edges).or_default().push(number));
    let members = |piece: Piece| {
        let cube = tables.positions.of::<K>(piece);
        numbers
            .get(&cube.edges)
            .into_iter()
            .flatten()
            .map(move |&set| (set, (EdgesFixed::part(&cube), Letters(piece.0.into()))))
    };
    [0, 2, 4, 6].map(words::canonical).concat().into_par_iter().flat_map_iter(members).collect()
}

#[inline(never)]
fn long_members<K: Kernel>(
    edges: &Cube,
    [left, right]: [&Side; 2],
    tables: &Tables<EdgesFixed, K>,
    Scratch { selection, bs, targets, table, pairs }: &mut Scratch,
) -> Vec<Member> {
    let [b_runs, a_runs] = &mut selection.runs;
    b_runs.clear();
    b_runs.extend(left.prefixes.iter().map(|prefix| {
        let first = BUCKETS_PER_REGION * region::<K>(&prefix.reached_inverse, edges);
        left.suffixes.runs.span(first..first + BUCKETS_PER_REGION)
    }));
    a_runs.clear();
    a_runs.extend(right.prefixes.iter().enumerate().map(|(set, prefix)| {
        let first = 2 * region::<K>(&prefix.reached_inverse, edges);
        right.suffixes.runs.span(first..first + 1 + set % 2)
    }));
    selection.select_across::<EdgesFixed, K>(left, right);

    let [b_candidates, a_candidates] = &selection.candidates;
    let count = (b_candidates.len() / HALVES_PER_PARTITION).next_power_of_two();
    let partition_of = |half: &Candidate| (half.key.wrapping_mul(0xd6e8_feb8_6659_fd93) >> 48) as usize & (count - 1);
    bs.reset(count);
    for b in b_candidates {
        let piece = left.prefixes[b.prefix as usize].piece.0 << 28 | left.suffixes.runs.pieces[b.suffix as usize].0;
        bs.push::<K>(partition_of(b), (b.key, Piece(piece)));
    }
    targets.reset(count);
    for a in a_candidates {
        targets.push::<K>(partition_of(a), (a.key, (a.prefix, right.suffixes.runs.pieces[a.suffix as usize])));
    }

    let mut members = Vec::new();
    for (bs, targets) in bs.iter().zip(targets.iter()).take(count) {
        table.fill(bs.iter().map(|&(key, _)| key));
        pairs.clear();
        for &(key, target) in targets {
            let matches = table.places(key, None).map(|place| bs[place]).filter(|&(other, _)| other == key);
            pairs.extend(matches.map(|(_, b)| (b, target)));
        }
        pairs.retain(|&(b, (_, a))| b.followers() >> a.first_letter() & 1 == 1);
        for &(b, (set, a)) in &*pairs {
            // A key leaves three edges out.
            let cube = tables.positions.of::<K>(b).times::<K>(&tables.positions.of::<K>(a));
            if cube.edges == right.prefixes[set as usize].reached.edges {
                members.push((set as usize, (EdgesFixed::part(&cube), b.then(a))));
            }
        }
    }
    members
}
