//! Machines that lack memory, disk, locks or a file system's size, as Linux can imitate them.

use crate::harness::Scratch;

#[test]
fn lack_of_memory_is_named_and_exits_2() {
    let scratch = Scratch::new();
    for command in [
        "cubecert-bound --levels \"$CERTS/ef.cert\"",
        "cubecert-bound --assume \"$CERTS/bounds/receipts.txt\"",
        "cubecert --threads 2 edge-table",
    ] {
        let errors = scratch.shell(&format!("ulimit -v 2000000; {command}")).refusal();
        assert!(errors.starts_with("error: not enough memory: the sweep needs "), "{errors}");
    }
    let errors = scratch.shell("ulimit -v 300000; cubecert --threads 2 generate -o c").refusal();
    assert!(errors.starts_with("error: not enough memory: the search needs "), "{errors}");
    // This one runs out on the way.
    let errors = scratch.shell("ulimit -v 50000; cubecert --threads 1 solve \"R U F L D B R2 U2 F'\"").refusal();
    assert_eq!(errors, "error: not enough memory\n");
    assert_eq!(scratch.names("."), [""; 0]);
}

/// Sizes in GB. With no container, its limit is 0.
#[derive(Default)]
pub(crate) struct Machine {
    pub(crate) whole: f64,
    pub(crate) available: f64,
    pub(crate) swap: f64,
    pub(crate) container: f64,
}

impl Machine {
    /// A command that runs `script` where Linux reports this machine. Nothing is really limited.
    pub(crate) fn running(&self, scratch: &Scratch, script: &str) -> String {
        let fields = [
            ("MemTotal", self.whole),
            ("MemAvailable", self.available),
            ("SwapTotal", self.swap),
            ("SwapFree", self.swap),
        ];
        scratch
            .write("meminfo", fields.map(|(name, size)| format!("{name}: {:.0} kB\n", size * 1e9 / 1024.0)).concat());
        let limit = format!("echo {:.0} | tee memory.max >memory/memory.limit_in_bytes", self.container * 1e9);
        let groups = format!("mount -t tmpfs none /sys/fs/cgroup; (cd /sys/fs/cgroup; mkdir memory; {limit})");
        scratch.write("inside", format!("mount --bind meminfo /proc/meminfo; {groups}; {script}"));
        "unshare -r -m bash -e inside".to_string()
    }

    fn run(&self, script: &str) -> crate::harness::Outcome {
        let scratch = Scratch::new();
        scratch.shell(&self.running(&scratch, script))
    }
}

/// The start of a long run, which shows that it was not refused.
fn first_lines(command: &str) -> String {
    format!("{{ timeout 4 {command} 2>&1; echo status $?; }} | cat")
}

#[test]
#[ignore = "needs unshare"]
fn many_threads_are_no_reason_to_refuse() {
    let small = Machine { whole: 4.0, available: 4.0, ..Machine::default() };
    assert_eq!(small.run("cubecert solve --optimal --threads 16 'R U'").success(), "U' R'\n");
    let container = Machine { whole: 500.0, available: 500.0, container: 4.295, ..Machine::default() };
    container.run("cubecert generate --threads 128 --out c; cmp c \"$CERTS/ef.cert\"").success();
}

#[test]
#[ignore = "needs unshare"]
fn work_is_refused_by_the_whole_memory_and_not_by_what_is_available() {
    let search = "cubecert-shortest --word 'R U F'";
    let cached = Machine { whole: 16.0, available: 0.01, ..Machine::default() }.run(search);
    assert!(cached.verdict().1.starts_with("VERIFIED diameter >= 3 "), "{cached:?}");
    let small = Machine { whole: 0.04, available: 0.04, swap: 8.0, container: 0.0 };
    for machine in [small, Machine { whole: 64.0, available: 64.0, swap: 0.0, container: 0.04 }] {
        assert!(machine.run(search).refusal().starts_with("error: not enough memory: "));
    }
}

#[test]
#[ignore = "needs unshare"]
fn a_control_group_that_only_throttles_refuses_nothing() {
    let throttled = "(cd /sys/fs/cgroup; echo max >memory.max; echo 1000 >memory.high); cubecert-shortest --word U";
    Machine { whole: 16.0, available: 16.0, ..Machine::default() }.run(throttled).success();
}

#[test]
#[ignore = "needs unshare"]
fn certificates_on_a_tmpfs_count_as_memory() {
    let prove = "mkdir t; mount -t tmpfs -o size=100G none t; cubecert prove --bound 32 --out t/proof";
    let errors = Machine { whole: 8.0, available: 8.0, ..Machine::default() }.run(prove).refusal();
    assert!(errors.starts_with("error: not enough memory: ") && errors.contains("tmpfs"), "{errors}");
}

