//! What the cubecert programs share that decides nothing.
//!
//! It knows nothing of the cube, writes only to standard error, and ends a program only with status 2 or by a signal.
//! So no mistake here can change a verdict. Dishonest code could, as in any library that is linked in.

mod container;
pub mod disk;
pub mod memory;
pub mod progress;
pub mod signals;
pub mod threads;
