//! Certificates in memory and as bytes (SPEC.md, "Format").
//!
//! Reading checks the form alone. A certificate of a false claim, or with a word longer than
//! its claim allows, opens like any other: judging is the checker's job.

mod writer;

pub(crate) use writer::Writer;

use crate::model::{Move, Word};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::fmt;

/// The first bytes of every certificate.
pub const MAGIC: &[u8] = b"CUBECERT\r\n\x1a\n";
/// The version of the format.
pub(crate) const VERSION: u32 = 1;
/// The size of the largest file.
pub(crate) const MAX_BYTES: usize = 1 << 31;
/// The most quarter turns in a base word.
pub(crate) const MAX_BASE_LENGTH: usize = 255;

/// The quarter turns that E_f takes, by the paper's theorem. Even cosets are claimed in as many.
pub(crate) const E_F_LENGTH: u8 = 22;

/// What a certificate claims to cover.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Set {
    /// base · E_f; the empty word names E_f itself.
    Coset {
        /// Any word with the coset's edges.
        base: Word,
    },
    /// The positions with every cubie in its place.
    CubieGroup,
}

impl Set {
    pub(crate) fn check_base(&self) -> Result<(), FormatError> {
        match self {
            Set::Coset { base } if base.len() > MAX_BASE_LENGTH => Err(FormatError::LongBase),
            _ => Ok(()),
        }
    }
}

/// Each element of `set` is a word of at most `max_length` quarter turns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    /// The positions claimed.
    pub set: Set,
    /// The length claimed.
    pub max_length: u8,
}

impl Claim {
    /// The paper's theorem: E_f in 22.
    pub fn e_f() -> Claim {
        Claim { set: Set::Coset { base: Word::default() }, max_length: E_F_LENGTH }
    }
}

impl fmt::Display for Set {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Set::Coset { base } if base.is_empty() => write!(f, "E_f (edges solved)"),
            Set::Coset { base } => write!(f, "the coset ({base}) E_f"),
            Set::CubieGroup => write!(f, "the cubie-fixing group"),
        }
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "every element of {} takes at most {} quarter turns", self.set, self.max_length)
    }
}

/// postcard numbers the variants in this order: never change it.
#[derive(Serialize, Deserialize)]
enum WireSet<'a> {
    Coset { base: &'a [u8] },
    CubieGroup,
}

#[derive(Serialize, Deserialize)]
struct Header<'a> {
    version: u32,
    #[serde(borrow)]
    set: WireSet<'a>,
    max_length: u8,
    word_count: u64,
}

/// Why bytes are no certificate.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum FormatError {
    /// The file is compressed.
    #[error("not a certificate but a gzip file: decompress it first")]
    Gzip,
    /// The file is of another kind.
    #[error("not a certificate: it does not begin with the magic bytes")]
    Magic,
    /// The file exceeds 2³¹ bytes.
    #[error("the certificate is larger than {MAX_BYTES} bytes")]
    TooLarge,
    /// The file is of this other version.
    #[error("format version {0}: this program reads version {VERSION}")]
    Version(u32),
    /// The file is damaged.
    #[error("the embedded SHA-256 does not match: the certificate is truncated, extended or damaged")]
    Digest,
    /// The claim cannot be read.
    #[error("the certificate's header is malformed, or its claim is unknown")]
    Header,
    /// This word, counted from 1, cannot be read.
    #[error("word {0} of the certificate is malformed or absent")]
    Word(u64),
    /// More follows the last word.
    #[error("the certificate has bytes after its last word")]
    Trailing,
    /// Only writing gives this; such a file is read as a malformed header.
    #[error("the base word has more than {MAX_BASE_LENGTH} quarter turns")]
    LongBase,
}

/// Collects words, packed as they will be written.
#[derive(Default)]
pub(crate) struct WordList {
    bytes: Vec<u8>,
    count: u64,
    packed: Vec<u8>,
}

impl WordList {
    /// Adds a word.
    pub(crate) fn push(&mut self, moves: impl IntoIterator<Item = Move>) {
        pack(moves, &mut self.packed);
        append(&self.packed.len(), &mut self.bytes);
        self.bytes.extend_from_slice(&self.packed);
        self.count += 1;
    }

    /// The certificate of `claim` with these words.
    ///
    /// # Panics
    /// If `try_into_certificate` would fail.
    #[track_caller]
    pub(crate) fn into_certificate(self, claim: Claim) -> Certificate {
        match self.try_into_certificate(claim) {
            Ok(certificate) => certificate,
            Err(error) => panic!("no reader would take this certificate: {error}"),
        }
    }

    /// Fails if the base word or the whole exceeds the limits of the format.
    pub(crate) fn try_into_certificate(self, claim: Claim) -> Result<Certificate, FormatError> {
        claim.set.check_base()?;
        let head = head(&claim, self.count);
        let (words_start, mut bytes) = (head.len(), self.bytes);
        bytes.splice(..0, head);
        bytes.extend_from_slice(&Sha256::digest(&bytes));
        if bytes.len() > MAX_BYTES {
            return Err(FormatError::TooLarge);
        }
        Ok(Certificate { claim, word_count: self.count, words_start, bytes })
    }
}

/// A well-formed file: a claim and words.
#[derive(Clone, PartialEq, Eq)]
pub struct Certificate {
    claim: Claim,
    word_count: u64,
    words_start: usize,
    bytes: Vec<u8>,
}

