//! Stands in for a compiler under Wine, which cannot wait for a Linux program. It passes its
//! name and arguments to `.ci/windows` in a file, and ends as the cross-compiler there did.

use std::path::PathBuf;
use std::time::Duration;
use std::{env, fs, io, process, thread};

fn main() -> io::Result<()> {
    let own = env::current_exe()?;
    let file = |name: &str| -> PathBuf { own.with_file_name(name) };
    let name = own.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let words: Vec<_> = [name].into_iter().chain(env::args().skip(1)).collect();
    fs::write(file("partial"), words.join("\n"))?;
    fs::rename(file("partial"), file("request"))?;
    for _ in 0..6000 {
        if let Ok(code) = fs::read_to_string(file("code")) {
            fs::remove_file(file("code"))?;
            eprint!("{}", fs::read_to_string(file("messages"))?);
            process::exit(code.trim().parse().unwrap_or(1));
        }
        thread::sleep(Duration::from_millis(10));
    }
    Err(io::ErrorKind::TimedOut.into())
}
