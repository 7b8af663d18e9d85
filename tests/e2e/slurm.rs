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
        "ln -s '{}'/{{cluster,receipts}} .; echo earlier >log
        SBATCH_WAIT=1 SBATCH_OUTPUT=log timeout 900 cluster/submit.sh parts {arguments}; cat parts/*.txt >list",
        path("")
    );
    run_on_a_cluster(&scratch, &submit);
    assert!(scratch.text("log").starts_with("earlier\n") && scratch.text("log").matches("checkers wrote").count() == 2);
    assert_eq!(scratch.names("parts"), ["batch-1.txt", "batch-2.txt"]);
    crate::receipts::assert_has_jobs(&scratch, "list", "cubecert-check", &[0, 1, 2, 3]);
}

#[cfg(unix)]
#[test]
fn an_array_is_throttled_by_the_disk() {
    let scratch = Scratch::new();
    scratch
        .shell("mkdir bin; printf '#!/bin/sh\\necho \"$@\"' >bin/sbatch; cp bin/sbatch bin/df; chmod +x bin/*")
        .success();
    for (gigabytes, arguments, array) in [(52, "", "1-33%3"), (5, "", "1-33%1"), (52, " --batch 16", "1-66%6")] {
        scratch.write("bin/df", format!("#!/bin/sh\necho; echo disk 0 0 {}", gigabytes * 1_000_000_000u64 / 1024));
        let submit = format!("PATH=bin:$PATH '{}' parts --coq --bound 30{arguments}", path("cluster/submit.sh"));
        let expected = format!("--array={array} cluster/collect.sbatch parts --coq --bound 30{arguments}\n");
        assert_eq!(scratch.shell(&submit).success(), expected);
    }
}
