//! Running the kit's programs, and scratch folders for them.

use super::json::Json;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::sync::Mutex;
use std::time::{Duration, Instant};
use std::{fs, thread};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
pub const GRADER: &str = env!("CARGO_BIN_EXE_grader");
pub const CATFISH: &str = env!("CARGO_BIN_EXE_catfish");
pub const SAMPLE: &str = "5 4\n0 2 5\n1 1 2\n4 4 1\n3 3 3\n";
pub const MARKER: &str = "5f0c9e7a1b3d24688642d3b1a7e9c0f5aa01bb23";
/// A time limit that no busy machine makes a right program break.
pub const PATIENT: &str = "--tle=30";

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    pub fn of(child: Child) -> Ran {
        let Output { status, stdout, stderr } = child.wait_with_output().unwrap();
        Ran {
            code: status.code(),
            stdout: String::from_utf8(stdout).unwrap(),
            stderr: String::from_utf8(stderr).unwrap(),
        }
    }

    /// Asserts the exit code, and that standard output has each of `parts`.
    #[track_caller]
    pub fn ends(&self, code: i32, parts: &[&str]) -> &Ran {
        assert_eq!(self.code, Some(code), "{self:#?}");
        parts
            .iter()
            .for_each(|part| assert!(self.stdout.contains(part), "no {part:?} in {self:#?}"));
        self
    }

    /// Asserts that this and nothing else was printed.
    #[track_caller]
    pub fn prints(&self, stdout: &str) {
        assert_eq!((self.code, self.stdout.as_str(), self.stderr.as_str()), (Some(0), stdout, ""));
    }

    /// Asserts exit code 2, no output, and an error message with each of `parts`.
    #[track_caller]
    pub fn refuses(&self, parts: &[&str]) -> &Ran {
        assert!(
            self.code == Some(2) && self.stdout.is_empty() && self.stderr.starts_with("error: "),
            "{self:#?}"
        );
        parts
            .iter()
            .for_each(|part| assert!(self.stderr.contains(part), "no {part:?} in {self:#?}"));
        self
    }

    pub fn json(&self) -> Json {
        Json::parse(&self.stdout)
    }
}

pub fn start(command: &mut Command) -> Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

pub fn run(command: &mut Command) -> Ran {
    Ran::of(start(command))
}

pub fn feed(command: &mut Command, input: impl AsRef<[u8]>) -> Ran {
    let mut child = start(command);
    // A program may refuse before it has read everything.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    Ran::of(child)
}

pub fn catfish_in(folder: impl AsRef<Path>, arguments: &[&str]) -> Command {
    let mut command = Command::new(CATFISH);
    command.args(arguments).current_dir(folder).env_remove("CATFISH_KIT");
    command
}

pub fn catfish(arguments: &[&str]) -> Ran {
    run(&mut catfish_in(ROOT, arguments))
}

/// Waits for something that must happen, long enough for any machine.
#[track_caller]
pub fn eventually(mut happened: impl FnMut() -> bool) {
    let start = Instant::now();
    while !happened() {
        assert!(start.elapsed() < Duration::from_secs(30), "it never happened");
        thread::sleep(Duration::from_millis(5));
    }
}

/// Says what a test left out. The test harness does not capture this.
pub fn skip(what: &str) {
    let _ = writeln!(io::stderr(), "skipped: {what}");
}

/// Builds a source file of the checkout with bare rustc, once, and returns the program's path.
pub fn built(source: &'static str, flags: &[&str]) -> PathBuf {
    static DONE: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    let program =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(Path::new(source).file_stem().unwrap());
    let done = &mut DONE.lock().unwrap();
    if !done.contains(&source) {
        run(Command::new("rustc")
            .args(["-O", source, "-o"])
            .arg(&program)
            .args(flags)
            .current_dir(ROOT))
        .prints("");
        done.push(source);
    }
    program
}

/// The shell command for `tests/fixtures/attempt.rs` with a flaw.
pub fn attempt(flaw: &str) -> String {
    format!("{} {flaw}", quoted(built("tests/fixtures/attempt.rs", &["--edition=2021"])))
}

pub fn quoted(path: impl AsRef<Path>) -> String {
    format!("'{}'", path.as_ref().to_str().unwrap().replace('\'', r"'\''"))
}

/// A test's own folder, with a space in its path.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn new(name: &str) -> Folder {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("test {name}"));
        let _ = fs::remove_dir_all(&path);
        fs::create_dir_all(&path).unwrap();
        Folder(path)
    }

    /// A folder with the sample as its only case.
    pub fn with_sample(name: &str) -> Folder {
        let folder = Folder::new(name);
        folder.write("sample.in", SAMPLE).write("sample.ans", "8\n");
        folder
    }

    /// A checkout with the kit's programs, the sample, and one recipe that lacks its results.
    pub fn with_kit(name: &str) -> Folder {
        let kit = Folder::new(name);
        let sources = ["Cargo.toml", "Cargo.lock", "solution.rs", "grader.rs", "scripts"];
        run(Command::new("cp").arg("-R").args(sources).arg(&kit.0).current_dir(ROOT)).prints("");
        kit.write("tests/main.rs", "")
            .write("tests/cases/sample.in", SAMPLE)
            .write("tests/cases/sample.ans", "8\n");
        let header = "subtask\tname\tn\tm\tshape\tweights\torder\tseed\tchecksum\tanswer";
        kit.write(
            "tests/cases/large.tsv",
            format!("{header}\n1\teven\t40\t50\tscatter\tmax\tshuffled\t1\t-\t-\n"),
        );
        kit
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Folder {
        let path = self.0.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap_or_default()
    }

    /// Replaces text that must be there.
    pub fn edit(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert!(text.contains(old), "no {old:?} in {name}");
        self.write(name, text.replacen(old, new, 1));
    }

    pub fn catfish(&self, arguments: &[&str]) -> Ran {
        run(&mut catfish_in(&self.0, arguments))
    }

    /// Judges a command on the cases in this folder.
    pub fn check(&self, command: &str, options: &[&str]) -> Ran {
        self.catfish(&[&["check", "-d", ".", PATIENT, "-c", command], options].concat())
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        if !thread::panicking() {
            let _ = fs::remove_dir_all(&self.0);
        }
    }
}
