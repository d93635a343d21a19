//! The solution as one C++ file: as ordinary code, or compiled from `solution.rs`.

use super::assembly;
use super::cpp::FOLDER;
use super::rust::rustc;
use super::tools;
use crate::console::output::at;
use crate::console::{shell, Result};
use crate::kit::{files, Kit};
use std::fs;
use std::path::Path;
use std::process::Command;

const TARGET: &str = "x86_64-unknown-linux-gnu";
/// Before Rust 1.68, a library without `std` could not allocate.
const OLDEST_MINOR: u32 = 68;
/// Just under the smallest source limit among the task's hosts.
const MAX_LENGTH: usize = 64_000;

pub fn plain() -> Result<String> {
    read(&format!("{FOLDER}/plain.cpp"))
}

pub fn with_assembly() -> Result<String> {
    let version = suitable_compiler().map_err(|why| {
        let plain = shell::catfish(&["export", "--plain"]);
        format!("{why}\nThe solution as ordinary C++ needs no compiler:\n  {plain}")
    })?;
    let lines = assembly::embeddable(&compile(&solver_module(&read("solution.rs")?)?)?)?;
    let file = read(&format!("{FOLDER}/template.cpp"))?
        .replace("@COMPILER@", &version)
        .replace("@ASSEMBLY@", &lines.iter().map(|line| literal(line)).collect::<String>());
    if file.len() >= MAX_LENGTH {
        let length = file.len();
        return Err(format!(
            "the export has {length} characters, and must stay under {MAX_LENGTH}"
        ));
    }
    Ok(file)
}

fn read(name: &str) -> Result<String> {
    let path = Kit::with(name)?.root.join(name);
    fs::read_to_string(&path).map_err(at(&path))
}

/// The compiler's version, if it can make the export.
fn suitable_compiler() -> Result<String> {
    let version = ask(rustc()?.command().arg("--version"))?;
    let minor = version.split('.').nth(1).and_then(|minor| minor.parse::<u32>().ok());
    if matches!(minor, Some(minor) if minor < OLDEST_MINOR) {
        return Err(format!(
            "the export needs Rust 1.{OLDEST_MINOR} or later, and this is {version}"
        ));
    }
    let libraries = ask(rustc()?.command().args(["--print", "target-libdir", "--target", TARGET]))?;
    if !Path::new(&libraries).is_dir() {
        return Err(format!(
            "Rust's x86-64 Linux target is missing; install it with: rustup target add {TARGET}"
        ));
    }
    Ok(version)
}

/// Runs rustc, and returns its standard output.
fn ask(command: &mut Command) -> Result<String> {
    let outcome = tools::run(command)?;
    outcome
        .succeeded
        .then_some(outcome.stdout)
        .ok_or(format!("rustc failed:\n{}", outcome.messages))
}

/// The module, on the lines where it stands, so that a compiler's message fits `solution.rs`.
fn solver_module(source: &str) -> Result<String> {
    let lines: Vec<_> = source.lines().collect();
    let missing =
        "solution.rs has no `mod solver {` ... `}` at the left margin; only that can be exported";
    let start = lines.iter().position(|line| line.trim_end() == "mod solver {").ok_or(missing)?;
    let length = lines[start..].iter().position(|line| line.trim_end() == "}").ok_or(missing)?;
    Ok("\n".repeat(start) + &lines[start..=start + length].join("\n"))
}

/// Link-time optimisation pulls in what the solver needs of `core` and `alloc`,
/// panics included, so that the assembly is left needing only the C library.
fn compile(solver: &str) -> Result<String> {
    let scratch = Kit::with(FOLDER)?.scratch()?;
    files::write_whole(&scratch.0.join("library.rs"), read(&format!("{FOLDER}/library.rs"))?)?;
    files::write_whole(&scratch.0.join("solver.rs"), solver)?;
    ask(rustc()?
        .command()
        .args(["library.rs", "--edition=2021", "--crate-type=staticlib", "--emit=asm,link"])
        .args(["--target", TARGET, "-Ctarget-cpu=x86-64", "-Crelocation-model=pic"])
        .args(["-Copt-level=3", "-Clto", "-Ccodegen-units=1", "-Cpanic=abort"])
        .current_dir(&scratch.0))?;
    let assembly = scratch.0.join("library.s");
    fs::read_to_string(&assembly).map_err(at(&assembly))
}

/// One line as a C++ string literal. Question marks could form trigraphs.
fn literal(line: &str) -> String {
    format!("\"{}\\n\"\n", line.replace('\\', "\\\\").replace('"', "\\\"").replace('?', "\\?"))
}
