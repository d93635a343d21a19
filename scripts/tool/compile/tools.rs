//! Finds and runs compilers.

use crate::console::{output, shell, Result};
use crate::judge::program::locate;
use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The environment variables that choose a compiler or add to its flags.
pub const VARIABLES: [&str; 6] = ["CXX", "CXXFLAGS", "CC", "CFLAGS", "RUSTC", "RUSTFLAGS"];

/// A compiler, with the arguments that all its calls share.
#[derive(Clone)]
pub struct Tool {
    executable: PathBuf,
    arguments: Vec<String>,
}

impl Tool {
    /// The first of these names that is on PATH.
    pub fn find(names: &[&str]) -> Result<Tool> {
        let executable = (names.iter().find_map(|name| locate(name))).ok_or_else(|| {
            format!("this needs {} on PATH; install it first", names.join(" or "))
        })?;
        Ok(Tool { executable, arguments: Vec::new() })
    }

    /// The command in an environment variable, such as `ccache g++`, or else as `find`.
    pub fn chosen(variable: &str, names: &[&str]) -> Result<Tool> {
        let value = env::var(variable).unwrap_or_default();
        let words = if Path::new(&value).is_file() { vec![value] } else { shell::split(&value) };
        match words.split_first() {
            Some((name, arguments)) => match locate(name) {
                Some(executable) => Ok(Tool { executable, arguments: arguments.to_vec() }),
                None => Err(format!("{variable} names {name}, which was not found")),
            },
            None => Tool::find(names).map_err(|why| format!("{why}, or set {variable}")),
        }
    }

    pub fn with<T: AsRef<str>>(mut self, arguments: impl IntoIterator<Item = T>) -> Tool {
        self.arguments.extend(arguments.into_iter().map(|word| word.as_ref().to_owned()));
        self
    }

    /// Adds the flags in an environment variable.
    pub fn with_flags_of(self, variable: &str) -> Tool {
        self.with(shell::split(&env::var(variable).unwrap_or_default()))
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.executable);
        command.args(&self.arguments);
        command
    }

    pub fn executable(&self) -> &Path {
        &self.executable
    }
}

pub struct Outcome {
    pub succeeded: bool,
    pub stdout: String,
    /// Standard error; after a silent failure, whatever else tells of it.
    pub messages: String,
}

pub fn run(command: &mut Command) -> Result<Outcome> {
    output::progress("building");
    let name = output::shown(Path::new(command.get_program()));
    let ran = (command.stdin(Stdio::null()).output())
        .map_err(|error| format!("cannot run {name}: {error}"))?;
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim_end().to_owned();
    let (succeeded, stdout, mut messages) =
        (ran.status.success(), text(&ran.stdout), text(&ran.stderr));
    if !succeeded && messages.is_empty() {
        messages = format!("{name} ended with {}\n{stdout}", ran.status);
    }
    Ok(Outcome { succeeded, stdout, messages })
}
