use super::*;
use crate::edges::EDGE_POSITIONS;
use crate::sweep::graph::tests::small_graph;
use std::collections::HashSet;

/// What each time adds by the rules of SPEC.md, one position at a time. Each start is at its time.
fn naive_levels(graph: &Graph, starts: &[(Edges, usize)]) -> Vec<Vec<Edges>> {
    let (mut levels, mut seen) = (vec![Vec::<Edges>::new()], HashSet::new());
    for time in starts[0].1.. {
        let moved = |g: &Edges| graph.moves.iter().flat_map(|m| [g.then(m), m.then(g)]).collect::<Vec<_>>();
        let mut level: Vec<Edges> = levels[levels.len() - 1].iter().flat_map(moved).collect();
        for (t, _) in starts.iter().filter(|start| start.1 == time) {
            level.extend(graph.symmetries.iter().flat_map(|k| [k.conjugate(t), k.conjugate(&t.inverse())]));
        }
        level.retain(|&position| seen.insert(position));
        if level.is_empty() {
            break;
        }
        levels.push(level);
    }
    levels.split_off(1)
}

/// Each start is its edges, the length claimed and its time, the earliest first.
fn assert_follows_naive_search(graph: &Graph, starts: &[(Edges, u8, usize)]) {
    let claims: Vec<Start> = starts.iter().map(|&(edges, max_length, _)| Start { edges, max_length }).collect();
    let timed: Vec<(Edges, usize)> = starts.iter().map(|&(edges, _, time)| (edges, time)).collect();
    let (mut sweep, mut marked) = (Sweep::new(graph, &claims).unwrap(), 0);
    for (time, level) in (timed[0].1..).zip(naive_levels(graph, &timed)) {
        assert!(!sweep.is_complete());
        assert_eq!(sweep.step(), Ok(Level { time, positions: level.len() as u64 }));
        marked += level.len() as u64;
        for position in level.iter().step_by(101) {
            let found = graph.look_up(time % 2, &[*position]).unwrap()[0];
            let least = graph.symmetries[found.symmetry()].conjugate(position);
            let block = &sweep.blocks(time % 2)[found.class()];
            assert!(graph.images_in_block(&least).all(|image| block.contains(image.flips())));
        }
    }
    assert_eq!(sweep.marked(), marked);
    assert_eq!(sweep.step().unwrap_err().0, format!("the sweep stalled with {marked} edge positions marked"));
}

#[test]
fn a_small_group_is_swept_as_a_naive_search_does_it() {
    let graph = small_graph();
    let (even, odd) = (Edges::SOLVED, graph.moves[3]);
    assert_follows_naive_search(&graph, &[(even, 23, 22)]);
    assert_follows_naive_search(&graph, &[(odd.with_flips(70), 1, 1), (even.with_flips(197), 2, 2), (odd, 4, 3)]);
}

#[test]
fn a_sweep_is_complete_only_with_its_last_bit() {
    let graph = small_graph();
    let mut sweep = Sweep::new(&graph, &[Start { edges: Edges::SOLVED, max_length: 0 }]).unwrap();
    sweep.marks.iter_mut().for_each(|marks| marks.blocks.fill(Block([u64::MAX; 32])));
    assert!(sweep.is_complete());
    sweep.marks[1].blocks.last_mut().unwrap().0[31] >>= 1;
    assert!(!sweep.is_complete());
}

#[test]
fn a_sweep_needs_possible_starts_in_the_graph() {
    let graph = small_graph();
    let outcome = |starts: &[Start]| Sweep::new(&graph, starts).and_then(|mut sweep| sweep.step()).unwrap_err().0;
    assert_eq!(outcome(&[]), "no coset to start from");
    assert_eq!(outcome(&[Start { edges: graph.moves[0], max_length: 0 }]), "an odd coset has no word of length 0");
    let outside = Edges([2, 4, 0, 6, 8, 10, 12, 14, 16, 18, 20, 22]);
    assert_eq!(outcome(&[Start { edges: outside, max_length: 0 }]), "premise: a look-up found the wrong class");
    assert_eq!(EDGE_POSITIONS, (1..=12).product::<u64>() << 11);
}
