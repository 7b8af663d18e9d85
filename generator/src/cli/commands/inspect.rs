use crate::certificate::{Certificate, Set, VERSION};
use crate::cli::files;
use crate::lengths::{LengthRow, LengthTable};
use anyhow::Result;
use serde_json::json;
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The certificate; - is standard input
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Print the table alone, as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    let certificate = files::read_certificate(&arguments.file)?;
    let table = LengthTable::of(&certificate);
    let mut output = io::stdout().lock();
    if arguments.json {
        writeln!(output, "{:#}", to_json(&certificate, &table))?;
    } else if arguments.csv {
        write!(output, "{}", table.csv())?;
    } else {
        super::announce(&certificate, &mut output)?;
        write_table(&table, &mut output)?;
    }
    Ok(())
}

fn to_json(certificate: &Certificate, table: &LengthTable) -> serde_json::Value {
    let claim = certificate.claim();
    let (set, base) = match &claim.set {
        Set::Coset { base } => (if base.is_empty() { "ef" } else { "coset" }, Some(base.to_string())),
        Set::CubieGroup => ("cubies", None),
    };
    json!({
        "format_version": VERSION,
        "claim": { "set": set, "base": base, "max_length": claim.max_length, "elements": table.set_size },
        "words": certificate.word_count(),
        "bytes": certificate.bytes().len(),
        "sha256": certificate.sha256(),
        "positions": table.total().positions,
        "stray_words": table.stray_words,
        "lengths": table.rows,
    })
}

fn write_table(table: &LengthTable, output: &mut impl Write) -> io::Result<()> {
    writeln!(output, "\nlength     words  positions     mod M  mod M+inv")?;
    let total = table.total();
    let labelled = table.rows.iter().map(|row| (row.length.to_string(), row));
    for (label, LengthRow { words, positions, classes_mod_m, classes_mod_m_inv, .. }) in
        labelled.chain([("total".into(), &total)])
    {
        writeln!(output, "{label:>6} {words:9} {positions:10} {classes_mod_m:9} {classes_mod_m_inv:10}")?;
    }
    writeln!(output)?;
    if total.positions < table.set_size {
        writeln!(output, "Positions of the set without a word: {}.", table.set_size - total.positions)?;
    }
    if table.stray_words > 0 {
        writeln!(output, "Words outside the set: {}.", table.stray_words)?;
    }
    writeln!(output, "These are lengths of words, not certified distances. Only cubecert-check judges the claim.")
}
