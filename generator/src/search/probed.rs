//! The method for a coset t·E_f of low symmetry: many probes into one table of partners.
//!
//! E_f is normal, so p⁻¹·x·s⁻¹·q⁻¹ lies in the coset whenever x has the edges of p·t·q·s. The x have twelve
//! moves and are tabled a bucket at a time; s has seven, and is any that lands in the bucket; p and q share
//! the rest. Each image of t is probed with, and its finds are mapped back. This draws words far more
//! cheaply than a join, but not all of them, so it cannot show that an element has none.

use super::coverage::{Coverage, Finds, Memory};
use super::landing::{BINS, Bins, Head, Landing, SUFFIX_LENGTH, Suffixes};
use super::partners::{LANES, Partners, Quartet};
use super::sieve::{MAX_WANTED, Sieve};
use super::strategy::Search;
use super::words::{self, Piece, Positions};
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup};
use crate::model::{Cube, Image, Row, ShortWord};
use std::collections::HashSet;
use std::ops::Range;

/// The moves of x before its suffix.
const PREFIX_LENGTH: usize = 5;
/// The moves of x and s.
const FIXED_MOVES: usize = PREFIX_LENGTH + 2 * SUFFIX_LENGTH;
/// More moves for p and q would give no more variety than `MAX_PAIRS` can use.
const MAX_FREE_MOVES: usize = 5;
/// Twice the pairs p, q of three moves.
const MAX_PAIRS: usize = 10_000;

/// The buckets used, by rank. Sparser ones have few partners for a probe; denser ones repeat their words.
const RANKS: Range<usize> = 300..3000;
/// Neighbouring ranks are alike, so they are taken this far apart. It is prime to their number.
const RANK_STRIDE: usize = 1031;

/// Room for the words x of a dense bucket, and for a head's probes, of which there are 34 on average.
const MAX_XS: usize = 20_000_000;
const ROOM_A_PROBE_HEAD: usize = 48;

/// While more elements than this are wanted, many products pass the sieve, and inverting those
/// would cost more than further buckets do. So the views that invert wait.
const MAX_WANTED_INVERTED: usize = 100_000;

/// Probing has stalled when this many buckets in a row have found nothing.
const PATIENCE: usize = 400;

/// A probe's label is the number of its view, then that of its pair in this many bits.
const PAIR_BITS: usize = MAX_PAIRS.next_power_of_two().trailing_zeros() as usize;

/// The probes that are sieved at a time, all within the first-level cache.
const PROBES_A_GROUP: usize = 256;

/// An image t′ of the base, and the way back from t′·E_f to t·E_f.
struct View {
    back: Image,
    letter_pairs: [u8; 256],
    /// With the symmetry of `back` multiplied in, a product lacks only this `disguise`.
    form: usize,
    /// The symmetry's factor on the left. The one on the right is in the heads.
    before: Row,
}

/// Bit 0 of `form` negates the twists and bit 1 inverts; each undoes itself. Neither can be multiplied
/// in, so the sieve holds the wanted elements in all four forms instead.
#[inline(always)]
fn disguise<K: Kernel>(corners: u64, form: usize) -> Row {
    let corners = K::widen(if form & 2 == 0 { corners } else { invert_corners(corners) });
    // Inverting has left the negation of the twists to do.
    if (form ^ form >> 1) & 1 == 0 { corners } else { K::mirror(corners) }
}

/// The inverse, but with its twists negated.
#[inline(always)]
fn invert_corners(corners: u64) -> u64 {
    (0..8).fold(0, |inverse, place| {
        let byte = corners >> (8 * place);
        inverse | (place | byte & 0x30) << (8 * (byte & 7))
    })
}

fn pairs(moves: usize) -> Vec<(Piece, Piece)> {
    let split = |left: usize| {
        let qs = words::canonical(moves - left);
        words::canonical(left).into_iter().flat_map(move |p| qs.clone().into_iter().map(move |q| (p, q)))
    };
    let all: Vec<(Piece, Piece)> = (0..=moves).flat_map(split).collect();
    all.iter().copied().step_by(all.len().div_ceil(MAX_PAIRS) | 1).collect()
}

