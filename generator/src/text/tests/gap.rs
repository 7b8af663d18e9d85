use crate::certificate::Claim;
use crate::text::{SyntaxError, words};

fn letters(text: &str) -> Result<Vec<Vec<u8>>, SyntaxError> {
    let certificate = words::parse(text)?.into_certificate(Claim::e_f());
    Ok(certificate.words().map(|word| word.map(|turn| turn.letter()).collect()).collect())
}

#[test]
fn lists_are_read_as_gap_prints_them() {
    let expected = [vec![], vec![1, 2, 3, 4], vec![12, 10, 8], vec![11]];
    for text in [
        "positions:=[[],[1,2,3,4],[12,10,8],[11]];",
        "# found by GAP\nwords_2 := [ [  ], [ 1 .. 4 ], \n  [ 12, 10 .. 8 ], [ 11 .. 11 ] ];;\n",
        "return [[4..1],[1,2..4],[1\\\n2,1\\\r\n0,8]\\\n,[11],]",
        "positions:\\\n=[[],[1.\\\n.4],[12,10,8,],[11]]",
        "[[],[1,2,3,4],[12,10,8],[11]]",
        "()\n\n// a comment\nU L F B\n D' B' L' \nR'",
    ] {
        assert_eq!(letters(text).unwrap(), expected, "{text:?}");
    }
    assert_eq!(letters("positions:=[ ];").unwrap().len(), 0);
    for wrapped in ["F^-1*D*L*\nB^-1*U\nR", "F^-1*D*L*B\\\n^-1*U\nR", "F^\n-1*D\n *L*B^-\n1*U\nR # \\\n"] {
        assert_eq!(letters(wrapped).unwrap(), [&[9, 6, 2, 10, 1][..], &[5]], "{wrapped:?}");
    }
    assert_eq!(letters("[[U, L]: F]").unwrap(), [[1, 2, 7, 8, 3, 2, 1, 8, 7]]);
}

#[test]
fn faults_are_refused_with_line_and_column() {
    let cases = [
        ("positions:=[[1,2],\n[13]];", 2, 2, "not a letter from 1 to 12"),
        ("[[0]]", 1, 3, "not a letter"),
        ("[[257]]", 1, 3, "not a letter"),
        ("[[1,-2]]", 1, 5, "expected a letter"),
        ("[[1,,2]]", 1, 5, "expected a letter"),
        ("[[1 2]]", 1, 5, "expected `,` or `]`"),
        ("[[1,3..4]]", 1, 8, "step"),
        ("[[1,1..1]]", 1, 8, "step"),
        ("[[1,2,3..4]]", 1, 8, "expected `,` or `]`"),
        ("[1,2]", 1, 2, "expected `[`"),
        ("[[[1]]]", 1, 3, "expected a letter"),
        ("positions:=[[1,2],[3", 1, 21, "the end of the text"),
        ("a:=[[1]];\nb:=[[2]];", 2, 1, "nothing after the list"),
        ("U\nU*\nF*Q", 3, 3, "found `Q`"),
        ("U\n\nU Q", 3, 3, "found `Q`"),
    ];
    for (text, line, column, message) in cases {
        let error = letters(text).expect_err(text);
        assert_eq!((error.line, error.column), (line, column), "{text:?}: {error}");
        assert!(error.message.contains(message), "{text:?}: {error}");
    }
}
