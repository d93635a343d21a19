//! `catfish stress`: hunts for an input on which a program fails, and shrinks it.

use super::attempt::Attempt;
use super::options::{self, DEBUG, MLE, TLE};
use crate::cases::generate::Design;
use crate::cases::random::Random;
use crate::cases::shrink::Shrinker;
use crate::console::arguments::{Arguments, Command, Opt, Report};
use crate::console::output::{self, shown};
use crate::console::Result;
use crate::judge::{Feed, Judged};
use crate::kit::files;
use crate::report::failure::{self, FISH_PRINTED};
use crate::report::picture;
use crate::task::pond::{Pond, MAX_M};
use crate::task::reference;
use crate::task::subtasks::{self, Subtask, SUBTASKS};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fs, io};

const SUBTASK: Opt =
    Opt { short: None, long: "--subtask", value: Some("K"), help: "keep to subtask K (default 8)" };
const SEED: Opt =
    Opt { short: None, long: "--seed", value: Some("S"), help: "seed of the inputs (default 1)" };
const ROUNDS: Opt =
    Opt { short: None, long: "--rounds", value: Some("R"), help: "inputs to try (default 500)" };
const OUT: Opt = Opt {
    short: None,
    long: "--out",
    value: Some("DIR"),
    help: "where a failing case is saved (default failures)",
};

pub const COMMAND: Command = Command {
    name: "stress",
    summary: "Find a small input on which a program disagrees with the reference",
    synopsis: "(FILE | -c CMD) [OPTIONS]",
    options: &[options::COMMAND, SUBTASK, SEED, ROUNDS, OUT, DEBUG, TLE, MLE],
    max_operands: 1,
    example: "fish.cpp --subtask 3",
    run,
};

/// Shrinking stops after this long: a try may cost a whole time limit.
const SHRINK_TIME: Duration = Duration::from_secs(20);

fn run(arguments: &Arguments) -> Result<Report> {
    let file = arguments.operands.first().copied();
    if file.is_none() && !arguments.has(&options::COMMAND) {
        return Err(arguments.misuse("a source FILE or -c CMD is required"));
    }
    let subtask = Subtask::parse(arguments.value(&SUBTASK).unwrap_or("8"))
        .map_err(|reason| arguments.misuse(&reason))?;
    let seed = arguments.number(&SEED, 1, 0, u64::MAX)?;
    let rounds = arguments.number(&ROUNDS, 500, 1, 1_000_000_000)?;
    let mut attempt = Attempt::chosen(arguments, file)?;
    attempt.notes.iter().for_each(|note| output::remark("note", note));

    let mut random = Random(seed);
    for round in 1..=rounds {
        output::progress(&format!("round {round} of {rounds}"));
        let pond = design(&mut random, subtask, round, rounds).pond();
        let judged = judge(&mut attempt, &pond)?;
        if !judged.passed() {
            let (pond, judged, finished) = shrink(&mut attempt, pond, judged, subtask)?;
            let how = if finished { "shrunk" } else { "partly shrunk, until time ran out," };
            let text = format!(
                "Round {round} of {rounds} failed (seed {seed}), and was {how} to this:\n\n"
            );
            return report(arguments, &attempt, text, &pond, &judged);
        }
    }
    Ok(Report::success(format!(
        "No failure in {rounds} rounds (subtask {}, seed {seed}).\n",
        subtask.number
    )))
}

fn judge(attempt: &mut Attempt, pond: &Pond) -> Result<Judged> {
    attempt.judge.run(&Feed::Text(pond.to_string()), reference::solve(pond).weight)
}

/// Most mistakes show in tiny ponds, so nine rounds in ten grow only from N = 2
/// to 16. The rest double their way up, and the last is at the subtask's limits.
fn design(random: &mut Random, subtask: &'static Subtask, round: u32, rounds: u32) -> Design {
    let thousandths = (u64::from(round - 1) * 1000 / u64::from(rounds)) as u32;
    let max_n = match thousandths.checked_sub(900) {
        None => 2 + thousandths / 60,
        Some(rest) => 32 << (rest / 8),
    };
    let design = Design::random(random, subtask, max_n);
    if round == rounds {
        Design { n: subtask.max_n, m: MAX_M, ..design }
    } else {
        design
    }
}

