//! Runs a program within limits, and gives the run its verdict.

#[cfg(unix)]
pub mod os;
pub mod runner;
#[cfg(unix)]
pub mod supervisor;
pub mod verdict;
