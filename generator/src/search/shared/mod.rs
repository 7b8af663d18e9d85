//! What the methods have in common. Nothing here knows of any of them.

pub(crate) mod coverage;
pub(crate) mod filter;
pub(crate) mod orientation;
pub(crate) mod report;
pub(crate) mod stream;
pub(crate) mod wanted;
