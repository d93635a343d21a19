//! What `-c` and FILE take, and the working command that a refusal gives.

use crate::support::folder::Folder;
use crate::support::process::{catfish_in, run, GRADER};
use std::os::unix::fs::symlink;

#[test]
fn a_command_may_be_a_path_words_or_shell_code() {
    let folder = Folder::with_sample("commands");
    symlink(GRADER, folder.0.join("my grader")).unwrap();
    symlink(GRADER, folder.0.join("mine")).unwrap();
    for command in [
        "./my grader",
        "./mine",
        "./mine -",
        "cat | './my grader'",
        "A=1 ./mine",
        "exec ./mine",
        "cat sample.ans",
    ] {
        folder.check(command, &[]).ends(0, &[]);
    }
    folder.check("./absent", &[]).refuses(&["./absent: command not found"]);
    folder.check("mine", &[]).refuses(&["not on PATH", "-c ./mine"]);
    folder.check("./sample.in", &[]).refuses(&["cannot run ./sample.in"]);
    folder.check(" ", &[]).refuses(&["empty"]);
}

#[test]
fn a_command_that_cannot_run_gets_one_that_does() {
    let folder = Folder::with_sample("remedies");
    let program = "fn main() { println!(\"8\") }";
    folder.write("my fish.rs", program).write_script("marked.rs", program);
    folder.write("plain.sh", "echo $1").write_script("crlf", "#!/bin/sh\r\necho 8\r\n");
    folder.write_script("moved", "#!/nowhere/sh\necho 8").write("unmarked", "echo 8");
    for (command, reason) in [
        ("my fish.rs", "source file"),
        ("./marked.rs", "source file"),
        ("'./plain.sh' 8 | cat", "interpreter"),
        ("./crlf", "interpreter"),
        ("./moved", "interpreter"),
        ("unmarked", "not executable"),
    ] {
        let hint = folder.check(command, &["8"]).refuses(&[reason]).hint("Try:");
        folder.shell(&hint).ends(0, &["Score: 16/16"]);
    }
    folder.write_script("exotic", "#!/usr/bin/env no-such-language\n");
    folder.check("./exotic", &[]).refuses(&["needs no-such-language"]);
}

#[test]
fn a_file_that_is_no_source_gets_the_option_that_takes_it() {
    let folder = Folder::with_sample("operands");
    symlink(GRADER, folder.0.join("mine")).unwrap();
    folder.write("run.sh", "echo 8");
    for file in ["mine", "run.sh"] {
        let hint = folder.check_file(file, &[]).refuses(&["Rust (.rs)"]).hint("run:");
        folder.shell(&hint).ends(0, &["Score: 82/100"]);
    }
    assert!(folder
        .catfish(&["check", "sample.in"])
        .refuses(&[])
        .hint("run:")
        .ends_with("check -d sample.in"));
    folder.catfish(&["check", "fish.cpp"]).refuses(&["fish.cpp: no such file"]);
    folder.catfish(&["check", "a.rs", "b.rs"]).refuses(&["one FILE at a time"]);
    folder.catfish(&["check", "a.rs", "-c", "true"]).refuses(&["not both"]);
    folder.catfish(&["check", "--debug", "-c", "true"]).refuses(&["--debug needs a source FILE"]);
}

#[test]
fn a_missing_compiler_is_named() {
    let folder = Folder::with_sample("no compiler");
    for (file, name) in [
        ("a.rs", "rustc"),
        ("a.cpp", "g++"),
        ("a.c", "gcc"),
        ("a.py", "python3"),
        ("A.java", "javac"),
    ] {
        run(catfish_in(&folder.write(file, "").0, &["check", file]).env("PATH", "/nowhere"))
            .refuses(&[name]);
    }
    run(catfish_in(&folder.0, &["check", "a.cpp"]).env("CXX", "g++-99"))
        .refuses(&["CXX", "g++-99"]);
}
