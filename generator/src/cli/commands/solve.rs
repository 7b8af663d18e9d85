use crate::certificate::Certificate;
use crate::cli::memory::Threads;
use crate::cli::{files, last_step, net};
use crate::model::{Cube, Move, Word, facelets};
use crate::solve::optimal::{OptimalSolver, Step};
use crate::solve::{BUILT_IN_CERTIFICATE, Solver};
use crate::text::{cubes, moves};
use anyhow::{Context, Result, bail, ensure};
use cubecert_support::progress::{Progress, note};
use serde_json::{Value, json};
use std::env;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const MAX_TEXT_BYTES: u64 = 1 << 26;
/// They fill two lines.
const MOST_MOVES_SHOWN: usize = 44;
/// A search that ends sooner writes no line of progress.
const QUIET_TIME: Duration = Duration::from_secs(1);

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The moves that scrambled the cube, its position in Reid's notation, or its facelets; without it, or for -, standard input is read as --file
    #[arg(value_name = "SCRAMBLE")]
    cube: Vec<String>,
    /// Cubes are 54 face or colour letters, in the order U R F D L B or drawn as a net
    #[arg(long)]
    facelets: bool,
    /// Solve each cube in this file; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "cube")]
    file: Option<PathBuf>,
    /// Look words up in this certificate. One for E_f solves any cube, and another the images of its set
    #[arg(long, value_name = "FILE")]
    cert: Option<PathBuf>,
    /// Find a shortest solution, by a search that takes seconds for most cubes
    #[arg(long, conflicts_with = "cert")]
    optimal: bool,
    /// Print one line of JSON for each cube
    #[arg(long)]
    json: bool,
    /// Write U U as U2; lengths still count quarter turns
    #[arg(long)]
    half_turns: bool,
}

pub(crate) fn run(arguments: Arguments, threads: Threads) -> Result<()> {
    // All input is read first, so that a mistake is reported at once and no answer is out of line.
    let cubes = read_cubes(&arguments)?;
    threads.start_all()?;
    let solved =
        if arguments.optimal { solve_optimally(&cubes, &arguments) } else { solve_in_phases(&cubes, &arguments) };
    // A later cube could still fail for lack of memory, or of a word in the certificate.
    let could_fail = cubes.len() > 1 && (arguments.optimal || arguments.cert.is_some());
    if could_fail { solved } else { last_step(solved) }
}

fn solve_in_phases(cubes: &[(String, Cube)], arguments: &Arguments) -> Result<()> {
    let certificate = match &arguments.cert {
        Some(path) => files::read_certificate(path)?,
        None => Certificate::from_bytes(BUILT_IN_CERTIFICATE.to_vec())?,
    };
    let solver = Solver::new(&certificate);
    for (input, cube) in cubes {
        solver.admit(cube).with_context(|| format!("cannot solve {input:?}"))?;
    }
    for some in cubes.chunks(solver.cubes_per_pass()) {
        let solutions = solver.solve(&Vec::from_iter(some.iter().map(|(_, cube)| *cube)));
        for ((input, cube), solution) in some.iter().zip(solutions) {
            let solution = solution.with_context(|| format!("cannot solve {input:?}"))?;
            let mut phases = Vec::new();
            if let Some(edges) = &solution.edges {
                let phase = |word: &Word| json!({ "word": spell(word, arguments.half_turns), "length": word.len() });
                phases = vec![("edges", phase(edges)), ("corners", phase(&solution.rest))];
                if io::stderr().is_terminal() {
                    show_phases(input, cube, [edges, &solution.rest], certificate.claim().max_length, arguments);
                }
            }
            print_solution(input, cube, &solution.word(), &phases, arguments)?;
        }
    }
    Ok(())
}

fn solve_optimally(cubes: &[(String, Cube)], arguments: &Arguments) -> Result<()> {
    let solver = OptimalSolver::new(false);
    for (input, cube) in cubes {
        if io::stderr().is_terminal() {
            show_moves(input, arguments);
        }
        let start = Instant::now();
        let watch = |length: usize, steps: usize| -> Box<Step> {
            let label = match length {
                0 | 1 => format!("trying {length}"),
                _ => format!("none of {} or fewer; trying {length}", length - 1),
            };
            if !io::stderr().is_terminal() && start.elapsed() >= QUIET_TIME {
                note(&label);
            }
            let progress = Progress::new(&label, steps as u64);
            Box::new(move || progress.advance(1))
        };
        let word = solver.solve(cube, &watch).with_context(|| format!("cannot solve {input:?}"))?;
        if io::stderr().is_terminal() {
            note(format_args!("a shortest solution, of {} in quarter turns:", word.len()));
        }
        print_solution(input, cube, &word, &[("optimal", json!(true))], arguments)?;
    }
    Ok(())
}

