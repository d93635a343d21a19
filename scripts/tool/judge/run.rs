//! What a program is given, and what happened when it ran.

use super::capture::Capture;
use std::path::PathBuf;
use std::time::Duration;

/// A program's standard input. Either way, the program sees a file.
pub enum Feed {
    File(PathBuf),
    Text(String),
}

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
    pub output: Capture,
}

impl Run {
    /// The time that the time limit is about.
    pub fn time(&self) -> Duration {
        self.cpu.unwrap_or(self.wall)
    }
}
