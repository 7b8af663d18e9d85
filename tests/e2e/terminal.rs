//! What people see on a terminal.

use crate::harness::Scratch;

#[test]
fn a_terminal_gets_the_phases_and_a_net_in_colour_unless_it_is_dumb() {
    for (terminal, in_colour) in [("xterm", true), ("dumb", false)] {
        let output = Scratch::new().on_terminal(&format!("unset NO_COLOR; TERM={terminal} cubecert solve R"));
        assert!(output.contains("edges, by a shortest word (1 of"), "{output}");
        assert_eq!([output.contains("\x1b[38;5;16;48;5;196mR "), output.contains('\x1b')], [in_colour; 2], "{output}");
    }
}

#[test]
fn solve_shows_the_moves_that_it_read_within_24_lines() {
    let solve = |scramble| Scratch::new().on_terminal(&format!("NO_COLOR=1 cubecert solve \"{scramble}\""));
    assert!(solve("M [R, U]").starts_with("read as: R L' R U R' U'\r\n"), "{}", solve("M [R, U]"));
    let long = solve("(R' U' F' L' D' B' R' F')100");
    assert!(long.contains(" and 756 more"), "{long}");
    // The command and the next prompt take a line each.
    assert!(long.lines().map(|line| line.len().div_ceil(80).max(1)).sum::<usize>() <= 22, "{long}");
}

#[test]
fn help_wraps_and_has_examples_and_man_says_how_to_read_it() {
    let scratch = Scratch::new();
    scratch.shell("cubecert man --out pages").success();
    for command in ["generate", "inspect", "export", "import", "solve", "prove", "choose", "plot", "bench"] {
        let help = scratch.on_terminal(&format!("unset COLUMNS; NO_COLOR=1 cubecert {command} --help"));
        assert!(help.lines().all(|line| line.chars().count() <= 80), "{help}");
        let example = format!("  cubecert {command} ");
        assert!(help.contains(&example) && scratch.text(&format!("pages/cubecert-{command}.1")).contains(&example));
    }
    let manual = scratch.on_terminal("cubecert man");
    assert!(manual.contains("man pages/cubecert.1") && !manual.contains(".TH"), "{manual}");
}

fn assert_has_one_steady_bar(search: &str) {
    let shown = Scratch::new().on_terminal(&format!("TERM=xterm NO_COLOR=1 cubecert generate {search} --out c"));
    let shown = shown.replace("\x1b[2K", "");
    let bars: Vec<&str> = shown.split(['\r', '\n']).filter(|line| line.contains("% ")).collect();
    let percent = |bar: &&str| bar.split('%').next().unwrap().rsplit(' ').next().unwrap().parse().unwrap();
    let percents: Vec<u32> = bars.iter().map(percent).collect();
    assert!(percents.is_sorted() && percents.last() == Some(&100), "{search}: {percents:?}");
    assert!(bars.iter().all(|bar| bar.chars().count() <= 80 && !bar.contains(": 1 classes")), "{shown}");
    assert!(shown.contains("\nclaim: "), "{shown}");
}

#[test]
fn one_bar_fits_80_columns_never_falls_and_ends_full() {
    assert_has_one_steady_bar("");
}

#[test]
#[ignore = "about five minutes"]
fn slow_the_longer_searches_have_such_a_bar_too() {
    let probed = format!("--coset \"{}\" --max-length 25", crate::generate::EIGHTFOLD);
    let batched = format!("{probed} --batched");
    let joined = "--coset \"U' D' F B L R D U B F R' L'\" --max-length 24";
    [&probed, &batched, joined, "--seeds paper", "--optimal", "--group cubies"]
        .into_iter()
        .for_each(assert_has_one_steady_bar);
}
