//! Occurrences in a zone with daylight saving, against the rrule crate. Reading the rule is not timed.

use period_parse::Recurrence;
use rrule::RRuleSet;

use crate::row::{Job, Outcome, Pair, Row, Target, agree};

const START: &str = "DTSTART;TZID=America/New_York:20250101T090000";
/// Each with how many occurrences are taken: enough to pass changes of offset, and none after 2099, where the peer's
/// zone data ends.
const RULES: [(&str, &str, usize); 10] = [
    ("minutely", "FREQ=MINUTELY;INTERVAL=15;BYHOUR=9,10,11", 1_000),
    ("hourly", "FREQ=HOURLY;INTERVAL=6", 1_000),
    ("daily", "FREQ=DAILY", 1_000),
    ("weekdays", "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR", 1_000),
    ("fortnightly", "FREQ=WEEKLY;INTERVAL=2;BYDAY=TU,TH", 1_000),
    ("month-days", "FREQ=MONTHLY;BYMONTHDAY=1,15", 1_000),
    ("last-friday", "FREQ=MONTHLY;BYDAY=-1FR", 500),
    ("last-weekday", "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1", 500),
    ("year-day", "FREQ=YEARLY;BYYEARDAY=100", 70),
    ("week-number", "FREQ=YEARLY;BYWEEKNO=20;BYDAY=MO", 70),
];

pub fn rows() -> Vec<Row> {
    let row = |(name, rule, count)| {
        Row::new(format!("rules/{name}"), Target::Faster(2.0), move || Ok(vec![pair(rule, count)?]))
    };
    RULES.map(row).into()
}

fn pair(rule: &str, count: usize) -> Outcome<Pair> {
    let text = format!("{START}\nRRULE:{rule}");
    let (ours, theirs): (Recurrence, RRuleSet) = (text.parse()?, text.parse()?);
    let (mut our_starts, mut their_starts) = (ours.iter(), theirs.clone().into_iter());
    for _ in 0..count {
        let start =
            our_starts.next().and_then(|next| next.start()).ok_or("the rule ends too soon")?;
        agree(rule, Some(start.unix_timestamp()), their_starts.next().map(|at| at.timestamp()))?;
    }
    // The peer gives local times, so Period is asked for them too.
    let ours =
        Job::new(ours, move |rule| consume(rule.iter().take(count).map(|next| next.local_start())));
    let theirs = Job::new(theirs, move |rule| consume(rule.into_iter().take(count)));
    Ok(Pair { items: count, ..Pair::new(rule, ours, theirs) })
}

fn consume(items: impl Iterator) {
    items.for_each(|item| drop(std::hint::black_box(item)));
}
