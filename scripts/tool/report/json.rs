//! A scoreboard as JSON.

use super::scoreboard::{Outcome, Row, Scoreboard};
use crate::console::json::{array, object, optional, string};
use crate::console::output::{self, MEGABYTE};
use crate::judge::{Clock, Ending, Limits, Verdict};

/// How many bytes of each end of standard error are given.
const STDERR_GIVEN: usize = 2000;

pub fn report(board: &Scoreboard, limits: Limits, notes: &[String]) -> String {
    let (earned, possible) = board.score();
    object(&[
        ("passed", board.passed().to_string()),
        ("score", earned.to_string()),
        ("max_score", possible.to_string()),
        ("time_limit_seconds", limits.cpu.as_secs_f64().to_string()),
        ("memory_limit_mb", (limits.memory / MEGABYTE).to_string()),
        ("notes", array(notes.iter().map(|note| string(note)))),
        ("subtasks", array(board.rows().map(subtask))),
        ("cases", array(board.outcomes.iter().map(case))),
    ]) + "\n"
}

fn subtask(row: Row) -> String {
    let slowest = row.most(|judged| Some(judged.run.wall));
    object(&[
        ("subtask", row.subtask.number.to_string()),
        ("constraint", string(row.subtask.constraint)),
        ("verdict", string(row.verdict())),
        ("cases", row.outcomes.len().to_string()),
        ("cases_passed", row.passed().to_string()),
        ("slowest_seconds", optional(slowest.map(|time| time.as_secs_f64()))),
        ("peak_bytes", optional(row.most(|judged| judged.run.memory))),
        ("points", row.points().to_string()),
        ("max_points", row.subtask.points.to_string()),
    ])
}

fn case(Outcome { case, judged }: &Outcome) -> String {
    let run = &judged.run;
    let (code, signal) = match run.ending {
        Ending::Code(code) => (Some(code), None),
        Ending::Signal(signal) => (None, Some(signal)),
    };
    let clock = match judged.verdict {
        Verdict::TimeLimit(Clock::Processor) => Some("cpu"),
        Verdict::TimeLimit(Clock::Wall) => Some("wall"),
        _ => None,
    };
    let text = |bytes| string(&String::from_utf8_lossy(bytes));
    let given = STDERR_GIVEN.min(run.output.stderr.len());
    object(&[
        ("path", string(&output::relative(&case.path))),
        ("subtasks", array(&case.subtasks)),
        ("verdict", string(judged.verdict.code())),
        ("expected", judged.expected.to_string()),
        ("actual", string(&judged.actual())),
        ("seconds", run.wall.as_secs_f64().to_string()),
        ("cpu_seconds", optional(run.cpu.map(|time| time.as_secs_f64()))),
        ("time_limit_hit", optional(clock.map(string))),
        ("peak_bytes", optional(run.memory)),
        ("exit_code", optional(code)),
        ("signal", optional(signal)),
        ("stderr_start", text(&run.output.stderr[..given])),
        ("stderr", text(&run.output.stderr[run.output.stderr.len() - given..])),
    ])
}
