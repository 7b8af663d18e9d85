//! One coset's probes p·t′·q·s, and the elements and words that they give with a partner x.

use super::landing::{self, Head, Landing, SUFFIX_BITS, SUFFIX_LENGTH};
use super::stage::Stage;
use crate::halves::words::{self, Piece, Positions};
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup};
use crate::model::{Cube, Image, Move, Row, ShortWord};
use crate::search::shared::sieve::Flanks;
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
    letters: Row,
    /// With the symmetry of the way back multiplied in, a product lacks only this `disguise`.
    form: usize,
    /// The symmetry's factor on the left. The one on the right is in the heads.
    before: Row,
}

/// A probe's view, the number of its pair, and s.
#[inline(always)]
fn parts(views: &[View], letters: u64) -> (&View, usize, Piece) {
    let (label, suffix) = landing::split(letters);
    (&views[label >> PAIR_BITS], label % (1 << PAIR_BITS), suffix)
}

/// The forms from this one on invert.
pub(crate) const INVERTED: usize = 2;
pub(crate) const FORMS: usize = 4;

/// Bit 0 of `form` negates the twists and bit 1 inverts; each undoes itself. Neither can be multiplied
/// in, so the sieves hold the wanted elements in those forms instead.
#[inline(always)]
pub(crate) fn disguise<K: Kernel>(corners: u64, form: usize) -> Row {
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
    lefts: Vec<u64>,
    frames: Vec<Frame>,
    /// Those that invert come last.
    views: Vec<View>,
    /// p·t′·q for each view and pair.
    heads: Vec<Head>,
}

impl Probes {
    /// `max_length` must allow 22 moves, or 23 if the coset is odd.
    pub(crate) fn new<K: Kernel>(base: &Cube, max_length: u8, stage: &Stage, positions: &Positions) -> Probes {
        let fixed_moves = stage.prefix_length + 2 * SUFFIX_LENGTH;
        let allowed = (usize::from(max_length) - fixed_moves).min(MAX_FREE_MOVES);
        let pairs = pairs(allowed - (fixed_moves + allowed + usize::from(base.edges.is_odd())) % 2);
        let (mut views, mut heads, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        for image in Image::all().filter(|image| seen.insert(image.of(base).edges)) {
            let (target, back) = (image.of(base), image.inverse());
            let (mirrors, before, after) = back.symmetry.factors();
            let [before, after] =
                [before, after].map(|cube| if mirrors { K::mirror(cube.corners) } else { cube.corners });
            heads.extend((views.len() << PAIR_BITS..).zip(&pairs).map(|(label, &(p, q))| {
                let position = positions.of::<K>(p).times::<K>(&target).times::<K>(&positions.of::<K>(q));
                Head::new(&position, q, K::corners(positions.inverse_of::<K>(q).corners, after), label as u32)
            }));
            let form = usize::from(mirrors) + 2 * usize::from(back.inverts);
            let mut letters = Row([0; 16]);
            Move::all().for_each(|turn| letters.0[usize::from(turn.letter())] = back.symmetry.turn(turn).letter());
            views.push(View { letters, form, before });
        }
        let lefts = pairs.iter().map(|&(p, _)| EdgesFixed::part(&positions.inverse_of::<K>(p))).collect();
        let frame = |&(p, q): &(Piece, Piece)| {
            let ([p, q], shift) =
                ([p, q].map(|piece| ShortWord::from_digits(piece).inverse().digits()), 4 * words::length(q));
            Frame { digits: p << (4 * fixed_moves + shift) | q, shift: shift as u32 }
        };
        Probes { lefts, frames: pairs.iter().map(frame).collect(), views, heads }
    }

    /// The heads of the views with a form below `forms`.
    pub(crate) fn heads(&self, forms: usize) -> &[Head] {
        &self.heads[..self.views.iter().filter(|view| view.form < forms).count() * self.lefts.len()]
    }

    /// For each probe: the corners that stand to the left and to the right of x.
    #[inline(always)]
    pub(crate) fn flanks<K: Kernel>(&self) -> impl Fn(Landing) -> Flanks + Copy {
        let (views, lefts) = (&self.views[..], &self.lefts[..]);
        move |[right, label]| {
            let (view, pair, _) = parts(views, label);
            let left = K::corners(view.before, K::widen(lefts[pair])).halves().0;
            Flanks { left, right, mirrors: view.form % 2 == 1, label }
        }
    }

    /// The element of the coset, from the product of x and its flanks.
    #[inline(always)]
    pub(crate) fn element<K: Kernel>(&self, label: u64, product: u64) -> Cube {
        Cube { edges: Row::SOLVED, corners: disguise::<K>(product, parts(&self.views, label).0.form) }
    }

    /// Its word, from the letters of x.
    #[inline(always)]
    pub(crate) fn word<K: Kernel>(&self, label: u64, x: u64) -> ShortWord {
        let (view, pair, s) = parts(&self.views, label);
        let (Frame { digits, shift }, middle) =
            (&self.frames[pair], u128::from(x) << SUFFIX_BITS | u128::from(landing::inverse(s)));
        let word = ShortWord::from_digits(digits | middle << (shift % 32));
        let word = if view.form >= INVERTED { word.inverse() } else { word };
        ShortWord::from_digits(K::relabel(view.letters, word.digits()))
    }
}
