//! Lists of hashes, in every form that `sha256sum --strict -c` reads. Names are bytes.

use super::identity::is_same_name;
use super::partial::directory_of;
use super::{Contents, Output, absolute, turn};
use crate::text::decode;
use anyhow::{Context, Result, ensure};
use std::fs::File;
use std::path::{Path, PathBuf};

const MAX_BYTES: u64 = 1 << 24;
const NO_LOCK: &str = "it cannot be locked against other runs";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    /// `HASH  NAME` or `HASH *NAME`.
    Usual,
    /// `HASH NAME`, with a space or a tab. `sha256sum` does not let it mix with the usual form.
    OneSpace,
    /// `SHA256 (NAME) = HASH`.
    Tagged,
}

/// A line of the list; a comment has no entry.
struct Line {
    text: Vec<u8>,
    entry: Option<(Form, Vec<u8>)>,
}

/// A line in the usual form, with its end.
pub(crate) fn line(sha256: &str, name: &[u8]) -> Vec<u8> {
    [spell(Form::Usual, sha256, name), vec![b'\n']].concat()
}

/// A name with a backslash or line end is escaped as `sha256sum` does it, so that it stays one name.
fn spell(form: Form, sha256: &str, name: &[u8]) -> Vec<u8> {
    let escape = |&byte: &u8| match byte {
        b'\\' => b"\\\\".to_vec(),
        b'\n' => b"\\n".to_vec(),
        b'\r' => b"\\r".to_vec(),
        _ => vec![byte],
    };
    let escaped: Vec<u8> = name.iter().flat_map(escape).collect();
    let mark: &[u8] = if escaped == name { b"" } else { b"\\" };
    let here: &[u8] = if matches!(name, [b' ' | b'*', ..]) { b"./" } else { b"" };
    match form {
        Form::Usual => [mark, sha256.as_bytes(), b"  ", &escaped].concat(),
        Form::OneSpace => [mark, sha256.as_bytes(), b" ", here, &escaped].concat(),
        Form::Tagged => [mark, b"SHA256 (", &escaped, b") = ", sha256.as_bytes()].concat(),
    }
}

fn unescape(name: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = name.iter();
    let mut plain = Vec::new();
    while let Some(&byte) = bytes.next() {
        plain.push(match (byte == b'\\').then(|| bytes.next()) {
            None => byte,
            Some(Some(b'\\')) => b'\\',
            Some(Some(b'n')) => b'\n',
            Some(Some(b'r')) => b'\r',
            Some(_) => return None,
        });
    }
    Some(plain)
}

/// A line's form and name; None if it is malformed. `spacing` is the form of the first untagged line.
fn parse_entry(line: &[u8], spacing: &mut Option<Form>) -> Option<(Form, Vec<u8>)> {
    let line = line.trim_ascii_start();
    let body = line.strip_prefix(b"\\").unwrap_or(line);
    let (form, hash, name) =
        if let Some(tagged) = body.strip_prefix(b"SHA256").or_else(|| body.strip_prefix(b"SHA2-256")) {
            let inside = tagged.trim_ascii_start().strip_prefix(b"(")?;
            let (name, rest) = inside.split_at(inside.iter().rposition(|&byte| byte == b')')?);
            (Form::Tagged, rest[1..].trim_ascii_start().strip_prefix(b"=")?.trim_ascii_start(), name)
        } else {
            let (hash, [b' ' | b'\t', rest @ ..]) = body.split_at_checked(64)? else { return None };
            let looks_usual = matches!(rest, [b' ' | b'*', _, ..]);
            match spacing.get_or_insert(if looks_usual { Form::Usual } else { Form::OneSpace }) {
                Form::Usual => (Form::Usual, hash, rest.get(1..).filter(|_| looks_usual)?),
                _ => (Form::OneSpace, hash, rest),
            }
        };
    let name = if body.len() < line.len() { unescape(name)? } else { name.to_vec() };
    (hash.len() == 64 && hash.iter().all(u8::is_ascii_hexdigit) && !name.is_empty()).then_some((form, name))
}

