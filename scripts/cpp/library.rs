//! Wraps the `solver` module of `solution.rs`, which `catfish export` puts beside
//! this file, as a library that needs nothing but C's memory functions.

#![no_std]
#![allow(dead_code)] // Parts of the solver serve only `solution.rs` as a program.

extern crate alloc;

use alloc::vec::Vec;
use core::alloc::{GlobalAlloc, Layout};
use core::panic::PanicInfo;
use core::{ptr, slice};

include!("solver.rs");

extern "C" {
    fn abort() -> !;
    fn calloc(count: usize, size: usize) -> *mut u8;
    fn free(block: *mut u8);
}

/// The alignment of every block from `calloc` on x86-64 Linux.
const ALIGNMENT: usize = 16;

struct Calloc;

#[global_allocator]
static ALLOCATOR: Calloc = Calloc;

// SAFETY: `calloc` gives null or a fresh block of zeros, aligned as checked below.
unsafe impl GlobalAlloc for Calloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.alloc_zeroed(layout)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if layout.align() <= ALIGNMENT {
            calloc(layout.size(), 1)
        } else {
            ptr::null_mut()
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        free(block)
    }
}

#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    // SAFETY: `abort` takes nothing and ends the process.
    unsafe { abort() }
}

fn zeroed(allocation: &mut Vec<u64>, size: solver::memory::Size) -> &mut [u64] {
    *allocation = alloc::vec![0; size.most];
    allocation
}

/// Returns the answer, or -1 if the arguments break the constraints.
///
/// # Safety
///
/// `x`, `y` and `w` must each point to `m` integers, and `m` must be positive.
#[no_mangle]
pub unsafe extern "C" fn catfish_solve(
    n: i32,
    m: i32,
    x: *const i32,
    y: *const i32,
    w: *const i32,
) -> i64 {
    let [x, y, w] = [x, y, w].map(|start| slice::from_raw_parts(start, m as usize));
    solver::arrays::max_weights(n, m, x, y, w, zeroed).unwrap_or(-1)
}
