//! Names that releases have published, for the programs that use them. Nothing here does.

use super::{Coset, CosetList, Job, Line, Plan, PlanError};
use crate::search::Method;

pub use super::choosers::{random as extend, scanned as greedy, symmetric as choose};

/// A `CosetList`, as two columns.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct List {
    pub plan: Plan,
    pub methods: Vec<Method>,
}

impl List {
    fn of(list: &CosetList) -> List {
        List { plan: list.plan(), methods: list.lines.iter().map(|line| line.method).collect() }
    }

    pub fn built_in() -> List {
        List::of(&CosetList::built_in())
    }

    pub fn parse(text: &str) -> Result<List, PlanError> {
        Ok(List::of(&CosetList::parse(text)?))
    }

    pub fn line(coset: &Coset, method: Method) -> String {
        Line { coset: coset.clone(), method }.to_string()
    }

    pub fn jobs(&self, bound: u32) -> Result<Vec<(Job, Method)>, PlanError> {
        let lines = self.plan.cosets.iter().zip(&self.methods);
        CosetList { lines: lines.map(|(coset, &method)| Line { coset: coset.clone(), method }).collect() }.jobs(bound)
    }
}
