use crate::text::decode::read;
use std::io;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn encodings_and_line_ends_give_one_text() {
    for text in ["R U’\nF\n", "R U’\r\nF\r\n", "R U’\rF\u{2028}"] {
        let marked = &format!("\u{feff}{text}");
        for bytes in
            [text.into(), marked.as_bytes().to_vec(), utf16(marked, u16::to_le_bytes), utf16(marked, u16::to_be_bytes)]
        {
            assert_eq!(read(&bytes[..], 100).unwrap(), "R U’\nF\n", "{bytes:?}");
        }
    }
}

#[test]
fn what_is_not_text_is_refused_with_its_line() {
    let cases: [(&[u8], usize); 5] = [
        (b"R\r\nU\x92\r\n", 2),
        (b"R\0\n\0U\0", 1),
        (b"\0R\0\n", 1),
        (b"\xff\xfe\0\0R\0\0\0", 1),
        (b"\x1f\x8b\x08", 1),
    ];
    for (bytes, line) in cases {
        let message = format!("line {line} is not text in UTF-8: save the file as UTF-8");
        assert_eq!(read(bytes, 100).unwrap_err().to_string(), message);
    }
}

#[test]
fn endless_input_is_refused() {
    assert!(read(io::repeat(0), 1 << 60).unwrap_err().to_string().contains("not text"));
    assert_eq!(
        read(io::repeat(b'R'), 5000).unwrap_err().to_string(),
        "the text is larger than the limit of 5000 bytes"
    );
    assert_eq!(read(&[b'R'; 5000][..], 5000).unwrap().len(), 5000);
}
