//! A position in 20 bytes: where it sends the first facelet of each cubie. The rest of the cubie follows.

use cubecert_check::cube::Cube;
use cubecert_check::perm::Perm;
use cubecert_check::{Rejection, require};

pub(crate) type Cubies = [u8; 20];

/// The first facelet of each cubie, by the paper's numbers. Any order is right. In this one the first twelve, six
/// edges and three corners of each tetrad, tell most positions of a bucket apart.
const FIRST_FACELETS: [u8; 20] = [1, 2, 5, 12, 14, 16, 25, 29, 32, 26, 36, 39, 3, 4, 6, 7, 9, 10, 34, 41];

/// The solved cube.
pub(crate) fn solved() -> Cubies {
    FIRST_FACELETS.map(|facelet| facelet - 1)
}

/// A premise: these are the first facelets of all twenty cubies.
pub(crate) fn require_first_facelets(cube: &Cube, facelets: &Cubies) -> Result<(), Rejection> {
    let has_edges = cube.edges.iter().all(|edge| facelets.contains(&edge[0]));
    let has_corners = cube.corners.iter().all(|corner| facelets.contains(&corner[0]));
    require!(has_edges && has_corners, "premise: a position is not held by the first facelet of each cubie");
    Ok(())
}

/// First `cubies`, then `next`.
pub(crate) fn then(cubies: &Cubies, next: &Perm) -> Cubies {
    cubies.map(|place| next.at(place))
}

/// The inverse of a position z, ready to be multiplied by many others. Moves keep the cyclic order of a cubie's
/// facelets, by the checker's second premise.
pub(crate) struct Inverse<'a> {
    cube: &'a Cube,
    /// For each facelet: which of the twenty cubies z brings there, and how far round from its first facelet.
    sources: [(u8, u8); 48],
}

impl<'a> Inverse<'a> {
    pub(crate) fn of(cube: &'a Cube, z: &Cubies) -> Inverse<'a> {
        let mut sources = [(0, 0); 48];
        for (cubie, &destination) in (0..).zip(z) {
            for (further, facelet) in (0..).zip(cube.fast.round_from[usize::from(destination)]) {
                sources[usize::from(facelet)] = (cubie, further);
            }
        }
        Inverse { cube, sources }
    }

    /// Where z⁻¹·x sends `facelet`.
    #[inline]
    pub(crate) fn then(&self, x: &Cubies, facelet: u8) -> u8 {
        let (cubie, further) = self.sources[usize::from(facelet)];
        self.cube.fast.round_from[usize::from(x[usize::from(cubie)])][usize::from(further)]
    }
}
