//! A whole phrase, in any locale and with any options.
#![no_main]

use period_fuzz::{check_outcome, split};
use period_parse::Value;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((parser, text)) = split(input) else { return };
    let outcome = parser.parse_any(text);
    check_outcome(text, &outcome);
    assert!(parser.explain(text).unwrap().words().all(|(span, _)| text.get(span).is_some()));
    if let Ok(found) = outcome
        && let Value::Period(period) = found.value()
        && let Some(Ok(words)) =
            period.recurrence().map(|recurrence| found.language().describe(recurrence))
    {
        assert!(!words.is_empty());
    }
});
