//! Python. Its build is a check of the syntax.

use super::job::{Built, Job};
use super::tools::Tool;
use crate::console::Result;
use crate::judge::Program;

/// On Windows, `python3` is often only a link to the Store.
const NAMES: &[&str] = if cfg!(windows) { &["py", "python"] } else { &["python3", "python"] };

/// Also prints the interpreter's own path, so that no version manager's wrapper is timed.
const CHECK: &str = "\
import sys
sys.tracebacklimit = 0
with open(sys.argv[1], 'rb') as file:
    compile(file.read(), sys.argv[1], 'exec')
sys.stdout.buffer.write(sys.executable.encode())";

pub fn build(job: Job) -> Result<Built> {
    let interpreter =
        job.step(Tool::find(NAMES)?.command().args(["-I", "-c", CHECK]).arg(&job.source))?;
    // -B keeps __pycache__ out of the user's folder.
    let flags: &[&str] = if job.settings.debug { &["-B", "-Xdev"] } else { &["-B"] };
    let program = Program::at(interpreter).with(flags).with([&job.source]);
    Ok(job.finish(program, "Python's development mode"))
}
