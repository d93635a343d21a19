//! IOI 2022 "Catfish Farm" in O(N + M): a complete submission, and a library.
//!
//! Each column of an N × N pond may get one pier, growing from the south edge.
//! A fish is caught if no pier covers it and one covers the cell to its west or
//! east. Which piers catch the most weight?
//!
//! # The model
//!
//! ```text
//! row 5 | . . . # . . .     #  pier
//!     4 | . . r # f . .     r  fish of a rising chain,
//!     3 | . . r # f . .        caught by the pier to its east
//!     2 | . r # # # f .     f  fish of a falling chain,
//!     1 | r # # # # # f        caught by the pier to its west
//!     0 | r # # # # # f
//! ```
//!
//! Credit each caught fish to the taller pier beside it. A column then gives
//! all its catch to one side, and the catch is a run of neighbouring fish: from
//! the tip of the column's own pier to the tip of the taller one.
//!
//! Suppose that two columns in a row give to the east. The pier that catches
//! the first run stands under the second, so the second run lies strictly
//! higher. Read from west to east, such fish form a *rising chain*: each is
//! above the one before, in the same column or the next. Mirrored, the columns
//! that give to the west form *falling chains*.
//!
//! So every catch is a sequence of chains, and three rules say how they fit:
//!
//! 1. A rising chain needs a pier in the column after its last, and a falling
//!    chain in the column before its first. That column holds no chain and must
//!    be inside the pond.
//! 2. One free column is enough between any two chains, as a full pier there
//!    serves both. This is the peak in the picture.
//! 3. A rising chain may start right after a falling one: the two columns that
//!    meet need no pier. This is a valley.
//!
//! Conversely, chains that keep these rules can all be caught: fill the free
//! columns, and end every other pier just under its column's run. The best
//! sequence of chains is therefore the answer.
//!
//! # The recurrence
//!
//! Let `rise(i)` and `fall(i)` be the best totals whose last chain, rising or
//! falling, ends at fish `i` of column `x`, and `best(x)` the best of all totals
//! that end in columns up to `x`.
//!
//! ```text
//! rise(i) = W[i] + max( rise(a lower fish in column x or x-1),   go on
//!                       best(x-2),                               rule 2
//!                       fall(any fish in column x-1) )           rule 3
//! fall(i) = W[i] + max( fall(a higher fish in column x or x-1),  go on
//!                       best(x-2) )                              rule 2
//! ```
//!
//! By rule 1, the first column has no `fall` and the last no `rise`. Weights
//! are positive, so `rise` grows northward within a column and `fall` southward:
//! of the lower or higher fish, only the nearest in each column matters.
//!
//! # The file
//!
//! `solver` is the algorithm, and all that a student needs. `input` reads the
//! pond; `words`, `avx2` and `pages` only make that quick. The file keeps to
//! Rust 1.57, and builds in every edition.

use std::io::{self, Write};
use std::process;

/// Returns the largest total weight that piers can catch in an `n` × `n` pond
/// whose `m` fish are in cells (`x[i]`, `y[i]`) and weigh `w[i]`.
///
/// # Constraints
///
/// - 2 ≤ `n` ≤ 100,000 and 1 ≤ `m` ≤ 300,000
/// - `x`, `y` and `w` each have `m` elements
/// - 0 ≤ `x[i]`, `y[i]` < `n` and 1 ≤ `w[i]` ≤ 10⁹
/// - no two fish share a cell
///
/// # Panics
///
/// Panics, naming the reason, if a constraint is broken.
///
/// # Complexity
///
/// O(`n` + `m`) time and memory.
///
/// # Example
///
/// ```
/// let best = catfish_farm::max_weights(5, 4, &[0, 1, 4, 3], &[2, 1, 4, 3], &[5, 2, 1, 3]);
/// assert_eq!(best, 8);
/// ```
#[allow(dead_code)] // Unused when this file is the program.
pub fn max_weights(n: i32, m: i32, x: &[i32], y: &[i32], w: &[i32]) -> i64 {
    match solver::max_weights(n, m, x, y, w, pages::zeroed) {
        Ok(best) => best,
        Err(reason) => panic!("max_weights: {}", reason),
    }
}

/// Answers the pond on standard input, or says what is wrong and exits with 2.
#[allow(dead_code)] // Unused when this file is a library.
fn main() {
    // Without optimisation every vector instruction is a call, and words are quicker.
    let vectors = !cfg!(debug_assertions);
    let printed = answer(io::stdin().lock(), vectors)
        .and_then(|best| Ok(writeln!(io::stdout(), "{}", best)?));
    if let Err(reason) = printed {
        let _ = writeln!(io::stderr(), "error: {}", reason);
        process::exit(2);
    }
}

