//! Rust, by bare `rustc`: cargo trusts dates, and its settings move what it builds.

use super::job::{with_signature, Built, Job, Settings, WINDOWS_STACK};
use super::tools::{self, Tool};
use crate::console::output::at;
use crate::console::Result;
use crate::judge::{Limits, Program};
use crate::kit::{files, Kit};
use std::env::{self, consts::EXE_SUFFIX};
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::process::Command;

const SIGNATURE: &str = "fn max_weights(n: i32, m: i32, x: &[i32], y: &[i32], w: &[i32]) -> i64";
/// The code of rustc's error for a program without a `main`.
const NO_MAIN: &str = "error[E0601]";
/// The folder that `grader.rs` takes its reader from.
const READER: &str = "scripts/tool/task";

/// What is added to a file without a `main`.
const GLUE: &str = "
#[path = \"catfish_grader/grader.rs\"]
mod catfish_grader;
fn main() { catfish_grader::main() }
";

pub fn rustc() -> Result<Tool> {
    Tool::chosen("RUSTC", &["rustc"])
}

pub fn build(job: Job) -> Result<Built> {
    let mut edition = "2021";
    let mut alone = tools::run(command(&job, edition)?.arg(&job.source))?;
    if !alone.succeeded && alone.messages.contains("Rust 2024") {
        edition = "2024";
        alone = tools::run(command(&job, edition)?.arg(&job.source))?;
    }
    if alone.messages.lines().any(|line| line.starts_with(NO_MAIN)) {
        job.step(&mut with_grader(&job, edition)?).map_err(|why| with_signature(why, SIGNATURE))?;
    } else {
        job.accept(alone)?;
    }
    Ok(finish(job))
}

/// The kit's `solution.rs`, through the grader.
pub fn graded_solution(kit: Kit, settings: Settings) -> Result<Built> {
    let (grader, solution) = (kit.root.join("grader.rs"), kit.root.join("solution.rs"));
    let job = Job::new(kit, &solution, settings)?;
    job.step(command(&job, "2021")?.arg(grader))?;
    Ok(finish(job))
}

/// One of the kit's programs, as a judge builds it. A copy stays in `target/judge`.
pub fn as_judge(kit: Kit, source: &Path, name: &str) -> Result<Built> {
    let job = Job::new(kit, source, Settings { debug: false, memory: Limits::CONTEST_MEMORY })?;
    job.step(rustc()?.command().arg("-O").arg(source).arg("-o").arg(job.executable()))?;
    files::copy_whole(
        &job.executable(),
        &job.kit.target.join(format!("judge/{name}{EXE_SUFFIX}")),
    )?;
    Ok(finish(job))
}

fn command(job: &Job, edition: &str) -> Result<Command> {
    let mut tool = rustc()?.with(["-Copt-level=3", "--edition", edition, "--cap-lints=warn"]);
    tool = tool.with(["--crate-name=attempt", "--crate-type=bin", "--emit=link,dep-info"]);
    // Overflow checks follow this flag.
    tool = tool.with(if job.settings.debug {
        &["-Cdebug-assertions=on", "-g"][..]
    } else {
        &["-Cdebug-assertions=off"]
    });
    if cfg!(windows) {
        let flag = if cfg!(target_env = "msvc") { "/STACK:" } else { "-Wl,--stack," };
        tool = tool.with([format!("-Clink-arg={flag}{WINDOWS_STACK}")]);
    }
    let mut command = tool.with_flags_of("RUSTFLAGS").command();
    command.arg("--out-dir").arg(job.path(""));
    Ok(command)
}

fn finish(job: Job) -> Built {
    let mut program = Program::at(job.executable());
    if job.settings.debug {
        program.environment.push(("RUST_BACKTRACE", "1"));
    }
    job.finish(program, "overflow checks and debug assertions")
}

/// The command that builds a copy of the file with the grader added at its end. The
/// file stays the crate's root, so it keeps its lines, its `#![...]` and its privacy.
fn with_grader(job: &Job, edition: &str) -> Result<Command> {
    for file in files_read(job) {
        files::write_whole(&mirrored(job, &file), fs::read(&file).map_err(at(&file))?)?;
    }
    let mut text = fs::read(&job.source).map_err(at(&job.source))?;
    text.extend(GLUE.bytes());
    let root = mirrored(job, &job.source);
    files::write_whole(&root, text)?;
    copy_grader(&job.kit, &root.with_file_name("catfish_grader"))?;

    let mut command = command(job, edition)?;
    let [copy, home] = [&root, &job.original].map(|file| file.parent().unwrap_or(file).display());
    command.arg(format!("--remap-path-prefix={copy}={home}")).arg(&root);
    Ok(command)
}

/// Copies `grader.rs` and its reader, with a `solution.rs` that stands for the user's function.
fn copy_grader(kit: &Kit, folder: &Path) -> Result<()> {
    let reader = kit.root.join(READER);
    for file in fs::read_dir(&reader).map_err(at(&reader))?.flatten().map(|entry| entry.file_name())
    {
        files::copy_whole(&reader.join(&file), &folder.join(READER).join(file))?;
    }
    files::write_whole(&folder.join("solution.rs"), "pub(crate) use crate::max_weights;\n")?;
    files::copy_whole(&kit.root.join("grader.rs"), &folder.join("grader.rs"))
}

/// The modules and other files that rustc read, from the Makefile rules that it wrote.
fn files_read(job: &Job) -> Vec<PathBuf> {
    let rules = fs::read_to_string(job.path("attempt.d")).unwrap_or_default();
    (rules.lines().filter_map(|line| line.strip_suffix(':')))
        .map(|name| PathBuf::from(name.replace("\\ ", " ")))
        .filter(|file| file.is_file())
        .collect()
}

/// A file's place in the job's image of the whole file system, where relative paths still hold.
fn mirrored(job: &Job, file: &Path) -> PathBuf {
    let mut inside = PathBuf::new();
    for part in env::current_dir().unwrap_or_default().join(file).components() {
        match part {
            Component::Normal(name) => inside.push(name),
            Component::ParentDir => drop(inside.pop()),
            _ => {}
        }
    }
    job.path("mirror").join(inside)
}
