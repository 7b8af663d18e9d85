//! Neither reader of certificates panics, they agree, and a content has one encoding.
#![no_main]

use cubecert::certificate::{Certificate, MAGIC};
use cubecert::model::Word;
use sha2::{Digest, Sha256};

fn compare(bytes: &[u8]) {
    let by_checker = cubecert_check::format::Certificate::parse(bytes);
    let Ok(certificate) = Certificate::from_bytes(bytes.to_vec()) else {
        return assert!(by_checker.is_err());
    };
    assert_eq!(Certificate::new(certificate.claim().clone(), certificate.words()).bytes(), bytes);
    let words: Vec<Word> = certificate.words().map(Iterator::collect).collect();
    // Only the checker minds a word that is longer than claimed.
    assert_eq!(by_checker.is_ok(), words.iter().all(|word| word.len() <= certificate.claim().max_length.into()));
    if let Ok(parsed) = by_checker {
        let names = |word: &Word| if word.is_empty() { word.to_string() } else { format!("({word})") };
        assert!(parsed.words().map(|word| word.unpack().to_string()).eq(words.iter().map(names)));
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    compare(data);
    // A fuzzer cannot guess a hash, so it is given one.
    let mut sealed = [MAGIC, data].concat();
    sealed.extend(Sha256::digest(&sealed));
    compare(&sealed);
});