/// Reads a pond and solves it, with AVX2 if `vectors` is set and the processor has it.
pub(crate) fn answer<R: io::Read>(source: R, vectors: bool) -> Result<i64, input::Error> {
    let mut reader = input::Reader::new(source);
    let (n, m) = reader.header()?;
    let mut allocation = Vec::new();
    let memory = pages::zeroed(&mut allocation, solver::words_needed(n, m));
    reader.all_fish(n, &mut memory[..m], vectors)?;
    Ok(solver::solve(n, m, memory)?)
}

/// The algorithm. It needs only `core` and `alloc`, so it can be compiled alone.
mod solver {
    extern crate alloc;
    extern crate core;

    use self::alloc::vec::Vec;
    use self::core::{fmt, mem};

    pub const MAX_N: i64 = 100_000;
    pub const MAX_M: i64 = 300_000;
    pub const MAX_W: i64 = 1_000_000_000;

    /// A broken constraint.
    #[derive(Debug)]
    pub enum Invalid {
        /// A number's name and value, then the least and greatest value allowed.
        Range(&'static str, i64, i64, i64),
        Length,
        SharedCell(usize, usize),
    }

    impl fmt::Display for Invalid {
        fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
            match *self {
                Invalid::Range(name, value, min, max) => {
                    write!(f, "{} is {}, allowed {} to {}", name, value, min, max)
                }
                Invalid::Length => write!(f, "X, Y and W must each have M elements"),
                Invalid::SharedCell(x, y) => write!(f, "two fish share the cell ({}, {})", x, y),
            }
        }
    }

    pub fn within(name: &'static str, value: i64, min: i64, max: i64) -> Result<usize, Invalid> {
        if min <= value && value <= max {
            Ok(value as usize)
        } else {
            Err(Invalid::Range(name, value, min, max))
        }
    }

    // A fish is one word: 17 bits of row, 17 of column, 30 of weight.
    pub const ROW_SHIFT: i32 = 47;
    pub const COLUMN_SHIFT: i32 = 30;
    const COLUMN_MASK: usize = (1 << (ROW_SHIFT - COLUMN_SHIFT)) - 1;

    pub fn pack(column: usize, row: usize, weight: usize) -> u64 {
        (row as u64) << ROW_SHIFT | (column as u64) << COLUMN_SHIFT | weight as u64
    }

    fn row(fish: u64) -> usize {
        (fish >> ROW_SHIFT) as usize
    }

    fn column(fish: u64) -> usize {
        (fish >> COLUMN_SHIFT) as usize & COLUMN_MASK
    }

    fn weight(fish: u64) -> u64 {
        fish & ((1 << COLUMN_SHIFT) - 1)
    }

    /// Puts `place`, modulo 2¹⁷, where a fish kept its column.
    fn with_place(fish: u64, place: u32) -> u64 {
        pack(place as usize & COLUMN_MASK, row(fish), weight(fish) as usize)
    }

    /// How far a fish's place is beyond `start`. No column holds 2¹⁷ fish, so this is exact.
    fn place_from(fish: u64, start: usize) -> usize {
        column(fish).wrapping_sub(start) & COLUMN_MASK
    }

    /// Returns the given number of zeros, which live in the given vector.
    pub type Allocate = fn(&mut Vec<u64>, usize) -> &mut [u64];

    /// Checks the arguments, packs the fish and solves the pond.
    pub fn max_weights(
        n: i32,
        m: i32,
        x: &[i32],
        y: &[i32],
        w: &[i32],
        allocate: Allocate,
    ) -> Result<i64, Invalid> {
        let n = within("N", n.into(), 2, MAX_N)?;
        let m = within("M", m.into(), 1, MAX_M)?;
        if x.len() != m || y.len() != m || w.len() != m {
            return Err(Invalid::Length);
        }
        let mut allocation = Vec::new();
        let memory = allocate(&mut allocation, words_needed(n, m));
        for (i, fish) in memory[..m].iter_mut().enumerate() {
            *fish = pack(
                within("X", x[i].into(), 0, n as i64 - 1)?,
                within("Y", y[i].into(), 0, n as i64 - 1)?,
                within("W", w[i].into(), 1, MAX_W)?,
            );
        }
        solve(n, m, memory)
    }

