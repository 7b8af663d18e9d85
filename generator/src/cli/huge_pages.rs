//! Asks Linux for huge pages under large allocations. The searches read their tables at random,
//! and with small pages much of their time goes to translating addresses.

use std::alloc::{GlobalAlloc, Layout, System};

pub struct HugePages;

fn advise(start: *mut u8, size: usize) -> *mut u8 {
    const HUGE_PAGE: usize = 2 << 20;
    const PAGE: usize = 4096;
    if size >= HUGE_PAGE && !start.is_null() {
        let slack = start.addr() % PAGE;
        // SAFETY: the advice changes no contents, and a refusal only costs speed.
        unsafe { libc::madvise(start.wrapping_sub(slack).cast(), size + slack, libc::MADV_HUGEPAGE) };
    }
    start
}

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advise(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advise(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, start: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advise(unsafe { System.realloc(start, layout, size) }, size)
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        unsafe { System.dealloc(start, layout) }
    }
}
