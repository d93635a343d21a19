//! The result of a check, by subtask, as a table or as JSON.

use crate::cases::Case;
use crate::console::json;
use crate::console::output::{self, MEGABYTE};
use crate::judge::runner::Limits;
use crate::judge::verdict::Judged;
use crate::kit;
use crate::task::subtasks::Subtask;
use std::time::Duration;

/// Beyond this many failures, the text shows only those that a row names.
const FAILURES_SHOWN: usize = 5;

type Outcome = (Case, Judged);

pub struct Scoreboard<'a> {
    rows: Vec<Row<'a>>,
    results: &'a [Outcome],
    limits: Limits,
}

struct Row<'a> {
    subtask: &'a Subtask,
    cases: usize,
    passed: usize,
    /// An index into the results.
    first_failure: Option<usize>,
    slowest: Option<Duration>,
    peak: Option<u64>,
}

impl<'a> Row<'a> {
    fn new(subtask: &'a Subtask, results: &[Outcome]) -> Row<'a> {
        let mut row =
            Row { subtask, cases: 0, passed: 0, first_failure: None, slowest: None, peak: None };
        for (i, (case, judged)) in results.iter().enumerate() {
            if case.subtasks.contains(&subtask.number) {
                row.cases += 1;
                row.passed += usize::from(judged.passed());
                row.first_failure = row.first_failure.or((!judged.passed()).then_some(i));
                row.slowest = row.slowest.max(Some(judged.run.time));
                row.peak = row.peak.max(Some(judged.run.memory));
            }
        }
        row
    }

    fn points(&self) -> u32 {
        if self.cases > 0 && self.passed == self.cases {
            self.subtask.points
        } else {
            0
        }
    }

    fn verdict(&self, results: &[Outcome]) -> &'static str {
        match self.first_failure {
            Some(i) => results[i].1.verdict.code(),
            None if self.cases == 0 => "untested",
            None => "AC",
        }
    }
}

impl<'a> Scoreboard<'a> {
    pub fn new(subtasks: &[&'a Subtask], results: &'a [Outcome], limits: Limits) -> Scoreboard<'a> {
        let rows: Vec<Row> = subtasks.iter().map(|&subtask| Row::new(subtask, results)).collect();
        Scoreboard { rows, results, limits }
    }

    /// Whether some case ran and none failed.
    pub fn passed(&self) -> bool {
        !self.results.is_empty() && self.results.iter().all(|(_, judged)| judged.passed())
    }

    /// The points earned, and the points on offer.
    fn score(&self) -> (u32, u32) {
        (
            self.rows.iter().map(Row::points).sum(),
            self.rows.iter().map(|row| row.subtask.points).sum(),
        )
    }

    pub fn text(&self) -> String {
        let mut text = self.failures();
        for caveat in self.limits.caveats() {
            text += &format!("Note: {caveat}.\n");
        }
        text += "Subtask  Constraint            Cases    Slowest     Memory  Points  Verdict\n";
        for row in &self.rows {
            text += &format!(
                "{:<7}  {:18}  {:>7}  {:>9}  {:>9}  {:>6}  {}\n",
                row.subtask.number,
                row.subtask.constraint,
                format!("{}/{}", row.passed, row.cases),
                row.slowest.map_or("-".to_owned(), output::milliseconds),
                row.peak.map_or("-".to_owned(), output::megabytes),
                format!("{}/{}", row.points(), row.subtask.points),
                output::paint(row.verdict(self.results), row.points() > 0),
            );
        }
        let (earned, possible) = self.score();
        text + &format!("Score: {earned}/{possible}\n")
    }

    fn failures(&self) -> String {
        let mut text = String::new();
        let (mut shown, mut hidden) = (0, 0);
        for (i, (case, judged)) in self.results.iter().enumerate() {
            if judged.passed() {
                continue;
            }
            if shown < FAILURES_SHOWN || self.rows.iter().any(|row| row.first_failure == Some(i)) {
                let subtasks = output::spaced(&case.subtasks);
                text +=
                    &judged.describe(&format!("{} (subtasks {subtasks})", kit::shown(&case.path)));
                shown += 1;
            } else {
                hidden += 1;
            }
        }
        if hidden > 0 {
            text += &format!("... and {hidden} more; --json lists every case.\n");
        }
        text + if shown > 0 { "\n" } else { "" }
    }

    pub fn json(&self) -> String {
        let (earned, possible) = self.score();
        json::object(&[
            ("passed", self.passed().to_string()),
            ("score", earned.to_string()),
            ("max_score", possible.to_string()),
            ("time_limit_seconds", self.limits.time.as_secs_f64().to_string()),
            ("memory_limit_mb", (self.limits.memory / MEGABYTE).to_string()),
            ("notes", json::array(self.limits.caveats().iter().map(|note| json::string(note)))),
            ("subtasks", json::array(self.rows.iter().map(|row| self.row_json(row)))),
            ("cases", json::array(self.results.iter().map(case_json))),
        ]) + "\n"
    }

    fn row_json(&self, row: &Row) -> String {
        json::object(&[
            ("subtask", row.subtask.number.to_string()),
            ("constraint", json::string(row.subtask.constraint)),
            ("verdict", json::string(row.verdict(self.results))),
            ("cases", row.cases.to_string()),
            ("cases_passed", row.passed.to_string()),
            ("slowest_seconds", json::optional(row.slowest.as_ref().map(Duration::as_secs_f64))),
            ("peak_bytes", json::optional(row.peak)),
            ("points", row.points().to_string()),
            ("max_points", row.subtask.points.to_string()),
        ])
    }
}

fn case_json((case, judged): &Outcome) -> String {
    let status = judged.run.status;
    json::object(&[
        ("path", json::string(&kit::shown(&case.path))),
        ("subtasks", json::array(&case.subtasks)),
        ("verdict", json::string(judged.verdict.code())),
        ("expected", judged.expected.to_string()),
        ("actual", json::string(&judged.actual())),
        ("seconds", judged.run.time.as_secs_f64().to_string()),
        ("peak_bytes", judged.run.memory.to_string()),
        ("exit_code", json::optional((status >= 0).then_some(status))),
        ("signal", json::optional((status < 0).then_some(-status))),
        ("stderr", json::string(&judged.run.stderr)),
    ])
}
