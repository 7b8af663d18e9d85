//! A certificate written while its words are still being found.

use super::{Claim, head};
use crate::model::ShortWord;
use sha2::{Digest, Sha256};
use std::io;

/// Words that are packed at a time, so that they are hashed and written from the cache.
const WORDS_PER_WRITE: usize = 1 << 14;

type Append<'a> = &'a mut dyn FnMut(&[u8]) -> io::Result<()>;

pub(crate) struct Writer {
    hasher: Sha256,
    buffer: Vec<u8>,
}

impl Writer {
    /// Just `word_count` words must follow.
    pub(crate) fn new(claim: &Claim, word_count: usize) -> Writer {
        Writer { hasher: Sha256::new(), buffer: head(claim, word_count as u64) }
    }

    pub(crate) fn push(&mut self, words: &[ShortWord], append: Append) -> io::Result<()> {
        for words in words.chunks(WORDS_PER_WRITE) {
            append_short(words, &mut self.buffer);
            if self.buffer.len() >= 8 * WORDS_PER_WRITE {
                self.flush(append)?;
            }
        }
        Ok(())
    }

    /// Returns the hash to publish.
    pub(crate) fn finish(mut self, append: Append) -> io::Result<String> {
        self.flush(append)?;
        self.buffer.extend(self.hasher.clone().finalize());
        self.flush(append)?;
        Ok(format!("{:x}", self.hasher.finalize()))
    }

    fn flush(&mut self, append: Append) -> io::Result<()> {
        self.hasher.update(&self.buffer);
        append(&self.buffer)?;
        self.buffer.clear();
        Ok(())
    }
}

fn append_short(words: &[ShortWord], bytes: &mut Vec<u8>) {
    for word in words {
        let (size, end) = (word.length().div_ceil(2), bytes.len());
        // Writing all sixteen bytes and cutting them is quicker than writing some.
        bytes.push(size as u8);
        bytes.extend_from_slice(&word.packed());
        bytes.truncate(end + 1 + size);
    }
}
