use crate::harness::{Scratch, path, root};

#[test]
#[ignore = "builds everything twice; the git route takes the last commit"]
fn the_programs_work_when_installed_from_a_path_or_a_git_url() {
    let url = format!("file://{}", root().display());
    let packages = ["generator", "checker", "bound"].map(path);
    let from_paths = packages.each_ref().map(|package| vec!["--path", package]).to_vec();
    let from_git = vec![vec!["--git", &url, "cubecert", "cubecert-check", "cubecert-bound"]];
    for sources in [from_paths, from_git] {
        let scratch = Scratch::new();
        for source in sources {
            let install = [env!("CARGO"), "install", "--locked", "--root", ".", "--target-dir", "target"];
            scratch.run(&[&install[..], &source].concat()).success();
        }
        assert_eq!(scratch.shell("rm -r target; bin/cubecert solve R").success(), "R'\n");
        let outcome = scratch.shell("bin/cubecert generate --seeds paper --out c; bin/cubecert-check c");
        assert!(outcome.verdict().1.starts_with("VERIFIED all 44089920"), "{outcome:?}");
        assert!(scratch.shell("bin/cubecert-bound").refusal().starts_with("usage"));
    }
}
