use super::*;
use crate::coverage::stabiliser;
use crate::cube::{Cube, PAPER};
use crate::format::{Certificate, Set, Word};
use std::collections::BTreeSet;

fn published(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn replaying_is_as_one_move_at_a_time() {
    let cube = Cube::new(&PAPER).unwrap();
    for file in ["certs/ef.cert", "certs/cubies.cert", "tests/fixtures/v1-coset.cert"].map(published) {
        for word in Certificate::parse(&file).unwrap().words().take(50_000) {
            assert_eq!(cube.fast.replay(word), cube.position(&word.unpack()));
        }
    }
}

#[test]
fn images_are_numbered_and_led_back_as_by_whole_permutations() {
    let cube = Cube::new(&PAPER).unwrap();
    let sets = [vec![], vec![0], vec![4, 0, 8, 1, 5]].map(|turns| Set::Coset(Word(turns)));
    for set in sets.iter().chain([&Set::CubieGroup]).map(|set| Index::new(&cube, set)) {
        let (maps, ways_back) = (stabiliser(&set), WaysBack::new(&set));
        for member in (0..set.size()).step_by(set.size() / 50).map(|number| set.member(number)) {
            let mut numbers = Vec::new();
            number_images(&set, &maps, &member, |number| numbers.push(number));
            let plain = maps.iter().map(|map| map.image(&member)).map(|image| set.number(|facelet| image.at(facelet)));
            assert_eq!(numbers, Vec::from_iter(plain));
            for image in Map::all(&cube).map(|map| map.image(&member)).filter(|image| !set.contains(image)) {
                assert!(set.contains(&ways_back.suggest(&image).unwrap().image(&image)));
            }
        }
    }
}

#[test]
fn marks_are_as_a_set() {
    let (mut marks, mut plain) = (Marks::new(10_007), BTreeSet::new());
    for number in (0..30_000).map(|step| (step * step + step / 3) % 10_007).chain(0..10_007) {
        marks.insert(number);
        if plain.insert(number) && plain.len() % 1001 == 0 {
            assert_eq!(Some(marks.first_missing()), (0..).find(|number| !plain.contains(number)));
            assert_eq!(marks.count(), plain.len());
        }
    }
    assert_eq!(marks.count(), 10_007);
}
