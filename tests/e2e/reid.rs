//! Optimality by a program that shares nothing with ours: Reid's solver, from Debian's `rubiks`.

use crate::harness::{Scratch, open};
use cubecert::model::{Cube, Face, Row, Word, facelets};

/// The solved cube in Reid's notation: each cubie's faces, place by place.
const PLACES: &str = "UF UR UB UL DF DR DB DL FR FL BR BL UFR URB UBL ULF DRF DFL DLB DBR";

/// How many words of each length are sampled. Longer ones take Reid's solver too long.
const SAMPLES: [(usize, usize); 5] = [(8, 2), (10, 2), (12, 3), (14, 3), (16, 2)];

fn in_reids_notation(cube: &Cube) -> String {
    fn shown<const N: usize>(row: Row, places: &[[Face; N]], name: &str) -> String {
        let faces: Vec<Face> = name.chars().filter_map(Face::from_letter).collect();
        let place = places.iter().position(|place| faces.iter().all(|face| place.contains(face))).unwrap();
        let (cubie, orientation) = row.at(place);
        let slot = |face: &Face| places[place].iter().position(|other| other == face).unwrap();
        faces.iter().map(|face| places[cubie][(slot(face) + N - orientation) % N].letter()).collect()
    }
    let cubie = |name: &str| match name.len() {
        2 => shown(cube.edges, &cubecert::model::EDGES, name),
        _ => shown(cube.corners, &cubecert::model::CORNERS, name),
    };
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
