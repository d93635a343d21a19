//! `catfish check`: runs a program on every case and scores it as the contest did.

use crate::cases::{self};
use crate::console::arguments::{self, Arguments, Command, Report};
use crate::console::output;
use crate::console::Result;
use crate::judge::runner::{self, Limits, Program};
use crate::judge::verdict::Judged;
use crate::kit::Kit;
use crate::report::scoreboard::Scoreboard;
use crate::task::subtasks::{Subtask, SUBTASKS};
use std::path::Path;

pub const COMMAND: Command = Command {
    name: "check",
    summary: "Score solution.rs, through the grader, or any program, by subtask",
    synopsis: "[OPTIONS] [SUBTASK...]",
    options: &[runner::COMMAND, cases::DIRECTORY, runner::TLE, runner::MLE, arguments::JSON],
    max_operands: usize::MAX,
    example: "-c 'python3 fish.py' -t 5 1 2 3",
    run,
};

fn run(arguments: &Arguments) -> Result<Report> {
    let subtasks = chosen_subtasks(arguments)?;
    let limits = Limits::from(arguments)?;
    let program = match arguments.value(&runner::COMMAND) {
        Some(command) => Program::parse(command)?,
        None => Program::at(Kit::find()?.build_grader()?),
    };
    let mut cases = match arguments.value(&cases::DIRECTORY) {
        Some(directory) => cases::in_directory(Path::new(directory))?,
        None => cases::stored(&Kit::find()?)?,
    };
    cases.retain(|case| subtasks.iter().any(|subtask| case.subtasks.contains(&subtask.number)));

    let count = cases.len();
    let mut results = Vec::new();
    for case in cases {
        output::progress(&format!("running case {} of {count}", results.len() + 1));
        let judged = Judged::run(&program, case.open()?, case.expected, limits)?;
        results.push((case, judged));
    }
    let board = Scoreboard::new(&subtasks, &results, limits);
    Ok(Report {
        text: if arguments.has(&arguments::JSON) { board.json() } else { board.text() },
        passed: board.passed(),
    })
}

/// The subtasks named, in order and once each, or all of them.
fn chosen_subtasks(arguments: &Arguments) -> Result<Vec<&'static Subtask>> {
    let named: Vec<_> = (arguments.operands.iter())
        .map(|number| Ok(Subtask::parse(number)?.number))
        .collect::<Result<_>>()
        .map_err(|reason| arguments.misuse(&reason))?;
    Ok(SUBTASKS
        .iter()
        .filter(|subtask| named.is_empty() || named.contains(&subtask.number))
        .collect())
}
