//! Shell completions and manual pages, both made from the definitions of the arguments.

use crate::cli::jobs::create_directory;
use crate::cli::output::{Contents, Output};
use anyhow::Result;
use clap::Command;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

const HOW_TO_READ: &str = "The manual is written for the program man. To read it:

  cubecert man --out pages
  man pages/cubecert.1

Each command has a page there too. `cubecert help COMMAND` says the same without man.";

#[derive(clap::Args)]
pub(crate) struct Completions {
    /// The shell to write the script for
    shell: clap_complete::Shell,
}

#[derive(clap::Args)]
pub(crate) struct Man {
    /// Write cubecert.1, cubecert-generate.1 and so on into this directory
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub(crate) fn completions(arguments: Completions, mut program: Command) -> Result<()> {
    // Into memory first: clap_complete panics if a write fails.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut program, "cubecert", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

pub(crate) fn man(arguments: Man, program: Command) -> Result<()> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let Some(directory) = arguments.out else {
        if io::stdout().is_terminal() {
            return Ok(writeln!(io::stdout(), "{HOW_TO_READ}")?);
        }
        return Ok(clap_mangen::Man::new(program).render(&mut io::stdout())?);
    };
    create_directory(&directory)?;
    let mut pages = Vec::new();
    for command in program.get_subcommands().filter(|command| !command.is_hide_set()).chain([&program]) {
        let (page, mut text) = (clap_mangen::Man::new(command.clone()), Vec::new());
        page.render(&mut text)?;
        pages.push((Output::new(&directory.join(page.get_filename()), Contents::ManualPage)?, text));
    }
    pages.iter().try_for_each(|(output, text)| output.write(text))
}
