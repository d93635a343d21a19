//! The kit's own files, in a checkout or carried by the program, and the folders that it writes to.

mod carried;
pub mod files;

use crate::console::{output, Result};
use files::Scratch;
use std::env;
use std::path::{Path, PathBuf};

pub struct Kit {
    /// Laid out as a checkout is.
    pub root: PathBuf,
    /// Where generated files go.
    pub target: PathBuf,
    pub is_checkout: bool,
}

impl Kit {
    /// The checkout, if there is one and it has the file or folder `part`; else the carried files.
    pub fn with(part: &str) -> Result<Kit> {
        match Kit::nearest_checkout()? {
            Some(kit) if kit.root.join(part).exists() => Ok(kit),
            _ if carried::has(part) => {
                let target = carried::cache()?;
                Ok(Kit { root: carried::unpack(&target)?, target, is_checkout: false })
            }
            _ => Err(needs_checkout(&format!("reading {part}"))),
        }
    }

    pub fn checkout() -> Result<Kit> {
        Kit::nearest_checkout()?.ok_or_else(|| needs_checkout("this"))
    }

    /// The folder that `CATFISH_KIT` names, or else the nearest checkout around the current one.
    fn nearest_checkout() -> Result<Option<Kit>> {
        let is_checkout =
            |root: &Path| root.join("solution.rs").is_file() && root.join("grader.rs").is_file();
        let here = env::current_dir().unwrap_or_default();
        let root = match env::var_os("CATFISH_KIT").filter(|root| !root.is_empty()) {
            Some(root) if is_checkout(Path::new(&root)) => Some(here.join(root)),
            Some(root) => {
                return Err(format!(
                    "CATFISH_KIT is {}, which is no checkout: it lacks solution.rs or grader.rs",
                    output::shown(Path::new(&root))
                ))
            }
            None => here.ancestors().find(|root| is_checkout(root)).map(Path::to_owned),
        };
        Ok(root.map(|root| Kit { target: root.join("target"), root, is_checkout: true }))
    }

    pub fn scratch(&self) -> Result<Scratch> {
        Scratch::within(&self.target.join("scratch"))
    }
}

fn needs_checkout(what: &str) -> String {
    format!("{what} needs the kit's checkout: run it inside one, or set CATFISH_KIT to its folder")
}
