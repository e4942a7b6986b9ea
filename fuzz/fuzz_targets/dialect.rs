//! Every way to read text in every dialect.
#![no_main]

use period_fuzz::{check_outcome, check_period, check_search, split};
use period_parse::Dialect;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((parser, text)) = split(input) else { return };
    for dialect in [Dialect::Gnu, Dialect::Rrd, Dialect::Svn, Dialect::Zsh] {
        let parser = parser.clone().with_dialect(dialect);
        check_outcome(text, &parser.parse_any(text));
        check_outcome(text, &parser.match_duration(text));
        check_outcome(text, &parser.parse_prefix(text).map(|(found, _)| found));
        check_search(&parser, text);
    }
    if let Some(Ok(period)) =
        text.split_once('\n').map(|(start, end)| parser.parse_pair(start, end))
    {
        check_period(&period);
    }
});
