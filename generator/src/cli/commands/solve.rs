use crate::cli::files;
use crate::cli::net;
use crate::cli::progress::{note, warn_of};
use anyhow::{Context, Result, bail, ensure};
use cubecert::certificate::{Certificate, Claim};
use cubecert::model::{Cube, Move, Word, facelets};
use cubecert::solve::{BUILT_IN_CERTIFICATE, Solution, Solver};
use cubecert::text::{Doubts, cubes};
use serde_json::json;
use std::env;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

const MAX_TEXT_BYTES: u64 = 1 << 26;

#[derive(clap::Args)]
pub struct Arguments {
    /// The moves that scrambled the cube, its position in Reid's notation, or its facelets; without it, or for -, standard input is read as --file
    #[arg(value_name = "SCRAMBLE")]
    cube: Vec<String>,
    /// Cubes are 54 face or colour letters, in the order U R F D L B or drawn as a net
    #[arg(long)]
    facelets: bool,
    /// Solve each cube in this file; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "cube")]
    file: Option<PathBuf>,
    /// A certificate for E_f to use instead of the built-in one
    #[arg(long, value_name = "FILE")]
    cert: Option<PathBuf>,
    /// Print one line of JSON for each cube
    #[arg(long)]
    json: bool,
    /// Write U U as U2; lengths still count quarter turns
    #[arg(long)]
    half_turns: bool,
}

pub fn run(arguments: Arguments) -> Result<()> {
    // All input is read first, so that a mistake is reported at once and no answer is out of line.
    let cubes = read_cubes(&arguments)?;
    let certificate = match &arguments.cert {
        Some(path) => files::read_certificate(path)?,
        None => Certificate::from_bytes(BUILT_IN_CERTIFICATE.to_vec())?,
    };
    let solver = Solver::new(&certificate)?;
    for (input, cube) in &cubes {
        let solution = solver.solve(cube).with_context(|| format!("cannot solve {input:?}"))?;
        if io::stderr().is_terminal() {
            show_phases(cube, &solution, arguments.half_turns);
        }
        let line = if arguments.json {
            to_json(input, cube, &solution, arguments.half_turns)
        } else {
            spell(&solution.word(), arguments.half_turns)
        };
        writeln!(io::stdout(), "{line}")?;
    }
    Ok(())
}

fn read_cubes(arguments: &Arguments) -> Result<Vec<(String, Cube)>> {
    let mut doubts = Doubts::default();
    let path = match &arguments.file {
        Some(path) => path,
        None if arguments.cube.is_empty() && io::stdin().is_terminal() => {
            bail!("give a scramble, as in: cubecert solve \"R U R' U'\"")
        }
        None if arguments.cube.is_empty() || arguments.cube == ["-"] => Path::new("-"),
        None => {
            let input = arguments.cube.join(" ");
            let cube = cubes::parse_one(&input, arguments.facelets, &mut doubts).map_err(|error| {
                let error = anyhow::Error::new(error);
                if Path::new(&input).is_file() { error.context("to read a file of cubes, use --file") } else { error }
            })?;
            warn_of("the scramble", &doubts);
            return Ok(vec![(input, cube)]);
        }
    };
    let name = files::input_name(path);
    let text = files::read_text(path, MAX_TEXT_BYTES)?;
    let cubes = cubes::parse_list(&text, arguments.facelets, &mut doubts).with_context(|| name.clone())?;
    ensure!(!cubes.is_empty(), "{name} holds no cube");
    warn_of(&name, &doubts);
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

fn to_json(input: &str, cube: &Cube, solution: &Solution, half_turns: bool) -> String {
    let phase = |word: &Word| json!({ "word": spell(word, half_turns), "length": word.len() });
    let word = solution.word();
    let object = json!({
        "input": input,
        "facelets": facelets::format(cube),
        "solution": spell(&word, half_turns),
        "length": word.len(),
        "edges": phase(&solution.edges),
        "corners": phase(&solution.corners),
    });
    object.to_string()
}

fn show_phases(cube: &Cube, Solution { edges, corners }: &Solution, half_turns: bool) {
    let in_colour = env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|terminal| terminal != "dumb");
    let [edge_word, corner_word] = [edges, corners].map(|word| spell(word, half_turns));
    note(net::draw(cube, in_colour));
    note(format_args!("edges, by a shortest word ({} of at most 18 quarter turns): {edge_word}\n", edges.len()));
    note(net::draw(&(*cube * Cube::from_moves(edges.moves())), in_colour));
    let most = Claim::e_f().max_length;
    note(format_args!("corners, by the certificate ({} of at most {most}): {corner_word}\n", corners.len()));
}
