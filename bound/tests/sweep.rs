//! The sweep against plain arithmetic on the checker's permutations.

use cubecert_bound::claims::Start;
use cubecert_bound::edges::Edges;
use cubecert_bound::sweep::block::Block;
use cubecert_bound::sweep::graph::Graph;
use cubecert_bound::sweep::{Level, Sweep};
use cubecert_check::cube::{Cube, PAPER};
use cubecert_check::perm::Perm;
use fastrand::Rng;
use std::collections::HashSet;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

static CUBE: LazyLock<Cube> = LazyLock::new(|| Cube::new(&PAPER).unwrap());
static GRAPH: LazyLock<Graph> = LazyLock::new(|| Graph::new(&CUBE).unwrap());

/// Each sweep takes gigabytes, so they run one at a time.
fn turn_to_sweep() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

fn product(letters: impl IntoIterator<Item = usize>) -> Perm {
    letters.into_iter().fold(Perm::identity(), |product, letter| product.then(&CUBE.moves[letter - 1]))
}

fn random_position(rng: &mut Rng) -> Perm {
    product((0..rng.usize(60..62)).map(|_| rng.usize(1..=12)))
}

fn edges(position: &Perm) -> Edges {
    Edges::of(&CUBE, position)
}

#[test]
fn the_classes_hold_every_arrangement_once() {
    assert_eq!(GRAPH.classes[0].len() + GRAPH.classes[1].len(), 9_985_968);
    for classes in &GRAPH.classes {
        assert_eq!(classes.iter().map(|class| u64::from(class.size)).sum::<u64>(), 479_001_600 / 2);
        assert!(classes.windows(2).all(|pair| pair[0].least < pair[1].least));
    }
}

/// The images of `edges` under M that have the least arrangement, and their class.
fn locate(graph: &Graph, edges: &Edges) -> (Vec<Edges>, usize) {
    let mut images = Vec::from_iter(graph.symmetries.iter().map(|k| k.conjugate(edges)));
    let least = images.iter().map(Edges::arrangement).min().unwrap();
    images.retain(|image| image.arrangement() == least);
    (images, graph.classes[edges.parity()].binary_search_by_key(&least, |class| class.least).unwrap())
}

#[test]
fn each_block_transform_follows_the_permutations() {
    let mut rng = Rng::with_seed(2);
    let mut tried = HashSet::new();
    for _ in 0..2000 {
        // A random state, turned so that its arrangement is the least of its class.
        let position = random_position(&mut rng);
        let images = CUBE.symmetries.iter().map(|k| position.conjugate(k));
        let position = images.min_by_key(|image| edges(image).arrangement()).unwrap();
        let parity = edges(&position).parity();
        let class = &GRAPH.classes[parity][locate(&GRAPH, &edges(&position)).1];
        assert_eq!(class.least, edges(&position).arrangement());
        for (m, neighbour) in class.neighbours.into_iter().enumerate() {
            let moved = edges(&position.then(&CUBE.moves[m]).conjugate(&CUBE.symmetries[neighbour.symmetry()]));
            assert_eq!(moved.arrangement(), GRAPH.classes[1 - parity][neighbour.class()].least);
            let [mut source, mut target, mut expected] = [Block::EMPTY; 3];
            source.insert(moved.flips());
            expected.insert(edges(&position).flips());
            GRAPH.transforms[neighbour.symmetry()].pull(&mut target, &source, class.offsets[m]);
            assert_eq!(target, expected);
            tried.insert(neighbour.symmetry());
        }
    }
    assert_eq!(tried.len(), 48);
}

/// An edge position as the images of the 24 edge facelets.
type Facelets = [u8; 24];

/// The positions that each time adds by moves on either side, with no use of symmetry but to list the starts' images.
fn naive_levels(starts: &[(Perm, usize)], times: std::ops::RangeInclusive<usize>) -> Vec<Vec<Perm>> {
    let key = |position: &Perm| -> Facelets { position.0[..24].try_into().unwrap() };
    let mut seen = HashSet::new();
    let mut levels: Vec<Vec<Perm>> = Vec::new();
    for time in times {
        let previous = levels.last().map_or(&[][..], |level| level);
        let moved = previous.iter().flat_map(|g| CUBE.moves.iter().flat_map(|turn| [g.then(turn), turn.then(g)]));
        let images = |t: Perm| CUBE.symmetries.iter().flat_map(move |k| [t.conjugate(k), t.inverse().conjugate(k)]);
        let started = starts.iter().filter(|start| start.1 == time).flat_map(|start| images(start.0));
        let level: Vec<Perm> = moved.chain(started).filter(|position| seen.insert(key(position))).collect();
        levels.push(level);
    }
    levels
}

/// Each start is a word, the length claimed, and the time at which it should begin.
fn assert_follows_naive_search(starts: &[(&[usize], u8, usize)], times: std::ops::RangeInclusive<usize>) {
    let _turn = turn_to_sweep();
    let position = |word: &[usize]| product(word.iter().copied());
    let claims: Vec<Start> =
        starts.iter().map(|&(word, max_length, _)| Start { edges: edges(&position(word)), max_length }).collect();
    let timed: Vec<(Perm, usize)> = starts.iter().map(|&(word, _, time)| (position(word), time)).collect();
    let mut sweep = Sweep::new(&GRAPH, &claims).unwrap();
    for (time, level) in times.clone().zip(naive_levels(&timed, times)) {
        assert_eq!(sweep.step().unwrap(), Level { time, positions: level.len() as u64 });
        for position in level.iter().step_by(1 + level.len() / 5000).map(edges) {
            let (images, class) = locate(&GRAPH, &position);
            assert!(images.iter().all(|image| sweep.blocks(time % 2)[class].contains(image.flips())));
        }
        assert!(!sweep.is_complete());
    }
}

#[test]
fn the_first_levels_match_a_naive_search() {
    assert_follows_naive_search(&[(&[], 22, 22)], 22..=28);
}

#[test]
fn starts_from_several_cosets_match_a_naive_search() {
    // E_f, a symmetric coset, one with no symmetry, an odd one and a repeat, each at its own time.
    let generic = [1, 2, 3, 10, 5, 1, 9, 6, 2, 4];
    let starts: [(&[usize], u8, usize); 6] = [
        (&[], 21, 20),
        (&[1, 1, 6, 6, 3, 3, 4, 4], 20, 20),
        (&generic, 22, 22),
        (&generic[..9], 22, 21),
        (&generic, 24, 24),
        (&generic[..4], 255, 254),
    ];
    assert_follows_naive_search(&starts, 20..=24);
}
