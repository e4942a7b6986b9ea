//! Phrases in other languages, against Period's own time for the same in English.

use crate::phrases::job;
use crate::row::{Outcome, Pair, Row, Target, agree, parser};

type Phrases = [&'static str; 5];

const ENGLISH: Phrases =
    ["tomorrow", "last monday", "next friday 8pm", "3 days ago", "15 March 2024 14:30"];
const OTHERS: [(&str, Phrases); 3] = [
    (
        "de",
        [
            "morgen",
            "letzten Montag",
            "nächsten Freitag 20 Uhr",
            "vor 3 Tagen",
            "15. März 2024 14:30",
        ],
    ),
    (
        "ru",
        [
            "завтра",
            "в прошлый понедельник",
            "в следующую пятницу в 20:00",
            "3 дня назад",
            "15 марта 2024 14:30",
        ],
    ),
    ("ja", ["明日", "この前の月曜日", "来週の金曜日午後8時", "3日前", "2024年3月15日14時30分"]),
];

pub fn rows() -> Vec<Row> {
    let row = |(tag, phrases): (&'static str, Phrases)| {
        Row::new(format!("languages/{tag}"), Target::Within(2.0), move || {
            phrases
                .into_iter()
                .zip(ENGLISH)
                .map(|(text, english)| pair(tag, text, english))
                .collect()
        })
    };
    OTHERS.map(row).into()
}

fn pair(tag: &str, text: &'static str, english: &'static str) -> Outcome<Pair> {
    agree(text, parser(tag)?.parse(text)?.start(), parser("en")?.parse(english)?.start())?;
    Ok(Pair::new(text, job(tag, text)?, job("en", english)?))
}
