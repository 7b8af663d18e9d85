//! Tests that need no complete certificate.

#[path = "../support/mod.rs"]
mod support;

mod arguments;
mod coverage;
mod format;
mod index;
mod premises;
