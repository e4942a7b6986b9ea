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
    // An edit changes the set of letters by at most two, which spares measuring most candidates.
    let letters = |word: &str| word.chars().fold(0_u64, |bits, c| bits | 1 << (c as u32 % 64));
    let own = letters(word);
    candidates
        .filter(|candidate| {
            candidate.len() <= word.len() + 4 * most
                && (letters(candidate) ^ own).count_ones() as usize <= 2 * most
        })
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
