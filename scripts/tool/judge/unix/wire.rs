//! What `catfish` and its supervisor tell each other: a line of numbers, then the bytes that it counts.

use crate::console::output::{self, at};
use crate::console::Result;
use crate::judge::capture::Capture;
use crate::judge::limits::Limits;
use crate::judge::program::Program;
use crate::judge::run::{Ending, Feed, Run};
use crate::kit::files;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, BufRead, ErrorKind, Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::process;
use std::time::Duration;

/// The first argument that makes `catfish` a supervisor.
const SUPERVISE: &str = "--internal-supervisor";

/// A supervisor's arguments.
pub fn arguments(program: &Program, limits: Limits) -> Vec<OsString> {
    let numbers = [process::id().into(), nanos(limits.cpu), nanos(limits.wall), limits.memory];
    let start =
        [SUPERVISE.into(), output::spaced(numbers).into(), program.executable.clone().into()];
    [&start[..], &program.arguments].concat()
}

/// The program, its limits and the parent's number, if these are a supervisor's arguments.
pub fn parse_arguments(arguments: &[OsString]) -> Option<(Program, Limits, u32)> {
    match arguments {
        [first, line, executable, rest @ ..] if first == SUPERVISE => {
            let [parent, cpu, wall, memory] = numbers(line.to_str()?)?;
            let [cpu, wall] = [cpu, wall].map(Duration::from_nanos);
            Some((Program::at(executable).with(rest), Limits { cpu, wall, memory }, parent as u32))
        }
        _ => None,
    }
}

pub fn write_order(pipe: &mut impl Write, feed: &Feed) -> io::Result<()> {
    match feed {
        Feed::File(path) => send(pipe, &[0], &[path.as_os_str().as_bytes()]),
        Feed::Text(text) => send(pipe, &[1], &[text.as_bytes()]),
    }
}

/// The next input, or None when there are no more. Text is not held, as that would make this process large.
pub fn read_order(pipe: &mut impl BufRead) -> Option<Result<File>> {
    let [is_text, length] = read_numbers(pipe).ok()?;
    if is_text == 1 {
        return Some(files::unnamed(pipe.take(length)));
    }
    let name = read_bytes(pipe, length).ok()?;
    let path = Path::new(OsStr::from_bytes(&name));
    Some(File::open(path).map_err(at(path)))
}

pub fn write_run(pipe: &mut impl Write, run: &Run) -> io::Result<()> {
    let (code, signal) = match run.ending {
        Ending::Code(code) => (code.into(), 0),
        Ending::Signal(signal) => (0, signal.into()),
    };
    let (wall, cpu, memory) = (nanos(run.wall), nanos(run.time()), run.memory.unwrap_or(0));
    send(pipe, &[code, signal, wall, cpu, memory], &[&run.output.stdout, &run.output.stderr])
}

pub fn read_run(pipe: &mut impl BufRead) -> io::Result<Run> {
    let [code, signal, wall, cpu, memory, stdout, stderr] = read_numbers(pipe)?;
    Ok(Run {
        ending: if signal > 0 { Ending::Signal(signal as u32) } else { Ending::Code(code as u32) },
        wall: Duration::from_nanos(wall),
        cpu: Some(Duration::from_nanos(cpu)),
        memory: Some(memory),
        output: Capture { stdout: read_bytes(pipe, stdout)?, stderr: read_bytes(pipe, stderr)? },
    })
}

fn send(pipe: &mut impl Write, numbers: &[u64], parts: &[&[u8]]) -> io::Result<()> {
    let lengths = parts.iter().map(|part| part.len() as u64);
    let line = output::spaced(numbers.iter().copied().chain(lengths)) + "\n";
    pipe.write_all(&[line.as_bytes(), &parts.concat()].concat())?;
    pipe.flush()
}

fn read_numbers<const COUNT: usize>(pipe: &mut impl BufRead) -> io::Result<[u64; COUNT]> {
    let mut line = String::new();
    pipe.read_line(&mut line)?;
    Ok(numbers(&line).ok_or(ErrorKind::UnexpectedEof)?)
}

fn read_bytes(pipe: &mut impl Read, length: u64) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; length as usize];
    pipe.read_exact(&mut bytes).map(|()| bytes)
}

fn numbers<const COUNT: usize>(line: &str) -> Option<[u64; COUNT]> {
    line.split_whitespace().flat_map(str::parse).collect::<Vec<_>>().try_into().ok()
}

fn nanos(time: Duration) -> u64 {
    time.as_nanos().try_into().unwrap_or(u64::MAX)
}
