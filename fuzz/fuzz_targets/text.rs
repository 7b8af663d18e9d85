//! No reader of text panics, and what is read can be written and read again.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| cubecert::fuzzing::read_as_every_text(data));