    /// The length of the memory that `solve` works in: the fish with a word on
    /// either side, then space for their copy in step 2 or three columns in step 4.
    pub fn words_needed(n: usize, m: usize) -> usize {
        let tallest_column = n.min(m);
        (m + 2) + m.max(3 * (tallest_column + 2 * MARGIN))
    }

    /// Solves the pond whose packed fish, all in range, are the first `m` words of `memory`.
    ///
    /// The steps are kept from being inlined, so that a profile shows each of them.
    pub fn solve(n: usize, m: usize, memory: &mut [u64]) -> Result<i64, Invalid> {
        let (fish, spare) = memory.split_at_mut(m + 2);
        let (mut rows, mut columns) = bucket_starts(n, &fish[..m]);
        sort_by_row(&fish[..m], &mut rows, spare);
        sort_by_column(&spare[..m], &mut columns, fish);
        sweep(fish, &columns, spare)
    }

    /// Step 1. Returns where row `y` starts in row order, at index `y`, and where
    /// column `x` starts in column order, at index `x + 1`. Column order starts
    /// at 1, so that a word can be read on either side of any column.
    #[inline(never)]
    fn bucket_starts(n: usize, fish: &[u64]) -> (Vec<u32>, Vec<u32>) {
        let mut rows: Vec<u32> = alloc::vec![0; n];
        let mut columns: Vec<u32> = alloc::vec![0; n + 1];
        for &one in fish {
            rows[row(one)] += 1;
            columns[column(one) + 1] += 1;
        }
        counts_to_starts(&mut rows, 0);
        counts_to_starts(&mut columns, 1);
        (rows, columns)
    }

    fn counts_to_starts(counts: &mut [u32], mut start: u32) {
        for count in counts {
            start += mem::replace(count, start);
        }
    }

    /// Step 2. A counting sort: `next[y]` is the first free place of row `y`.
    #[inline(never)]
    fn sort_by_row(fish: &[u64], next: &mut [u32], sorted: &mut [u64]) {
        for &one in fish {
            append(one, &mut next[row(one)], sorted);
        }
    }

    /// Step 3. A second counting sort, which keeps each column south to north
    /// and leaves column `x` at `next[x]..next[x + 1]`.
    ///
    /// Fish arrive lowest first, so the first free place of the column to the
    /// west parts that column's lower fish from its higher ones. Each fish keeps
    /// this place, and `sweep` needs no search. Only a west fish in the very
    /// same row may be on either side of it.
    #[inline(never)]
    fn sort_by_column(by_row: &[u64], next: &mut [u32], sorted: &mut [u64]) {
        for &one in by_row {
            let x = column(one);
            append(with_place(one, next[x]), &mut next[x + 1], sorted);
        }
    }

    /// Adds a fish to a bucket, and has the bucket's next cache line fetched ahead.
    #[inline(always)]
    fn append(fish: u64, next: &mut u32, sorted: &mut [u64]) {
        let at = *next as usize;
        *next += 1;
        sorted[at] = fish;
        #[cfg(target_arch = "x86_64")]
        // SAFETY: a prefetch is a hint that cannot fault, and every x86-64 has it.
        unsafe {
            use self::core::arch::x86_64::{_mm_prefetch, _MM_HINT_T0};
            _mm_prefetch(sorted.as_ptr().wrapping_add(at + 8).cast(), _MM_HINT_T0);
        }
    }

    /// A column's totals lie between two margins of this many zeros. A look past
    /// its lowest or highest fish finds a zero, which no chain is better off with.
    const MARGIN: usize = 2;

    /// Step 4. The recurrence, from west to east.
    ///
    /// Before column `x`, `rises` and `falls` hold the totals of column `x - 1`,
    /// `best` is best(x-1) and `best_before` is best(x-2).
    #[inline(never)]
    fn sweep(fish: &[u64], bounds: &[u32], spare: &mut [u64]) -> Result<i64, Invalid> {
        let third = spare.len() / 3;
        let (mut rises, rest) = spare.split_at_mut(third);
        let (mut falls, mut fresh) = rest.split_at_mut(third);
        for totals in &mut [&mut *rises, &mut *falls, &mut *fresh] {
            totals[..2 * MARGIN].fill(0);
        }

        let (mut best_before, mut best, mut fall) = (0, 0, 0);
        let mut west = 1;
        for (x, range) in bounds.windows(2).enumerate() {
            let here = &fish[range[0] as usize..range[1] as usize];
            let end = MARGIN + here.len();

            let start = best_before.max(fall);
            let rise = rise_through(here, start, fish, west, rises, &mut fresh[MARGIN..])
                .map_err(|y| Invalid::SharedCell(x, y))?;
            mem::swap(&mut rises, &mut fresh);

            if x > 0 {
                fall = fall_through(here, best_before, fish, west, falls, &mut fresh[MARGIN..end]);
            } else {
                fresh[MARGIN..end].fill(0);
            }
            fresh[end..end + MARGIN].fill(0);
            mem::swap(&mut falls, &mut fresh);

            let is_last = x + 2 == bounds.len();
            best_before = best;
            best = best.max(fall).max(if is_last { 0 } else { rise });
            west = range[0] as usize;
        }
        Ok(best as i64)
    }

