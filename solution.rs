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
//! `solver` is the algorithm: its four steps are all that a student needs. `input`
//! reads the pond; `words`, `avx2` and `pages` only make that quick. The file keeps
//! to Rust 1.57, and builds in every edition.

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
    match solver::arrays::max_weights(n, m, x, y, w, pages::zeroed) {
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
    let memory = pages::zeroed(&mut allocation, solver::memory::size(n, m, m));
    reader.all_fish(n, &mut memory[..m], vectors)?;
    Ok(solver::solve(n, m, memory)?)
}

/// The algorithm. It needs only `core` and `alloc`, so it can be compiled alone.
mod solver {
    extern crate alloc;
    extern crate core;

    use self::core::{fmt, mem};

    pub const MAX_N: i64 = 100_000;
    pub const MAX_M: i64 = 300_000;
    pub const MAX_W: i64 = 1_000_000_000;

    // A fish is one word: from the top, 17 bits of row, 30 of weight, 17 of column.
    pub const ROW_SHIFT: i32 = 47;
    pub const WEIGHT_SHIFT: i32 = 17;
    const COLUMN_MASK: usize = (1 << WEIGHT_SHIFT) - 1;

    pub fn pack(column: usize, row: usize, weight: usize) -> u64 {
        (row as u64) << ROW_SHIFT | (weight as u64) << WEIGHT_SHIFT | column as u64
    }

    fn row(fish: u64) -> usize {
        (fish >> ROW_SHIFT) as usize
    }

    fn column(fish: u64) -> usize {
        fish as usize & COLUMN_MASK
    }

    fn weight(fish: u64) -> u64 {
        fish >> WEIGHT_SHIFT & ((1 << (ROW_SHIFT - WEIGHT_SHIFT)) - 1)
    }

    fn is_level(one: u64, other: u64) -> bool {
        (one ^ other) < 1 << ROW_SHIFT
    }

    /// Puts `place`, modulo 2¹⁷, where a fish kept its column.
    fn with_place(fish: u64, place: u32) -> u64 {
        fish & !(COLUMN_MASK as u64) | column(place.into()) as u64
    }

    /// How far a fish's place is beyond `start`. No column holds 2¹⁷ fish, so this is exact.
    fn place_from(fish: u64, start: usize) -> usize {
        column(fish).wrapping_sub(start) & COLUMN_MASK
    }

    /// Solves the pond whose packed fish, all in range, are the first `m` words of `block`.
    ///
    /// The steps are kept from being inlined, so that a profile shows each of them.
    pub fn solve(n: usize, m: usize, block: &mut [u64]) -> Result<i64, Invalid> {
        let (fish, columns, spare) = memory::split(n, m, block);
        let (rows, by_row) = memory::counters(n, spare);
        bucket_starts(fish[..m].iter().copied(), rows, columns);
        sort_by_row(&fish[..m], rows, by_row);
        sort_by_column(&by_row[..m], columns, fish);
        sweep(fish, columns, spare)
    }

    /// Step 1. Finds where row `y` starts in row order, as `rows[y]`, and where
    /// column `x` starts in column order, as `columns[x + 1]`. Column order starts
    /// at 1, so that a word can be read on either side of any column.
    #[inline(never)]
    fn bucket_starts(fish: impl Iterator<Item = u64>, rows: &mut [u32], columns: &mut [u32]) {
        let counts = &mut columns[1..];
        for one in fish {
            rows[row(one)] += 1;
            counts[column(one)] += 1;
        }
        counts_to_starts(rows, 0);
        counts_to_starts(columns, 1);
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

    /// Rise and fall of one column's fish, each between two margins of zeros. A look
    /// past the lowest or highest fish finds a zero, which no chain is better off with.
    pub struct Totals<'a> {
        rises: &'a mut [u64],
        falls: &'a mut [u64],
    }

    const MARGIN: usize = 2;

