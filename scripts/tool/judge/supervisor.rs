//! The runner's other half: a small process that starts one program, enforces
//! its limits, and leaves none of its children behind.
//!
//! It handles no signals. It stays out of Ctrl-C's reach and watches its parent,
//! so the program ends however the parent does.

use crate::console::output;
use crate::console::Result;
use crate::judge::os::{self, Process};
use crate::judge::runner::{Limits, Run, OUTPUT_LIMIT};
use std::io::{self, Read};
use std::os::unix::process::{parent_id, ExitStatusExt};
use std::process::{ChildStderr, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// How often memory and the parent are looked at.
const TICK: Duration = Duration::from_millis(20);
/// How long to wait, after the end, for a process that cannot be found or killed, and for its output.
const GRACE: Duration = Duration::from_secs(5);
/// How many bytes of standard error's end are kept.
const STDERR_KEPT: usize = 2000;

pub fn caveats(limits: &Limits) -> Vec<String> {
    let mut caveats = Vec::new();
    let stack = os::stack_allowed(limits.memory);
    if stack < limits.memory {
        caveats.push(format!("this system caps the stack at {}", output::megabytes(stack)));
    }
    if !os::HAS_PROC {
        caveats.push(
            "on this system memory is judged when a program ends, not enforced while it runs"
                .to_owned(),
        );
        caveats.push(
            "on this system a child that leaves the program's process group is not stopped"
                .to_owned(),
        );
    }
    caveats
}

/// Takes "PARENT NANOSECONDS BYTES" and the program's words, and returns the encoded `Run`.
pub fn supervise(arguments: &[String]) -> Result<String> {
    let numbers: Vec<u64> =
        arguments.iter().take(1).flat_map(|first| first.split(' ')).flat_map(str::parse).collect();
    match (&numbers[..], arguments) {
        (&[parent, time, memory], [_, program, words @ ..]) => {
            let limits = Limits { time: Duration::from_nanos(time), memory };
            run(Command::new(program).args(words), limits, parent as u32)
                .map(|run| run.encode())
                .map_err(|error| format!("cannot run {program}: {error}"))
        }
        _ => Err("only catfish itself starts a supervisor".to_owned()),
    }
}

fn run(command: &mut Command, limits: Limits, parent: u32) -> io::Result<Run> {
    os::become_supervisor();
    os::confine(command.stdout(Stdio::piped()).stderr(Stdio::piped()), limits.memory);
    let start = Instant::now();
    let child = command.spawn()?;
    let id = child.id();

    let (running, ended) = mpsc::channel();
    let watched = in_background(move || watch(id, start, limits, parent, &ended));
    let (stdout, stderr) = child.stdout.zip(child.stderr).ok_or(io::ErrorKind::BrokenPipe)?;
    let stdout = in_background(move || head(stdout, id));
    let stderr = in_background(move || tail(stderr));

    let (status, peak) = os::wait(id)?;
    let time = start.elapsed();
    drop(running);
    os::kill_group(id);
    while os::has_children() && os::HAS_PROC && start.elapsed() < time + GRACE {
        kill_all(id);
    }

    let stdout = stdout.recv_timeout(GRACE).unwrap_or_default();
    Ok(Run {
        status: status.code().unwrap_or_else(|| -status.signal().unwrap_or(0)),
        time,
        memory: peak.max(watched.recv().unwrap_or(0)),
        flooded: stdout.len() > OUTPUT_LIMIT,
        stdout: String::from_utf8_lossy(&stdout).into_owned(),
        stderr: String::from_utf8_lossy(&stderr.recv_timeout(GRACE).unwrap_or_default())
            .into_owned(),
    })
}

/// Stops the program at a limit, or when the parent is gone. Returns the most
/// memory that it and its descendants were seen to hold together.
fn watch(program: u32, start: Instant, limits: Limits, parent: u32, ended: &Receiver<()>) -> u64 {
    let mut peak = 0;
    while ended.recv_timeout(TICK.min(limits.time.saturating_sub(start.elapsed())))
        == Err(RecvTimeoutError::Timeout)
    {
        peak = peak.max(os::descendants().iter().map(|process| process.resident).sum());
        if start.elapsed() > limits.time || peak > limits.memory || parent_id() != parent {
            kill_all(program);
            break;
        }
    }
    peak
}

fn kill_all(program: u32) {
    os::kill_group(program);
    os::descendants().iter().for_each(Process::kill);
}

/// Reads up to one byte more than the limit, and stops a program that gets so far.
fn head(mut pipe: ChildStdout, program: u32) -> Vec<u8> {
    let mut bytes = Vec::new();
    let _ = pipe.by_ref().take(OUTPUT_LIMIT as u64 + 1).read_to_end(&mut bytes);
    if bytes.len() > OUTPUT_LIMIT {
        kill_all(program);
    }
    bytes
}

/// Reads everything, and keeps the end.
fn tail(mut pipe: ChildStderr) -> Vec<u8> {
    let mut bytes = Vec::new();
    while matches!(pipe.by_ref().take(1 << 16).read_to_end(&mut bytes), Ok(read) if read > 0) {
        bytes.drain(..bytes.len().saturating_sub(STDERR_KEPT));
    }
    bytes
}

fn in_background<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Receiver<T> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || sender.send(work()));
    receiver
}
