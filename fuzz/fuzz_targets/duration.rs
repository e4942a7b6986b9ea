//! Durations, read and written.
#![no_main]

use period_fuzz::{check_error, check_outcome, split};
use period_parse::{Span, SpanFormat, Style};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((parser, text)) = split(input) else { return };
    check_outcome(text, &parser.match_duration(text));
    let in_fixed_notation = text.parse::<Span>().inspect_err(|error| check_error(text, error));
    for span in [parser.parse_duration(text), in_fixed_notation].into_iter().flatten() {
        assert_eq!(Span::from_iso(&format!("{span:#}")).unwrap(), span);
        assert_eq!(span.to_string().parse::<Span>().unwrap(), span);
        let language = parser.languages().next().unwrap();
        for style in [Style::Long, Style::Short, Style::Narrow, Style::Clock, Style::Iso] {
            let format = SpanFormat::new(style);
            let words =
                [language.format_span(span, &format), language.format_relative(span, &format)];
            assert!(words.iter().flatten().all(|words| !words.is_empty()));
        }
    }
});
