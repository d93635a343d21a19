//! The careful reader, and the solution's three paths, on good and damaged text.

use crate::making::generate::Design;
use crate::making::random::Random;
use crate::solution;
use crate::support::process::{MARKER, SAMPLE};
use crate::task::pond::{Fish, Pond};
use crate::task::reader::{self, Input};
use crate::task::reference;
use crate::task::subtasks::SUBTASKS;
use std::io::{self, ErrorKind, Read};

/// Gives text in pieces of random length up to `most`, and is sometimes interrupted.
struct Pieces<'a> {
    text: &'a [u8],
    most: u32,
    random: Random,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bits = self.random.word();
        if bits & 15 == 0 {
            return Err(ErrorKind::Interrupted.into());
        }
        let length = buffer.len().min(1 + (((bits >> 32) * u64::from(self.most)) >> 32) as usize);
        self.text.read(&mut buffer[..length])
    }
}

fn pieces(text: &[u8], most: u32) -> Pieces<'_> {
    Pieces { text, most, random: Random(text.len() as u64) }
}

fn careful(source: impl Read) -> Result<Input, String> {
    reader::read(source, true).map_err(|error| error.to_string())
}

/// The careful reader's result, which must be the same with and without its short cut
/// (which one-byte reads rule out), down to the messages.
fn careful_both_ways(text: &[u8], most: u32) -> Result<Pond, String> {
    let [quick, slow] = [most, 1]
        .map(|most| careful(pieces(text, most)).map(|input| (input.pond(), input.warning)));
    assert_eq!(quick, slow, "on {:?}", String::from_utf8_lossy(text));
    slow.map(|(pond, _)| pond)
}

/// The solution's result, which must be the same by vectors, by words, and by bytes
/// (which is all that one-byte reads allow), down to the message.
fn fast(text: &[u8], most: u32) -> Result<i64, String> {
    let [vectors, words, bytes] =
        [(true, most), (false, most), (false, 1)].map(|(vectors, most)| {
            solution::answer(pieces(text, most), vectors).map_err(|error| error.to_string())
        });
    assert_eq!((&vectors, &words), (&bytes, &bytes), "on {:?}", String::from_utf8_lossy(text));
    bytes
}

/// Writes a pond in a random style that both readers take.
fn styled(pond: &Pond, random: &mut Random) -> Vec<u8> {
    let styles: [&[&str]; 4] =
        [&[" "], &["\n"], &[" ", "\r\n"], &[" ", "\t", "\r", "\x0B", "\x0C", " \n\n  "]];
    let gaps = random.pick(&styles);
    // Half of all texts have a fish a line, which is what the quickest paths take.
    let line_end = random.pick(&[None, None, Some("\n"), Some("\r\n")]);
    let (widest, rarity) = (random.pick(&[1, 9, 18, 70]), random.pick(&[1, 30, 1000]));
    let marker = format!("{MARKER}\n");
    let mut text = [random.pick(&["", "\u{FEFF}"]), random.pick(&["", "\n", &marker])].concat();
    for (i, number) in pond.to_string().split_whitespace().enumerate() {
        let gap = line_end.map_or(random.pick(gaps), |end| if i % 3 == 1 { end } else { " " });
        let width = if random.below(rarity) == 0 { random.below(widest) as usize } else { 0 };
        let sign = if random.below(50 * rarity) == 0 { "+" } else { "" };
        text += &format!("{sign}{number:0>width$}{gap}");
    }
    random.pick(&[text.as_str(), text.trim_end()]).into()
}

#[test]
fn readers_agree_on_valid_text_in_any_style_and_chunking() {
    let mut random = Random(5);
    for max_n in (2..100).chain((100..600).step_by(5)).chain([10_000; 12]) {
        let pond = Design::random(&mut random, &SUBTASKS[7], max_n).pond();
        let (text, expected) = (styled(&pond, &mut random), reference::solve(&pond).weight);
        // Tiny reads meet every boundary in small texts, and only large ones fill a buffer.
        let reads: &[u32] = if max_n < 600 { &[1, 2, 30, 300, u32::MAX] } else { &[300, u32::MAX] };
        for &most in reads {
            assert_eq!(careful(pieces(&text, most)).unwrap().pond(), pond);
            for vectors in [false, true].into_iter().filter(|&vectors| !vectors || most > 30) {
                assert_eq!(solution::answer(pieces(&text, most), vectors).unwrap(), expected);
            }
        }
    }
}

