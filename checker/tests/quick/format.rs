use crate::support::{MAGIC, certificate, packed, rejection, sealed};
use cubecert_check::format::{Certificate, Set, read};
use std::io;

fn sample() -> Vec<u8> {
    certificate(Some(&[1, 8, 12]), 22, &[&[][..], &[1, 2, 8, 7], &[3, 4, 5, 6, 9, 10, 11]])
}

#[test]
fn a_well_formed_file_is_read_whole() {
    let file = sample();
    let parsed = Certificate::parse(&file).unwrap();
    let Set::Coset(base) = &parsed.set else { panic!("not a coset") };
    assert_eq!((base.to_string(), parsed.max_length, parsed.word_count), ("(U L' D')".to_string(), 22, 3));
    let words: Vec<_> = parsed.words().map(|word| (word.unpack().to_string(), word.length())).collect();
    assert_eq!(words, [("()".into(), 0), ("(U L L' U')".into(), 4), ("(F B R D F' B' R')".into(), 7)]);
}

#[test]
fn sizes_up_to_the_limits_are_read() {
    let file = certificate(Some(&[1; 255]), 255, &vec![[2; 255]; 200]);
    let parsed = Certificate::parse(&file).unwrap();
    assert_eq!(parsed.word_count, 200);
    assert_eq!(parsed.words().map(|word| word.length()).collect::<Vec<_>>(), [255; 200]);
    assert_eq!(Certificate::parse(&certificate(None, 0, &[[0; 0]; 20_000])).unwrap().word_count, 20_000);
}

#[test]
fn malformed_bodies_with_a_correct_hash_are_rejected_by_name() {
    let long_base = [&[1, 0][..], &packed(&[1; 256]), &[22, 0]].concat();
    let cases: [(&[u8], &str); 18] = [
        (&[2, 0, 0, 22, 0], "format version 2 at byte 12: this checker reads version 1"),
        (&[0, 0, 0, 22, 0], "format version 0 at byte 12: this checker reads version 1"),
        (&[0x81, 1, 0, 0, 22, 0], "format version 129 at byte 12: this checker reads version 1"),
        (&[1, 2, 22, 0], "unknown claim 2 at byte 13"),
        (&[0x81, 0, 0, 0, 22, 0], "non-minimal varint at byte 12"),
        (&[1, 0x80, 0, 0, 22, 0], "non-minimal varint at byte 13"),
        (&[1, 0, 0, 22, 0x81, 0x80, 0, 0], "non-minimal varint at byte 16"),
        (&[1, 0, 0, 22, 1, 0x81, 0, 0x17], "word 1: non-minimal varint at byte 17"),
        (&[1, 1, 22, 33], "the count at byte 15, 33 words, is more than the file can hold: wrong or truncated"),
        (
            &[1, 1, 22, 0xff, 0xff, 0xff, 0xff, 0x7f],
            "the count at byte 15, 34359738367 words, is more than the file can hold: wrong or truncated",
        ),
        (&[1, 1, 22, 0xff, 0xff, 0xff, 0xff, 0xff, 1], "the number at byte 15 is absurd: it takes over 5 bytes"),
        (&[1, 1, 22, 1, 0xff, 0xff, 0xff, 0xff, 0x7f], "word 1: truncated: the file ends at byte 53"),
        (&[1, 1, 22, 2, 0, 3, 0x12, 0x34, 0x5d], "word 2: letter 13 at byte 20 is not a move"),
        (&[1, 1, 22, 1, 2, 0x10, 0x11], "word 1: letter 0 at byte 17 is not a move"),
        (&[1, 1, 22, 1, 2, 0x11, 0x00], "word 1: letter 0 at byte 18 is not a move"),
        (&[1, 0, 1, 0xf1, 22, 0], "letter 15 at byte 15 is not a move"),
        (&[1, 1, 22, 0, 0], "trailing bytes from byte 48"),
        (&long_base, "the base word has over 255 letters"),
    ];
    for (body, reason) in cases {
        assert_eq!(rejection(&sealed(body)), reason);
    }
}

#[test]
fn a_word_may_be_as_long_as_claimed_and_no_longer() {
    assert!(Certificate::parse(&certificate(None, 21, &[[1; 21]])).is_ok());
    assert_eq!(rejection(&certificate(None, 21, &[[1; 22]])), "word 1 has 22 quarter turns, more than the 21 claimed");
    assert_eq!(rejection(&certificate(None, 22, &[[1; 23]])), "word 1 has 23 quarter turns, more than the 22 claimed");
}

#[test]
fn truncation_at_any_point_is_named() {
    let file = sample();
    for size in 0..file.len() {
        let reason = rejection(&file[..size]);
        assert!(reason.contains("truncated"), "{size} bytes: {reason}");
    }
}

#[test]
fn trailing_bytes_are_named() {
    let file = sample();
    assert_eq!(rejection(&[&file[..], b"\n"].concat()), format!("trailing bytes from byte {}", file.len()));
}

#[test]
fn no_changed_bit_goes_unnoticed() {
    let file = sample();
    for bit in 0..8 * file.len() {
        let mut changed = file.clone();
        changed[bit / 8] ^= 1 << (bit % 8);
        assert!(Certificate::parse(&changed).is_err(), "bit {bit}");
    }
    let mut changed = file;
    changed[17] = 23;
    assert_eq!(rejection(&changed), "the embedded SHA-256 at byte 28 does not match: the file is damaged");
}

#[test]
fn files_given_by_mistake_are_named() {
    let rest = &sample()[MAGIC.len()..];
    let cases: [(&[u8], &str); 6] = [
        (b"CUBECERT\r\r\n\x1a\r\n", "byte 9 of the magic is damaged, as by a conversion of line endings"),
        (b"CUBECERT\r\n\x1a\r\n", "byte 11 of the magic is damaged, as by a conversion of line endings"),
        (b"CUBECERT\n\x1a\n", "byte 8 of the magic is damaged, as by a conversion of line endings"),
        (b"CUBECERX\r\n\x1a\n", "not a certificate: byte 7 differs from the magic"),
        (b"\x1f\x8b\x08\0", "not a certificate but a gzip file: decompress it first"),
        (b"positions:=[[1,2,8,7]];\n", "not a certificate: byte 0 differs from the magic"),
    ];
    for (start, reason) in cases {
        assert_eq!(rejection(&[start, rest].concat()), reason);
    }
}

#[test]
fn a_file_over_the_size_limit_is_rejected() {
    // Zeroed pages that are never touched take no memory.
    let mut file = vec![0; (1 << 31) + 1];
    file[..MAGIC.len()].copy_from_slice(MAGIC);
    assert_eq!(rejection(&file), "the file is larger than 2147483648 bytes");
    assert!(rejection(&file[..1 << 31]).starts_with("format version 0"));
}

#[test]
fn reading_stops_at_a_wrong_magic() {
    assert_eq!(read(io::Read::take(io::repeat(7), 1000)).unwrap(), [7; 12]);
    assert_eq!(read(&sample()[..]).unwrap(), sample());
}
