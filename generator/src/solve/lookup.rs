//! Finds positions among the images of a certificate's words, in one pass over the file.

use crate::certificate::Certificate;
use crate::model::kernel::{self, Kernel, KernelTask};
use crate::model::{Cube, Image, Word};
use std::collections::HashMap;

/// For each position, a shortest word for it among the images of the certificate's words, if there is one.
pub(super) fn words_for(certificate: &Certificate, positions: &[Cube]) -> Vec<Option<Word>> {
    let mut found =
        HashMap::from_iter(positions.iter().flat_map(|cube| Image::all().map(|image| (image.of(cube), None))));
    kernel::dispatch(false, Scan { certificate, found: &mut found });
    let word_for = |cube: &Cube| {
        let through = |image: Image| Some(image.inverse().of_word(found[&image.of(cube)].as_ref()?));
        Image::all().filter_map(through).min_by_key(Word::len)
    };
    positions.iter().map(word_for).collect()
}

struct Scan<'a> {
    certificate: &'a Certificate,
    /// The best word so far for each position that is wanted.
    found: &'a mut HashMap<Cube, Option<Word>>,
}

impl KernelTask for Scan<'_> {
    type Output = ();

    fn run<K: Kernel>(self) {
        let max_length = usize::from(self.certificate.claim().max_length);
        for moves in self.certificate.words() {
            if let Some(best) = self.found.get_mut(&Cube::replay::<K>(moves.clone())) {
                let word = Word::from_iter(moves);
                if word.len() <= max_length && best.as_ref().is_none_or(|best| word.len() < best.len()) {
                    *best = Some(word);
                }
            }
        }
    }
}
