//! The reader's short cut for lines that are just `X Y W`, eight bytes at a time.
//! It stops at anything else, and leaves that, and every message, to the tokens.

use super::pond::MAX_W;
use std::convert::TryInto;

/// A line is seen through a window, in which it starts at this index.
const START: usize = 16;
const WINDOW: usize = START + 32;
const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
/// The word at `k` keeps the last `k - 8` bytes of another.
const MASKS: [u8; 32] = *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
    \xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF";

/// Fills in as many fish as it can from `text[*at..]`, and returns how many.
#[inline(never)]
pub fn read(text: &[u8], at: &mut usize, n: u32, [x, y, w]: [&mut [i32]; 3]) -> usize {
    let mut rest = text.get(at.wrapping_sub(START)..).unwrap_or(&[]);
    let (mut count, length) = (0, rest.len());
    for ((x, y), w) in x.iter_mut().zip(y).zip(w) {
        match rest.get(..WINDOW).and_then(|window| line(window, n.into())) {
            Some((fish, bytes)) => {
                *x = fish[0] as i32;
                *y = fish[1] as i32;
                *w = fish[2] as i32;
                rest = &rest[bytes..];
                count += 1;
            }
            None => break,
        }
    }
    *at += length - rest.len();
    count
}

/// A valid fish, and the length of its line with its LF or CRLF.
#[inline(always)]
fn line(window: &[u8], n: u64) -> Option<([u64; 3], usize)> {
    // The end is found without the numbers, so that the next line need not wait for them.
    let end = line_end(window);
    let next = match (window[end], window[end + 1]) {
        (b'\n', _) => end + 1,
        (b'\r', b'\n') => end + 2,
        _ => return None,
    };
    let x_length = field(window, START)?;
    let y_start = START + x_length + 1;
    let y_length = field(window, y_start)?;
    let w_length = end.checked_sub(y_start + y_length + 1).filter(|&length| length <= 16)?;
    let mut others = 0;
    let x = value(window, START + x_length, 8 + x_length, &mut others);
    let y = value(window, y_start + y_length, 8 + y_length, &mut others);
    let high = value(window, end - 8, w_length, &mut others);
    let w = high * 100_000_000 + value(window, end, 8 + w_length, &mut others);
    if others == 0 && x < n && y < n && (1..=MAX_W.into()).contains(&w) {
        Some(([x, y, w], next - START))
    } else {
        None
    }
}

/// The first of the line's 24 bytes to lack the bit that digits and spaces have.
#[inline(always)]
fn line_end(window: &[u8]) -> usize {
    let bits = |at: usize| (!word(window, START + at) & (EACH_BYTE * 0x20)).trailing_zeros();
    // A word counts only if the one before gave 64. A branch would be mispredicted.
    let chain = |first: u32, rest: u32| first + ((first / 64).wrapping_neg() & rest);
    START + chain(bits(0), chain(bits(8), bits(16))) as usize / 8
}

/// The length, from 1 to 8, of the number at `at`, if a space ends it.
#[inline(always)]
fn field(window: &[u8], at: usize) -> Option<usize> {
    // Digits have this bit, and a space lacks it.
    let length = (!word(window, at) & (EACH_BYTE * 0x10)).trailing_zeros() as usize / 8;
    Some(length).filter(|&length| length > 0 && window[at + length] == b' ')
}

/// The number in the eight bytes before `end`, as far as the word at `MASKS[mask]`
/// keeps them. A byte that is no digit leaves a mark in `others`.
#[inline(always)]
fn value(window: &[u8], end: usize, mask: usize, others: &mut u64) -> u64 {
    let ones = (word(window, end - 8) ^ (EACH_BYTE * 0x30)) & word(&MASKS, mask);
    // Adding 118 sets the top bit of a byte over 9.
    *others |= (ones | ones.wrapping_add(EACH_BYTE * 118)) & (EACH_BYTE * 0x80);
    // Neighbours join three times over.
    let twos = ones.wrapping_mul(10 << 8 | 1) >> 8 & 0x00FF_00FF_00FF_00FF;
    let fours = twos.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_FFFF_0000_FFFF;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// The eight bytes from `at` on, the first one lowest.
#[inline(always)]
fn word(bytes: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(bytes[at..at + 8].try_into().unwrap_or_default())
}
