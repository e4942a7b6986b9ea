//! Search in prose against whichtime, and how its time grows with the text.

use std::ops::Range;

use crate::phrases::local_now;
use crate::row::{Job, Outcome, Pair, Row, Target, agree, parser};

const LETTER: &str = include_str!("../prose/letter.txt");
const ESSAY: &str = include_str!("../prose/essay.txt");
/// What both sides must find in the letter.
const DATES: [&str; 5] = ["3 days ago", "15 March 2024", "tomorrow", "next Friday", "2025-04-30"];
const DATE_WORDS: &str =
    "next monday march 3 days ago to tomorrow at noon every second week of may 2024 from 9 ";

pub fn rows() -> Vec<Row> {
    // Times are per byte, so 1 is linear. The rest allows for noise and caches.
    let linear = Target::Within(1.2);
    vec![
        Row::new("search/whichtime", Target::Faster(3.0), || {
            Ok(vec![
                beside_peer("a letter with dates", LETTER, &DATES)?,
                beside_peer("an essay without", ESSAY, &[])?,
            ])
        }),
        Row::new("scaling/prose", linear, || tenfold(LETTER, 40)),
        Row::new("scaling/date-words", linear, || tenfold(DATE_WORDS, 40)),
    ]
}

fn beside_peer(name: &str, text: &'static str, dates: &[&str]) -> Outcome<Pair> {
    let (parser, peer, now) = (parser("en")?, whichtime::Parser::new(), Some(local_now()?));
    let ours: Vec<_> = parser.try_find(text)?.map(|found| found.span()).collect();
    let theirs: Vec<_> =
        peer.parse(text, now)?.iter().map(|found| found.index..found.end_index).collect();
    for date in dates {
        let at = text.find(date).ok_or("the text lacks one of its dates")?;
        let is_found = |spans: &[Range<usize>]| spans.iter().any(|span| span.contains(&at));
        if !is_found(&ours) || !is_found(&theirs) {
            let side = if is_found(&ours) { "whichtime" } else { "Period" };
            return Err(format!("{side} does not find `{date}`").into());
        }
    }
    let ours = Job::new(text, move |text| parser.find(text).collect::<Vec<_>>().len());
    let theirs = Job::new(text, move |text| peer.parse(text, now));
    Ok(Pair { items: text.len(), ..Pair::new(name, ours, theirs) })
}

/// One text of ten parts, against ten searches of one part.
fn tenfold(piece: &str, copies: usize) -> Outcome<Vec<Pair>> {
    let part = piece.repeat(copies) + "\n\nThe end.\n\n";
    let (whole, parser) = (part.repeat(10), parser("en")?);
    let count = move |text: &String| parser.find(text).count();
    let (name, items) = (format!("{} bytes against {}", whole.len(), part.len()), whole.len());
    agree(&name, count(&whole), 10 * count(&part))?;
    let ours = Job::new(whole, count.clone());
    let theirs = Job::new(part, move |part| {
        (0..10).map(|_| count(std::hint::black_box(part))).sum::<usize>()
    });
    Ok(vec![Pair { items, ..Pair::new(&name, ours, theirs) }])
}
