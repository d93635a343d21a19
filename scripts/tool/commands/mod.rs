//! One file a command.

mod answers;
mod bench;
mod check;
mod explain;
mod export;
mod stress;

use crate::console::arguments::Command;

pub const ALL: [&Command; 6] = [
    &check::COMMAND,
    &stress::COMMAND,
    &explain::COMMAND,
    &bench::COMMAND,
    &export::COMMAND,
    &answers::COMMAND,
];
