//! `catfish export`: compiles the solver in `solution.rs` into one C++ file.

use crate::build::assembly;
use crate::console::arguments::{Arguments, Command, Report};
use crate::console::Result;
use crate::kit::{self, Kit, Scratch};
use std::path::Path;
use std::{fs, process};

pub const COMMAND: Command = Command {
    name: "export",
    summary: "Print the solver as one C++ file, for judges that take only C++",
    synopsis: "> FILE.cpp",
    options: &[],
    max_operands: 0,
    example: "> fish.cpp",
    run,
};

const LIBRARY: &str = include_str!("../../cpp/library.rs");
const TEMPLATE: &str = include_str!("../../cpp/template.cpp");
const TARGET: &str = "x86_64-unknown-linux-gnu";
/// Just under the smallest source limit among the task's hosts.
const MAX_LENGTH: usize = 64_000;

fn run(_: &Arguments) -> Result<Report> {
    let kit = Kit::find()?;
    let source = kit.root.join("solution.rs");
    let solver = solver_module(&fs::read_to_string(&source).map_err(kit::at(&source))?)?;
    let lines = assembly::embeddable(&compile(&solver, &kit.scratch()?)?)?;
    let compiler = kit::build(process::Command::new("rustc").arg("--version"))?;
    let file = TEMPLATE
        .replace("@COMPILER@", compiler.trim())
        .replace("@ASSEMBLY@", &lines.iter().map(|line| literal(line)).collect::<String>());
    if file.len() >= MAX_LENGTH {
        return Err(format!(
            "the export has {} characters, and must stay under {MAX_LENGTH}",
            file.len()
        ));
    }
    Ok(Report::success(file))
}

/// The module, on the lines where it stands, so that a compiler's message fits `solution.rs`.
fn solver_module(source: &str) -> Result<String> {
    let lines: Vec<&str> = source.lines().collect();
    let missing =
        "solution.rs has no `mod solver {` ... `}` at the left margin; only that can be exported";
    let start = lines.iter().position(|line| line.trim_end() == "mod solver {").ok_or(missing)?;
    let length = lines[start..].iter().position(|line| line.trim_end() == "}").ok_or(missing)?;
    Ok("\n".repeat(start) + &lines[start..=start + length].join("\n"))
}

/// Link-time optimisation pulls in what the solver needs of `core` and `alloc`,
/// panics included, so that the assembly is left needing only the C library.
fn compile(solver: &str, Scratch(folder): &Scratch) -> Result<String> {
    let libraries = kit::build(process::Command::new("rustc").args([
        "--print",
        "target-libdir",
        "--target",
        TARGET,
    ]))?;
    if !Path::new(libraries.trim()).is_dir() {
        return Err(format!(
            "Rust's x86-64 Linux target is missing; install it with: rustup target add {TARGET}"
        ));
    }
    kit::write_whole(&folder.join("library.rs"), LIBRARY)?;
    kit::write_whole(&folder.join("solver.rs"), solver)?;
    kit::build(
        process::Command::new("rustc")
            .args([
                "library.rs",
                "--edition=2021",
                "--crate-type=staticlib",
                "--emit=asm,link",
                "--target",
                TARGET,
            ])
            .args(["-Copt-level=3", "-Clto", "-Ccodegen-units=1", "-Cpanic=abort"])
            .args(["-Ctarget-cpu=x86-64", "-Crelocation-model=pic"])
            .current_dir(folder),
    )?;
    let assembly = folder.join("library.s");
    fs::read_to_string(&assembly).map_err(kit::at(&assembly))
}

/// One line as a C++ string literal. Question marks could form trigraphs.
fn literal(line: &str) -> String {
    format!("\"{}\\n\"\n", line.replace('\\', "\\\\").replace('"', "\\\"").replace('?', "\\?"))
}
