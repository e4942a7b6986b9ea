//! The notes of a reading in words: what each group of words was read as, and the cues that held for it.

use super::chart::Note;
use super::cues::described;
use super::input::{Input, Scan};
use super::shape::Reading;

/// What some words were read as, and why.
pub(crate) struct Remark {
    pub(crate) reading: String,
    cues: String,
}

impl std::fmt::Display for Remark {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.cues.is_empty() {
            f.write_str(&self.reading)
        } else {
            write!(f, "{} ({})", self.reading, self.cues)
        }
    }
}

/// A remark for each reading on the way to `rest`, inner ones first.
pub(crate) fn steps(rest: Input<'_>) -> Vec<Remark> {
    let (scan, mut notes) = (rest.scan, Vec::new());
    collect(scan, rest.cursor.trail, &mut notes);
    let (mut lines, mut cues) = (Vec::new(), Vec::new());
    for note in notes.into_iter().rev() {
        match note {
            Note::Cue(index) => cues.push(cue(scan, index.into())),
            Note::Read(reading, first, end) => {
                let tokens = &scan.tokens[first.into()..end.into()];
                let words = tokens
                    .first()
                    .zip(tokens.last())
                    .map_or("", |(first, last)| &scan.text[first.start..last.end()]);
                let cues = std::mem::take(&mut cues).join(", ");
                if !cues.is_empty()
                    || !matches!(reading, Reading::Expression | Reading::RecurringNumber)
                {
                    lines.push(Remark {
                        reading: format!("`{words}` is {}", reading.in_words()),
                        cues,
                    });
                }
            }
            Note::Reused(_) => {}
        }
    }
    lines
}

/// Adds the notes up to this one, last first.
fn collect(scan: &Scan<'_>, mut trail: u16, into: &mut Vec<Note>) {
    let note =
        |trail: u16| scan.notes.as_ref()?.borrow().get(usize::from(trail.checked_sub(1)?)).copied();
    while let Some((note, before)) = note(trail) {
        match note {
            Note::Reused(inner) => collect(scan, inner, into),
            _ => into.push(note),
        }
        trail = before;
    }
}

fn cue(scan: &Scan<'_>, index: usize) -> String {
    let (name, evidence) = described(index);
    let weight = scan.grammar.weights[index]
        .filter(|&weight| weight != 0)
        .map(|weight| format!(" {weight:+}"));
    let evidence = match evidence {
        0 => "",
        1.. => " sure",
        _ => " unsure",
    };
    format!("{name}{}{evidence}", weight.unwrap_or_default())
}
