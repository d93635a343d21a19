//! Chooses the lines of a program's standard error that are worth showing.

use crate::console::output;
use crate::judge::CUT;

/// How many lines are shown at each end, and characters at each end of a line.
const LINES: usize = 8;
const CHARACTERS: usize = 120;
/// In lower case, what marks a line that names a crash's cause.
const ALARMS: [&str; 5] = ["error", "exception", "panicked", "assertion", "summary:"];

/// The start and the end. From between them come the first lines that name a cause
/// or a place in the file `source`, as debugging output may have pushed them there.
pub fn of(stderr: &[u8], source: Option<&str>) -> Vec<String> {
    let text = String::from_utf8_lossy(stderr);
    let lines = folded(text.trim_end().lines().skip_while(|line| line.trim().is_empty()));
    let middle = LINES..lines.len().saturating_sub(LINES);
    let first = |count, is_wanted: &dyn Fn(&str) -> bool| {
        middle.clone().filter(|&i| is_wanted(&lines[i])).take(count).collect::<Vec<_>>()
    };
    let causes = first(3, &|line| ALARMS.iter().any(|alarm| line.to_lowercase().contains(alarm)));
    let places = first(2, &|line| matches!(source, Some(name) if line.contains(name)));

    let mut shown = Vec::new();
    for (i, line) in lines.iter().enumerate() {
        if !middle.contains(&i) || middle.len() == 1 || causes.contains(&i) || places.contains(&i) {
            shown.push(output::printable(&shortened(line)));
        } else if shown.last().map(String::as_str) != Some(CUT) {
            shown.push(CUT.to_owned());
        }
    }
    shown
}

/// The lines, with a run of equal ones, such as a recursion's frames, given once.
fn folded<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut runs: Vec<(&str, usize)> = Vec::new();
    for line in lines {
        match runs.last_mut() {
            Some((last, count)) if *last == line => *count += 1,
            _ => runs.push((line, 1)),
        }
    }
    let spelled = |(line, count): (&str, usize)| match count {
        0..=3 => vec![line.to_owned(); count],
        _ => vec![line.to_owned(), format!("[... the same line, {} more times ...]", count - 1)],
    };
    runs.into_iter().flat_map(spelled).collect()
}

fn shortened(line: &str) -> String {
    let starts: Vec<_> = line.char_indices().map(|(at, _)| at).collect();
    if starts.len() <= 2 * CHARACTERS + CUT.len() {
        return line.to_owned();
    }
    format!("{} {CUT} {}", &line[..starts[CHARACTERS]], &line[starts[starts.len() - CHARACTERS]..])
}
