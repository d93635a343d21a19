//! Gives a run of a program its verdict, and says why.

use crate::console::output;
use crate::console::Result;
use crate::judge::runner::{Limits, Program, Run, OUTPUT_LIMIT};
use std::fs::File;

/// How much of a program's output is shown: characters of the one, lines of the other.
const STDOUT_SHOWN: usize = 80;
const STDERR_SHOWN: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    WrongAnswer,
    TimeLimit,
    MemoryLimit,
    RuntimeError,
}

impl Verdict {
    pub fn code(self) -> &'static str {
        match self {
            Verdict::Accepted => "AC",
            Verdict::WrongAnswer => "WA",
            Verdict::TimeLimit => "TLE",
            Verdict::MemoryLimit => "MLE",
            Verdict::RuntimeError => "RE",
        }
    }
}

pub struct Judged {
    pub verdict: Verdict,
    pub expected: i64,
    pub run: Run,
}

impl Judged {
    pub fn run(program: &Program, input: File, expected: i64, limits: Limits) -> Result<Judged> {
        let run = program.run(input, limits)?;
        // A broken limit comes first, since it explains the death of a program that was stopped.
        let verdict = if run.memory > limits.memory {
            Verdict::MemoryLimit
        } else if run.time > limits.time {
            Verdict::TimeLimit
        } else if run.flooded {
            Verdict::WrongAnswer
        } else if run.status != 0 {
            Verdict::RuntimeError
        } else if run.stdout.split_ascii_whitespace().eq([expected.to_string()]) {
            Verdict::Accepted
        } else {
            Verdict::WrongAnswer
        };
        Ok(Judged { verdict, expected, run })
    }

    pub fn passed(&self) -> bool {
        self.verdict == Verdict::Accepted
    }

    /// The start of the program's output, with one space between tokens.
    pub fn actual(&self) -> String {
        let tokens = output::spaced(self.run.stdout.split_ascii_whitespace());
        match tokens.char_indices().nth(STDOUT_SHOWN) {
            Some((cut, _)) => format!("{}...", &tokens[..cut]),
            None => tokens,
        }
    }

    /// The verdict with `subject`, then indented lines of evidence.
    pub fn describe(&self, subject: &str) -> String {
        let actual = match self.actual() {
            nothing if nothing.is_empty() => "(no output)".to_owned(),
            tokens => printable(&tokens),
        };
        let mut text = format!("{} {subject}\n", output::paint(self.verdict.code(), self.passed()));
        text += &format!("  expected {}\n  actual   {actual}\n", self.expected);
        match self.verdict {
            Verdict::TimeLimit => {
                text += &format!("  ran for  {}\n", output::milliseconds(self.run.time))
            }
            Verdict::MemoryLimit => {
                text += &format!("  used     {}\n", output::megabytes(self.run.memory))
            }
            Verdict::WrongAnswer if self.run.flooded => {
                text += &format!("  cut off after {OUTPUT_LIMIT} bytes\n")
            }
            Verdict::RuntimeError => text += &self.describe_crash(),
            _ => {}
        }
        text
    }

    fn describe_crash(&self) -> String {
        let mut text = match self.run.status {
            code @ 0.. => format!("  exit code {code}\n"),
            negated => format!("  signal {}{}\n", -negated, signal_name(-negated)),
        };
        let lines: Vec<&str> = self.run.stderr.trim().lines().collect();
        for line in &lines[lines.len().saturating_sub(STDERR_SHOWN)..] {
            text += &format!("  | {}\n", printable(line));
        }
        text
    }
}

/// The usual crashes, which have the same numbers on Linux and macOS.
fn signal_name(signal: i32) -> &'static str {
    match signal {
        4 => " (SIGILL)",
        6 => " (SIGABRT)",
        8 => " (SIGFPE)",
        9 => " (SIGKILL)",
        11 => " (SIGSEGV)",
        _ => "",
    }
}

/// Spells out what a terminal would hide or obey.
fn printable(text: &str) -> String {
    (text.chars())
        .map(|c| if "\"'\\".contains(c) { c.to_string() } else { c.escape_debug().to_string() })
        .collect()
}
