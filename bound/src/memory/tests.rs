#[test]
fn a_group_has_its_limit_less_what_is_used_and_not_cache() {
    let room = |files: &[(&str, &str)]| super::room(|name| Some(files.iter().find(|file| file.0 == name)?.1.into()));
    let stat = ("memory.stat", "anon 9\ninactive_file 20\nactive_file 5\n");
    assert_eq!(room(&[("memory.max", "400\n"), ("memory.current", "300\n"), stat]), Some(125));
    assert_eq!(room(&[("memory.max", "max\n"), ("memory.current", "300\n"), stat]), None);
    let stat = ("memory.stat", "inactive_file 1\ntotal_inactive_file 20\n");
    assert_eq!(room(&[("memory.limit_in_bytes", "400\n"), ("memory.usage_in_bytes", "300\n"), stat]), Some(120));
}
