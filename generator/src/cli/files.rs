//! Reading inputs.

use crate::certificate::{Certificate, Claim, Set};
use crate::cosets::CosetList;
use crate::edge_group;
use crate::edge_group::paper_cube;
use crate::model::Cube;
use crate::text::decode;
use anyhow::{Context, Result, anyhow, ensure};
use cubecert_bound::claims::Start;
use cubecert_bound::receipts;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const MAX_LIST_BYTES: u64 = 1 << 20;

/// How errors name an input.
pub(crate) fn input_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_string() } else { path.display().to_string() }
}

pub(crate) fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

pub(crate) fn read_certificate(path: &Path) -> Result<Certificate> {
    Certificate::from_bytes(read_certificate_bytes(path)?).with_context(|| format!("cannot read {}", input_name(path)))
}

/// The bytes alone, whatever their form.
pub(crate) fn read_certificate_bytes(path: &Path) -> Result<Vec<u8>> {
    open(path).and_then(cubecert_check::format::read).with_context(|| format!("cannot read {}", input_name(path)))
}

pub(crate) fn read_text(path: &Path, max_bytes: u64) -> Result<String> {
    let read = || anyhow::Ok(decode::read(open(path)?, max_bytes)?);
    read().with_context(|| format!("cannot read {}", input_name(path)))
}

pub(crate) fn read_list(path: &Path) -> Result<CosetList> {
    cubecert_verdict::require_apart_from_output(path)?;
    CosetList::parse(&read_text(path, MAX_LIST_BYTES)?).with_context(|| input_name(path))
}

pub(crate) fn require_cosets(path: &Path, list: &CosetList) -> Result<()> {
    ensure!(!list.cosets.is_empty(), "the list of cosets in {} is empty", input_name(path));
    Ok(())
}

pub(crate) fn read_receipt_bytes(path: &Path) -> Result<Vec<u8>> {
    cubecert_verdict::require_apart_from_output(path)?;
    open(path).and_then(receipts::read).with_context(|| format!("cannot read {}", input_name(path)))
}

/// Whether a claim follows from one in this list of receipts, which is read as `cubecert-bound` reads it.
pub(crate) fn read_receipts(path: &Path) -> Result<impl Fn(&Claim) -> bool + use<>> {
    let (facelets, list) = (paper_cube(), read_receipt_bytes(path)?);
    let claims =
        receipts::claims(&facelets, &list).map_err(|fault| anyhow!(fault.0)).with_context(|| input_name(path))?;
    Ok(move |claim: &Claim| {
        let Set::Coset { base } = &claim.set else { return false };
        let edges = edge_group::edges_of(&facelets, &Cube::from_moves(base.moves()));
        let wanted = Start { edges, max_length: claim.max_length };
        claims.iter().any(|start| start.edges == edges && start.time() <= wanted.time())
    })
}