/// What does not change from bucket to bucket.
struct Tables {
    suffixes: Suffixes,
    prefixes: Vec<Piece>,
    prefix_heads: Vec<Head>,
    pairs: Vec<(Piece, Piece)>,
    /// For each pair: the corners of p⁻¹.
    undo_p: Vec<u64>,
    views: Vec<View>,
    /// p·t′·q for each view and pair.
    probe_heads: Vec<Head>,
}

impl Tables {
    fn new<K: Kernel>(base: &Cube, free_moves: usize) -> Tables {
        let positions = Positions::new::<K>();
        let (prefixes, pairs) = (words::canonical(PREFIX_LENGTH), pairs(free_moves));
        let prefix_head = |(label, &piece): (u32, &Piece)| {
            let position = positions.of::<K>(piece);
            Head::new(&position, piece, position.corners, label)
        };
        let (mut views, mut probe_heads, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        for image in Image::all().filter(|image| seen.insert(image.of(base).edges)) {
            let (target, back) = (image.of(base), image.inverse());
            let (mirrors, before, after) = back.symmetry.factors();
            let [before, after] =
                [before, after].map(|cube| if mirrors { K::mirror(cube.corners) } else { cube.corners });
            probe_heads.extend((views.len() << PAIR_BITS..).zip(&pairs).map(|(label, &(p, q))| {
                let position = positions.of::<K>(p).times::<K>(&target).times::<K>(&positions.of::<K>(q));
                Head::new(&position, q, K::corners(positions.inverse_of::<K>(q).corners, after), label as u32)
            }));
            let form = usize::from(mirrors) + 2 * usize::from(back.inverts);
            views.push(View { back, letter_pairs: back.symmetry.letter_pairs(), form, before });
        }
        Tables {
            suffixes: Suffixes::new::<K>(&positions),
            prefix_heads: (0..).zip(&prefixes).map(prefix_head).collect(),
            undo_p: pairs.iter().map(|&(p, _)| EdgesFixed::part(&positions.inverse_of::<K>(p))).collect(),
            prefixes,
            pairs,
            views,
            probe_heads,
        }
    }

    /// The corners that stand to the left of x. Those to its right are the probe's own.
    #[inline(always)]
    fn left<K: Kernel>(&self, probe: &Landing) -> u64 {
        let undo_p = K::widen(self.undo_p[probe.label() % (1 << PAIR_BITS)]);
        K::corners(self.views[probe.label() >> PAIR_BITS].before, undo_p).halves().0
    }

    #[inline(always)]
    fn word(&self, probe: &Landing, x: &Landing) -> ShortWord {
        let (view, (p, q)) = (&self.views[probe.label() >> PAIR_BITS], self.pairs[probe.label() % (1 << PAIR_BITS)]);
        let digits = [p.into(), words::join(q, probe.suffix()), words::join(self.prefixes[x.label()], x.suffix())];
        let [p, qs, x] = digits.map(|digits: u64| ShortWord::from_digits(digits));
        let word =
            if view.back.inverts { qs.then(x.inverse()).then(p) } else { p.inverse().then(x).then(qs.inverse()) };
        word.relabelled(&view.letter_pairs)
    }
}

/// Working memory for one bin.
#[derive(Default)]
struct Scratch {
    partners: Partners,
    quartets: Vec<Quartet>,
    /// The corners to the left and right of each quartet.
    flanks: Vec<[u64; 2]>,
    products: Vec<[u64; LANES]>,
    /// The products that may be wanted, counted lane by lane.
    passed: Vec<u32>,
}

/// One bucket's words x and probes.
struct Round<'a> {
    tables: &'a Tables,
    xs: &'a Bins,
    probes: &'a Bins,
    sieve: Sieve,
}