    /// Writes rise(i) for the fish `here`, going north from `total`, and returns
    /// the last. The column to the west starts at `fish[west]`. Fails with the
    /// row of a shared cell.
    fn rise_through(
        here: &[u64],
        mut total: u64,
        fish: &[u64],
        west: usize,
        west_rises: &[u64],
        rises: &mut [u64],
    ) -> Result<u64, usize> {
        let mut row_below = usize::MAX;
        for (&one, rise) in here.iter().zip(rises) {
            if row(one) == row_below {
                return Err(row_below);
            }
            row_below = row(one);
            // The nearest lower fish is just before the place, unless that one is level.
            let place = place_from(one, west);
            let level = row(fish[west + place - 1]) == row(one);
            total = total.max(west_rises[MARGIN + place - 1 - usize::from(level)]) + weight(one);
            *rise = total;
        }
        Ok(total)
    }

    /// The mirror image of `rise_through`: writes fall(i), going south.
    fn fall_through(
        here: &[u64],
        mut total: u64,
        fish: &[u64],
        west: usize,
        west_falls: &[u64],
        falls: &mut [u64],
    ) -> u64 {
        for (&one, fall) in here.iter().zip(falls).rev() {
            // The nearest higher fish is at the place, unless that one is level.
            let place = place_from(one, west);
            let level = row(fish[west + place]) == row(one);
            total = total.max(west_falls[MARGIN + place + usize::from(level)]) + weight(one);
            *fall = total;
        }
        total
    }
}

/// Text to packed fish. The reader itself goes byte by byte, and takes only what
/// `avx2` and `words` leave: the fish that a read splits, and anything wrong.
mod input {
    use super::solver::{self, MAX_M, MAX_N, MAX_W};
    use super::words;
    use std::error;
    use std::io::{self, ErrorKind, Read};

    pub type Error = Box<dyn error::Error>;

    impl error::Error for solver::Invalid {}

    /// The most that one read takes, so that positions fit 16 bits.
    const CAPACITY: usize = 1 << 16;
    /// Room on both sides of a read's bytes, for loads that overshoot them.
    pub const PADDING: usize = 16;
    pub type Buffer = [u8; CAPACITY + 2 * PADDING];

    /// The hexadecimal digits in the line that opens the official archive's files.
    const MARKER_LENGTH: usize = 40;
    /// Stands for every number too large for any field.
    const TOO_LARGE: i64 = 1 << 32;

    /// Invariant: `buffer[at..end]` is unread input, and `buffer[end]` is 0.
    pub struct Reader<R> {
        source: R,
        buffer: Buffer,
        at: usize,
        end: usize,
        /// Whether the source has reported its end. A terminal does so only once.
        exhausted: bool,
        /// Whether the vector path has yet to try what is in the buffer.
        untried: bool,
    }

    impl<R: Read> Reader<R> {
        pub fn new(source: R) -> Reader<R> {
            Reader {
                source,
                buffer: [0; CAPACITY + 2 * PADDING],
                at: 0,
                end: 0,
                exhausted: false,
                untried: false,
            }
        }

        /// Reads N and M, after a byte-order mark and a marker line if there are any.
        pub fn header(&mut self) -> Result<(usize, usize), Error> {
            if self.take(0xEF)? && !(self.take(0xBB)? && self.take(0xBF)?) {
                return Err(not_a_number("N"));
            }
            let sign = self.start_number("N")?;
            let (value, digits) = self.digits()?;
            let length = digits + self.skip_hexadecimal()?;
            let is_n = length == digits && (2..=MAX_N).contains(&value);
            let n = if length == MARKER_LENGTH && !is_n && self.at_gap()? {
                self.number("N", 2, MAX_N)?
            } else if length == digits {
                self.end_number("N", value, digits)?;
                solver::within("N", sign * value, 2, MAX_N)?
            } else {
                return Err(not_a_number("N"));
            };
            Ok((n, self.number("M", 1, MAX_M)?))
        }

