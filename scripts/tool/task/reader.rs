//! The careful reader: text to a valid pond, or to a message that names the
//! line, the value and what was allowed.
//!
//! `grader.rs` includes this file, so it keeps to Rust 1.57 and every edition.

use super::tokens::{Token, Tokens, HUGE};
use std::collections::HashMap;
use std::error::Error;
use std::fmt;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

pub const MAX_N: u32 = 100_000;
pub const MAX_M: u32 = 300_000;
pub const MAX_W: u32 = 1_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fish {
    pub x: u32,
    pub y: u32,
    pub w: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pond {
    pub n: u32,
    pub fish: Vec<Fish>,
}

/// The task's input format.
impl fmt::Display for Pond {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{} {}", self.n, self.fish.len())?;
        self.fish.iter().try_for_each(|fish| writeln!(f, "{} {} {}", fish.x, fish.y, fish.w))
    }
}

pub struct Input {
    pub pond: Pond,
    /// Whether the text is ASCII without a marker line, as any program expects.
    pub plain: bool,
    /// Says that text follows the last fish.
    pub warning: Option<String>,
}

/// Reads a file, whose name then opens every message, or else standard input.
pub fn read_path(path: Option<&Path>) -> Result<Input, String> {
    let finite = fs::metadata(path.unwrap_or_else(|| Path::new("/dev/stdin")))
        .map(|metadata| metadata.is_file())
        .unwrap_or(false);
    let path = match path {
        Some(path) => path,
        None => return read(io::stdin(), finite).map_err(|error| error.to_string()),
    };
    let named = |message: &dyn fmt::Display| format!("{}: {}", path.display(), message);
    let file = File::open(path).map_err(|error| named(&error))?;
    let input = read(file, finite).map_err(|error| named(&error))?;
    Ok(Input { warning: input.warning.map(|warning| named(&warning)), ..input })
}

/// Reads a pond. Unless the source is `finite`, it waits for nothing after the last fish.
pub fn read<R: Read>(source: R, finite: bool) -> Result<Input, Box<dyn Error>> {
    let mut tokens = Tokens::new(source)?;
    let first = tokens.next_token()?.ok_or("the input is empty")?;
    let (n, marked) = match number(&first, "N", 2, MAX_N) {
        Err(_) if first.is_marker() => {
            (number(&tokens.next_token()?.ok_or("the input ends before N")?, "N", 2, MAX_N)?, true)
        }
        n => (n?, false),
    };
    let m = number(&tokens.next_token()?.ok_or("the input ends before M")?, "M", 1, MAX_M)?;

    let mut fish = Vec::with_capacity(m as usize);
    let mut lines = Vec::with_capacity(m as usize);
    for found in 0..m {
        let missing = || format!("{} fish announced, {} found", m, found);
        let token = tokens.next_token()?.ok_or_else(missing)?;
        let (line, x) = (token.line, number(&token, "X", 0, n - 1)?);
        let lacks =
            |name: &str| format!("line {}, the input ends before {}: {}", line, name, missing());
        let y = number(&tokens.next_token()?.ok_or_else(|| lacks("Y"))?, "Y", 0, n - 1)?;
        let w = number(&tokens.next_token()?.ok_or_else(|| lacks("W"))?, "W", 1, MAX_W)?;
        fish.push(Fish { x, y, w });
        lines.push(line as u32);
    }
    if let Some((first, second)) = shared_cell(&fish) {
        let cell = format!("({}, {})", fish[first].x, fish[first].y);
        return Err(match (lines[first], lines[second]) {
            (a, b) if a == b => format!("line {} puts two fish at {}", a, cell).into(),
            (a, b) => format!("lines {} and {} both put a fish at {}", a, b, cell).into(),
        });
    }

    if !finite {
        tokens.stop_waiting();
    }
    let warning = tokens.next_token()?.map(|extra| {
        format!(
            "line {} is past the {} fish announced; ignored from {:?} on",
            extra.line,
            m,
            extra.text()
        )
    });
    Ok(Input { pond: Pond { n, fish }, plain: tokens.ascii && !marked, warning })
}

#[inline]
fn number(token: &Token, name: &str, min: u32, max: u32) -> Result<u32, String> {
    match token.value {
        Some(value) if i64::from(min) <= value && value <= i64::from(max) => Ok(value as u32),
        _ => Err(complaint(token, name, min, max)),
    }
}

#[cold]
fn complaint(token: &Token, name: &str, min: u32, max: u32) -> String {
    let fault = match token.value {
        None => format!("{:?} is not an integer; expected {},", token.text(), name),
        Some(value) if value.abs() == HUGE => {
            format!("{} is out of range: {},", name, token.text())
        }
        Some(value) => format!("{} is {},", name, value),
    };
    format!("line {}, {} allowed {} to {}", token.line, fault, min, max)
}

/// The indices, in order, of the first fish to land in a taken cell and of the one it meets.
pub fn shared_cell(fish: &[Fish]) -> Option<(usize, usize)> {
    // A map of every cell makes the grader 1.7 times as slow. Two bits for each hash
    // value, "seen" and "seen again", leave few fish that need it.
    let bucket = |one: &Fish| {
        let hash = (u64::from(one.x) << 20 | u64::from(one.y)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        ((hash >> 48) as usize, 1 << (hash >> 42 & 63))
    };
    let mut bits: Vec<[u64; 2]> = vec![[0; 2]; 1 << 16];
    for (word, bit) in fish.iter().map(bucket) {
        bits[word] = [bits[word][0] | bit, bits[word][1] | bits[word][0] & bit];
    }
    let mut suspects = HashMap::new();
    for (second, one) in fish.iter().enumerate() {
        let (word, bit) = bucket(one);
        if bits[word][1] & bit != 0 {
            if let Some(first) = suspects.insert((one.x, one.y), second) {
                return Some((first, second));
            }
        }
    }
    None
}
