//! Machines that lack memory, disk, locks or a file system's size, as Linux can imitate them.

use crate::harness::Scratch;

#[test]
fn lack_of_memory_is_named_and_exits_2() {
    let scratch = Scratch::new();
    for command in ["cubecert-bound \"$CERTS/ef.cert\"", "cubecert --threads 2 edge-table"] {
        let errors = scratch.shell(&format!("ulimit -v 2000000; {command}")).refusal();
        assert!(errors.starts_with("error: not enough memory: the sweep needs 3.6 GB"), "{errors}");
    }
    let errors = scratch.shell("ulimit -v 300000; cubecert --threads 2 generate -o c").refusal();
    assert!(errors.starts_with("error: not enough memory: the search needs 0.6 GB"), "{errors}");
    // This one runs out on the way.
    let errors = scratch.shell("ulimit -v 200000; cubecert --threads 2 solve \"R U F L D B R2 U2 F'\"").refusal();
    assert_eq!(errors, "error: not enough memory\n");
    assert_eq!(scratch.names("."), [""; 0]);
}

#[test]
fn a_full_standard_output_is_an_error() {
    let errors = Scratch::new().shell("cubecert export \"$CERTS/cubies.cert\" > /dev/full").refusal();
    assert!(errors.starts_with("error: No space left on device"), "{errors}");
}

#[test]
#[ignore = "needs strace"]
fn lack_of_locks_is_found_before_the_search() {
    let scratch = Scratch::new();
    let strace = "strace -f -o /dev/null -e trace=flock -e inject=flock:error=ENOSYS";
    let errors = scratch.shell(&format!("{strace} cubecert generate -o c --sums SUMS")).refusal();
    assert!(errors.starts_with("error: cannot refresh SUMS: it cannot be locked"), "{errors}");
    assert_eq!(scratch.names("."), [""; 0]);
}

#[test]
#[ignore = "needs strace"]
fn a_file_system_that_reports_no_size_is_used() {
    // Its type, blocks of 512 bytes, and none of them in all or free.
    let answer: String = [0x6573_5546u64, 512, 0, 0, 0].map(|field| format!("{:016x}", field.swap_bytes())).concat();
    let strace = format!("strace -f -o /dev/null -e trace=statfs -e inject=statfs:poke_exit=@arg2={answer}");
    let script = format!("echo 39 2 U2 | {strace} cubecert prove --bound 39 --cosets - --out d --job 1");
    let outcome = Scratch::new().shell(&script);
    assert!(outcome.status == 1 && outcome.errors.contains("incomplete: 44089919 positions"), "{outcome:?}");
}
