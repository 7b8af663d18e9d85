//! Seeded property tests: the generator's cubies against the checker's facelets, vector against portable.

mod facelets;

use crate::certificate::{Certificate, Claim, Set};
use crate::model::kernel::{Kernel, Portable, with_kernel};
use crate::model::subgroup::{CubiesFixed, EdgesFixed, Subgroup, TWISTS};
use crate::model::{Cube, Image, Move, ShortWord, Symmetry, Word, numbering};
use crate::text;
use cubecert_check::cube::PAPER;
use cubecert_check::format;
use cubecert_check::perm::Perm;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::BTreeSet;
use std::sync::LazyLock;

static CHECKER: LazyLock<cubecert_check::cube::Cube> =
    LazyLock::new(|| cubecert_check::cube::Cube::new(&PAPER).unwrap());

fn words(max_length: usize) -> impl Strategy<Value = Word> {
    prop::collection::vec((1..=12u8).prop_map(|letter| Move::from_letter(letter).unwrap()), 0..=max_length)
        .prop_map(Word)
}

fn position(word: &Word) -> Cube {
    Cube::from_moves(word.moves())
}

fn as_permutation(cube: &Cube) -> Perm {
    Perm(numbering::to_points(cube).map(|point| point - 1))
}

/// The word as the checker sees it, by way of a certificate's bytes.
fn replayed_by_checker(word: &Word) -> Perm {
    let certificate = Certificate::new(Claim { set: Set::CubieGroup, max_length: 255 }, [word.moves()]);
    CHECKER.fast.replay(format::Certificate::parse(certificate.bytes()).unwrap().words().next().unwrap())
}

/// Everything that a kernel computes, for two positions.
fn arithmetic<K: Kernel>(a: Cube, b: Cube) -> (Vec<Cube>, [usize; 2], [u64; 2]) {
    let cubes = Image::all().map(|image| image.of_pair::<K>(&a, &a.inverse())).chain([a.times::<K>(&b)]).collect();
    let keys =
        [EdgesFixed::key_after::<K>(&a, EdgesFixed::key(&b)), CubiesFixed::key_after::<K>(&a, CubiesFixed::key(&b))];
    (cubes, [EdgesFixed::index::<K>(&a), CubiesFixed::index::<K>(&a)], keys)
}

/// The paper prints 920,980 under a column that sums to 920,985.
#[test]
fn burnsides_lemma_gives_920985_classes_under_m() {
    let fixed_by = |k: &Symmetry| {
        let element = |index| EdgesFixed::element(&Cube::SOLVED, index);
        let image_index = |index| EdgesFixed::index::<Portable>(&k.conjugate::<Portable>(&element(index)));
        let arrangements =
            (0..EdgesFixed::ORDER).step_by(TWISTS).filter(|&first| image_index(first) / TWISTS == first / TWISTS);
        arrangements.flat_map(|first| first..first + TWISTS).filter(|&index| image_index(index) == index).count()
    };
    assert_eq!(EdgesFixed::ORDER + Symmetry::all()[1..].iter().map(fixed_by).sum::<usize>(), 48 * 920_985);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(2005), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn both_models_make_the_same_position(word in words(60)) {
        prop_assert_eq!(as_permutation(&position(&word)), replayed_by_checker(&word));
        prop_assert_eq!(as_permutation(&position(&word).inverse()), replayed_by_checker(&word).inverse());
    }

    #[test]
    fn both_models_make_the_same_class(word in words(30)) {
        let g = replayed_by_checker(&word);
        let by_checker: BTreeSet<_> = CHECKER.symmetries.iter().flat_map(|k| [g.conjugate(k).0, g.inverse().conjugate(k).0]).collect();
        let by_generator: BTreeSet<_> = Image::all().map(|image| as_permutation(&image.of(&position(&word))).0).collect();
        prop_assert_eq!(by_generator, by_checker);
        for image in Image::all() {
            prop_assert_eq!(position(&image.of_word(&word)), image.of(&position(&word)));
            prop_assert_eq!(&image.inverse().of_word(&image.of_word(&word)), &word);
        }
    }

    #[test]
    fn the_vector_kernel_follows_the_portable_one(a in words(40), b in words(40)) {
        let (a, b) = (position(&a), position(&b));
        let results = with_kernel!(false, K => arithmetic::<K>(a, b));
        prop_assert_eq!(results.2, [EdgesFixed::key(&(a * b)), CubiesFixed::key(&(a * b))]);
        prop_assert_eq!(results, with_kernel!(true, K => arithmetic::<K>(a, b)));
    }

    #[test]
    fn an_index_names_its_element(word in words(40)) {
        let cube = position(&word);
        prop_assert_eq!(EdgesFixed::element(&cube, EdgesFixed::index::<Portable>(&cube)), cube);
        prop_assert_eq!(CubiesFixed::element(&cube, CubiesFixed::index::<Portable>(&cube)), cube);
    }

    #[test]
    fn short_words_follow_long_ones(word in words(31)) {
        let short = ShortWord::from_moves(word.moves()).unwrap();
        prop_assert_eq!(short.inverse().moves().collect::<Word>(), word.inverse());
        prop_assert_eq!(Cube::from_moves(short.reduced().moves()), position(&word));
    }

    #[test]
    fn what_is_written_is_read_back(base in words(255), list in prop::collection::vec(words(255), 0..5)) {
        prop_assert_eq!(super::facelets::parse(&super::facelets::format(&position(&base))), Ok(position(&base)));
        prop_assert_eq!(&text::moves::parse(&format!("({base})")).unwrap().word, &base);
        let claim = Claim { set: Set::Coset { base }, max_length: 255 };
        let certificate = Certificate::new(claim.clone(), list.iter().map(Word::moves));
        let by_checker = format::Certificate::parse(certificate.bytes()).unwrap();
        prop_assert!(by_checker.words().map(|word| word.unpack().0).eq(list.iter().map(|word| Vec::from_iter(word.moves().map(|turn| turn.letter() - 1)))));
        let mut exported = Vec::new();
        text::gap::write(&certificate, &mut exported).unwrap();
        let imported = text::words::parse(std::str::from_utf8(&exported).unwrap()).unwrap();
        prop_assert_eq!(imported.into_certificate(claim), Certificate::from_bytes(certificate.bytes().to_vec()).unwrap());
    }
}
