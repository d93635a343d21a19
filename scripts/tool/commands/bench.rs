//! `catfish bench`: times `solution.rs` in turn with the floor and any rivals.

use super::attempt::Attempt;
use super::misuse;
use super::options::{DIRECTORY, TLE};
use crate::cases::{self, Case};
use crate::compile::{self, Settings};
use crate::console::arguments::{Arguments, Command, Opt, Report};
use crate::console::output::{self, shown};
use crate::console::Result;
use crate::judge::{Limits, Verdict};
use crate::kit::Kit;
use std::path::Path;
use std::time::Duration;

const VERSUS: Opt = Opt {
    short: None,
    long: "--vs",
    value: Some("FILE|CMD"),
    help: "time this source file or command too; may be repeated",
};
const RUNS: Opt = Opt {
    short: None,
    long: "--runs",
    value: Some("R"),
    help: "timed runs of each program on each case (default 11)",
};

pub const COMMAND: Command = Command {
    name: "bench",
    summary: "Time solution.rs, as a judge builds it, against other programs",
    synopsis: "[OPTIONS]",
    options: &[VERSUS, DIRECTORY, RUNS],
    max_operands: 0,
    example: "--vs fish.cpp",
    run,
};

/// Slow rivals are welcome; one that hangs is not.
const LIMITS: Limits =
    Limits { cpu: Duration::MAX, wall: Duration::from_secs(10), memory: Limits::CONTEST_MEMORY };

struct Entrant {
    label: String,
    description: String,
    attempt: Attempt,
    /// False for the floor, which prints nothing.
    answers: bool,
    /// One for each case so far.
    medians: Vec<Duration>,
    peak: Option<u64>,
}

impl Entrant {
    fn new(label: &str, description: &str, attempt: Attempt) -> Entrant {
        let (label, description) = (label.to_owned(), output::printable(description));
        Entrant { label, description, attempt, answers: true, medians: Vec::new(), peak: None }
    }

    /// One of the kit's own programs.
    fn own(label: &str, description: &str, file: &str) -> Result<Entrant> {
        let kit = Kit::with(file)?;
        let path = kit.root.join(file);
        let built = compile::as_judge(kit, &path, label)?;
        Ok(Entrant::new(
            label,
            description,
            Attempt::of_build(Some(&output::relative(&path)), built, LIMITS)?,
        ))
    }

    fn rival(arguments: &Arguments, number: usize, rival: &str) -> Result<Entrant> {
        let attempt = if misuse::needs_build(rival) {
            let settings = Settings { debug: false, memory: LIMITS.memory };
            Attempt::of_build(Some(rival), compile::build(Path::new(rival), settings)?, LIMITS)?
        } else {
            Attempt::of_command(rival, misuse::program(arguments, &VERSUS, rival)?, LIMITS)?
        };
        Ok(Entrant::new(&format!("vs {number}"), rival, attempt))
    }

    fn total(&self) -> Duration {
        self.medians.iter().sum()
    }
}

fn run(arguments: &Arguments) -> Result<Report> {
    let runs = arguments.number(&RUNS, 11, 1, 1000)?;
    let mut entrants = vec![
        Entrant::own("solution", "rustc -O solution.rs", "solution.rs")?,
        Entrant {
            answers: false,
            ..Entrant::own("floor", "only reads the input", "scripts/floor.rs")?
        },
    ];
    for (number, rival) in (1..).zip(arguments.all(&VERSUS)) {
        entrants.push(Entrant::rival(arguments, number, rival)?);
    }
    let cases = match arguments.value(&DIRECTORY) {
        Some(path) => cases::given(Path::new(path))?,
        None => cases::large()?,
    };
    cases.notes.iter().for_each(|note| output::remark("note", note));
    for (i, case) in cases.all.iter().enumerate() {
        output::progress(&format!("timing case {} of {}", i + 1, cases.all.len()));
        if let Some(text) = time_case(case, runs, &mut entrants)? {
            return Ok(Report { text, passed: false });
        }
    }
    Ok(Report::success(table(&cases.all, runs, &entrants)))
}

/// Takes turns, so that a change in the machine's load meets all entrants alike.
/// The first turn only warms the caches. Returns a description of the first failure.
fn time_case(case: &Case, runs: usize, entrants: &mut [Entrant]) -> Result<Option<String>> {
    let mut times = vec![Vec::new(); entrants.len()];
    let feed = case.feed()?;
    for _ in 0..=runs {
        for (entrant, times) in entrants.iter_mut().zip(&mut times) {
            let judged = entrant.attempt.judge.run(&feed, case.expected)?;
            if !judged.passed() && (entrant.answers || judged.verdict != Verdict::WrongAnswer) {
                let subject = format!("{} on {}", entrant.description, shown(&case.path));
                let limit = LIMITS.wall.as_secs().to_string();
                let rerun = entrant.attempt.rerun(&case.path, &[TLE.name(), &limit]);
                return Ok(Some(
                    entrant.attempt.describe(&judged, &subject, &case.pond()?) + &rerun,
                ));
            }
            times.push(judged.run.wall);
            entrant.peak = entrant.peak.max(judged.run.memory);
        }
    }
    for (entrant, times) in entrants.iter_mut().zip(&mut times) {
        entrant.medians.push(median(&mut times[1..]));
    }
    Ok(None)
}

fn median(times: &mut [Duration]) -> Duration {
    times.sort_unstable();
    (times[(times.len() - 1) / 2] + times[times.len() / 2]) / 2
}

fn table(cases: &[Case], runs: usize, entrants: &[Entrant]) -> String {
    let line = |cell: &dyn Fn(&Entrant) -> String, title: &str| {
        let cells: Vec<_> =
            entrants.iter().map(|entrant| format!("{:>10}", cell(entrant))).collect();
        format!("{}  {title}\n", cells.join(" "))
    };
    let mut text = String::new();
    for entrant in entrants {
        text += &format!("{}: {}\n", entrant.label, entrant.description);
    }
    text += "\n";
    text += &line(&|entrant: &Entrant| entrant.label.clone(), &format!("median of {runs} runs"));
    for (i, case) in cases.iter().enumerate() {
        text += &line(
            &|entrant: &Entrant| output::milliseconds(entrant.medians[i]),
            &shown(&case.path),
        );
    }
    let solution = entrants[0].total().as_secs_f64();
    text += "\n";
    text += &line(
        &|entrant: &Entrant| output::milliseconds(entrant.total() / cases.len() as u32),
        "mean of medians",
    );
    text += &line(
        &|entrant: &Entrant| format!("{:.2}x", entrant.total().as_secs_f64() / solution),
        "ratio to solution",
    );
    text + &line(
        &|entrant: &Entrant| entrant.peak.map_or("-".to_owned(), output::megabytes),
        "peak memory",
    )
}
