//! The cube unfolded into a cross, for a terminal.

use crate::model::{Cube, Face, facelets};

/// The columns from one net to the next.
pub(crate) const WIDTH: usize = 32;

/// The nets stand next to one another. Without colour, each facelet shows the letter of its face.
pub(crate) fn draw(cubes: &[Cube], in_colour: bool) -> String {
    use Face::*;
    let mut net = String::new();
    for band in [[None, Some(U), None, None], [L, F, R, B].map(Some), [None, Some(D), None, None]] {
        for row in 0..3 {
            for colours in cubes.iter().map(facelets::colours) {
                for side in band {
                    match facelets::FACE_ORDER.iter().position(|face| Some(*face) == side) {
                        Some(place) => {
                            net.extend(colours[9 * place + 3 * row..][..3].iter().map(|&face| cell(face, in_colour)))
                        }
                        None => net += "      ",
                    }
                    net += " ";
                }
                net += &" ".repeat(WIDTH - 7 * band.len());
            }
            net = net.trim_end().to_string() + "\n";
        }
    }
    net
}

fn cell(face: Face, in_colour: bool) -> String {
    // White, orange, green, blue, red and yellow, in the 256-colour palette.
    let background = [231, 208, 40, 33, 196, 226][face as usize];
    let letter = face.letter();
    if in_colour { format!("\x1b[38;5;16;48;5;{background}m{letter} \x1b[0m") } else { format!("{letter} ") }
}
