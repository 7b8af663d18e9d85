//! `cubecert solve --optimal`.

use crate::harness::{Scratch, cube, open, path, word};
use cubecert::model::{Cube, Image, Word, facelets};
use cubecert::solve::SolveError;
use cubecert::solve::optimal::OptimalSolver;
use std::fs;

fn solution(solver: &OptimalSolver, position: &Cube) -> Result<Word, SolveError> {
    solver.solve(position, &|_, _| Box::new(|| ()))
}

/// `cubecert-shortest` has verified that the words of these certificates are shortest.
#[test]
fn solutions_are_as_long_as_the_certified_words_with_either_kernel() {
    let mut rng = fastrand::Rng::with_seed(6);
    let solvers = [false, true].map(OptimalSolver::new);
    for name in ["certs/ef-optimal.cert", "certs/cubies.cert"] {
        let words: Vec<Word> = open(name).words().map(Iterator::collect).collect();
        for length in [0, 8, 10, 12, 14, 16, 18] {
            for shortest in rng.choose_multiple(words.iter().filter(|word| word.len() == length), 2) {
                // Each piece of a shortest word is shortest.
                let piece = Word(shortest.0[rng.usize(..=length.min(1))..].to_vec());
                let position = Cube::from_moves(piece.moves());
                let [vector, portable] = solvers.each_ref().map(|solver| solution(solver, &position).unwrap());
                assert_eq!((vector.len(), position * Cube::from_moves(vector.moves())), (piece.len(), Cube::SOLVED));
                assert_eq!(vector, portable);
            }
        }
    }
}

#[test]
fn a_word_as_short_is_found_for_each_kind_of_symmetry() {
    let mut rng = fastrand::Rng::with_seed(7);
    let solver = OptimalSolver::new(false);
    let list = fs::read_to_string(path("tests/fixtures/symmetric-words.txt")).unwrap();
    for planted in list.lines().filter(|line| !line.starts_with('#')).map(word).filter(|word| word.len() <= 18) {
        let position = Image::all().nth(rng.usize(..96)).unwrap().of(&Cube::from_moves(planted.moves()));
        let found = solution(&solver, &position).unwrap();
        assert!(
            found.len() <= planted.len() && position * Cube::from_moves(found.moves()) == Cube::SOLVED,
            "{planted}"
        );
    }
}

#[test]
fn an_impossible_cube_is_refused_at_once() {
    let solver = OptimalSolver::new(false);
    let mut cubes = [Cube::SOLVED; 3];
    cubes[0].edges.set(0, 0, 1);
    cubes[1].corners.set(0, 0, 1);
    cubes[2].edges.0.swap(0, 1);
    assert!(cubes.iter().all(|cube| solution(&solver, cube) == Err(SolveError::Unsolved)));
}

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
    assert_eq!(word(shown.lines().last().unwrap()).len(), 20);
}
