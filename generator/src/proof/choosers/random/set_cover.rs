//! Few sets that together hold every target that any set does. Sets and targets go by their places.

use std::cmp::Reverse;

/// The exchanges that `shrink` tries.
const EXCHANGES: usize = 100_000;

/// Each time the set with the most weight still open, and then without those that the later ones have made needless.
pub fn greedy(sets: &[Vec<usize>], mut weights: Vec<usize>) -> Vec<usize> {
    let mut chosen = Vec::new();
    let gain = |place: usize, weights: &[usize]| sets[place].iter().map(|&target| weights[target]).sum::<usize>();
    while let Some(best) =
        (0..sets.len()).min_by_key(|&place| Reverse(gain(place, &weights))).filter(|&best| gain(best, &weights) > 0)
    {
        sets[best].iter().for_each(|&target| weights[target] = 0);
        chosen.push(best);
    }
    for place in chosen.clone() {
        let is_held_elsewhere = |target| chosen.iter().any(|&other| other != place && sets[other].contains(target));
        if sets[place].iter().all(is_held_elsewhere) {
            chosen.retain(|&other| other != place);
        }
    }
    chosen
}

/// A smaller cover than the one given, if exchanges find one. With one set too few, the set that is missed least
/// gives way to the one that gains most. Targets that stay open grow heavier, which leads out of dead ends.
pub fn shrink(sets: &[Vec<usize>], target_count: usize, cover: Vec<usize>) -> Vec<usize> {
    let mut holders = vec![Vec::new(); target_count];
    for (place, set) in sets.iter().enumerate() {
        set.iter().for_each(|&target| holders[target].push(place));
    }
    let mut trial =
        Trial { sets, chosen: Vec::new(), times_held: vec![0; target_count], weights: vec![1; target_count] };
    cover.iter().for_each(|&place| trial.add(place));
    let (mut best, mut gains) = (cover, vec![0; sets.len()]);
    let open = |trial: &Trial| -> Vec<usize> {
        (0..target_count).filter(|&target| trial.times_held[target] == 0 && !holders[target].is_empty()).collect()
    };
    for _ in 0..EXCHANGES {
        let left_open = open(&trial);
        left_open.iter().for_each(|&target| trial.weights[target] += 1);
        if left_open.is_empty() {
            best.clone_from(&trial.chosen);
        }
        let Some(dropped) = trial.drop_least_missed() else { break };
        if !left_open.is_empty() {
            gains.fill(0);
            for target in open(&trial) {
                holders[target].iter().for_each(|&place| gains[place] += trial.weights[target]);
            }
            gains[dropped] = 0;
            trial.add((0..sets.len()).max_by_key(|&place| gains[place]).unwrap_or(dropped));
        }
    }
    best
}

struct Trial<'a> {
    sets: &'a [Vec<usize>],
    chosen: Vec<usize>,
    times_held: Vec<usize>,
    weights: Vec<usize>,
}

impl Trial<'_> {
    fn add(&mut self, place: usize) {
        self.sets[place].iter().for_each(|&target| self.times_held[target] += 1);
        self.chosen.push(place);
    }

    /// The newest set stays, or it would mostly be dropped at once. None if there is no other.
    fn drop_least_missed(&mut self) -> Option<usize> {
        let loss = |&i: &usize| {
            let held_once = self.sets[self.chosen[i]].iter().filter(|&&target| self.times_held[target] == 1);
            held_once.map(|&target| self.weights[target]).sum::<usize>()
        };
        let least = (0..self.chosen.len().saturating_sub(1)).min_by_key(loss)?;
        let place = self.chosen.remove(least);
        self.sets[place].iter().for_each(|&target| self.times_held[target] -= 1);
        Some(place)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_greedy_step_takes_the_most_weight_and_drops_what_becomes_needless() {
        let sets = [vec![0], vec![1, 2, 3, 4], vec![0, 1, 2], vec![3, 4, 5], vec![]];
        assert_eq!(greedy(&sets, vec![1; 7]), [1, 0, 3]);
        assert_eq!(greedy(&sets, vec![9, 1, 1, 1, 1, 1, 1]), [2, 3]);
        assert_eq!(greedy(&sets[1..], vec![1; 7]), [1, 2]);
        assert_eq!(greedy(&[vec![]], vec![1]), [0; 0]);
    }

    #[test]
    fn exchanges_find_the_two_rows_where_the_greedy_step_takes_four_columns() {
        // Two rows of 15 targets, and blocks of 8, 4, 2 and 1 columns. No set holds target 30.
        let columns = |first: usize, count: usize| (2 * first..2 * (first + count)).collect::<Vec<_>>();
        let row = |first: usize| (first..30).step_by(2).collect::<Vec<_>>();
        let sets = [columns(0, 8), columns(8, 4), columns(12, 2), columns(14, 1), row(0), row(1)];
        let cover = greedy(&sets, vec![1; 31]);
        assert_eq!(cover, [0, 1, 2, 3]);
        let mut smaller = shrink(&sets, 31, cover);
        smaller.sort_unstable();
        assert_eq!(smaller, [4, 5]);
    }

    #[test]
    fn a_cover_that_cannot_shrink_stays_as_it_is() {
        let sets = [vec![0, 1], vec![1, 2], vec![0, 2]];
        assert_eq!(shrink(&sets, 3, vec![2, 0]), [2, 0]);
        assert_eq!(shrink(&sets[..1], 3, vec![0]), [0]);
        assert_eq!(shrink(&[], 3, vec![]), [0; 0]);
    }
}
