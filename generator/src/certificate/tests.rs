use crate::certificate::{Certificate, Claim, FormatError, MAGIC, Set, WordList};
use crate::model::ShortWord;
use crate::tests::word;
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

fn claim_with_base(text: &str) -> Claim {
    Claim { set: Set::Coset { base: word(text) }, max_length: 22 }
}

#[test]
fn the_longest_base_is_written_and_a_longer_one_is_an_error() {
    let longest = WordList::default().try_into_certificate(claim_with_base("(R)255")).unwrap();
    assert_eq!(Certificate::from_bytes(longest.bytes().to_vec()), Ok(longest));
    assert_eq!(WordList::default().try_into_certificate(claim_with_base("(R)256")), Err(FormatError::LongBase));
}

#[test]
#[should_panic(expected = "the base word has more than 255 quarter turns")]
fn a_certificate_that_no_reader_takes_is_never_made() {
    Certificate::new(claim_with_base("(R)256"), [word("R").moves()]);
}

#[test]
#[should_panic(expected = "at most 31 moves")]
fn a_short_word_is_never_cut() {
    let short = |text| ShortWord::from_moves(word(text).moves()).unwrap();
    assert_eq!(short("(R)30").then(short("U")), short("(R)30 U"));
    assert!(std::panic::catch_unwind(|| short("(R)30").then(short("U U"))).is_err());
    short("(R)30").then(short("U U U"));
}
