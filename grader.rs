//! The local grader: reads a pond, calls `max_weights` once, and prints its value.
//!
//! It uses nothing else of `solution.rs`, so your own file can take that one's place.

#[path = "scripts/tool/task/block.rs"]
mod block;
#[path = "scripts/tool/task/lines.rs"]
mod lines;
#[allow(dead_code)] // Parts serve only `catfish`.
#[path = "scripts/tool/task/pond.rs"]
mod pond;
#[allow(dead_code)] // So here.
#[path = "scripts/tool/task/reader.rs"]
mod reader;
#[allow(dead_code)] // A submission has a `main` of its own.
mod solution;
#[path = "scripts/tool/task/tokens.rs"]
mod tokens;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::{env, process};

const USAGE: &str = "Usage: grader [FILE]";
const HELP: &str = "\
Reads a pond from FILE or standard input, and prints what max_weights returns.
The input is `N M`, then M lines `X Y W`. Exits with 2 if it is invalid.

Example: echo 5 4  0 2 5  1 1 2  4 4 1  3 3 3 | grader";

pub fn main() {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    if let Err(reason) = respond(&arguments).and_then(|text| print(&text)) {
        let _ = writeln!(io::stderr(), "error: {}", reason);
        process::exit(2);
    }
}

fn respond(arguments: &[OsString]) -> Result<String, String> {
    let input = match arguments {
        [] => reader::read_path(None)?,
        [word] if word == "-" => reader::read_path(None)?,
        [word] if word == "-h" || word == "--help" => return Ok(format!("{}\n\n{}", USAGE, HELP)),
        [word] if word.to_string_lossy().starts_with('-') => {
            return Err(format!("unknown option {}\n{}", word.to_string_lossy(), USAGE))
        }
        [file] => reader::read_path(Some(Path::new(file)))?,
        _ => return Err(format!("more than one argument\n{}", USAGE)),
    };
    if let Some(warning) = &input.warning {
        let _ = writeln!(io::stderr(), "warning: {}", warning);
    }
    let (n, m, [x, y, w]) = (input.n as i32, input.m as i32, input.arrays());
    let best: i64 = solution::max_weights(n, m, Array::of(x), Array::of(y), Array::of(w));
    Ok(best.to_string())
}

/// The types in which a contestant's `max_weights` may take X, Y and W.
trait Array<'a> {
    fn of(numbers: &'a [i32]) -> Self;
}

impl<'a> Array<'a> for &'a [i32] {
    fn of(numbers: &'a [i32]) -> Self {
        numbers
    }
}

impl Array<'_> for Vec<i32> {
    fn of(numbers: &[i32]) -> Self {
        numbers.to_vec()
    }
}

impl Array<'_> for &Vec<i32> {
    fn of(numbers: &[i32]) -> Self {
        Box::leak(Box::new(numbers.to_vec()))
    }
}

fn print(text: &str) -> Result<(), String> {
    match writeln!(io::stdout(), "{}", text) {
        Err(ref error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {}", error))
        }
        _ => Ok(()),
    }
}
