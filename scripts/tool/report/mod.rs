//! What the commands show of a result.

mod excerpt;
pub mod failure;
pub mod json;
pub mod picture;
pub mod scoreboard;
mod table;

pub use table::table;
