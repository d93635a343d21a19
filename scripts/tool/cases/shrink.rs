//! Makes a failing pond smaller while it stays valid, in its subtask, and failing.
//!
//! Every step lowers the number of fish, or else N, or else a weight or
//! coordinate, so the search ends.

use crate::console::Result;
use crate::task::pond::{Fish, Pond, MAX_W};
use crate::task::subtasks::Subtask;
use std::time::Instant;

/// The steps that try each fish, or each pair, wait until there are this few.
const FEW: usize = 12;

pub struct Shrinker<'a> {
    /// The smallest failing pond so far.
    pub pond: Pond,
    pub subtask: &'a Subtask,
    pub fails: &'a mut dyn FnMut(&Pond) -> Result<bool>,
    /// No more is tried after this.
    pub deadline: Instant,
}

impl Shrinker<'_> {
    pub fn shrink(mut self) -> Result<Pond> {
        loop {
            let before = self.pond.clone();
            self.drop_fish()?;
            self.cut_pond()?;
            if self.pond.fish.len() <= FEW {
                self.trade_fish_for_weight()?;
                self.move_fish()?;
            }
            self.lower_weights()?;
            if self.pond == before || self.expired() {
                return Ok(self.pond);
            }
        }
    }

    fn expired(&self) -> bool {
        Instant::now() >= self.deadline
    }

    /// Keeps a change if the pond is then still valid and failing.
    fn attempt(&mut self, change: impl FnOnce(&mut Pond)) -> Result<bool> {
        if self.expired() {
            return Ok(false);
        }
        let mut pond = self.pond.clone();
        change(&mut pond);
        let kept = pond != self.pond
            && pond.is_valid()
            && self.subtask.admits(&pond)
            && (self.fails)(&pond)?;
        if kept {
            self.pond = pond;
        }
        Ok(kept)
    }

    /// Drops runs of fish: halves first, single fish last.
    fn drop_fish(&mut self) -> Result<()> {
        for length in halvings(self.pond.fish.len() as u32 / 2) {
            let mut start = 0;
            while start < self.pond.fish.len() {
                let end = self.pond.fish.len().min(start + length as usize);
                if !self.attempt(|pond| drop(pond.fish.drain(start..end)))? {
                    start = end;
                }
            }
        }
        Ok(())
    }

    /// Takes rows and columns out of the pond, wherever they are empty.
    fn cut_pond(&mut self) -> Result<()> {
        for count in halvings(self.pond.n) {
            while self.attempt(|pond| pond.n = pond.n.saturating_sub(count))? {}
        }
        let axes: [fn(&mut Fish) -> &mut u32; 2] = [|fish| &mut fish.x, |fish| &mut fish.y];
        for axis in axes {
            let mut lines: Vec<u32> =
                self.pond.fish.iter().map(|&(mut fish)| *axis(&mut fish)).collect();
            lines.sort_unstable();
            lines.dedup();
            // From the far end, so that closing one gap does not move those still to do.
            while let Some(mut line) = lines.pop() {
                let nearest = lines.last().map_or(0, |below| below + 1);
                for count in halvings(line - nearest) {
                    let close = |pond: &mut Pond| {
                        for at in pond.fish.iter_mut().map(axis).filter(|at| **at >= line) {
                            *at -= count;
                        }
                    };
                    if line - nearest >= count && self.attempt(close)? {
                        line -= count;
                    }
                }
            }
        }
        Ok(())
    }

    /// Drops a fish while others gain weight: an overflow, say, needs fewer heavy fish than light ones.
    fn trade_fish_for_weight(&mut self) -> Result<()> {
        let count = self.pond.fish.len();
        for (gone, heir) in (0..count * count).map(|pair| (pair / count, pair % count)) {
            let trade = |pond: &mut Pond| {
                if gone == heir {
                    pond.fish.iter_mut().for_each(|fish| fish.w = MAX_W);
                } else {
                    pond.fish[heir].w = MAX_W.min(pond.fish[heir].w + pond.fish[gone].w);
                }
                pond.fish.remove(gone);
            };
            if self.attempt(trade)? {
                break;
            }
        }
        Ok(())
    }

    /// Moves single fish south or west, which lets rows and columns merge.
    fn move_fish(&mut self) -> Result<()> {
        for i in 0..self.pond.fish.len() {
            self.attempt(|pond| pond.fish[i].y = 0)?;
            self.attempt(|pond| pond.fish[i].y = pond.fish[i].y.saturating_sub(1))?;
            self.attempt(|pond| pond.fish[i].x = pond.fish[i].x.saturating_sub(1))?;
        }
        Ok(())
    }

    fn lower_weights(&mut self) -> Result<()> {
        self.attempt(|pond| pond.fish.iter_mut().for_each(|fish| fish.w = 1))?;
        // All together first: what matters is often only which fish is heavier.
        while self.attempt(|pond| pond.fish.iter_mut().for_each(|fish| fish.w -= fish.w / 2))? {}
        for i in 0..self.pond.fish.len() {
            self.attempt(|pond| pond.fish[i].w = 1)?;
            for step in halvings(self.pond.fish[i].w / 2) {
                self.attempt(|pond| pond.fish[i].w = pond.fish[i].w.saturating_sub(step))?;
            }
        }
        Ok(())
    }
}

/// The powers of two up to `limit`, largest first.
fn halvings(limit: u32) -> impl Iterator<Item = u32> {
    (0..u32::BITS).rev().map(|bit| 1 << bit).filter(move |&step| step <= limit)
}
