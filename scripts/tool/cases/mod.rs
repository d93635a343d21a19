//! Finds and validates test cases: the stored ones, or a folder of downloaded ones.

pub mod generate;
pub mod random;
pub mod recipes;
pub mod shrink;

use crate::console::arguments::Opt;
use crate::console::output;
use crate::console::Result;
use crate::judge::runner;
use crate::kit::{self, Kit};
use crate::task::reader::{self};
use crate::task::subtasks;
use crate::task::tokens::{Tokens, HUGE};
use std::collections::HashSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

/// Where the small cases are, in the checkout.
pub const SMALL: &str = "tests/cases";

pub const DIRECTORY: Opt = Opt {
    short: Some("-d"),
    long: "--directory",
    value: Some("DIR"),
    help: "use the .in files under DIR, with .ans or .out beside them",
};

pub struct Case {
    pub path: PathBuf,
    pub expected: i64,
    pub subtasks: Vec<usize>,
    plain: bool,
}

impl Case {
    fn load(path: PathBuf, expected: i64) -> Result<Case> {
        let input = reader::read_path(Some(&path))?;
        if let Some(warning) = &input.warning {
            output::remark("warning", warning);
        }
        Ok(Case { path, expected, subtasks: subtasks::of(&input.pond), plain: input.plain })
    }

    /// The input as a program should see it: never with a marker line or an odd encoding.
    pub fn open(&self) -> Result<File> {
        if self.plain {
            File::open(&self.path).map_err(kit::at(&self.path))
        } else {
            runner::input_file(&reader::read_path(Some(&self.path))?.pond)
        }
    }
}

pub fn stored(kit: &Kit) -> Result<Vec<Case>> {
    let mut cases = in_directory(&kit.root.join(SMALL))?;
    cases.extend(large(kit)?);
    Ok(cases)
}

pub fn large(kit: &Kit) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for recipe in recipes::load(kit)? {
        output::progress(&format!("preparing large case {}", cases.len() + 1));
        recipe.materialise()?;
        let expected = recipe.answer.parse().map_err(|_| recipe.stale("answer"))?;
        cases.push(Case::load(recipe.path, expected)?);
    }
    Ok(cases)
}

pub fn in_directory(directory: &Path) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for path in inputs(directory)? {
        output::progress(&format!("reading case {}", cases.len() + 1));
        let expected = read_answer(&answer_file(&path)?)?;
        cases.push(Case::load(path, expected)?);
    }
    Ok(cases)
}

/// The `.in` files at any depth, in order of name. Links to one file count once.
pub fn inputs(directory: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    walk(directory, &mut HashSet::new(), &mut found)?;
    if found.is_empty() {
        return Err(format!("{}: no .in files in this folder", kit::shown(directory)));
    }
    Ok(found)
}

fn walk(directory: &Path, seen: &mut HashSet<PathBuf>, found: &mut Vec<PathBuf>) -> Result<()> {
    if !seen.insert(directory.canonicalize().map_err(kit::at(directory))?) {
        return Ok(());
    }
    let mut paths: Vec<_> = fs::read_dir(directory)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
        .map_err(kit::at(directory))?;
    paths.sort();
    for path in paths {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        // macOS leaves "._" files in archives.
        let is_input = name.ends_with(".in") && !name.starts_with("._");
        if path.is_dir() {
            walk(&path, seen, found)?;
        } else if is_input && !path.is_file() {
            return Err(format!("{}: not a file, or a broken link", kit::shown(&path)));
        } else if is_input && seen.insert(path.canonicalize().map_err(kit::at(&path))?) {
            found.push(path);
        }
    }
    Ok(())
}

/// The answer beside the input, or else beside the file that it links to.
fn answer_file(input: &Path) -> Result<PathBuf> {
    let target = input.canonicalize().map_err(kit::at(input))?;
    ([input, &target].iter())
        .flat_map(|path| [path.with_extension("ans"), path.with_extension("out")])
        .find(|path| path.is_file())
        .ok_or_else(|| {
            format!("{}: no answer: expected a .ans or .out file beside it", kit::shown(input))
        })
}

/// Reads one number, which the official archive puts after a marker and `OK`.
fn read_answer(path: &Path) -> Result<i64> {
    let mut tokens = File::open(path).and_then(Tokens::new).map_err(kit::at(path))?;
    let mut found = Vec::new();
    while found.len() <= 3 {
        match tokens.next_token().map_err(kit::at(path))? {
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
        .ok_or_else(|| format!("{}: not an answer: expected one whole number", kit::shown(path)))
}
