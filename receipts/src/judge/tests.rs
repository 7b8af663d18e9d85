use super::*;

/// `A` and `B` stand for two hashes.
fn list(text: &str) -> Vec<u8> {
    text.replace('A', &"a".repeat(64)).replace('B', &"b".repeat(64)).replace('*', "RECEIPT coq").into_bytes()
}

fn audit(published: &str, audited: &str) -> Result<String, Failure> {
    let remade: Vec<Checked> =
        receipts::parse(&list("* (U) 23 A * (F) 23 B")).unwrap().into_iter().map(Checked).collect();
    let audited = audited.split_whitespace().map(|name| receipts::parse_base([name].into_iter()).unwrap()).collect();
    Published::new(&list(published)).unwrap().verdict(&audited, &remade)
}

#[test]
fn an_audit_counts_only_what_it_was_asked_for() {
    let report = audit("* (U) 23 A * (U) 24 A * (F) 23 A * (L) 1 A", "U").unwrap();
    assert!(report.starts_with("checked: the coset (U) takes at most 23 quarter turns; sha256 aaaa"), "{report}");
    assert!(report.lines().nth(1).unwrap().starts_with("VERIFIED 1 of the 3 cosets in the receipts"), "{report}");
}

#[test]
fn a_receipt_unlike_the_remade_one_is_rejected_with_what_is_at_fault() {
    let cases = [
        ("* (U) 23 B", "only the bytes differ: "),
        ("* (U) 23 A * (U) 23 B", "only the bytes differ: "),
        ("* (U) 21 A", "the list is at fault: "),
        ("* (U) 21 B * (U) 23 B * (U) 21 A", "the list is at fault: "),
        ("* (F) 23 B", "the list has no receipt "),
    ];
    for (published, start) in cases {
        let outcome = audit(published, "U");
        assert!(matches!(&outcome, Err(Failure::Rejected(reason)) if reason.starts_with(start)), "{outcome:?}");
    }
}

#[test]
fn what_was_not_remade_is_neither_verified_nor_rejected() {
    let cases =
        [("* (U) 21 B", "U"), ("* (U) 23 A * (U) 25 B", "U"), ("* (U) 23 A * (L) 23 A", "L U"), ("* (U) 23 A", "")];
    for (published, audited) in cases {
        assert!(matches!(audit(published, audited), Err(Failure::Error(_))), "{published}");
    }
}

#[test]
fn every_sample_can_be_drawn() {
    let published = Published::new(&list("* (U) 1 A * (U) 1 A * (F) 1 A * (L) 1 A * (R) 1 A")).unwrap();
    // One of the six is missed with a probability below 10⁻⁷⁰.
    let samples: BTreeSet<_> = (0..1000).map(|_| published.draw(2).unwrap()).collect();
    assert_eq!(samples.len(), 6);
    assert!(samples.iter().all(|sample| sample.len() == 2));
    assert_eq!(published.draw(9).unwrap().len(), 4);
}

#[test]
fn a_bound_is_taken_only_from_a_verdict_about_this_list() {
    let cube = Cube::new(&cubecert_check::cube::PAPER).unwrap();
    let [ours, other] = ["* () 22 A", "* () 22 B"].map(|text| Assumed::new(&cube, &list(text)).unwrap());
    let verdict = format!("VERIFIED {}diameter <= 40 in the quarter-turn metric", ours.condition());
    assert_eq!(bound_in(&verdict, &ours), Ok(40));
    assert!(bound_in(&verdict, &other).is_err() && bound_in("", &ours).is_err());
}
