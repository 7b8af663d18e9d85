//! The bytes of a certificate (SPEC.md, "Format"). They are postcard's encoding, read by hand
//! here because postcard's own reader accepts several encodings of one value.

use crate::{Rejection, require};
use sha2::{Digest, Sha256};
use std::io::{self, Read};
use std::iter;

const MAGIC: &[u8] = b"CUBECERT\r\n\x1a\n";
const MAX_FILE_BYTES: u64 = 1 << 31;
const MAX_BASE_LETTERS: usize = 255;

/// The twelve quarter turns, in the order of `Cube::moves`.
pub const NAMES: [&str; 12] = ["U", "L", "F", "B", "R", "D", "U'", "L'", "F'", "B'", "R'", "D'"];

/// Quarter turns, each by its place in `NAMES`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Word(pub Vec<u8>);

/// Letters 1..=12, two to a byte, high half first; an odd word ends in a zero half.
#[derive(Clone, Copy)]
pub struct Packed<'a>(&'a [u8]);

impl<'a> Packed<'a> {
    /// The packed letters.
    pub fn bytes(self) -> &'a [u8] {
        self.0
    }

    /// The number of quarter turns.
    #[inline]
    pub fn length(self) -> usize {
        2 * self.0.len() - usize::from(self.0.last().is_some_and(|byte| byte % 16 == 0))
    }

    /// The word itself.
    pub fn unpack(self) -> Word {
        let letters = self.0.iter().flat_map(|byte| [byte / 16, byte % 16]).take(self.length());
        Word(letters.map(|letter| letter - 1).collect())
    }

    /// `offset` is the place of the word's first letter in the file.
    #[inline]
    fn check_letters(self, offset: usize) -> Result<(), Rejection> {
        for (i, byte) in self.0.iter().enumerate() {
            let (first, second) = (byte / 16, byte % 16);
            require!((1..=12).contains(&first), "letter {first} at byte {} is not a move", offset + i);
            require!(
                (1..=12).contains(&second) || second == 0 && i + 1 == self.0.len(),
                "letter {second} at byte {} is not a move",
                offset + i
            );
        }
        Ok(())
    }
}

/// What a certificate claims to cover.
#[derive(Clone, Debug, PartialEq)]
pub enum Set {
    /// t · E_f: the positions whose edges are those of the base word t.
    Coset(Word),
    /// The positions with every cubie in its place, however turned.
    CubieGroup,
}

/// A well-formed file. Nothing is known yet about the truth of its claim.
pub struct Certificate<'a> {
    /// The set claimed.
    pub set: Set,
    /// The length claimed, which no word exceeds.
    pub max_length: u8,
    /// The number of words.
    pub word_count: u64,
    /// The hash to publish: that of the whole file.
    pub sha256: String,
    has_length: [bool; 256],
    word_bytes: &'a [u8],
}

impl<'a> Certificate<'a> {
    /// Checks the form, the words' lengths and the digest.
    pub fn parse(file: &'a [u8]) -> Result<Certificate<'a>, Rejection> {
        let mut reader = Reader { file, offset: 0 };
        reader.magic()?;
        require!(file.len() as u64 <= MAX_FILE_BYTES, "the file is larger than {MAX_FILE_BYTES} bytes");
        let version = reader.varint()?;
        require!(version == 1, "format version {version} at byte 12: this checker reads version 1");
        let set = reader.set()?;
        let max_length = reader.take(1)?[0];
        let word_count = reader.count()?;

        let words_offset = reader.offset;
        let has_length = reader.words(word_count, max_length)?;
        let word_bytes = &file[words_offset..reader.offset];
        let sha256 = reader.digest()?;
        Ok(Certificate { set, max_length, word_count, sha256, has_length, word_bytes })
    }

    /// The lengths that words have, in rising order.
    pub fn lengths(&self) -> impl Iterator<Item = usize> {
        (0..256).filter(|&length| self.has_length[length])
    }

    /// The words of one length in the file's order, each after its number there.
    pub fn words_of_length(&self, length: usize) -> impl Iterator<Item = (u64, Packed<'a>)> {
        (1..).zip(self.words()).filter(move |(_, word)| word.length() == length)
    }

    /// The words, in the file's order.
    pub fn words(&self) -> impl Iterator<Item = Packed<'a>> {
        let mut reader = Reader { file: self.word_bytes, offset: 0 };
        // `parse` has read these same bytes, so the only failure is their end.
        iter::from_fn(move || reader.bytes().ok().map(Packed))
    }
}

