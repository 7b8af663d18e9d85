//! One coset's probes p·t′·q·s, and the elements and words that they give with a matching word x.

use super::stage::Stage;
use super::tuples::{self, Prefix, SUFFIX_BITS, SUFFIX_LENGTH, Tuple};
use crate::meet_in_middle::words::{self, Letters, Piece, Positions};
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup};
use crate::model::{Corners, Cube, Cubies, Image, Move, ShortWord};
use crate::search::shared::filter::Factors;
use std::collections::HashSet;

/// More moves for p and q would give no more variety than `MAX_PAIRS` can use.
const MAX_FREE_MOVES: usize = 5;
/// Twice the pairs p, q of three moves.
const MAX_PAIRS: usize = 10_000;

/// A probe's label is the number of its view, then that of its pair in this many bits.
const PAIR_BITS: usize = MAX_PAIRS.next_power_of_two().trailing_zeros() as usize;

/// An image t′ of the base, and the way back from t′·E_f to t·E_f.
struct View {
    /// What each letter becomes.
    letters: Cubies,
    /// With the symmetry of the way back multiplied in, a product has only to be put `in_form`.
    form: usize,
    /// The symmetry's factor on the left. The one on the right is in the prefixes.
    before: Cubies,
}

/// A probe's view, the number of its pair, and s.
#[inline(always)]
fn parts(views: &[View], letters: u64) -> (&View, usize, Piece) {
    let (label, suffix) = tuples::split(letters);
    (&views[label >> PAIR_BITS], label % (1 << PAIR_BITS), suffix)
}

/// The forms from this one on invert.
pub(crate) const INVERTED: usize = 2;
pub(crate) const FORMS: usize = 4;

/// Bit 0 of `form` negates the twists and bit 1 inverts; each undoes itself. Neither can be multiplied
/// in, so the filters hold the wanted elements in those forms instead.
#[inline(always)]
pub(crate) fn in_form<K: Kernel>(Corners(corners): Corners, form: usize) -> Cubies {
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

/// The word p⁻¹·x·s⁻¹·q⁻¹ of one pair, with a gap for x·s⁻¹.
struct Frame {
    digits: u128,
    /// The bits of q⁻¹.
    shift: u32,
}

pub(crate) struct Probes {
    /// For each pair: the corners of p⁻¹.
    lefts: Vec<Corners>,
    frames: Vec<Frame>,
    /// Those that invert come last.
    views: Vec<View>,
    /// p·t′·q for each view and pair.
    prefixes: Vec<Prefix>,
}

impl Probes {
    /// `max_length` must allow 22 moves, or 23 if the coset is odd.
    pub(crate) fn new<K: Kernel>(base: &Cube, max_length: u8, stage: &Stage, positions: &Positions) -> Probes {
        let fixed_moves = stage.prefix_length + 2 * SUFFIX_LENGTH;
        let allowed = (usize::from(max_length) - fixed_moves).min(MAX_FREE_MOVES);
        let pairs = pairs(allowed - (fixed_moves + allowed + usize::from(base.edges.is_odd())) % 2);
        let (mut views, mut prefixes, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        for image in Image::all().filter(|image| seen.insert(image.of(base).edges)) {
            let (target, back) = (image.of(base), image.inverse());
            let (mirrors, before, after) = back.symmetry.factors();
            let [before, after] =
                [before, after].map(|cube| if mirrors { K::mirror(cube.corners) } else { cube.corners });
            prefixes.extend((views.len() << PAIR_BITS..).zip(&pairs).map(|(label, &(p, q))| {
                let position = positions.of::<K>(p).times::<K>(&target).times::<K>(&positions.of::<K>(q));
                Prefix::new(&position, q, K::corners(positions.inverse_of::<K>(q).corners, after), label as u32)
            }));
            let form = usize::from(mirrors) + 2 * usize::from(back.inverts);
            let mut letters = Cubies([0; 16]);
            Move::all().for_each(|turn| letters.0[usize::from(turn.letter())] = back.symmetry.turn(turn).letter());
            views.push(View { letters, form, before });
        }
        let lefts = pairs.iter().map(|&(p, _)| EdgesFixed::part(&positions.inverse_of::<K>(p))).collect();
        let frame = |&(p, q): &(Piece, Piece)| {
            let ([p, q], shift) =
                ([p, q].map(|piece| ShortWord::from_digits(piece.0).inverse().digits()), 4 * q.length());
            Frame { digits: p << (4 * fixed_moves + shift) | q, shift: shift as u32 }
        };
        Probes { lefts, frames: pairs.iter().map(frame).collect(), views, prefixes }
    }

    /// The prefixes of the views with a form below `forms`.
    pub(crate) fn prefixes(&self, forms: usize) -> &[Prefix] {
        &self.prefixes[..self.views.iter().filter(|view| view.form < forms).count() * self.lefts.len()]
    }

    /// For each probe: the corners that stand to the left and to the right of x.
    #[inline(always)]
    pub(crate) fn factors<K: Kernel>(&self) -> impl Fn(Tuple) -> Factors + Copy {
        let (views, lefts) = (&self.views[..], &self.lefts[..]);
        move |Tuple { corners: right, tag: label }| {
            let (view, pair, _) = parts(views, label);
            let left = Corners::of(K::corners(view.before, lefts[pair].widen::<K>()));
            Factors { left, right, mirrors: view.form % 2 == 1, label }
        }
    }

    /// The element of the coset, from the product of x and its factors.
    #[inline(always)]
    pub(crate) fn element<K: Kernel>(&self, label: u64, product: Corners) -> Cube {
        Cube { edges: Cubies::SOLVED, corners: in_form::<K>(product, parts(&self.views, label).0.form) }
    }

    /// Its word, from the letters of x.
    #[inline(always)]
    pub(crate) fn word<K: Kernel>(&self, label: u64, x: Letters) -> ShortWord {
        let (view, pair, s) = parts(&self.views, label);
        let (Frame { digits, shift }, middle) =
            (&self.frames[pair], u128::from(x.0) << SUFFIX_BITS | ShortWord::from_digits(s.0).inverse().digits());
        let word = ShortWord::from_digits(digits | middle << (shift % 32));
        let word = if view.form >= INVERTED { word.inverse() } else { word };
        ShortWord::from_digits(K::relabel(view.letters, word.digits()))
    }
}
