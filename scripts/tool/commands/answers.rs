//! `catfish answers`: rewrites the stored answers with the reference solver.

use crate::cases::{self, folder, recipes};
use crate::console::arguments::{Arguments, Command, Report};
use crate::console::{output, Result};
use crate::kit::{files, Kit};
use crate::task::{reader, reference};

pub const COMMAND: Command = Command {
    name: "answers",
    summary: "Rewrite the stored answers and checksums, using the reference solver",
    synopsis: "",
    options: &[],
    max_operands: 0,
    example: "",
    run,
};

fn run(_: &Arguments) -> Result<Report> {
    let kit = Kit::checkout()?;
    let mut small = folder::files(&kit.root.join(cases::STORED))?;
    small.retain(|path| folder::is_dot_in(path));
    for path in &small {
        let input = reader::read_path(Some(path))?;
        input.warning.iter().for_each(|warning| output::remark("warning", warning));
        let answer = reference::solve(&input.pond()).weight;
        files::write_whole(&path.with_extension("ans"), format!("{answer}\n"))?;
    }
    let mut large = recipes::load(&kit)?;
    for (i, recipe) in large.iter_mut().enumerate() {
        output::progress(&format!("solving large case {}", i + 1));
        let pond = recipe.pond();
        recipe.checksum = files::checksum(pond.to_string().as_bytes());
        recipe.answer = reference::solve(&pond).weight.to_string();
    }
    recipes::save(&kit, &large)?;
    Ok(Report::success(format!(
        "Wrote the answers of {} small and {} large cases.\n",
        small.len(),
        large.len()
    )))
}
