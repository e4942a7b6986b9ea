//! The nearest known word to a misspelt one.

/// The candidate with the fewest edits from `word`, if they are few for its length.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let length = word.chars().count();
    let most = match length {
        0..=2 | 41.. => return None,
        3..=5 => 1,
        _ => 2,
    };
    candidates
        .filter(|candidate| {
            candidate.chars().count().abs_diff(length) <= most && candidate.chars().count() > 2
        })
        .map(|candidate| {
            (strsim::osa_distance(word, candidate), candidate.len().abs_diff(word.len()), candidate)
        })
        .filter(|&(edits, ..)| (1..=most).contains(&edits))
        .min()
        .map(|(.., candidate)| candidate)
}
