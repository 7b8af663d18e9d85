//! Streams, links, lists of hashes, and writers that are interrupted or run at once.

use crate::harness::{Scratch, path};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use std::fs::File;
use std::os::unix::process::ExitStatusExt;

/// A search that ends at once, incomplete, with one line in its log.
const LOGGED: &str = "cubecert generate --max-length 0 -o c";
/// Writes a small certificate.
const IMPORT: &str = "echo U | cubecert import -";

#[test]
fn a_log_is_added_to_a_stream() {
    let scratch = Scratch::new();
    for redirected in ["/dev/stderr 2>>job", "/dev/stdout >>job", "/dev/fd/3 3>>job", "job 2>>job"] {
        scratch.write("job", "earlier\n");
        assert_eq!(scratch.shell(&format!("{LOGGED} --log {redirected}")).status, 1);
        let log = scratch.text("job");
        assert!(log.starts_with("earlier\n") && log.contains("Positions checked:1 "), "{redirected}: {log}");
    }
    scratch.shell(&format!("{LOGGED} --log /dev/stderr 2>job"));
    assert!(scratch.text("job").contains("Positions left:44089919\nerror: incomplete"));
}

#[test]
fn a_certificate_has_a_stream_to_itself_or_is_refused() {
    let scratch = Scratch::new();
    scratch.shell(&format!("{IMPORT} -o file; {IMPORT} -o /dev/null >/dev/null 2>&1")).success();
    for redirected in ["/dev/stdout | cat >c", "/dev/stdout >c", "c >c", "/dev/fd/3 3>c"] {
        let outcome = scratch.shell(&format!("{IMPORT} -o {redirected}"));
        assert!((outcome.errors.clone() + &outcome.success()).contains("sha256: "));
        assert_eq!(scratch.read("c"), scratch.read("file"), "{redirected}");
    }
    for redirected in ["/dev/stdout >>job", "/dev/fd/3 3>>job", "/dev/stderr", "/dev/stdout 2>&1 | cat >&2"] {
        scratch.write("job", "earlier\n");
        assert!(scratch.shell(&format!("{IMPORT} -o {redirected}")).refusal().contains("cannot write a certificate"));
        assert_eq!(scratch.text("job"), "earlier\n");
    }
    assert!(scratch.on_terminal(&format!("{IMPORT} -o /dev/stdout")).contains("it is a terminal"));
    assert!(scratch.shell("cubecert generate -o /dev/stdout --log /dev/fd/1").refusal().contains("named twice"));
    assert!(scratch.shell("cubecert generate -o /dev/stdout --sums s").refusal().contains("not a stream"));
}

#[test]
fn an_output_replaces_only_an_empty_file_or_one_of_its_kind() {
    let scratch = Scratch::new();
    let writers = [
        ("cubecert generate --max-length 0 -o f", "certificate"),
        ("echo U | cubecert import - -o f", "certificate"),
        ("cubecert generate --max-length 0 -o c --log f", "log"),
        ("cubecert plot certificate -o f", "figure"),
        ("mkdir -p d; ln -sf ../f d/cubecert.1; cubecert man -o d", "manual"),
    ];
    let samples = format!(
        "{IMPORT} -o certificate; {LOGGED} --log log || true; cubecert plot certificate -o figure; cubecert man >manual
        echo 'CUBECERT is the subject of this paper' >paper; echo '<svg/>' >drawing; touch empty"
    );
    scratch.shell(&samples).success();
    for (command, own) in writers {
        for old in ["certificate", "log", "figure", "manual", "paper", "drawing", "empty"] {
            let outcome = scratch.shell(&format!("cp {old} f; {command}"));
            if old == own || old == "empty" {
                assert!(outcome.status < 2, "{command} over {old}: {outcome:?}");
            } else {
                assert!(outcome.refusal().starts_with("error: cannot write "), "{command} over {old}");
                assert_eq!(scratch.read("f"), scratch.read(old));
            }
        }
    }
    for name in ["coset-01.cert", "SHA256SUMS"] {
        let prove = format!("rm -rf p; mkdir p; cp paper p/{name}; cubecert prove --bound 37 -o p");
        assert!(scratch.shell(&prove).refusal().starts_with(&format!("error: cannot write p/{name}: ")));
        assert_eq!(scratch.names("p"), [name]);
    }
}

