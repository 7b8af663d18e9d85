//! A certificate written while its words are still being found.

use super::{Claim, head};
use crate::model::ShortWord;
use sha2::{Digest, Sha256};
use std::io::{self, Write};

/// Words that are packed at a time, so that they are hashed and written from the cache.
const WORDS_A_WRITE: usize = 1 << 14;

pub(crate) struct Writer {
    hasher: Sha256,
    buffer: Vec<u8>,
}

impl Writer {
    /// Just `word_count` words must follow.
    pub(crate) fn new(claim: &Claim, word_count: usize) -> Writer {
        Writer { hasher: Sha256::new(), buffer: head(claim, word_count as u64) }
    }

    pub(crate) fn push(&mut self, words: &[ShortWord], output: &mut dyn Write) -> io::Result<()> {
        for words in words.chunks(WORDS_A_WRITE) {
            append_short(words, &mut self.buffer);
            if self.buffer.len() >= 8 * WORDS_A_WRITE {
                self.flush(output)?;
            }
        }
        Ok(())
    }

    /// Returns the hash to publish.
    pub(crate) fn finish(mut self, output: &mut dyn Write) -> io::Result<String> {
        self.flush(output)?;
        self.buffer.extend(self.hasher.clone().finalize());
        self.flush(output)?;
        Ok(format!("{:x}", self.hasher.finalize()))
    }

    fn flush(&mut self, output: &mut dyn Write) -> io::Result<()> {
        self.hasher.update(&self.buffer);
        output.write_all(&self.buffer)?;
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
