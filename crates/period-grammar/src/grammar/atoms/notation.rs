//! What the token of a fixed notation says.

use crate::grammar::input::{Input, NO_MATCH, Res};
use crate::notation::{Notation, scan};

pub(crate) fn notation(input: Input<'_>) -> Res<'_, Notation> {
    let (text, token) = (input.scan.text, input.token());
    let is_prose = input.scan.setting.is_prose;
    let up_to = |end| scan(&text[..token.start], &text[token.start..end], is_prose);
    // The lexer may have cut off a doubtful end.
    let found = up_to(text.len())
        .filter(|found| found.length == token.length as usize)
        .or_else(|| up_to(token.end()));
    let (rest, found) = (input.advanced(), found.ok_or(NO_MATCH)?);
    Ok((
        found.fault.map_or(rest, |(kind, cause)| input.impossible(rest, kind, cause)),
        found.notation,
    ))
}
