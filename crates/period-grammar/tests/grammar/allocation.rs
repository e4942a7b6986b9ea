use period_grammar::Context;

use crate::{ENGLISH, NOW, in_zone};

fn allocations<T>(work: impl Fn() -> T) -> u64 {
    // The first call fills the tables that are made once.
    work();
    allocation_counter::measure(|| _ = work()).count_total
}

#[test]
fn an_ordinary_phrase_allocates_nothing() {
    let context = Context { language: &ENGLISH, settings: &in_zone("Europe/Berlin"), now: NOW };
    for text in [
        "tomorrow",
        "3 days ago",
        "15 March 2024 14:30",
        "from 9 to 11pm",
        "the last day of May",
        "2025-03-05T10:00:00Z",
        "1h 30m",
    ] {
        assert_eq!(allocations(|| period_grammar::parse(context, text).unwrap()), 0, "{text}");
    }
    assert_eq!(
        allocations(|| period_grammar::parse_duration(context, "two and a half hours").unwrap()),
        0
    );
}

#[test]
fn alternatives_or_a_long_text_allocate_once() {
    let context = Context { language: &ENGLISH, settings: &in_zone("Europe/Berlin"), now: NOW };
    for text in [
        "next friday 8pm",
        "3/4/2026 at 9",
        "the second Tuesday of next month at 10:30 in the morning",
    ] {
        assert_eq!(allocations(|| period_grammar::parse(context, text).unwrap()), 1, "{text}");
    }
}

#[test]
fn search_needs_no_more_memory_for_more_text() {
    let context = Context { language: &ENGLISH, settings: &in_zone("UTC"), now: NOW };
    let peak = |text: String| {
        allocation_counter::measure(|| _ = period_grammar::find(context, &text).count()).bytes_max
    };
    peak("today".to_owned());
    for words in ["Let us meet tomorrow or on Friday. ", "monday may 5 "] {
        assert_eq!(peak(words.repeat(100)), peak(words.repeat(1000)), "{words}");
    }
}
