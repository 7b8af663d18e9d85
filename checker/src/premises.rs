//! What the checker establishes of its own typed data (SPEC.md, "Premises").

use crate::perm::{Perm, is_odd};
use crate::{Rejection, require};

/// Premise 1.
pub(crate) fn cubies_partition_the_facelets(edges: &[[u8; 2]; 12], corners: &[[u8; 3]; 8]) -> Result<(), Rejection> {
    let edges_do = (0..24).all(|facelet| edges.as_flattened().contains(&facelet));
    let corners_do = (24..48).all(|facelet| corners.as_flattened().contains(&facelet));
    require!(edges_do && corners_do, "premise: the cubies do not partition the facelets");
    Ok(())
}

/// Premise 2.
pub(crate) fn moves_are_lawful(moves: &[Perm], edges: &[[u8; 2]], corners: &[[u8; 3]]) -> Result<(), Rejection> {
    for turn in moves {
        require!(is_lawful(turn, edges) && is_lawful(turn, corners), "premise: a move breaks a law of the cubies");
    }
    Ok(())
}

/// Does `turn` carry these cubies whole onto each other, keeping their cyclic order, by an odd permutation, with
/// orientations that sum to zero?
fn is_lawful<const N: usize>(turn: &Perm, cubies: &[[u8; N]]) -> bool {
    let mut destinations = Vec::new();
    let mut orientation_sum = 0;
    for cubie in cubies {
        let Some((destination, orientation)) = find_rotated(cubie.map(|facelet| turn.at(facelet)), cubies) else {
            return false;
        };
        destinations.push(destination);
        orientation_sum += orientation;
    }
    is_odd(&destinations) && orientation_sum % N == 0
}

/// The cubie that has these facelets in this cyclic order, and the place of the first of them in its list.
fn find_rotated<const N: usize>(mut facelets: [u8; N], cubies: &[[u8; N]]) -> Option<(u8, usize)> {
    for orientation in 0..N {
        if let Some((number, _)) = (0..).zip(cubies).find(|&(_, cubie)| *cubie == facelets) {
            return Some((number, orientation));
        }
        facelets.rotate_right(1);
    }
    None
}

/// Premise 3.
pub(crate) fn symmetries_permute_the_moves(generators: &[Perm], moves: &[Perm]) -> Result<(), Rejection> {
    for k in generators {
        let permutes_them = moves.iter().all(|turn| moves.contains(&turn.conjugate(k)));
        require!(permutes_them, "premise: M does not permute the twelve moves");
    }
    Ok(())
}

/// Premise 4.
pub(crate) fn symmetries_keep_cubies_whole(
    generators: &[Perm],
    edges: &[[u8; 2]],
    corners: &[[u8; 3]],
) -> Result<(), Rejection> {
    for k in generators {
        require!(keeps_whole(k, edges) && keeps_whole(k, corners), "premise: M breaks up a cubie");
    }
    Ok(())
}

/// Does `k` carry each of these cubies onto one of them, in whatever order of facelets?
fn keeps_whole<const N: usize>(k: &Perm, cubies: &[[u8; N]]) -> bool {
    cubies.iter().all(|cubie| cubies.iter().any(|image| cubie.iter().all(|&facelet| image.contains(&k.at(facelet)))))
}

/// Premise 5. Returns M.
pub(crate) fn there_are_48_symmetries(generators: &[Perm]) -> Result<Vec<Perm>, Rejection> {
    let mut group = vec![Perm::identity()];
    // A larger group shows itself among the products of its first 48 elements.
    for i in 0..48 {
        let Some(&element) = group.get(i) else { break };
        for product in generators.iter().map(|k| element.then(k)) {
            if !group.contains(&product) {
                group.push(product);
            }
        }
    }
    require!(group.len() == 48, "premise: M does not have 48 elements");
    Ok(group)
}
