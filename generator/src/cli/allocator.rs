//! The allocator. It asks Linux for huge pages under large tables, which the searches read at random.
//! And where Rust would abort for lack of memory, it says what the work needs and exits 2.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The message for when memory runs out, written beforehand since writing them would take memory.
static NEED: Mutex<String> = Mutex::new(String::new());

/// Should cleaning up run out too, an abort is better than waiting for ever.
static HAS_GIVEN_UP: AtomicBool = AtomicBool::new(false);

/// `need` follows "not enough memory", should it run out later.
pub(crate) fn set_out_of_memory_message(need: String) {
    if let Ok(mut message) = NEED.lock() {
        *message = need;
    }
}

#[cold]
fn give_up() -> ! {
    // Another thread that runs out waits here for the exit.
    let need = NEED.lock();
    for part in ["error: not enough memory", need.as_ref().map_or("", |need| need), "\n"] {
        let _ = io::stderr().write_all(part.as_bytes());
    }
    HAS_GIVEN_UP.store(true, Relaxed);
    super::output::abandon();
    std::process::exit(2)
}

fn received(start: *mut u8, size: usize) -> *mut u8 {
    if start.is_null() && !HAS_GIVEN_UP.load(Relaxed) {
        give_up();
    }
    #[cfg(target_os = "linux")]
    if size >= 2 << 20 && !start.is_null() {
        // SAFETY: the advice changes no contents, and a refusal only costs speed.
        unsafe {
            let slack = start.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
            libc::madvise(start.wrapping_sub(slack).cast(), size + slack, libc::MADV_HUGEPAGE);
        }
    }
    let _ = size;
    start
}

/// The `cubecert` program's allocator.
pub struct Allocator;

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        received(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        received(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, start: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        received(unsafe { System.realloc(start, layout, size) }, size)
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        unsafe { System.dealloc(start, layout) }
    }
}
