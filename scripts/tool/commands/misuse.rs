//! Refuses a FILE or a CMD that cannot work, with the command line that does.

use super::options::{COMMAND, DIRECTORY};
use crate::cases::folder;
use crate::compile::{self, LANGUAGES};
use crate::console::arguments::{Arguments, Opt};
use crate::console::output::shown;
use crate::console::{shell, Result};
use crate::judge::program::{is_executable, locate};
use crate::judge::Program;
use std::fs::File;
use std::io::Read;
use std::path::{self, Path};

/// What runs a script that does not say.
const INTERPRETERS: [(&str, &str); 5] =
    [("sh", "sh"), ("bash", "bash"), ("js", "node"), ("pl", "perl"), ("rb", "ruby")];

/// The path of a FILE argument, if it is a source file.
pub fn source<'a>(arguments: &Arguments, file: &'a str) -> Result<&'a Path> {
    let (path, name) = (Path::new(file), shown(Path::new(file)));
    let instead = |words: &[&str]| shell::catfish(&arguments.amended(file, words));
    let is_data = path.is_dir() || folder::is_dot_in(path);
    if !path.exists() {
        Err(arguments.misuse(&format!("{name}: no such file")))
    } else if folder::is_archive(path) {
        Err(format!("{name}: this is an archive; unpack it first, and give its folder with -d"))
    } else if is_data && arguments.takes(&DIRECTORY) {
        Err(format!("{name} is no source file; for test cases, run:\n  {}", instead(&["-d", file])))
    } else if path.is_file() && compile::is_source(path) {
        Ok(path)
    } else {
        let reason = format!("{name} is not a file of {LANGUAGES}");
        let command = match remedy(file) {
            Some(Remedy::Interpreter(interpreter)) => {
                format!("{interpreter} {}", shell::quote(file))
            }
            _ if is_executable(path) => shell::as_command(file),
            _ => return Err(format!("{reason}; any other program runs with -c CMD")),
        };
        Err(format!("{reason}; to judge it as a command, run:\n  {}", instead(&["-c", &command])))
    }
}

/// The program for the value of `option`.
pub fn program(arguments: &Arguments, option: &Opt, command: &str) -> Result<Program> {
    let file = match shell::split(command).into_iter().next() {
        Some(first) if !Path::new(command).is_file() => first,
        _ => command.to_owned(),
    };
    let remedy = match remedy(&file) {
        Some(remedy) => remedy,
        None => return Program::parse(command),
    };
    let (quoted, runnable) = (shell::quote(&file), shell::quote(&shell::as_command(&file)));
    let rest =
        command.split_once(&file).map_or("", |(_, rest)| rest.trim_start_matches(['"', '\'']));
    let instead = |words: &[&str]| shell::catfish(&arguments.amended(command, words));
    let starting = |start: &str| instead(&[option.name(), &format!("{start}{rest}")]);
    let (reason, line) = match remedy {
        Remedy::Build if option.long == COMMAND.long => ("it is a source file", instead(&[&file])),
        Remedy::Build => ("it is a source file", instead(&[option.name(), &file])),
        Remedy::Interpreter(name) => {
            ("it needs its interpreter", starting(&format!("{name} {quoted}")))
        }
        Remedy::Path => ("it is not on PATH", starting(&runnable)),
        Remedy::Permission => {
            ("it is not executable", format!("chmod +x {runnable} && {}", starting(&runnable)))
        }
        Remedy::Install(name) => {
            return Err(format!("cannot run {file}: it needs {name}, which was not found"))
        }
    };
    Err(format!("cannot run {}: {reason}. Try:\n  {line}", shown(Path::new(&file))))
}

/// Whether a command is just a source file that cannot run by itself.
pub fn needs_build(command: &str) -> bool {
    matches!(remedy(command), Some(Remedy::Build))
}

/// What a file needs before it can be a command.
enum Remedy {
    Build,
    Interpreter(String),
    Install(String),
    Path,
    Permission,
}

/// None if the command's first word is no file here, or runs as it is.
fn remedy(word: &str) -> Option<Remedy> {
    let (path, is_bare) = (Path::new(word), !word.contains(path::is_separator));
    if !path.is_file() || (is_bare && locate(word).is_some()) {
        return None;
    }
    let line = interpreter_line(path).unwrap_or_default();
    let words: Vec<_> = line.split_whitespace().collect();
    let named = words
        .iter()
        .find(|word| !word.ends_with("/env") && !word.starts_with('-') && !word.contains('='));
    let by_ending =
        INTERPRETERS.iter().find(|(ending, _)| path.extension() == Some(ending.as_ref()));
    let starts = is_executable(path)
        && match named {
            Some(name) => !line.ends_with('\r') && locate(name).is_some(),
            // The system gives a script without such a line to sh.
            None => {
                !compile::is_source(path) && matches!(by_ending, None | Some((_, "sh" | "bash")))
            }
        };
    if starts && !is_bare {
        return None;
    }
    let interpreter =
        named.and_then(|name| name.rsplit('/').next()).or(by_ending.map(|known| known.1));
    Some(match interpreter {
        _ if compile::is_source(path) => Remedy::Build,
        _ if starts => Remedy::Path,
        Some(name) if locate(name).is_some() => Remedy::Interpreter(name.to_owned()),
        Some(name) => Remedy::Install(name.to_owned()),
        None if cfg!(unix) => Remedy::Permission,
        None => return None,
    })
}

/// What follows `#!` on a script's first line.
fn interpreter_line(path: &Path) -> Option<String> {
    let mut start = Vec::new();
    File::open(path).ok()?.take(256).read_to_end(&mut start).ok()?;
    let start = String::from_utf8_lossy(&start);
    Some(start.strip_prefix("#!")?.split('\n').next()?.to_owned())
}
