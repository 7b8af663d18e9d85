//! Optimality by a program that shares nothing with ours: Reid's solver, from Debian's `rubiks`.

use crate::harness::{Scratch, open};
use cubecert::model::{Cube, Word, facelets};

/// For each of Reid's twenty places, where its facelets stand among the 54.
const PLACES: &str = "7,19 5,10 1,46 3,37 28,25 32,16 34,52 30,43 23,12 21,41 48,14 50,39 \
                      8,20,9 2,11,45 0,47,36 6,38,18 29,15,26 27,24,44 33,42,53 35,51,17";

/// How many words of each length are sampled. Longer ones take Reid's solver too long.
const SAMPLES: [(usize, usize); 5] = [(8, 2), (10, 2), (12, 3), (14, 3), (16, 2)];

fn in_reids_notation(cube: &Cube) -> String {
    let letters = Vec::from_iter(facelets::format(cube).chars());
    let cubie =
        |place: &str| String::from_iter(place.split(',').map(|facelet| letters[facelet.parse::<usize>().unwrap()]));
    PLACES.split(' ').map(cubie).collect::<Vec<_>>().join(" ")
}

#[test]
#[ignore = "needs Debian's rubiks, and several minutes"]
fn slow_reids_solver_finds_no_shorter_word_for_a_sample() {
    let mut rng = fastrand::Rng::with_seed(1997);
    let mut sample: Vec<Word> = Vec::new();
    for name in ["certs/ef-optimal.cert", "certs/cubies.cert"] {
        let words: Vec<Word> = open(name).words().map(Iterator::collect).collect();
        for (length, count) in SAMPLES {
            sample.extend(rng.choose_multiple(words.iter().filter(|word| word.len() == length).cloned(), count));
        }
    }
    let positions: Vec<Cube> = sample.iter().map(|word| Cube::from_moves(word.moves())).collect();
    let input: String = positions.iter().map(|cube| in_reids_notation(cube) + "\n").collect();
    let output = Scratch::new().feed(&["rubiks_optimal"], input.as_bytes()).output;
    // It lists every shortest solution after each prompt.
    let first_solution = |answer: &str| answer.lines().find(|line| line.contains("q*")).map(crate::harness::word);
    let solutions: Vec<Word> = output.split("enter cube").filter_map(first_solution).collect();
    assert_eq!(solutions.len(), sample.len(), "{output}");
    for ((word, position), solution) in sample.iter().zip(positions).zip(solutions) {
        println!("{:2} {:2} {word}", word.len(), solution.len());
        assert_eq!(Cube::from_moves(solution.moves()) * position, Cube::SOLVED, "{}", facelets::format(&position));
        assert_eq!(solution.len(), word.len(), "{word}");
    }
}
