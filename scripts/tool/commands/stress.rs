//! `catfish stress`: hunts for an input on which a program fails, and shrinks it.

use crate::cases::generate::Design;
use crate::cases::random::Random;
use crate::cases::shrink::Shrinker;
use crate::console::arguments::{Arguments, Command, Opt, Report};
use crate::console::output;
use crate::console::Result;
use crate::judge::runner::{self, Limits, Program};
use crate::judge::verdict::Judged;
use crate::kit;
use crate::report::picture;
use crate::task::reader::{Pond, MAX_M};
use crate::task::reference;
use crate::task::subtasks::Subtask;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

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
    synopsis: "-c CMD [OPTIONS]",
    options: &[runner::COMMAND, SUBTASK, SEED, ROUNDS, OUT, runner::TLE, runner::MLE],
    max_operands: 0,
    example: "-c ./my-solution --subtask 3",
    run,
};

/// Shrinking stops after this long: a try may cost a whole time limit.
const SHRINK_TIME: Duration = Duration::from_secs(20);
/// A failing input with more fish than this is saved but not printed.
const FISH_PRINTED: usize = 40;

fn run(arguments: &Arguments) -> Result<Report> {
    let command =
        arguments.value(&runner::COMMAND).ok_or_else(|| arguments.misuse("-c CMD is required"))?;
    let subtask = Subtask::parse(arguments.value(&SUBTASK).unwrap_or("8"))
        .map_err(|reason| arguments.misuse(&reason))?;
    let seed = arguments.number(&SEED, 1, 0, u64::MAX)?;
    let rounds = arguments.number(&ROUNDS, 500, 1, 1_000_000_000)?;
    let folder = Path::new(arguments.value(&OUT).unwrap_or("failures"));
    let limits = Limits::from(arguments)?;
    let program = Program::parse(command)?;
    limits.caveats().iter().for_each(|caveat| output::remark("note", caveat));

    let judge = |pond: &Pond| -> Result<Judged> {
        Judged::run(&program, runner::input_file(pond)?, reference::solve(pond).weight, limits)
    };
    let mut random = Random(seed);
    for round in 1..=rounds {
        output::progress(&format!("round {round} of {rounds}"));
        let pond = design(&mut random, subtask, round, rounds).pond();
        let judged = judge(&pond)?;
        if !judged.passed() {
            let (pond, judged, finished) = shrink(pond, judged, subtask, &judge)?;
            let how = if finished { "shrunk" } else { "partly shrunk, until time ran out," };
            let text = format!(
                "Round {round} of {rounds} failed (seed {seed}), and was {how} to this:\n\n"
            );
            return report(text + &evidence(&pond, &judged), folder, &pond, judged.expected);
        }
    }
    Ok(Report::success(format!(
        "No failure in {rounds} rounds (subtask {}, seed {seed}).\n",
        subtask.number
    )))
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
    pond: Pond,
    mut last: Judged,
    subtask: &Subtask,
    judge: &dyn Fn(&Pond) -> Result<Judged>,
) -> Result<(Pond, Judged, bool)> {
    let mut fails = |pond: &Pond| -> Result<bool> {
        output::progress(&format!("shrinking: N = {}, M = {}", pond.n, pond.fish.len()));
        let judged = judge(pond)?;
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

fn evidence(pond: &Pond, judged: &Judged) -> String {
    let input = match pond.fish.len() {
        0..=FISH_PRINTED => pond.to_string(),
        count => format!("{} {count}\n(too many fish to print)\n", pond.n),
    };
    format!(
        "{input}\n{}\n{}",
        judged.describe("on this input"),
        picture::describe(pond, &reference::solve(pond).piers)
    )
}

/// Saves the case. If that fails, the finding is still printed.
fn report(text: String, folder: &Path, pond: &Pond, expected: i64) -> Result<Report> {
    match save(folder, pond, expected) {
        Ok(path) => {
            let replay = format!(
                "\nSaved {}; replay it with `catfish check -c CMD -d {}`.\n",
                kit::shown(&path),
                kit::shown(folder)
            );
            Ok(Report { text: text + &replay, passed: false })
        }
        Err(error) => {
            output::print(&text)?;
            Err(format!("cannot save the case in {}: {error}", kit::shown(folder)))
        }
    }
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
    let create = |path: &Path| -> io::Result<File> {
        OpenOptions::new().write(true).create_new(true).open(path)
    };
    writeln!(create(&input.with_extension("ans"))?, "{expected}")?;
    create(&input)?.write_all(pond.to_string().as_bytes())?;
    Ok(input)
}
