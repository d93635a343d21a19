//! A contestant's source file: its language, and its text however it was saved.

use super::job::{Built, Job, Settings};
use super::{cpp, java, python, rust};
use crate::console::output::{at, shown};
use crate::console::Result;
use crate::kit::Kit;
use std::fs;
use std::path::Path;

pub const LANGUAGES: &str =
    "Rust (.rs), C++ (.cpp, .cc, .cxx), C (.c), Python (.py) or Java (.java)";

type Builder = fn(Job) -> Result<Built>;

fn builder(file: &Path) -> Option<Builder> {
    let ending = file.extension()?.to_str()?;
    Some(match ending.to_ascii_lowercase().as_str() {
        "rs" => rust::build,
        "cpp" | "cc" | "cxx" | "c++" => cpp::build,
        "c" if ending == "C" => cpp::build,
        "c" => cpp::build_c,
        "py" => python::build,
        "java" => java::build,
        _ => return None,
    })
}

pub fn is_source(file: &Path) -> bool {
    builder(file).is_some()
}

pub fn build(file: &Path, settings: Settings) -> Result<Built> {
    let build = builder(file).ok_or_else(|| format!("{}: not {LANGUAGES}", shown(file)))?;
    let bytes = fs::read(file).map_err(at(file))?;
    let mut job = Job::new(Kit::with(cpp::FOLDER)?, file, settings)?;
    if let Some(text) = from_utf16(&bytes) {
        job.use_copy(file.file_name().unwrap_or_default(), &text)?;
    }
    build(job)
}

/// The text, if a byte-order mark says that it is UTF-16, which compilers do not read.
fn from_utf16(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        _ => return None,
    };
    let units: Vec<_> = bytes[2..].chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
    Some(String::from_utf16_lossy(&units))
}
