//! A pond, and the limits on one.

use std::collections::HashMap;
use std::fmt;

pub const MAX_N: u32 = 100_000;
pub const MAX_M: u32 = 300_000;
pub const MAX_W: u32 = 1_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fish {
    pub x: u32,
    pub y: u32,
    pub w: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pond {
    pub n: u32,
    pub fish: Vec<Fish>,
}

/// The task's input format.
impl fmt::Display for Pond {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{} {}", self.n, self.fish.len())?;
        self.fish.iter().try_for_each(|fish| writeln!(f, "{} {} {}", fish.x, fish.y, fish.w))
    }
}

impl Pond {
    pub fn cells(&self) -> impl Iterator<Item = (u32, u32)> + Clone + '_ {
        self.fish.iter().map(|fish| (fish.x, fish.y))
    }

    pub fn is_valid(&self) -> bool {
        let is_inside = |fish: &Fish| fish.x < self.n && fish.y < self.n;
        (2..=MAX_N).contains(&self.n)
            && (1..=MAX_M as usize).contains(&self.fish.len())
            && self.fish.iter().all(|fish| is_inside(fish) && (1..=MAX_W).contains(&fish.w))
            && shared_cell(self.cells(), &mut vec![0; self.fish.len()]).is_none()
    }
}

/// The indices, in order, of the first fish to land in a taken cell and of the one it meets.
///
/// A map of every cell would take longer than reading the pond. So each cell sets three bits
/// in a word of `seen`, some zeros, and only the few that find them set already need the map.
pub fn shared_cell<I>(cells: I, seen: &mut [i32]) -> Option<(usize, usize)>
where
    I: Iterator<Item = (u32, u32)> + Clone,
{
    // No two cells have the same hash.
    let hashes =
        cells.map(|(x, y)| (u64::from(x) << 20 | u64::from(y)).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let words = seen.len() as u64;
    let word = |hash: u64| (((hash >> 32) * words) >> 32) as usize;
    let bit = |hash: u64, shift: u32| 1 << (hash >> shift & 31);
    let mut suspects = Vec::new();
    for hash in hashes.clone() {
        let before = seen[word(hash)];
        seen[word(hash)] |= bit(hash, 42) | bit(hash, 37) | bit(hash, 32);
        if seen[word(hash)] == before {
            suspects.push(hash);
        }
    }
    seen.fill(0);
    suspects.into_iter().for_each(|hash| seen[word(hash)] |= bit(hash, 42));
    let mut firsts = HashMap::new();
    (hashes.enumerate().filter(|&(_, hash)| seen[word(hash)] & bit(hash, 42) != 0))
        .find_map(|(second, hash)| Some((firsts.insert(hash, second)?, second)))
}
