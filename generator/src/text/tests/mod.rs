mod cubes;
mod decode;
mod gap;
mod moves;
mod skipped;
