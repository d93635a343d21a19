//! Runs a program within limits, and gives the run its verdict.

mod capture;
mod limits;
#[cfg(unix)]
mod os;
pub mod program;
mod run;
#[cfg(unix)]
pub mod supervisor;
mod verdict;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
use supervisor as system;
#[cfg(windows)]
use windows as system;

pub use capture::{CUT, OUTPUT_LIMIT};
pub use limits::{Clock, Limits};
pub use program::Program;
pub use run::{Ending, Run};
pub use system::caveats;
pub use verdict::{Judged, Verdict};
