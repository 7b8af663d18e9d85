//! Why a text cannot be read.

use crate::model::facelets::FaceletError;

/// Where and why a text cannot be read. Lines and columns count from 1; a column is a character.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {message}")]
pub struct SyntaxError {
    /// The line of the fault.
    pub line: usize,
    /// Its column.
    pub column: usize,
    /// The cause.
    pub message: String,
}

impl SyntaxError {
    pub(super) fn of_line(line: usize, message: impl Into<String>) -> SyntaxError {
        SyntaxError { line, column: 1, message: message.into() }
    }

    /// The same error, for a text that was line `line` of a file.
    pub(crate) fn on_line(self, line: usize) -> SyntaxError {
        SyntaxError { line: self.line + line - 1, ..self }
    }
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum CubeError {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    Facelets(#[from] FaceletError),
    #[error("in Reid's notation: {0}")]
    Reid(FaceletError),
    #[error("line {0}: {1}")]
    OnLine(usize, Box<CubeError>),
    #[error("{0}; {1}")]
    Misfit(FaceletError, &'static str),
    #[error("unclear layout: {0}; draw the sides L F R B with U above F and D below it, or give U R F D L B in turn")]
    Layout(&'static str),
}

impl CubeError {
    /// Names this line, unless the error names one already.
    pub(super) fn or_on_line(self, line: usize) -> CubeError {
        match self {
            CubeError::Syntax(_) | CubeError::OnLine(..) => self,
            error => CubeError::OnLine(line, Box::new(error)),
        }
    }
}
