//! What happened when a program ran.

use super::capture::OUTPUT_LIMIT;
use std::time::Duration;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Code(u32),
    #[cfg_attr(windows, allow(dead_code))]
    Signal(u32),
}

pub struct Run {
    pub ending: Ending,
    pub wall: Duration,
    /// Processor time, children included, where the system tells it.
    pub cpu: Option<Duration>,
    /// Peak resident bytes, where the system tells them.
    pub memory: Option<u64>,
    pub stdout: Vec<u8>,
    /// All of it, or its start and its end with the line `CUT` between them.
    pub stderr: Vec<u8>,
}

impl Run {
    /// The time that the time limit is about.
    pub fn time(&self) -> Duration {
        self.cpu.unwrap_or(self.wall)
    }

    pub fn flooded(&self) -> bool {
        self.stdout.len() > OUTPUT_LIMIT
    }
}
