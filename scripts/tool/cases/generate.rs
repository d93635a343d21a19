//! Makes a valid pond of any subtask from a short, seeded description.
//!
//! `tests/cases/large.tsv` holds checksums of this code's output: add shapes, do not change them.

use super::random::Random;
use crate::task::pond::{Fish, Pond, MAX_M, MAX_W};
use crate::task::subtasks::Subtask;
use std::cmp::Reverse;
use std::collections::HashSet;
use std::hash::{BuildHasherDefault, Hasher};

/// Draws a cell, given the columns and rows to use and the number of fish wanted.
pub type Shape = fn(&mut Random, u32, u32, u32) -> (u32, u32);
pub type Weights = fn(&mut Random) -> u32;
pub type Order = fn(&mut Random, &mut [Fish]);

pub const SHAPES: [(&str, Shape); 8] = [
    ("scatter", scatter),
    ("full", full),
    ("tall", tall),
    ("comb", comb),
    ("low", low),
    ("checkered", checkered),
    ("zigzag", zigzag),
    ("corner", corner),
];

pub const WEIGHTS: [(&str, Weights); 5] = [
    ("any", |random| 1 + random.below(MAX_W)),
    ("one", |_| 1),
    ("short", |random| 1 + random.below(9)),
    ("mixed", |random| 1 + random.any_length(MAX_W)),
    ("max", |_| MAX_W),
];

pub const ORDERS: [(&str, Order); 4] = [
    ("shuffled", |random, fish| random.shuffle(fish)),
    ("sorted", |_, fish| fish.sort_unstable()),
    ("reversed", |_, fish| fish.sort_unstable_by_key(|&one| Reverse(one))),
    ("by-row", |_, fish| fish.sort_unstable_by_key(|one| (one.y, one.x))),
];

pub struct Design {
    pub subtask: &'static Subtask,
    pub n: u32,
    /// The number of fish, if that many fit.
    pub m: u32,
    pub shape: Shape,
    pub weights: Weights,
    pub order: Order,
    pub seed: u64,
}

impl Design {
    /// A design of random kind, with N up to `max_n`.
    pub fn random(random: &mut Random, subtask: &'static Subtask, max_n: u32) -> Design {
        let max_n = max_n.clamp(2, subtask.max_n);
        let n = max_n - random.below(max_n / 2);
        let max_m = MAX_M.min(n * random.pick(&[1, 2, 3, n.min(20)]));
        Design {
            subtask,
            n,
            m: 1 + random.below(max_m),
            shape: random.pick(&SHAPES).1,
            weights: random.pick(&WEIGHTS).1,
            order: random.pick(&ORDERS).1,
            seed: random.word(),
        }
    }

    /// Draws cells from the shape. If it yields too few, the rest fill the pond from the west.
    pub fn pond(&self) -> Pond {
        let mut random = Random(self.seed);
        let columns = self.subtask.max_x.min(self.n - 1) / self.subtask.x_step + 1;
        let rows = self.subtask.max_y.min(self.n - 1) + 1;
        let mut grid = Grid {
            room: vec![self.subtask.per_column.min(rows); columns as usize],
            wanted: self.m as usize,
            taken: HashSet::with_capacity_and_hasher(self.m as usize, Default::default()),
            cells: Vec::new(),
        };
        for _ in 0..4 * self.m {
            grid.add((self.shape)(&mut random, columns, rows, self.m));
        }
        for column in 0..columns {
            let mut row = 0;
            while grid.accepts(column) {
                grid.add((column, row));
                row += 1;
            }
        }

        let mut fish: Vec<_> = (grid.cells.into_iter())
            .map(|(column, y)| Fish {
                x: column * self.subtask.x_step,
                y,
                w: (self.weights)(&mut random),
            })
            .collect();
        (self.order)(&mut random, &mut fish);
        Pond { n: self.n, fish }
    }
}

/// The cells chosen so far.
struct Grid {
    /// How many more fish each column may take.
    room: Vec<u32>,
    wanted: usize,
    taken: HashSet<(u32, u32), BuildHasherDefault<CellHasher>>,
    cells: Vec<(u32, u32)>,
}

impl Grid {
    fn accepts(&self, column: u32) -> bool {
        self.cells.len() < self.wanted && self.room[column as usize] > 0
    }

    fn add(&mut self, cell: (u32, u32)) {
        if self.accepts(cell.0) && self.taken.insert(cell) {
            self.room[cell.0 as usize] -= 1;
            self.cells.push(cell);
        }
    }
}

/// The standard hasher would take most of the generator's time.
#[derive(Default)]
struct CellHasher(u64);

impl Hasher for CellHasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |bits, &byte| bits << 8 | u64::from(byte));
    }

    fn finish(&self) -> u64 {
        Random(self.0).word()
    }
}

fn scatter(random: &mut Random, columns: u32, rows: u32, _m: u32) -> (u32, u32) {
    (random.below(columns), random.below(rows))
}

/// Full columns from the west edge on: this leaves all to the filling.
fn full(_random: &mut Random, _columns: u32, _rows: u32, _m: u32) -> (u32, u32) {
    (0, 0)
}

/// A few half-full columns at the east edge.
fn tall(random: &mut Random, columns: u32, rows: u32, m: u32) -> (u32, u32) {
    (columns - 1 - random.below(columns.min(2 + 2 * m / rows)), random.below(rows))
}

/// Tall columns, with a few fish in each column between them.
fn comb(random: &mut Random, columns: u32, rows: u32, m: u32) -> (u32, u32) {
    let column = random.below(columns.min(4 + 4 * m / rows));
    (if random.below(rows) < 4 { column } else { column & !1 }, random.below(rows))
}

/// A few crowded rows, so that many neighbours are level.
fn low(random: &mut Random, columns: u32, rows: u32, m: u32) -> (u32, u32) {
    (random.below(columns), random.below(rows.min(2 + 2 * m / columns)))
}

/// No two neighbours are level.
fn checkered(random: &mut Random, columns: u32, rows: u32, _m: u32) -> (u32, u32) {
    let column = random.below(columns);
    (column, (random.below(rows) & !1 | column & 1).min(rows - 1))
}

/// A band that climbs to a peak and drops to a valley every twelve columns.
fn zigzag(random: &mut Random, columns: u32, rows: u32, _m: u32) -> (u32, u32) {
    let column = random.below(columns);
    let step = (column % 12).abs_diff(6);
    (column, (step * rows + random.below(2 * rows)) / 8)
}

/// Crowded toward the south-west, with coordinates of every length.
fn corner(random: &mut Random, columns: u32, rows: u32, _m: u32) -> (u32, u32) {
    (random.any_length(columns), random.any_length(rows))
}
