//! Writing to the user. Colour and progress appear only on a terminal.

use super::Result;
use std::env;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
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
    let lines: Vec<_> = text.lines().map(printable).collect();
    let _ = writeln!(io::stderr(), "{kind}: {}", lines.join("\n"));
}

/// Replaces the progress line.
pub fn progress(text: &str) {
    if is_terminal(STDERR) {
        let _ = write!(io::stderr(), "\r\x1b[K{text}");
    }
}

/// Green for good and red for bad, unless `NO_COLOR` is set.
pub fn paint(text: &str, good: bool) -> String {
    let wanted = env::var_os("NO_COLOR").map_or(true, |value| value.is_empty());
    if wanted && is_terminal(STDOUT) {
        format!("\x1b[{}m{text}\x1b[0m", if good { 32 } else { 31 })
    } else {
        text.to_owned()
    }
}

#[cfg(unix)]
fn is_terminal(descriptor: i32) -> bool {
    extern "C" {
        fn isatty(descriptor: i32) -> i32;
    }
    // SAFETY: any integer is a valid argument.
    (unsafe { isatty(descriptor) == 1 }) && env::var_os("TERM") != Some("dumb".into())
}

#[cfg(not(unix))]
fn is_terminal(_descriptor: i32) -> bool {
    false
}

/// Whether a terminal would obey this character, or show nothing for it.
pub fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{A0}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202F}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}

/// One line of foreign text, with its hidden characters spelled out. Tabs stay.
pub fn printable(line: &str) -> String {
    let spelled = |c: char| match c {
        _ if c != '\t' && is_hidden(c) => c.escape_default().to_string(),
        _ => c.to_string(),
    };
    line.chars().map(spelled).collect()
}

/// The path as the user would type it from the current folder.
pub fn relative(path: &Path) -> String {
    match path.strip_prefix(env::current_dir().unwrap_or_default()) {
        Ok(inside) if inside != Path::new("") => inside.display().to_string(),
        _ => path.display().to_string(),
    }
}

/// The path as a message gives it.
pub fn shown(path: &Path) -> String {
    printable(&relative(path)).replace('\t', "\\t")
}

/// Turns an error into a message that names the file.
pub fn at(path: &Path) -> impl Fn(io::Error) -> String + '_ {
    move |error| format!("{}: {error}", shown(path))
}

pub fn milliseconds(time: Duration) -> String {
    format!("{:.1} ms", time.as_secs_f64() * 1e3)
}

pub fn seconds(time: Duration) -> String {
    format!("{} s", time.as_secs_f64())
}

pub fn megabytes(bytes: u64) -> String {
    format!("{:.1} MB", bytes as f64 / MEGABYTE as f64)
}

/// The items, separated by spaces.
pub fn spaced<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}
