//! Test cases: finding them, generating them and shrinking them.

mod case;
pub mod folder;
pub mod generate;
mod load;
pub mod random;
pub mod recipes;
pub mod shrink;

pub use case::Case;
pub use load::{given, large, stored, Cases};

/// Where the stored cases are, in the checkout.
pub const STORED: &str = "tests/cases";