#[test]
fn a_tiny_limit_on_addresses_gets_one_line() {
    let script = "echo R U | (ulimit -v 30000; RUST_BACKTRACE=1 cubecert-shortest --words -)";
    let errors = Scratch::new().shell(script).refusal();
    assert!(errors.starts_with("error: not enough memory: ") && errors.lines().count() == 1, "{errors}");
}

#[test]
#[ignore = "needs unshare"]
fn threads_are_chosen_by_what_is_available_without_swap() {
    let command = format!("cubecert-shortest --word \"{}\"", crate::shortest::REIDS_26);
    let script = format!("set +e; export RAYON_NUM_THREADS=48; {}", first_lines(&command));
    let cost = Machine { whole: 3.0, available: 3.0, swap: 8.0, container: 0.0 }.run(&script).success();
    let gigabytes: f64 = cost.split(" GB").next().unwrap().rsplit(' ').next().unwrap().parse().unwrap();
    assert!((2.0..=3.0).contains(&gigabytes), "{cost}");
}

#[test]
fn many_threads_under_a_limit_on_addresses_never_crash() {
    let scratch = Scratch::new();
    for _ in 0..10 {
        let outcome = scratch.shell("ulimit -v 1024000; RAYON_NUM_THREADS=48 cubecert-shortest --word 'R U F'");
        assert!(outcome.verdict().1.starts_with("VERIFIED diameter >= 3 "), "{outcome:?}");
    }
}

#[cfg(target_env = "gnu")]
#[test]
#[ignore = "needs prlimit"]
fn a_checker_that_runs_out_on_the_way_exits_2_with_the_cause() {
    let script =
        "cubecert-bound --levels \"$CERTS/ef.cert\" >table 2>notes & until [ -s table ]; do sleep 0.05; done; sleep 1
        prlimit --pid $! --as=600000000; wait $! || echo $?; cat notes";
    let output = Scratch::new().shell(script).success();
    assert!(output.starts_with("2\n") && output.contains("memory allocation of "), "{output}");
}

#[test]
fn a_batched_job_that_would_run_out_of_addresses_does_not_start() {
    let scratch = Scratch::new();
    let script = "ulimit -v 2500000; cubecert --threads 2 prove --bound 30 --job 400 --out proof";
    let errors = scratch.shell(script).refusal();
    assert!(errors.starts_with("error: not enough memory: ") && !scratch.path("proof").exists(), "{errors}");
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

/// Runs what follows it as if every file system had this many megabytes in all, and free.
fn with_disk(megabytes: u64) -> String {
    // Its type, the size of a block, and the blocks.
    let fields = [0x6573_5546, 1_000_000, megabytes, megabytes, megabytes];
    let answer: String = fields.map(|field| format!("{:016x}", field.swap_bytes())).concat();
    // Further on, a Linux of 64 bits has the size of a fragment, which 0 leaves to that of a block.
    let rest = "0".repeat(16 * 5);
    format!("strace -f -o /dev/null --seccomp-bpf -e trace=statfs -e inject=statfs:poke_exit=@arg2={answer}{rest}")
}

#[test]
#[ignore = "needs strace"]
fn a_file_system_that_reports_no_size_is_used() {
    let script = format!("echo 39 2 U2 | {} cubecert prove --bound 39 --cosets - --out d --job 1", with_disk(0));
    let outcome = Scratch::new().shell(&script);
    assert!(outcome.status == 1 && outcome.errors.contains("incomplete: 44089919 positions"), "{outcome:?}");
}

#[test]
#[ignore = "needs strace"]
fn a_disk_that_cannot_hold_one_job_of_a_batch_is_refused() {
    let scratch = Scratch::new();
    crate::receipts::with_small_jobs(&scratch);
    let prove = "cubecert prove --bound 39 --cosets cosets --threads 2 --job 1-3 --one-batch --out d";
    assert!(scratch.shell(&format!("{} {prove}", with_disk(70))).refusal().contains("only 70 MB"));
}

#[test]
#[ignore = "needs strace, and a minute"]
fn slow_a_batch_is_smaller_with_less_disk_or_memory() {
    let scratch = Scratch::new();
    crate::receipts::with_small_jobs(&scratch);
    let prove = "cubecert prove --bound 39 --cosets cosets --threads 2 --job 1-3";
    // Each of the first two is expected to take 78 MB.
    let hashes = scratch.shell(&format!("{} {prove} --one-batch --out disk", with_disk(270))).success();
    assert_eq!(scratch.names("disk"), ["coset-01.cert", "coset-02.cert"]);

    // This limit also counts the addresses that glibc reserves for each arena.
    let limit = "export MALLOC_ARENA_MAX=1; ulimit -v 3100000";
    let outcome = scratch.shell(&format!("{limit}; {} --out memory", prove.replace("1-3", "1-2")));
    let second_search = outcome.errors.find("job 2 (coset-02.cert): searching").expect(&outcome.errors);
    assert!(outcome.errors[..second_search].contains("50% of the proof is done"), "{outcome:?}");
    assert_eq!(outcome.success(), hashes);
}
