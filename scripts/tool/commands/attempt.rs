//! What `check`, `stress` and `bench` judge: a source file, a command, or the kit's solution.

use super::misuse;
use super::options::{COMMAND, DEBUG, MLE, TLE};
use crate::compile::{self, Built, Settings};
use crate::console::arguments::Arguments;
use crate::console::output::{self, MEGABYTE};
use crate::console::{shell, Result};
use crate::judge::{self, Judge, Judged, Limits, Program};
use crate::kit::files::Scratch;
use crate::kit::Kit;
use crate::report::failure;
use crate::task::pond::Pond;
use std::path::Path;
use std::time::Duration;

/// How many times the limits `--debug` allows.
const DEBUG_TIME: u32 = 10;
const DEBUG_MEMORY: u64 = 2;

pub struct Attempt {
    pub judge: Judge,
    /// What a report on it must add.
    pub notes: Vec<String>,
    /// The source file, as the user named it.
    file: Option<String>,
    /// The options that give it again.
    options: Vec<String>,
    /// The folder of its build, if the kit built it.
    build: Option<Scratch>,
}

impl Attempt {
    /// The one that `file` and the options name. Without either, the kit's solution.
    pub fn chosen(arguments: &Arguments, file: Option<&str>) -> Result<Attempt> {
        let (debug, limits) = (arguments.has(&DEBUG), limits(arguments)?);
        let settings = Settings { debug, memory: limits.memory };
        let options = arguments.repeat(&[COMMAND, DEBUG, TLE, MLE]);
        let mut notes = judge::caveats(&limits);
        let built = match (file, arguments.value(&COMMAND)) {
            (Some(file), Some(_)) => {
                return Err(arguments.misuse(&format!("give either {file} or -c CMD, not both")))
            }
            (None, Some(_)) if debug => {
                return Err(
                    arguments.misuse("--debug needs a source FILE, and cannot rebuild -c CMD")
                )
            }
            (None, Some(command)) => {
                let program = misuse::program(arguments, &COMMAND, command)?;
                return Ok(Attempt {
                    notes,
                    options,
                    ..Attempt::of_command(command, program, limits)?
                });
            }
            (Some(file), None) => compile::build(misuse::source(arguments, file)?, settings)?,
            (None, None) => {
                let kit = Kit::with("grader.rs")?;
                if !kit.is_checkout {
                    notes.push("no FILE was given, so this is the kit's own solution".to_owned());
                }
                compile::graded_solution(kit, settings)?
            }
        };
        if debug {
            let (time, memory) = (output::seconds(limits.cpu), limits.memory / MEGABYTE);
            let factors =
                format!("{DEBUG_TIME} times the time and {DEBUG_MEMORY} times the memory");
            notes.push(format!("--debug built this with {}", built.checks));
            notes.push(format!("--debug allows {factors}: {time} and {memory} MB"));
        }
        Ok(Attempt { notes, options, ..Attempt::of_build(file, built, limits)? })
    }

    pub fn of_build(file: Option<&str>, built: Built, limits: Limits) -> Result<Attempt> {
        let (judge, file) = (Judge::new(built.program, limits)?, file.map(String::from));
        Ok(Attempt {
            judge,
            notes: Vec::new(),
            file,
            options: Vec::new(),
            build: Some(built.folder),
        })
    }

    pub fn of_command(command: &str, program: Program, limits: Limits) -> Result<Attempt> {
        let (judge, options) =
            (Judge::new(program, limits)?, [COMMAND.name(), command].map(String::from));
        Ok(Attempt { judge, notes: Vec::new(), file: None, options: options.into(), build: None })
    }

    pub fn describe(&self, judged: &Judged, subject: &str, pond: &Pond) -> String {
        let name = self.file.as_ref().and_then(|file| Path::new(file).file_name()?.to_str());
        failure::describe(judged, subject, pond, name)
    }

    /// The line that gives this attempt, built in the same way, to a command of `catfish`.
    pub fn command_line(&self, command: &str, more: &[&str]) -> String {
        let own = self.file.iter().chain(&self.options).map(String::as_str);
        let words: Vec<_> = [command].into_iter().chain(own).chain(more.iter().copied()).collect();
        let variables = if self.build.is_some() { &compile::VARIABLES[..] } else { &[] };
        shell::assignments(variables) + &shell::catfish(&words)
    }

    /// The hint that follows a failure on this input.
    pub fn rerun(&self, input: &Path, more: &[&str]) -> String {
        let path = output::relative(input);
        failure::hint(
            "Run this case again",
            &self.command_line("check", &[more, &["-d", &path]].concat()),
        )
    }
}

fn limits(arguments: &Arguments) -> Result<Limits> {
    let seconds = arguments.number(&TLE, Limits::CONTEST_TIME.as_secs_f64(), 0.001, 3600.0)?;
    let megabytes = arguments.number(&MLE, Limits::CONTEST_MEMORY / MEGABYTE, 1, 1 << 20)?;
    let (time, memory) = if arguments.has(&DEBUG) { (DEBUG_TIME, DEBUG_MEMORY) } else { (1, 1) };
    Ok(Limits::new(time * Duration::from_secs_f64(seconds), memory * megabytes * MEGABYTE))
}
