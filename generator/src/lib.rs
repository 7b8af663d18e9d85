//! The generator of cubecert certificates, and the tools around them.
//!
//! Nothing here is trusted: `cubecert-check` and `cubecert-bound` judge what it writes.
//!
//! ```
//! use cubecert::certificate::{Certificate, Claim};
//!
//! let word = cubecert::text::moves::parse("[R, U]")?.word;
//! let certificate = Certificate::new(Claim::e_f(), [word.moves()]);
//! assert!(cubecert_check::check(certificate.bytes()).is_err());
//! # Ok::<(), cubecert::text::SyntaxError>(())
//! ```

// A module imports only from those above it here.
pub mod model;

pub mod certificate;

pub mod text;

mod edge_group;
mod meet_in_middle;

mod lengths;
mod solve;

mod coq_hints;
mod search;

mod cosets;
mod publish;

mod cli;
#[cfg(feature = "fuzzing")]
pub mod fuzzing;

#[cfg(test)]
mod tests;

pub use cli::{Allocator, main};
