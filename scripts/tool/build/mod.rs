//! Compiling.

pub mod assembly;
