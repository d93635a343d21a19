//! `catfish answers`: rewrites the stored answers with the reference solver.

use crate::cases;
use crate::cases::recipes::{self};
use crate::console::arguments::{Arguments, Command, Report};
use crate::console::output;
use crate::console::Result;
use crate::kit::{self, Kit};
use crate::task::reader::{self};
use crate::task::reference;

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
    let kit = Kit::find()?;
    let small = cases::inputs(&kit.root.join(cases::SMALL))?;
    for path in &small {
        let pond = reader::read_path(Some(path))?.pond;
        kit::write_whole(
            &path.with_extension("ans"),
            &format!("{}\n", reference::solve(&pond).weight),
        )?;
    }
    let mut large = recipes::load(&kit)?;
    for (i, recipe) in large.iter_mut().enumerate() {
        output::progress(&format!("solving large case {}", i + 1));
        let pond = recipe.pond();
        recipe.checksum = recipes::checksum(pond.to_string().as_bytes());
        recipe.answer = reference::solve(&pond).weight.to_string();
    }
    recipes::save(&kit, &large)?;
    Ok(Report::success(format!(
        "Wrote the answers of {} small and {} large cases.\n",
        small.len(),
        large.len()
    )))
}
