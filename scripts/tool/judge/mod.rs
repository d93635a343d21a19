//! Runs a program within limits, and gives the run its verdict.

mod capture;
mod limits;
pub mod program;
mod run;
#[cfg(unix)]
pub mod unix;
mod verdict;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
use unix as system;
#[cfg(windows)]
use windows as system;

pub use capture::{CUT, OUTPUT_LIMIT};
pub use limits::{Clock, Limits};
pub use program::Program;
pub use run::{Ending, Feed, Run};
pub use system::caveats;
pub use verdict::{Judge, Judged, Verdict};
