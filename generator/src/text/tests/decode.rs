use crate::text::decode::read;
use std::io;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn encodings_and_line_ends_give_one_text() {
    for text in ["R U’\nF\n", "\u{feff}R U’\r\nF\r\n", "R U’\rF\u{2028}"] {
        for bytes in [text.as_bytes().to_vec(), utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)] {
            assert_eq!(read(&bytes[..], 100).unwrap(), "R U’\nF\n", "{bytes:?}");
        }
    }
}

#[test]
fn what_is_not_text_is_named() {
    let cases: [(&[u8], &str); 6] = [
        (b"R\r\nU\x92\r\n", "line 2 is not valid UTF-8: save the file as UTF-8"),
        (b"\xff\xfeR\0\n\0U", "line 2 is not valid UTF-16: save the file as UTF-8"),
        (b"\xff\xfeR\0\0\xd8", "line 1 is not valid UTF-16: save the file as UTF-8"),
        (b"\xff\xfe\0\0R\0\0\0", "this is UTF-32, not text in UTF-8 or UTF-16"),
        (b"\x1f\x8b\x08", "this is a gzip file, not text in UTF-8 or UTF-16"),
        (b"CUBECERT\r\n\x1a\n\x01", "this is a certificate, not text in UTF-8 or UTF-16"),
    ];
    for (bytes, message) in cases {
        assert_eq!(read(bytes, 100).unwrap_err().to_string(), message);
    }
}

#[test]
fn endless_input_is_refused() {
    assert!(read(io::repeat(0), u64::MAX).unwrap_err().to_string().contains("binary data"));
    assert_eq!(
        read(io::repeat(b'R'), 5000).unwrap_err().to_string(),
        "the text is larger than the limit of 5000 bytes"
    );
    assert_eq!(read(&[b'R'; 5000][..], 5000).unwrap().len(), 5000);
}
