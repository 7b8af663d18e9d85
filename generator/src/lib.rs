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

pub mod certificate;
#[doc(hidden)]
pub mod edge_group;
pub mod lengths;
pub mod model;
pub mod proof;
pub mod search;
pub mod solve;
pub mod text;
