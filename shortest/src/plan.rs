//! Which buckets a search must visit (SPEC.md, "Shortest words").
//!
//! T takes at most a + b moves, with that parity, just when x = y·T for some x in W(a) and y in W(b): a *meeting*.
//! A symmetry turns a meeting for T into one for an image of T, in another bucket of the same orbit. So it is enough
//! to visit one bucket of each orbit, and to try there all the images of T, which are the *targets*.
//!
//! If a = b, then x = y·T is also the meeting y = x·T⁻¹. With the inverses among the targets, it is then enough to
//! look at meetings in which the orbit of x's bucket is not later than that of y's.

use crate::buckets::{Bucket, Buckets};
use cubecert_check::perm::Perm;
use cubecert_verdict::Failure;
use std::cmp::Ordering;

/// The lengths a and b, and whether to use the inverse.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Split {
    /// Both have this length, and the inverse is used.
    Equal(usize),
    Any {
        left: usize,
        right: usize,
    },
}

impl Split {
    /// The halves of the words of this length. Any split that adds up is right.
    pub(crate) fn of(length: usize, (left, right): (usize, usize)) -> Result<Split, Failure> {
        if left.checked_add(right) != Some(length) {
            return Err(Failure::Error(format!("halves of {left} and {right} do not make {length}")));
        }
        Ok(if left == right { Split::Equal(left) } else { Split::Any { left, right } })
    }

    pub(crate) fn without_inverse(self) -> Split {
        let (left, right) = self.lengths();
        Split::Any { left, right }
    }

    pub(crate) fn lengths(self) -> (usize, usize) {
        match self {
            Split::Equal(half) => (half, half),
            Split::Any { left, right } => (left, right),
        }
    }
}

pub(crate) struct Plan {
    pub(crate) split: Split,
    /// How many there are.
    pub(crate) targets: u64,
    pub(crate) visits: Vec<Visit>,
}

/// A bucket for x, and what to try against it.
pub(crate) struct Visit {
    pub(crate) bucket: Bucket,
    pub(crate) trials: Vec<Trial>,
}

pub(crate) struct Trial {
    pub(crate) target: Perm,
    /// Its place among the targets.
    pub(crate) number: u8,
    /// The bucket of those y for which y·target is in the bucket visited.
    pub(crate) source: Bucket,
    /// How many pairs of a bucket and a target this one stands for.
    pub(crate) weight: u64,
}

impl Plan {
    /// `symmetries` is the group whose orbits `buckets` has.
    pub(crate) fn for_position(buckets: &Buckets, symmetries: &[Perm], position: &Perm, split: Split) -> Plan {
        Plan::new(buckets, &images(symmetries, position, matches!(split, Split::Equal(_))), split)
    }

    /// The targets are all the images of a position or of a set, with those of its inverse if the halves use that.
    pub(crate) fn new(buckets: &Buckets, targets: &[Perm], split: Split) -> Plan {
        let uses_inverse = matches!(split, Split::Equal(_));
        let mut visits = Vec::new();
        for (place, orbit) in buckets.orbits.iter().enumerate() {
            let mut trials = Vec::new();
            for (number, &target) in (0..).zip(targets) {
                let source = buckets.before(orbit.bucket, &target);
                let weight = match place.cmp(&buckets.orbit_number(source)) {
                    Ordering::Less if uses_inverse => 2 * orbit.size,
                    Ordering::Greater if uses_inverse => continue,
                    _ => orbit.size,
                };
                trials.push(Trial { target, number, source, weight });
            }
            if !trials.is_empty() {
                visits.push(Visit { bucket: orbit.bucket, trials });
            }
        }
        Plan { split, targets: targets.len() as u64, visits }
    }
}

/// Each k⁻¹·g·k once; `with_inverse`, each k⁻¹·g⁻¹·k too.
pub(crate) fn images(symmetries: &[Perm], g: &Perm, with_inverse: bool) -> Vec<Perm> {
    let mut images: Vec<Perm> = symmetries.iter().map(|k| g.conjugate(k)).collect();
    if with_inverse {
        images.extend(symmetries.iter().map(|k| g.inverse().conjugate(k)));
    }
    images.sort_unstable_by_key(|image| image.0);
    images.dedup();
    images
}
