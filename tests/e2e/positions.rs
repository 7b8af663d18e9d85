//! Positions and ambiguous texts, through the commands. The readers' own tests have the many forms.

use crate::harness::{Scratch, cube};
use cubecert::model::Cube;

const REID: &str = "LU BL DF LD FU FR RU FL BR RD DB BU LFU BLU LBD RFD FRU RDB URB LDF";
const FACELETS: &str = "LDBLUBRLL ULLRRBRRF DUFRFBDUU RFFFDFURL DDFULDRLB UFBDBBDUB";

#[test]
fn solve_reads_positions_and_the_other_commands_refuse_them() {
    let scratch = Scratch::new();
    for arguments in [REID.to_string(), format!("'{REID} (16q*, 12f)'"), format!("--facelets {FACELETS}.")] {
        let solution = scratch.shell(&format!("cubecert solve {arguments}")).success();
        assert_eq!(cube(&format!("F2 D' L B R' U2 F D2 {solution}")), Cube::SOLVED);
    }
    for (position, name) in [(REID, "Reid's notation"), (FACELETS, "--facelets")] {
        let scripts = [
            format!("echo {position} . | cubecert import - -o c"),
            format!("cubecert generate --coset '{position} (12f*)' -o c"),
            format!("cubecert generate --coset '{position}' -o c"),
        ];
        assert!(scripts.iter().all(|script| scratch.shell(script).refusal().contains(name)));
    }
    assert_eq!(scratch.names("."), [""; 0]);
}

#[test]
fn an_ambiguous_text_is_refused_by_every_command() {
    let scripts = [
        "cubecert solve 'R x3'",
        "echo 'R x3' | cubecert solve",
        "echo 'R x3' | cubecert import - -o c",
        "cubecert generate --coset 'R x3' -o c",
    ];
    for script in scripts {
        assert!(Scratch::new().shell(script).refusal().contains("ambiguous: to repeat moves write"), "{script}");
    }
}

#[test]
fn a_scramble_whose_primes_the_shell_took_is_refused() {
    let scratch = Scratch::new();
    assert!(scratch.shell("cubecert solve R U R' U'").refusal().contains("in one pair of double quotes"));
    let solve = format!(
        "cubecert solve R U; cubecert solve \"R U R' U'\"; cubecert solve '{}'",
        REID.replace(" LFU", "' 'LFU")
    );
    assert_eq!(scratch.shell(&solve).success().lines().count(), 3);
}
