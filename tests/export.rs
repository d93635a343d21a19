//! `export`: the C++ file follows `solution.rs`, and a failed export prints nothing.
//! `.ci/export` adds every compiler, standard and way of linking.

use crate::support::process::{
    catfish, catfish_in, feed, quoted, run, skip, Folder, PATIENT, ROOT, SAMPLE,
};
use std::os::unix::fs::symlink;
use std::process::Command;

const NATIVE: bool = cfg!(all(target_os = "linux", target_arch = "x86_64"));
/// The solver's last expression, where tests put their changes.
const RESULT: &str = "Ok(best as i64)";

/// Exports, and returns the C++ compiler's command so far. None where it cannot be run.
fn compiler(kit: &Folder) -> Option<Command> {
    if !NATIVE {
        skip("building the export, which is for x86-64 Linux");
        return None;
    }
    let file = kit
        .catfish(&["export"])
        .ends(0, &["generated file", "long long max_weights("])
        .stdout
        .clone();
    assert!(
        file.len() < 64_000
            && !file.contains("main(")
            && !file.contains("fish.h")
            && !file.contains(ROOT)
    );
    kit.write("fish.cpp", file);
    let name = ["g++", "clang++"]
        .into_iter()
        .find(|name| Command::new(name).arg("--version").output().is_ok());
    if name.is_none() {
        skip("building the export, as there is no g++ or clang++");
    }
    let mut command = Command::new(name?);
    command.args(["-O2", "-Wall", "fish.cpp", "-o", "fish"]).current_dir(&kit.0);
    command.arg(format!("{ROOT}/scripts/cpp/grader.cpp"));
    Some(command)
}

#[test]
fn the_export_passes_the_stored_cases() {
    let kit = Folder::with_kit("export");
    if let Some(mut compiler) = compiler(&kit) {
        run(&mut compiler).prints("");
        catfish(&["check", PATIENT, "-c", &quoted(kit.0.join("fish"))]).ends(0, &["100/100"]);
        let ran = feed(&mut Command::new(kit.0.join("fish")), "2 2  0 0 1  0 0 1");
        assert!(ran.ends(2, &[]).stderr.contains("constraints"));
        assert!(run(compiler.arg("-U__linux__"))
            .ends(1, &[])
            .stderr
            .contains("x86-64 Linux assembly"));
    }
}

#[test]
fn the_export_follows_the_current_source() {
    let kit = Folder::with_kit("export edited");
    let lookup = r#"Ok(best as i64 + i64::from(["a\"\\", "b??/"][fish.len() % 2].as_bytes()[best as usize % 3]))"#;
    kit.edit("solution.rs", RESULT, lookup);
    if let Some(mut compiler) = compiler(&kit) {
        run(compiler.arg("-std=c++14")).prints("");
        // 8, and 92 for the backslash.
        feed(&mut Command::new(kit.0.join("fish")), SAMPLE).prints("100\n");
    }
}

#[test]
fn a_solver_that_cannot_be_exported_is_refused() {
    if !NATIVE {
        return skip("failed exports, which need the x86-64 Linux target");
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
fn a_missing_target_gets_the_rustup_command() {
    let folder = Folder::new("no target");
    // A rustc whose answer names no folder that exists.
    symlink("/bin/echo", folder.0.join("rustc")).unwrap();
    run(catfish_in(ROOT, &["export"]).env("PATH", &folder.0))
        .refuses(&["rustup target add x86_64-unknown-linux-gnu"]);
}
