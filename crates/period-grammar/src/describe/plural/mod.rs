//! CLDR's plural rules, which tell the form of a word that goes with a number.

use std::ops::RangeInclusive;

/// Lines of kind, languages, category and condition, in the syntax of Unicode's TR 35.
const RULES: &str = include_str!("rules.txt");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Category {
    Zero,
    One,
    Two,
    Few,
    Many,
    Other,
}

impl Category {
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "zero" => Self::Zero,
            "one" => Self::One,
            "two" => Self::Two,
            "few" => Self::Few,
            "many" => Self::Many,
            "other" => Self::Other,
            _ => return None,
        })
    }
}

/// A category applies if all the relations of one of its lists hold.
#[derive(Debug)]
pub(super) struct PluralRules(Vec<(Category, Vec<Vec<Relation>>)>);

impl PluralRules {
    pub(super) fn cardinal(tag: &str) -> Self {
        Self::of("cardinal", tag)
    }

    pub(super) fn ordinal(tag: &str) -> Self {
        Self::of("ordinal", tag)
    }

    /// Rules go by the language, whatever its script; a region counts only where it has rules of its own.
    fn of(kind: &str, tag: &str) -> Self {
        let mut subtags = tag.split(['-', '_']).take_while(|subtag| subtag.len() > 1);
        let language = subtags.next().unwrap_or_default();
        let regional = subtags.find(|part| part.len() == 2).map(|at| format!("{language}-{at}"));
        let rules_of = |tag: &str| {
            let own = rows(RULES).filter(|[own_kind, languages, ..]| {
                *own_kind == kind && languages.split(' ').any(|own| own.eq_ignore_ascii_case(tag))
            });
            own.filter_map(|[.., name, text]| Category::named(name).zip(condition(text))).collect()
        };
        let own = regional.as_deref().map(rules_of).filter(|rules: &Vec<_>| !rules.is_empty());
        Self(own.unwrap_or_else(|| rules_of(language)))
    }

    /// `number` has no sign, and a point before any decimals.
    pub(super) fn category(&self, number: &str) -> Category {
        let (whole, decimals) = number.split_once('.').unwrap_or((number, ""));
        let all_hold = |all: &Vec<Relation>| all.iter().all(|one| one.holds(whole, decimals));
        let found = self.0.iter().find(|(_, any)| any.iter().any(all_hold));
        found.map_or(Category::Other, |(category, _)| *category)
    }
}

/// Such as `i % 100 != 12..14`.
#[derive(Debug)]
struct Relation {
    operand: char,
    modulus: Option<u128>,
    is_negated: bool,
    ranges: Vec<RangeInclusive<u128>>,
}

impl Relation {
    fn read(text: &str) -> Option<Self> {
        let (left, right) = text.split_once('=')?;
        let is_negated = left.ends_with('!');
        let mut sides = left.trim_end_matches('!').split('%').map(str::trim);
        let range = |text: &str| {
            let (first, last) = text.split_once("..").unwrap_or((text, text));
            Some(first.trim().parse().ok()?..=last.trim().parse().ok()?)
        };
        Some(Self {
            operand: sides.next()?.parse().ok()?,
            modulus: sides.next().map(str::parse).transpose().ok()?,
            is_negated,
            ranges: right.split(',').map(range).collect::<Option<_>>()?,
        })
    }

    fn holds(&self, whole: &str, decimals: &str) -> bool {
        let (number, significant) =
            (|digits: &str| digits.parse().unwrap_or(0), decimals.trim_end_matches('0'));
        let value = match self.operand {
            // Ranges hold only whole numbers.
            'n' if !significant.is_empty() => return self.is_negated,
            'n' | 'i' => number(whole),
            'v' => decimals.len() as u128,
            'w' => significant.len() as u128,
            'f' => number(decimals),
            't' => number(significant),
            // The exponent of compact notation, which is never written.
            _ => 0,
        };
        let value = self.modulus.map_or(value, |modulus| value % modulus);
        self.ranges.iter().any(|range| range.contains(&value)) != self.is_negated
    }
}

fn condition(text: &str) -> Option<Vec<Vec<Relation>>> {
    text.split(" or ").map(|all| all.split(" and ").map(Relation::read).collect()).collect()
}

fn rows(table: &str) -> impl Iterator<Item = [&str; 4]> {
    table.lines().filter(|line| !line.starts_with('#')).map(|line| {
        let mut fields = line.split(';').map(str::trim);
        std::array::from_fn(|_| fields.next().unwrap_or_default())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The numbers of a sample such as `3` or `0.0~1.5`.
    fn numbers(sample: &str) -> impl Iterator<Item = String> {
        let (first, last) = sample.split_once('~').unwrap_or((sample, sample));
        let digits = first.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let [first, last] = [first, last].map(|end| end.replace('.', "").parse::<u64>().unwrap());
        let scale = 10_u64.pow(digits as u32);
        (first..=last).map(move |number| match digits {
            0 => number.to_string(),
            _ => format!("{}.{:0digits$}", number / scale, number % scale),
        })
    }

    #[test]
    fn every_language_agrees_with_its_samples() {
        let mut count = 0;
        for [kind, languages, category, samples] in rows(include_str!("samples.txt")) {
            for tag in languages.split(' ') {
                let rules = PluralRules::of(kind, tag);
                for number in samples.split_whitespace().flat_map(numbers) {
                    let found = Some(rules.category(&number));
                    assert_eq!(found, Category::named(category), "{kind} {number} in {tag}");
                    count += 1;
                }
            }
        }
        println!("{count} samples");
        assert!(count > 10_000);
    }
}
