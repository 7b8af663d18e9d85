use crate::word;
use cubecert::certificate::{Certificate, Claim, FormatError, MAGIC};
use sha2::{Digest, Sha256};

#[test]
fn only_the_one_encoding_is_read() {
    let cases: [(&[u8], FormatError); 8] = [
        (&[2, 0, 0, 22, 0], FormatError::Version(2)),
        (&[1, 2, 22, 0], FormatError::Header),
        (&[0x81, 0, 1, 22, 0], FormatError::Header),
        (&[1, 0, 1, 0xd1, 22, 0], FormatError::Header),
        (&[1, 1, 22, 1, 0x81, 0, 0x11], FormatError::Word(1)),
        (&[1, 1, 22, 2, 0, 2, 0x10, 0x11], FormatError::Word(2)),
        (&[1, 1, 22, 0xff, 0xff, 0xff, 0xff, 0x7f], FormatError::Word(1)),
        (&[1, 1, 22, 0, 0], FormatError::Trailing),
    ];
    for (body, error) in cases {
        let mut bytes = [MAGIC, body].concat();
        bytes.extend(Sha256::digest(&bytes));
        assert_eq!(Certificate::from_bytes(bytes), Err(error), "{body:?}");
    }
}

#[test]
fn a_truncated_or_extended_file_does_not_open() {
    let certificate = Certificate::new(Claim::e_f(), [word("R U F").moves()]);
    let bytes = certificate.bytes();
    assert!((0..bytes.len()).all(|size| Certificate::from_bytes(bytes[..size].to_vec()).is_err()));
    assert_eq!(Certificate::from_bytes([bytes, &[0]].concat()), Err(FormatError::Digest));
    assert_eq!(Certificate::from_bytes(bytes.to_vec()).as_ref(), Ok(&certificate));
}
