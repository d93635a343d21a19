//! What a program may use.

use crate::console::output::MEGABYTE;
use std::time::Duration;

#[derive(Clone, Copy)]
pub struct Limits {
    /// Processor time, children included.
    pub cpu: Duration,
    pub wall: Duration,
    /// In bytes. It is also the size of the stack.
    pub memory: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clock {
    Processor,
    Wall,
}

impl Limits {
    pub const CONTEST_TIME: Duration = Duration::from_secs(1);
    pub const CONTEST_MEMORY: u64 = 2048 * MEGABYTE;

    /// As on the IOI's judge, the wall clock is there only for a program that waits.
    /// On Windows it has to stand in for processor time.
    pub fn new(time: Duration, memory: u64) -> Limits {
        let wall = if cfg!(windows) { time } else { 2 * time + Duration::from_secs(1) };
        Limits { cpu: time, wall, memory }
    }

    /// The clock whose limit these times are over, if any.
    pub fn overrun(&self, cpu: Option<Duration>, wall: Duration) -> Option<Clock> {
        if cpu > Some(self.cpu) {
            Some(Clock::Processor)
        } else {
            (wall > self.wall).then_some(Clock::Wall)
        }
    }
}
