//! Why the command ends early, and with which exit status.

use std::io;

use period_parse::Error;

use crate::output::terminal::{diagnose, error_line, say};

/// The exit status for text that is not understood.
pub(crate) const REFUSED: u8 = 1;
/// The exit status for wrong usage, and for files that cannot be read or written.
pub(crate) const TROUBLE: u8 = 2;

#[derive(Debug)]
pub(crate) enum Failure {
    Text {
        text: String,
        cause: Error,
    },
    Usage(String),
    Io(io::Error),
    /// The messages are out already; this is the status.
    Reported(u8),
}

impl Failure {
    pub(crate) fn text(text: &str, cause: Error) -> Self {
        Self::Text { text: text.to_owned(), cause }
    }

    /// A fault in the value of an option.
    pub(crate) fn option(name: &str, cause: impl std::fmt::Display) -> Self {
        Self::Usage(format!("{name}: {cause}"))
    }

    /// Prints the message, and returns the exit status.
    pub(crate) fn report(self) -> u8 {
        let (message, status) = match self {
            Self::Text { text, cause } => (diagnose(&text, &cause, None), REFUSED),
            Self::Usage(message) => (error_line(&message), TROUBLE),
            // The reader has all that it wants.
            Self::Io(cause) if cause.kind() == io::ErrorKind::BrokenPipe => return 0,
            Self::Io(cause) => (error_line(&cause.to_string()), TROUBLE),
            Self::Reported(status) => return status,
        };
        say(&message);
        status
    }
}

impl From<io::Error> for Failure {
    fn from(cause: io::Error) -> Self {
        Self::Io(cause)
    }
}
