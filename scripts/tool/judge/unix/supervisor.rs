//! The small process that starts a program, enforces its limits, and leaves none
//! of its children behind.
//!
//! It stays out of Ctrl-C's reach and watches its parent,
//! so the program ends however the parent does.

use super::events::{Bell, Events};
use super::os::{self, Process, Usage};
use super::wire;
use crate::console::{output, Result};
use crate::judge::limits::Limits;
use crate::judge::program::Program;
use crate::judge::run::{Ending, Run};
use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::os::unix::process::{parent_id, ExitStatusExt};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// How often the program and the parent are looked at.
const TICK: Duration = Duration::from_millis(20);
/// How long to wait, after the end, for a process that cannot be found or killed, and for its output.
const GRACE: Duration = Duration::from_secs(5);

/// Runs the program on each input that is ordered. None if these are not a supervisor's arguments.
pub fn serve(arguments: &[OsString]) -> Option<Result<()>> {
    let (program, limits, parent) = wire::parse_arguments(arguments)?;
    Some(take_orders(&program, limits, parent))
}

fn take_orders(program: &Program, limits: Limits, parent: u32) -> Result<()> {
    let failed = |error| format!("cannot run {}: {error}", output::shown(&program.executable));
    os::become_supervisor();
    let bell = Bell::install().map_err(failed)?;
    while let Some(input) = wire::read_order(&mut io::stdin().lock()) {
        let run = observe(program, input?, limits, parent, &bell).map_err(failed)?;
        wire::write_run(&mut io::stdout(), &run).map_err(failed)?;
    }
    Ok(())
}

fn observe(
    program: &Program,
    input: File,
    limits: Limits,
    parent: u32,
    bell: &Bell,
) -> io::Result<Run> {
    let mut command = Command::new(&program.executable);
    command.args(&program.arguments).stdin(input).stdout(Stdio::piped()).stderr(Stdio::piped());
    os::confine(&mut command, limits.memory);
    let start = Instant::now();
    let child = command.spawn()?;
    let (id, mut events) = (child.id(), Events::of(child, bell));

    // The most that the program and its descendants were seen to use together, and when.
    let (mut seen, mut looked) = (Usage::default(), start);
    let (status, mut used) = loop {
        events.wait(TICK);
        if let Some(end) = os::collect(Some(id))? {
            break end;
        } else if looked.elapsed() >= TICK {
            (seen, looked) = (seen.max(os::usage_of_descendants()), Instant::now());
        }
        let is_over = limits.overrun(Some(seen.cpu), start.elapsed()).is_some()
            || seen.memory > limits.memory;
        if is_over || events.capture.flooded() || parent_id() != parent {
            kill_all(id);
        }
    };
    let wall = start.elapsed();

    os::kill_group(id);
    while os::collect_all(&mut used) && os::HAS_PROC && start.elapsed() < wall + GRACE {
        kill_all(id);
    }
    while !events.has_output_ended() && start.elapsed() < wall + GRACE {
        events.wait(TICK);
    }
    let ending = match status.signal() {
        Some(signal) => Ending::Signal(signal as u32),
        None => Ending::Code(status.code().unwrap_or(1) as u32),
    };
    let Usage { cpu, memory } = used.max(seen);
    Ok(Run { ending, wall, cpu: Some(cpu), memory: Some(memory), output: events.capture })
}

fn kill_all(program: u32) {
    os::kill_group(program);
    os::descendants().iter().for_each(Process::kill);
}
