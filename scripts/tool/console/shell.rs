//! Command lines: writing those that a user can paste, and splitting those that a user wrote.

use super::output;
use std::env;
use std::path::Path;

/// The line that runs this very `catfish` with these arguments, from the current folder.
pub fn catfish<T: AsRef<str>>(arguments: &[T]) -> String {
    let program = match env::var_os("CATFISH_LAUNCHER") {
        Some(launcher) => quote(&as_command(&output::relative(Path::new(&launcher)))),
        None => {
            let own = env::args_os().next().unwrap_or_default();
            assignments(&["CATFISH_KIT"]) + &quote(&own.to_string_lossy())
        }
    };
    arguments.iter().fold(program, |line, word| line + " " + &quote(word.as_ref()))
}

/// What gives a command these variables as they are now. On Windows, none is set for one command alone.
pub fn assignments(names: &[&str]) -> String {
    let assignment = |name| Some(format!("{name}={} ", quote(&env::var(name).ok()?)));
    names.iter().filter(|_| cfg!(unix)).filter_map(assignment).collect()
}

/// A file's path in the form that is not looked up on PATH.
pub fn as_command(path: &str) -> String {
    if path.contains(std::path::is_separator) {
        path.to_owned()
    } else {
        format!(".{}{path}", std::path::MAIN_SEPARATOR)
    }
}

/// One word as the system's shell must be given it, with nothing that a terminal would obey.
pub fn quote(word: &str) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "_-+./:".contains(c) || std::path::is_separator(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else if cfg!(windows) {
        format!("\"{}\"", output::printable(word).replace('"', "\\\""))
    } else if word.contains(output::is_hidden) {
        let escape = |byte: u8| match byte {
            b'/' | b'.' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => char::from(byte).to_string(),
            _ => format!("\\{byte:03o}"),
        };
        format!("\"$(printf '{}')\"", word.bytes().map(escape).collect::<String>())
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

/// Splits text at the white space that is outside quotes, and drops the quotes.
pub fn split(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    let (mut word, mut open) = (None::<String>, None);
    for c in text.chars() {
        match (open, c) {
            (None, '"' | '\'') => open = Some(c),
            (Some(quote), _) if c == quote => open = None,
            (None, _) if c.is_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_with(String::new).push(c),
        }
    }
    words.extend(word);
    words
}
