use crate::cli::options::SearchOptions;
use crate::cli::progress::note;
use anyhow::{Result, ensure};
use cubecert::model::kernel;
use cubecert::search::{self, Observer};
use std::io::{self, Write};
use std::time::Instant;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    search: SearchOptions,
    /// Time only the run that `generate` would make
    #[arg(long)]
    once: bool,
}

/// When each phase began.
struct Stopwatch(Vec<(String, Instant)>);

impl Observer for Stopwatch {
    fn phase(&mut self, name: &str, _steps: usize) {
        self.0.push((name.to_string(), Instant::now()));
    }
}

struct Run {
    title: String,
    seconds: Vec<(String, f64)>,
    sha256: String,
}

/// Compares one thread with `threads`.
pub fn run(arguments: Arguments, threads: usize) -> Result<()> {
    let (claim, method) = arguments.search.search()?;
    let mut runs = Vec::new();
    let paths = if kernel::vector_available() { &[false, true][..] } else { &[true] };
    for &portable in if arguments.once { &paths[..1] } else { paths } {
        for threads in if threads == 1 || arguments.once { vec![threads] } else { vec![1, threads] } {
            let title = format!("{} x{threads}", if portable { "portable" } else { "vector" });
            note(format_args!("timing {title}"));
            let mut watch = Stopwatch(Vec::new());
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
            let certificate = pool.install(|| search::generate(&claim, method, portable, &mut watch))?;
            watch.phase("total", 0);
            let spans = watch.0.windows(2).map(|pair| (pair[0].0.clone(), (pair[1].1 - pair[0].1).as_secs_f64()));
            let mut seconds: Vec<_> = spans.collect();
            seconds.push(("total".to_string(), seconds.iter().map(|(_, span)| span).sum()));
            runs.push(Run { title, seconds, sha256: certificate.sha256() });
        }
    }
    ensure!(runs.iter().all(|run| run.sha256 == runs[0].sha256), "the runs gave different certificates");

    let mut output = io::stdout().lock();
    let titles: String = runs.iter().map(|run| format!("{:>14}", run.title)).collect();
    writeln!(output, "{:12}{titles}", "seconds")?;
    for (row, (phase, _)) in runs[0].seconds.iter().enumerate() {
        let cells: String = runs.iter().map(|run| format!("{:14.2}", run.seconds[row].1)).collect();
        writeln!(output, "{phase:12}{cells}")?;
    }
    Ok(writeln!(output, "xN is N threads. Every run gave sha256 {}", runs[0].sha256)?)
}
