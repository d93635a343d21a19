//! `catfish export`: the solution as one C++ file.

use crate::compile::export;
use crate::console::arguments::{Arguments, Command, Opt, Report};
use crate::console::output::{self, shown};
use crate::console::Result;
use crate::kit::files;
use std::fs;
use std::path::Path;

const PLAIN: Opt = Opt {
    short: None,
    long: "--plain",
    value: None,
    help: "give ordinary C++, not the Rust solver as assembly",
};
const OUT: Opt = Opt {
    short: None,
    long: "--out",
    value: Some("FILE"),
    help: "write a new FILE instead of printing; never overwrites",
};

pub const COMMAND: Command = Command {
    name: "export",
    summary: "Give the solution as one C++ file, for judges that take only C++",
    synopsis: "[--plain] [--out FILE]",
    options: &[PLAIN, OUT],
    max_operands: 0,
    example: "--plain --out submit.cpp",
    run,
};

fn run(arguments: &Arguments) -> Result<Report> {
    let text = if arguments.has(&PLAIN) { export::plain()? } else { export::with_assembly()? };
    let path = match arguments.value(&OUT) {
        Some(file) => Path::new(file),
        None => return Ok(Report::success(text)),
    };
    if path.symlink_metadata().is_err() {
        files::write_new(path, text.as_bytes()).map_err(output::at(path))?;
    } else if !path.is_file() || fs::read(path).ok() != Some(text.into_bytes()) {
        return Err(format!("{} already exists; remove it, or give another name", shown(path)));
    }
    Ok(Report::success(format!("The export is in {}.\n", shown(path))))
}
