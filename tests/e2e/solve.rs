use crate::harness::{Scratch, cube, word};
use cubecert::model::{Cube, Move, Word, facelets};

/// Superflip and the checkerboard: the one edge position at distance 18.
const HARDEST_EDGES: &str = "U R2 F B R B2 R U2 L B2 R U' D' R2 F R' L B2 U2 F2 M2 E2 S2";

#[test]
fn random_cubes_and_the_hardest_edges_are_solved_within_40() {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut random =
        |length| (0..length).map(|_| Move::from_letter(rng.u8(1..=12)).unwrap()).collect::<Word>().to_string();
    let mut scrambles: Vec<String> = (60..72).map(&mut random).collect();
    scrambles.extend(["()".to_string(), "[R U R', D]".to_string(), HARDEST_EDGES.to_string()]);
    let output = Scratch::new().feed(&["cubecert", "solve", "--json"], scrambles.join("\r\n\r\n").as_bytes()).success();
    let answers: Vec<serde_json::Value> = output.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(answers.len(), scrambles.len());
    for (scramble, answer) in scrambles.iter().zip(&answers) {
        let [edges, corners] = ["edges", "corners"].map(|phase| answer[phase]["word"].as_str().unwrap());
        assert_eq!(cube(&format!("{scramble} {edges}")).edges, Cube::SOLVED.edges);
        assert_eq!(cube(&format!("{scramble} {}", answer["solution"].as_str().unwrap())), Cube::SOLVED);
        assert!(word(edges).len() <= 18 && word(corners).len() <= 22);
        assert_eq!(answer["length"], word(edges).len() + word(corners).len());
    }
    assert_eq!(answers[12]["solution"], "()");
    assert_eq!(answers[13]["edges"]["length"], 0);
    assert_eq!(answers[14]["edges"]["length"], 18);
}

#[test]
fn the_solution_is_for_the_cube_as_it_is_held() {
    let scratch = Scratch::new();
    let scramble = "r U M' y F2 z' D S R";
    let solution = scratch.run(&["cubecert", "solve", scramble]).success();
    assert_eq!(cube(&format!("{scramble} {solution}")), Cube::SOLVED);
}

#[test]
fn facelets_and_a_chosen_certificate_are_used() {
    let letters = facelets::format(&cube("R U F' L2 D B [R U R', D]"));
    let script =
        format!("cubecert solve --facelets {letters} --cert \"$CERTS/ef-optimal.cert\" --json; cubecert solve R U2");
    let outcome = Scratch::new().shell(&script);
    assert_eq!(outcome.errors, "");
    insta::assert_snapshot!(outcome.success());
}

#[test]
fn any_certificate_answers_for_the_images_of_its_set() {
    let scratch = Scratch::new();
    let csv = scratch.shell("cubecert export \"$CERTS/cubies.cert\" --format csv").success();
    let rows = Vec::from_iter(csv.lines().skip(1).step_by(997).map(|line| Vec::from_iter(line.split(','))));
    scratch.write("cubes", String::from_iter(rows.iter().map(|row| format!("{}\n", row[3]))));
    let solutions = scratch.shell("cubecert solve --facelets --file cubes --cert \"$CERTS/cubies.cert\"").success();
    assert_eq!(solutions.lines().count(), rows.len());
    for (row, solution) in rows.iter().zip(solutions.lines()) {
        let length = word(solution).len().to_string();
        assert_eq!((cube(row[0]) * cube(solution), &length[..]), (cube("()"), row[1]));
    }
    // F' R' is an image of this coset, and the longer word is for the same position.
    let coset = "printf '%s\\n' \"U R L L'\" 'U R' | cubecert import - --coset 'U R' -o c >&2";
    assert_eq!(scratch.shell(&format!("{coset}; cubecert solve --cert c \"F' R'\"")).success(), "R F\n");
    assert!(scratch.shell("cubecert solve --cert c U2").refusal().contains("no image of this cube is in the coset"));
}

#[test]
fn half_turns_are_written_on_request() {
    let scratch = Scratch::new();
    assert_eq!(scratch.shell("cubecert solve --half-turns R U2").success(), "U2 R'\n");
    assert!(scratch.shell("cubecert solve --half-turns --json R U2").success().contains("\"U2 R'\",\"length\":3"));
}

#[test]
fn bad_cubes_and_certificates_are_refused() {
    let scratch = Scratch::new();
    scratch.write("cubes", "R U\n\nR F'2\n");
    let cases = [
        "cubecert solve ''",
        "cubecert solve --file cubes",
        "cubecert solve cubes",
        "cubecert solve",
        "cubecert solve UUFUUFUUFRRRRRRRRRFFDFFDFFDDDBDDBDDBLLLLLLLLLUBBUBBUBB",
        "cubecert solve --facelets UUUUURUUURURRRRRRRFFFFFFFFFDDDDDDDDDLLLLLLLLLBBBBBBBBB",
        "echo UUU | cubecert solve --facelets",
        "cubecert solve R --cert \"$CERTS/cubies.cert\"",
        "echo '()' | cubecert import - --out c >/dev/null; cubecert solve \"[R U R', D]\" --cert c",
    ];
    insta::assert_snapshot!(cases.map(|case| format!("{case}\n    {}", scratch.shell(case).refusal())).concat());
}
