//! The one table of subtasks. It both sorts inputs into subtasks and bounds the generator.

use super::pond::{Pond, MAX_N};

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
        of(pond.n, pond.cells()).contains(&self.number)
    }
}

/// The numbers of the subtasks that a valid pond, with fish in these cells, belongs to.
pub fn of(n: u32, cells: impl Iterator<Item = (u32, u32)>) -> Vec<usize> {
    let (mut counts, mut top) = (vec![0; n as usize], 0);
    for (x, y) in cells {
        counts[x as usize] += 1;
        top = top.max(y);
    }
    let tallest = counts.iter().copied().max().unwrap_or(0);
    let east = counts.iter().rposition(|&count| count > 0).unwrap_or(0) as u32;
    let admits = |subtask: &&Subtask| {
        let is_on_step = |step: &[u32]| step[1..].iter().all(|&count| count == 0);
        n <= subtask.max_n
            && east <= subtask.max_x
            && top <= subtask.max_y
            && tallest <= subtask.per_column
            && (subtask.x_step == 1 || counts.chunks(subtask.x_step as usize).all(is_on_step))
    };
    SUBTASKS.iter().filter(admits).map(|subtask| subtask.number).collect()
}
