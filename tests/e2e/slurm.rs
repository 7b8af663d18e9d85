//! The scripts of `cluster/` on a real Slurm of one node, which listens on the loopback address alone.

use crate::harness::{Scratch, path};
use std::sync::Mutex;

const CLUSTER: &str = r#"
host=$(hostname -s)
export SLURM_CONF=$PWD/slurm.conf
cat > slurm.conf <<END
ClusterName=cubecert
SlurmctldHost=$host(127.0.0.1)
NodeName=node NodeHostname=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=16384
PartitionName=all Nodes=node Default=YES State=UP
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$PWD/munge.socket
SlurmUser=root
SlurmdParameters=config_overrides
SelectType=select/cons_tres
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MailProg=/bin/true
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
END
mkdir state spool
head -c 128 /dev/urandom > munge.key
chmod 600 munge.key
trap 'kill $(jobs -p); wait' EXIT
munged -F -f --key-file=munge.key --socket="$PWD/munge.socket" --pid-file=munge.pid --seed-file=munge.seed &> munged.log &
timeout 20 sh -c 'until [ -S munge.socket ]; do sleep 0.2; done'
slurmctld -D &> slurmctld.log &
slurmd -D -N node &> slurmd.log &
timeout 60 sh -c 'until sinfo -h -o %t | grep -q idle; do sleep 1; done'
"#;

/// One cluster at a time, since each takes Slurm's usual ports.
fn run_on_a_cluster(scratch: &Scratch, script: &str) {
    static PORTS: Mutex<()> = Mutex::new(());
    let _turn = PORTS.lock();
    scratch.shell(&format!("{CLUSTER}\n{script}")).success();
}

#[test]
#[ignore = "needs root and Debian's slurmctld, slurmd, slurm-client and munge"]
fn slow_an_array_on_slurm_gives_the_bytes_of_one_process() {
    let scratch = Scratch::new();
    scratch.write("list", format!("39 25 {}\n", crate::generate::EIGHTFOLD));
    let arguments = "--bound 39 --cosets list --out";
    let submit = format!("timeout 900 sbatch --wait --array=0-1 '{}' {arguments} many", path("cluster/prove.sbatch"));
    run_on_a_cluster(&scratch, &submit);
    scratch.shell(&format!("cubecert prove {arguments} one")).success();
    assert_eq!(scratch.shell("cd many; sha256sum -c ../one/SHA256SUMS").success(), "ef.cert: OK\ncoset-01.cert: OK\n");
}

#[test]
#[ignore = "needs root and Debian's slurmctld, slurmd, slurm-client and munge"]
fn slow_an_array_of_batches_on_slurm_gives_a_receipt_for_each_job() {
    let scratch = Scratch::new();
    crate::receipts::with_small_jobs(&scratch);
    let arguments = "--bound 39 --cosets cosets --batch 3";
    let submit = format!(
        "ln -s '{}'/cluster .; echo earlier >log
        SBATCH_WAIT=1 SBATCH_OUTPUT=log timeout 900 cluster/submit.sh parts {arguments}; cat parts/*.txt >list",
        path("")
    );
    run_on_a_cluster(&scratch, &submit);
    assert!(scratch.text("log").starts_with("earlier\n") && scratch.text("log").matches("checkers wrote").count() == 2);
    assert_eq!(scratch.names("parts"), ["batch-1.txt", "batch-2.txt"]);
    crate::receipts::assert_has_jobs(&scratch, "list", "cubecert-check", &[0, 1, 2, 3]);
}

/// Runs `submit.sh` with an `sbatch` that prints its arguments.
#[cfg(unix)]
fn submit(arguments: &str) -> crate::harness::Outcome {
    let scratch = Scratch::new();
    scratch.write("sbatch", "#!/bin/sh\necho \"$@\"");
    let tools = format!("ln -s '{}'/{{cluster,coq}} .; chmod +x sbatch; cp sbatch coqc; cp sbatch ocamlopt", path(""));
    scratch.shell(&format!("{tools}; echo 39 22 U >'a list'; PATH=$PWD:$PATH cluster/submit.sh {arguments}"))
}

#[cfg(unix)]
#[test]
fn an_array_runs_a_few_tasks_at_once() {
    let cases = [
        ("parts --bound 30", "1-33%4 --mem=6G cluster/collect.sbatch parts --bound 30 --batch 32"),
        (
            "'my parts' --bound=30 --batch=128 --at-once 9",
            "1-9%9 --mem=9G cluster/collect.sbatch my parts --bound 30 --batch 128",
        ),
        (
            "parts --bound 39 --cosets 'a list' --also 2 --coq",
            "1-1%4 --mem=6G cluster/collect.sbatch parts --coq --also=2 --bound 39 --batch 32 --cosets=a list",
        ),
    ];
    for (arguments, expected) in cases {
        assert_eq!(submit(arguments).success(), format!("--array={expected}\n"));
    }
}

#[cfg(unix)]
#[test]
fn what_a_task_or_slurm_would_refuse_is_not_submitted() {
    let cases = [
        ("parts --bound 30 --batch 1", "1054 tasks are more than Slurm's default limit"),
        ("parts --bound 30 --batch 129", "--batch takes a number from 1 to 128"),
        ("parts --bound 30 --at-once 0", "--at-once takes a number"),
        ("parts --bound 30 --bound=31", "--bound is given twice"),
        ("parts --bound 300", "--bound takes a number"),
        ("parts --bound 20", "not 20"),
        ("parts --bound 39 --cosets <(echo 39 22 U)", "no pipe"),
        ("parts --bound 39 --cosets /dev/stdin <'a list'", "no pipe"),
        ("parts --bound 30 --job 3", "usage: "),
        ("parts --bound 30 --receipts missing", "--receipts takes a file"),
        ("parts --bound 30 --receipts \"$CERTS/bounds/receipts.txt\"", "every job has a receipt"),
        ("parts --bound 30 --also 2", "usage: "),
        ("--bound 30", "usage: "),
        ("sbatch/parts --bound 30", "sbatch"),
    ];
    for (arguments, cause) in cases {
        let errors = submit(arguments).refusal();
        assert!(errors.contains(cause), "{arguments}: {errors}");
    }
}

#[cfg(unix)]
#[test]
fn a_task_takes_what_is_submitted() {
    let scratch = Scratch::new();
    scratch.write("sbatch", "#!/bin/sh\nshift 2; SLURM_ARRAY_TASK_ID=1 SLURM_CPUS_PER_TASK=2 exec bash \"$@\"");
    let submit = "cluster/submit.sh parts --bound=40 --batch=128";
    scratch.shell(&format!("ln -s '{}' .; chmod +x sbatch; PATH=$PWD:$PATH {submit}", path("cluster"))).success();
    assert!(scratch.text("parts/batch-1.txt").starts_with("RECEIPT cubecert-check () 22 "));
}