        /// Fills `fish`, and reads no further than the byte after the last one.
        pub fn all_fish(&mut self, n: usize, fish: &mut [u64], vectors: bool) -> Result<(), Error> {
            let m = fish.len();
            let mut done = 0;
            while done < m {
                fish[done] = self
                    .one_fish(n as i64)
                    .map_err(|why| format!("fish {} of {}: {}", done + 1, m, why))?;
                done += 1;
                if vectors && self.untried {
                    self.untried = false;
                    done += self.by_vectors(n, &mut fish[done..]);
                }
                done += words::read_fish(&self.buffer, &mut self.at, n, &mut fish[done..]);
            }
            Ok(())
        }

        fn one_fish(&mut self, n: i64) -> Result<u64, Error> {
            let x = self.number("X", 0, n - 1)?;
            let y = self.number("Y", 0, n - 1)?;
            Ok(solver::pack(x, y, self.number("W", 1, MAX_W)?))
        }

        /// Lets the vector path read what it can of the buffer. Returns how many fish that is.
        #[cfg(target_arch = "x86_64")]
        fn by_vectors(&mut self, n: usize, fish: &mut [u64]) -> usize {
            if !super::avx2::available() {
                return 0;
            }
            // SAFETY: the processor has the instructions, as just checked.
            unsafe { super::avx2::read_fish(&self.buffer, &mut self.at, self.end, n, fish) }
        }

        #[cfg(not(target_arch = "x86_64"))]
        fn by_vectors(&mut self, _n: usize, _fish: &mut [u64]) -> usize {
            0
        }

        fn number(&mut self, name: &'static str, min: i64, max: i64) -> Result<usize, Error> {
            let sign = self.start_number(name)?;
            let (value, length) = self.digits()?;
            self.end_number(name, value, length)?;
            Ok(solver::within(name, sign * value, min, max)?)
        }

        /// Skips white space and a sign. Returns the sign, 1 or -1.
        fn start_number(&mut self, name: &str) -> Result<i64, Error> {
            loop {
                match self.peek()? {
                    Some(byte) if is_space(byte) => self.at += 1,
                    Some(sign @ (b'+' | b'-')) => {
                        self.at += 1;
                        return Ok(if sign == b'-' { -1 } else { 1 });
                    }
                    Some(_) => return Ok(1),
                    None => return Err(format!("the input ends before {}", name).into()),
                }
            }
        }

        /// Reads the digits that come next. Returns their value and count.
        fn digits(&mut self) -> io::Result<(i64, usize)> {
            let (mut value, mut length) = (0, 0);
            while let Some(digit @ b'0'..=b'9') = self.peek()? {
                value = TOO_LARGE.min(value * 10 + i64::from(digit - b'0'));
                length += 1;
                self.at += 1;
                if value == TOO_LARGE && length > MARKER_LENGTH {
                    break;
                }
            }
            Ok((value, length))
        }

        /// Checks that the `length` digits just read are the whole token, and `value` is exact.
        fn end_number(&mut self, name: &str, value: i64, length: usize) -> Result<(), Error> {
            if value == TOO_LARGE {
                Err(format!("{} is out of range", name).into())
            } else if length == 0 || !self.at_gap()? {
                Err(not_a_number(name))
            } else {
                Ok(())
            }
        }

        /// Skips at most a marker's worth of hexadecimal digits. Returns how many.
        fn skip_hexadecimal(&mut self) -> io::Result<usize> {
            let mut count = 0;
            while count < MARKER_LENGTH
                && matches!(self.peek()?, Some(byte) if byte.is_ascii_hexdigit())
            {
                self.at += 1;
                count += 1;
            }
            Ok(count)
        }

        fn at_gap(&mut self) -> io::Result<bool> {
            Ok(is_space(self.peek()?.unwrap_or(b' ')))
        }

        /// Consumes the next byte if it is `wanted`.
        fn take(&mut self, wanted: u8) -> io::Result<bool> {
            let found = self.peek()? == Some(wanted);
            if found {
                self.at += 1;
            }
            Ok(found)
        }

        fn peek(&mut self) -> io::Result<Option<u8>> {
            let any = self.at < self.end || self.refill()?;
            Ok(if any { Some(self.buffer[self.at]) } else { None })
        }

