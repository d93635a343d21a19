//! `catfish check`: runs a program on the cases and scores it as the contest did.

use super::attempt::Attempt;
use super::options::{self, DEBUG, DIRECTORY, JSON, MLE, TLE};
use crate::cases;
use crate::console::arguments::{Arguments, Command, Opt, Report};
use crate::console::output::{self, shown};
use crate::console::Result;
use crate::report::scoreboard::{Outcome, Scoreboard};
use crate::report::{self, failure};
use crate::task::subtasks::{Subtask, SUBTASKS};
use std::path::Path;

const ALL: Opt = Opt {
    short: None,
    long: "--all",
    value: None,
    help: "also run the cases of subtasks that are already lost",
};

pub const COMMAND: Command = Command {
    name: "check",
    summary: "Score a source file, a command, or else solution.rs, by subtask",
    synopsis: "[FILE] [SUBTASK...] [OPTIONS]",
    options: &[options::COMMAND, DIRECTORY, DEBUG, TLE, MLE, ALL, JSON],
    max_operands: usize::MAX,
    example: "fish.cpp 1 2 3",
    run,
};

fn run(arguments: &Arguments) -> Result<Report> {
    let (file, subtasks) = operands(arguments).map_err(|reason| arguments.misuse(&reason))?;
    let mut attempt = Attempt::chosen(arguments, file)?;
    let cases::Cases { all: mut cases, notes } = match arguments.value(&DIRECTORY) {
        Some(path) => cases::given(Path::new(path))?,
        None => cases::stored()?,
    };
    let mut notes = [&attempt.notes[..], &notes].concat();
    let mut board = Scoreboard { subtasks, outcomes: Vec::new() };
    cases.retain(|case| board.can_matter(case));
    let json = arguments.has(&JSON);
    if !json {
        cases.sort_by_key(|case| case.size);
    }

    let count = cases.len();
    for (i, case) in cases.into_iter().enumerate() {
        if json || arguments.has(&ALL) || board.can_matter(&case) {
            output::progress(&format!("running case {} of {count}", i + 1));
            let judged = attempt.judge.run(&case.feed()?, case.expected)?;
            board.outcomes.push(Outcome { case, judged });
        }
    }
    let skipped = count - board.outcomes.len();
    if skipped > 0 {
        notes.push(format!(
            "skipped {skipped} of {count} cases, whose subtasks were already lost; --all runs them"
        ));
    }

    let text = if json {
        report::json::report(&board, attempt.judge.limits, &notes)
    } else {
        let notes = notes.iter().fold(String::new(), |text, note| text + "Note: " + note + ".\n");
        failures(&board, &attempt)? + &notes + &report::table(&board)
    };
    Ok(Report { text, passed: board.passed() })
}

/// The source file, if any, and the subtasks named, in order and once each, or all of them.
fn operands<'a>(arguments: &Arguments<'a>) -> Result<(Option<&'a str>, Vec<&'static Subtask>)> {
    let (mut file, mut named) = (None, Vec::new());
    for &operand in &arguments.operands {
        let path = Path::new(operand);
        if operand.parse::<i64>().is_ok()
            || !(path.exists() || operand.contains(char::is_alphabetic))
        {
            named.push(Subtask::parse(operand)?.number);
        } else if let Some(first) = file.replace(operand) {
            return Err(format!("one FILE at a time, not {first} and {operand}"));
        }
    }
    let is_chosen = |subtask: &&Subtask| named.is_empty() || named.contains(&subtask.number);
    Ok((file, SUBTASKS.iter().filter(is_chosen).collect()))
}

/// The failure that lost each subtask, in full, and a line for each of the others.
fn failures(board: &Scoreboard, attempt: &Attempt) -> Result<String> {
    let (mut text, mut others) = (String::new(), String::new());
    for outcome in board.outcomes.iter().filter(|outcome| !outcome.judged.passed()) {
        let (Outcome { case, judged }, lost) = (outcome, board.lost_by(outcome));
        if lost.is_empty() {
            others += &format!("Also {} {}\n", judged.verdict.code(), shown(&case.path));
        } else {
            let pond = case.pond()?;
            let subject = format!("{} (loses {})", shown(&case.path), failure::subtasks(&lost));
            text += &attempt.describe(judged, &subject, &pond);
            text += &(failure::input(&pond) + &attempt.rerun(&case.path, &[]) + "\n");
        }
    }
    Ok(text + &others + if others.is_empty() { "" } else { "\n" })
}
