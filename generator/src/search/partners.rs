//! The words x of one bin by slot, and which of them have the edges of each probe.

use super::landing::{Bins, Landing, SLOTS_A_BIN};

/// The partners that are multiplied at once.
pub const LANES: usize = 4;

/// A probe meets no more partners than this. Those of a crowded slot mostly repeat one another.
const MAX_QUARTETS: usize = 4;

/// A probe with up to four of its partners. From the lowest: the first partner's place, in 32 bits; the
/// probe's place; and the partners from that one on, which exceed `LANES` if another quartet follows.
#[derive(Clone, Copy, Default)]
pub struct Quartet(u64);

impl Quartet {
    /// From one quartet of a probe to its next.
    const STEP: u64 = (LANES as u64).wrapping_sub((LANES as u64) << 48);

    #[inline(always)]
    fn first(self) -> usize {
        self.0 as u32 as usize
    }

    #[inline(always)]
    pub fn probe(self) -> usize {
        usize::from((self.0 >> 32) as u16)
    }

    /// A bit for each.
    #[inline(always)]
    pub fn lanes_in_use(self) -> u64 {
        (1 << (self.0 >> 48).min(LANES as u64)) - 1
    }
}

#[derive(Default)]
pub struct Partners {
    starts: Vec<u32>,
    corners: Vec<u64>,
    /// Beside the corners: the word's place among the landings.
    places: Vec<u32>,
}

impl Partners {
    /// A counting sort.
    #[inline(never)]
    pub fn fill(&mut self, xs: &Bins, bin: usize) {
        self.starts.clear();
        self.starts.resize(SLOTS_A_BIN + 2, 0);
        let starts = &mut self.starts[..SLOTS_A_BIN + 2];
        xs.bin(bin).flat_map(|(_, part)| part).for_each(|x| starts[x.slot() + 2] += 1);
        starts.iter_mut().fold(0, |sum, start| {
            *start += sum;
            *start
        });
        // The last quartet reads past the end.
        let size = self.corners.len().max(starts[SLOTS_A_BIN + 1] as usize + LANES);
        self.corners.resize(size, 0);
        self.places.resize(size, 0);
        let (corners, places) = (&mut self.corners[..size], &mut self.places[..size]);
        xs.bin(bin).flat_map(|(start, part)| (start..).zip(part)).for_each(|(place, x)| {
            let next = &mut starts[x.slot() + 1];
            (corners[*next as usize], places[*next as usize]) = (x.corners, place as u32);
            *next += 1;
        });
    }

    #[inline(never)]
    pub fn quartets<'a>(&self, probes: &[Landing], buffer: &'a mut Vec<Quartet>) -> &'a [Quartet] {
        buffer.resize(buffer.len().max(MAX_QUARTETS * probes.len()), Quartet::default());
        let (starts, buffer, mut size) = (&self.starts[..SLOTS_A_BIN + 1], &mut buffer[..], 0);
        for (number, probe) in probes.iter().enumerate() {
            let first = starts[probe.slot()];
            let count = ((starts[probe.slot() + 1] - first) as usize).min(LANES * MAX_QUARTETS);
            // All are written and only those needed are kept, which is cheaper than a branch.
            let quartet = u64::from(first) | (number as u64) << 32 | (count as u64) << 48;
            let all: [Quartet; MAX_QUARTETS] =
                std::array::from_fn(|i| Quartet(quartet.wrapping_add(Quartet::STEP.wrapping_mul(i as u64))));
            buffer[size..size + MAX_QUARTETS].copy_from_slice(&all);
            size += count.div_ceil(LANES);
        }
        &buffer[..size]
    }

    /// Lanes beyond the quartet's count hold other corners.
    #[inline(always)]
    pub fn corners(&self, quartet: &Quartet) -> [u64; LANES] {
        let lanes = &self.corners[quartet.first()..][..LANES];
        std::array::from_fn(|lane| lanes[lane])
    }

    #[inline(always)]
    pub fn place(&self, quartet: &Quartet, lane: usize) -> usize {
        self.places[quartet.first() + lane] as usize
    }
}
