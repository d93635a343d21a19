//! `catfish bench`: times `solution.rs` in turn with the floor and any rivals.

use crate::cases::{self, Case};
use crate::console::arguments::{Arguments, Command, Opt, Report};
use crate::console::output;
use crate::console::Result;
use crate::judge::runner::{Limits, Program};
use crate::judge::verdict::{Judged, Verdict};
use crate::kit::{self, Kit};
use std::io::Seek;
use std::path::Path;
use std::time::Duration;

const VERSUS: Opt = Opt {
    short: None,
    long: "--vs",
    value: Some("COMMAND"),
    help: "time this program too; may be repeated",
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
    options: &[VERSUS, cases::DIRECTORY, RUNS],
    max_operands: 0,
    example: "--vs ./my-solution",
    run,
};

/// Slow rivals are welcome; one that hangs is not.
const LIMITS: Limits = Limits { time: Duration::from_secs(10), ..Limits::CONTEST };

struct Entrant {
    label: String,
    description: String,
    program: Program,
    /// False for the floor, which prints nothing.
    answers: bool,
    /// One for each case so far.
    medians: Vec<Duration>,
    peak: u64,
}

impl Entrant {
    fn new(label: &str, description: &str, program: Program, answers: bool) -> Entrant {
        Entrant {
            label: label.into(),
            description: description.into(),
            program,
            answers,
            medians: Vec::new(),
            peak: 0,
        }
    }

    fn total(&self) -> Duration {
        self.medians.iter().sum()
    }
}

fn run(arguments: &Arguments) -> Result<Report> {
    let runs = arguments.number(&RUNS, 11, 1, 1000)?;
    let kit = Kit::find()?;
    let mut entrants = vec![
        Entrant::new(
            "solution",
            "rustc -O solution.rs",
            Program::at(kit.build_plainly("solution.rs", "solution")?),
            true,
        ),
        Entrant::new(
            "floor",
            "only reads the input",
            Program::at(kit.build_plainly("scripts/floor.rs", "floor")?),
            false,
        ),
    ];
    for (number, command) in (1..).zip(arguments.all(&VERSUS)) {
        entrants.push(Entrant::new(
            &format!("vs {number}"),
            command,
            Program::parse(command)?,
            true,
        ));
    }
    let cases = match arguments.value(&cases::DIRECTORY) {
        Some(directory) => cases::in_directory(Path::new(directory))?,
        None => cases::large(&kit)?,
    };
    for (i, case) in cases.iter().enumerate() {
        output::progress(&format!("timing case {} of {}", i + 1, cases.len()));
        if let Some(text) = time_case(case, runs, &mut entrants)? {
            return Ok(Report { text, passed: false });
        }
    }
    Ok(Report::success(table(&cases, runs, &entrants)))
}

/// Takes turns, so that a change in the machine's load meets all entrants alike.
/// The first turn only warms the caches. Returns a description of the first failure.
fn time_case(case: &Case, runs: usize, entrants: &mut [Entrant]) -> Result<Option<String>> {
    let mut times = vec![Vec::new(); entrants.len()];
    let mut file = case.open()?;
    for _ in 0..=runs {
        for (entrant, times) in entrants.iter_mut().zip(&mut times) {
            let input =
                file.rewind().and_then(|()| file.try_clone()).map_err(kit::at(&case.path))?;
            let judged = Judged::run(&entrant.program, input, case.expected, LIMITS)?;
            if !judged.passed() && (entrant.answers || judged.verdict != Verdict::WrongAnswer) {
                return Ok(Some(judged.describe(&format!(
                    "{} on {}",
                    entrant.description,
                    kit::shown(&case.path)
                ))));
            }
            times.push(judged.run.time);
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
        let cells: Vec<String> =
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
            &kit::shown(&case.path),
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
    text + &line(&|entrant: &Entrant| output::megabytes(entrant.peak), "peak memory")
}
