//! The files that an installed `catfish` carries, and the cache folder that they are unpacked to.

use super::{files, needs_checkout, Kit};
use crate::console::Result;
use std::path::PathBuf;
use std::{env, fs};

/// Each file's path in the checkout, and its content. `scripts/build.rs` lists them.
#[cfg(feature = "carried")]
const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/carried.rs"));
/// `scripts/catfish` builds without cargo, and always has its checkout.
#[cfg(not(feature = "carried"))]
const FILES: &[(&str, &[u8])] = &[];

/// Writes out whatever is missing or changed. Each set of files has a folder of its own.
pub fn unpack(wanted: &str) -> Result<Kit> {
    if !FILES.iter().any(|(name, _)| name.starts_with(wanted)) {
        return Err(needs_checkout(&format!("reading {wanted}")));
    }
    let target = cache()?.join("catfish");
    let all: Vec<_> = FILES.iter().flat_map(|&(name, bytes)| [name.as_bytes(), bytes]).collect();
    let root = target.join(format!("kit-{}", &files::checksum(&all.concat())[..8]));
    for &(name, bytes) in FILES {
        let path = name.split('/').fold(root.clone(), |path, part| path.join(part));
        if fs::read(&path).ok().as_deref() != Some(bytes) {
            files::write_whole(&path, bytes).map_err(|why| {
                format!("{why}; set XDG_CACHE_HOME to a folder that you can write")
            })?;
        }
    }
    Ok(Kit { root, target, is_checkout: false })
}

fn cache() -> Result<PathBuf> {
    let folder = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    folder("XDG_CACHE_HOME")
        .or_else(|| folder("LOCALAPPDATA").filter(|_| cfg!(windows)))
        .or_else(|| Some(folder("HOME")?.join(".cache")))
        .ok_or_else(|| {
            "there is no cache folder: set XDG_CACHE_HOME to an absolute path".to_owned()
        })
}
