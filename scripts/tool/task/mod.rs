//! The task itself: the pond, its reader, the subtasks and the reference solver.
//!
//! `grader.rs` includes the reader and the files under it, so they keep to Rust 1.57
//! and to every edition.

mod block;
mod lines;
pub mod pond;
pub mod reader;
pub mod reference;
pub mod subtasks;
pub mod tokens;
