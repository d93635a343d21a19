//! What the commands show of a result.

pub mod picture;
pub mod scoreboard;
