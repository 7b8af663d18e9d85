use super::*;
use crate::edges::Edges;
use cubecert_check::cube::PAPER;

const HASH: &str = "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef";

fn read(list: &str) -> Result<Vec<(Edges, u8)>, String> {
    let claims = claims(&Cube::new(&PAPER).unwrap(), list.replace('H', HASH).as_bytes()).map_err(|reason| reason.0)?;
    Ok(claims.iter().map(|start| (start.edges, start.max_length)).collect())
}

#[test]
fn lists_join_in_any_order_with_repeats_blank_lines_and_crlf() {
    let cube = Cube::new(&PAPER).unwrap();
    let edges = Edges::of(&cube, &cube.moves[0].then(&cube.moves[10]));
    let expected = Ok(vec![(Edges::SOLVED, 22), (edges, 22), (edges, 255)]);
    let lines = ["RECEIPT coq () 22 H", "RECEIPT coq (U R') 22 H", "RECEIPT other-2 (U R') 255 H"];
    assert_eq!(read(&lines.join("\n")), expected);
    let [a, b, c] = lines;
    assert_eq!(read(&format!("\u{feff}{c}\r\n\r\n \t\n{b}  \n\u{feff}{a}\nRECEIPT x () 22 H\n")), expected);
}

#[test]
fn lists_are_read_as_people_save_them() {
    let plain = read("RECEIPT coq () 22 H\nRECEIPT coq (U R') 22 H\n");
    assert_eq!(plain.as_ref().map(Vec::len), Ok(2));
    let lists = [
        "# a note\nRECEIPT coq () 22 H # another\n#RECEIPT coq (F) 1 H\n## RECEIPT coq (F) 1 H\nRECEIPT coq (U R') 22 H#",
        "RECEIPT coq () 22 H\rRECEIPT coq (U R') 22 H\r",
        "RECEIPT\tcoq  ( )\u{a0}22 H\n RECEIPT coq ( U \t R\u{2019} ) 22 H",
        "RECEIPT coq () 22 HRECEIPT coq (U R') 22 H\u{feff}RECEIPT coq (U  R') 22 H\n",
    ];
    for list in lists {
        assert_eq!(read(list), plain, "{list}");
    }
    let upper = parse(format!("RECEIPT  a-1 (U  R')  7 {}", HASH.to_uppercase()).as_bytes()).unwrap();
    assert_eq!(upper[0].to_string(), format!("RECEIPT a-1 (U R') 7 {HASH}"));
}

#[test]
fn a_line_torn_anywhere_is_refused_by_its_number() {
    let line = format!("RECEIPT cubecert-check (U R') 22 {HASH}");
    for cut in 1..line.len() {
        let (head, tail) = line.split_at(cut);
        for torn in [head, tail, &format!("{head}{line}"), &format!("{line}{tail}"), &format!("{head}# note")] {
            let refusal = read(&format!("{line}\r\n\r{torn}\n{line}")).unwrap_err();
            assert!(refusal.starts_with("line 3 is not a whole receipt: "), "{torn}");
        }
    }
}

#[test]
fn a_refusal_says_what_is_wrong() {
    let base_of = |length: usize| format!("RECEIPT coq ({}) 22 H", "U ".repeat(length));
    assert!(read(&base_of(255)).is_ok());
    let cases = [
        ("<<<<<<< main", "\"<<<<<<<\" is not the word RECEIPT"),
        ("RECEIPT Coq () 22 H", "\"Coq\" is not the name of a checker"),
        ("RECEIPT () 22 H", "\"(\" is not the name of a checker"),
        ("RECEIPT coq U 22 H", "\"U\" is not an opening parenthesis"),
        ("RECEIPT coq (U2) 22 H", "\"U2\" is not a quarter turn"),
        ("RECEIPT coq (U\u{2032}\x1b) 22 H", "\"U\\xe2\\x80\\xb2\\x1b\" is not a quarter turn"),
        (&base_of(256), "the base word has over 255 quarter turns"),
        ("RECEIPT coq (U", "it ends before a length from 0 to 255"),
        ("RECEIPT coq (U) 256 H", "\"256\" is not a length from 0 to 255"),
        ("RECEIPT coq (U) 022 H", "\"022\" is not a length from 0 to 255"),
        ("RECEIPT coq (U) +22 H", "\"+22\" is not a length from 0 to 255"),
        ("RECEIPT coq (U) 22 H0", &format!("\"{HASH}0\" is not a hash of 64 hex digits")),
        (
            &format!("RECEIPT coq (U) 22 g{}", &HASH[1..]),
            &format!("\"g{}\" is not a hash of 64 hex digits", &HASH[1..]),
        ),
        ("RECEIPT coq (U) 22 H x", "\"x\" is not the word RECEIPT"),
        ("# node 3RECEIPT coq (U) 22 H", "a comment runs into a receipt"),
    ];
    for (line, fault) in cases {
        assert_eq!(read(line), Err(format!("line 1 is not a whole receipt: {fault}")));
    }
    for (list, line) in [(&b"\xff\xfe\n"[..], 1), (b"\xfe\xff\n", 1), (b"\nR\0E\0", 2)] {
        assert_eq!(parse(list).unwrap_err().0, format!("line {line} is UTF-16: save the list as UTF-8"));
    }
}

#[test]
fn a_list_has_at_most_16_mebibytes() {
    let of_size = |size| parse(&super::read(io::repeat(b' ').take(size)).unwrap());
    assert_eq!(of_size(1 << 24), Ok(Vec::new()));
    assert!(of_size(u64::MAX).unwrap_err().0.contains("larger than 16777216 bytes"));
}

#[test]
fn a_length_of_the_other_parity_says_one_less() {
    let cube = Cube::new(&PAPER).unwrap();
    let cases =
        [("U R", 22, Some(22)), ("U R", 23, Some(22)), ("U", 22, Some(21)), ("U", 23, Some(23)), ("U", 0, None)];
    for (names, claimed, time) in cases {
        assert_eq!(Start::of(&cube, &parse_base(names.split(' ')).unwrap(), claimed).time(), time, "{names} {claimed}");
    }
}
