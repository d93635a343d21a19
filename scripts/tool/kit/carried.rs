//! The files that an installed `catfish` carries, and the cache folder that they are unpacked to.

use super::files;
use crate::console::Result;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Each file's path in the checkout, and its content. `scripts/build.rs` lists them.
#[cfg(feature = "carried")]
const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/carried.rs"));
/// `scripts/catfish` builds without cargo, and always has its checkout.
#[cfg(not(feature = "carried"))]
const FILES: &[(&str, &[u8])] = &[];

/// Whether this file or folder is carried.
pub fn has(part: &str) -> bool {
    FILES.iter().any(|(name, _)| name.starts_with(part))
}

/// Writes out whatever is missing or changed, and returns where. Each set of files has a folder of its own.
pub fn unpack(cache: &Path) -> Result<PathBuf> {
    let all: Vec<_> = FILES.iter().flat_map(|&(name, bytes)| [name.as_bytes(), bytes]).collect();
    let root = cache.join(format!("kit-{}", &files::checksum(&all.concat())[..8]));
    for &(name, bytes) in FILES {
        let path = name.split('/').fold(root.clone(), |path, part| path.join(part));
        if fs::read(&path).ok().as_deref() != Some(bytes) {
            files::write_whole(&path, bytes).map_err(|why| {
                format!("{why}; set XDG_CACHE_HOME to a folder that you can write")
            })?;
        }
    }
    Ok(root)
}

/// The kit's folder in the user's cache.
pub fn cache() -> Result<PathBuf> {
    let folder = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    folder("XDG_CACHE_HOME")
        .or_else(|| folder("LOCALAPPDATA").filter(|_| cfg!(windows)))
        .or_else(|| Some(folder("HOME")?.join(".cache")))
        .map(|cache| cache.join("catfish"))
        .ok_or_else(|| {
            "there is no cache folder: set XDG_CACHE_HOME to an absolute path".to_owned()
        })
}
