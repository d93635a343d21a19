//! `export`: both C++ files agree with `solution.rs`, and a failed export prints nothing.
//! `.ci/export` adds every compiler, standard, way of linking and host.

use crate::making::random::Random;
use crate::solution;
use crate::solvers::random_pond;
use crate::support::folder::Folder;
use crate::support::process::{catfish, catfish_in, feed, has, run, skip, stored_report};
use crate::support::process::{ROOT, SAMPLE};
use std::process::Command;

const NATIVE: bool = cfg!(all(target_os = "linux", target_arch = "x86_64"));
/// The solver's last expression, where tests put their changes.
const RESULT: &str = "Ok(best as i64)";

/// Whether the assembly can be made here. An old compiler must be refused by name.
fn can_export() -> bool {
    let version = run(Command::new("rustc").arg("--version")).stdout;
    let is_old = version.split('.').nth(1).unwrap().parse::<u32>().unwrap() < 68;
    if is_old {
        catfish(&["export"]).refuses(&["Rust 1.68", "--plain"]);
    }
    if is_old || !NATIVE {
        skip("the assembly export, which needs Rust 1.68 on x86-64 Linux");
    }
    NATIVE && !is_old
}

/// Exports to `fish.cpp`, and returns the command that builds it with `grader` as `fish`.
fn compiler(folder: &Folder, options: &[&str], grader: &str) -> Command {
    let ran = folder.catfish(&[&["export"], options].concat());
    let file = &ran.ends(0, &["long long max_weights("]).stdout;
    assert!(
        file.len() < 64_000
            && ["main(", "\"fish.h\"", ROOT].iter().all(|text| !file.contains(text))
    );
    let mut command = Command::new("g++");
    command.args(["-O1", "-Wall", "fish.cpp", grader, "-o", "fish"]);
    command.current_dir(&folder.write("fish.cpp", file).0);
    command
}

/// Reads any number of ponds, and more quickly than with `scanf`.
const GRADER: &str = r#"
#include <cstdio>
#include <vector>
long long max_weights(int, int, std::vector<int>, std::vector<int>, std::vector<int>);
static int next() {
  int value = 0;
  for (int c; (c = getchar_unlocked()) >= '0';) value = value * 10 + (c - '0');
  return value;
}
int main() {
  while (const int n = next()) {
    const int m = next();
    std::vector<int> x(m), y(m), w(m);
    for (int i = 0; i < m; ++i) x[i] = next(), y[i] = next(), w[i] = next();
    std::printf("%lld\n", max_weights(n, m, x, y, w));
  }
}"#;

/// Asserts that the program `fish` passes the stored cases, and agrees with the solution on random ponds.
fn assert_solves(folder: &Folder) {
    let report = stored_report();
    let cases = report["cases"].items();
    let all = Command::new("sh")
        .args(["-c", "cat \"$@\" | \"$0\""])
        .arg(folder.0.join("fish"))
        .args(cases.iter().map(|case| case["path"].text()))
        .current_dir(ROOT)
        .output();
    let answers: Vec<f64> =
        String::from_utf8(all.unwrap().stdout).unwrap().lines().flat_map(str::parse).collect();
    assert_eq!(answers, cases.iter().map(|case| case["expected"].number()).collect::<Vec<_>>());

    let mut random = Random(10);
    let (mut ponds, mut answers) = (String::new(), String::new());
    for i in 0..2000 {
        let max_n = if i < 1960 { 2 + i % 12 } else { 400 };
        let pond = random_pond(&mut random, max_n).to_string();
        answers += &format!("{}\n", solution::answer(pond.as_bytes(), true).unwrap());
        ponds += &pond;
    }
    folder.write("ponds", ponds).shell("./fish < ponds").prints(&answers);
}

