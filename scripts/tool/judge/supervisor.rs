//! Runs a program on Linux and macOS, through a fresh copy of `catfish`, the
//! supervisor. A process inherits its parent's peak memory, so only a small parent
//! gives the program's own.
//!
//! The supervisor starts the program, enforces its limits, and leaves none of its
//! children behind. It handles no signals. It stays out of Ctrl-C's reach and
//! watches its parent, so the program ends however the parent does.

use super::capture::Capture;
use super::limits::Limits;
use super::os::{self, Process, Usage};
use super::program::Program;
use super::run::{Ending, Run};
use crate::console::{output, Result};
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Write};
use std::os::unix::process::{parent_id, ExitStatusExt};
use std::path::Path;
use std::process::{self, Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{env, str, thread};

/// The first argument that makes `catfish` a supervisor.
const SUPERVISE: &str = "--internal-supervisor";
/// How often the program and the parent are looked at.
const TICK: Duration = Duration::from_millis(20);
/// How long to wait, after the end, for a process that cannot be found or killed, and for its output.
const GRACE: Duration = Duration::from_secs(5);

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

/// The parent's side: starts a supervisor, and reads its report.
pub fn run(program: &Program, input: File, limits: Limits) -> Result<Run> {
    // Linux's name for this program holds even if a rebuild replaces its file.
    let catfish =
        if cfg!(target_os = "linux") { Ok("/proc/self/exe".into()) } else { env::current_exe() };
    let order = [process::id().into(), nanos(limits.cpu), nanos(limits.wall), limits.memory];
    let supervisor = catfish
        .and_then(|catfish| {
            Command::new(catfish)
                .args([SUPERVISE, &output::spaced(order)])
                .arg(&program.executable)
                .args(&program.arguments)
                .envs(program.environment.clone())
                .stdin(input)
                .output()
        })
        .map_err(|error| format!("cannot start the supervisor: {error}"))?;
    decode(&supervisor.stdout).ok_or_else(|| {
        match String::from_utf8_lossy(&supervisor.stderr).strip_prefix("error: ") {
            Some(reason) => reason.trim_end().to_owned(),
            None => format!("the supervisor ended with {}", supervisor.status),
        }
    })
}

/// The supervisor's side. Returns None if these are not a supervisor's arguments.
pub fn serve(arguments: &[OsString]) -> Option<Result<()>> {
    let (order, executable, rest) = match arguments {
        [first, order, executable, rest @ ..] if first == SUPERVISE => (order, executable, rest),
        _ => return None,
    };
    let [parent, cpu, wall, memory] = numbers(order.to_str()?)?;
    let limits =
        Limits { cpu: Duration::from_nanos(cpu), wall: Duration::from_nanos(wall), memory };
    let served = observe(Command::new(executable).args(rest), limits, parent as u32)
        .and_then(|run| io::stdout().write_all(&encode(&run)));
    let name = Path::new(executable);
    Some(served.map_err(|error| format!("cannot run {}: {error}", output::shown(name))))
}

fn observe(command: &mut Command, limits: Limits, parent: u32) -> io::Result<Run> {
    os::become_supervisor();
    os::confine(command.stdout(Stdio::piped()).stderr(Stdio::piped()), limits.memory);
    let start = Instant::now();
    let mut child = command.spawn()?;
    let (id, capture) = (child.id(), Capture::of(&mut child));

    let (ending, ended) = mpsc::channel();
    thread::spawn(move || ending.send((child.wait(), start.elapsed())));

    // The most that the program and its descendants were seen to use together.
    let mut seen = Usage::default();
    let (status, wall) = loop {
        if let Ok(end) = ended.recv_timeout(TICK) {
            break end;
        }
        seen = seen.max(os::usage_of_running_children());
        let is_over = limits.overrun(Some(seen.cpu), start.elapsed()).is_some();
        if is_over || seen.memory > limits.memory || capture.flooded() || parent_id() != parent {
            kill_all(id);
        }
    };
    os::kill_group(id);
    while os::has_children() && os::HAS_PROC && start.elapsed() < wall + GRACE {
        kill_all(id);
    }

    let status = status?;
    let ending = match status.signal() {
        Some(signal) => Ending::Signal(signal as u32),
        None => Ending::Code(status.code().unwrap_or(1) as u32),
    };
    let used = seen.max(os::usage_of_ended_children());
    let (stdout, stderr) = capture.finish(GRACE);
    Ok(Run { ending, wall, cpu: Some(used.cpu), memory: Some(used.memory), stdout, stderr })
}

fn kill_all(program: u32) {
    os::kill_group(program);
    os::descendants().iter().for_each(Process::kill);
}

/// The supervisor's report: a line of numbers, then both outputs.
fn encode(run: &Run) -> Vec<u8> {
    let (code, signal) = match run.ending {
        Ending::Code(code) => (code.into(), 0),
        Ending::Signal(signal) => (0, signal.into()),
    };
    let (wall, cpu, memory) = (nanos(run.wall), nanos(run.time()), run.memory.unwrap_or(0));
    let line = output::spaced([code, signal, wall, cpu, memory, run.stdout.len() as u64]) + "\n";
    [line.as_bytes(), &run.stdout, &run.stderr].concat()
}

fn decode(report: &[u8]) -> Option<Run> {
    let mut parts = report.splitn(2, |&byte| byte == b'\n');
    let [code, signal, wall, cpu, memory, length] = numbers(str::from_utf8(parts.next()?).ok()?)?;
    let outputs = parts.next()?;
    Some(Run {
        ending: if signal > 0 { Ending::Signal(signal as u32) } else { Ending::Code(code as u32) },
        wall: Duration::from_nanos(wall),
        cpu: Some(Duration::from_nanos(cpu)),
        memory: Some(memory),
        stdout: outputs.get(..length as usize)?.to_vec(),
        stderr: outputs.get(length as usize..)?.to_vec(),
    })
}

fn nanos(time: Duration) -> u64 {
    time.as_nanos().try_into().unwrap_or(u64::MAX)
}

fn numbers<const COUNT: usize>(line: &str) -> Option<[u64; COUNT]> {
    line.split(' ').flat_map(str::parse).collect::<Vec<u64>>().try_into().ok()
}
