//! Names and titles stay text in every format.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

/// No format can hold these as they are.
pub(crate) fn is_unprintable(mark: char) -> bool {
    mark.is_control() || matches!(mark, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}')
}

/// For HTML and SVG, in an element or a quoted attribute.
pub(super) fn markup(text: &str) -> String {
    html_escape::encode_quoted_attribute(&text.replace(is_unprintable, "?")).into_owned()
}

/// A link to a file beside the page.
pub(super) fn url(name: &str) -> String {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');
    utf8_percent_encode(name, ESCAPED).to_string()
}

/// One word of a shell that names a file, and is no option.
pub(super) fn shell(name: &str) -> String {
    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte));
    if is_plain { format!("./{name}") } else { format!("'./{}'", name.replace('\'', r"'\''")) }
}

/// For LaTeX with no package, and for BibTeX, which counts even escaped braces.
pub(super) fn latex(text: &str) -> String {
    let escaped = |mark: char| match mark {
        '#' | '$' | '%' | '&' | '_' => format!("{{\\{mark}}}"),
        '\\' => r"{\textbackslash}".into(),
        '{' => r"{\textbraceleft}".into(),
        '}' => r"{\textbraceright}".into(),
        '~' => r"{\textasciitilde}".into(),
        '^' => r"{\textasciicircum}".into(),
        '<' => r"{\textless}".into(),
        '>' => r"{\textgreater}".into(),
        '|' => r"{\textbar}".into(),
        '`' => r"{\textasciigrave}".into(),
        '"' => r"{\ttfamily\char34}".into(),
        _ => mark.to_string(),
    };
    text.chars().map(escaped).collect()
}
