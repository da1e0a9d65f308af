//! An allocator that asks Linux for huge pages under large arrays.
//!
//! Most distributions hand them out only on request. A million points then take a third of the page faults, and
//! a run about an eighth less time. That is the gain for which this file has the workspace's only `unsafe`.

#![expect(unsafe_code, reason = "an allocator and `madvise` have no safe interface")]

use std::alloc::{GlobalAlloc, Layout, System};

/// The size of a huge page where small ones have 4 KiB, and a multiple of every size of small page.
const HUGE_PAGE: usize = 2 << 20;

/// The system's allocator, with that advice.
struct HugePages;

#[global_allocator]
static ALLOCATOR: HugePages = HugePages;

// SAFETY: every call goes to `System` with the caller's arguments, and its answer is returned as it is.
unsafe impl GlobalAlloc for HugePages {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    /// Zeroed arrays get no advice: the solvers use them for tables of which little is ever touched.
    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc_zeroed(layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe { System.realloc(block, layout, size) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    let skipped = block.addr().wrapping_neg() % HUGE_PAGE;
    if size >= skipped + HUGE_PAGE && !block.is_null() {
        let length = (size - skipped) / HUGE_PAGE * HUGE_PAGE;
        // SAFETY: the range lies in the block, and this advice changes neither its content nor its rights.
        // If the kernel refuses it, the pages stay small.
        unsafe { libc::madvise(block.wrapping_add(skipped).cast(), length, libc::MADV_HUGEPAGE) };
    }
    block
}
