//! Words of one length in two halves, listed and matched a bucket at a time. The searches and the solvers share these.

pub(crate) mod bits;
pub(crate) mod chains;
pub(crate) mod filter;
pub(crate) mod join;
pub(crate) mod runs;
pub(crate) mod tables;
pub(crate) mod words;
