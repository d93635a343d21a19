//! Pairs the inputs in a folder with their answers, in the layouts that judges and tools use.

use crate::console::output::{at, shown};
use crate::console::Result;
use crate::task::reader;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

/// What a file's name starts and ends with, in any letter case. Its *core* is the rest.
type Pattern = (&'static str, &'static str);

struct Layout {
    input: Pattern,
    /// The first that exists counts.
    answers: &'static [Pattern],
    is_core: fn(&str) -> bool,
}

static LAYOUTS: [Layout; 3] = [
    Layout { input: ("", ".in"), answers: &[("", ".ans"), ("", ".out")], is_core: |_| true },
    // A bare output.txt is more often a program's own output than an answer.
    Layout {
        input: ("input", ".txt"),
        answers: &[("output", ".txt")],
        is_core: |core| !core.is_empty(),
    },
    Layout {
        input: ("", ""),
        answers: &[("", ".a")],
        is_core: |core| core.bytes().all(|byte| byte.is_ascii_digit()),
    },
];
/// Inputs in the first folder may have their answers in the second, beside it.
const FOLDERS: [(&str, &str); 2] = [("in", "out"), ("input", "output")];
const KNOWN: &str =
    "NAME.in with NAME.ans or NAME.out, input1.txt with output1.txt, or 01 with 01.a";
const ARCHIVES: [&str; 11] =
    ["7z", "bz2", "gz", "rar", "tar", "tbz2", "tgz", "txz", "xz", "zip", "zst"];

pub struct Pair {
    pub input: PathBuf,
    pub answer: PathBuf,
}

/// The cases at any depth, in order of name, and a note for each likely input that is left out.
pub fn pairs(folder: &Path) -> Result<(Vec<Pair>, Vec<String>)> {
    let files = files(folder)?;
    let has_dot_in = files.iter().any(|path| is_dot_in(path));
    let (mut pairs, mut notes, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
    let mut finder = Finder::default();
    let (inputs, others): (Vec<_>, Vec<_>) = files.iter().partition(|path| layout(path).is_some());
    for input in inputs {
        // Beside `.in` files, a lone `01` may well be something else.
        let is_needed = is_dot_in(input) || !has_dot_in;
        match finder.answer(input) {
            _ if is_needed && !input.is_file() => {
                return Err(format!("{}: not a file, or a broken link", shown(input)))
            }
            // Links to one file count once.
            _ if !seen.insert(input.canonicalize().ok()) => {}
            Some(answer) => pairs.push(Pair { input: input.clone(), answer }),
            None if is_needed => return Err(format!("{}: {}", shown(input), no_answer(input))),
            None => notes.push(format!("{} is left out: {}", shown(input), no_answer(input))),
        }
    }
    for path in others.into_iter().filter(|path| path.is_file()) {
        if is_archive(path) && (pairs.is_empty() || is_dot_in(&path.with_extension(""))) {
            notes.push(format!("{} is an archive: unpack it first", shown(path)));
        } else if reader::read_path(Some(path)).is_ok() && seen.insert(path.canonicalize().ok()) {
            notes.push(format!(
                "{} is left out: it is a pond, but not named as a case",
                shown(path)
            ));
        }
    }
    if pairs.is_empty() {
        notes
            .insert(0, format!("{}: no .in files or other cases; expected {KNOWN}", shown(folder)));
        return Err(notes.join("\n"));
    }
    Ok((pairs, notes))
}

/// Everything but folders, at any depth, in order of name.
pub fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    walk(folder, &mut HashSet::new(), &mut found)?;
    Ok(found)
}

fn walk(folder: &Path, seen: &mut HashSet<PathBuf>, found: &mut Vec<PathBuf>) -> Result<()> {
    if seen.insert(folder.canonicalize().map_err(at(folder))?) {
        for path in entries(folder).map_err(at(folder))? {
            if path.is_dir() {
                walk(&path, seen, found)?;
            // macOS leaves "._" files in archives, and ".partial" ones are still being written.
            } else if !["._", ".partial"].iter().any(|start| name(&path).starts_with(start)) {
                found.push(path);
            }
        }
    }
    Ok(())
}

/// Finds answers. It lists each folder once, by its names in lower case.
#[derive(Default)]
pub struct Finder(HashMap<PathBuf, HashMap<String, Vec<PathBuf>>>);

impl Finder {
    /// The answer that goes with an input, or else with the file that it links to.
    pub fn answer(&mut self, input: &Path) -> Option<PathBuf> {
        self.answer_near(input).or_else(|| self.answer_near(&input.canonicalize().ok()?))
    }

    fn answer_near(&mut self, input: &Path) -> Option<PathBuf> {
        let ((layout, core), home) = (layout(input)?, input.parent()?);
        let mut folders = vec![home.to_owned()];
        if let Some((_, answers)) =
            FOLDERS.iter().find(|(own, _)| name(home).eq_ignore_ascii_case(own))
        {
            folders.extend(self.named(home.parent()?, answers));
        }
        // Where only letter case tells two inputs apart, it must tell their answers apart too.
        let is_unique = self.named(home, &name(input)).len() == 1;
        let mut found = Vec::new();
        for &(start, end) in layout.answers {
            for folder in &folders {
                for path in self.named(folder, &format!("{start}{core}{end}")) {
                    let differs = strip(&name(&path), (start, end)) != Some(&core);
                    found.extend(
                        (path.is_file() && (is_unique || !differs)).then_some((differs, path)),
                    );
                }
            }
        }
        found.into_iter().min_by_key(|&(differs, _)| differs).map(|(_, path)| path)
    }

    /// What has this name in a folder, in any letter case.
    fn named(&mut self, folder: &Path, wanted: &str) -> Vec<PathBuf> {
        let listing = self.0.entry(folder.to_owned()).or_insert_with(|| {
            let mut listing = HashMap::<_, Vec<_>>::new();
            for path in entries(folder).unwrap_or_default() {
                listing.entry(name(&path).to_ascii_lowercase()).or_default().push(path);
            }
            listing
        });
        listing.get(&wanted.to_ascii_lowercase()).cloned().unwrap_or_default()
    }
}

fn no_answer(input: &Path) -> String {
    let names = layout(input).map_or(Vec::new(), |(layout, core)| {
        layout.answers.iter().map(|(start, end)| format!("{start}{core}{end}")).collect()
    });
    format!("no answer: expected {}", shown(Path::new(&names.join(" or "))))
}

/// The layout whose inputs are named like this, and the name's core.
fn layout(path: &Path) -> Option<(&'static Layout, String)> {
    LAYOUTS.iter().find_map(|layout| {
        let core = strip(&name(path), layout.input)?.to_owned();
        (layout.is_core)(&core).then_some((layout, core))
    })
}

fn strip(name: &str, (start, end): Pattern) -> Option<&str> {
    let lower = name.to_ascii_lowercase();
    let length = lower.strip_prefix(start)?.strip_suffix(end)?.len();
    Some(&name[start.len()..start.len() + length])
}

pub fn is_dot_in(path: &Path) -> bool {
    strip(&name(path), LAYOUTS[0].input).is_some()
}

pub fn is_archive(path: &Path) -> bool {
    let ending = path.extension().unwrap_or_default();
    ARCHIVES.iter().any(|archive| ending.eq_ignore_ascii_case(archive))
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// What a folder holds, in order of name. The empty path is the current folder.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(Path::new(".").join(folder))?
        .map(|entry| Ok(folder.join(entry?.file_name())))
        .collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}
