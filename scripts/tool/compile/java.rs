//! Java, from a file of any name, whichever class has `main`.

use super::job::{Built, Job};
use super::tools::{self, Tool};
use crate::cases::folder;
use crate::console::output::{at, shown, MEGABYTE};
use crate::console::Result;
use crate::judge::Program;
use std::fs;
use std::process::Command;

/// What javac says, before the name it wants, of a public class in a file of another name.
const MISNAMED: &str = "should be declared in a file named ";
/// Java ignores the system's stack limit.
const STACK: &str = "-Xss64m";

const QUICK_START: [&str; 2] = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"];

pub fn build(mut job: Job) -> Result<Built> {
    let (javac, javap, java) =
        (Tool::find(&["javac"])?, Tool::find(&["javap"])?, Tool::find(&["java"])?);
    // A copy, since javac refuses a byte-order mark and a comment in another encoding.
    let bytes = fs::read(&job.source).map_err(at(&job.source))?;
    let text = String::from_utf8_lossy(&bytes);
    let text = text.trim_start_matches('\u{FEFF}');
    let name = job.original.with_extension("java");
    job.use_copy(name.file_name().unwrap_or_default(), text)?;
    let mut outcome = tools::run(&mut compile(&javac, &job))?;
    if let Some((_, rest)) = outcome.messages.split_once(MISNAMED) {
        job.use_copy(rest.split_whitespace().next().unwrap_or_default(), text)?;
        outcome = tools::run(&mut compile(&javac, &job))?;
    }
    job.accept(outcome)?;

    let heap = format!("-Xmx{}m", (job.settings.memory / MEGABYTE).max(16));
    let program = Program::at(java.executable())
        .with([STACK, &heap, "-XX:+UseSerialGC", "-XX:-UsePerfData"])
        // Otherwise an overflow walks the whole stack first, and may run out of time.
        .with(["-XX:+IgnoreUnrecognizedVMOptions", "-XX:StackReservedPages=0"])
        .with(job.settings.debug.then_some("-ea"))
        .with(["-cp".into(), job.path("classes"), main_class(&javap, &job)?.into()]);
    Ok(job.finish(program, "assertions"))
}

fn compile(javac: &Tool, job: &Job) -> Command {
    let classes = job.path("classes");
    // Before version 9, javac does not make this folder.
    let _ = fs::create_dir(&classes);
    let mut command = javac.command();
    command.args(QUICK_START).args(["-J-Duser.language=en", "-encoding", "UTF-8"]);
    command.arg("-sourcepath").arg(job.home()).arg("-cp").arg(&classes);
    command.arg("-d").arg(&classes).arg(&job.source);
    command
}

/// The class with a `main`. Of several, one from the user's file is preferred, then a public one.
fn main_class(javap: &Tool, job: &Job) -> Result<String> {
    let classes = folder::files(&job.path("classes"))?;
    let listing = tools::run(javap.command().args(QUICK_START).args(classes))?.stdout;
    let own = format!("\"{}\"", job.source.file_name().unwrap_or_default().to_string_lossy());
    (listing.split("Compiled from ").filter(|class| class.contains(" void main(")))
        .filter_map(|class| {
            let heading = class.lines().nth(1)?;
            let mut words = heading.split([' ', '<']);
            words.find(|word| ["class", "interface"].contains(word))?;
            Some((!class.starts_with(&own), !heading.starts_with("public"), words.next()?))
        })
        .min()
        .map(|(_, _, name)| name.to_owned())
        .ok_or_else(|| {
            let name = shown(&job.original);
            format!("{name} has no main; only Rust and C++ files get a grader")
        })
}
