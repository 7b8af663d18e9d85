//! `cubecert solve --optimal`.

use crate::harness::{Scratch, cube};
use cubecert::model::{Cube, facelets};

#[test]
fn the_checker_confirms_a_solution_on_any_number_of_threads() {
    let scramble = "R U R' U' R U R' U' R U R' U' R U R' U' F2 D' L B R' U2";
    let scratch = Scratch::new();
    let solve = |threads| scratch.run(&["cubecert", "solve", "--optimal", "--threads", threads, scramble]).success();
    let solution = solve("1");
    assert_eq!((cube(&format!("{scramble} {solution}")), &solve("5")), (Cube::SOLVED, &solution));
    assert!(scratch.run(&["cubecert-shortest", "--word", &solution]).success().contains("VERIFIED diameter >= 16 "));
}

#[test]
fn every_form_of_input_is_solved() {
    let scratch = Scratch::new();
    let reids = "BU BD LF FR DR UF DL FD RB UL RU BL RBU FUL UBL FRU DLB DBR RFD FLD";
    scratch.write("cubes", format!("R2 R U2 x F\n()\n{reids}\n"));
    let letters = facelets::format(&cube("R U2"));
    let script = format!(
        "cubecert solve --optimal --json --half-turns --file cubes; cubecert solve --optimal --facelets {letters}"
    );
    insta::assert_snapshot!(scratch.shell(&script).success());
    assert!(scratch.shell("cubecert solve --optimal --cert c R").refusal().contains("cannot be used with"));
}

#[cfg(unix)]
#[test]
fn a_terminal_shows_the_length_that_is_excluded() {
    let scramble = "F' D B' L' B L D' F' U B' D' F' R' U' B' U L B R' U";
    let shown = Scratch::new().on_terminal(&format!("cubecert solve --optimal \"{scramble}\""));
    assert!(shown.contains("% none of 19 or fewer; trying 20"), "{shown}");
    assert_eq!(crate::harness::word(shown.lines().last().unwrap()).len(), 20);
}
