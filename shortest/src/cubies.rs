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

/// The whole position. Moves keep the cyclic order of a cubie's facelets, by the checker's second premise.
pub(crate) fn expand(cube: &Cube, cubies: &Cubies) -> Perm {
    let mut position = Perm::identity();
    for (first, &destination) in solved().into_iter().zip(cubies) {
        let (from, to) = (facelets_beside(cube, first), facelets_beside(cube, destination));
        let orientation = usize::from(cube.place(destination).1);
        for (i, &facelet) in from.iter().enumerate() {
            position.0[usize::from(facelet)] = to[(i + orientation) % to.len()];
        }
    }
    position
}

/// All the facelets of the cubie that has this one.
pub(crate) fn facelets_beside(cube: &Cube, facelet: u8) -> &[u8] {
    let cubie = usize::from(cube.place(facelet).0);
    if facelet < 24 { &cube.edges[cubie] } else { &cube.corners[cubie] }
}
