//! All tests, as one program. `README.md` in this folder says what each part proves.

// The code under test that is not reached as a process.
#[path = "../scripts/tool/generate.rs"]
mod generate;
#[path = "../scripts/tool/random.rs"]
mod random;
#[path = "../scripts/tool/reader.rs"]
mod reader;
#[path = "../scripts/tool/reference.rs"]
mod reference;
#[path = "../solution.rs"]
mod solution;
#[allow(dead_code)] // Parts serve only the commands.
#[path = "../scripts/tool/subtasks.rs"]
mod subtasks;
#[path = "../scripts/tool/tokens.rs"]
mod tokens;

mod support {
    pub mod json;
    pub mod process;
    pub mod statement;
}

mod bench;
mod check;
mod explain;
mod export;
mod limits;
mod programs;
mod readers;
mod solvers;
mod stored;
mod stress;
mod usage;
