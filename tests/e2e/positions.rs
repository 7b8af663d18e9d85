//! Positions and doubtful texts, through the commands. The readers' own tests have the many forms.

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
fn warnings_go_to_standard_error() {
    for script in ["cubecert solve 'R x3'", "echo 'R x3' | cubecert solve", "echo 'R x3' | cubecert import - -o c"] {
        let outcome = Scratch::new().shell(script);
        assert!(outcome.errors.starts_with("warning: ") && outcome.errors.contains("(R U)3"), "{outcome:?}");
        assert!(!outcome.success().contains("warning"));
    }
}

#[test]
fn a_scramble_whose_primes_the_shell_took_gets_a_warning() {
    let scratch = Scratch::new();
    assert!(scratch.shell("cubecert solve R U R' U'").errors.contains("put the whole scramble in double quotes"));
    assert_eq!(scratch.shell("cubecert solve R U; cubecert solve \"R U R' U'\"").errors, "");
}
