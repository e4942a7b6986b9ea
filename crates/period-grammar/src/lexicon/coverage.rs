//! Which meanings a language needs for each area, and which of them it lacks.

use super::Lexicon;
use super::meaning::Kind;

/// Meanings joined by `|` serve for one another; `*` stands for all of the kind that the meaning before it has.
const AREAS: &[(&str, &str)] = &[
    ("dates", "january* monday* today tomorrow yesterday"),
    ("offsets", "second minute hour day week month year ago|earlier in|later"),
    ("relative", "now this next|coming last weekend"),
    ("numbers", "1 2 3 4 5 6 7 8 9 10|x10 #1|ordinal_mark 1/2"),
    ("clock", "at|oclock noon midnight|00:00 minutes_to"),
    ("periods", "quarter early mid late final"),
    ("ranges", "from|starting to|until until before after since|starting"),
    ("recurrences", "every except times business"),
];

impl Lexicon {
    /// Each area of the grammar, with the meanings in it that have no word.
    pub(crate) fn coverage(&self) -> Vec<(&'static str, Vec<String>)> {
        let senses = &self.vocabulary.senses;
        let has = |name: &str| {
            let sense = self.meanings().find(|(known, _)| known == name).map(|(_, sense)| sense);
            let sense = sense.or_else(|| super::meaning::numeric(name));
            sense.is_some_and(|wanted| {
                senses.iter().any(|s| s.kind == wanted.kind && s.value == wanted.value)
            })
        };
        let spelled_out = |need: &'static str| -> Vec<String> {
            let Some(first) = need.strip_suffix('*') else { return vec![need.to_owned()] };
            let kind = self.meanings().find(|(name, _)| name == first).map(|(_, sense)| sense.kind);
            self.meanings()
                .filter(|(_, sense)| Some(sense.kind) == kind)
                .map(|(name, _)| name)
                .filter(|_| kind != Some(Kind::Month) || !has("month_label"))
                .collect()
        };
        let words = AREAS.iter().map(|&(area, needs)| {
            let missing =
                needs.split(' ').flat_map(spelled_out).filter(|need| !need.split('|').any(has));
            (area, missing.map(|need| need.replace('|', " or ")).collect())
        });
        let tables = [
            ("day parts", Kind::DayPart, "[day_parts]"),
            ("seasons", Kind::Season, "[seasons]"),
            ("holidays", Kind::Holiday, "[holidays]"),
        ];
        let tables = tables.map(|(area, kind, table)| {
            (
                area,
                if senses.iter().any(|sense| sense.kind == kind) {
                    Vec::new()
                } else {
                    vec![table.to_owned()]
                },
            )
        });
        words.chain(tables).collect()
    }
}
