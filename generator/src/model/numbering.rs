//! The paper's numbers for the facelets, read off its net of the cube.

use super::{Cube, Cubies};
use std::array;

#[rustfmt::skip]
const EDGE_POINTS: [[u8; 2]; 12] = [
    [2, 17], [4, 22], [8, 6], [1, 11], [10, 21], [16, 23], [14, 20], [7, 24], [18, 9], [15, 12], [19, 3], [5, 13],
];

#[rustfmt::skip]
const CORNER_POINTS: [[u8; 3]; 8] = [
    [29, 45, 33], [36, 27, 40], [25, 31, 46], [26, 38, 44], [39, 43, 37], [32, 47, 35], [41, 42, 28], [34, 48, 30],
];

/// The position as the paper's permutation: entry i - 1 is the image of point i.
pub(crate) fn to_points(cube: &Cube) -> [u8; 48] {
    let mut images = [0; 48];
    write_points(cube.edges, &EDGE_POINTS, &mut images);
    write_points(cube.corners, &CORNER_POINTS, &mut images);
    images
}

/// The edges of the position that sends each edge point `p` to `image(p)`.
pub(crate) fn edges_from_points(image: impl Fn(u8) -> u8) -> Cubies {
    let mut edges = Cubies::SOLVED;
    for (cubie, points) in EDGE_POINTS.iter().enumerate() {
        let target = image(points[0]);
        let slot = EDGE_POINTS.as_flattened().iter().take_while(|&&point| point != target).count();
        edges.set(slot / 2, cubie, slot % 2);
    }
    edges
}

fn write_points<const N: usize>(row: Cubies, points: &[[u8; N]], images: &mut [u8; 48]) {
    for (place, targets) in points.iter().enumerate() {
        let (cubie, orientation) = row.at(place);
        let turned: [u8; N] = array::from_fn(|i| targets[(i + orientation) % N]);
        for (point, image) in points[cubie].iter().zip(turned) {
            images[usize::from(point - 1)] = image;
        }
    }
}
