//! The task's rule, with no insight at all.

use crate::task::pond::{Fish, Pond};

/// The weight that these piers catch.
pub fn catch(pond: &Pond, piers: &[u32]) -> i64 {
    let covered = |x: i64, y: u32| 0 <= x && x < pond.n.into() && y < piers[x as usize];
    let mut total = 0;
    for &Fish { x, y, w } in &pond.fish {
        let x: i64 = x.into();
        if !covered(x, y) && (covered(x - 1, y) || covered(x + 1, y)) {
            total += i64::from(w);
        }
    }
    total
}

/// The best catch of all (N + 1)^N choices of piers.
pub fn brute_force(pond: &Pond) -> i64 {
    let mut piers: Vec<u32> = vec![0; pond.n as usize];
    let mut best = 0;
    while let Some(column) = piers.iter().position(|&length| length < pond.n) {
        piers[..column].fill(0);
        piers[column] += 1;
        best = best.max(catch(pond, &piers));
    }
    best
}
