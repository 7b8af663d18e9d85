//! No reader of text panics, and what is read can be written and read again.
#![no_main]

use cubecert::model::facelets;
use cubecert::proof::Plan;
use cubecert::text::{self, Doubts, cubes, decode, moves};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let decoded = decode::read(data, 1 << 16).ok();
    for text in decoded.as_deref().into_iter().chain(str::from_utf8(data)) {
        match moves::parse(text) {
            Ok(scramble) => {
                assert!(scramble.word.len() <= moves::MAX_TURNS);
                assert_eq!(moves::parse(&scramble.word.to_string()).unwrap().word, scramble.word);
            }
            Err(error) => assert!(error.line + error.column <= text.len() + 2),
        }
        if let Ok(cube) = facelets::parse(text) {
            assert_eq!(facelets::parse(&facelets::format(&cube)), Ok(cube));
        }
        let _ = [false, true].map(|as_facelets| cubes::parse_list(text, as_facelets, &mut Doubts::default()));
        let _ = (text::parse_word_list(text), Plan::parse(text));
    }
});
