#[test]
fn a_group_has_its_limit_less_what_is_used_and_not_cache() {
    let room = |files: &[(&str, &str)]| super::room(|name| Some(files.iter().find(|file| file.0 == name)?.1.into()));
    let stat = ("memory.stat", "anon 9\ninactive_file 20\nactive_file 5\n");
    assert_eq!(room(&[("memory.max", "400\n"), ("memory.current", "300\n"), stat]), Some(125));
    assert_eq!(room(&[("memory.max", "max\n"), ("memory.current", "300\n"), stat]), None);
    for [most, high] in [["max\n", "400\n"], ["900\n", "400\n"], ["400\n", "900\n"]] {
        assert_eq!(room(&[("memory.max", most), ("memory.high", high), ("memory.current", "300\n")]), Some(100));
    }
    let stat = ("memory.stat", "inactive_file 1\ntotal_inactive_file 20\n");
    assert_eq!(room(&[("memory.limit_in_bytes", "400\n"), ("memory.usage_in_bytes", "300\n"), stat]), Some(120));
}

#[test]
fn only_the_groups_for_memory_are_read() {
    let folders = |groups, expected: &[&str]| {
        let expected = expected.iter().map(|folder| std::path::Path::new("/sys/fs/cgroup").join(folder));
        assert_eq!(super::cgroup_folders(groups), Vec::from_iter(expected));
    };
    folders("0::/a/b:c\n", &["a/b:c", "a", ""]);
    folders("5:cpu,cpuacct:/other\n4:hugetlb,memory:/job\n1:name=systemd:/user\n", &["memory/job", "memory"]);
    folders("nonsense\n", &[]);
}

#[test]
fn too_much_is_refused_with_both_amounts() {
    assert_eq!(super::require("this", 1000), Ok(()));
    assert!(
        super::require("this", 1 << 60).unwrap_err().starts_with("not enough memory: this needs 1152921504.6 GB, ")
    );
}
