//! One file a command, with its options and its report. `attempt`, `misuse` and `options` serve several.

mod answers;
mod attempt;
mod bench;
mod check;
mod explain;
mod export;
mod misuse;
mod options;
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
