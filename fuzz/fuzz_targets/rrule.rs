//! The reader of RRULEs and iCalendar lines, and what is done with what it reads.
#![no_main]

use period_fuzz::{check_error, check_outcome, split};
use period_parse::{CalendarFile, Recurrence, Rule};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((parser, text)) = split(input) else { return };
    check_outcome(text, &parser.parse_any(text));
    if let Ok(rule) = text.parse::<Rule>().inspect_err(|error| check_error(text, error)) {
        assert_eq!(rule.to_string().parse::<Rule>().unwrap(), rule);
    }
    let now = parser.now();
    if let Ok(file) =
        CalendarFile::parse(text, parser.zone()).inspect_err(|error| check_error(text, error))
    {
        assert!(file.iter_from(now).take(20).all(|event| event.period().start().is_some()));
    }
    let Ok(recurrence) = Recurrence::parse(text, parser.zone(), now.date()) else { return };
    let reread: Recurrence = recurrence.to_string().parse().unwrap();
    assert!(reread.iter().take(5).eq(recurrence.iter().take(5)));
    assert!(recurrence.after(now).is_none_or(|next| next.start() > Some(now)));
    assert!(recurrence.before(now).is_none_or(|last| last.start() < Some(now)));
    if let Ok(file) = recurrence.to_ics(text, now) {
        assert!(file.split("\r\n").all(|line| line.len() <= 75 && !line.contains(['\r', '\n'])));
    }
});