/// The smallest pond found with the same verdict, its run, and whether the search finished.
fn shrink(
    attempt: &mut Attempt,
    pond: Pond,
    mut last: Judged,
    subtask: &Subtask,
) -> Result<(Pond, Judged, bool)> {
    let mut fails = |pond: &Pond| -> Result<bool> {
        output::progress(&format!("shrinking: N = {}, M = {}", pond.n, pond.fish.len()));
        let judged = judge(attempt, pond)?;
        let same = judged.verdict == last.verdict;
        if same {
            last = judged;
        }
        Ok(same)
    };
    let deadline = Instant::now() + SHRINK_TIME;
    let pond = Shrinker { pond, subtask, fails: &mut fails, deadline }.shrink()?;
    Ok((pond, last, Instant::now() < deadline))
}

/// Adds the evidence to `text`, and saves the case. If that fails, the finding is still printed.
fn report(
    arguments: &Arguments,
    attempt: &Attempt,
    mut text: String,
    pond: &Pond,
    judged: &Judged,
) -> Result<Report> {
    text += &match pond.fish.len() {
        0..=FISH_PRINTED => format!("{pond}\n"),
        count => format!("{} {count}\n(too many fish to print)\n\n", pond.n),
    };
    text += &attempt.describe(judged, "on this input", pond);
    text += &format!("\nThe best answer, {}, comes from these piers:\n", judged.expected);
    text += &picture::describe(pond, &reference::solve(pond).piers);

    let folder = Path::new(arguments.value(&OUT).unwrap_or("failures"));
    match save(folder, pond, judged.expected) {
        Ok(path) => text += &format!("\nSaved {}. {}", shown(&path), attempt.rerun(&path, &[])),
        Err(error) => {
            output::print(&text)?;
            return Err(format!("cannot save the case in {}: {error}", shown(folder)));
        }
    }
    Ok(Report { text: text + &untouched(arguments, attempt, pond), passed: false })
}

/// Names the subtasks that a failure says nothing about, and suggests the one worth most.
fn untouched(arguments: &Arguments, attempt: &Attempt, pond: &Pond) -> String {
    let inside = subtasks::of(pond.n, pond.cells());
    let outside = SUBTASKS.iter().filter(|subtask| !inside.contains(&subtask.number));
    outside.clone().max_by_key(|subtask| subtask.points).map_or(String::new(), |best| {
        let (number, kept) = (best.number.to_string(), arguments.repeat(&[SEED, ROUNDS, OUT]));
        let more: Vec<_> = kept.iter().map(String::as_str).chain([SUBTASK.long, &number]).collect();
        let names = failure::subtasks(&outside.map(|subtask| subtask.number).collect::<Vec<_>>());
        let purpose =
            format!("This pond is outside {names}. To stress only a subtask that you aim at");
        failure::hint(&purpose, &attempt.command_line(COMMAND.name, &more))
    })
}

/// Writes the pair under the first name that no file has.
fn save(folder: &Path, pond: &Pond, expected: i64) -> io::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    let taken = |input: &Path| {
        ["in", "ans", "out"]
            .iter()
            .any(|ending| input.with_extension(ending).symlink_metadata().is_ok())
    };
    let input = (1..u32::MAX)
        .map(|number| folder.join(format!("stress-{number}.in")))
        .find(|input| !taken(input))
        .ok_or(io::ErrorKind::AlreadyExists)?;
    files::write_new(&input.with_extension("ans"), format!("{expected}\n").as_bytes())?;
    files::write_new(&input, pond.to_string().as_bytes())?;
    Ok(input)
}
