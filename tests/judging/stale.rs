//! What runs is built from the present content of its sources, whatever their dates.

use crate::support::folder::Folder;
use crate::support::process::{catfish_in, has, run, start, Ran};
use crate::support::process::{CATFISH, PATIENT, UNOPTIMISED};
use std::os::unix::fs::symlink;
use std::process::Command;

/// Moves a file from long ago over another.
fn replace_with_older(folder: &Folder, name: &str, content: &str) {
    folder
        .write("older", content)
        .shell(&format!("touch -t 200101010000 older && mv older {name}"))
        .prints("");
}

/// What a launcher can build more quickly than the tool: it says `word`, and runs the real one.
fn stand_in(word: &str) -> String {
    format!(
        "use std::os::unix::process::CommandExt;
        fn main() {{
            println!(\"{word}\");
            panic!(\"{{}}\", std::process::Command::new({CATFISH:?}).args(std::env::args().skip(1)).exec());
        }}"
    )
}

#[test]
fn the_script_judges_the_present_solution_from_anywhere_whatever_cargo_is_told() {
    let kit = Folder::with_kit("script");
    kit.write("scripts/tool/main.rs", stand_in("")).write("tests/cases/tiny.in", "2 1\n0 0 7\n");
    kit.write(".cargo/config.toml", "[build]\ntarget = \"x86_64-unknown-linux-gnu\"\n");
    kit.catfish(&["answers"]).ends(0, &[]);
    let script = |arguments: &[&str]| {
        let mut script = Command::new(kit.0.join("scripts/check.sh"));
        script.arg(PATIENT).args(arguments).envs(UNOPTIMISED).current_dir("/");
        run(script.env("CARGO_BUILD_TARGET", "x86_64-unknown-linux-gnu"))
    };
    assert!(script(&[]).ends(0, &[]).stdout.ends_with("\nScore: 100/100\n"));
    script(&["9"]).ends(2, &[]);

    replace_with_older(&kit, "solution.rs", &kit.add("function.rs").read("function.rs"));
    let ran = script(&[]);
    ran.ends(
        1,
        &["WA ", "tests/cases/sample.in", "expected 8\n", "actual   11\n", "Score: 18/100"],
    );
    assert!(ran.hint("Run this case again").contains("script/scripts/catfish' check -t 30 -d "));
    script(&["3", "1", "3"]).ends(0, &["Score: 12/12"]);

    kit.write("solution.rs", "not Rust");
    assert!(script(&[]).ends(2, &[]).stderr.contains("solution.rs:1:"));
    script(&["-c", "echo 8", "3"]).ends(1, &["expected 7"]);
}

#[test]
fn the_launcher_follows_its_sources_and_both_scripts_work_through_links() {
    let (kit, links) = (Folder::with_kit("launcher"), Folder::new("launcher links"));
    symlink(kit.0.join("scripts/catfish"), links.0.join("direct")).unwrap();
    symlink("../test launcher/scripts/check.sh", links.0.join("relative")).unwrap();
    symlink("relative", links.0.join("twice")).unwrap();
    kit.write("scripts/tool/main.rs", stand_in("first"));
    links
        .shell("./direct --help & ./twice --help; wait")
        .ends(0, &["catfish COMMAND", "catfish check [FILE]"]);
    replace_with_older(&kit, "scripts/tool/main.rs", &stand_in("other"));
    links.shell("./twice --help").ends(0, &["other\n"]);
    // An unchanged tool is not built again.
    links
        .write_script("rustc", "#!/bin/sh\nexit 1\n")
        .shell("PATH=.:$PATH ./direct --help")
        .ends(0, &["other\n"]);
    replace_with_older(&kit, "scripts/tool/main.rs", "not Rust");
    assert_eq!(links.shell("./direct --help").ends(2, &[]).stdout, "");
}

#[test]
fn an_included_header_counts_whatever_its_date_or_its_precompiled_form() {
    if has("gcc") {
        let folder = Folder::with_sample("header");
        folder.write(
            "a.c",
            "#include \"a.h\"\n#include <stdio.h>\nint main(void) { puts(ANSWER); }\n",
        );
        folder.write("a.h", "#define ANSWER \"8\"\n").check_file("a.c", &[]).ends(0, &[]);
        folder.shell("gcc -std=gnu11 -O2 -x c-header a.h").prints("");
        replace_with_older(&folder, "a.h", "#define ANSWER \"7\"\n");
        folder.check_file("a.c", &[]).ends(1, &["actual   7"]);
    }
}

#[test]
fn runs_at_the_same_time_keep_their_own_builds_and_leave_none_behind() {
    let kit = Folder::with_kit("concurrent");
    let checks = [6, 7, 8].map(|answer| {
        let file = format!("{answer}/fish.rs");
        kit.write(&file, format!("fn main() {{ println!(\"{answer}\") }}"));
        start(&mut catfish_in(&kit.0, &["check", &file, PATIENT, "--json", "-d", "tests/cases"]))
    });
    let actual =
        checks.map(|check| Ran::of(check).json()["cases"].items()[0]["actual"].text().to_owned());
    assert_eq!(actual, ["6", "7", "8"]);
    kit.shell("ls target/scratch").prints("");
}
