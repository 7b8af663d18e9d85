use super::*;
use cubecert_check::cube::PAPER;

const HASH: &str = "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef";

fn read(list: &str) -> Result<Vec<(Edges, u8)>, String> {
    let claims = claims(&Cube::new(&PAPER).unwrap(), list.replace('#', HASH).as_bytes()).map_err(|reason| reason.0)?;
    Ok(claims.iter().map(|start| (start.edges, start.max_length)).collect())
}

#[test]
fn lists_join_in_any_order_with_repeats_blank_lines_and_crlf() {
    let cube = Cube::new(&PAPER).unwrap();
    let edges = Edges::of(&cube, &cube.moves[0].then(&cube.moves[10]));
    let expected = Ok(vec![(Edges::SOLVED, 22), (edges, 22), (edges, 255)]);
    let lines = ["RECEIPT coq () 22 #", "RECEIPT coq (U R') 22 #", "RECEIPT other-2 (U R') 255 #"];
    assert_eq!(read(&lines.join("\n")), expected);
    let [a, b, c] = lines;
    assert_eq!(read(&format!("\u{feff}{c}\r\n\r\n \t\n{b}  \n\u{feff}{a}\nRECEIPT x () 22 #\n")), expected);
}

#[test]
fn a_line_torn_anywhere_is_refused_by_its_number() {
    let line = format!("RECEIPT cubecert-check (U R') 22 {HASH}");
    for cut in 1..line.len() {
        let (head, tail) = line.split_at(cut);
        for torn in [head.to_string(), tail.to_string(), format!("{head}{line}")] {
            assert_eq!(
                read(&format!("{line}\n\n{torn}\n{line}")),
                Err("line 3 is not a whole receipt".into()),
                "{torn}"
            );
        }
    }
}

#[test]
fn a_malformed_line_is_refused() {
    let long = format!("({}U) 22 #", "U ".repeat(255));
    let fields = ["(U2) 22 #", "(u) 22 #", "(U  R) 22 #", "( ) 22 #", "(U ) 22 #", "U 22 #", "(U) 256 #", "(U) 022 #"];
    for fields in fields.into_iter().chain(["(U) +22 #", "(U) 22 #0", "(U) 22 # x", "(U) 22 #\rRECEIPT", &long]) {
        assert_eq!(read(&format!("RECEIPT coq {fields}")), Err("line 1 is not a whole receipt".into()), "{fields}");
    }
    assert!(claims(&Cube::new(&PAPER).unwrap(), b"\xff\xfeR\0").unwrap_err().0.contains("UTF-16"));
    assert!(read("RECEIPT  () 22 #").is_err() && read("REJECTED: no").is_err());
    assert!(read(&"\n".repeat((1 << 24) + 1)).unwrap_err().contains("larger than 16777216 bytes"));
}
