//! The reference solver: a DP over pier lengths, in O((N + M) log M). It knows
//! nothing of the chains in `solution.rs`, and rests on two plain facts.
//!
//! - A pier may as well be 0 long or end level with a fish in a column beside it.
//! - The longer neighbouring pier catches all that the shorter one does, so it
//!   is enough to let each column's fish count for one side, west or east.
//!
//! A state is a column, its pier's length, and the side that its fish count for.

use super::pond::{Fish, Pond};

/// The greatest catch, and piers that make it.
pub struct Best {
    pub weight: i64,
    /// The length of each column's pier, 0 for none.
    pub piers: Vec<u32>,
}

/// A total, and the piers that reach it: an index into the list of `Choice`s.
#[derive(Clone, Copy)]
struct Plan {
    total: i64,
    choice: Option<usize>,
}

/// One column's pier, and the choice made for the column before.
struct Choice {
    length: u32,
    before: Option<usize>,
}

/// The best plans that end with a pier of this length.
struct State {
    length: u32,
    /// With the column's fish counted for the west pier: already in the total.
    west: Plan,
    /// With them kept for the east pier: not in the total yet.
    east: Plan,
}

const NO_PLAN: Plan = Plan { total: i64::MIN / 2, choice: None };

impl Plan {
    fn plus(self, weight: i64) -> Plan {
        Plan { total: self.total + weight, ..self }
    }

    /// The better of two plans; `self` if they tie.
    fn or(self, other: Plan) -> Plan {
        if other.total > self.total {
            other
        } else {
            self
        }
    }
}

/// One column's rows, ascending, each with the weight up to and including it.
#[derive(Clone, Default)]
struct Column(Vec<(u32, i64)>);

impl Column {
    /// The weight in the rows below `length`.
    fn below(&self, length: u32) -> i64 {
        let count = self.0.partition_point(|&(row, _)| row < length);
        count.checked_sub(1).map_or(0, |last| self.0[last].1)
    }
}

pub fn solve(pond: &Pond) -> Best {
    let columns = columns_with_banks(pond);
    let start = Plan { total: 0, choice: None };
    let mut states = vec![State { length: 0, west: start, east: start }];
    let mut choices = Vec::new();
    for three in columns.windows(3) {
        states = advance(&states, &three[0], &three[1], &lengths(&three[0], &three[2]));
        for state in &mut states {
            for plan in [&mut state.west, &mut state.east] {
                choices.push(Choice { length: state.length, before: plan.choice });
                plan.choice = Some(choices.len() - 1);
            }
        }
    }

    let best = states.iter().map(|state| state.west).fold(NO_PLAN, Plan::or);
    let mut piers: Vec<u32> = std::iter::successors(best.choice, |&i| choices[i].before)
        .map(|i| choices[i].length)
        .collect();
    piers.reverse();
    Best { weight: best.total, piers }
}

/// The pond's columns, between two empty ones.
fn columns_with_banks(pond: &Pond) -> Vec<Column> {
    let mut fish = pond.fish.clone();
    fish.sort_unstable();
    let mut columns = vec![Column::default(); pond.n as usize + 2];
    for Fish { x, y, w } in fish {
        let column = &mut columns[x as usize + 1];
        column.0.push((y, column.below(y) + i64::from(w)));
    }
    columns
}

/// The lengths worth trying for a pier between two columns, ascending.
fn lengths(west: &Column, east: &Column) -> Vec<u32> {
    let mut lengths: Vec<u32> = west.0.iter().chain(&east.0).map(|&(row, _)| row + 1).collect();
    lengths.push(0);
    lengths.sort_unstable();
    lengths.dedup();
    lengths
}

/// The states of the column `here`, from those of the column `before` it.
///
/// Between two piers, the longer catches the other column's fish from one tip to
/// the other. That gain splits into a term for each pier, so a running best
/// serves all shorter old piers, and another all longer ones.
fn advance(old: &[State], before: &Column, here: &Column, lengths: &[u32]) -> Vec<State> {
    let no_gain = old.iter().map(|state| state.west).fold(NO_PLAN, Plan::or);
    let mut states = Vec::with_capacity(lengths.len());

    let (mut shorter, mut next) = (NO_PLAN, 0);
    for &length in lengths {
        while next < old.len() && old[next].length < length {
            shorter = shorter.or(old[next].east.plus(-before.below(old[next].length)));
            next += 1;
        }
        let plan = no_gain.or(shorter.plus(before.below(length)));
        states.push(State { length, west: plan, east: plan });
    }

    let (mut longer, mut next) = (NO_PLAN, old.len());
    for state in states.iter_mut().rev() {
        while next > 0 && old[next - 1].length > state.length {
            next -= 1;
            // The lowest of several equally good piers wins.
            longer = old[next].west.plus(here.below(old[next].length)).or(longer);
        }
        state.west = state.west.or(longer.plus(-here.below(state.length)));
    }
    states
}
