//! Runs a program on Windows, with only what the standard library offers there.

use super::capture::Capture;
use super::limits::Limits;
use super::program::Program;
use super::run::{Ending, Run};
use crate::console::{output, Result};
use std::fs::File;
use std::os::windows::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{io, thread};

const TICK: Duration = Duration::from_millis(1);
/// How long to wait, after the end, for output that a child of the program holds open.
const GRACE: Duration = Duration::from_millis(500);

pub fn caveats(_limits: &Limits) -> Vec<String> {
    [
        "processor time is not measured, so the time limit is on the wall clock",
        "memory is neither measured nor limited",
        "the stack does not follow --mle: it is 256 MB for Rust, C++ or C that the kit builds",
        "a program's children may outlive it",
    ]
    .map(|caveat| format!("on Windows {caveat}"))
    .into()
}

pub fn run(program: &Program, input: File, limits: Limits) -> Result<Run> {
    let mut command = Command::new(&program.executable);
    for argument in &program.arguments {
        // The shell has quoting rules of its own.
        if program.executable == Path::new("cmd") {
            command.raw_arg(argument);
        } else {
            command.arg(argument);
        }
    }
    command.envs(program.environment.clone()).stdin(input);
    observe(&mut command, limits)
        .map_err(|error| format!("cannot run {}: {error}", output::shown(&program.executable)))
}

fn observe(command: &mut Command, limits: Limits) -> io::Result<Run> {
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    // Not before: creating a process includes the virus scan of a fresh build.
    let start = Instant::now();
    let capture = Capture::of(&mut child);
    let (status, wall) = loop {
        let (status, wall) = (child.try_wait()?, start.elapsed());
        match status {
            Some(status) => break (status, wall),
            None if wall > limits.wall || capture.flooded() => break (stop(&mut child)?, wall),
            None => thread::sleep(TICK),
        }
    };
    let (stdout, stderr) = capture.finish(GRACE);
    let ending = Ending::Code(status.code().unwrap_or(1) as u32);
    Ok(Run { ending, wall, cpu: None, memory: None, stdout, stderr })
}

/// Ends the program, and its children if `taskkill` can.
fn stop(child: &mut Child) -> io::Result<ExitStatus> {
    let _ = Command::new("taskkill").args(["/F", "/T", "/PID", &child.id().to_string()]).output();
    let _ = child.kill();
    child.wait()
}
