//! The checkout: finding it, building its programs, and writing files safely.

use crate::console::output;
use crate::console::Result;
use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::{env, fs, io};

pub struct Kit {
    pub root: PathBuf,
}

impl Kit {
    /// The folder that `CATFISH_KIT` names, or else the nearest checkout around the current one.
    pub fn find() -> Result<Kit> {
        let here = env::current_dir().unwrap_or_default();
        let candidates = match env::var_os("CATFISH_KIT") {
            Some(root) => vec![here.join(root)],
            None => here.ancestors().map(Path::to_owned).collect(),
        };
        (candidates.into_iter())
            .find(|root| root.join("solution.rs").is_file() && root.join("grader.rs").is_file())
            .map(|root| Kit { root })
            .ok_or_else(|| {
                "this needs the kit's checkout: run it inside one, or set CATFISH_KIT to its folder"
                    .to_owned()
            })
    }

    pub fn build_grader(&self) -> Result<PathBuf> {
        let target = self.root.join("target");
        build(
            Command::new("cargo")
                .args(["build", "--quiet", "--release", "--bin", "grader", "--target-dir"])
                .arg(&target)
                .current_dir(&self.root),
        )?;
        Ok(target.join("release/grader"))
    }

    /// Builds one source file as a judge does, into `target/judge`.
    pub fn build_plainly(&self, source: &str, name: &str) -> Result<PathBuf> {
        let (scratch, folder) = (self.scratch()?, self.root.join("target/judge"));
        build(
            Command::new("rustc")
                .arg("-O")
                .arg(self.root.join(source))
                .arg("-o")
                .arg(scratch.0.join(name)),
        )?;
        fs::create_dir_all(&folder)
            .and_then(|()| fs::rename(scratch.0.join(name), folder.join(name)))
            .map_err(at(&folder))?;
        Ok(folder.join(name))
    }

    pub fn scratch(&self) -> Result<Scratch> {
        let path = self.root.join(format!("target/scratch-{}", process::id()));
        fs::create_dir_all(&path).map_err(at(&path))?;
        Ok(Scratch(path))
    }
}

/// A folder of this process's own, removed when dropped.
pub struct Scratch(pub PathBuf);

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// Runs a Rust tool, and returns its standard output.
pub fn build(tool: &mut Command) -> Result<String> {
    let name = tool.get_program().to_string_lossy().into_owned();
    output::progress("building");
    let result = tool
        .output()
        .map_err(|error| format!("cannot run {name}, which comes with Rust: {error}"))?;
    if !result.status.success() {
        return Err(format!(
            "{name} failed:\n{}",
            String::from_utf8_lossy(&result.stderr).trim_end()
        ));
    }
    Ok(String::from_utf8_lossy(&result.stdout).into_owned())
}

/// Writes a file that is never seen half written, even after an interruption.
pub fn write_whole(path: &Path, text: &str) -> Result<()> {
    let partial = path.with_extension(format!("partial-{}", process::id()));
    (path.parent().map_or(Ok(()), fs::create_dir_all))
        .and_then(|()| fs::write(&partial, text))
        .and_then(|()| fs::rename(&partial, path))
        .map_err(at(path))
}

/// The path as the user would type it from the current folder.
pub fn shown(path: &Path) -> String {
    let here = env::current_dir().unwrap_or_default();
    match path.strip_prefix(here) {
        Ok(inside) if inside != Path::new("") => inside.display().to_string(),
        _ => path.display().to_string(),
    }
}

/// Turns an error into a message that names the file.
pub fn at(path: &Path) -> impl Fn(io::Error) -> String + '_ {
    move |error| format!("{}: {error}", shown(path))
}
