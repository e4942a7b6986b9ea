//! Running text, in any locale and with any options.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((parser, text)) = period_fuzz::split(input) {
        period_fuzz::check_search(&parser, text);
    }
});