        /// Replaces the used-up buffer with one read. Returns whether that gave anything.
        fn refill(&mut self) -> io::Result<bool> {
            while !self.exhausted {
                match self.source.read(&mut self.buffer[PADDING..PADDING + CAPACITY]) {
                    Ok(0) => self.exhausted = true,
                    Ok(count) => {
                        self.at = PADDING;
                        self.end = PADDING + count;
                        self.buffer[self.end] = 0;
                        self.untried = true;
                        return Ok(true);
                    }
                    Err(ref error) if error.kind() == ErrorKind::Interrupted => {}
                    Err(error) => return Err(error),
                }
            }
            Ok(false)
        }
    }

    fn not_a_number(name: &str) -> Error {
        format!("{} is not an integer", name).into()
    }

    pub fn is_space(byte: u8) -> bool {
        matches!(byte, b' ' | b'\t'..=b'\r')
    }
}

/// Text to packed fish, eight bytes at a time, on any processor.
mod words {
    use super::input::{is_space, Buffer};
    use super::solver::{pack, MAX_W};

    const POWERS_OF_TEN: [u64; 9] = [1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000];

    /// Reads fish from `*at` on, up to the first that is wrong, has a very long
    /// number, or meets the 0 that ends the text. Returns how many.
    pub fn read_fish(text: &Buffer, at: &mut usize, n: usize, fish: &mut [u64]) -> usize {
        for (done, slot) in fish.iter_mut().enumerate() {
            match one_fish(text, *at, n as u64) {
                Some((one, after)) => {
                    *slot = one;
                    *at = after;
                }
                None => return done,
            }
        }
        fish.len()
    }

    /// The fish after the white space at `at`, and where it ends.
    fn one_fish(text: &Buffer, at: usize, n: u64) -> Option<(u64, usize)> {
        let (x, at) = number(text, at)?;
        let (y, at) = number(text, at)?;
        let (w, at) = number(text, at)?;
        if x < n && y < n && (1..=MAX_W as u64).contains(&w) && is_space(text[at]) {
            Some((pack(x as usize, y as usize, w as usize), at))
        } else {
            None
        }
    }

    /// Up to sixteen digits after the white space at `at`, and where they end.
    #[inline(always)]
    fn number(text: &Buffer, mut at: usize) -> Option<(u64, usize)> {
        if !is_space(text[at]) {
            return None;
        }
        at += 1;
        while is_space(text[at]) {
            at += 1;
        }
        if text[at] == b'+' {
            at += 1;
        }
        match leading_digits(word(text, at)) {
            (_, 0) => None,
            (high, 8) => {
                let (low, count) = leading_digits(word(text, at + 8));
                Some((high * POWERS_OF_TEN[count] + low, at + 8 + count))
            }
            (value, count) => Some((value, at + count)),
        }
    }

    /// The eight bytes from `at` on, the first one lowest.
    #[inline(always)]
    pub fn word(buffer: &Buffer, at: usize) -> u64 {
        let mut bytes = [0; 8];
        bytes.copy_from_slice(&buffer[at..at + 8]);
        u64::from_le_bytes(bytes)
    }

    /// The value and count of the digits that `word` starts with.
    fn leading_digits(word: u64) -> (u64, usize) {
        const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
        // Digits become 0 to 9; adding 118 sets the top bit of anything greater.
        let values = word ^ (EACH_BYTE * 0x30);
        let others = (values | values.wrapping_add(EACH_BYTE * 118)) & (EACH_BYTE * 0x80);
        let count = others.trailing_zeros() / 8;
        // Shift the rest out and zeros in, then join neighbours three times over.
        let ones = values.checked_shl(64 - 8 * count).unwrap_or(0);
        let twos = (ones * 10 + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
        let fours = (twos * 100 + (twos >> 16)) & 0x0000_FFFF_0000_FFFF;
        let eight = (fours & 0xFFFF) * 10_000 + (fours >> 32);
        (eight, count as usize)
    }
}

/// Text to packed fish, four at a time: find where a batch of numbers end, then
/// convert them all, so that no number waits for the one before.
///
/// The functions are `unsafe` because they need `available()` to be true. Their
/// one raw load and one raw store go through slices of the right length.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_op_in_unsafe_fn)] // Old compilers warn of the blocks that edition 2024 asks for.
mod avx2 {
    use super::input::{Buffer, PADDING};
    use super::solver::{COLUMN_SHIFT, MAX_W, ROW_SHIFT};
    use super::words::word;
    use std::arch::x86_64::*;

