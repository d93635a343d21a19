//! `catfish`: judges, times, stresses, explains and exports solutions.

mod build;
mod cases;
mod commands;
mod console;
mod judge;
mod kit;
mod report;
mod task;

use console::arguments::{self, Report};
use console::{output, Result};
use std::process::ExitCode;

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
        Some((first, rest)) if first == judge::runner::SUPERVISE => {
            Report::success(judge::supervisor::supervise(rest)?)
        }
        _ => arguments::dispatch(&commands::ALL, &words)?,
    };
    output::print(&report.text)?;
    Ok(ExitCode::from(u8::from(!report.passed)))
}
