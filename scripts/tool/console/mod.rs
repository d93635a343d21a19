//! Talking to the user: arguments, errors, printing, JSON and commands to paste.

pub mod arguments;
pub mod json;
pub mod output;
pub mod shell;

/// An error is a message for the user. It ends the command with exit code 2.
pub type Result<T> = std::result::Result<T, String>;
