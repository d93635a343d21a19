//! Shows a pond with its piers: a drawing if it is small, and always a summary.

use crate::console::output;
use crate::task::pond::{Fish, Pond};
use std::collections::HashMap;

/// The largest pond that is drawn: it fits 80 characters.
const MAX_DRAWN: u32 = 25;

pub fn describe(pond: &Pond, piers: &[u32]) -> String {
    let tally = |caught: bool| {
        let fish = pond.fish.iter().filter(|fish| is_caught(fish, piers) == caught);
        let weight: u64 = fish.clone().map(|fish| u64::from(fish.w)).sum();
        format!("{} fish, weighing {weight}", fish.count())
    };
    let fish = format!("Caught:   {}\nMissed:   {}\n", tally(true), tally(false));
    if pond.n <= MAX_DRAWN {
        format!("Piers:    {}\n{fish}\n{}", output::spaced(piers), draw(pond, piers))
    } else {
        let built = piers.iter().filter(|&&length| length > 0).count();
        let longest = piers.iter().copied().max().unwrap_or(0);
        format!(
            "Piers:    in {built} of {} columns, the longest {longest} (explain's --json lists them)\n{fish}",
            pond.n
        )
    }
}

fn covers(piers: &[u32], x: u32, y: u32) -> bool {
    matches!(piers.get(x as usize), Some(&length) if y < length)
}

fn is_caught(&Fish { x, y, .. }: &Fish, piers: &[u32]) -> bool {
    !covers(piers, x, y) && (covers(piers, x + 1, y) || (x > 0 && covers(piers, x - 1, y)))
}

fn draw(pond: &Pond, piers: &[u32]) -> String {
    let fish: HashMap<_, _> = pond.fish.iter().map(|fish| ((fish.x, fish.y), fish)).collect();
    let mut text = " y\n".to_owned();
    for y in (0..pond.n).rev() {
        text += &format!("{y:2} |");
        for x in 0..pond.n {
            text += match (fish.get(&(x, y)), covers(piers, x, y)) {
                (None, false) => "  .",
                (None, true) => "  #",
                (Some(_), true) => "  X",
                (Some(fish), false) if is_caught(fish, piers) => "  @",
                (Some(_), false) => "  o",
            };
        }
        text += "\n";
    }
    text += &format!("   +{}\n    ", "---".repeat(pond.n as usize));
    text.extend((0..pond.n).map(|x| format!("{x:3}")));
    text + " x\n\n# pier   @ caught   o missed   X missed, under a pier\n"
}
