//! Meet in the middle, for the searches and the solvers. A long word is two *halves*, and the halves that fit together
//! are found by a hash join. There are too many to hold, so they are joined one *bucket* at a time: the halves that
//! agree on a few cubies. A half is a prefix and a suffix, each a `Piece`, and a table of suffixes by bucket lets a
//! bucket be listed without looking at any other.

pub(crate) mod bits;
pub(crate) mod filter;
pub(crate) mod hash_table;
pub(crate) mod join;
pub(crate) mod partitions;
pub(crate) mod runs;
pub(crate) mod tables;
pub(crate) mod words;
