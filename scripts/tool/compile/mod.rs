//! Turns source files into programs, and the solver into C++.
//!
//! Every build starts afresh in a folder of its own, so none can be stale.

mod assembly;
mod cpp;
pub mod export;
mod java;
mod job;
mod python;
mod rust;
mod source;
mod tools;

pub use job::{Built, Settings};
pub use rust::{as_judge, graded_solution};
pub use source::{build, is_source, LANGUAGES};
pub use tools::VARIABLES;
