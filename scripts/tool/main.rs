//! `catfish`: judges, times, stresses, explains and exports solutions.

// The commands.
mod answers;
mod bench;
mod check;
mod explain;
mod export;
mod stress;

// The task.
mod reader;
mod reference;
mod subtasks;
mod tokens;

// Cases.
mod cases;
mod generate;
mod random;
mod recipes;
mod shrink;

// Running programs.
#[cfg(unix)]
mod os;
mod runner;
#[cfg(unix)]
mod supervisor;
mod verdict;

// What the commands print.
mod assembly;
mod json;
mod picture;
mod scoreboard;

// The command line and the checkout.
mod cli;
mod kit;
mod output;

use cli::{Command, Report};
use std::process::ExitCode;

/// An error is a message for the user. It ends the command with exit code 2.
type Result<T> = std::result::Result<T, String>;

const COMMANDS: [&Command; 6] = [
    &check::COMMAND,
    &stress::COMMAND,
    &explain::COMMAND,
    &bench::COMMAND,
    &export::COMMAND,
    &answers::COMMAND,
];

fn main() -> ExitCode {
    run().unwrap_or_else(|reason| {
        output::remark("error", &reason);
        ExitCode::from(2)
    })
}

fn run() -> Result<ExitCode> {
    let words: Vec<_> = std::env::args_os()
        .skip(1)
        .map(|word| word.into_string().map_err(|word| format!("{word:?} is not UTF-8")))
        .collect::<Result<_>>()?;
    let report = match words.split_first() {
        #[cfg(unix)]
        Some((first, rest)) if first == runner::SUPERVISE => {
            Report::success(supervisor::supervise(rest)?)
        }
        _ => cli::dispatch(&COMMANDS, &words)?,
    };
    output::print(&report.text)?;
    Ok(ExitCode::from(u8::from(!report.passed)))
}
