//! The bytes of a certificate (SPEC.md, "Format"). They are postcard's encoding, read by hand
//! here because postcard's own reader accepts several encodings of one value.

use crate::{Rejection, require};
use sha2::{Digest, Sha256};
use std::io::{self, Read};
use std::{fmt, iter};

const MAGIC: &[u8] = b"CUBECERT\r\n\x1a\n";
const MAX_FILE_BYTES: u64 = 1 << 31;
const MAX_BASE_LETTERS: usize = 255;

/// The twelve quarter turns, in the order of `Cube::moves`.
pub const NAMES: [&str; 12] = ["U", "L", "F", "B", "R", "D", "U'", "L'", "F'", "B'", "R'", "D'"];

/// Quarter turns, each by its place in `NAMES`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Word(pub Vec<u8>);

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let names: Vec<&str> = self.0.iter().map(|&turn| NAMES[usize::from(turn)]).collect();
        write!(f, "({})", names.join(" "))
    }
}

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
        require!(!file.starts_with(b"\x1f\x8b"), "not a certificate but a gzip file: decompress it first");
        let mut reader = Reader { file, offset: 0 };
        for (i, (found, expected)) in iter::zip(file, MAGIC).enumerate() {
            require!(found == expected || i >= 8, "not a certificate: byte {i} differs from the magic");
            require!(found == expected, "byte {i} of the magic is damaged, as by a conversion of line endings");
        }
        reader.take(MAGIC.len())?;
        require!(file.len() as u64 <= MAX_FILE_BYTES, "the file is larger than {MAX_FILE_BYTES} bytes");
        let version = reader.varint()?;
        require!(version == 1, "format version {version} at byte 12: this checker reads version 1");
        let set = match reader.varint()? {
            0 => {
                let base = reader.word()?;
                require!(base.length() <= MAX_BASE_LETTERS, "the base word has over {MAX_BASE_LETTERS} letters");
                Set::Coset(base.unpack())
            }
            1 => Set::CubieGroup,
            tag => return Err(Rejection(format!("unknown claim {tag} at byte 13"))),
        };
        let max_length = reader.take(1)?[0];
        let count_offset = reader.offset;
        let word_count = reader.varint()?;
        require!(
            word_count <= (file.len() - reader.offset) as u64,
            "the count at byte {count_offset}, {word_count} words, is more than the file can hold: wrong or truncated"
        );
        let words_offset = reader.offset;
        let mut has_length = [false; 256];
        for number in 1..=word_count {
            let word = reader.word().map_err(|cause| Rejection(format!("word {number}: {}", cause.0)))?;
            let length = word.length();
            require!(
                length <= usize::from(max_length),
                "word {number} has {length} quarter turns, more than the {max_length} claimed"
            );
            has_length[length] = true;
        }
        let digest_offset = reader.offset;
        let digest = reader.take(32)?;
        require!(reader.offset == file.len(), "trailing bytes from byte {}", reader.offset);
        let hash = Sha256::new_with_prefix(&file[..digest_offset]);
        require!(
            digest == &hash.clone().finalize()[..],
            "the embedded SHA-256 at byte {digest_offset} does not match: the file is damaged"
        );
        let sha256 = format!("{:x}", hash.chain_update(digest).finalize());
        Ok(Certificate {
            set,
            max_length,
            word_count,
            sha256,
            has_length,
            word_bytes: &file[words_offset..digest_offset],
        })
    }

    /// The lengths that words have, in rising order.
    pub fn lengths(&self) -> impl Iterator<Item = usize> {
        (0..256).filter(|&length| self.has_length[length])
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
