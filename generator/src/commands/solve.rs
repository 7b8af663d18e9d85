use super::net;
use crate::files;
use crate::progress::note;
use anyhow::{Context, Result, bail, ensure};
use cubecert::certificate::Certificate;
use cubecert::model::{Cube, facelets};
use cubecert::solve::{BUILT_IN_CERTIFICATE, Solution, Solver};
use cubecert::text::{self, moves};
use serde_json::json;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

const MAX_TEXT_BYTES: u64 = 1 << 26;

#[derive(clap::Args)]
pub struct Arguments {
    /// The moves that scrambled the cube, or its facelets; without it, or for -, standard input is read as --file
    #[arg(value_name = "SCRAMBLE")]
    cube: Vec<String>,
    /// Cubes are 54 face or colour letters, in the order U R F D L B
    #[arg(long)]
    facelets: bool,
    /// Solve one cube for each line of this file; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "cube")]
    file: Option<PathBuf>,
    /// A certificate for E_f to use instead of the built-in one
    #[arg(long, value_name = "FILE")]
    cert: Option<PathBuf>,
    /// Print one line of JSON for each cube
    #[arg(long)]
    json: bool,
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
            show_phases(cube, &solution);
        }
        let line = if arguments.json { to_json(input, cube, &solution) } else { solution.word().to_string() };
        writeln!(io::stdout(), "{line}")?;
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
            let cube = read_cube(&input, 1, arguments.facelets).map_err(|error| {
                if Path::new(&input).is_file() { error.context("to read a file of cubes, use --file") } else { error }
            })?;
            return Ok(vec![(input, cube)]);
        }
    };
    let name = files::input_name(path);
    let text = files::read_text(path, MAX_TEXT_BYTES)?;
    let read_line = |(number, line): (usize, &str)| {
        let cube = if arguments.facelets {
            read_cube(text::strip_comment(line), number, true).with_context(|| format!("line {number}"))
        } else {
            read_cube(line, number, false)
        };
        Ok((line.trim().to_string(), cube.with_context(|| name.clone())?))
    };
    let cubes: Vec<_> = text::content_lines(&text).map(read_line).collect::<Result<_>>()?;
    ensure!(!cubes.is_empty(), "{name} holds no cube");
    Ok(cubes)
}

fn read_cube(input: &str, line: usize, as_facelets: bool) -> Result<Cube> {
    if as_facelets {
        return Ok(facelets::parse(input)?);
    }
    // Face letters are moves too, and would be solved as the wrong cube.
    let is_facelets = |input: &str| !input.trim().contains(' ') && facelets::has_six_colours(input);
    ensure!(
        !is_facelets(text::strip_comment(input)),
        "line {line}: this looks like 54 facelets: add --facelets, or put spaces between the moves"
    );
    Ok(Cube::from_moves(moves::parse(input).map_err(|error| error.on_line(line))?.as_held().moves()))
}

fn to_json(input: &str, cube: &Cube, solution: &Solution) -> String {
    let word = solution.word();
    let object = json!({
        "input": input,
        "facelets": facelets::format(cube),
        "solution": word.to_string(),
        "length": word.len(),
        "edges": { "word": solution.edges.to_string(), "length": solution.edges.len() },
        "corners": { "word": solution.corners.to_string(), "length": solution.corners.len() },
    });
    object.to_string()
}

fn show_phases(cube: &Cube, Solution { edges, corners }: &Solution) {
    let in_colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    note(net::draw(cube, in_colour));
    note(format_args!("edges, by a shortest word ({} of at most 18 quarter turns): {edges}\n", edges.len()));
    note(net::draw(&(*cube * Cube::from_moves(edges.moves())), in_colour));
    note(format_args!("corners, by the certificate ({} of at most 22): {corners}\n", corners.len()));
}