#[test]
fn damaged_text_is_refused_by_both_readers_or_read_alike() {
    let mut random = Random(6);
    let mut refused = 0;
    for _ in 0..10_000 {
        let pond = Design::random(&mut random, &SUBTASKS[7], 24).pond();
        let mut text = styled(&pond, &mut random);
        let at = random.below(text.len() as u32) as usize;
        match random.below(5) {
            0 => text.truncate(at),
            1 => drop(text.remove(at)),
            2 => text[at] = random.word() as u8,
            3 => text.insert(at, random.pick(b"0123456789 /:+-.\x08\x0E\x1F!\r\n")),
            _ => drop(text.splice(at..at, vec![random.pick(b"019"); random.below(30) as usize])),
        }
        let most = random.pick(&[5, u32::MAX]);
        match (careful_both_ways(&text, most), fast(&text, most)) {
            (Ok(pond), Ok(answer)) => assert_eq!(answer, reference::solve(&pond).weight),
            (Err(_), Err(_)) => refused += 1,
            // After a byte-order mark, only the careful reader knows blanks beyond ASCII.
            (Ok(_), Err(_)) => {
                assert!(!text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&text).is_ascii())
            }
            (Err(why), Ok(_)) => {
                panic!("the solution took {:?}: {why}", String::from_utf8_lossy(&text))
            }
        }
    }
    assert!(refused > 5000, "the damage is too gentle");
}

#[test]
fn every_limit_holds_in_every_vector_lane() {
    let good: Vec<_> = (0..40).map(|x| format!("{x} 99 1000000000")).collect();
    for (bad, reason) in [
        ("100 0 1", "X is 100"),
        ("0 100 1", "Y is 100"),
        ("100000000 0 1", "X is 100000000"),
        ("0 100000000 1", "Y is 100000000"),
        ("0 0 0", "W is 0"),
        ("0 0 1000000001", "W is 1000000001"),
        ("0 0 4294967297", "W is out of range"),
        ("0 0 10000000000000001", "W is out of range"),
        ("0 0 -1", "W is -1"),
        ("0 0 1:", "W is not an integer"),
        ("0;0 0 1", "X is not an integer"),
        ("0 0 1.5", "W is not an integer"),
    ] {
        for place in 0..good.len() {
            let mut lines = good.clone();
            lines[place] = bad.to_owned();
            let text = format!("100 40\n{}\n", lines.join("\n"));
            let message = fast(text.as_bytes(), u32::MAX).unwrap_err();
            assert!(
                message.starts_with(&format!("fish {} of 40: {reason}", place + 1)),
                "{message}"
            );
            assert!(careful(text.as_bytes())
                .err()
                .unwrap()
                .starts_with(&format!("line {}, ", place + 2)));
        }
    }
}

#[test]
fn forty_digits_are_a_marker_unless_they_are_a_valid_n() {
    let padded = format!("{}{SAMPLE}", "0".repeat(39));
    let marked =
        ["0", "9", "f", "5A"].map(|part| format!("{}\n{SAMPLE}", part.repeat(40 / part.len())));
    for text in marked.iter().chain([&padded]) {
        assert_eq!(fast(text.as_bytes(), 3), Ok(8));
        assert_eq!(careful(text.as_bytes()).unwrap().pond().to_string(), SAMPLE);
    }
    let [minus, plus] = ["-", "+"].map(|sign| format!("{sign}{MARKER}"));
    for first in
        ["5a", &minus, &plus, &MARKER[1..], &format!("{MARKER}0"), &format!("{MARKER}\n{MARKER}")]
    {
        let text = format!("{first}\n{SAMPLE}");
        assert!(fast(text.as_bytes(), 3).is_err() && careful(text.as_bytes()).is_err(), "{first}");
    }
}

