//! Tables of integers. The kernel gets lines of text, and `input.ml` a count and that many of eight bytes, lowest first.

use std::io::{self, Write};

pub(crate) fn write_table(
    count: usize,
    integers: impl IntoIterator<Item = u64>,
    output: &mut impl Write,
) -> io::Result<()> {
    output.write_all(&(count as u64).to_le_bytes())?;
    integers.into_iter().try_for_each(|integer| output.write_all(&integer.to_le_bytes()))
}

pub(crate) fn write_slice(integers: &[u64], output: &mut impl Write) -> io::Result<()> {
    output.write_all(&(integers.len() as u64).to_le_bytes())?;
    let bytes = |some: &[u64]| some.iter().map(|integer| integer.to_le_bytes()).collect::<Vec<_>>();
    integers.chunks(1 << 12).try_for_each(|some| output.write_all(bytes(some).as_flattened()))
}

pub(crate) fn write_line(numbers: impl IntoIterator<Item = u64>, output: &mut impl Write) -> io::Result<()> {
    writeln!(output, "{}", numbers.into_iter().map(|number| number.to_string()).collect::<Vec<_>>().join(" "))
}
