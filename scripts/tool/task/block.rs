//! The reader's memory. Touching it for the first time in ordinary pages would take
//! nearly as long as parsing. `solution.rs` does the like, but may be replaced.

/// The numbers in a huge page of 2 MiB.
const HUGE_PAGE: usize = 1 << 19;

pub struct Block {
    allocation: Vec<i32>,
    start: usize,
}

impl Block {
    /// At least `length` zeros. On Linux, many of them start on a huge page.
    pub fn zeroed(length: usize) -> Block {
        if length < HUGE_PAGE / 4 || cfg!(not(target_os = "linux")) {
            return Block { allocation: vec![0; length], start: 0 };
        }
        let mut allocation = vec![0; length + 2 * HUGE_PAGE];
        let start = (allocation.as_ptr() as usize / 4).wrapping_neg() % HUGE_PAGE;
        ask_for_huge_pages(&mut allocation[start..]);
        Block { allocation, start }
    }

    pub fn numbers(&self) -> &[i32] {
        &self.allocation[self.start..]
    }

    pub fn numbers_mut(&mut self) -> &mut [i32] {
        &mut self.allocation[self.start..]
    }

    /// Gives back all but the first `length` numbers.
    pub fn keep(&mut self, length: usize) {
        self.allocation.truncate(self.start + length);
        self.allocation.shrink_to_fit();
    }
}

#[cfg(target_os = "linux")]
fn ask_for_huge_pages(numbers: &mut [i32]) {
    // Edition 2024 demands `unsafe extern`, which old compilers reject. It is
    // also the first edition in which `_` counts as an expression.
    macro_rules! declare {
        ($since_2024:expr, $($item:tt)*) => { unsafe extern "C" { $($item)* } };
        (_, $($item:tt)*) => { extern "C" { $($item)* } };
    }
    declare!(_, fn madvise(start: *mut u64, bytes: usize, advice: i32) -> i32;);
    const MADV_HUGEPAGE: i32 = 14;
    // SAFETY: the range is ours, and the advice does not change what it holds.
    unsafe { madvise(numbers.as_mut_ptr().cast(), 4 * numbers.len(), MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages(_numbers: &mut [i32]) {}
