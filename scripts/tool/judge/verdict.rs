//! Runs a program on one input, and gives the run its verdict.

use super::limits::{Clock, Limits};
use super::program::Program;
use super::run::{Ending, Feed, Run};
use super::system::Runner;
use crate::console::{output, Result};

/// How many characters of a program's output are shown.
const STDOUT_SHOWN: usize = 80;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    WrongAnswer,
    TimeLimit(Clock),
    MemoryLimit,
    RuntimeError,
}

impl Verdict {
    pub fn code(self) -> &'static str {
        match self {
            Verdict::Accepted => "AC",
            Verdict::WrongAnswer => "WA",
            Verdict::TimeLimit(_) => "TLE",
            Verdict::MemoryLimit => "MLE",
            Verdict::RuntimeError => "RE",
        }
    }
}

pub struct Judged {
    pub verdict: Verdict,
    pub expected: i64,
    pub limits: Limits,
    pub run: Run,
}

/// Judges one program, on any number of inputs.
pub struct Judge {
    runner: Runner,
    pub limits: Limits,
}

impl Judge {
    pub fn new(program: Program, limits: Limits) -> Result<Judge> {
        Ok(Judge { runner: Runner::new(program, limits)?, limits })
    }

    pub fn run(&mut self, feed: &Feed, expected: i64) -> Result<Judged> {
        let (run, limits) = (self.runner.run(feed)?, self.limits);
        // A broken limit comes first, since it explains the death of a program that was stopped.
        let verdict = if run.memory > Some(limits.memory) {
            Verdict::MemoryLimit
        } else if let Some(clock) = limits.overrun(run.cpu, run.wall) {
            Verdict::TimeLimit(clock)
        } else if run.output.flooded() {
            Verdict::WrongAnswer
        } else if run.ending != Ending::Code(0) {
            Verdict::RuntimeError
        } else if tokens(&run) == expected.to_string() {
            Verdict::Accepted
        } else {
            Verdict::WrongAnswer
        };
        Ok(Judged { verdict, expected, limits, run })
    }
}

impl Judged {
    pub fn passed(&self) -> bool {
        self.verdict == Verdict::Accepted
    }

    /// The start of the program's output, with one space between tokens.
    pub fn actual(&self) -> String {
        let tokens = tokens(&self.run);
        match tokens.char_indices().nth(STDOUT_SHOWN) {
            Some((cut, _)) => format!("{}...", &tokens[..cut]),
            None => tokens,
        }
    }
}

fn tokens(run: &Run) -> String {
    output::spaced(String::from_utf8_lossy(&run.output.stdout).split_ascii_whitespace())
}