fn read(path: &Path) -> Result<Vec<Line>> {
    let bytes = if path.is_file() { decode::read_bytes(File::open(path)?, MAX_BYTES)? } else { Vec::new() };
    let line_end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    let (mut lines, mut spacing) = (Vec::new(), None);
    for (number, text) in (1..).zip(bytes.split(|&byte| byte == line_end)) {
        let text = text.strip_suffix(b"\r").unwrap_or(text).to_vec();
        if text.starts_with(b"#") {
            lines.push(Line { text, entry: None });
        } else if !text.trim_ascii().is_empty() {
            let entry = parse_entry(&text, &mut spacing);
            ensure!(entry.is_some(), "line {number}: expected 64 hex digits, two spaces and a name");
            lines.push(Line { text, entry });
        }
    }
    Ok(lines)
}

pub(super) fn ensure_is_list(path: &Path) -> Result<()> {
    read(path).map(drop).context("it is no list of hashes")
}

#[cfg(unix)]
fn path_of(name: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(name).into()
}

#[cfg(not(unix))]
fn path_of(name: &[u8]) -> PathBuf {
    String::from_utf8_lossy(name).into_owned().into()
}

/// A list in which one file's line is to be added or replaced.
pub(crate) struct Sums {
    pub(crate) output: Output,
    /// What the names in the list are relative to.
    directory: PathBuf,
    /// The file, with links followed.
    listed: PathBuf,
    /// Its name for a new line.
    name: Vec<u8>,
}

impl Sums {
    /// Fails now if the list could not be refreshed later.
    pub(crate) fn new(path: &Path, certificate: &Output) -> Result<Sums> {
        let output = Output::new(path, Contents::Hashes)?;
        output.ensure_apart_from(certificate)?;
        let listed = certificate.file().context("--sums needs --out to name a file, not a stream")?.to_path_buf();
        let directory = dunce::canonicalize(output.file().map_or(Path::new("."), directory_of))?;
        let name = absolute(certificate.given())?;
        let name = name.strip_prefix(&directory).unwrap_or(&name).as_os_str().as_encoded_bytes();
        // Every system reads a slash, and `sha256sum` would have a backslash escaped.
        let name = name.iter().map(|&byte| if cfg!(windows) && byte == b'\\' { b'/' } else { byte }).collect();
        let sums = Sums { output, directory, listed, name };
        if let Some(file) = sums.output.file() {
            turn::try_out(file).context(NO_LOCK).with_context(|| format!("cannot refresh {}", path.display()))?;
            let _turn = file.exists().then(|| turn::wait(file));
            sums.refreshed(file, &"0".repeat(64)).with_context(|| format!("cannot refresh {}", path.display()))?;
        }
        Ok(sums)
    }

    pub(crate) fn refresh(&self, sha256: &str) -> Result<()> {
        let Some(path) = self.output.file() else { return self.output.write(&line(sha256, &self.name)) };
        let context = || format!("cannot refresh {}", self.output.given().display());
        let _turn = turn::wait(path).context(NO_LOCK).with_context(context)?;
        self.output.write(&self.refreshed(path, sha256).with_context(context)?)
    }

