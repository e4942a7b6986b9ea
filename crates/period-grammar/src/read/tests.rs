//! Each shortcut gives what the grammar gives.

use period_calendar::Zone;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use time::macros::datetime;

use time::OffsetDateTime;

use super::*;
use crate::Settings;
use crate::testing::{language, seeded};

const NOW: OffsetDateTime = datetime!(2025-03-05 10:00 UTC);
const DATE: &str = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])";
const TIME: &str = r"T([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]{1,9})?";
const OFFSET: &str = "Z|[+-](0[0-9]|1[0-3]):(00|30|45)";

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn rfc3339_agrees_with_the_grammar(
        language in language(),
        zone in select(vec!["UTC", "America/Sao_Paulo", "Australia/Lord_Howe"]),
        date in DATE,
        time in proptest::option::of((TIME, OFFSET)),
    ) {
        let text = date + &time.map_or(String::new(), |(time, offset)| time + &offset);
        let settings = Settings { zone: Zone::named(zone).unwrap(), ..Settings::default() };
        let context = Context { language, settings: &settings, now: NOW };
        let short = rfc3339(settings.zone, &text).expect("the shortcut takes it");
        let Ok(Value::Period(long)) = parse_by_grammar(context, &text) else {
            panic!("{}: the grammar refuses {text}", language.tag())
        };
        prop_assert_eq!((&short, short.said()), (&long, long.said()));
        prop_assert!(long.alternatives().is_empty());
    }

    #[test]
    fn compact_durations_agree_with_the_grammar(
        language in language(),
        items in proptest::collection::vec(("[0-9]{1,4} ?", any::<Index>(), " ?"), 1..4),
    ) {
        let entries = language.lexicon.spellings().zip(&language.lexicon.vocabulary.entries);
        let units: Vec<_> = entries.filter(|(_, entry)| entry.kinds.has(crate::lexicon::Kind::Unit)).collect();
        let text: String =
            items.iter().map(|(count, unit, gap)| format!("{count}{}{gap}", unit.get(&units).0)).collect();
        let context = Context { language, settings: &Settings::default(), now: NOW };
        if let Some((span, unit)) = compact::duration(&language.lexicon, &text) {
            let long = duration_by_grammar(context, &text).map_err(|error| error.to_string());
            prop_assert_eq!(Ok((span, unit.grain())), long, "{}: {}", language.tag(), text);
        }
    }
}
