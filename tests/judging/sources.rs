//! Source files in each language, as people save them.

use crate::support::folder::Folder;
use crate::support::process::{catfish_in, has, run, PATIENT, ROOT};

/// As Windows editors save text.
fn with_mark_and_crlf(text: &str) -> String {
    format!("\u{FEFF}{}", text.replace('\n', "\r\n"))
}

fn utf16(text: &str) -> Vec<u8> {
    with_mark_and_crlf(text).encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// Asserts that the file passes, and that nothing appears beside it.
fn assert_passes(folder: &Folder, file: &str) {
    let before = folder.shell("find . | sort").stdout;
    folder.check_file(file, &["8"]).ends(0, &["Score: 16/16"]);
    folder.shell("find . | sort").prints(&before);
}

#[test]
fn a_function_that_sums_all_weights_scores_three_points() {
    let (folder, cases) = (Folder::new("functions"), format!("{ROOT}/tests/cases"));
    for (tool, file) in [("rustc", "function.rs"), ("g++", "function.cpp")] {
        if has(tool) {
            folder.add(file).check_file(file, &["-d", &cases]).ends(1, &["Score: 3/100"]);
        }
    }
}

#[test]
fn rust_comes_as_people_save_it() {
    let folder = Folder::with_sample("rust");
    let function = "//! Mine.\n#![deny(warnings)]\nmod helper;\nconst THREE: i64 = 3;\n/* fn main() {} */\n\
                    #[cfg(test)]\nfn main() {}\n\
                    fn max_weights(n: i32, _: i32, _: &[i32], _: &[i32], _: &[i32]) -> i64 { helper::add(n) } // end";
    folder.write("my dir/1 fish.v2.RS", with_mark_and_crlf(function));
    folder.write("my dir/helper.rs", "pub fn add(n: i32) -> i64 { crate::THREE + i64::from(n) }");
    assert_passes(&folder, "my dir/1 fish.v2.RS");

    // With a main, the function is not called.
    let program = "fn max_weights() {}\nfn main() { max_weights(); println!(\"8\") }\n";
    assert_passes(folder.write("@wide.rs", utf16(program)), "@wide.rs");
}

#[test]
fn cpp_comes_as_people_save_it_and_the_compiler_finds_its_main() {
    if !has("g++") {
        return;
    }
    let folder = Folder::with_sample("cpp");
    let source =
        "#include <fish.h>\n#include \"mine.h\"\n// int main() {}\nusing V = std::vector<int>;\n\
                  long long max_weights(int n, int, V, V, V) { return n + THREE; }\n\
                  #ifdef LOCAL\nint main() { __builtin_puts(LOCAL); }\n#endif\n";
    let file = "my dir/a 'fish'.v2.CPP";
    folder.write(file, with_mark_and_crlf(source)).write("my dir/mine.h", "#define THREE 3\n");
    assert_passes(&folder, file);

    // This compiler cannot link statically, and notes its arguments.
    folder.write_script("cxx", "#!/bin/sh\necho \"$*\" >> calls\ncase \"$*\" in *-static*) exit 1; esac\nexec g++ \"$@\"\n");
    folder.write(file, utf16(source));
    let variables = [("CXX", "./cxx -g0"), ("CXXFLAGS", "-O0 '-DLOCAL=\"7 up\"'")];
    let ran = run(catfish_in(&folder.0, &["check", file, "-d", ".", PATIENT]).envs(variables));
    assert!(folder.read("calls").starts_with("-g0 -std=gnu++17 -O2 -Wall -pipe -static -O0"));
    folder
        .shell(&ran.ends(1, &["actual   7 up"]).hint("Run this case again"))
        .ends(1, &["actual   7 up"]);
}

#[test]
fn c_and_python_run_as_they_are() {
    let folder = Folder::with_sample("languages");
    if has("gcc") {
        let source = "#include <math.h>\n#include <stdio.h>\n\
                      int main(void) { volatile double new = 64; printf(\"%.0f\", sqrt(new)); }\n";
        assert_passes(folder.write("my fish.c", with_mark_and_crlf(source)), "my fish.c");
    }
    if has("python3") {
        folder.write("my dir/helper.py", "THREE = 3\n");
        let source = "import helper\nprint(int(input().split()[0]) + helper.THREE)\n";
        assert_passes(
            folder.write("my dir/my fish.py", with_mark_and_crlf(source)),
            "my dir/my fish.py",
        );
    }
}

#[test]
#[ignore = "slow to start, and needs a JDK"]
fn java_runs_from_any_file_and_shows_its_faults() {
    let folder = Folder::with_sample("java");
    let source = "package ioi;\npublic class Fish { static int eight = 8; }\n\
                  class Start { public static void main(String[] a) { System.out.println(Fish.eight); } }\n";
    assert_passes(folder.write("my-fish 2.java", with_mark_and_crlf(source)), "my-fish 2.java");

    let ran = folder.add("Deep.java").check_file("Deep.java", &[]);
    ran.ends(1, &["RE ", "StackOverflowError", "| \tat Deep.depth(Deep.java:2)", "the same line"]);
    folder
        .write("d/A.java", "class A {\nint a = oops; }")
        .check_file("d/A.java", &[])
        .refuses(&["d/A.java:2:", "oops"]);
    folder.write("B.java", "class B {}").check_file("B.java", &[]).refuses(&["B.java has no main"]);
}

#[test]
fn a_failed_build_names_the_users_file_and_line() {
    let folder = Folder::with_sample("failed builds");
    for (tool, file, source, parts) in [
        ("rustc", "d/a.rs", "\nfn main() { oops }", &["d/a.rs:2:", "oops"][..]),
        (
            "rustc",
            "d/b.rs",
            "\n\nfn max_weights(_: u8) -> u8 { \"\" }",
            &["--> d/b.rs:3:", "w: &[i32]) -> i64"],
        ),
        ("g++", "d/a.cpp", "\nint main() { oops; }", &["d/a.cpp:2:", "oops"]),
        (
            "g++",
            "d/b.cpp",
            "long long max_weights(int) { return 0; }",
            &["no main", "std::vector<int> W)"],
        ),
        ("g++", "d/c.cpp", "int absent(); int main() { return absent(); }", &["absent"]),
        ("python3", "d/a.py", "\nprint(", &["d/a.py\", line 2", "SyntaxError"]),
    ] {
        if has(tool) {
            let ran = folder.write(file, source).check_file(file, &[]);
            assert_eq!(
                ran.refuses(parts).stderr.contains("no main"),
                file.contains("/b."),
                "{ran:#?}"
            );
        }
    }
}

#[test]
fn debug_builds_catch_what_a_release_build_hides() {
    let folder = Folder::with_sample("debug");
    let source = "fn max_weights(n: i32, _: i32, _: &[i32], _: &[i32], _: &[i32]) -> i64 {\n\
                  (n * 1_717_986_920).into() }";
    folder.write("d/wraps.rs", source);
    let check =
        |options: &[&str]| folder.check_file("d/wraps.rs", &[&["-t", "2"], options].concat());
    check(&[]).ends(0, &[]);
    check(&["--debug"])
        .ends(1, &["RE ", "overflow", "d/wraps.rs:2:", "overflow checks", "20 s and 4096 MB"]);
}

#[test]
#[ignore = "slow to build, and needs g++ with sanitizers"]
fn the_sanitizers_name_the_error_and_its_line() {
    let folder = Folder::with_sample("sanitizers");
    let ran = folder.add("past-the-end.cpp").check_file("past-the-end.cpp", &["--debug"]);
    ran.ends(
        1,
        &["RE ", "sanitizers, and checked containers", "out-of-bounds", "past-the-end.cpp:8"],
    );

    // Debugging output pushes the report into the middle, and a leak is no fault.
    let source = "#include <stdio.h>\n#include <stdlib.h>\nint main(void) {\n\
                  for (int i = 0; i < 99; ++i) fprintf(stderr, \"%d\\n\", i);\n\
                  int *p = calloc(5, 4), n = getchar() - '0';\nprintf(\"%d\", 8 + p[n]);\n}\n";
    folder
        .write("a.c", source)
        .check_file("a.c", &["--debug"])
        .ends(1, &["runtime error", "a.c:6"]);
    folder
        .write("a.c", source.replace("(5, 4)", "(6, 4)"))
        .check_file("a.c", &["--debug"])
        .ends(0, &[]);
}
