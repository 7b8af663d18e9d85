//! The programs as users run them, and the two cube models against each other.
//! Tests marked `ignore` are too slow for every run; docs/testing.md lists them.

mod harness;

mod bound;
mod exchange;
mod gap;
mod generate;
mod install;
mod models;
mod prove;
mod published;
mod reid;
mod solve;
