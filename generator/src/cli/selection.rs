//! Jobs by number: `7`, `200-231`, or several of those with commas between.

use anyhow::{Result, ensure};
use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::str::FromStr;

#[derive(Clone)]
pub(crate) struct Selection(Vec<RangeInclusive<usize>>);

impl FromStr for Selection {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Selection, &'static str> {
        let range = |text: &str| {
            let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
            Some(first.trim().parse().ok()?..=last.trim().parse().ok()?).filter(|range| !range.is_empty())
        };
        let ranges: Option<Vec<_>> = text.split(',').map(range).collect();
        ranges.map(Selection).ok_or("expected a number, or a rising range such as 200-231")
    }
}

/// Rising numbers, as a `Selection` reads them.
pub(crate) fn text(numbers: &[usize]) -> String {
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    numbers.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(",")
}

impl Selection {
    /// In order, and each once.
    pub(crate) fn of<T: Clone>(&self, jobs: &[T]) -> Result<Vec<T>> {
        for &last in self.0.iter().map(RangeInclusive::end) {
            ensure!(last < jobs.len(), "there is no job {last}: this bound has jobs 0 to {}", jobs.len() - 1);
        }
        let numbers: BTreeSet<usize> = self.0.iter().cloned().flatten().collect();
        Ok(numbers.into_iter().map(|number| jobs[number].clone()).collect())
    }
}
