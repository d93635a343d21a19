//! Outside a checkout, `catfish` works from the files that it carries. `.ci/install` adds real installs.

use crate::support::folder::Folder;
use crate::support::process::{catfish_in, quoted, run, stored_report, Ran};
use crate::support::process::{GRADER, PATIENT, ROOT, UNOPTIMISED};
use std::os::unix::fs::symlink;

fn outside(cache: &Folder, arguments: &[&str]) -> Ran {
    run(catfish_in("/", arguments).env("XDG_CACHE_HOME", &cache.0).envs(UNOPTIMISED))
}

#[test]
fn the_carried_files_go_to_the_cache_and_are_mended_there() {
    stored_report();
    let cache = Folder::new("cache");
    // This spares generating the large cases again.
    symlink(
        format!("{ROOT}/target/cases"),
        cache.write("catfish/.keep", "").0.join("catfish/cases"),
    )
    .unwrap();
    let plain = outside(&cache, &["export", "--plain"]).stdout;
    assert_eq!(plain, std::fs::read_to_string(format!("{ROOT}/scripts/cpp/plain.cpp")).unwrap());

    cache.shell("cd catfish/kit-* && echo 9 > tests/cases/sample.ans && rm solution.rs").prints("");
    outside(&cache, &["check", PATIENT, "4"]).ends(0, &["the kit's own solution", "Score: 14/14"]);
    cache
        .shell(&format!("diff -r catfish/kit-*/tests/cases {}/tests/cases", quoted(ROOT)))
        .prints("");
}

#[test]
fn a_checkouts_own_files_come_first() {
    let kit = Folder::with_kit("own files");
    kit.write("scripts/cpp/plain.cpp", "// mine\n").catfish(&["answers"]).ends(0, &[]);
    kit.catfish(&["export", "--plain"]).prints("// mine\n");
    let check = ["check", PATIENT, "--json", "-c", &quoted(GRADER)];
    let report = run(catfish_in("/", &check).env("CATFISH_KIT", &kit.0)).json();
    assert_eq!(report["cases"].items().len(), 2);
    run(catfish_in("/", &check).env("CATFISH_KIT", "/"))
        .refuses(&["CATFISH_KIT is /", "no checkout"]);
}

#[test]
fn what_cannot_work_outside_says_what_it_needs() {
    let cache = Folder::new("bad cache");
    outside(&cache, &["answers"]).refuses(&["checkout", "CATFISH_KIT"]);
    outside(cache.write("catfish", "a file"), &["export", "--plain"]).refuses(&["XDG_CACHE_HOME"]);
}
