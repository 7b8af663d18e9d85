//! What happens when a program is told to stop, or cannot go on.

use std::{panic, process};

/// From now on a panic or an abort ends the program with status 2, once Rust has printed the cause.
/// Rust aborts when memory cannot be allocated.
pub fn exit_2_on_a_crash() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |cause| {
        report(cause);
        process::exit(2)
    }));
    #[cfg(unix)]
    let always = std::sync::Arc::new(true.into());
    #[cfg(unix)]
    let _ = signal_hook::flag::register_conditional_shutdown(signal_hook::consts::SIGABRT, 2, always);
}

/// A request to stop: Ctrl-C, or a signal like it.
pub struct Stop(#[cfg(unix)] i32);

impl Stop {
    /// Ends the program as the request would have, had it not been caught.
    pub fn take_effect(self) -> ! {
        #[cfg(unix)]
        let _ = signal_hook::low_level::emulate_default_handler(self.0);
        process::exit(2)
    }
}

/// Calls `clear_up`, which must end the program. Signals that were set to be ignored, as by `nohup`, stay ignored.
/// A limit on the size of files fails the write from now on, and no longer kills.
#[cfg(unix)]
pub fn on_stop(clear_up: fn(Stop) -> !) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};

    // Only Linux says which are ignored. Elsewhere a hang-up is left alone.
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    let ignored = mask.unwrap_or(1 << (SIGHUP - 1));
    let heeded =
        [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ].into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0);
    let Ok(mut signals) = signal_hook::iterator::Signals::new(heeded) else { return };
    let watch = move || signals.forever().find(|&signal| signal != SIGXFSZ).map(Stop).map(clear_up);
    let _ = std::thread::Builder::new().spawn(watch);
}

/// Calls `clear_up`, which must end the program.
#[cfg(windows)]
pub fn on_stop(clear_up: fn(Stop) -> !) {
    let _ = ctrlc::set_handler(move || clear_up(Stop()));
}
