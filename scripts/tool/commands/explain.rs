//! `catfish explain`: an input's answer, its subtasks, and one best choice of piers.

use super::options::JSON;
use crate::console::arguments::{Arguments, Command, Report};
use crate::console::{json, output, Result};
use crate::report::picture;
use crate::task::reader::{self, Input};
use crate::task::reference::{self, Best};
use crate::task::subtasks;
use std::path::Path;

pub const COMMAND: Command = Command {
    name: "explain",
    summary: "Show the answer, subtasks and best piers of FILE or standard input",
    synopsis: "[FILE] [--json]",
    options: &[JSON],
    max_operands: 1,
    example: "tests/cases/sample.in",
    run,
};

fn run(arguments: &Arguments) -> Result<Report> {
    let file = arguments.operands.first().filter(|&&name| name != "-").map(Path::new);
    let Input { pond, warning, .. } = reader::read_path(file)?;
    if let Some(warning) = warning {
        output::remark("warning", &warning);
    }
    let Best { weight, piers } = reference::solve(&pond);
    let subtasks = subtasks::of(&pond);
    Ok(Report::success(if arguments.has(&JSON) {
        json::object(&[
            ("weight", weight.to_string()),
            ("subtasks", json::array(subtasks)),
            ("piers", json::array(piers)),
        ]) + "\n"
    } else {
        format!(
            "Answer:   {weight}\nSubtasks: {}\n{}",
            output::spaced(subtasks),
            picture::describe(&pond, &piers)
        )
    }))
}
