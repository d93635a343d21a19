//! Says why a run failed.

use super::excerpt;
use crate::console::output::{self, megabytes, milliseconds, seconds};
use crate::judge::{Clock, Ending, Judged, Run, Verdict, OUTPUT_LIMIT};
use crate::task::pond::Pond;

/// A failing input with more fish than this is not printed.
pub const FISH_PRINTED: usize = 40;

/// The verdict with `subject`, then indented lines of evidence. `source` is the
/// name of the program's source file, if it is known.
pub fn describe(judged: &Judged, subject: &str, pond: &Pond, source: Option<&str>) -> String {
    let actual = match judged.actual() {
        nothing if nothing.is_empty() => "(no output)".to_owned(),
        tokens => output::printable(&tokens),
    };
    let mut text = format!("{} {subject}\n", output::paint(judged.verdict.code(), false));
    text += &format!("  size     N = {}, M = {}\n", pond.n, pond.fish.len());
    text += &format!("  expected {}\n  actual   {actual}\n", judged.expected);
    text += &format!("  used     {}\n", usage(&judged.run));
    if let Some(cause) = cause(judged) {
        text += &format!("  cause    {cause}\n");
    }
    let stderr = excerpt::of(&judged.run.output.stderr, source);
    text + &block("stderr", stderr.iter().map(|line| format!("| {line}")))
}

/// The input, as more evidence, if it is small.
pub fn input(pond: &Pond) -> String {
    if pond.fish.len() > FISH_PRINTED {
        return String::new();
    }
    block("input", pond.to_string().lines().map(String::from))
}

pub fn subtasks(numbers: &[usize]) -> String {
    format!("subtask{} {}", if numbers.len() == 1 { "" } else { "s" }, output::spaced(numbers))
}

/// A command on a line of its own, after what it is for.
pub fn hint(purpose: &str, command: &str) -> String {
    format!("{purpose}:\n  {command}\n")
}

/// Lines of evidence, the first with a label.
fn block(label: &str, lines: impl Iterator<Item = String>) -> String {
    let labels = [label].into_iter().chain(std::iter::repeat(""));
    labels
        .zip(lines)
        .fold(String::new(), |text, (label, line)| text + &format!("  {label:8} {line}\n"))
}

fn usage(run: &Run) -> String {
    let parts = [
        run.cpu.map(|cpu| format!("{} of processor time", milliseconds(cpu))),
        Some(format!("{} on the wall clock", milliseconds(run.wall))),
        run.memory.map(megabytes),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn cause(Judged { verdict, limits, run, .. }: &Judged) -> Option<String> {
    Some(match verdict {
        Verdict::TimeLimit(Clock::Processor) => {
            format!("over the limit of {} on processor time", seconds(limits.cpu))
        }
        Verdict::TimeLimit(Clock::Wall) => {
            format!("over the limit of {} on the wall clock", seconds(limits.wall))
        }
        Verdict::MemoryLimit => format!("over the limit of {} on memory", megabytes(limits.memory)),
        Verdict::WrongAnswer if run.output.flooded() => {
            format!("cut off after {OUTPUT_LIMIT} bytes of output")
        }
        Verdict::RuntimeError => crash(run.ending),
        Verdict::Accepted | Verdict::WrongAnswer => return None,
    })
}

/// Names the usual crashes. These signals have the same numbers on Linux and macOS.
fn crash(ending: Ending) -> String {
    let name = match ending {
        Ending::Signal(4) => " (SIGILL)",
        Ending::Signal(6) => " (SIGABRT)",
        Ending::Signal(8) => " (SIGFPE)",
        Ending::Signal(9) => " (SIGKILL)",
        Ending::Signal(11) => " (SIGSEGV)",
        Ending::Code(0xC000_0005) => " (access violation)",
        Ending::Code(0xC000_0094) => " (division by zero)",
        Ending::Code(0xC000_00FD) => " (stack overflow)",
        _ => "",
    };
    match ending {
        Ending::Signal(signal) => format!("signal {signal}{name}"),
        Ending::Code(code @ 0..=0xFFFF) => format!("exit code {code}"),
        Ending::Code(code) => format!("exit code {code:#X}{name}"),
    }
}
