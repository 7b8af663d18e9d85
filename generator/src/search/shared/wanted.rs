//! The corners of the elements that still lack a word, once those are few enough to list.

use super::coverage::Coverage;
use super::filter::ProductFilter;
use crate::model::Corners;
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup};

/// A list this short costs nothing to keep exact.
const FEW: usize = 10_000;

/// The list may also hold some that have since been checked off.
#[derive(Default)]
pub(crate) struct Wanted(Option<Vec<Corners>>);

impl Wanted {
    /// None while they are too many.
    pub(crate) fn corners(&self) -> Option<&[Corners]> {
        self.0.as_deref()
    }

    /// Shortens the list if that is worth the time, and says whether it did.
    pub(crate) fn refresh<K: Kernel>(&mut self, coverage: &Coverage<EdgesFixed, K>) -> bool {
        let left = coverage.remainder().positions;
        match &mut self.0 {
            None if left <= ProductFilter::most_wanted::<K>() => self.0 = Some(coverage.unchecked_corners()),
            Some(list) if left < list.len() && (left < FEW || 5 * left < 4 * list.len()) => {
                list.retain(|&corners| !coverage.is_checked(&EdgesFixed::whole(corners)));
                list.shrink_to_fit();
            }
            _ => return false,
        }
        true
    }
}
