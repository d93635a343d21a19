//! One build: what it starts from, and what it gives.

use super::tools::{self, Outcome};
use crate::console::{output, Result};
use crate::judge::Program;
use crate::kit::files::{self, Scratch};
use crate::kit::Kit;
use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::Command;

/// On Windows the linker sets the stack.
pub const WINDOWS_STACK: u64 = 256 * output::MEGABYTE;

#[derive(Clone, Copy)]
pub struct Settings {
    pub debug: bool,
    /// The memory limit, in bytes.
    pub memory: u64,
}

pub struct Built {
    pub program: Program,
    /// What a debug build of it checks.
    pub checks: &'static str,
    /// Holds the program's files for as long as it is kept.
    pub folder: Scratch,
}

pub struct Job {
    pub kit: Kit,
    pub settings: Settings,
    /// The file as the user named it.
    pub original: PathBuf,
    /// The file that compilers are given: the original, or a copy that they can read.
    pub source: PathBuf,
    scratch: Scratch,
}

impl Job {
    pub fn new(kit: Kit, file: &Path, settings: Settings) -> Result<Job> {
        // Compilers would take such a name for an option.
        let is_odd = file.to_string_lossy().starts_with(['-', '@']);
        let original = if is_odd { Path::new(".").join(file) } else { file.to_owned() };
        Ok(Job { scratch: kit.scratch()?, kit, settings, source: original.clone(), original })
    }

    /// A path in the job's own folder.
    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.scratch.0.join(name)
    }

    pub fn executable(&self) -> PathBuf {
        self.path(format!("attempt{EXE_SUFFIX}"))
    }

    /// The folder of the user's file, where the files that it includes are.
    pub fn home(&self) -> &Path {
        self.original.parent().filter(|home| *home != Path::new("")).unwrap_or(Path::new("."))
    }

    /// From now on, compilers get this text under this name.
    pub fn use_copy(&mut self, name: impl AsRef<Path>, text: &str) -> Result<()> {
        self.source = self.path("copy").join(name);
        files::write_whole(&self.source, text)
    }

    /// Runs a step that must succeed, and returns its standard output.
    pub fn step(&self, command: &mut Command) -> Result<String> {
        self.accept(tools::run(command)?)
    }

    /// Passes on what a compiler said, as a warning or as the error, with the user's own file name.
    pub fn accept(&self, outcome: Outcome) -> Result<String> {
        let name = output::shown(&self.original);
        let messages = outcome.messages.replace(&*self.source.to_string_lossy(), &name);
        if !outcome.succeeded {
            return Err(format!("cannot build {name}:\n{messages}"));
        } else if !messages.is_empty() {
            output::remark("note", &format!("building {name} gave warnings:\n{messages}"));
        }
        Ok(outcome.stdout)
    }

    pub fn finish(self, program: Program, checks: &'static str) -> Built {
        Built { program, checks, folder: self.scratch }
    }
}

/// Adds to a failed build's message why the grader took part.
pub fn with_signature(message: String, signature: &str) -> String {
    format!("{message}\nThe file has no main, so it was built with the grader, which calls:\n  {signature}")
}