impl Certificate {
    /// Packs these words, true or not.
    ///
    /// # Panics
    /// If the base word has more than 255 moves, or the file would exceed 2³¹ bytes.
    #[track_caller]
    pub fn new<W: IntoIterator<Item = Move>>(claim: Claim, words: impl IntoIterator<Item = W>) -> Certificate {
        let mut list = WordList::default();
        words.into_iter().for_each(|word| list.push(word));
        list.into_certificate(claim)
    }

    /// Opens a file, checking its form and digest.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Certificate, FormatError> {
        let Some(body) = bytes.strip_prefix(MAGIC) else {
            return Err(if bytes.starts_with(b"\x1f\x8b") { FormatError::Gzip } else { FormatError::Magic });
        };
        if bytes.len() > MAX_BYTES {
            return Err(FormatError::TooLarge);
        }
        if let Some((version, _)) = take::<u32>(body).filter(|&(version, _)| version != VERSION) {
            return Err(FormatError::Version(version));
        }
        let (body, digest) = body.split_last_chunk::<32>().ok_or(FormatError::Digest)?;
        if Sha256::digest(&bytes[..bytes.len() - 32])[..] != digest[..] {
            return Err(FormatError::Digest);
        }
        let (header, mut rest) = take::<Header>(body).ok_or(FormatError::Header)?;
        let set = match header.set {
            WireSet::Coset { base } if is_packed_word(base) && unpack(base).count() <= MAX_BASE_LENGTH => {
                Set::Coset { base: unpack(base).collect() }
            }
            WireSet::Coset { .. } => return Err(FormatError::Header),
            WireSet::CubieGroup => Set::CubieGroup,
        };
        let words_start = bytes.len() - 32 - rest.len();
        for number in 1..=header.word_count {
            (_, rest) = take_word(rest).filter(|(word, _)| is_packed_word(word)).ok_or(FormatError::Word(number))?;
        }
        if !rest.is_empty() {
            return Err(FormatError::Trailing);
        }
        let (claim, word_count) = (Claim { set, max_length: header.max_length }, header.word_count);
        Ok(Certificate { claim, word_count, words_start, bytes })
    }

    /// `bytes` are what a `Writer` wrote for this claim.
    pub(crate) fn written(claim: Claim, bytes: Vec<u8>) -> Certificate {
        let (header, words) = take::<Header>(&bytes[MAGIC.len()..]).expect("a writer writes a header");
        Certificate { claim, word_count: header.word_count, words_start: bytes.len() - words.len(), bytes }
    }

    /// What the file claims.
    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    /// The number of words.
    pub(crate) fn word_count(&self) -> u64 {
        self.word_count
    }

    /// The whole file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The hash to publish, as `sha256sum` prints it.
    pub fn sha256(&self) -> String {
        format!("{:x}", Sha256::digest(&self.bytes))
    }

    /// Each word's moves, without an allocation.
    pub fn words(&self) -> impl Iterator<Item = impl Iterator<Item = Move> + Clone + '_> {
        let mut rest = &self.bytes[self.words_start..self.bytes.len() - 32];
        std::iter::from_fn(move || {
            let word;
            (word, rest) = take_word(rest)?;
            Some(unpack(word))
        })
    }
}

impl fmt::Debug for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Certificate({}; {} words)", self.claim, self.word_count)
    }
}

/// All that stands before the words.
fn head(claim: &Claim, word_count: u64) -> Vec<u8> {
    let mut base = Vec::new();
    let set = match &claim.set {
        Set::Coset { base: word } => {
            pack(word.moves(), &mut base);
            WireSet::Coset { base: &base }
        }
        Set::CubieGroup => WireSet::CubieGroup,
    };
    let mut head = MAGIC.to_vec();
    append(&Header { version: VERSION, set, max_length: claim.max_length, word_count }, &mut head);
    head
}

fn append(value: &impl Serialize, bytes: &mut Vec<u8>) {
    postcard::to_io(value, bytes).expect("a Vec takes any number of bytes");
}

/// postcard also reads non-minimal varints; a value is taken only from its shortest encoding.
fn take<'a, T: Serialize + Deserialize<'a>>(bytes: &'a [u8]) -> Option<(T, &'a [u8])> {
    let (value, rest) = postcard::take_from_bytes::<T>(bytes).ok()?;
    let shortest: usize = postcard::serialize_with_flavor(&value, postcard::ser_flavors::Size::default()).ok()?;
    (shortest + rest.len() == bytes.len()).then_some((value, rest))
}

fn take_word(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let (size, rest) = take::<usize>(bytes)?;
    rest.split_at_checked(size)
}

pub(crate) fn pack(moves: impl IntoIterator<Item = Move>, packed: &mut Vec<u8>) {
    packed.clear();
    let mut letters = moves.into_iter().map(Move::letter);
    while let Some(first) = letters.next() {
        packed.push(first << 4 | letters.next().unwrap_or(0));
    }
}

fn unpack(packed: &[u8]) -> impl Iterator<Item = Move> + Clone + '_ {
    packed.iter().flat_map(|byte| [byte >> 4, byte & 15]).map_while(Move::from_letter)
}

fn is_packed_word(packed: &[u8]) -> bool {
    let padding = usize::from(packed.last().is_some_and(|byte| byte & 15 == 0));
    unpack(packed).count() + padding == 2 * packed.len()
}

#[cfg(test)]
mod tests;
