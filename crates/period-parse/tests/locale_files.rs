//! Every built-in locale file loads, has no clashes, and passes its own examples.

use period_grammar::check;
use period_parse::internal::loaded;
use period_parse::{Language, Locale};

/// Runs the whole check of `period locale check`: clashes, examples, and reading back what `[output]` writes.
fn assert_sound(languages: impl Iterator<Item = Language>) {
    let (mut count, mut faults) = (0, Vec::new());
    for language in languages {
        count += 1;
        match loaded(&language).map(check::run) {
            Ok(report) if report.examples == 0 => {
                faults.push(format!("{language}.toml has no examples"))
            }
            Ok(report) => faults
                .extend(report.clashes.iter().chain(&report.failures).map(ToString::to_string)),
            Err(cause) => faults.push(cause.to_string()),
        }
    }
    assert!(count > 0 && faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn written_locales_pass_the_check() {
    assert_sound(Locale::ALL.iter().map(Language::from));
}

/// By the files, as a written locale hides the basic one of its tag, which others may still inherit.
#[cfg(feature = "cldr")]
#[test]
fn basic_locales_pass_the_check() {
    let files = period_locale_cldr::SOURCES.iter();
    assert_sound(files.map(|(tag, text)| Language::from_toml(tag, text).unwrap()));
}

#[cfg(feature = "format")]
#[test]
fn written_locales_can_word_a_duration_and_a_rule() {
    for language in Locale::ALL.iter().map(Language::from) {
        let span = language.format_span("2d 3h".parse().unwrap(), &Default::default()).unwrap();
        assert!(span.contains('2') && span.contains('3'), "{language}: {span}");
        assert!(
            !language.describe_rule(&"FREQ=WEEKLY;BYDAY=MO".parse().unwrap()).unwrap().is_empty()
        );
    }
}

#[test]
fn a_parent_is_named_in_any_case() {
    let file = "format = 1\ninherits = 'EN-gb'\n[examples.parse]\n'3/4/2026' = '2026-04-03'";
    assert_sound(Language::from_toml("xx", file).map(std::iter::once).unwrap());
}

fn failures(examples: &str) -> Vec<String> {
    let language =
        Language::from_toml("xx", &format!("format = 1\ninherits = 'en'\n{examples}")).unwrap();
    check::run(loaded(&language).unwrap()).failures.iter().map(ToString::to_string).collect()
}

#[test]
fn a_failing_example_shows_its_line_and_the_actual_value() {
    let examples = "[examples]
        zone = 'Asia/Tokyo'
        [examples.parse]
        'tomorrow 5pm' = '2025-03-06T17:00'
        'tomorrow' = '2025-03-06T00:00'
        'next week' = 'soon'
        'every Monday' = ['2025-03-10', 'end']
        'May 2020' = 'error'
        [examples.duration]
        '90 minutes' = 'PT90M'
        '2 days' = 'PT48H'
        [examples.find]
        'see you tomorrow' = []";
    let expected = [
        r#"xx.toml:7: "tomorrow" is "2025-03-06", expected "2025-03-06T00:00""#,
        r#"xx.toml:8: "soon" is not in the notation of examples; "next week" is "2025-03-10/2025-03-17""#,
        r#"xx.toml:9: "every Monday" is ["2025-03-10", "2025-03-17", "2025-03-24"], expected ["2025-03-10", "end"]"#,
        r#"xx.toml:10: "May 2020" is "2020-05", expected "error""#,
        r#"xx.toml:13: "2 days" is "P2D", expected "PT48H""#,
        r#"xx.toml:15: "see you tomorrow" holds ["tomorrow"], expected []"#,
    ];
    assert_eq!(failures(examples), expected);
}

#[test]
fn a_fault_in_the_table_of_examples_is_reported() {
    assert!(failures("[examples.prase]")[0].starts_with("xx.toml:3: unknown field `prase`"));
    assert!(
        failures("[examples]\nnow = 'today'")[0]
            .starts_with("xx.toml:4: `now` must be a wall time")
    );
}
