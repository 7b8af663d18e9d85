//! Reading inputs.

use anyhow::{Context, Result, ensure};
use cubecert::certificate::{Certificate, Claim, Set};
use cubecert::edge_group;
use cubecert::model::Cube;
use cubecert::proof::CosetList;
use cubecert::text::decode;
use cubecert_bound::receipts;
use cubecert_bound::sweep::Start;
use cubecert_check::cube::{Cube as Facelets, PAPER};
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

pub fn read_list(path: &Path) -> Result<CosetList> {
    CosetList::parse(&read_text(path, MAX_PLAN_BYTES)?).with_context(|| input_name(path))
}

pub fn require_cosets(path: &Path, list: &CosetList) -> Result<()> {
    ensure!(!list.lines.is_empty(), "the list of cosets in {} is empty", input_name(path));
    Ok(())
}

/// Whether a claim follows from one in this list of receipts, which is read as `cubecert-bound` reads it.
pub fn read_receipts(path: &Path) -> Result<impl Fn(&Claim) -> bool + use<>> {
    let facelets = Facelets::new(&PAPER)?;
    let list = open(path).and_then(receipts::read).with_context(|| format!("cannot read {}", input_name(path)))?;
    let claims = receipts::claims(&facelets, &list).with_context(|| input_name(path))?;
    Ok(move |claim: &Claim| {
        let Set::Coset { base } = &claim.set else { return false };
        let edges = edge_group::edges_of(&facelets, &Cube::from_moves(base.moves()));
        let wanted = Start { edges, max_length: claim.max_length };
        claims.iter().any(|start| start.edges == edges && wanted.follows_from(start.max_length))
    })
}
