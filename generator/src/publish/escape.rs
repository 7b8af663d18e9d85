//! Names and titles stay text in every format.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// No format can hold these as they are.
pub(crate) fn is_unprintable(mark: char) -> bool {
    mark.is_control() || matches!(mark, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}')
}

/// For HTML and SVG, in an element or a quoted attribute.
pub(super) fn markup(text: &str) -> String {
    html_escape::encode_quoted_attribute(&text.replace(is_unprintable, "?")).into_owned()
}

/// Each character, and how LaTeX writes it with no package. BibTeX counts even escaped braces.
#[rustfmt::skip]
const COMMANDS: &[(char, &str)] = &[
    ('#', r"\#"), ('$', r"\$"), ('%', r"\%"), ('&', r"\&"), ('_', r"\_"), ('\\', r"\textbackslash"),
    ('{', r"\textbraceleft"), ('}', r"\textbraceright"), ('~', r"\textasciitilde"), ('^', r"\textasciicircum"),
    ('<', r"\textless"), ('>', r"\textgreater"), ('|', r"\textbar"), ('`', r"\ttfamily\char18"), ('"', r"\ttfamily\char34"),
    ('ß', r"\ss"), ('æ', r"\ae"), ('Æ', r"\AE"), ('œ', r"\oe"), ('Œ', r"\OE"), ('ø', r"\o"), ('Ø', r"\O"),
    ('ł', r"\l"), ('Ł', r"\L"), ('ı', r"\i"), ('–', "--"), ('—', "---"), ('‘', "`"), ('’', "'"), ('“', "``"), ('”', "''"),
    ('≤', r"$\leq$"), ('≥', r"$\geq$"), ('×', r"$\times$"), ('·', r"$\cdot$"), ('≈', r"$\approx$"), ('−', "$-$"),
    ('±', r"$\pm$"), ('→', r"$\to$"), ('∈', r"$\in$"), ('⟨', r"$\langle$"), ('⟩', r"$\rangle$"), ('′', "$'$"),
    ('²', "$^2$"), ('³', "$^3$"),
];

/// Each combining mark, and LaTeX's accent for it.
#[rustfmt::skip]
const ACCENTS: &[(char, char)] = &[
    ('\u{300}', '`'), ('\u{301}', '\''), ('\u{302}', '^'), ('\u{303}', '~'), ('\u{304}', '='), ('\u{306}', 'u'),
    ('\u{307}', '.'), ('\u{308}', '"'), ('\u{30a}', 'r'), ('\u{30b}', 'H'), ('\u{30c}', 'v'), ('\u{323}', 'd'),
    ('\u{326}', 'c'), ('\u{327}', 'c'), ('\u{328}', 'k'),
];

/// LaTeX's default fonts have no ogonek, so there a cedilla stands in.
pub(super) const OGONEK: (&str, &str) = (r"\k{", r"\ProvideTextCommand{\k}{OT1}[1]{\c{#1}}");

/// In ASCII, since BibTeX cuts other letters in two. What LaTeX cannot set with no package is spelled in Latin letters.
pub(super) fn latex(text: &str) -> String {
    let marks = Vec::from_iter(text.nfd());
    marks.chunk_by(|_, &next| is_combining_mark(next)).map(letter_in_latex).collect()
}

/// A character, and the combining marks after it.
fn letter_in_latex(marks: &[char]) -> String {
    let accents = Vec::from_iter(marks[1..].iter().filter_map(|mark| ACCENTS.iter().find(|(known, _)| known == mark)));
    if marks[0].is_ascii_alphabetic() && !accents.is_empty() {
        let is_above = !"cdk".contains(accents[0].1);
        let letter = if marks[0] == 'i' && is_above { r"\i".to_string() } else { marks[0].to_string() };
        let accented = accents.iter().fold(letter, |letter, (_, accent)| format!("\\{accent}{{{letter}}}"));
        return format!("{{{accented}}}");
    }
    let whole = String::from_iter(marks.iter().copied().nfc());
    match COMMANDS.iter().find(|(known, _)| whole.starts_with(*known)) {
        Some((_, command)) => format!("{{{command}}}"),
        None if whole.is_ascii() => whole,
        None => latex(&deunicode::deunicode_with_tofu(&whole, "?").replace(is_unprintable, " ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn latex_is_ascii_and_keeps_the_letters() {
        assert_eq!(latex("Wałęsa í ≤ 5% Иван"), r"Wa{\l}{\k{e}}sa {\'{\i}} {$\leq$} 5{\%} Ivan");
        assert!(('\u{a0}'..'\u{3000}').all(|mark| latex(&mark.to_string()).is_ascii()));
    }
}
