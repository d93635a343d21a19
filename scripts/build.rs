//! Cargo's build script: lists the files that an installed `catfish` carries.

use std::path::Path;
use std::{env, fs, io};

const CARRIED: [&str; 6] = [
    "solution.rs",
    "grader.rs",
    "scripts/cpp",
    "scripts/floor.rs",
    "scripts/tool/task",
    "tests/cases",
];

fn main() -> io::Result<()> {
    let mut entries = String::new();
    for name in CARRIED {
        println!("cargo:rerun-if-changed={name}");
        list(name, &mut entries)?;
    }
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&folder).join("carried.rs"), format!("&[\n{entries}]\n"))
}

/// Adds a file, or all the files in a folder.
fn list(name: &str, entries: &mut String) -> io::Result<()> {
    if Path::new(name).is_file() {
        let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {name:?})");
        *entries += &format!("({name:?}, include_bytes!({path})),\n");
    } else if Path::new(name).is_dir() {
        let mut children = fs::read_dir(name)?
            .map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()))
            .collect::<io::Result<Vec<_>>>()?;
        children.sort();
        for child in children.iter().filter(|child| !child.starts_with('.')) {
            list(&format!("{name}/{child}"), entries)?;
        }
    }
    Ok(())
}