    /// A number is converted from its *window*: this many bytes that end with it.
    const WINDOW: usize = PADDING;
    /// The most numbers in a batch.
    const BATCH: usize = 2048;

    pub fn available() -> bool {
        is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("popcnt")
    }

    /// Reads fish from `text[*at..end]`, stopping short of its last few and of
    /// anything unusual, and returns how many. Before and after, `*at` is just
    /// past a fish.
    #[target_feature(enable = "avx2,bmi1,popcnt")]
    pub unsafe fn read_fish(
        text: &Buffer,
        at: &mut usize,
        end: usize,
        n: usize,
        fish: &mut [u64],
    ) -> usize {
        let mut windows = [0; BATCH];
        let mut done = 0;
        loop {
            let found = find_windows(&text[..end], *at, &mut windows);
            if found < 12 || fish.len() - done < 4 {
                return done;
            }
            for (twelve, four) in
                windows[..found].chunks_exact(12).zip(fish[done..].chunks_exact_mut(4))
            {
                if !convert_four(text, twelve, n, four) {
                    return done;
                }
                done += 4;
                *at = usize::from(twelve[11]) + WINDOW;
            }
        }
    }

    /// Lists where the numbers' windows start, 64 bytes of text at a time, up to
    /// the first block with anything but digits and white space. Returns how many.
    #[target_feature(enable = "avx2,bmi1,popcnt")]
    unsafe fn find_windows(text: &[u8], start: usize, windows: &mut [u16; BATCH]) -> usize {
        let mut found = 0;
        let mut after_digit = 0;
        let mut base = (start - WINDOW) as u16;
        for block in text[start..].chunks_exact(64) {
            let (low_digits, low_plain) = classify(&block[..32]);
            let (high_digits, high_plain) = classify(&block[32..]);
            if !(low_plain && high_plain) || found + 36 > BATCH {
                break;
            }
            let digits = u64::from(high_digits) << 32 | u64::from(low_digits);
            let mut ends = !digits & (digits << 1 | after_digit);
            after_digit = digits >> 63;
            // At most 32 numbers end here. Writing twelve at a time, needed or not,
            // makes the loop's length predictable.
            let slots = &mut windows[found..found + 36];
            found += ends.count_ones() as usize;
            for twelve in slots.chunks_exact_mut(12) {
                for slot in twelve {
                    *slot = base.wrapping_add(ends.trailing_zeros() as u16);
                    ends &= ends.wrapping_sub(1);
                }
                if ends == 0 {
                    break;
                }
            }
            base = base.wrapping_add(64);
        }
        found
    }

    /// A bit for each digit among 32 bytes, and whether all the rest is white space.
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn classify(bytes: &[u8]) -> (u32, bool) {
        let bytes = _mm256_loadu_si256(bytes[..32].as_ptr().cast());
        let digits = in_range(bytes, b'0', b'9');
        let spaces = _mm256_or_si256(in_range(bytes, b'\t', b'\r'), in_range(bytes, b' ', b' '));
        let plain = _mm256_movemask_epi8(_mm256_or_si256(digits, spaces)) == -1;
        (_mm256_movemask_epi8(digits) as u32, plain)
    }

    /// Marks the bytes from `min` to `max`: moved to the top of `i8`, they need one comparison.
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn in_range(bytes: __m256i, min: u8, max: u8) -> __m256i {
        let moved = _mm256_add_epi8(bytes, _mm256_set1_epi8((127 - max) as i8));
        _mm256_cmpgt_epi8(moved, _mm256_set1_epi8((126 - (max - min)) as i8))
    }

    /// Packs twelve numbers into four fish, one a lane. Returns false if a number
    /// is out of range, or so long that its start was not seen.
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn convert_four(text: &Buffer, windows: &[u16], n: usize, fish: &mut [u64]) -> bool {
        let (x, x_full) = trailing_digits(gather(text, windows, 8));
        let (y, y_full) = trailing_digits(gather(text, &windows[1..], 8));
        let (low, low_full) = trailing_digits(gather(text, &windows[2..], 8));
        let (high, high_full) = trailing_digits(gather(text, &windows[2..], 0));
        // The first half of a window belongs to the weight only if the second is all digits.
        let high = _mm256_mul_epu32(high, _mm256_set1_epi64x(100_000_000));
        let w = _mm256_add_epi64(low, _mm256_and_si256(high, low_full));

        let last = _mm256_set1_epi64x(n as i64 - 1);
        let mut bad = _mm256_and_si256(low_full, high_full);
        bad = _mm256_or_si256(bad, _mm256_or_si256(x_full, y_full));
        bad = _mm256_or_si256(bad, _mm256_cmpgt_epi64(_mm256_max_epu32(x, y), last));
        bad = _mm256_or_si256(bad, _mm256_cmpgt_epi64(w, _mm256_set1_epi64x(MAX_W)));
        bad = _mm256_or_si256(bad, _mm256_cmpeq_epi64(w, _mm256_setzero_si256()));

        let cell =
            _mm256_or_si256(_mm256_slli_epi64(y, ROW_SHIFT), _mm256_slli_epi64(x, COLUMN_SHIFT));
        _mm256_storeu_si256(fish[..4].as_mut_ptr().cast(), _mm256_or_si256(cell, w));
        _mm256_movemask_epi8(bad) == 0
    }

