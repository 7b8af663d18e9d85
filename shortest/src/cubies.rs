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

/// For each facelet, the next one on its cubie. Moves keep that cyclic order, by the checker's second premise.
pub(crate) fn next_facelets(cube: &Cube) -> Perm {
    let mut next = Perm::identity();
    for cubie in cube.edges.iter().map(|edge| &edge[..]).chain(cube.corners.iter().map(|corner| &corner[..])) {
        for (place, &facelet) in cubie.iter().enumerate() {
            next.0[usize::from(facelet)] = cubie[(place + 1) % cubie.len()];
        }
    }
    next
}

/// z⁻¹·x, which sends each facelet z(f) to x(f).
#[inline]
pub(crate) fn quotient(next: &Perm, z: &Cubies, x: &Cubies) -> Perm {
    let mut quotient = Perm([0; 48]);
    for (&(mut from), &(mut to)) in z.iter().zip(x) {
        // On an edge, the third facelet is the first again.
        for _ in 0..3 {
            quotient.0[usize::from(from)] = to;
            (from, to) = (next.at(from), next.at(to));
        }
    }
    quotient
}
