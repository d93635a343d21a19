//! The task itself: the pond, its reader, the subtasks and the reference solver.

pub mod reader;
pub mod reference;
pub mod subtasks;
pub mod tokens;
