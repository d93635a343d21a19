//! What all commands share: help, wrong calls, closed pipes, and life outside the checkout.

use crate::support::process::{catfish, catfish_in, run, start, Folder, Ran, SAMPLE};
use std::io::Write;
use std::process::Child;

#[test]
fn every_command_has_help_and_refuses_a_mistyped_flag() {
    for command in ["check", "stress", "explain", "bench", "export", "answers"] {
        let usage: String = format!("Usage: catfish {command}");
        catfish(&["--help"]).ends(0, &[command]);
        catfish(&[command, "--help"]).ends(0, &[&usage, &format!("Example: catfish {command}")]);
        catfish(&[command, "--jsno"]).refuses(&["unknown option --jsno", &usage]);
    }
}

#[test]
fn a_wrong_call_names_its_fault() {
    let calls: [(&[&str], &str); 11] = [
        (&[], "no command"),
        (&["chekc"], "unknown command chekc"),
        (&["check", "-c"], "-c needs CMD"),
        (&["check", "0"], "allowed 1 to 8"),
        (&["check", "-t", "NaN"], "--tle is \"NaN\""),
        (&["check", "--mle=0"], "--mle is \"0\""),
        (&["check", "--json=yes"], "takes no value"),
        (&["stress"], "-c CMD is required"),
        (&["stress", "-c", "true", "--rounds", "0"], "--rounds is \"0\""),
        (&["stress", "-c", "true", "--subtask", "9"], "allowed 1 to 8"),
        (&["explain", "a", "b"], "unexpected argument b"),
    ];
    for (arguments, reason) in calls {
        catfish(arguments).refuses(&[reason, "Usage"]);
    }
}

#[test]
fn outside_the_checkout_a_command_says_what_it_needs() {
    for command in ["check", "bench", "export", "answers"] {
        run(&mut catfish_in("/", &[command])).refuses(&["checkout", "CATFISH_KIT"]);
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child: Child = start(&mut catfish_in("/", &["explain"]));
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(SAMPLE.as_bytes()).unwrap();
    Ran::of(child).prints("");
}

#[test]
fn a_pipe_gets_no_colour_or_progress() {
    let ran: Ran = Folder::with_sample("pipe").check(r"printf '\033[31m8'", &[]);
    assert!(
        !ran.ends(1, &["WA"]).stdout.contains(['\x1b', '\r']) && ran.stderr.is_empty(),
        "{ran:#?}"
    );
}
