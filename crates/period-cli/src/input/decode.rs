//! Bytes to text, in whatever encoding people saved them.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::output::terminal::warn;

const READ_BYTES: usize = 1 << 16;

/// An iterator over pieces of text. It yields as soon as a line is complete, so that a co-process gets its answer.
pub(crate) struct Decoder<R> {
    source: R,
    name: String,
    /// What `--encoding` said.
    stated: Option<&'static Encoding>,
    /// What to assume of lines that are not UTF-8.
    legacy: &'static Encoding,
    mode: Option<Mode>,
    pending: Vec<u8>,
    ended: bool,
    warned: bool,
}

enum Mode {
    /// UTF-8, or else the legacy code page, line by line.
    Guessed,
    Known(encoding_rs::Decoder),
}

impl<R: Read> Decoder<R> {
    pub(crate) fn new(
        source: R,
        name: &str,
        stated: Option<&'static Encoding>,
        legacy: &'static Encoding,
    ) -> Self {
        let name = name.to_owned();
        Self {
            source,
            name,
            stated,
            legacy,
            mode: None,
            pending: Vec::new(),
            ended: false,
            warned: false,
        }
    }

    fn fill(&mut self) -> io::Result<()> {
        let kept = self.pending.len();
        self.pending.resize(kept + READ_BYTES, 0);
        let count = loop {
            match self.source.read(&mut self.pending[kept..]) {
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome,
            }
        };
        self.ended = !matches!(count, Ok(1..));
        self.pending.truncate(kept + count?);
        Ok(())
    }

    /// `None` until enough has been read to tell.
    fn sniff(&mut self) -> Option<Mode> {
        if self.pending.len() < 4 && !self.ended && !self.pending.ends_with(b"\n") {
            return None;
        }
        let (marked, mark_length) = Encoding::for_bom(&self.pending).unzip();
        self.pending.drain(..mark_length.unwrap_or(0));
        let encoding = marked.or(self.stated).or_else(|| unmarked_utf16(&self.pending));
        Some(encoding.map_or(Mode::Guessed, |encoding| {
            Mode::Known(encoding.new_decoder_without_bom_handling())
        }))
    }

    fn decode(&mut self) -> String {
        if self.mode.is_none() {
            self.mode = self.sniff();
        }
        let mut text = String::new();
        let warning = match &mut self.mode {
            None => None,
            Some(Mode::Known(decoder)) => {
                text.reserve(
                    decoder.max_utf8_buffer_length(self.pending.len()).unwrap_or_default(),
                );
                let (_, used, damaged) =
                    decoder.decode_to_string(&self.pending, &mut text, self.ended);
                self.pending.drain(..used);
                damaged.then(|| {
                    format!(
                        "has bytes that are not {}; each became \u{fffd}",
                        decoder.encoding().name()
                    )
                })
            }
            Some(Mode::Guessed) => {
                let complete =
                    if self.ended { self.pending.len() } else { complete_length(&self.pending) };
                let guessed = decode_lines(&self.pending[..complete], self.legacy, &mut text);
                self.pending.drain(..complete);
                let legacy = self.legacy.name();
                guessed.then(|| {
                    format!(
                        "is not UTF-8, so it is read as {legacy}; if that is wrong, give --encoding"
                    )
                })
            }
        };
        if let Some(warning) = warning.filter(|_| !self.warned) {
            self.warned = true;
            warn(&format!("{} {warning}", self.name));
        }
        blank_colours(&mut text);
        text
    }
}

/// Turns a terminal's colour codes into as many spaces, so that `[31m` is no length and every offset holds.
fn blank_colours(text: &mut String) {
    let mut from = 0;
    while let Some(start) = memchr::memchr(0x1b, &text.as_bytes()[from..]).map(|at| from + at) {
        from = start + 1;
        let Some(code) = text[from..].strip_prefix('[') else { continue };
        let rest = code.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        if rest.starts_with(['m', 'K']) {
            from = text.len() - rest.len() + 1;
            text.replace_range(start..from, &" ".repeat(from - start));
        }
    }
}

impl<R: Read> Iterator for Decoder<R> {
    type Item = io::Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.ended {
            if let Err(cause) = self.fill() {
                return Some(Err(io::Error::new(
                    cause.kind(),
                    format!("cannot read {}: {cause}", self.name),
                )));
            }
            let text = self.decode();
            if !text.is_empty() {
                return Some(Ok(text));
            }
        }
        None
    }
}

/// Text in any script has some ASCII, if only a line end, whose zero byte always stands on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(1024)].as_chunks::<2>();
    let little = pairs.iter().filter(|pair| matches!(pair, [1..128, 0])).count();
    let big = pairs.iter().filter(|pair| matches!(pair, [0, 1..128])).count();
    let is_common =
        little.max(big) * 4 > pairs.len() || (little + big > 0 && str::from_utf8(bytes).is_err());
    [(little, big, UTF_16LE), (big, little, UTF_16BE)]
        .into_iter()
        .find(|(own, other, _)| is_common && *own > other * 4)
        .map(|(_, _, encoding)| encoding)
}

/// How many bytes can be decoded without cutting a line or, in a very long line, a character.
fn complete_length(bytes: &[u8]) -> usize {
    match memchr::memrchr2(b'\n', b'\r', bytes) {
        Some(end) => end + 1,
        None if bytes.len() < READ_BYTES => 0,
        // No code page has a trailing byte below the digits.
        None => match bytes.iter().rposition(|byte| *byte < b'0') {
            Some(end) => end + 1,
            None => bytes
                .iter()
                .rposition(|byte| byte & 0xc0 != 0x80)
                .filter(|start| *start > 0)
                .unwrap_or(bytes.len()),
        },
    }
}

/// Whether any line was taken to be in the legacy code page.
fn decode_lines(bytes: &[u8], legacy: &'static Encoding, text: &mut String) -> bool {
    let utf8 = |bytes| UTF_8.decode_without_bom_handling_and_without_replacement(bytes);
    if let Some(valid) = utf8(bytes) {
        text.push_str(&valid);
        return false;
    }
    for line in bytes.split_inclusive(|byte| *byte == b'\n') {
        text.push_str(&utf8(line).unwrap_or_else(|| legacy.decode_without_bom_handling(line).0));
    }
    true
}

#[cfg(test)]
mod tests {
    use encoding_rs::{SHIFT_JIS, WINDOWS_1252};

    use super::*;

    /// Hands out a few bytes at a time, as a slow pipe does.
    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..3])
        }
    }

    fn decoded(source: impl Read, legacy: &'static Encoding) -> String {
        Decoder::new(source, "input", None, legacy).map(Result::unwrap).collect()
    }

    #[test]
    fn characters_survive_being_cut_between_reads() {
        let text = "3. März\r\n明日 🙂";
        let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.as_bytes(), format!("\u{feff}{text}").as_bytes(), &utf16] {
            assert_eq!(decoded(Trickle(bytes), WINDOWS_1252), text);
        }
    }

    #[test]
    fn a_line_longer_than_a_read_is_cut_between_characters() {
        let text = "明日".repeat(READ_BYTES);
        assert_eq!(decoded(text.as_bytes(), SHIFT_JIS), text);
    }

    #[test]
    fn only_the_lines_that_are_not_utf8_are_guessed() {
        assert_eq!(decoded(&b"M\xe4rz\nM\xc3\xa4rz"[..], WINDOWS_1252), "März\nMärz");
    }
}
