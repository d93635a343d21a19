//! Reads and validates a set of cases: the stored ones, or those that the user names.

use super::case::{read_answer, Case};
use super::{folder, recipes, STORED};
use crate::console::output::{self, at, shown};
use crate::console::Result;
use crate::kit::Kit;
use crate::task::{reader, reference};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

pub struct Cases {
    pub all: Vec<Case>,
    /// What a report on these cases must add.
    pub notes: Vec<String>,
}

pub fn stored() -> Result<Cases> {
    let kit = Kit::with(STORED)?;
    let mut cases = in_folder(&kit.root.join(STORED))?;
    cases.all.extend(from_recipes(&kit)?);
    Ok(cases)
}

pub fn large() -> Result<Cases> {
    Ok(Cases { all: from_recipes(&Kit::with(STORED)?)?, notes: Vec::new() })
}

fn from_recipes(kit: &Kit) -> Result<Vec<Case>> {
    read_all(&recipes::load(kit)?, recipes::Recipe::case)
}

/// The cases in a folder, or a single input.
pub fn given(path: &Path) -> Result<Cases> {
    let kind = path.metadata().map_err(at(path))?;
    if kind.is_dir() {
        return in_folder(path);
    } else if folder::is_archive(path) {
        return Err(format!("{}: this is an archive; unpack it first", shown(path)));
    } else if !kind.is_file() {
        return Err(format!("{}: neither a folder nor a plain file", shown(path)));
    }
    let (expected, notes) = match folder::Finder::default().answer(path) {
        Some(answer) => (read_answer(&answer)?, Vec::new()),
        None => {
            let note =
                format!("{} has no answer file, so the reference solver gave one", shown(path));
            (reference::solve(&reader::read_path(Some(path))?.pond()).weight, vec![note])
        }
    };
    Ok(Cases { all: read_all(&[path], |path| Case::read(path, expected))?, notes })
}

fn in_folder(path: &Path) -> Result<Cases> {
    let (pairs, notes) = folder::pairs(path)?;
    let all = read_all(&pairs, |pair| Case::read(&pair.input, read_answer(&pair.answer)?))?;
    Ok(Cases { all, notes })
}

/// Reads on every core, as nothing is being timed yet. Cases, warnings and errors keep their order.
fn read_all<T: Sync>(items: &[T], read: impl Fn(&T) -> Result<Case> + Sync) -> Result<Vec<Case>> {
    let next = AtomicUsize::new(0);
    let work = || {
        let mut done = Vec::new();
        loop {
            let i = next.fetch_add(1, Ordering::Relaxed);
            if i >= items.len() {
                return done;
            }
            output::progress(&format!("preparing case {} of {}", i + 1, items.len()));
            let case = read(&items[i]);
            if case.is_err() {
                next.store(items.len(), Ordering::Relaxed);
            }
            done.push((i, case));
        }
    };
    let cores = thread::available_parallelism().map_or(1, |cores| cores.get().min(8));
    let mut done: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("no worker panics")).collect()
    });
    done.sort_by_key(|&(i, _)| i);
    let cases = done.into_iter().map(|(_, case)| case).collect::<Result<Vec<_>>>()?;
    for warning in cases.iter().flat_map(|case| &case.warning) {
        output::remark("warning", warning);
    }
    Ok(cases)
}
