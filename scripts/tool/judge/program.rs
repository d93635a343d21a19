//! A program to judge, and how a command that the user typed becomes one.

use crate::console::Result;
use std::env;
use std::ffi::OsString;
use std::path::{self, Path, PathBuf};

pub struct Program {
    pub executable: PathBuf,
    pub arguments: Vec<OsString>,
    pub environment: Vec<(&'static str, &'static str)>,
}

/// A command with one of these needs the shell.
const SHELL_SYNTAX: &str = if cfg!(windows) { "|&<>()^%\"" } else { "|&;<>()$`\\\"'*?[]#~={}!\n" };

impl Program {
    pub fn at(executable: impl Into<PathBuf>) -> Program {
        Program { executable: executable.into(), arguments: Vec::new(), environment: Vec::new() }
    }

    pub fn with<T: Into<OsString>>(mut self, arguments: impl IntoIterator<Item = T>) -> Program {
        self.arguments.extend(arguments.into_iter().map(T::into));
        self
    }

    /// A shell command. One that needs no shell runs without, so that no shell is timed.
    pub fn parse(command: &str) -> Result<Program> {
        let mut words = command.split_whitespace();
        let name = words.next().ok_or("the command is empty")?;
        if command.contains(path::is_separator) && Path::new(command).is_file() {
            Ok(Program::at(command))
        } else if command.contains(|c| SHELL_SYNTAX.contains(c)) || is_builtin(name) {
            Ok(by_shell(command))
        } else {
            let executable = locate(name).ok_or_else(|| format!("{name}: command not found"))?;
            Ok(Program::at(executable).with(words))
        }
    }
}

/// The file that the system's shell would run for this name.
pub fn locate(name: &str) -> Option<PathBuf> {
    let folders: Vec<_> = if name.contains(path::is_separator) {
        vec![PathBuf::new()]
    } else {
        // Windows looks in the current folder first.
        let here = cfg!(windows).then(|| PathBuf::from("."));
        here.into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap_or_default())).collect()
    };
    let endings: &[&str] = if cfg!(windows) { &["", ".exe", ".cmd", ".bat"] } else { &[""] };
    (folders.iter())
        .flat_map(|folder| endings.iter().map(move |end| folder.join(format!("{name}{end}"))))
        .find(|path| is_executable(path))
}

#[cfg(unix)]
pub fn is_executable(path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    matches!(path.metadata(), Ok(file) if file.is_file() && file.mode() & 0o111 != 0)
}

#[cfg(windows)]
pub fn is_executable(path: &Path) -> bool {
    let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
    path.is_file() && ["exe", "com", "cmd", "bat"].iter().any(|&known| ending == known)
}

#[cfg(unix)]
fn is_builtin(name: &str) -> bool {
    let lookup =
        std::process::Command::new("sh").args(["-c", "command -v -- \"$0\"", name]).output();
    matches!(lookup, Ok(found) if found.status.success() && !found.stdout.contains(&b'/'))
}

#[cfg(windows)]
fn is_builtin(name: &str) -> bool {
    ["call", "echo", "exit", "type"].iter().any(|builtin| builtin.eq_ignore_ascii_case(name))
}

fn by_shell(command: &str) -> Program {
    if cfg!(windows) {
        Program::at("cmd").with(["/S", "/C", &format!("\"{command}\"")])
    } else {
        Program::at("sh").with(["-c", command])
    }
}
