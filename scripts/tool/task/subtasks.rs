//! The one table of subtasks. It both sorts inputs into subtasks and bounds the generator.

use crate::task::reader::{Fish, Pond, MAX_N};

pub struct Subtask {
    pub number: usize,
    pub points: u32,
    pub constraint: &'static str,
    pub max_n: u32,
    /// Every X is a multiple of this.
    pub x_step: u32,
    pub max_x: u32,
    pub max_y: u32,
    /// The most fish in one column.
    pub per_column: u32,
}

const OPEN: Subtask = Subtask {
    number: 8,
    points: 16,
    constraint: "no more limits",
    max_n: MAX_N,
    x_step: 1,
    max_x: MAX_N - 1,
    max_y: MAX_N - 1,
    per_column: MAX_N,
};

pub static SUBTASKS: [Subtask; 8] = [
    Subtask { number: 1, points: 3, constraint: "every X even", x_step: 2, ..OPEN },
    Subtask { number: 2, points: 6, constraint: "X <= 1", max_x: 1, ..OPEN },
    Subtask { number: 3, points: 9, constraint: "Y = 0", max_y: 0, ..OPEN },
    Subtask { number: 4, points: 14, constraint: "N <= 300, Y <= 8", max_n: 300, max_y: 8, ..OPEN },
    Subtask { number: 5, points: 21, constraint: "N <= 300", max_n: 300, ..OPEN },
    Subtask { number: 6, points: 17, constraint: "N <= 3000", max_n: 3000, ..OPEN },
    Subtask { number: 7, points: 14, constraint: "<= 2 fish a column", per_column: 2, ..OPEN },
    OPEN,
];

impl Subtask {
    pub fn parse(number: &str) -> Result<&'static Subtask, String> {
        (SUBTASKS.iter())
            .find(|subtask| number.parse() == Ok(subtask.number))
            .ok_or_else(|| format!("the subtask is {number:?}, allowed 1 to {}", SUBTASKS.len()))
    }

    /// Whether a valid pond meets this subtask's constraints.
    pub fn admits(&self, pond: &Pond) -> bool {
        let mut counts: Vec<u32> = vec![0; pond.n as usize];
        pond.n <= self.max_n
            && pond.fish.iter().all(|&Fish { x, y, .. }| {
                counts[x as usize] += 1;
                x % self.x_step == 0
                    && x <= self.max_x
                    && y <= self.max_y
                    && counts[x as usize] <= self.per_column
            })
    }
}

/// The numbers of the subtasks that a valid pond belongs to.
pub fn of(pond: &Pond) -> Vec<usize> {
    SUBTASKS.iter().filter(|subtask| subtask.admits(pond)).map(|subtask| subtask.number).collect()
}
