//! What a search tells its caller, as it goes and at its end.

use crate::model::{Cube, facelets};
use std::fmt;

/// How much of the set still lacks a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Remainder {
    /// Its elements.
    pub(crate) positions: usize,
    /// Their classes, under the maps that keep the set.
    pub(crate) classes: usize,
}

/// Hears how a search is going.
pub(crate) trait Observer {
    /// A phase begins.
    fn phase(&mut self, _name: &str) {}
    /// A step is done: a seed of the paper's search, or else a batch of them.
    fn step(&mut self, _is_seed: bool, _remainder: Remainder) {}
    /// An estimate of the share of the search's time that has passed. It never falls, and ends at 1 on success.
    fn progress(&mut self, _share: f64) {}
}

impl Observer for () {}

/// The search ended with classes that have no word.
#[derive(Debug, thiserror::Error)]
pub(crate) struct Incomplete {
    /// The length claimed.
    pub(crate) max_length: u8,
    /// What is left.
    pub(crate) remainder: Remainder,
    /// One element from each of the first few such classes.
    pub(crate) examples: Vec<Cube>,
    /// Whether every word within the bound was tried.
    pub(crate) exhaustive: bool,
}

impl fmt::Display for Incomplete {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Incomplete { max_length, remainder: Remainder { positions, classes, .. }, .. } = self;
        let (many, kinds) =
            (if *positions == 1 { "position" } else { "positions" }, if *classes == 1 { "class" } else { "classes" });
        write!(f, "incomplete: {positions} {many} in {classes} {kinds} ")?;
        if self.exhaustive {
            write!(
                f,
                "{} more than {max_length} quarter turns, as an exhaustive search shows",
                if *positions == 1 { "needs" } else { "need" }
            )?;
        } else {
            write!(f, "got no word of at most {max_length} quarter turns")?;
        }
        write!(f, "\none position from each of {} of these classes, as facelets:", self.examples.len())?;
        self.examples.iter().try_for_each(|cube| write!(f, "\n{}", facelets::format(cube)))
    }
}

/// How a phase's time goes by.
#[derive(Clone, Copy)]
pub(crate) enum Pace {
    Steps,
    /// The first steps are the dearest.
    SlowStart,
    /// It ends after its steps, or sooner once all is covered.
    Coverage,
}

/// The share of the time of drawing words at random that has passed, when this many of `all` elements are left.
/// The last few take as long as the first millions.
pub(crate) fn share_of_draws(left: usize, all: usize) -> f64 {
    (1.0 - (left as f64).ln_1p() / (all.max(1) as f64).ln_1p()).max(0.0).powf(1.2)
}

/// Turns the steps of all phases into one share of the whole.
pub(crate) struct Reporter<'a> {
    observer: &'a mut dyn Observer,
    pace: Pace,
    /// Done, and in all.
    steps: (usize, usize),
    /// The elements that were left after the phase's first step.
    first_left: Option<usize>,
    /// The shares at which the phase begins and ends.
    span: (f64, f64),
    share: f64,
}

impl<'a> Reporter<'a> {
    pub(crate) fn new(observer: &'a mut dyn Observer) -> Reporter<'a> {
        Reporter { observer, pace: Pace::Steps, steps: (0, 0), first_left: None, span: (0.0, 0.0), share: 0.0 }
    }

    /// The phase is expected to take this share of the time that is left.
    pub(crate) fn phase(&mut self, name: &str, steps: usize, share: f64, pace: Pace) {
        self.advance(1.0);
        self.span = (self.share, self.share + share.clamp(0.0, 1.0) * (1.0 - self.share));
        (self.pace, self.steps, self.first_left) = (pace, (0, steps), None);
        self.observer.phase(name);
    }

    /// Goes on with the same stretch of the bar under another name.
    pub(crate) fn rename(&mut self, name: &str) {
        self.observer.phase(name);
    }

    pub(crate) fn step(&mut self, is_seed: bool, remainder: Remainder) {
        self.observer.step(is_seed, remainder);
        self.steps.0 += 1;
        let done = if self.steps.1 == 0 { 0.0 } else { self.steps.0 as f64 / self.steps.1 as f64 };
        let first_left = *self.first_left.get_or_insert(remainder.positions);
        self.advance(match self.pace {
            Pace::Steps => done,
            Pace::SlowStart => done.powf(0.35),
            Pace::Coverage => done.max(share_of_draws(remainder.positions, first_left)),
        });
    }

    /// This share of the phase is done.
    pub(crate) fn advance(&mut self, done: f64) {
        // Only `finish` fills the bar.
        let share = (self.span.0 + done.min(1.0) * (self.span.1 - self.span.0)).min(0.99);
        if share > self.share {
            self.share = share;
            self.observer.progress(share);
        }
    }

    pub(crate) fn finish(&mut self) {
        self.observer.progress(1.0);
    }
}
