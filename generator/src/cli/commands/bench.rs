use crate::certificate::{Claim, Set};
use crate::cli::memory::{self, Threads};
use crate::cli::options::SearchOptions;
use crate::cli::progress::SearchProgress;
use crate::model::{Cube, Image, Move, Word, kernel};
use crate::search::{self, Destination, Method, Observer, SearchFailure};
use anyhow::{Result, ensure};
use cubecert_support::progress::note;
use sha2::{Digest, Sha256};
use std::io::{self, Write};
use std::time::Instant;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    search: SearchOptions,
    /// Time only the run that `generate` would make
    #[arg(long)]
    once: bool,
    /// Time one batch of this many cosets with no symmetry, hashed but not written to disk
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=128))]
    #[arg(conflicts_with_all = ["coset", "group", "max_length", "seeds", "optimal"])]
    batch: Option<u8>,
}

/// When each phase began.
struct Stopwatch(Vec<(String, Instant)>);

impl Observer for Stopwatch {
    fn phase(&mut self, name: &str) {
        self.0.push((name.to_string(), Instant::now()));
    }
}

struct Timing {
    title: String,
    seconds: Vec<(String, f64)>,
    sha256: String,
}

/// Compares one thread with `threads`.
pub(crate) fn run(arguments: Arguments, threads: Threads) -> Result<()> {
    let threads = Threads(threads.0.or(Some(2)));
    if let Some(count) = arguments.batch {
        return batch(count.into(), threads);
    }
    let (claim, method) = arguments.search.search()?;
    threads.start("the search", |threads| memory::for_search(&claim, method, 1, threads))?;
    let (threads, mut runs) = (rayon::current_num_threads(), Vec::new());
    let paths = if kernel::vector_available() { &[false, true][..] } else { &[true] };
    for &portable in if arguments.once { &paths[..1] } else { paths } {
        for threads in if threads == 1 || arguments.once { vec![threads] } else { vec![1, threads] } {
            let title = format!("{} x{threads}", if portable { "portable" } else { "vector" });
            note(format_args!("timing {title}"));
            let mut watch = Stopwatch(Vec::new());
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
            let certificate = pool.install(|| search::generate(&claim, method, portable, &mut watch))?;
            watch.phase("total");
            let spans = watch.0.windows(2).map(|pair| (pair[0].0.clone(), (pair[1].1 - pair[0].1).as_secs_f64()));
            let mut seconds: Vec<_> = spans.collect();
            seconds.push(("total".to_string(), seconds.iter().map(|(_, span)| span).sum()));
            runs.push(Timing { title, seconds, sha256: certificate.sha256() });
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

/// Drops a certificate, and keeps the time at which it was whole.
struct Finish(Option<Result<Instant, SearchFailure>>);

impl Destination for Finish {
    fn append(&mut self, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn close(&mut self, outcome: Result<String, SearchFailure>) {
        self.0 = Some(outcome.map(|_| Instant::now()));
    }
}

/// The same cosets on every run: twenty moves from each of a row of hashes.
fn asymmetric_cosets() -> impl Iterator<Item = Claim> {
    let word = |number: u32| -> Word {
        let hash = Sha256::digest(number.to_le_bytes());
        hash[..20].iter().filter_map(|byte| Move::from_letter(byte % 12 + 1)).collect()
    };
    let is_asymmetric = |base: &Word| {
        let base = Cube::from_moves(base.moves());
        Image::all().skip(1).all(|image| image.of(&base).edges != base.edges)
    };
    (0..).map(word).filter(is_asymmetric).map(|base| Claim { set: Set::Coset { base }, ..Claim::e_f() })
}

fn batch(count: usize, threads: Threads) -> Result<()> {
    let claims: Vec<Claim> = asymmetric_cosets().take(count).collect();
    threads.start("the search", |threads| memory::for_search(&claims[0], Method::Batched, count, threads))?;
    let mut finishes: Vec<Finish> = claims.iter().map(|_| Finish(None)).collect();
    let mut batch: Vec<_> =
        claims.iter().zip(finishes.iter_mut().map(|finish| finish as &mut dyn Destination)).collect();
    let (threads, start) = (rayon::current_num_threads(), Instant::now());
    search::generate_into(&mut batch, Method::Batched, false, &mut SearchProgress::new(None));
    let mut ends = finishes.into_iter().filter_map(|finish| finish.0).collect::<Result<Vec<_>, _>>()?;
    ends.sort();
    let seconds = |place: usize| (ends[place] - start).as_secs_f64();
    let mut output = io::stdout().lock();
    writeln!(output, "{:12}{:>14}", "seconds", format!("{count} x{threads}"))?;
    for (name, place) in [("first coset", 0), ("half of them", (count - 1) / 2), ("total", count - 1)] {
        writeln!(output, "{name:12}{:14.2}", seconds(place))?;
    }
    Ok(writeln!(output, "{:12}{:14.2}", "a coset", seconds(count - 1) / count as f64)?)
}
