//! `catfish explain`: an input's answer, its subtasks, and one best choice of piers.

use super::options::JSON;
use crate::console::arguments::{Arguments, Command, Report};
use crate::console::{json, output, Result};
use crate::report::picture;
use crate::task::reader;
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
    let input = reader::read_path(file)?;
    input.warning.iter().for_each(|warning| output::remark("warning", warning));
    let pond = input.pond();
    let Best { weight, piers } = reference::solve(&pond);
    let subtasks = subtasks::of(pond.n, pond.cells());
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
