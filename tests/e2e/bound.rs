use crate::harness::Scratch;

/// Rokicki's table, as the paper prints it: positions, classes mod M, classes mod M and inversion.
const EDGE_TABLE: [[u64; 3]; 19] = [
    [1, 1, 1],
    [12, 1, 1],
    [114, 5, 5],
    [1068, 25, 17],
    [9819, 215, 128],
    [89_392, 1886, 986],
    [807_000, 16_902, 8652],
    [7_209_384, 150_442, 75_740],
    [63_624_107, 1_326_326, 665_398],
    [552_158_812, 11_505_339, 5_759_523],
    [4_643_963_023, 96_755_918, 48_408_203],
    [36_003_343_336, 750_089_528, 375_164_394],
    [208_075_583_101, 4_334_978_635, 2_167_999_621],
    [441_790_281_226, 9_204_132_452, 4_603_365_303],
    [277_713_627_518, 5_785_844_935, 2_894_003_596],
    [12_144_555_140, 253_044_012, 126_739_897],
    [23_716, 750, 677],
    [30, 3, 3],
    [1, 1, 1],
];

/// The lines that hold only numbers.
pub(crate) fn rows(output: &str) -> Vec<Vec<u64>> {
    output.lines().filter_map(|line| line.split_whitespace().map(|field| field.parse().ok()).collect()).collect()
}

#[test]
fn the_whole_sweep_gives_the_papers_rows_and_40() {
    let folder = "mkdir d; cp \"$CERTS/ef.cert\" d; touch d/SHA256SUMS d/._ef.cert";
    // These threads would take the addresses that the sweep needs, so fewer must start.
    let limit = if cfg!(target_os = "linux") { "ulimit -v 4096000; RAYON_NUM_THREADS=48" } else { "" };
    let output = Scratch::new().shell(&format!("{folder}; {limit} cubecert-bound --levels d")).success();
    let expected: Vec<_> = (0..).zip(EDGE_TABLE).map(|(distance, row)| vec![distance, 22 + distance, row[0]]).collect();
    assert_eq!(rows(&output), expected);
    assert_eq!(output, crate::harness::records("bound")[&40]);
}

#[test]
fn e_f_alone_gives_40_by_the_edge_bound_in_little_memory() {
    let limit = if cfg!(target_os = "linux") { "ulimit -v 500000;" } else { "" };
    let scratch = Scratch::new();
    scratch.shell(&format!("{limit} cubecert-bound \"$CERTS/ef.cert\" >verdict")).success();
    scratch.assert_is_published("verdict", "certs/bounds/edge-bound-40.txt");
}

#[test]
fn the_edge_bound_adds_18_to_the_least_even_length_and_keeps_a_condition() {
    let list = format!("RECEIPT coq (U U') 25 {0}\nRECEIPT coq () 26 {0}", "0".repeat(64));
    let output = Scratch::new().feed(&["cubecert-bound", "--assume", "-"], list.as_bytes()).success();
    assert!(output.contains("\nVERIFIED if the 2 claim(s) ") && output.contains(" then diameter <= 42 "), "{output}");
}

#[test]
fn the_published_receipts_give_30_on_condition_that_they_hold() {
    let output = Scratch::new().shell("cubecert-bound --assume \"$CERTS/bounds/receipts.txt\"").success();
    assert!(output.contains("\nVERIFIED if the ") && !output.contains("VERIFIED diameter"), "{output}");
    assert_eq!(output, crate::harness::records("bound")[&30]);
}

#[test]
fn one_bad_certificate_rejects_the_whole() {
    let scratch = Scratch::new();
    let outcome = scratch.shell("echo U | cubecert import - --coset U --out c; cubecert-bound \"$CERTS/ef.cert\" c");
    let (status, verdict) = outcome.verdict();
    assert!(
        status == 1 && verdict.starts_with("REJECTED: \"c\": 44089919 of 44089920 elements are missing"),
        "{outcome:?}"
    );
    let outcome = scratch.shell("cubecert-bound - < \"$CERTS/cubies.cert\"");
    assert_eq!(outcome.verdict(), (1, "REJECTED: \"-\": its claim is not about a coset of E_f"));
}

#[test]
fn misuse_exits_2_at_once() {
    let scratch = Scratch::new();
    assert!(scratch.shell("cubecert-bound").refusal().starts_with("usage: cubecert-bound"));
    assert!(scratch.shell("cubecert-bound --help").refusal().starts_with("usage: cubecert-bound"));
    assert!(scratch.shell("cubecert-bound missing").refusal().contains("error: cannot read \"missing\""));
    assert_eq!(scratch.shell("cubecert-bound - -").refusal(), "error: standard input can be read only once\n");
    let errors = scratch.shell("mkdir d; cubecert-bound \"$CERTS/ef.cert\" d").refusal();
    assert_eq!(errors, "error: the folder \"d\" holds no *.cert\n");
    assert!(scratch.shell("cubecert-bound \"$CERTS\" missing").refusal().starts_with("error: cannot read \"missing\""));
}

#[test]
#[ignore = "a second whole sweep"]
fn slow_the_classes_at_each_distance_are_the_papers() {
    let expected: Vec<_> = (0..).zip(EDGE_TABLE).map(|(distance, row)| [&[distance][..], &row].concat()).collect();
    assert_eq!(rows(&Scratch::new().shell("cubecert edge-table").success()), expected);
}