impl Round<'_> {
    #[inline(never)]
    fn match_bin<K: Kernel>(&self, bin: usize, scratch: &mut Scratch, finds: &mut Finds<EdgesFixed, K>) {
        let Scratch { partners, quartets, flanks, products, passed } = scratch;
        partners.fill(self.xs, bin);
        for probes in self.probes.bin(bin).flat_map(|(_, part)| part.chunks(PROBES_A_GROUP)) {
            let quartets = partners.quartets(probes, quartets);
            let probe = |quartet: &Quartet| &probes[quartet.probe()];
            flanks.clear();
            flanks.extend(quartets.iter().map(probe).map(|probe| [self.tables.left::<K>(probe), probe.corners]));
            self.sieve.sift::<K>(partners, quartets, flanks, products, passed);
            let split = |number: u32| (&quartets[number as usize / LANES], number as usize % LANES);
            let element = |&number: &u32| {
                let form = self.tables.views[probe(split(number).0).label() >> PAIR_BITS].form;
                Cube { edges: Row::SOLVED, corners: disguise::<K>(products.as_flattened()[number as usize], form) }
            };
            finds.offer_sifted(passed, element, |&number| {
                let (quartet, lane) = split(number);
                self.tables.word(probe(quartet), self.xs.at(partners.place(quartet, lane)))
            });
        }
    }
}

/// Probes until the coset is covered or probing stalls. The claim must allow 22 moves, or 23 if it is odd.
pub fn cover<K: Kernel>(search: &mut Search, coverage: &mut Coverage<EdgesFixed, K>) {
    let allowed = (usize::from(search.claim.max_length) - FIXED_MOVES).min(MAX_FREE_MOVES);
    let free_moves = allowed - (FIXED_MOVES + allowed + usize::from(coverage.base().edges.is_odd())) % 2;
    let tables = Tables::new::<K>(coverage.base(), free_moves);
    let ranked = &tables.suffixes.buckets_by_density::<K>(PREFIX_LENGTH)[RANKS];
    let (mut xs, mut probes) = (Bins::new(MAX_XS), Bins::new(ROOM_A_PROBE_HEAD * tables.probe_heads.len()));
    let (bins, memory): (Vec<usize>, _) = ((0..BINS).collect(), Memory::default());

    search.observer.phase("first probes", 0);
    let mut wanted: Option<Vec<u64>> = None;
    let mut fruitless = 0;
    for bucket in (0..ranked.len()).map(|i| ranked[i * RANK_STRIDE % ranked.len()]) {
        let before = coverage.remainder();
        if let Some(wanted) = &mut wanted {
            wanted.retain(|&corners| !coverage.is_checked(&EdgesFixed::whole(corners)));
        } else if before.positions <= MAX_WANTED {
            search.observer.phase("sieved probes", 0);
            wanted = Some(coverage.unchecked().map(|cube| EdgesFixed::part(&cube)).collect());
        }
        let inverts = before.positions <= MAX_WANTED_INVERTED;
        let views = tables.views.iter().filter(|view| inverts || !view.back.inverts).count();
        let forms = if inverts { 4 } else { 2 };
        let disguised = |&corners: &u64| (0..forms).map(move |form| disguise::<K>(corners, form).halves().0);
        let entries = wanted.as_ref().map(|wanted| (forms * wanted.len(), wanted.iter().flat_map(disguised)));
        let sieve = Sieve::new(entries, search.portable);
        xs.deal::<K, false>(bucket, &tables.prefix_heads, &tables.suffixes);
        probes.deal::<K, true>(bucket, &tables.probe_heads[..views * tables.pairs.len()], &tables.suffixes);
        let round = Round { tables: &tables, xs: &xs, probes: &probes, sieve };
        let match_bin =
            |&bin: &usize, scratch: &mut Scratch, finds: &mut Finds<_, K>| round.match_bin(bin, scratch, finds);
        // A bin is a millisecond of work, so a batch may take them all.
        coverage.run_with(&memory, &bins, BINS, match_bin, drop);
        search.observer.step(false, coverage.remainder());
        fruitless = if coverage.remainder() == before { fruitless + 1 } else { 0 };
        if coverage.is_complete() || fruitless == PATIENCE {
            return;
        }
    }
}
