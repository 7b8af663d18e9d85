//! What the methods have in common. Nothing here knows of any of them.

pub mod bits;
pub mod chains;
pub mod coverage;
pub mod filter;
pub mod halves;
pub mod orientation;
pub mod report;
pub mod runs;
pub mod sieve;
pub mod stream;
pub mod wanted;
pub mod words;
