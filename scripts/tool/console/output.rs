//! Writing to the user. Colour and progress appear only on a terminal.

use crate::console::Result;
use std::io::{self, ErrorKind, Write};
use std::time::Duration;

/// As in the contest's limit.
pub const MEGABYTE: u64 = 1 << 20;

const STDOUT: i32 = 1;
const STDERR: i32 = 2;

/// Writes to standard output. A reader that has gone, like `head`, is no error.
pub fn print(text: &str) -> Result<()> {
    progress("");
    match io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}

/// Writes an error, warning or note to standard error.
pub fn remark(kind: &str, text: &str) {
    progress("");
    let _ = writeln!(io::stderr(), "{kind}: {text}");
}

/// Replaces the progress line.
pub fn progress(text: &str) {
    if is_terminal(STDERR) {
        let _ = write!(io::stderr(), "\r\x1b[K{text}");
    }
}

/// Green for good and red for bad, unless `NO_COLOR` is set.
pub fn paint(text: &str, good: bool) -> String {
    let wanted = std::env::var_os("NO_COLOR").map_or(true, |value| value.is_empty());
    if wanted && is_terminal(STDOUT) {
        format!("\x1b[{}m{text}\x1b[0m", if good { 32 } else { 31 })
    } else {
        text.to_owned()
    }
}

fn is_terminal(_descriptor: i32) -> bool {
    #[cfg(unix)]
    return crate::judge::os::is_terminal(_descriptor)
        && std::env::var_os("TERM") != Some("dumb".into());
    #[cfg(not(unix))]
    false
}

pub fn milliseconds(time: Duration) -> String {
    format!("{:.1} ms", time.as_secs_f64() * 1e3)
}

pub fn megabytes(bytes: u64) -> String {
    format!("{:.1} MB", bytes as f64 / MEGABYTE as f64)
}

/// The items, separated by spaces.
pub fn spaced<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<String>>().join(" ")
}
