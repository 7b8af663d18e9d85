//! `inspect`, `export` and `import`.

use crate::harness::Scratch;

#[test]
fn both_exports_import_to_the_same_bytes() {
    let scratch = Scratch::new();
    for format in ["text", "gap"] {
        scratch
            .shell(&format!("cubecert export \"$CERTS/ef.cert\" --format {format} | cubecert import - --out c"))
            .success();
        scratch.assert_is_published("c", "certs/ef.cert");
    }
}

#[test]
fn a_shuffled_utf16_list_is_imported_and_verified() {
    let scratch = Scratch::new();
    let text = scratch.shell("cubecert export \"$CERTS/cubies.cert\"").success();
    let mut lines: Vec<&str> = text.lines().collect();
    fastrand::Rng::with_seed(3).shuffle(&mut lines);
    let text = format!("\u{feff}{}\r\n\r\n", lines.join("\r\n").replace('\'', "’"));
    scratch.write("words.txt", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    let outcome = scratch.shell("cubecert import words.txt --group cubies --out c; cubecert-check c");
    assert!(outcome.verdict().1.starts_with("VERIFIED all 4478976 elements of the cubie-fixing group"), "{outcome:?}");
}

#[test]
fn a_false_list_is_packed_and_shown_and_the_checker_rejects_it() {
    let scratch = Scratch::new();
    scratch.write("words", "()\n[R U R', D]\nR U\n(R)24\n");
    let script = "cubecert import words --out c; for flag in '' --csv --json; do cubecert inspect c $flag; done
        cubecert export c --format text; cubecert export c --format gap; cubecert-check c";
    let outcome = scratch.shell(script);
    assert_eq!(outcome.status, 1);
    insta::assert_snapshot!(outcome.output);
}

#[test]
fn bad_input_is_named_and_nothing_is_lost() {
    let scratch = Scratch::new();
    scratch.write("words", "R U\nR' 2\n");
    scratch.write("c", "CUBECERT");
    let cases = [
        "cubecert import words --out c",
        "cubecert import words --out ./words",
        "cubecert import missing --out c",
        "cubecert import - --out c",
        "cubecert import /dev/zero --out c",
        "cubecert import - --out c < \"$CERTS/cubies.cert\"",
        "echo 'positions:=[[1,2],[3' | cubecert import - --out c",
        "cubecert inspect words",
        "cubecert export /dev/zero",
        "head -c 999 \"$CERTS/ef.cert\" | cubecert inspect -",
    ];
    insta::assert_snapshot!(cases.map(|case| format!("{case}\n    {}", scratch.shell(case).refusal())).concat());
    assert_eq!((scratch.text("c"), scratch.text("words")), ("CUBECERT".to_string(), "R U\nR' 2\n".to_string()));
    assert_eq!(scratch.names("."), ["c", "words"]);
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file() {
    let scratch = Scratch::new();
    scratch.write("c", "CUBECERT");
    // A limit on file size fails a write as a full disk does.
    let script = "cubecert export \"$CERTS/cubies.cert\" | (trap '' XFSZ; ulimit -f 8; cubecert import - --out c)";
    assert!(scratch.shell(script).refusal().starts_with("error: cannot write c: "));
    assert_eq!((scratch.text("c"), scratch.names(".")), ("CUBECERT".to_string(), vec!["c".to_string()]));
}

#[test]
fn a_link_given_as_output_stays_a_link() {
    let scratch = Scratch::new();
    scratch.shell("touch real; ln -s real link; echo U | cubecert import - --out link").success();
    assert!(scratch.path("link").is_symlink() && scratch.read("real").starts_with(b"CUBECERT"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let outcome = Scratch::new().shell("cubecert export \"$CERTS/ef.cert\" | head -n 1");
    assert_eq!((outcome.status, &outcome.output[..], &outcome.errors[..]), (0, "()\n", ""));
}

#[test]
fn each_word_is_exported_with_the_size_of_its_class() {
    let scratch = Scratch::new();
    let csv = scratch.shell("cubecert export \"$CERTS/cubies.cert\" --format csv").success();
    let size = |line: &str| line.split(',').nth(2).unwrap().parse::<usize>().unwrap();
    assert!(csv.starts_with(
        "word,length,class_size,facelets\n(),0,1,UUUUUUUUURRRRRRRRRFFFFFFFFFDDDDDDDDDLLLLLLLLLBBBBBBBBB\n"
    ));
    let last = Vec::from_iter(csv.lines().last().unwrap().split(','));
    assert_eq!(cubecert::model::facelets::parse(last[3]).unwrap(), crate::harness::cube(last[0]));
    assert_eq!(csv.lines().skip(1).map(size).sum::<usize>(), 4_478_976);
    assert_eq!(csv.lines().filter(|line| line.split(',').nth(1) == Some("24")).map(size).sum::<usize>(), 25);
    // Eight maps keep the coset of U, and these words are in it, in an image of it, and in none.
    let words = "printf '%s\\n' U \"F'\" \"U [R U R', D]\" 'U R' | cubecert import - --coset U -o c >&2";
    let csv = scratch.shell(&format!("{words}; cubecert export c --format csv")).success();
    assert_eq!(Vec::from_iter(csv.lines().skip(1).map(size)), [1, 1, 8, 0]);
}
