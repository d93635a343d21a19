//! Talking to the user: arguments, errors, printing and JSON.

pub mod arguments;
pub mod json;
pub mod output;

/// An error is a message for the user. It ends the command with exit code 2.
pub type Result<T> = std::result::Result<T, String>;
