use super::*;

#[test]
fn a_bound_takes_the_fewest_leading_cosets() {
    let plan = CosetList::parse("# list\n40 22 U2\n37\t24  F2 // loose\n\n35 22 R2 L2\n").unwrap();
    assert_eq!([41, 40, 39, 37, 36, 35].map(|bound| plan.jobs(bound).unwrap().len()), [1, 1, 3, 3, 4, 4]);
    assert_eq!(plan.jobs(34), Err(ListError::OutOfReach { wanted: 34, best: 35 }));
    let jobs = plan.jobs(37).unwrap();
    assert_eq!((&jobs[0].claim, jobs[0].file_name()), (&Claim::e_f(), "ef.cert".to_string()));
    assert_eq!(jobs[2].claim.to_string(), "every element of the coset (F F) E_f takes at most 24 quarter turns");
    assert_eq!(jobs[2].file_name(), "coset-02.cert");
}

#[test]
fn a_line_may_name_the_batched_method() {
    let text = "40 22 (U U)\n39 22 batched (B F')\n";
    let cosets = CosetList::parse(text).unwrap().cosets;
    assert_eq!([cosets[0].method, cosets[1].method], [Method::Fast, Method::Batched]);
    assert_eq!(format!("{}\n{}\n", cosets[0], cosets[1]), text);
}

#[test]
fn a_faulty_line_is_named() {
    assert_eq!(CosetList::parse("40 22 U2\n37 U2"), Err(ListError::Fields(2)));
    assert_eq!(CosetList::parse("37 256 U2"), Err(ListError::Fields(1)));
    assert_eq!(CosetList::parse("37 22 (U)256"), Err(ListError::LongBase(1)));
    assert_eq!(
        CosetList::parse("\n37 22 U Q").unwrap_err().to_string(),
        "line 2, column 9: expected a move, found `Q`"
    );
}

#[test]
fn a_line_that_a_kill_has_torn_is_never_a_coset() {
    let line = "39 22 batched (B F' U)";
    for end in 1..line.len() {
        assert_eq!(CosetList::parse(&format!("{CHOSEN_HEADER}\n{}", &line[..end])), Err(ListError::Torn(3)));
        assert!(!line[..end].contains('(') || CosetList::parse(&line[..end]).is_err(), "{end}");
    }
    assert_eq!(CosetList::parse(&format!("{CHOSEN_HEADER}\n39 22 B F")), Err(ListError::Torn(3)));
    let whole = CosetList::parse(&format!("{CHOSEN_HEADER}\n{line}")).unwrap();
    for text in ["39 22 batched B F' U".to_string(), format!("{CHOSEN_HEADER}\n39 22 batched B F' U\n")] {
        assert_eq!(CosetList::parse(&text).unwrap(), whole);
    }
}