/// Reads a file, but no further than it takes to reject a wrong magic or an excessive size.
pub fn read(mut input: impl Read) -> io::Result<Vec<u8>> {
    let mut file = Vec::new();
    input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut file)?;
    if file == MAGIC {
        input.take(MAX_FILE_BYTES).read_to_end(&mut file)?;
    }
    Ok(file)
}

struct Reader<'a> {
    file: &'a [u8],
    offset: usize,
}

impl<'a> Reader<'a> {
    fn magic(&mut self) -> Result<(), Rejection> {
        require!(!self.file.starts_with(b"\x1f\x8b"), "not a certificate but a gzip file: decompress it first");
        for (i, (found, expected)) in iter::zip(self.file, MAGIC).enumerate() {
            require!(found == expected || i >= 8, "not a certificate: byte {i} differs from the magic");
            require!(found == expected, "byte {i} of the magic is damaged, as by a conversion of line endings");
        }
        self.take(MAGIC.len())?;
        Ok(())
    }

    fn set(&mut self) -> Result<Set, Rejection> {
        match self.varint()? {
            0 => {
                let base = self.word()?;
                require!(base.length() <= MAX_BASE_LETTERS, "the base word has over {MAX_BASE_LETTERS} letters");
                Ok(Set::Coset(base.unpack()))
            }
            1 => Ok(Set::CubieGroup),
            tag => Err(Rejection(format!("unknown claim {tag} at byte 13"))),
        }
    }

    fn count(&mut self) -> Result<u64, Rejection> {
        let start = self.offset;
        let count = self.varint()?;
        require!(
            count <= (self.file.len() - self.offset) as u64,
            "the count at byte {start}, {count} words, is more than the file can hold: wrong or truncated"
        );
        Ok(count)
    }

    /// Tests their letters and their lengths. Returns which lengths occur.
    fn words(&mut self, count: u64, max_length: u8) -> Result<[bool; 256], Rejection> {
        let mut has_length = [false; 256];
        for number in 1..=count {
            let word = self.word().map_err(|cause| Rejection(format!("word {number}: {}", cause.0)))?;
            let length = word.length();
            require!(
                length <= usize::from(max_length),
                "word {number} has {length} quarter turns, more than the {max_length} claimed"
            );
            has_length[length] = true;
        }
        Ok(has_length)
    }

    /// Tests it, and that the file ends there. Returns the hash of the whole file.
    fn digest(&mut self) -> Result<String, Rejection> {
        let start = self.offset;
        let digest = self.take(32)?;
        require!(self.offset == self.file.len(), "trailing bytes from byte {}", self.offset);
        let hash = Sha256::new_with_prefix(&self.file[..start]);
        require!(
            digest == &hash.clone().finalize()[..],
            "the embedded SHA-256 at byte {start} does not match: the file is damaged"
        );
        Ok(format!("{:x}", hash.chain_update(digest).finalize()))
    }

    #[inline(always)]
    fn take(&mut self, count: usize) -> Result<&'a [u8], Rejection> {
        let rest = &self.file[self.offset..];
        require!(count <= rest.len(), "truncated: the file ends at byte {}", self.file.len());
        self.offset += count;
        Ok(&rest[..count])
    }

    /// Base 128, least digit first, the high bit set on all bytes but the last.
    #[inline(always)]
    fn varint(&mut self) -> Result<u64, Rejection> {
        let start = self.offset;
        let mut value = 0;
        for place in 0..5 {
            let byte = self.take(1)?[0];
            value += u64::from(byte % 128) << (7 * place);
            if byte < 128 {
                require!(byte != 0 || place == 0, "non-minimal varint at byte {start}");
                return Ok(value);
            }
        }
        Err(Rejection(format!("the number at byte {start} is absurd: it takes over 5 bytes")))
    }

    #[inline(always)]
    fn bytes(&mut self) -> Result<&'a [u8], Rejection> {
        let count = self.varint()?;
        self.take(usize::try_from(count).unwrap_or(usize::MAX))
    }

    #[inline(always)]
    fn word(&mut self) -> Result<Packed<'a>, Rejection> {
        let word = Packed(self.bytes()?);
        word.check_letters(self.offset - word.0.len())?;
        Ok(word)
    }
}
