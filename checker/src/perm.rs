//! Permutations of the 48 facelets. Points are 0..48 here and 1..=48 in the paper.

use std::{array, fmt};

/// `self.0[i]` is where facelet `i` goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Perm(pub [u8; 48]);

impl Perm {
    /// The solved cube.
    pub fn identity() -> Perm {
        let mut images = [0; 48];
        for point in 0..48 {
            images[usize::from(point)] = point;
        }
        Perm(images)
    }

    /// The product of 4-cycles on the paper's points.
    pub fn from_cycles(cycles: &[[u8; 4]]) -> Perm {
        cycles.iter().fold(Perm::identity(), |product, points| {
            let mut cycle = Perm::identity();
            for i in 0..4 {
                cycle.0[usize::from(points[i] - 1)] = points[(i + 1) % 4] - 1;
            }
            product.then(&cycle)
        })
    }

    /// Where `point` goes.
    #[inline]
    pub fn at(&self, point: u8) -> u8 {
        self.0[usize::from(point)]
    }

    /// Products read left to right: first `self`, then `next`.
    #[inline]
    pub fn then(&self, next: &Perm) -> Perm {
        Perm(array::from_fn(|i| next.at(self.0[i])))
    }

    /// The permutation that undoes this one.
    pub fn inverse(&self) -> Perm {
        let mut images = [0; 48];
        for point in 0..48 {
            images[usize::from(self.at(point))] = point;
        }
        Perm(images)
    }

    /// k⁻¹ · self · k.
    pub fn conjugate(&self, k: &Perm) -> Perm {
        k.inverse().then(self).then(k)
    }
}

/// Cycles on the paper's points, as GAP reads them.
impl fmt::Display for Perm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if *self == Perm::identity() {
            return write!(f, "()");
        }
        for start in 0..48 {
            let mut cycle = vec![start];
            while self.at(cycle[cycle.len() - 1]) != start {
                cycle.push(self.at(cycle[cycle.len() - 1]));
            }
            if cycle.len() > 1 && cycle.iter().min() == Some(&start) {
                let points: Vec<String> = cycle.iter().map(|p| (p + 1).to_string()).collect();
                write!(f, "({})", points.join(","))?;
            }
        }
        Ok(())
    }
}
