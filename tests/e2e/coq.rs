//! The proof in Coq's kernel, and what the tests of the extracted checker share with it.

use crate::harness::{Outcome, Scratch, open, path};
use cubecert::certificate::{Certificate, Claim};
use cubecert::model::{Image, Word};
use std::fs;
use std::sync::{Condvar, Mutex};

/// A scratch folder, and one of a few turns at running Coq.
pub(crate) struct Workplace {
    pub(crate) scratch: Scratch,
    _turn: Turn,
}

/// Coq takes one core and much memory, so only two of its tests run at once.
struct Turn;
static FREE_TURNS: Mutex<usize> = Mutex::new(2);
static TURN_ENDED: Condvar = Condvar::new();

impl Turn {
    fn wait() -> Turn {
        *TURN_ENDED.wait_while(FREE_TURNS.lock().unwrap(), |free| *free == 0).unwrap() -= 1;
        Turn
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        *FREE_TURNS.lock().unwrap() += 1;
        TURN_ENDED.notify_one();
    }
}

/// The tests share this build folder, so that the proofs are seldom compiled.
pub(crate) const BUILD: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/coq-build");

/// Gives the tests one name for each of Coq's programs, which Rocq 9 has renamed.
const NAMES: &str = "if command -v rocq >/dev/null; then coqc() { rocq compile \"$@\"; }; \
                     coq_makefile() { rocq makefile \"$@\"; }; fi";

/// The build that docs/coq.md gives for editors.
const MAKE: &str = "coq_makefile -f _CoqProject -o CoqMakefile && make -j 2 -f CoqMakefile";

impl Workplace {
    pub(crate) fn new() -> Workplace {
        Workplace { scratch: Scratch::new(), _turn: Turn::wait() }
    }

    /// `$COQ` is the project's folder of that name, and `$BUILD` the shared one.
    pub(crate) fn shell(&self, script: &str) -> Outcome {
        self.scratch.shell(&format!("COQ='{}'; BUILD='{BUILD}'; {NAMES}; {script}", path("coq")))
    }

    /// Makes `./generator` a program that runs this script, whatever it is asked.
    pub(crate) fn fake_generator(&self, script: &str) {
        self.scratch.write("generator", format!("#!/bin/sh\n{script}\n"));
        self.scratch.shell("chmod +x generator").success();
    }

    /// The sources alone, whatever an editor has compiled beside them.
    pub(crate) fn copy_coq(&self, name: &str) {
        let clean = "-name '*.vo*' -o -name '*.glob' -o -name '*CoqMakefile*'";
        self.shell(&format!("rm -rf {name}; cp -R \"$COQ\" {name}; find {name} \\( {clean} \\) -delete")).success();
    }
}

#[test]
#[ignore = "needs Coq"]
fn the_kernel_proves_radus_theorem_and_refuses_spoiled_data() {
    let work = Workplace::new();
    // The spoiled cases ride along in Radu.v, and the certificate changes once it has been read.
    work.copy_coq("coq");
    work.fake_generator("cubecert \"$@\" && echo junk >c");
    let outcome = work.shell(
        "cat coq/tests/Spoiled.v >>coq/Radu.v; ln -s coq/check.sh linked; cp \"$CERTS/ef.cert\" c
        CUBECERT=./generator ./linked --build kept c",
    );
    assert!(!outcome.errors.contains("coq: "), "{outcome:#?}");
    let output = outcome.success();
    assert!(output.ends_with(&format!("; sha256 {}\n", open("certs/ef.cert").sha256())));
    assert_eq!(work.scratch.names("."), ["c", "coq", "generator", "kept", "linked"]);
    assert!(matches!(&work.scratch.names("kept")[..], [name] if name.starts_with("proofs-")));
    // Versions of Coq differ in how they print the assumptions.
    let (claim, rest) = output.split_once("Axioms:").unwrap();
    assert!(rest.contains("PrimInt63.add") && !rest.contains("_spec"), "{rest}");
    insta::assert_snapshot!(format!(
        "{}\n{}",
        claim.split_whitespace().collect::<Vec<_>>().join(" "),
        rest.lines().last().unwrap()
    ));
}

#[test]
#[ignore = "needs Coq, and a minute"]
fn slow_the_project_file_builds_every_proof_without_a_warning() {
    let work = Workplace::new();
    work.copy_coq("coq");
    let outcome = work.shell(&format!("cd coq; {MAKE}"));
    assert_eq!((outcome.status, &outcome.errors[..]), (0, ""));
    let unbuilt = "cd coq; for file in *.v */*.v */*/*.v; do [ -e ${file}o ] || echo $file; done";
    let expected = "Cause.v Radu.v WholeCube.v audit/InTheChecker.v audit/InTheKernel.v audit/InTheSearch.v \
                    audit/WithTheEdges.v extracted/Directives.v tests/OneOrbit.v tests/Spoiled.v \
                    extracted/diameter/Extract.v extracted/shortest/Extract.v ";
    assert_eq!(work.shell(&format!("LC_ALL=C; {unbuilt}")).success().replace('\n', " "), expected);
}

/// Each script compiles only some folders, but an editor loads them all.
#[test]
fn no_two_proofs_have_one_name() {
    let names = format!("grep '^[^#]*\\.v$' '{}' | sed 's,.*/,,' | sort | uniq -d", path("coq/_CoqProject"));
    assert_eq!(Scratch::new().shell(&names).success(), "");
}

