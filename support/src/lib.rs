//! What the cubecert programs share that decides nothing.
//!
//! It knows nothing of the cube, writes only to standard error, and ends a program only with status 2 or by a signal.
//! So it cannot change a verdict, and an auditor may skip it.

mod container;
pub mod disk;
pub mod memory;
pub mod progress;
pub mod signals;
pub mod threads;