    /// Step 4. The recurrence, from west to east.
    ///
    /// Before column `x`, `best` is best(x-1) and `best_before` is best(x-2).
    #[inline(never)]
    fn sweep(fish: &[u64], bounds: &[u32], spare: &mut [u64]) -> Result<i64, Invalid> {
        let (mut totals, mut west_totals) = memory::even_and_odd(bounds, spare);
        let (mut best_before, mut best, mut west_fall) = (0, 0, 0);
        let mut west_start = 1;
        for (x, range) in bounds.windows(2).enumerate() {
            let here = &fish[range[0] as usize..range[1] as usize];
            let west =
                West { start: west_start, fish: &fish[west_start - 1..], totals: &west_totals };
            let new_chains = (best_before.max(west_fall), best_before);
            let (rise, mut fall) = through(here, new_chains, &west, &mut totals)
                .map_err(|y| Invalid::SharedCell(x, y))?;

            // Rule 1: no chain falls through the first column, or rises through the last.
            if x == 0 {
                totals.falls[MARGIN..][..here.len()].fill(0);
                fall = 0;
            }
            let is_last = x + 2 == bounds.len();
            best_before = best;
            best = best.max(fall).max(if is_last { 0 } else { rise });
            west_fall = fall;
            west_start = range[0] as usize;
            mem::swap(&mut totals, &mut west_totals);
        }
        Ok(best as i64)
    }

    /// Writes rise(i) going north and fall(i) going south, for the fish `here`, and
    /// returns the last of each. Fails with the row of a shared cell.
    fn through(
        here: &[u64],
        (mut rise, mut fall): (u64, u64),
        west: &West,
        totals: &mut Totals,
    ) -> Result<(u64, u64), usize> {
        let length = here.len();
        let rises = &mut totals.rises[MARGIN..][..length];
        let (falls, margin) = totals.falls[MARGIN..length + 2 * MARGIN].split_at_mut(length);
        margin.fill(0);
        let mut row_below = usize::MAX;
        for up in 0..length {
            let down = length - 1 - up;
            if row(here[up]) == row_below {
                return Err(row_below);
            }
            row_below = row(here[up]);
            rise = rise.max(west.rise_below(here[up])) + weight(here[up]);
            fall = fall.max(west.fall_above(here[down])) + weight(here[down]);
            rises[up] = rise;
            falls[down] = fall;
        }
        Ok((rise, fall))
    }

