//! Reading inputs.

use anyhow::{Context, Result};
use cubecert::certificate::Certificate;
use cubecert::proof::List;
use cubecert::text::decode;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const MAX_PLAN_BYTES: u64 = 1 << 20;

/// How errors name an input.
pub fn input_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_string() } else { path.display().to_string() }
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

pub fn read_certificate(path: &Path) -> Result<Certificate> {
    Certificate::from_bytes(read_certificate_bytes(path)?).with_context(|| format!("cannot read {}", input_name(path)))
}

/// The bytes alone, whatever their form.
pub fn read_certificate_bytes(path: &Path) -> Result<Vec<u8>> {
    open(path).and_then(cubecert_check::format::read).with_context(|| format!("cannot read {}", input_name(path)))
}

pub fn read_text(path: &Path, max_bytes: u64) -> Result<String> {
    let read = || anyhow::Ok(decode::read(open(path)?, max_bytes)?);
    read().with_context(|| format!("cannot read {}", input_name(path)))
}

pub fn read_list(path: &Path) -> Result<List> {
    List::parse(&read_text(path, MAX_PLAN_BYTES)?).with_context(|| input_name(path))
}
