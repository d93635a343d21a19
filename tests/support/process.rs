//! Running the kit's programs.

use super::json::Json;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::sync::Mutex;
use std::thread;
use std::time::{Duration, Instant};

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

    /// The command on the line after `purpose`, in either output.
    #[track_caller]
    pub fn hint(&self, purpose: &str) -> String {
        let both = format!("{}{}", self.stdout, self.stderr);
        let after =
            both.split_once(purpose).unwrap_or_else(|| panic!("no {purpose:?} in {self:#?}")).1;
        after.lines().nth(1).unwrap().trim().to_owned()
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
    for name in ["CATFISH_LAUNCHER", "CXX", "CXXFLAGS", "CC", "CFLAGS", "RUSTC", "RUSTFLAGS"] {
        command.env_remove(name);
    }
    command
}

/// Makes builds quick, where the program's own speed does not matter.
pub const UNOPTIMISED: [(&str, &str); 2] = [("RUSTFLAGS", "-Copt-level=0"), ("CXXFLAGS", "-O0")];

/// The grader's check on all stored cases. It runs once, and so the large ones are generated once.
pub fn stored_report() -> Json {
    static REPORT: Mutex<String> = Mutex::new(String::new());
    let mut report = REPORT.lock().unwrap();
    if report.is_empty() {
        *report +=
            &catfish(&["check", PATIENT, "--json", "-c", &quoted(GRADER)]).ends(0, &[]).stdout;
    }
    Json::parse(&report)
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

/// Whether a tool that Rust does not bring is installed. If not, says that a test is skipped.
pub fn has(tool: &str) -> bool {
    let found = run(Command::new("sh").args(["-c", "command -v \"$0\"", tool])).code == Some(0);
    if !found {
        skip(&format!("a test that needs {tool}"));
    }
    found
}

/// Builds a source file of the checkout with bare rustc, once, and returns the program's path.
pub fn built(source: &'static str, flags: &[&str]) -> PathBuf {
    static DONE: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    let program =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(Path::new(source).file_stem().unwrap());
    let done = &mut DONE.lock().unwrap();
    if !done.contains(&source) {
        run(Command::new("rustc").args([source, "-o"]).arg(&program).args(flags).current_dir(ROOT))
            .prints("");
        done.push(source);
    }
    program
}

/// The shell command for `tests/attempts/flawed.rs` with a flaw.
pub fn attempt(flaw: &str) -> String {
    format!("{} {flaw}", quoted(built("tests/attempts/flawed.rs", &["-O", "--edition=2021"])))
}

pub fn quoted(path: impl AsRef<Path>) -> String {
    let path = path.as_ref().to_str().unwrap();
    // Quotes would bring in a shell for every run.
    if path.chars().all(|c| c.is_ascii_alphanumeric() || "/._-".contains(c)) {
        return path.to_owned();
    }
    format!("'{}'", path.replace('\'', r"'\''"))
}
