//! Unix time in seconds, milliseconds, microseconds or nanoseconds.

use period_calendar::internal::Stamp;

use super::reader::Reader;

const BILLION: u64 = 1_000_000_000;

/// The instant of a count whose number of digits tells its unit.
pub(crate) fn by_length(count: u64, digits: usize) -> Option<Stamp> {
    let in_second = match digits {
        9 | 10 => 1,
        13 | 16 | 19 => 10_u64.pow(digits as u32 - 10),
        _ => return None,
    };
    let nanos = (count % in_second * (BILLION / in_second)) as u32;
    Some(Stamp { seconds: (count / in_second) as i64, nanos })
}

/// Git's raw form. The offset tells where the clock stood, and does not change the instant.
fn with_offset(start: Reader<'_>) -> Option<(Reader<'_>, Stamp)> {
    let digits =
        Some(start.digits()).filter(|digits| digits.len() == 10 && digits.starts_with('1'))?;
    let sign = start.advanced(digits.len()).past(" ")?;
    let (end, offset) = sign.past("+").or_else(|| sign.past("-"))?.number(4, 4)?;
    let is_offset = offset <= 1400 && offset % 100 % 15 == 0 && !end.is_in_word();
    is_offset.then_some((end, Stamp::at(digits.parse().ok()?)))
}

/// An epoch that `@`, a fraction or an offset marks. A bare one is a part of the grammar, as it may be any other number.
pub(super) fn read(start: Reader<'_>) -> Option<(Reader<'_>, Stamp)> {
    let marked = start.past("@");
    if let Some(read) = with_offset(marked.unwrap_or(start)) {
        return Some(read);
    }
    let negative = marked.and_then(|rest| rest.past("-"));
    let first = negative.or(marked).or(Some(start).filter(|start| start.is_prose))?;
    let digits = first.digits();
    let whole = first.advanced(digits.len());
    let fraction = whole.past(".").and_then(Reader::billionths);
    let (end, nanos) = fraction.unwrap_or((whole, 0));
    let is_epoch = match digits.len() {
        _ if marked.is_none() => {
            digits.len() == 10
                && digits.starts_with('1')
                && matches!(end.at - whole.at, 4 | 7 | 10)
                && !start.before.ends_with(|c: char| c.is_ascii_digit() || c == '.')
        }
        _ if digits == "0" && fraction.is_none() => {
            start.before.trim().is_empty() && end.rest().trim().is_empty()
        }
        10 | 13 | 16 | 19 if start.is_prose => digits.starts_with('1') && negative.is_none(),
        _ if start.is_prose => false,
        _ if negative.is_some() => true,
        // `@9`, `@930` and `@093000` are clock times, and `@20250314` is a date.
        ..=4 => false,
        8 => !digits.starts_with("19") && !digits.starts_with("20"),
        _ => !digits.starts_with('0'),
    };
    if !is_epoch || end.is_in_word() || end.goes_on(b".-/") {
        return None;
    }
    let count = digits.parse().ok()?;
    let mut stamp = match digits.len() {
        ..=12 => Stamp { seconds: count as i64, nanos },
        length => by_length(count, length).filter(|_| fraction.is_none())?,
    };
    if negative.is_some() {
        let seconds = -stamp.seconds - i64::from(stamp.nanos > 0);
        stamp = Stamp { seconds, nanos: (BILLION as u32 - stamp.nanos) % BILLION as u32 };
    }
    Some((end, stamp))
}
