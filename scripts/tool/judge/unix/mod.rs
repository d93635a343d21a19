//! Runs a program on Linux and macOS, by ordering each run from a supervisor.
//!
//! The supervisor is a fresh copy of `catfish`. A process inherits its parent's
//! peak memory, so only a small parent gives the program's own.

mod events;
mod os;
pub mod supervisor;
mod wire;

use crate::console::{output, Result};
use crate::judge::limits::Limits;
use crate::judge::program::Program;
use crate::judge::run::{Feed, Run};
use std::io::{BufReader, Read};
use std::process::{Child, Command, Stdio};
use std::{env, io};

/// What this system cannot enforce or grant.
pub fn caveats(limits: &Limits) -> Vec<String> {
    let mut caveats = Vec::new();
    let stack = os::stack_allowed(limits.memory);
    if stack < limits.memory {
        caveats.push(format!("this system caps the stack at {}", output::megabytes(stack)));
    }
    if !os::HAS_PROC {
        let lacks = [
            "memory and processor time are judged when a program ends, not while it runs",
            "a child that leaves the program's process group is not stopped",
        ];
        caveats.extend(lacks.map(|lack| format!("on this system {lack}")));
    }
    caveats
}

pub struct Runner {
    /// It takes orders until its standard input closes.
    supervisor: Child,
}

impl Runner {
    pub fn new(program: Program, limits: Limits) -> Result<Runner> {
        // Linux's name for this program holds even if a rebuild replaces its file.
        let catfish = if os::HAS_PROC { Ok("/proc/self/exe".into()) } else { env::current_exe() };
        let supervisor = catfish.and_then(|catfish| {
            Command::new(catfish)
                .args(wire::arguments(&program, limits))
                .envs(program.environment)
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .stderr(Stdio::piped())
                .spawn()
        });
        Ok(Runner {
            supervisor: supervisor.map_err(|why| format!("cannot start the supervisor: {why}"))?,
        })
    }

    pub fn run(&mut self, feed: &Feed) -> Result<Run> {
        self.order(feed).map_err(|error| {
            let mut said = String::new();
            let _ = self.supervisor.stderr.take().map(|mut pipe| pipe.read_to_string(&mut said));
            match said.strip_prefix("error: ") {
                Some(reason) => reason.trim_end().to_owned(),
                None => format!("the supervisor is gone: {error}"),
            }
        })
    }

    fn order(&mut self, feed: &Feed) -> io::Result<Run> {
        let pipes = self.supervisor.stdin.as_mut().zip(self.supervisor.stdout.as_mut());
        let (orders, reports) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        wire::write_order(orders, feed)?;
        wire::read_run(&mut BufReader::new(reports))
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        // This closes its standard input first.
        let _ = self.supervisor.wait();
    }
}
