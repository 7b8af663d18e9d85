//! E_f is normal, so with a word uv it holds each rotation vu.

use crate::meet_in_middle::bits::Bits;
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup};
use crate::model::{Corners, Cube, Cubies, ShortWord};
use crate::search::shared::coverage::{Coverage, Finds, Pool};
use crate::search::shared::report::Reporter;

/// The words of one job: some milliseconds of work, and one line of the log.
pub(crate) const WORDS_PER_JOB: usize = 1 << 14;
/// With two threads, all of the 29 jobs.
const JOBS_PER_BATCH: usize = 16;

/// Offers the rotations of the words found so far.
pub(crate) fn offer_known<K: Kernel>(coverage: &mut Coverage<EdgesFixed, K>, reporter: &mut Reporter) {
    let known = coverage.words().to_vec();
    let jobs: Vec<&[ShortWord]> = known.chunks(WORDS_PER_JOB).collect();
    let rotations = |words: &&[ShortWord], (): &mut (), finds: &mut Finds<_, K>| {
        words.iter().for_each(|&word| offer(Cube::replay::<K>(word.moves()).corners, word, finds));
    };
    coverage.run(&Pool::default(), &jobs, JOBS_PER_BATCH, rotations, |remainder| reporter.step(false, remainder));
}

/// `word` must have these corners and solved edges.
#[inline(always)]
pub(crate) fn offer<K: Kernel>(mut corners: Cubies, word: ShortWord, finds: &mut Finds<EdgesFixed, K>) {
    let turns = Cube::turns();
    let mut rotations = [(Corners::default(), 0); 32];
    for (count, turn) in word.moves().enumerate() {
        rotations[count % 32] = (Corners::of(corners), count);
        let [undo, redo] = [turn.inverse(), turn].map(|turn| turns[usize::from(turn.letter() & 15)].corners);
        corners = K::corners(K::corners(undo, corners), redo);
    }
    let rotations = &rotations[..word.length()];
    finds.offer_each(rotations, |&(corners, _)| EdgesFixed::whole(corners), |&(_, count)| word.rotated(count));
}

/// Rotations are conjugate, so they have one cycle type. These are the types of the wanted elements,
/// which tell at once that most words have no wanted rotation.
pub(crate) struct CycleTypes(Bits);

impl CycleTypes {
    const BITS: u32 = 16;

    /// With no list, all types.
    pub(crate) fn of<K: Kernel>(wanted: Option<&[Corners]>) -> CycleTypes {
        let mut types = Bits::new(1 << CycleTypes::BITS);
        match wanted {
            Some(wanted) => {
                wanted.iter().for_each(|&corners| _ = types.insert(CycleTypes::hash::<K>(corners.widen::<K>())))
            }
            None => (0..1 << CycleTypes::BITS).for_each(|hash| _ = types.insert(hash)),
        }
        CycleTypes(types)
    }

    #[inline(always)]
    pub(crate) fn contains<K: Kernel>(&self, corners: Cubies) -> bool {
        self.0.contains(CycleTypes::hash::<K>(corners))
    }

    /// From how many corners each of the first four powers leaves in place, and how it twists them.
    #[inline(always)]
    fn hash<K: Kernel>(corners: Cubies) -> usize {
        const ONES: u64 = u64::MAX / 255;
        let square = K::corners(corners, corners);
        let powers = [corners, square, K::corners(square, corners), K::corners(square, square)];
        let digits = powers.iter().fold(0, |digits, power| {
            let bytes = power.to_u64s().0 ^ Cubies::SOLVED.to_u64s().0;
            let in_place = !((bytes & (7 * ONES)) + 7 * ONES) >> 3 & ONES;
            digits << 8 | (in_place + 9 * (bytes >> 4 & (3 * in_place))).wrapping_mul(ONES) >> 56
        });
        (digits.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - CycleTypes::BITS)) as usize
    }
}