#[test]
#[ignore = "needs Coq"]
fn a_lying_generator_gets_no_verdict_of_verified() {
    let work = Workplace::new();
    let check = "CUBECERT=$PWD/generator \"$COQ/check.sh\" --build \"$BUILD\" \"$CERTS/ef.cert\"";
    work.fake_generator("cat >/dev/null; echo 22 1; echo 0; echo 0");
    let verdict = "REJECTED: the kernel refuses the data: the hints do not cover arrangement 1";
    assert_eq!(work.shell(check).verdict(), (1, verdict));

    // The same data, and a proof with a hole.
    work.copy_coq("holed");
    let holed = "sed 's/^Proof. apply.*/Admitted./' \"$COQ/Radu.v\" >holed/Radu.v; COQ=holed";
    let outcome = work.shell(&format!("{holed}; {check}"));
    assert!(outcome.status == 2 && outcome.errors.ends_with("an assumption that is not allowed\n"), "{outcome:?}");
    assert!(!outcome.output.contains("VERIFIED"));

    work.fake_generator("cat >/dev/null; echo 22 1; echo '0|0|]. Axiom a : False. Definition b := [|0'");
    assert!(work.shell(check).refusal().ends_with("error: the generator wrote something other than numbers\n"));
}

#[test]
#[ignore = "needs Coq"]
fn false_certificates_are_rejected_and_other_claims_refused() {
    let work = Workplace::new();
    let check = |words: &str| {
        work.shell(&format!("echo '{words}' | cubecert import - -o c >&2; \"$COQ/check.sh\" --build \"$BUILD\" - < c"))
    };
    let cases = [
        ("()", "44089919 of 44089920 elements are missing"),
        ("(U U3)12", "word 1 has 24 quarter turns"),
        ("(R2 U2)3", "word 1 (R R U U R R U U R R U U) is not in the set"),
    ];
    for (words, cause) in cases {
        let outcome = check(words);
        assert!(outcome.status == 1 && outcome.output.starts_with(&format!("REJECTED: {cause}")), "{outcome:?}");
    }
    for other in [path("certs/cubies.cert"), path("tests/fixtures/v1-coset.cert")] {
        assert!(
            work.shell(&format!("\"$COQ/check.sh\" --build \"$BUILD\" '{other}'"))
                .refusal()
                .contains("takes only certificates for E_f")
        );
    }
    assert_eq!(work.shell("\"$COQ/check.sh\" $'a\\nVERIFIED'").refusal(), "error: cannot read the file a?VERIFIED\n");
    assert!(work.shell("\"$COQ/check.sh\" --help").refusal().starts_with("usage: check.sh"));
}

#[test]
fn without_coq_the_script_says_what_to_install() {
    let script = "mkdir bin; for tool in dirname tr; do ln -s $(command -v $tool) bin; done
        PATH=$PWD/bin \"$BASH\" \"$COQ/check.sh\" \"$CERTS/ef.cert\"";
    assert_eq!(
        Workplace::new().shell(script).refusal(),
        "error: neither rocq nor coqc is installed: see rocq-prover.org/install (Debian: coq libcoq-stdlib)\n"
    );
}

#[test]
fn rocq_is_called_by_its_own_name_and_before_any_generator() {
    let work = Workplace::new();
    work.scratch.write("rocq", "#!/bin/sh\necho \"rocq $1 $2\"; exit 1");
    work.fake_generator("touch started");
    for script in ["check.sh", "bound.sh"] {
        let stand_ins = "chmod +x rocq; cp rocq ocamlopt; cp generator cubecert; PATH=$PWD:$PATH";
        let errors = work.shell(&format!("{stand_ins} \"$COQ/{script}\" \"$CERTS/ef.cert\"")).refusal();
        assert!(errors.ends_with("coq: rocq compile -q\nerror: Coq did not accept Statement.v\n"), "{errors}");
        assert!(!work.scratch.path("started").exists());
    }
}

#[test]
fn no_proof_has_a_hole_an_axiom_or_a_check_turned_off() {
    let proofs = Scratch::new().shell(&format!("find '{}' -name '*.v' ! -path '*/coq/tests/*'", path("coq"))).success();
    let proofs: Vec<&str> = proofs.lines().collect();
    assert!(proofs.len() > 40);
    for file in proofs {
        let source = fs::read_to_string(file).unwrap();
        let forbidden =
            ["Admit", "admit", "Axiom", "Parameter", "Conjecture", "Checking", "bypass_check", "Declare ML"];
        assert!(!forbidden.iter().any(|word| source.contains(word)), "{file:?}");
        assert!(source.lines().all(|line| line.len() <= 120), "{file:?}");
    }
}

#[test]
#[ignore = "needs Coq, and ten minutes"]
fn slow_any_representatives_in_any_order_are_proved_with_their_own_length_and_coqchk_agrees() {
    let (work, mut rng) = (Workplace::new(), fastrand::Rng::with_seed(5));
    let images: Vec<Image> = Image::all().collect();
    let image = |word: Word| images[rng.usize(..images.len())].of_word(&word);
    let mut words: Vec<Word> = open("certs/ef-optimal.cert").words().map(Iterator::collect).map(image).collect();
    rng.shuffle(&mut words);
    words.iter_mut().filter(|word| word.is_empty()).for_each(|word| *word = crate::harness::word("(U U')15"));
    let certificate = Certificate::new(Claim { max_length: 31, ..Claim::e_f() }, words.iter().map(Word::moves));
    work.scratch.write("c", certificate.bytes());
    let output = work.shell("\"$COQ/check.sh\" --coqchk c").success();
    let end = "coqchk accepts it too.\nVERIFIED every position with solved edges takes at most 31 quarter turns";
    assert!(output.contains(end), "{output}");
}