    /// The column to the west of the one at hand.
    struct West<'a> {
        /// Where it starts in column order.
        start: usize,
        /// The column order, from the word before that.
        fish: &'a [u64],
        totals: &'a Totals<'a>,
    }

    impl West<'_> {
        /// The nearest lower fish is just before the place that `one` kept, unless that is level.
        fn rise_below(&self, one: u64) -> u64 {
            let place = place_from(one, self.start);
            let level = is_level(self.fish[place], one);
            self.totals.rises[MARGIN + place - 1 - usize::from(level)]
        }

        /// The nearest higher fish is at that place, unless that is level.
        fn fall_above(&self, one: u64) -> u64 {
            let place = place_from(one, self.start);
            let level = is_level(self.fish[place + 1], one);
            self.totals.falls[MARGIN + place + usize::from(level)]
        }
    }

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

    /// Where the steps keep things. Fresh memory is costly, so they share one block: the
    /// fish with a word on either side, the columns' counters, and a spare part. That
    /// holds the rows' counters and the row order, and later the totals.
    pub mod memory {
        use super::alloc::vec::Vec;
        use super::core::slice;
        use super::{Totals, MARGIN};

        /// A block's length. Only ponds with long rows or columns touch more than `usual`.
        pub struct Size {
            pub usual: usize,
            pub most: usize,
        }

        /// Returns a block of zeros, which live in the given vector.
        pub type Allocate = fn(&mut Vec<u64>, Size) -> &mut [u64];

        /// The size, if about `by_row` fish are in row order at a time.
        pub fn size(n: usize, m: usize, by_row: usize) -> Size {
            let kept = m + 2 + counter_words(n);
            let spare = (counter_words(n) + m).max(2 * (m + 4 * MARGIN));
            Size { usual: kept + counter_words(n) + by_row, most: kept + spare }
        }

        pub fn split(
            n: usize,
            m: usize,
            block: &mut [u64],
        ) -> (&mut [u64], &mut [u32], &mut [u64]) {
            let (fish, rest) = block.split_at_mut(m + 2);
            let (columns, spare) = counters(n, rest);
            (fish, columns, spare)
        }

        /// Takes `n + 1` counters from the start of `words`. Returns them and the rest.
        pub fn counters(n: usize, words: &mut [u64]) -> (&mut [u32], &mut [u64]) {
            let (taken, rest) = words.split_at_mut(counter_words(n));
            // SAFETY: the words are long enough and aligned for these, and any bits are a `u32`.
            (unsafe { slice::from_raw_parts_mut(taken.as_mut_ptr().cast(), n + 1) }, rest)
        }

        fn counter_words(n: usize) -> usize {
            n / 2 + 1
        }

        /// Room for the totals of any even column, and for those of any odd one.
        pub fn even_and_odd<'a>(bounds: &[u32], spare: &'a mut [u64]) -> (Totals<'a>, Totals<'a>) {
            let (even, rest) = totals(bounds, spare);
            (even, totals(&bounds[1..], rest).0)
        }

        /// Takes room for every other column, from the first of `bounds` on. Returns it and the rest.
        fn totals<'a>(bounds: &[u32], words: &'a mut [u64]) -> (Totals<'a>, &'a mut [u64]) {
            let tallest = bounds.chunks_exact(2).map(|range| range[1] - range[0]).max();
            let length = tallest.unwrap_or(0) as usize + 2 * MARGIN;
            let (rises, rest) = words.split_at_mut(length);
            let (falls, rest) = rest.split_at_mut(length);
            rises[..2 * MARGIN].fill(0);
            falls[..2 * MARGIN].fill(0);
            (Totals { rises, falls }, rest)
        }
    }

    /// The task's function, which is given arrays rather than packed fish.
    pub mod arrays {
        use super::alloc::vec::Vec;
        use super::memory::{self, Allocate};
        use super::{bucket_starts, pack, row, sort_by_column, sort_by_row, sweep, within};
        use super::{Invalid, MAX_M, MAX_N, MAX_W};

        const BATCH: usize = 256;

        /// The steps of `solve`. The arrays hold the fish already, so to save memory,
        /// steps 2 and 3 take the southern half of them, and then the northern.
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
            all_within("X", x, 0, n as i32 - 1)?;
            all_within("Y", y, 0, n as i32 - 1)?;
            all_within("W", w, 1, MAX_W as i32)?;
            let packed = |start: usize, end: usize| {
                let fields = x[start..end].iter().zip(&y[start..end]).zip(&w[start..end]);
                fields.map(|((&x, &y), &w)| pack(x as usize, y as usize, w as usize))
            };

            let mut allocation = Vec::new();
            let block = allocate(&mut allocation, memory::size(n, m, m / 2));
            let (fish, columns, spare) = memory::split(n, m, block);
            let (rows, by_row) = memory::counters(n, spare);
            bucket_starts(packed(0, m), rows, columns);
            let middle = rows.partition_point(|&start| (start as usize) < m / 2);
            let mut batch = [0; BATCH];
            for &(south, north) in &[(0, middle), (middle, n)] {
                let (first, end) = (rows[south], rows[north]);
                rows[south..north].iter_mut().for_each(|start| *start -= first);
                for start in (0..m).step_by(BATCH) {
                    // Picking a batch first avoids a branch that no processor could predict.
                    let mut picked = 0;
                    for one in packed(start, m.min(start + BATCH)) {
                        batch[picked] = one;
                        picked += usize::from(row(one).wrapping_sub(south) < north - south);
                    }
                    sort_by_row(&batch[..picked], rows, by_row);
                }
                sort_by_column(&by_row[..(end - first) as usize], columns, fish);
            }
            sweep(fish, columns, spare)
        }

        fn all_within(
            name: &'static str,
            values: &[i32],
            min: i32,
            max: i32,
        ) -> Result<(), Invalid> {
            // Without an early exit, the compiler looks at several at a time.
            if values.iter().fold(true, |all, value| all & (min..=max).contains(value)) {
                return Ok(());
            }
            values
                .iter()
                .try_for_each(|&value| within(name, value.into(), min.into(), max.into()).map(drop))
        }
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
    /// A read's bytes, and room for loads that overshoot them.
    pub type Buffer = [u8; CAPACITY + 64];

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
                buffer: [0; CAPACITY + 64],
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
            let n = if length == MARKER_LENGTH && sign.is_none() && !is_n && self.at_gap()? {
                self.number("N", 2, MAX_N)?
            } else if length == digits {
                self.end_number("N", value, digits)?;
                solver::within("N", sign.unwrap_or(1) * value, 2, MAX_N)?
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
            Ok(solver::within(name, sign.unwrap_or(1) * value, min, max)?)
        }

        /// Skips white space and a sign. Returns the sign, 1 or -1, if there is one.
        fn start_number(&mut self, name: &str) -> Result<Option<i64>, Error> {
            loop {
                match self.peek()? {
                    Some(byte) if is_space(byte) => self.at += 1,
                    Some(sign @ (b'+' | b'-')) => {
                        self.at += 1;
                        return Ok(Some(if sign == b'-' { -1 } else { 1 }));
                    }
                    Some(_) => return Ok(None),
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
                match self.source.read(&mut self.buffer[..CAPACITY]) {
                    Ok(0) => self.exhausted = true,
                    Ok(count) => {
                        self.at = 0;
                        self.end = count;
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

/// Text to packed fish, eight bytes at a time, on any processor and with any spacing.
mod words {
    use super::input::{is_space, Buffer};
    use super::solver::{pack, MAX_W};

    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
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
        if text[at] < b'0' {
            while is_space(text[at]) {
                at += 1;
            }
            at += usize::from(text[at] == b'+');
        }
        let (high, count) = leading_digits(text, at)?;
        if count < 8 || text[at + 8] < b'0' {
            return Some((high, at + count));
        }
        let (low, count) = leading_digits(text, at + 8)?;
        Some((high * POWERS_OF_TEN[count] + low, at + 8 + count))
    }

    /// The value and count of the one to eight digits from `at` on.
    #[inline(always)]
    fn leading_digits(text: &Buffer, at: usize) -> Option<(u64, usize)> {
        let mut bytes = [0; 8];
        bytes.copy_from_slice(&text[at..at + 8]);
        let values = u64::from_le_bytes(bytes) ^ (EACH_BYTE * 0x30);
        // Digits are now 0 to 9, and white space has this bit. The next number waits only for this.
        let count = (values & (EACH_BYTE * 0x10)).trailing_zeros() / 8;
        // Shift the rest out and zeros in. Adding 118 sets the top bit of what was no digit.
        let ones = values.checked_shl(64 - 8 * count)?;
        if (ones | ones.wrapping_add(EACH_BYTE * 118)) & (EACH_BYTE * 0x80) != 0 {
            return None;
        }
        // Neighbours join three times over.
        let twos = ones.wrapping_mul(10 << 8 | 1) >> 8 & 0x00FF_00FF_00FF_00FF;
        let fours = twos.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_FFFF_0000_FFFF;
        Some((fours.wrapping_mul(10_000 << 32 | 1) >> 32, count as usize))
    }
}

/// Text to packed fish, four lines at a time: find where a batch of lines end, then
/// convert them all, so that no line waits for the one before.
///
/// The functions are `unsafe` because they need `available()` to be true. Their
/// raw loads and their one raw store go through slices of the right length.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_op_in_unsafe_fn)] // Old compilers warn of the blocks that edition 2024 asks for.
mod avx2 {
    use super::input::{is_space, Buffer};
    use super::solver::{MAX_W, ROW_SHIFT, WEIGHT_SHIFT};
    use std::arch::x86_64::*;

    /// The most lines in a batch.
    const BATCH: usize = 1024;

    pub fn available() -> bool {
        is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("popcnt")
    }

    /// Reads lines `X Y W` from `text[*at..end]`, stopping short of its last few
    /// and of anything unusual, and returns how many. Before and after, `*at` is
    /// between two fish.
    #[target_feature(enable = "avx2,bmi1,popcnt")]
    pub unsafe fn read_fish(
        text: &Buffer,
        at: &mut usize,
        end: usize,
        n: usize,
        fish: &mut [u64],
    ) -> usize {
        let mut feeds = [0; BATCH];
        let mut done = 0;
        loop {
            let found = find_line_feeds(&text[..end], *at, &mut feeds);
            let is_blank = |bytes: &[u8]| bytes.iter().all(|&byte| is_space(byte));
            if found < 5 || fish.len() - done < 4 || !is_blank(&text[*at..feeds[0].into()]) {
                return done;
            }
            let mut before = feeds[0];
            let lines = feeds[1..found].chunks_exact(4);
            for (ends, four) in lines.zip(fish[done..].chunks_exact_mut(4)) {
                match convert_four(text, [before, ends[0], ends[1], ends[2], ends[3]], n) {
                    Some(packed) => _mm256_storeu_si256(four.as_mut_ptr().cast(), packed),
                    None => return done,
                }
                done += 4;
                before = ends[3];
                *at = before.into();
            }
        }
    }

    /// Lists the line feeds from `start` on, 64 bytes of text at a time. Returns how many.
    #[target_feature(enable = "avx2,bmi1,popcnt")]
    unsafe fn find_line_feeds(text: &[u8], start: usize, feeds: &mut [u16; BATCH]) -> usize {
        let mut found = 0;
        let mut base = start as u16;
        for block in text[start..].chunks_exact(64) {
            if found > BATCH - 64 {
                break;
            }
            let mut bits = u64::from(line_feeds(&block[32..])) << 32 | u64::from(line_feeds(block));
            let slots = &mut feeds[found..found + 64];
            found += bits.count_ones() as usize;
            // Writing four at a time, needed or not, makes the loop's length predictable.
            for four in slots.chunks_exact_mut(4) {
                for slot in four {
                    *slot = base.wrapping_add(bits.trailing_zeros() as u16);
                    bits &= bits.wrapping_sub(1);
                }
                if bits == 0 {
                    break;
                }
            }
            base = base.wrapping_add(64);
        }
        found
    }

    /// A bit for each line feed among the first 32 bytes.
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn line_feeds(bytes: &[u8]) -> u32 {
        let bytes = _mm256_loadu_si256(bytes[..32].as_ptr().cast());
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(b'\n' as i8))) as u32
    }

    /// Packs the four lines between five line feeds. Fails unless all are valid fish.
    #[inline]
    #[target_feature(enable = "avx2,bmi1")]
    unsafe fn convert_four(text: &Buffer, feeds: [u16; 5], n: usize) -> Option<__m256i> {
        let a = digits(text, feeds[0], feeds[1])?;
        let b = digits(text, feeds[1], feeds[2])?;
        let c = digits(text, feeds[2], feeds[3])?;
        let d = digits(text, feeds[3], feeds[4])?;
        let greatest = _mm256_max_epu8(_mm256_max_epu8(a, b), _mm256_max_epu8(c, d));
        let mut bad = _mm256_subs_epu8(greatest, _mm256_set1_epi8(9));

        // Each fish gets a word of `cells`, X below Y, and one of `halves`, with W's two halves.
        let (ab, cd) = (values(a, b), values(c, d));
        let cells = _mm256_permute2x128_si256(ab, cd, 0x20);
        let halves = _mm256_permute2x128_si256(ab, cd, 0x31);
        let high = _mm256_mul_epu32(halves, _mm256_set1_epi64x(100_000_000));
        let w = _mm256_add_epi64(high, _mm256_srli_epi64(halves, 32));
        bad = _mm256_or_si256(bad, _mm256_cmpgt_epi32(cells, _mm256_set1_epi32(n as i32 - 1)));
        bad = _mm256_or_si256(bad, _mm256_cmpgt_epi64(w, _mm256_set1_epi64x(MAX_W)));
        bad = _mm256_or_si256(bad, _mm256_cmpeq_epi64(w, _mm256_setzero_si256()));

        let x = _mm256_and_si256(cells, _mm256_set1_epi64x(u32::MAX.into()));
        let y = _mm256_slli_epi64(_mm256_srli_epi64(cells, 32), ROW_SHIFT);
        let packed = _mm256_or_si256(_mm256_or_si256(x, y), _mm256_slli_epi64(w, WEIGHT_SHIFT));
        let is_good = _mm256_testz_si256(bad, bad) == 1;
        Some(packed).filter(|_| is_good)
    }

    /// The line between two line feeds, as 8 digits of X, 8 of Y and 16 of W. Every
    /// byte but its two spaces and a closing CR is taken, so any other shows as over 9.
    #[inline]
    #[target_feature(enable = "avx2,bmi1")]
    unsafe fn digits(text: &Buffer, before: u16, after: u16) -> Option<__m256i> {
        let (start, last) = (usize::from(before) + 1, usize::from(after.wrapping_sub(1)));
        let end = last + usize::from(text[last] != b'\r');
        let head = load(&text[start..]);
        let spaces = _mm_movemask_epi8(_mm_cmpeq_epi8(head, _mm_set1_epi8(b' ' as i8))) as u32;
        let first = spaces.trailing_zeros() as usize;
        let second = (spaces & spaces.wrapping_sub(1)).trailing_zeros() as usize;
        let weight = start + second + 1;
        let length = end.wrapping_sub(weight);
        if (second | length) >= 16 {
            return None;
        }
        let bytes = _mm256_set_m128i(load(&text[weight..]), head);
        let cell_order = load(&CELL_ORDERS[(16 * first + second) % 256]);
        let order = _mm256_set_m128i(load(&RAMP[length..]), cell_order);
        Some(_mm256_shuffle_epi8(_mm256_sub_epi8(bytes, _mm256_set1_epi8(b'0' as i8)), order))
    }

    /// In a shuffle's order, this gives a zero.
    const ZERO: u8 = 0x80;
    /// From index `k` on, the order that moves `k` digits to the end of 16 bytes.
    static RAMP: [u8; 32] = {
        let (mut ramp, mut i) = ([ZERO; 32], 0);
        while i < 16 {
            ramp[16 + i] = i as u8;
            i += 1;
        }
        ramp
    };
    /// At `16 * first + second`, for spaces at those places, the order that moves
    /// X and Y each to the end of 8 bytes. If one is missing or too long, it takes a space.
    static CELL_ORDERS: [[u8; 16]; 256] = {
        let (mut orders, mut i) = ([[ZERO; 16]; 256], 0);
        while i < 256 * 16 {
            let (first, second, byte) = (i / 256, i / 16 % 16, i % 16);
            let (start, end) = if byte < 8 { (0, first) } else { (first + 1, second) };
            if end <= start || end > start + 8 {
                orders[i / 16][byte] = first as u8;
            } else if end + byte % 8 >= start + 8 {
                orders[i / 16][byte] = (end + byte % 8 - 8) as u8;
            }
            i += 1;
        }
        orders
    };

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn load(bytes: &[u8]) -> __m128i {
        _mm_loadu_si128(bytes[..16].as_ptr().cast())
    }

    /// The value of every eight digits of two lines. Neighbours join three times over.
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn values(a: __m256i, b: __m256i) -> __m256i {
        let (tens, hundreds) = (_mm256_set1_epi16(1 << 8 | 10), _mm256_set1_epi32(1 << 16 | 100));
        let a = _mm256_madd_epi16(_mm256_maddubs_epi16(a, tens), hundreds);
        let b = _mm256_madd_epi16(_mm256_maddubs_epi16(b, tens), hundreds);
        _mm256_madd_epi16(_mm256_packus_epi32(a, b), _mm256_set1_epi32(1 << 16 | 10_000))
    }
}

/// Memory that is cheap to touch for the first time. Faulting it in 4 KiB at a
/// time would take about as long as sorting the fish in it.
mod pages {
    use super::solver::memory::Size;

    // In words: 2 MiB, and 64 KiB, which is a whole number of ordinary pages everywhere.
    const HUGE_PAGE: usize = 1 << 18;
    const SMALL_PAGE: usize = 1 << 13;
    const MADV_DONTNEED: i32 = 4;
    const MADV_HUGEPAGE: i32 = 14;
    const MADV_NOHUGEPAGE: i32 = 15;
    const MADV_POPULATE_WRITE: i32 = 23;
    /// Below this, the room for alignment costs a library's caller more than the pond does.
    const FEW_WORDS: usize = 1 << 14;

    /// Returns zeros that live in `allocation`. Unless they are few, they start on a huge page.
    pub fn zeroed(allocation: &mut Vec<u64>, size: Size) -> &mut [u64] {
        if size.most < FEW_WORDS {
            *allocation = vec![0; size.most];
            return allocation;
        }
        *allocation = vec![0; size.most + 2 * HUGE_PAGE];
        let skipped = (allocation.as_ptr() as usize / 8).wrapping_neg() % HUGE_PAGE;
        let memory = &mut allocation[skipped..];
        let used = size.usual + size.usual.wrapping_neg() % SMALL_PAGE;
        let last = (used - 1) / HUGE_PAGE * HUGE_PAGE;
        advise(&mut memory[..last + HUGE_PAGE], MADV_HUGEPAGE);
        // Even a part of a huge page is quicker than small ones. The last comes
        // first, so that its unused end is given back before the others arrive.
        advise(&mut memory[last..used], MADV_POPULATE_WRITE);
        advise(&mut memory[used..last + HUGE_PAGE], MADV_NOHUGEPAGE);
        advise(&mut memory[used..last + HUGE_PAGE], MADV_DONTNEED);
        advise(&mut memory[..last], MADV_POPULATE_WRITE);
        &mut memory[..size.most]
    }

    /// A refusal only costs time.
    #[cfg(target_os = "linux")]
    fn advise(zeros: &mut [u64], advice: i32) {
        // Edition 2024 demands `unsafe extern`, which old compilers reject. It is
        // also the first edition in which `_` counts as an expression.
        macro_rules! declare {
            ($since_2024:expr, $($item:tt)*) => { unsafe extern "C" { $($item)* } };
            (_, $($item:tt)*) => { extern "C" { $($item)* } };
        }
        declare!(_, fn madvise(start: *mut u64, bytes: usize, advice: i32) -> i32;);

        // SAFETY: the range is ours, and holds zeros whether or not its pages are replaced.
        unsafe { madvise(zeros.as_mut_ptr(), 8 * zeros.len(), advice) };
    }

    #[cfg(not(target_os = "linux"))]
    fn advise(_zeros: &mut [u64], _advice: i32) {}
}
