//! The cube unfolded into a cross, for a terminal.

use cubecert::model::{Cube, Face, facelets};

/// Without colour, each facelet shows the letter of its face.
pub fn draw(cube: &Cube, in_colour: bool) -> String {
    use Face::*;
    let colours = facelets::colours(cube);
    let mut net = String::new();
    for band in [&[None, Some(U)][..], &[Some(L), Some(F), Some(R), Some(B)], &[None, Some(D)]] {
        for row in 0..3 {
            for side in band {
                match facelets::FACE_ORDER.iter().position(|face| Some(*face) == *side) {
                    Some(place) => {
                        net.extend(colours[9 * place + 3 * row..][..3].iter().map(|&face| cell(face, in_colour)))
                    }
                    None => net += "      ",
                }
                net += " ";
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
