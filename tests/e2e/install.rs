use crate::harness::{Outcome, Scratch, path, root};

#[test]
#[ignore = "builds everything twice; the git route takes the last commit"]
fn slow_the_programs_work_when_installed_from_a_path_or_a_git_url() {
    let url = format!("file://{}", root().display());
    let packages = ["generator", "checker", "bound", "shortest", "receipts"].map(path);
    let from_paths = packages.each_ref().map(|package| vec!["--path", package]).to_vec();
    let from_git = vec![vec![
        "--git",
        &url,
        "cubecert",
        "cubecert-check",
        "cubecert-bound",
        "cubecert-shortest",
        "cubecert-receipts",
    ]];
    for sources in [from_paths, from_git] {
        let scratch = Scratch::new();
        for source in sources {
            let install = [env!("CARGO"), "install", "--locked", "--root", ".", "--target-dir", "target"];
            scratch.run(&[&install[..], &source].concat()).success();
        }
        assert_eq!(scratch.shell("rm -r target; bin/cubecert solve R").success(), "R'\n");
        let outcome = scratch.shell("bin/cubecert generate --seeds paper --out c; bin/cubecert-check c");
        assert!(outcome.verdict().1.starts_with("VERIFIED all 44089920"), "{outcome:?}");
        assert!(scratch.shell("bin/cubecert-receipts").refusal().starts_with("usage"));
        assert!(scratch.shell("bin/cubecert-bound").refusal().starts_with("usage"));
        assert!(scratch.shell("bin/cubecert-shortest --word 'R U2'").success().contains("VERIFIED diameter >= 3"));
    }
}

#[test]
#[ignore = "packs and builds everything, and sweeps"]
fn slow_the_packaged_crates_work_outside_the_checkout() {
    let scratch = Scratch::new();
    let (cargo, version, manifest) = (env!("CARGO"), env!("CARGO_PKG_VERSION"), path("Cargo.toml"));
    let pack = [cargo, "package", "--workspace", "--allow-dirty", "--no-verify", "--target-dir", "target"];
    scratch.run(&[&pack[..], &["--manifest-path", &manifest]].concat()).success();
    scratch.shell("for crate in target/package/*.crate; do tar xf $crate; done").success();
    for package in ["cubecert-check", "cubecert-bound", "cubecert-shortest", "cubecert-receipts", "cubecert"] {
        let mut install = scratch.command(&[cargo, "install", "--root", ".", "--target-dir", "target", "--path"]);
        install.arg(format!("{package}-{version}"));
        // The crates find each other here, and not in a registry.
        for other in ["cubecert-check", "cubecert-bound", "cubecert-shortest", "cubecert-support", "cubecert-verdict"] {
            let folder = scratch.path(&format!("{other}-{version}"));
            install.arg("--config").arg(format!("patch.crates-io.{other}.path={folder:?}"));
        }
        Outcome::of(install, b"").success();
    }
    assert_eq!(scratch.shell("rm -r target cubecert-*; bin/cubecert solve R").success(), "R'\n");
    let outcome = scratch.shell("bin/cubecert generate -o c; bin/cubecert-check c; bin/cubecert-bound c");
    assert!(outcome.verdict().1.starts_with("VERIFIED diameter <= 40"), "{outcome:?}");
    assert!(scratch.shell("bin/cubecert-shortest --word 'R U2'").success().contains("VERIFIED diameter >= 3"));
    scratch.shell("CUBECERT=bin/cubecert bin/cubecert-receipts collect --bound 40 --job 0 list").success();
    scratch.assert_is_published("c", "certs/ef.cert");
    scratch.shell("bin/cubecert publish --out result c").success();
    scratch.assert_is_published("result/check.js", "web/check.js");
}
