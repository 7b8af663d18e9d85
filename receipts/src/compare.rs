//! Compares two lists of receipts. It checks no certificate, and so never says `VERIFIED`.

use crate::cannot;
use cubecert_bound::receipts::{self, Receipt};
use cubecert_check::format::Word;
use cubecert_verdict::{Failure, print};
use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::path::{Path, PathBuf};

/// For each base word, the lengths and hashes that its receipts have.
type Cosets = BTreeMap<Word, BTreeSet<(u8, String)>>;

pub(crate) fn run([my_path, their_path]: &[PathBuf; 2]) -> Result<(), Failure> {
    let (mine, theirs) = (read(my_path)?, read(their_path)?);
    let common = mine.keys().filter(|base| theirs.contains_key(base));
    let (agreeing, differing): (Vec<&Word>, Vec<&Word>) = common.partition(|base| mine[base] == theirs[base]);
    for base in &differing {
        let lengths = |cosets: &Cosets| BTreeSet::from_iter(cosets[base].iter().map(|&(length, _)| length));
        let remark =
            if lengths(&mine) == lengths(&theirs) { "; only the bytes differ, and both may be true" } else { "" };
        print(&format!(
            "differs: the coset {base} has {}, against {}{remark}",
            describe(&mine, base),
            describe(&theirs, base)
        ))?;
    }
    let common = agreeing.len() + differing.len();
    print(&format!("{} coset(s) agree in length and hash, and {} differ", agreeing.len(), differing.len()))?;
    print(&format!(
        "{} only in {my_path:?}, and {} only in {their_path:?}",
        mine.len() - common,
        theirs.len() - common
    ))?;
    if common == 0 {
        Err(Failure::Error("the lists have no coset in common".to_string()))
    } else if differing.is_empty() {
        Ok(())
    } else {
        Err(Failure::Rejected(format!("the lists differ on {} of their {common} common coset(s)", differing.len())))
    }
}

fn read(path: &Path) -> Result<Cosets, Failure> {
    let list = File::open(path).and_then(receipts::read).map_err(cannot("read", path))?;
    let receipts = receipts::parse(&list).map_err(|fault| Failure::Error(format!("{path:?}: {}", fault.0)))?;
    let mut cosets = Cosets::new();
    for Receipt { base, max_length, sha256, .. } in receipts {
        cosets.entry(base).or_default().insert((max_length, sha256));
    }
    Ok(cosets)
}

fn describe(cosets: &Cosets, base: &Word) -> String {
    Vec::from_iter(cosets[base].iter().map(|(length, sha256)| format!("{length} {sha256}"))).join(" and ")
}
