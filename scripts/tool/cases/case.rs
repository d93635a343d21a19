//! One valid input, and its answer.

use crate::console::output::{self, at};
use crate::console::Result;
use crate::judge::Feed;
use crate::task::pond::Pond;
use crate::task::reader::{self, Input};
use crate::task::subtasks;
use crate::task::tokens::{Tokens, HUGE};
use std::fs::File;
use std::path::{Path, PathBuf};

pub struct Case {
    pub path: PathBuf,
    pub expected: i64,
    /// N + M, which "small" and "smallest" go by.
    pub size: usize,
    pub subtasks: Vec<usize>,
    pub warning: Option<String>,
    plain: bool,
}

impl Case {
    pub fn read(path: &Path, expected: i64) -> Result<Case> {
        let input = reader::read_path(Some(path))?;
        let (n, subtasks) = (input.n as usize, subtasks::of(input.n, input.cells()));
        let Input { m, plain, warning, .. } = input;
        Ok(Case { path: path.to_owned(), expected, size: n + m, subtasks, warning, plain })
    }

    pub fn pond(&self) -> Result<Pond> {
        Ok(reader::read_path(Some(&self.path))?.pond())
    }

    /// The input as a program should see it: never with a marker line or an odd encoding.
    pub fn feed(&self) -> Result<Feed> {
        Ok(if self.plain {
            Feed::File(self.path.clone())
        } else {
            Feed::Text(self.pond()?.to_string())
        })
    }
}

/// Reads one number, which the official archive puts after a marker and `OK`.
pub fn read_answer(path: &Path) -> Result<i64> {
    let mut tokens = File::open(path).and_then(Tokens::new).map_err(at(path))?;
    let mut found = Vec::new();
    while found.len() <= 3 {
        match tokens.next_token().map_err(at(path))? {
            Some(token) => found.push((token.is_marker(), token.text(), token.value)),
            None => break,
        }
    }
    let answer = match &found[..] {
        [(_, _, answer)] => *answer,
        [(true, _, _), (_, status, _), (_, _, answer)] if status == "OK" => *answer,
        _ => None,
    };
    answer
        .filter(|answer| (0..HUGE).contains(answer))
        .ok_or_else(|| format!("{}: not an answer: expected one whole number", output::shown(path)))
}
