//! Options that several subcommands take.

use crate::certificate::{Claim, MAX_BASE_LENGTH, Set};
use crate::search::Method;
use crate::text::moves;
use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Group {
    /// E_f: the positions with solved edges
    Ef,
    /// The positions with every cubie in its place
    Cubies,
}

#[derive(Args)]
pub(crate) struct ClaimOptions {
    /// The group to cover [default: ef]
    #[arg(long, value_enum, conflicts_with = "coset")]
    group: Option<Group>,
    /// Cover the coset WORD·E_f: the positions with the edges that WORD makes
    #[arg(long, value_name = "WORD")]
    coset: Option<String>,
    /// The length claimed, in quarter turns [default: 22; 23 for an odd coset; 24 for the cubies]
    #[arg(long, value_name = "N")]
    max_length: Option<u8>,
}

impl ClaimOptions {
    pub(crate) fn claim(&self) -> Result<Claim> {
        let e_f = Claim::e_f();
        let (set, usual_length) = match (&self.coset, self.group) {
            (Some(text), _) => {
                let base = moves::parse(text).context("--coset")?.word;
                ensure!(base.len() <= MAX_BASE_LENGTH, "--coset: more than {MAX_BASE_LENGTH} quarter turns");
                let usual_length = e_f.max_length + u8::from(base.len() % 2 == 1);
                (Set::Coset { base }, usual_length)
            }
            (None, Some(Group::Cubies)) => (Set::CubieGroup, 24),
            (None, _) => (e_f.set, e_f.max_length),
        };
        Ok(Claim { set, max_length: self.max_length.unwrap_or(usual_length) })
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Seeds {
    /// The paper's 9,844 seeds, in its order
    Paper,
}

#[derive(Args)]
pub(crate) struct SearchOptions {
    #[command(flatten)]
    claim: ClaimOptions,
    /// Replay given seeds instead of finding all words afresh (E_f only)
    #[arg(long, value_enum, conflicts_with_all = ["optimal", "coset"])]
    seeds: Option<Seeds>,
    /// Find a shortest word for every class, as --group cubies always does
    #[arg(long)]
    optimal: bool,
    /// Find the words that a batched job of `prove` finds for this coset; by itself that takes longer
    #[arg(long, conflicts_with_all = ["optimal", "seeds", "group"])]
    batched: bool,
}

impl SearchOptions {
    pub(crate) fn search(&self) -> Result<(Claim, Method)> {
        let claim = self.claim.claim()?;
        let is_cubies = claim.set == Set::CubieGroup;
        let method = match self.seeds {
            Some(Seeds::Paper) => {
                ensure!(
                    !is_cubies && claim.max_length >= Claim::e_f().max_length,
                    "the paper's seeds serve only E_f, in {} quarter turns",
                    Claim::e_f().max_length
                );
                Method::PaperSeeds
            }
            None if self.optimal || is_cubies => Method::Optimal,
            None if self.batched => Method::Batched,
            None => Method::Fast,
        };
        Ok((claim, method))
    }
}
