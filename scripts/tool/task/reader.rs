//! The careful reader: text to a valid pond, or to a message that names the
//! line, the value and what was allowed.

use super::block::Block;
use super::lines;
use super::pond::{shared_cell, Fish, Pond, MAX_M, MAX_N, MAX_W};
use super::tokens::{Token, Tokens, HUGE};
use std::error::Error;
use std::fmt;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

/// A valid pond, as `max_weights` takes it.
pub struct Input {
    pub n: u32,
    pub m: usize,
    /// Every X, then every Y, then every W.
    block: Block,
    /// Whether the text is ASCII without a marker line, as any program expects.
    pub plain: bool,
    /// Says that text follows the last fish.
    pub warning: Option<String>,
}

impl Input {
    pub fn arrays(&self) -> [&[i32]; 3] {
        [0, 1, 2].map(|field| &self.block.numbers()[field * self.m..][..self.m])
    }

    pub fn cells(&self) -> impl Iterator<Item = (u32, u32)> + Clone + '_ {
        let [x, y, _] = self.arrays();
        cells(x, y)
    }

    pub fn pond(&self) -> Pond {
        let fish =
            self.cells().zip(self.arrays()[2]).map(|((x, y), &w)| Fish { x, y, w: w as u32 });
        Pond { n: self.n, fish: fish.collect() }
    }
}

fn cells<'a>(x: &'a [i32], y: &'a [i32]) -> impl Iterator<Item = (u32, u32)> + Clone + 'a {
    x.iter().zip(y).map(|(&x, &y)| (x as u32, y as u32))
}

/// Which line each fish is on. It lists the fish that are not on the line after the one before.
struct Jumps(Vec<(u32, u32)>);

impl Jumps {
    fn note(&mut self, fish: usize, line: usize) {
        if self.line(fish) != line {
            self.0.push((fish as u32, line as u32));
        }
    }

    fn line(&self, fish: usize) -> usize {
        let jump = self.0.iter().rfind(|jump| jump.0 as usize <= fish);
        jump.map_or(0, |&(first, line)| line as usize + (fish - first as usize))
    }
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
    let spelled =
        |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    let name: String = path.to_string_lossy().chars().map(spelled).collect();
    let named = |message: &dyn fmt::Display| format!("{}: {}", name, message);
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

    let (m, block) = (m as usize, all_fish(&mut tokens, n, m as usize)?);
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
    Ok(Input { n, m, block, plain: tokens.ascii && !marked, warning })
}

fn all_fish<R: Read>(tokens: &mut Tokens<R>, n: u32, m: usize) -> Result<Block, Box<dyn Error>> {
    // With room to look for a shared cell, the largest pond just fits two huge pages.
    let room = m * 2 / 5 + 1;
    let mut block = Block::zeroed(3 * m + room);
    let (x, rest) = block.numbers_mut().split_at_mut(m);
    let (y, rest) = rest.split_at_mut(m);
    let (w, rest) = rest.split_at_mut(m);
    let (mut i, mut jumps) = (0, Jumps(Vec::new()));
    while i < m {
        let missing = || format!("{} fish announced, {} found", m, i);
        let token = tokens.next_token()?.ok_or_else(missing)?;
        let line = token.line;
        let lacks =
            |name: &str| format!("line {}, the input ends before {}: {}", line, name, missing());
        x[i] = number(&token, "X", 0, n - 1)? as i32;
        y[i] = number(&tokens.next_token()?.ok_or_else(|| lacks("Y"))?, "Y", 0, n - 1)? as i32;
        w[i] = number(&tokens.next_token()?.ok_or_else(|| lacks("W"))?, "W", 1, MAX_W)? as i32;
        jumps.note(i, line);
        i += 1;
        i += tokens.skip_lines_after(line, |text, at| {
            lines::read(text, at, n, [&mut x[i..], &mut y[i..], &mut w[i..]])
        });
    }
    if let Some((first, second)) = shared_cell(cells(x, y), &mut rest[..room]) {
        let cell = format!("({}, {})", x[first], y[first]);
        return Err(match (jumps.line(first), jumps.line(second)) {
            (a, b) if a == b => format!("line {} puts two fish at {}", a, cell).into(),
            (a, b) => format!("lines {} and {} both put a fish at {}", a, b, cell).into(),
        });
    }
    block.keep(3 * m);
    Ok(block)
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
