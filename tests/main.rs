//! All tests, as one program. `README.md` in this folder says what each part proves.

// The code under test that is not reached as a process.
#[path = "../scripts/tool/cases"]
mod making {
    pub mod generate;
    pub mod random;
}
#[allow(dead_code)] // It is also built as a program.
#[path = "attempts/flawed.rs"]
mod flawed;
#[path = "../solution.rs"]
mod solution;
#[allow(dead_code)] // Parts serve only the commands.
#[path = "../scripts/tool/task/mod.rs"]
mod task;

mod support {
    pub mod folder;
    pub mod json;
    pub mod process;
    pub mod statement;
}

mod cases;
mod programs;
mod readers;
mod solvers;

mod commands {
    mod bench;
    mod check;
    mod explain;
    mod export;
    mod stress;
    mod usage;
}

mod judging {
    mod anywhere;
    mod causes;
    mod folders;
    mod limits;
    mod misuse;
    mod sources;
    mod stale;
}
