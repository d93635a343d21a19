//! `catfish`: judges, times, stresses, explains and exports solutions.
//!
//! Each folder uses only those that come after it in this order: `commands`,
//! `report`, `compile`, `cases`, `judge`, `kit`, `console`, `task`.

mod cases;
mod commands;
mod compile;
mod console;
mod judge;
mod kit;
mod report;
mod task;

use console::{arguments, output, Result};
use std::process::ExitCode;

fn main() -> ExitCode {
    run().unwrap_or_else(|reason| {
        output::remark("error", &reason);
        ExitCode::from(2)
    })
}

fn run() -> Result<ExitCode> {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    #[cfg(unix)]
    if let Some(served) = judge::unix::supervisor::serve(&words) {
        return served.map(|()| ExitCode::SUCCESS);
    }
    let words = (words.into_iter())
        .map(|word| word.into_string().map_err(|word| format!("{word:?} is not UTF-8")))
        .collect::<Result<Vec<_>>>()?;
    let report = arguments::dispatch(&commands::ALL, &words)?;
    output::print(&report.text)?;
    Ok(ExitCode::from(u8::from(!report.passed)))
}