    /// The list with each line rewritten that names the file, through whatever link, or else with one added.
    fn refreshed(&self, path: &Path, sha256: &str) -> Result<Vec<u8>> {
        let lines = read(path)?;
        let forms = || lines.iter().filter_map(|line| Some(line.entry.as_ref()?.0));
        let form = forms().find(|&form| form != Form::Tagged).or(forms().next()).unwrap_or(Form::Usual);
        let is_ours = |name: &Vec<u8>| {
            name == &self.name
                || dunce::canonicalize(self.directory.join(path_of(name)))
                    .is_ok_and(|file| is_same_name(&file, &self.listed))
        };
        let (mut texts, mut refreshed) = (Vec::new(), Vec::new());
        for line in &lines {
            match &line.entry {
                Some((form, name)) if is_ours(name) => {
                    if !refreshed.contains(&name) {
                        texts.push(spell(*form, sha256, name));
                        refreshed.push(name);
                    }
                }
                _ => texts.push(line.text.clone()),
            }
        }
        if refreshed.is_empty() {
            texts.push(spell(form, sha256, &self.name));
        }
        let list = [texts.join(&b'\n'), vec![b'\n']].concat();
        ensure!(list.len() as u64 <= MAX_BYTES, "the list would grow beyond the limit of {MAX_BYTES} bytes");
        Ok(list)
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;
    use std::process::Command;

    /// Writes a file and lists it, as `generate --sums` does.
    fn publish(directory: &Path, name: &[u8], contents: &[u8]) {
        let out = Output::for_certificate(&directory.join(path_of(name))).unwrap();
        let sums = Sums::new(&directory.join("list"), &out).unwrap();
        let contents = [crate::certificate::MAGIC, contents].concat();
        out.write(&contents).unwrap();
        sums.refresh(&cubecert_check::sha256(&contents)).unwrap();
    }

    fn shell(directory: &Path, script: &str) -> String {
        let output = Command::new("bash").args(["-ec", script]).current_dir(directory).output().unwrap();
        assert!(output.status.success(), "{script}: {output:?}");
        String::from_utf8_lossy(&output.stdout).into_owned()
    }

    fn lines_confirmed(directory: &Path) -> usize {
        shell(directory, "sha256sum --strict -c list").matches(": OK").count()
    }

    #[test]
    fn each_form_that_sha256sum_takes_is_kept_refreshed_and_extended() {
        let forms =
            ["", "-b", "--tag", "| sed 's/  / /'", "| sed 's/  /\\t/'", "| sed 's/^/ \\t/'", "| sed 's/$/\\r/'"];
        for form in forms {
            let directory = tempfile::tempdir().unwrap();
            let directory = directory.path();
            shell(directory, &format!("touch a $'caf\\xe9' $'x\\n)y'; sha256sum ./a caf* x* {form} > list"));
            assert_eq!(lines_confirmed(directory), 3);
            for name in [&b"a"[..], b"x\n)y", b"new\xff", b"*star", b"new\xff"] {
                publish(directory, name, name);
            }
            assert_eq!(lines_confirmed(directory), 5, "{form}");
        }
    }

    #[test]
    fn every_name_of_a_linked_file_is_refreshed() {
        let directory = tempfile::tempdir().unwrap();
        shell(directory.path(), "touch real; ln -s real link; sha256sum link real > list");
        publish(directory.path(), b"link", b"new");
        assert_eq!(lines_confirmed(directory.path()), 2);
    }

    #[test]
    fn a_list_never_grows_beyond_what_the_next_run_reads() {
        let directory = tempfile::tempdir().unwrap();
        let (list, out) =
            (directory.path().join("list"), Output::for_certificate(&directory.path().join("b")).unwrap());
        std::fs::write(&list, "#".repeat(MAX_BYTES as usize - line(&"0".repeat(64), b"a").len() - 1)).unwrap();
        for contents in [b"first", b"again"] {
            publish(directory.path(), b"a", contents);
            assert_eq!(list.metadata().unwrap().len(), MAX_BYTES);
        }
        assert!(format!("{:#}", Sums::new(&list, &out).err().unwrap()).contains("would grow beyond the limit"));
    }

    #[test]
    fn writers_at_once_lose_no_line() {
        let directory = tempfile::tempdir().unwrap();
        let directory = directory.path();
        std::thread::scope(|scope| {
            for name in b'a'..=b'z' {
                scope.spawn(move || publish(directory, &[name], b""));
            }
        });
        assert_eq!(lines_confirmed(directory), 26);
    }
}
