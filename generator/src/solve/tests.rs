use super::optimal::OptimalSolver;
use super::*;
use crate::model::{Image, Move};
use crate::tests::{open, project_file, word};
use std::collections::HashMap;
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
    let list = fs::read_to_string(project_file("tests/fixtures/symmetric-words.txt")).unwrap();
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
fn edge_words_are_as_short_as_a_naive_search_finds() {
    let mut distances = HashMap::from([(Cube::SOLVED.edges, 0)]);
    let mut level = vec![Cube::SOLVED];
    let solver = EdgeSolver::new();
    for distance in 1..=6 {
        let moved = level.iter().flat_map(|&cube| Move::all().map(move |turn| cube * Cube::from_moves([turn])));
        level = moved
            .filter(|cube| !distances.contains_key(&cube.edges) && distances.insert(cube.edges, distance).is_none())
            .collect();
        for target in level.iter().step_by(level.len() / 8) {
            let found = solver.word_for(target).unwrap();
            assert_eq!((found.len(), Cube::from_moves(found.moves()).edges), (distance, target.edges));
        }
    }
}