fn read_cubes(arguments: &Arguments) -> Result<Vec<(String, Cube)>> {
    let path = match &arguments.file {
        Some(path) => path,
        None if arguments.cube.is_empty() && io::stdin().is_terminal() => {
            bail!("give a scramble, as in: cubecert solve \"R U R' U'\"")
        }
        None if arguments.cube.is_empty() || arguments.cube == ["-"] => Path::new("-"),
        None => {
            let input = arguments.cube.join(" ");
            let cube = cubes::parse_one(&input, arguments.facelets).map_err(|error| {
                let error = anyhow::Error::new(error);
                if Path::new(&input).is_file() { error.context("to read a file of cubes, use --file") } else { error }
            })?;
            // Unquoted, R' U R' F reaches us as "R U R" and "F".
            let has_lost_primes = arguments.cube.len() > 1 && arguments.cube.iter().any(|part| part.contains(' '));
            ensure!(
                !has_lost_primes || arguments.facelets || moves::parse(&input).is_err(),
                "ambiguous: the shell may have taken primes for quotes, and left {input}; with primes or without, put \
                 the whole scramble in one pair of double quotes, as in \"R U R' U'\""
            );
            return Ok(vec![(input, cube)]);
        }
    };
    let name = files::input_name(path);
    let text = files::read_text(path, MAX_TEXT_BYTES)?;
    let cubes = cubes::parse_list(&text, arguments.facelets).with_context(|| name.clone())?;
    ensure!(!cubes.is_empty(), "{name} holds no cube");
    Ok(cubes)
}

/// With `half_turns`, two like quarter turns are written as one.
fn spell(word: &Word, half_turns: bool) -> String {
    if !half_turns || word.is_empty() {
        return word.to_string();
    }
    let name = |turns: &[Move]| match turns {
        [turn] => turn.name().to_string(),
        _ => format!("{}2", turns[0].face().letter()),
    };
    word.0.chunk_by(|a, b| a == b).flat_map(|run| run.chunks(2)).map(name).collect::<Vec<_>>().join(" ")
}

/// `details` are the last members of the JSON object.
fn print_solution(
    input: &str,
    cube: &Cube,
    word: &Word,
    details: &[(&str, Value)],
    arguments: &Arguments,
) -> Result<()> {
    let solution = spell(word, arguments.half_turns);
    if !arguments.json {
        return Ok(writeln!(io::stdout(), "{solution}")?);
    }
    let mut object =
        json!({ "input": input, "facelets": facelets::format(cube), "solution": solution, "length": word.len() });
    for (name, value) in details {
        object[name] = value.clone();
    }
    Ok(writeln!(io::stdout(), "{object}")?)
}

fn show_moves(input: &str, arguments: &Arguments) {
    // What is refused as moves was read as a position.
    if let Some(scramble) = moves::parse(input).ok().filter(|_| !arguments.facelets) {
        let word = scramble.as_held();
        let shown = Word(word.moves().take(MOST_MOVES_SHOWN).collect());
        let more = if shown == word { String::new() } else { format!(" and {} more", word.len() - shown.len()) };
        note(format_args!("read as: {}{more}", spell(&shown, arguments.half_turns)));
    }
}

/// With the solution, this fits a terminal of 80 columns and 24 lines.
fn show_phases(input: &str, cube: &Cube, [edges, corners]: [&Word; 2], most: u8, arguments: &Arguments) {
    let in_colour = env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
        && console::Term::stderr().features().colors_supported();
    let spell = |word: &Word| spell(word, arguments.half_turns);
    show_moves(input, arguments);
    note(format_args!("\n{:1$}with its edges solved", "the cube", net::WIDTH));
    note(net::draw(&[*cube, *cube * Cube::from_moves(edges.moves())], in_colour));
    note(format_args!("edges, by a shortest word ({} of at most 18 quarter turns):\n  {}", edges.len(), spell(edges)));
    note(format_args!("corners, by the certificate ({} of at most {most}):\n  {}\n", corners.len(), spell(corners)));
}
