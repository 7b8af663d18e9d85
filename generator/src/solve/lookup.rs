//! Finds positions among the images of a certificate's words, in one pass over the file.

use crate::certificate::Certificate;
use crate::model::kernel::{Kernel, with_kernel};
use crate::model::{Cube, Image, Word};
use std::collections::HashMap;

/// For each position, a shortest word for it among the images of the certificate's words, if there is one.
pub(super) fn words_for(certificate: &Certificate, positions: &[Cube]) -> Vec<Option<Word>> {
    let mut found =
        HashMap::from_iter(positions.iter().flat_map(|cube| Image::all().map(|image| (image.of(cube), None))));
    with_kernel!(false, K => scan::<K>(certificate, &mut found));
    let word_for = |cube: &Cube| {
        let through = |image: Image| Some(image.inverse().of_word(found[&image.of(cube)].as_ref()?));
        Image::all().filter_map(through).min_by_key(Word::len)
    };
    positions.iter().map(word_for).collect()
}

/// Keeps the best word for each position that is wanted.
fn scan<K: Kernel>(certificate: &Certificate, found: &mut HashMap<Cube, Option<Word>>) {
    let max_length = usize::from(certificate.claim().max_length);
    for moves in certificate.words() {
        if let Some(best) = found.get_mut(&Cube::replay::<K>(moves.clone())) {
            let word = Word::from_iter(moves);
            if word.len() <= max_length && best.as_ref().is_none_or(|best| word.len() < best.len()) {
                *best = Some(word);
            }
        }
    }
}
