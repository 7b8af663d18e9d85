//! Runs the built programs in a scratch directory.

use cubecert::certificate::Certificate;
use cubecert::model::{Cube, Word};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};
use tempfile::TempDir;

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The path of a file of the project.
pub(crate) fn path(relative: &str) -> String {
    root().join(relative).to_str().unwrap().to_string()
}

pub(crate) fn open(relative: &str) -> Certificate {
    Certificate::from_bytes(fs::read(path(relative)).unwrap()).unwrap()
}

/// The verdicts recorded for `checker`, which is `bound` or `coq`, each after its bound.
pub(crate) fn records(checker: &str) -> BTreeMap<u32, String> {
    let record = |bound| Some((bound, fs::read_to_string(path(&format!("certs/bounds/{checker}-{bound}.txt"))).ok()?));
    (0..=40).filter_map(record).collect()
}

/// A certificate's rows by length: the length, the positions, and the classes mod M and mod M and inversion.
pub(crate) fn lengths(relative: &str) -> Vec<[usize; 4]> {
    let csv = Scratch::new().run(&["cubecert", "inspect", "--csv", &path(relative)]).success();
    let row = |line: &str| [0, 2, 3, 4].map(|column| line.split(',').nth(column).unwrap().parse().unwrap());
    csv.lines().skip(1).map(row).collect()
}

pub(crate) struct Job {
    pub(crate) file_name: String,
    /// As a verdict names it.
    pub(crate) set: String,
    pub(crate) max_length: u8,
}

impl Job {
    /// As a receipt has it, such as `(U R') 22`.
    pub(crate) fn claim(&self) -> String {
        let base = self.set.strip_prefix("the coset ").map_or("()", |rest| rest.trim_end_matches(" E_f"));
        format!("{base} {}", self.max_length)
    }
}

pub(crate) fn word(text: &str) -> Word {
    cubecert::text::moves::parse(text).unwrap().word
}

pub(crate) fn cube(text: &str) -> Cube {
    Cube::from_moves(word(text).moves())
}

/// Cargo builds another package's programs only along with that package's tests. After
/// `cargo test` on the whole workspace, this finds nothing to do.
static PROGRAMS: LazyLock<PathBuf> = LazyLock::new(|| {
    let profile = if cfg!(debug_assertions) { "test" } else { "release" };
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["test", "--workspace", "--no-run", "--profile", profile]).current_dir(root());
    assert_eq!(Outcome::of(cargo, b"").status, 0);
    env::current_exe().unwrap().ancestors().nth(2).unwrap().to_path_buf()
});

#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) status: i32,
    pub(crate) output: String,
    pub(crate) errors: String,
}

impl Outcome {
    pub(crate) fn of(command: Command, input: &[u8]) -> Outcome {
        let name = command.get_program().to_owned();
        let output = assert_cmd::Command::from_std(command).write_stdin(input).output();
        let output = output.unwrap_or_else(|error| panic!("cannot run {name:?}: {error}"));
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome { status: output.status.code().unwrap(), output: text(output.stdout), errors: text(output.stderr) }
    }

    #[track_caller]
    pub(crate) fn success(self) -> String {
        assert_eq!(self.status, 0, "{self:#?}");
        self.output
    }

    /// Standard error, after exit status 2 and no output.
    #[track_caller]
    pub(crate) fn refusal(self) -> String {
        assert_eq!((self.status, &self.output[..]), (2, ""), "{self:#?}");
        self.errors
    }

    pub(crate) fn verdict(&self) -> (i32, &str) {
        (self.status, self.output.lines().last().unwrap_or(&self.errors))
    }
}

pub(crate) struct Scratch(TempDir);

impl Scratch {
    pub(crate) fn new() -> Scratch {
        Scratch(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The project's programs come first on the PATH.
    pub(crate) fn command(&self, line: &[&str]) -> Command {
        let inherited = env::var_os("PATH").unwrap();
        let paths = env::join_paths([PROGRAMS.clone()].into_iter().chain(env::split_paths(&inherited))).unwrap();
        let mut command = Command::new(line[0]);
        command.args(&line[1..]).env("PATH", paths).current_dir(&self.0);
        command
    }

    pub(crate) fn run(&self, line: &[&str]) -> Outcome {
        self.feed(line, b"")
    }

    pub(crate) fn feed(&self, line: &[&str], input: &[u8]) -> Outcome {
        Outcome::of(self.command(line), input)
    }

    /// `$CERTS` is the directory of published certificates.
    pub(crate) fn shell(&self, script: &str) -> Outcome {
        let script = format!("command -v sha256sum >/dev/null || sha256sum() {{ shasum -a 256 \"$@\"; }}; {script}");
        let mut command = self.command(&["bash", "-e", "-o", "pipefail", "-c", &script]);
        command.env("CERTS", path("certs"));
        Outcome::of(command, b"")
    }

    /// What the script shows on a terminal of 24 lines and 80 columns.
    #[cfg(unix)]
    pub(crate) fn on_terminal(&self, script: &str) -> String {
        let size = nix::pty::Winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 };
        let terminal = nix::pty::openpty(&size, None).unwrap();
        let mut command = self.command(&["bash", "-c", script]);
        command.env("TERM", "xterm").stdout(terminal.slave.try_clone().unwrap()).stderr(terminal.slave);
        let mut child = command.spawn().unwrap();
        drop(command);
        // Reading a terminal ends in an error when its last user has gone.
        let mut shown = Vec::new();
        let _ = std::io::Read::read_to_end(&mut fs::File::from(terminal.master), &mut shown);
        child.wait().unwrap();
        String::from_utf8(shown).unwrap()
    }

    /// What `prove --list` prints with these arguments.
    pub(crate) fn jobs(&self, arguments: &str) -> Vec<Job> {
        let job = |line: &str| {
            let fields = Vec::from_iter(line.split('\t'));
            Job { file_name: fields[1].into(), max_length: fields[2].parse().unwrap(), set: fields[3].into() }
        };
        self.shell(&format!("cubecert prove --list {arguments}")).success().lines().map(job).collect()
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub(crate) fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub(crate) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    /// The sorted names in a directory, hidden ones too.
    pub(crate) fn names(&self, directory: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(directory)).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    #[track_caller]
    pub(crate) fn assert_is_published(&self, name: &str, published: &str) {
        assert!(self.read(name) == fs::read(path(published)).unwrap(), "{name} differs from {published}");
    }
}