#[test]
fn the_plain_export_is_short_ordinary_and_right() {
    let file = run(catfish_in(ROOT, &["export", "--plain"]).env("PATH", "/nowhere")).stdout;
    assert!((20..=100).contains(&file.lines().count()) && !file.contains("asm"));
    if has("g++") {
        let folder = Folder::new("plain export");
        let mut compiler = compiler(folder.write("grader.cpp", GRADER), &["--plain"], "grader.cpp");
        run(compiler.args(["-std=c++11", "-Wextra", "-pedantic", "-fno-asm"])).prints("");
        assert_solves(&folder);
    }
}

#[test]
fn the_assembly_export_is_right_and_says_where_it_cannot_work() {
    if can_export() && has("g++") {
        let folder = Folder::new("export");
        let mut compiler = compiler(folder.write("grader.cpp", GRADER), &[], "grader.cpp");
        assert!(folder.read("fish.cpp").contains("generated file"));
        run(&mut compiler).prints("");
        assert_solves(&folder);
        let ran = feed(&mut Command::new(folder.0.join("fish")), "2 2 0 0 1 0 0 1");
        assert!(ran.ends(2, &[]).stderr.contains("constraints"));
        assert!(folder
            .shell("g++ -U__linux__ -c fish.cpp")
            .ends(1, &[])
            .stderr
            .contains("x86-64 Linux assembly"));
    }
}

#[test]
fn out_never_overwrites() {
    let folder = Folder::new("export out");
    let export = |file| folder.catfish(&["export", "--plain", "--out", file]);
    export("new.cpp").ends(0, &["new.cpp"]);
    export("new.cpp").ends(0, &[]);
    assert_eq!(folder.read("new.cpp"), folder.catfish(&["export", "--plain"]).stdout);
    folder.write("fish.cpp", "mine");
    export("fish.cpp").refuses(&["fish.cpp already exists"]);
    assert_eq!(folder.read("fish.cpp"), "mine");
}

#[test]
fn the_export_follows_the_current_source() {
    let kit = Folder::with_kit("export edited");
    let lookup = r#"Ok(best as i64 + i64::from(["a\"\\", "b??/"][fish.len() % 2].as_bytes()[best as usize % 3]))"#;
    kit.edit("solution.rs", RESULT, lookup);
    if can_export() && has("g++") {
        run(compiler(&kit, &[], "scripts/cpp/grader.cpp").arg("-std=c++14")).prints("");
        // 8, and 92 for the backslash.
        feed(&mut Command::new(kit.0.join("fish")), SAMPLE).prints("100\n");
    }
}

#[test]
fn a_solver_that_cannot_be_exported_is_refused() {
    if !can_export() {
        return;
    }
    let huge = format!("Ok({:?}.as_ptr() as i64 + best as i64)", "ab".repeat(35_000));
    for (old, new, reason) in [
        (
            RESULT,
            "extern \"C\" { fn getpid() -> i32; } Ok(best as i64 + unsafe { getpid() } as i64)",
            "symbol getpid",
        ),
        (RESULT, "println!(); Ok(best as i64)", "rustc failed"),
        (RESULT, huge.as_str(), "under 64000"),
        ("mod solver {", "mod other {", "no `mod solver {`"),
    ] {
        let kit = Folder::with_kit("export refused");
        kit.edit("solution.rs", old, new);
        kit.catfish(&["export"]).refuses(&[reason]);
    }
}

#[test]
fn an_unfit_compiler_gets_its_remedy_and_the_plain_export() {
    let folder = Folder::new("unfit rustc");
    for (version, remedy) in
        [("1.67.1", "Rust 1.68"), ("1.68.0", "rustup target add x86_64-unknown-linux-gnu")]
    {
        // Its answer names no folder that exists.
        folder.write_script("rustc", format!("#!/bin/sh\necho rustc {version}\n"));
        let ran = run(catfish_in(ROOT, &["export"]).env("PATH", &folder.0));
        folder
            .shell(&ran.refuses(&[remedy]).hint("ordinary C++"))
            .ends(0, &["long long max_weights("]);
    }
}
