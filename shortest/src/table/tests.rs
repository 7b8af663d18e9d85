use super::*;
use crate::tests::{CUBE, position, project_file};
use std::fs;

/// The table of a published certificate, as far as it takes to count this many elements.
fn table(name: &str, size: usize, most_joined: fn(usize) -> usize) -> Result<String, Failure> {
    let file = fs::read(project_file(name)).unwrap();
    let certificate = Certificate::parse(&file).unwrap();
    let index = Index::new(&CUBE, &certificate.set);
    Table::new(&CUBE, &certificate, &index).exact_counts(size, most_joined).map(|rows| tabulate(&rows))
}

fn last_rows(table: &str) -> Vec<Vec<&str>> {
    table.lines().skip(5).map(|row| row.split_whitespace().collect()).collect()
}

#[test]
fn the_tables_begin_as_the_papers_do() {
    let e_f = table("certs/ef-optimal.cert", 9293, cost::most_joined).unwrap();
    assert_eq!(last_rows(&e_f), [["8", "240", "5", "3"], ["10", "288", "6", "3"], ["12", "8764", "197", "113"]]);
    let cubies = table("certs/cubies.cert", 4386, cost::most_joined).unwrap();
    assert_eq!(last_rows(&cubies)[1..], [["10", "0", "0", "0"], ["12", "441", "11", "8"], ["14", "3944", "87", "52"]]);
}

#[test]
fn larger_a_class_with_no_shortest_word_is_shown_with_one_by_either_search() {
    for most_joined in [cost::most_joined, |_| 12] {
        let Err(Failure::Rejected(reason)) = table("certs/ef.cert", 44_089_920, most_joined) else { panic!() };
        let words: Vec<&str> = reason.split(['(', ')']).skip(1).step_by(2).collect();
        assert!(
            reason.starts_with("word 187 (") && reason.contains(" has 16 ") && reason.ends_with(" in 14"),
            "{reason}"
        );
        assert_eq!((position(words[0]), words[1].split(' ').count()), (position(words[1]), 14));
    }
}

#[test]
fn a_search_that_finds_too_little_is_no_verdict() {
    let file = fs::read(project_file("certs/cubies.cert")).unwrap();
    let certificate = Certificate::parse(&file).unwrap();
    let index = Index::new(&CUBE, &certificate.set);
    let idle = Join::new(&CUBE, &certificate.set, &index, &Perm::identity()).unwrap();
    let outcome = Table::new(&CUBE, &certificate, &index).require_just_the_covered(&idle, 12);
    assert!(matches!(outcome, Err(Failure::Error(cause)) if cause.starts_with("the search missed")));
}