#[test]
fn minus_zero_is_zero() {
    assert_eq!(fast(b"2 1 -0 -00 7", 3), Ok(7));
    assert_eq!(careful(&b"2 1 -0 -00 7"[..]).unwrap().pond().fish, [Fish { x: 0, y: 0, w: 7 }]);
}

#[test]
fn endless_junk_is_refused() {
    for byte in [0, b'1', b'a', b'x', 0xFF] {
        for start in ["", "5 4\n0 2 "] {
            assert!(careful(start.as_bytes().chain(io::repeat(byte))).is_err());
            assert!(solution::answer(start.as_bytes().chain(io::repeat(byte)), true).is_err());
        }
    }
}

#[test]
fn the_careful_reader_takes_every_encoding_and_blank() {
    for blank in [" ", "\u{A0}", "\u{202F}", "\u{3000}", " \u{200B}"] {
        for mark in ["", "\u{FEFF}"] {
            let text = format!("{mark}{}", SAMPLE.replace(' ', blank));
            let encodings = [
                text.clone().into_bytes(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in encodings {
                assert_eq!(careful(pieces(&bytes, 3)).unwrap().pond().to_string(), SAMPLE);
            }
        }
    }
    assert_eq!(
        careful(&b"2\xA01\n0\xA01\xA07"[..]).unwrap().pond().fish,
        [Fish { x: 0, y: 1, w: 7 }]
    );
}

#[test]
fn errors_name_the_line_the_value_and_the_range() {
    for (text, expected) in [
        (" \n", "the input is empty"),
        ("5", "the input ends before M"),
        ("1 1", "line 1, N is 1, allowed 2 to 100000"),
        ("5\n\n0", "line 3, M is 0, allowed 1 to 300000"),
        ("5 2\n0 0 1\n1 5 1\n", "line 3, Y is 5, allowed 0 to 4"),
        (
            "5 1\n0 0 1e9\n",
            "line 2, \"1e9\" is not an integer; expected W, allowed 1 to 1000000000",
        ),
        ("5 1\n0 - 1\n", "line 2, \"-\" is not an integer; expected Y, allowed 0 to 4"),
        ("5 2\n0 0 1\n1 1", "line 3, the input ends before W: 2 fish announced, 1 found"),
        ("5 2 3 4 1 3 4 1", "line 1 puts two fish at (3, 4)"),
        ("5 4\n0 0 1\n1 1 1\n1 1 1\n0 0 1\n", "lines 3 and 4 both put a fish at (1, 1)"),
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = text.replace('\n', line_end) + &" ".repeat(20);
            for most in [1, u32::MAX] {
                assert_eq!(careful(pieces(text.as_bytes(), most)).err().unwrap(), expected);
            }
        }
    }
}

#[test]
fn a_shared_cell_is_named_by_its_lines_however_they_are_spaced() {
    let mut random = Random(9);
    for (m, line_end) in [(40, "\n"), (3000, "\r\n"), (200_000, "\n")] {
        let (first, second) = (random.below(m / 2), m / 2 + random.below(m / 2));
        let mut text = format!("1000 {m}{line_end}");
        let (mut line, mut lines) = (1, Vec::new());
        for i in 0..m {
            let blank = usize::from(random.below(20) == 0);
            let cell = if i == second { first } else { i };
            text +=
                &format!("{}{} {} 5{line_end}", line_end.repeat(blank), cell / 1000, cell % 1000);
            line += 1 + blank;
            lines.push(line);
        }
        let (a, b) = (lines[first as usize], lines[second as usize]);
        let expected =
            format!("lines {a} and {b} both put a fish at ({}, {})", first / 1000, first % 1000);
        assert_eq!(careful(text.as_bytes()).err(), Some(expected));
    }
}

#[test]
fn only_ascii_without_a_marker_is_plain() {
    for (start, plain) in
        [("", true), ("\r\n", true), ("\u{FEFF}", false), (&format!("{MARKER}\n"), false)]
    {
        assert_eq!(careful(format!("{start}{SAMPLE}").as_bytes()).unwrap().plain, plain);
    }
}
