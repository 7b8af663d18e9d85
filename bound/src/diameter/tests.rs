use super::*;
use cubecert_check::cube::PAPER;

#[test]
fn a_verdict_names_all_that_it_rests_on() {
    let list = format!("RECEIPT coq () 22 {}", "0".repeat(64));
    let assumed = Assumed::new(&Cube::new(&PAPER).unwrap(), list.as_bytes()).unwrap();
    let condition = format!("if the 1 claim(s) of the receipts with sha256 {} hold, then ", sha256(list.as_bytes()));
    let cases = [
        (1, None, "", "the certificate checked above and "),
        (0, Some(&assumed), &condition[..], "those claims, not checked here, and "),
        (3, Some(&assumed), &condition, "those claims, not checked here, and the 3 certificates checked above and "),
    ];
    for (certificates, assumed, condition, basis) in cases {
        let start =
            format!("VERIFIED {condition}diameter <= 40 in the quarter-turn metric; this rests on {basis}a sweep");
        assert!(verdict(Route::Sweep, 40, certificates, assumed).starts_with(&start), "{start}");
    }
}

#[test]
fn only_e_f_gives_a_diameter_by_the_edge_bound() {
    let cube = Cube::new(&PAPER).unwrap();
    let claim = |turns: &[u8]| Start::of(&cube, &cubecert_check::format::Word(turns.to_vec()), 22);
    assert_eq!(Route::for_claims(&[claim(&[]), claim(&[0, 6])]), Route::EdgeBound);
    assert_eq!(Route::for_claims(&[claim(&[]), claim(&[0, 0])]), Route::Sweep);
    let refusal = Err(Failure::Rejected("no claim is about E_f".to_string()));
    assert_eq!(edges_then_the_rest(&cube, &[claim(&[0, 0])], &|_| Ok(())), refusal);
}
