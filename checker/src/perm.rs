//! Permutations of the 48 facelets. Points are 0..48 here and 1..=48 in the paper.

use std::array;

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

/// Is the number of inversions odd?
pub fn is_odd(permutation: &[u8]) -> bool {
    let pairs = (0..permutation.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    pairs.filter(|&(i, j)| permutation[i] > permutation[j]).count() % 2 == 1
}
