//! The result of a check, by subtask.

use crate::cases::Case;
use crate::judge::Judged;
use crate::task::subtasks::Subtask;

pub struct Outcome {
    pub case: Case,
    pub judged: Judged,
}

pub struct Scoreboard {
    pub subtasks: Vec<&'static Subtask>,
    /// In the order in which the cases ran.
    pub outcomes: Vec<Outcome>,
}

/// A subtask, and those of its cases that ran.
pub struct Row<'a> {
    pub subtask: &'a Subtask,
    pub outcomes: Vec<&'a Outcome>,
}

impl Scoreboard {
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.subtasks.iter().map(|&subtask| Row {
            subtask,
            outcomes: (self.outcomes.iter())
                .filter(|outcome| outcome.case.subtasks.contains(&subtask.number))
                .collect(),
        })
    }

    /// Whether the case belongs to a subtask that is not lost yet.
    pub fn can_matter(&self, case: &Case) -> bool {
        (self.rows())
            .any(|row| case.subtasks.contains(&row.subtask.number) && row.first_failure().is_none())
    }

    /// The subtasks in which this was the first case to fail.
    pub fn lost_by(&self, outcome: &Outcome) -> Vec<usize> {
        (self.rows())
            .filter(
                |row| matches!(row.first_failure(), Some(first) if std::ptr::eq(first, outcome)),
            )
            .map(|row| row.subtask.number)
            .collect()
    }

    /// Whether some case ran and none failed.
    pub fn passed(&self) -> bool {
        !self.outcomes.is_empty() && self.outcomes.iter().all(|outcome| outcome.judged.passed())
    }

    /// The points earned, and the points on offer.
    pub fn score(&self) -> (u32, u32) {
        let earned = self.rows().map(|row| row.points()).sum();
        (earned, self.subtasks.iter().map(|subtask| subtask.points).sum())
    }
}

impl<'a> Row<'a> {
    pub fn first_failure(&self) -> Option<&'a Outcome> {
        self.outcomes.iter().copied().find(|outcome| !outcome.judged.passed())
    }

    pub fn passed(&self) -> usize {
        self.outcomes.iter().filter(|outcome| outcome.judged.passed()).count()
    }

    pub fn points(&self) -> u32 {
        if self.outcomes.is_empty() || self.first_failure().is_some() {
            0
        } else {
            self.subtask.points
        }
    }

    pub fn verdict(&self) -> &'static str {
        match self.first_failure() {
            Some(outcome) => outcome.judged.verdict.code(),
            None if self.outcomes.is_empty() => "untested",
            None => "AC",
        }
    }

    /// The greatest value that any run has.
    pub fn most<T: Ord>(&self, value: fn(&Judged) -> Option<T>) -> Option<T> {
        self.outcomes.iter().filter_map(|outcome| value(&outcome.judged)).max()
    }
}