    /// The word at `offset` in every third window.
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn gather(text: &Buffer, windows: &[u16], offset: usize) -> __m256i {
        let lane = |i: usize| word(text, usize::from(windows[3 * i]) + offset) as i64;
        _mm256_setr_epi64x(lane(0), lane(1), lane(2), lane(3))
    }

    /// For each word, the value of the digits it ends with, and whether they fill it.
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn trailing_digits(words: __m256i) -> (__m256i, __m256i) {
        // Reverse each word, so that subtracting 1 marks the bytes before its first gap.
        let (even, odd) = (0x0001_0203_0405_0607, 0x0809_0A0B_0C0D_0E0F);
        let reversed = _mm256_shuffle_epi8(words, _mm256_setr_epi64x(even, odd, even, odd));
        let gaps = _mm256_cmpgt_epi8(_mm256_set1_epi8(b'0' as i8), reversed);
        let number = _mm256_andnot_si256(gaps, _mm256_sub_epi64(gaps, _mm256_set1_epi64x(1)));
        // Join neighbours three times over, as `words::leading_digits` does.
        let ones = _mm256_and_si256(_mm256_and_si256(reversed, _mm256_set1_epi8(0x0F)), number);
        let twos = _mm256_maddubs_epi16(ones, _mm256_set1_epi16(10 << 8 | 1));
        let fours = _mm256_madd_epi16(twos, _mm256_set1_epi32(100 << 16 | 1));
        let paired = _mm256_or_si256(fours, _mm256_srli_epi64(fours, 16));
        let eight = _mm256_madd_epi16(paired, _mm256_set1_epi64x(10_000 << 16 | 1));
        (eight, _mm256_cmpeq_epi64(gaps, _mm256_setzero_si256()))
    }
}

/// Memory that is cheap to touch for the first time. Faulting it in 4 KiB at a
/// time would take about as long as sorting the fish in it.
mod pages {
    const HUGE_PAGE: usize = 2 << 20;
    /// Below this, the room for alignment costs a library's caller more than the pond does.
    const FEW_WORDS: usize = 1 << 14;

    /// Returns `words` zeros that live in `allocation`. Unless they are few, they
    /// start on a huge page.
    pub fn zeroed(allocation: &mut Vec<u64>, words: usize) -> &mut [u64] {
        if words < FEW_WORDS {
            *allocation = vec![0; words];
            return allocation;
        }
        *allocation = vec![0; words + HUGE_PAGE / 8];
        let skipped = (allocation.as_ptr() as usize).wrapping_neg() % HUGE_PAGE / 8;
        let memory = &mut allocation[skipped..skipped + words];
        #[cfg(target_os = "linux")]
        advise(memory);
        memory
    }

    /// Asks for huge pages, and for all pages at once. A refusal only costs time.
    #[cfg(target_os = "linux")]
    fn advise(memory: &mut [u64]) {
        // Edition 2024 demands `unsafe extern`, which old compilers reject. It is
        // also the first edition in which `_` counts as an expression.
        macro_rules! declare {
            ($since_2024:expr, $($item:tt)*) => { unsafe extern "C" { $($item)* } };
            (_, $($item:tt)*) => { extern "C" { $($item)* } };
        }
        declare!(_, fn madvise(start: *mut u64, bytes: usize, advice: i32) -> i32;);

        const MADV_HUGEPAGE: i32 = 14;
        const MADV_POPULATE_WRITE: i32 = 23;
        for &advice in &[MADV_HUGEPAGE, MADV_POPULATE_WRITE] {
            // SAFETY: the range is ours, and neither advice changes what it holds.
            unsafe { madvise(memory.as_mut_ptr(), 8 * memory.len(), advice) };
        }
    }
}
