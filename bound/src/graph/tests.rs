use super::*;

#[test]
fn ranks_count_the_arrangements_of_a_parity_in_order() {
    for parity in 0..2 {
        let ranks = (0..HALF).step_by(99_991).chain([HALF - 1]);
        let arrangements: Vec<Edges> = ranks.clone().map(|rank| unrank(rank, parity)).collect();
        assert!(arrangements.iter().map(rank).eq(ranks));
        assert!(arrangements.is_sorted() && arrangements.iter().all(|edges| edges.parity() == parity));
    }
}

#[test]
fn a_wrong_look_up_fails_its_premise() {
    // One class, and twelve moves that do nothing.
    let class = |least| Class { least, size: 1, neighbours: Default::default(), offsets: [1; 12] };
    let link = |other| {
        let (mut classes, symmetries) = ([class(Edges::SOLVED)], [Symmetry::new(Edges::SOLVED)]);
        link_all(&mut classes, &[Edges::SOLVED; 12], &symmetries, &[class(other)], vec![Located(0)])?;
        Ok(classes[0].offsets)
    };
    assert_eq!(link(Edges::SOLVED), Ok([0; 12]));
    assert_eq!(link(unrank(1, 0)), Err(Rejection("premise: a look-up found the wrong class".to_string())));
}
