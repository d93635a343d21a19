//! Writing files so that neither an interruption nor a second run at the same time does harm.

use crate::console::output::at;
use crate::console::Result;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::{Duration, SystemTime, UNIX_EPOCH};
use std::{env, process};

/// A scratch folder this old was left by a run that was killed.
const ABANDONED: Duration = Duration::from_secs(7 * 24 * 3600);

/// A folder of this process's own, removed when dropped.
pub struct Scratch(pub PathBuf);

impl Scratch {
    pub fn within(parent: &Path) -> Result<Scratch> {
        for entry in fs::read_dir(parent).into_iter().flatten().flatten() {
            let changed = entry.metadata().and_then(|metadata| metadata.modified());
            if matches!(changed.map(|time| time.elapsed()), Ok(Ok(age)) if age > ABANDONED) {
                drop(Scratch(entry.path()));
            }
        }
        let path = parent.join(unique_name());
        fs::create_dir_all(&path).map_err(at(&path))?;
        Ok(Scratch(path))
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// Writes a file, and its folders, so that it is never seen half written.
pub fn write_whole(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    replace(path, |partial| fs::write(partial, bytes))
}

/// Copies a file, with its permissions, as `write_whole` writes one.
pub fn copy_whole(from: &Path, to: &Path) -> Result<()> {
    replace(to, |partial| fs::copy(from, partial).map(drop))
}

fn replace(path: &Path, write: impl FnOnce(&Path) -> io::Result<()>) -> Result<()> {
    let partial = path.with_file_name(format!(".partial-{}", unique_name()));
    (path.parent().map_or(Ok(()), fs::create_dir_all))
        .and_then(|()| write(&partial))
        .and_then(|()| fs::rename(&partial, path))
        .map_err(at(path))
}

/// Writes a file that must not exist yet, and returns it, open.
pub fn write_new(path: &Path, mut text: impl Read) -> io::Result<File> {
    let mut file = OpenOptions::new().read(true).write(true).create_new(true).open(path)?;
    io::copy(&mut text, &mut file)?;
    Ok(file)
}

/// The text as a file without a name, so that nothing is left behind.
pub fn unnamed(text: impl Read) -> Result<File> {
    let path = env::temp_dir().join(format!("catfish-{}", unique_name()));
    let written = write_new(&path, text);
    let _ = fs::remove_file(&path);
    written.and_then(|mut file| file.rewind().map(|()| file)).map_err(at(&path))
}

fn unique_name() -> String {
    static COUNT: AtomicU32 = AtomicU32::new(0);
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    let count = COUNT.fetch_add(1, Ordering::Relaxed);
    format!("{}-{:x}-{count}", process::id(), now.as_nanos())
}

/// 64-bit FNV-1a, in hexadecimal.
pub fn checksum(bytes: &[u8]) -> String {
    let mix = |hash: u64, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    format!("{:016x}", bytes.iter().fold(0xCBF2_9CE4_8422_2325, mix))
}