#[test]
fn a_list_is_never_also_standard_output_or_standard_error() {
    let scratch = Scratch::new();
    let (receipts, coq) = (std::fs::read_to_string(path("tests/fixtures/v1-receipts.txt")).unwrap(), path("coq"));
    let cases = [
        ("cubecert-receipts collect --bound 40 --job 0 list", &receipts[..]),
        ("cubecert-receipts audit --sample 1 list", &receipts),
        ("cubecert-receipts compare list list", &receipts),
        ("cubecert-bound --assume list", &receipts),
        ("cubecert-bound --assume - <list", &receipts),
        (&format!("'{coq}/bound.sh' --assume list"), &receipts),
        ("cubecert prove --bound 40 --list --receipts list", &receipts),
        ("cubecert choose --bound 39 --from list", "39 22 U\n"),
        ("cubecert-shortest --words list", "U\n"),
        ("cubecert generate -o c --sums list", ""),
    ];
    for (command, list) in cases {
        scratch.write("list", list);
        assert!(scratch.shell(&format!("{command} >>list")).refusal().contains("is also standard output"), "{command}");
        assert_eq!(scratch.text("list"), list);
        scratch.shell(&format!("{command} >>list 2>&1")).refusal();
        let added = scratch.text("list").split_off(list.len());
        assert!(added.starts_with("# error: ") && added.lines().count() == 1, "{command}: {added}");
    }
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs unshare"]
fn a_file_that_is_mounted_by_itself_is_refused_before_the_search() {
    let script = "touch real c; unshare -r -m sh -ec 'mount --bind real c; cubecert generate -o c'";
    assert!(Scratch::new().shell(script).refusal().starts_with("error: cannot write c: it is mounted by itself"));
}

#[test]
fn a_dangling_link_is_followed() {
    let scratch = Scratch::new();
    scratch.shell(&format!("mkdir d; ln -s real d/next; ln -s d/next link; {IMPORT} -o link")).success();
    assert!(scratch.path("link").is_symlink() && scratch.read("d/real").starts_with(b"CUBECERT"));
}

#[test]
fn only_a_dead_writers_partial_file_is_removed() {
    let scratch = Scratch::new();
    scratch.write(".c.dead00.partial", "half");
    let live = File::create(scratch.path(".c.live00.partial")).unwrap();
    let _lock = nix::fcntl::Flock::lock(live, nix::fcntl::FlockArg::LockExclusive).unwrap();
    scratch.shell(&format!("{IMPORT} -o c")).success();
    assert_eq!(scratch.names("."), [".c.live00.partial", "c"]);
}

#[test]
fn a_signal_during_the_write_leaves_no_partial_file() {
    let scratch = Scratch::new();
    scratch.shell(&format!("cubecert export {} > words", path("certs/ef.cert"))).success();
    let is_writing = || {
        let size = |name: &String| scratch.path(name).metadata().map_or(0, |metadata| metadata.len());
        scratch.names(".").iter().any(|name| name.ends_with(".partial") && size(name) > 1)
    };
    // The write takes milliseconds, so it is tried until the program is stopped in the middle of it.
    let caught = (0..200).any(|_| {
        let mut child = scratch.command(&["cubecert", "import", "words", "-o", "c"]).spawn().unwrap();
        let pid = Pid::from_raw(child.id() as i32);
        while child.try_wait().unwrap().is_none() {
            if is_writing() {
                kill(pid, Signal::SIGSTOP).unwrap();
                let is_caught = is_writing();
                kill(pid, Signal::SIGTERM).and_then(|()| kill(pid, Signal::SIGCONT)).unwrap();
                return child.wait().unwrap().signal() == Some(Signal::SIGTERM as i32) && is_caught;
            }
        }
        false
    });
    assert!(caught && scratch.names(".").iter().all(|name| name == "words" || name == "c"), "{:?}", scratch.names("."));
}

/// The exit status of a script whose standard output is a pipe that nobody reads.
fn status_with_closed_output(scratch: &Scratch, script: &str) -> i32 {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = scratch.command(&["bash", "-c", script]);
    command.env("CERTS", path("certs")).env("PROJECT", path("")).stdout(writer).stderr(std::process::Stdio::null());
    command.status().unwrap().code().unwrap_or(141)
}

#[test]
fn a_closed_output_never_turns_a_failure_into_a_success() {
    let scratch = Scratch::new();
    let files = "mkdir p; cp \"$CERTS/ef.cert\" p; echo '37 8 U U D D' >cosets; echo '()' | cubecert import - -o false
        printf '%s\\n' '()' \"[R U R', D]\" >cubes; echo \"U U' R\" >word; sed 1s/22/24/ \"$CERTS/bounds/receipts.txt\" >list";
    scratch.shell(files).success();
    let failures = [
        "cubecert generate --max-length 0 -o c",
        "cubecert generate --max-length 0 -o c --log /dev/stdout",
        "cubecert inspect cosets",
        "cubecert export false --format coq",
        "cubecert hints --part coset false",
        "cubecert hints --part shortest word",
        "cubecert import cosets -o c",
        "cubecert solve --cert false --file cubes",
        "cubecert prove --bound 37 --cosets cosets --out p",
        "cubecert choose --bound 37 --from cosets --out p",
        "ulimit -v 1000000; cubecert edge-table",
        "cubecert plot cosets -o /dev/stdout",
        "cubecert bench --max-length 0",
        "cubecert completions none",
        "cubecert man --out cosets",
        "cubecert publish --out site false",
        "cubecert-check false",
        "cubecert-check --receipt false",
        "cubecert-bound p/ef.cert false",
        "cubecert-shortest --word \"U U' R\"",
        "cubecert-shortest false",
        "cubecert-receipts collect --bound 37 --cosets cosets --job 1 new",
        "cubecert-receipts audit --bound 37 --cosets cosets --sample 1 list",
        "cubecert-receipts compare list \"$CERTS/bounds/receipts.txt\"",
    ];
    for command in failures {
        assert!(matches!(scratch.shell(&format!("{command} >/dev/null")).status, 1 | 2), "{command}");
        assert_ne!(status_with_closed_output(&scratch, command), 0, "{command}");
    }
    let successes = [
        "inspect false",
        "export false",
        "import cubes -o c",
        "solve R",
        "prove --bound 30 --list",
        "choose --bound 30",
        "man",
    ];
    for command in successes {
        assert_eq!(status_with_closed_output(&scratch, &format!("cubecert {command}")), 0, "{command}");
    }
}

#[test]
#[ignore = "needs GAP, Coq and OCaml"]
fn nor_does_it_for_a_script() {
    let scratch = Scratch::new();
    scratch.shell("echo '()' | cubecert import - -o false; cubecert export false --format gap >false.g").success();
    let build = format!("--build '{}'", crate::coq::BUILD);
    let commands = [
        "gap/check.sh false.g".to_string(),
        format!("coq/check.sh {build} false"),
        format!("coq/bound.sh {build} false"),
        format!("coq/shortest.sh {build} --word \"U U'\""),
    ];
    for command in commands {
        assert!(
            matches!(status_with_closed_output(&scratch, &format!("\"$PROJECT\"/{command}")), 1 | 2 | 141),
            "{command}"
        );
    }
}
