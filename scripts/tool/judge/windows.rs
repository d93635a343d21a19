//! Runs a program on Windows, with only what the standard library offers there.

use super::capture::{Add, Capture};
use super::limits::Limits;
use super::program::Program;
use super::run::{Ending, Feed, Run};
use crate::console::{output, Result};
use crate::kit::files;
use std::fs::File;
use std::io::{self, Read};
use std::os::windows::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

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

pub struct Runner {
    program: Program,
    limits: Limits,
}

impl Runner {
    pub fn new(program: Program, limits: Limits) -> Result<Runner> {
        Ok(Runner { program, limits })
    }

    pub fn run(&mut self, feed: &Feed) -> Result<Run> {
        let Program { executable, arguments, environment } = &self.program;
        let mut command = Command::new(executable);
        for argument in arguments {
            // The shell has quoting rules of its own.
            if executable == Path::new("cmd") {
                command.raw_arg(argument);
            } else {
                command.arg(argument);
            }
        }
        command.envs(environment.clone()).stdin(match feed {
            Feed::File(path) => File::open(path).map_err(output::at(path))?,
            Feed::Text(text) => files::unnamed(text.as_bytes())?,
        });
        observe(&mut command, self.limits)
            .map_err(|error| format!("cannot run {}: {error}", output::shown(executable)))
    }
}

fn observe(command: &mut Command, limits: Limits) -> io::Result<Run> {
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    // Not before: creating a process includes the virus scan of a fresh build.
    let start = Instant::now();
    // Each read arrives with the function that files it. The channel closes when both outputs end.
    let (sender, reads) = mpsc::sync_channel(1);
    let (stdout, stderr) =
        child.stdout.take().zip(child.stderr.take()).ok_or(io::ErrorKind::BrokenPipe)?;
    forward(stdout, Capture::add_stdout, sender.clone());
    forward(stderr, Capture::add_stderr, sender);

    let mut output = Capture::default();
    let (status, wall) = loop {
        match reads.recv_timeout(TICK) {
            Ok((add, bytes)) => add(&mut output, &bytes),
            Err(RecvTimeoutError::Disconnected) => thread::sleep(TICK),
            Err(RecvTimeoutError::Timeout) => {}
        }
        match (child.try_wait()?, start.elapsed()) {
            (Some(status), wall) => break (status, wall),
            (None, wall) if wall > limits.wall || output.flooded() => {
                break (stop(&mut child)?, wall)
            }
            (None, _) => {}
        }
    };
    let end = Instant::now();
    while let Some((add, bytes)) =
        GRACE.checked_sub(end.elapsed()).and_then(|left| reads.recv_timeout(left).ok())
    {
        add(&mut output, &bytes);
    }
    let ending = Ending::Code(status.code().unwrap_or(1) as u32);
    Ok(Run { ending, wall, cpu: None, memory: None, output })
}

/// Reads a pipe on a thread of its own, until it ends or nobody listens.
fn forward(mut pipe: impl Read + Send + 'static, add: Add, sender: SyncSender<(Add, Vec<u8>)>) {
    thread::spawn(move || {
        let mut buffer = [0; 1 << 14];
        while let Ok(count @ 1..) = pipe.read(&mut buffer) {
            if sender.send((add, buffer[..count].to_vec())).is_err() {
                break;
            }
        }
    });
}

/// Ends the program, and its children if `taskkill` can.
fn stop(child: &mut Child) -> io::Result<ExitStatus> {
    let _ = Command::new("taskkill").args(["/F", "/T", "/PID", &child.id().to_string()]).output();
    let _ = child.kill();
    child.wait()
}
