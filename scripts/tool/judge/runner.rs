//! The one runner: runs a program on an input, within limits, and says what happened.
//!
//! Each run goes through a fresh copy of `catfish`, the supervisor. A process
//! inherits its parent's peak memory, so only a small parent gives the program's own.

use crate::console::arguments::{Arguments, Opt};
use crate::console::output::{self, MEGABYTE};
use crate::console::Result;
use crate::kit;
use crate::task::reader::Pond;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

/// The first argument that makes `catfish` a supervisor.
pub const SUPERVISE: &str = "--internal-supervisor";
/// A program that prints more bytes than this is stopped.
pub const OUTPUT_LIMIT: usize = 1 << 16;

pub const COMMAND: Opt = Opt {
    short: Some("-c"),
    long: "--command",
    value: Some("CMD"),
    help: "the program to judge; it reads standard input",
};
pub const TLE: Opt = Opt {
    short: Some("-t"),
    long: "--tle",
    value: Some("SECONDS"),
    help: "limit on wall-clock time (default 1)",
};
pub const MLE: Opt = Opt {
    short: None,
    long: "--mle",
    value: Some("MB"),
    help: "limit on resident memory and stack (default 2048)",
};

#[derive(Clone, Copy)]
pub struct Limits {
    pub time: Duration,
    /// In bytes.
    pub memory: u64,
}

impl Limits {
    pub const CONTEST: Limits = Limits { time: Duration::from_secs(1), memory: 2048 * MEGABYTE };

    pub fn from(arguments: &Arguments) -> Result<Limits> {
        let seconds = arguments.number(&TLE, Limits::CONTEST.time.as_secs_f64(), 0.001, 3600.0)?;
        let megabytes = arguments.number(&MLE, Limits::CONTEST.memory / MEGABYTE, 1, 1 << 20)?;
        Ok(Limits { time: Duration::from_secs_f64(seconds), memory: megabytes * MEGABYTE })
    }

    /// What this system cannot enforce or grant.
    pub fn caveats(&self) -> Vec<String> {
        #[cfg(unix)]
        return crate::judge::supervisor::caveats(self);
        #[cfg(not(unix))]
        Vec::new()
    }
}

pub struct Run {
    /// The exit code, or minus the signal that ended the program.
    pub status: i32,
    pub time: Duration,
    /// Peak resident bytes.
    pub memory: u64,
    /// Whether the program printed more than `OUTPUT_LIMIT`.
    pub flooded: bool,
    pub stdout: String,
    /// The end of standard error.
    pub stderr: String,
}

impl Run {
    /// The supervisor's report: a line of numbers, then both outputs.
    #[cfg(unix)]
    pub fn encode(&self) -> String {
        let Run { status, time, memory, flooded, stdout, stderr } = self;
        format!(
            "{status} {} {memory} {flooded} {}\n{stdout}{stderr}",
            time.as_nanos(),
            stdout.len()
        )
    }

    fn decode(report: &str) -> Option<Run> {
        let (line, outputs) = report.split_once('\n')?;
        let [status, time, memory, flooded, length]: [&str; 5] =
            line.split(' ').collect::<Vec<&str>>().try_into().ok()?;
        let length: usize = length.parse().ok()?;
        Some(Run {
            status: status.parse().ok()?,
            time: Duration::from_nanos(time.parse().ok()?),
            memory: memory.parse().ok()?,
            flooded: flooded.parse().ok()?,
            stdout: outputs.get(..length)?.to_owned(),
            stderr: outputs.get(length..)?.to_owned(),
        })
    }
}

/// An executable and its arguments.
pub struct Program(Vec<PathBuf>);

impl Program {
    pub fn at(path: PathBuf) -> Program {
        Program(vec![path])
    }

    /// A shell command. One that needs no shell runs without, so that no shell is timed.
    pub fn parse(command: &str) -> Result<Program> {
        let words: Vec<&str> = command.split_whitespace().collect();
        let name = words.first().ok_or("the command is empty")?;
        if command.contains('/') && Path::new(command).is_file() {
            return Ok(Program::at(command.into()));
        }
        let by_shell = Program(vec!["sh".into(), "-c".into(), command.into()]);
        if command.contains(|c| "|&;<>()$`\\\"'*?[]#~={}!\n".contains(c)) {
            return Ok(by_shell);
        }
        let lookup = Command::new("sh")
            .args(["-c", "command -v -- \"$0\"", name])
            .output()
            .map_err(|error| format!("cannot run sh: {error}"))?;
        if !lookup.status.success() {
            let hint = if Path::new(name).is_file() && !name.contains('/') {
                format!("; try ./{name}")
            } else {
                String::new()
            };
            return Err(format!("{name}: command not found{hint}"));
        }
        let is_builtin = !lookup.stdout.contains(&b'/');
        Ok(if is_builtin {
            by_shell
        } else {
            Program(words.into_iter().map(PathBuf::from).collect())
        })
    }

    pub fn run(&self, input: File, limits: Limits) -> Result<Run> {
        if cfg!(not(unix)) {
            return Err(
                "limits can be enforced only on Linux and macOS; on Windows, use WSL".to_owned()
            );
        }
        // Linux's name for this program holds even if a rebuild replaces its file.
        let catfish = if cfg!(target_os = "linux") {
            Ok("/proc/self/exe".into())
        } else {
            std::env::current_exe()
        };
        let supervisor = catfish
            .and_then(|catfish| {
                Command::new(catfish)
                    .arg(SUPERVISE)
                    .arg(output::spaced([
                        process::id().into(),
                        limits.time.as_nanos() as u64,
                        limits.memory,
                    ]))
                    .args(&self.0)
                    .stdin(input)
                    .output()
            })
            .map_err(|error| format!("cannot start the supervisor: {error}"))?;
        Run::decode(&String::from_utf8_lossy(&supervisor.stdout)).ok_or_else(|| {
            match String::from_utf8_lossy(&supervisor.stderr).strip_prefix("error: ") {
                Some(reason) => reason.trim_end().to_owned(),
                None => format!("the supervisor ended with {}", supervisor.status),
            }
        })
    }
}

/// A pond as a file without a name, so that nothing is left behind.
pub fn input_file(pond: &Pond) -> Result<File> {
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_nanos();
    let path = std::env::temp_dir().join(format!("catfish-{}-{now}.in", process::id()));
    let create = || -> io::Result<File> {
        let mut file = OpenOptions::new().read(true).write(true).create_new(true).open(&path)?;
        fs::remove_file(&path)?;
        file.write_all(pond.to_string().as_bytes())?;
        file.rewind()?;
        Ok(file)
    };
    create().map_err(kit::at(&path))
}
