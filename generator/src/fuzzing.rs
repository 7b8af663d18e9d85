//! What the fuzz target for text runs.

use crate::cosets::CosetList;
use crate::model::facelets;
use crate::text::{cubes, decode, moves, words};

/// Gives these bytes to every reader of text. None may panic, and what is read can be written and read again.
pub fn read_as_every_text(bytes: &[u8]) {
    let decoded = decode::read(bytes, 1 << 16).ok();
    for text in decoded.as_deref().into_iter().chain(str::from_utf8(bytes)) {
        match moves::parse(text) {
            Ok(scramble) => {
                assert_eq!(moves::parse(&format!("({})", scramble.word)).map(|again| again.word), Ok(scramble.word))
            }
            Err(error) => assert!(error.line + error.column <= text.len() + 2),
        }
        if let Ok(cube) = facelets::parse(text) {
            assert_eq!(facelets::parse(&facelets::format(&cube)), Ok(cube));
        }
        if let Ok(list) = words::parse(text) {
            let (claim, mut exported) = (crate::certificate::Claim::e_f, Vec::new());
            let certificate = list.into_certificate(claim());
            words::write(&certificate, &mut exported).expect("a Vec takes any bytes");
            let again = words::parse(&String::from_utf8_lossy(&exported)).map(|list| list.into_certificate(claim()));
            assert_eq!(again, Ok(certificate));
        }
        let _ = [false, true]
            .map(|as_facelets| (cubes::parse_one(text, as_facelets), cubes::parse_list(text, as_facelets)));
        let _ = CosetList::parse(text);
    }
}
