//! Readers of text that people type, paste and save. docs/notation.md describes what they take.
//!
//! `content` strips what is not content. The rest is a whole position, which `reid` or `layout` reads; or else it is
//! for `moves`, if `bare` admits it.

mod ambiguities;
mod bare;
mod content;
pub(crate) mod cubes;
mod cursor;
pub(crate) mod decode;
mod errors;
pub(crate) mod gap;
mod layout;
pub mod moves;
mod reid;
pub(crate) mod words;

pub(crate) use content::content_lines;
pub use errors::SyntaxError;

#[cfg(test)]
mod tests;
