//! Weighing a reading by the cues of `table.rs`, and the weights that a locale gives them.

mod rows;
mod site;
mod table;

use self::rows::Tally;
pub(crate) use self::site::{Lead, Marker, Site};
pub(crate) use self::table::Cue;
#[cfg(test)]
pub(crate) use self::table::EXAMPLES;
use self::table::ROWS;
use super::chart::Note;
use super::input::{Input, NO_MATCH, Res, Rule};
use super::shape::{Reading, Shape};
use crate::lexicon::{Adjustment, File, MAX_PROBLEMS, Problem, Source};
use crate::suggest::nearest;

/// A reading whose cues add up to less than this is not considered.
const LEAST_WEIGHT: i16 = -14;

/// What the keys `clock.twelve_hour` and `calendar.whole_first` stand for: cues, and whether the key turns them on.
const CUE_SETS: [(&str, &[(Cue, bool)]); 2] = [
    (
        "twelve_hour",
        &[
            (Cue::digital_hour_in_either_half, true),
            (Cue::passed_hour_is_later_today, true),
            (Cue::small_number_after_weekday_is_hour, true),
            (Cue::number_after_stepped_day_is_hour, true),
            (Cue::number_after_recurring_day_is_hour, true),
            (Cue::month_number_after_day, false),
            (Cue::afternoon_hour_with_counted_minutes, false),
        ],
    ),
    (
        "whole_first",
        &[
            (Cue::number_after_weekday_is_hour, true),
            (Cue::unit_names_its_period, true),
            (Cue::step_counts_within_whole, true),
            (Cue::late_week_is_of_the_year, true),
            (Cue::day_stands_after_month, true),
            (Cue::labelled_number_before_since_is_date, true),
            (Cue::month_number_after_day, false),
            (Cue::step_before_date, false),
            (Cue::step_between_count_and_unit, false),
            (Cue::this_length_is_no_window, false),
            (Cue::ordinal_after_month_is_its_day, false),
            (Cue::offset_counts_from_noun, false),
            (Cue::range_needs_closing_marker, false),
            (Cue::rate_needs_marker, false),
            (Cue::opening_hour_needs_marker, false),
            (Cue::listed_months_share_no_day, false),
        ],
    ),
];

/// The weight of each cue that is on in a language.
pub(crate) struct Weights(pub(crate) [Option<i8>; ROWS.len()]);

impl Weights {
    /// A nearer file wins over its ancestors, and a cue's own entry over a key that stands for several.
    pub(crate) fn read(sources: &[Source], files: &[File]) -> Result<Self, Vec<Problem>> {
        let mut weights = Self(ROWS.map(|row| row.is_on.then_some(row.weight)));
        let mut problems = Vec::new();
        for (source, file) in sources.iter().zip(files).rev() {
            for (key, is_set) in file.cue_sets() {
                let cues = CUE_SETS.iter().filter(|(name, _)| *name == key).flat_map(|set| set.1);
                for (&(cue, is_on), is_set) in cues.filter_map(|cue| Some((cue, is_set?))) {
                    weights.adjust(cue as usize, Adjustment::Switch(is_on == is_set));
                }
            }
            for (name, &adjustment) in &file.cues {
                match ROWS.iter().position(|row| row.name == name.get_ref()) {
                    Some(index) => weights.adjust(index, adjustment),
                    None if problems.len() == MAX_PROBLEMS => return Err(problems),
                    None => {
                        problems.push(source.problem(name.span().start, unknown(name.get_ref())))
                    }
                }
            }
        }
        if problems.is_empty() { Ok(weights) } else { Err(problems) }
    }

    fn adjust(&mut self, index: usize, adjustment: Adjustment) {
        self.0[index] = match adjustment {
            Adjustment::Switch(is_on) => is_on.then_some(ROWS[index].weight),
            Adjustment::Weight(weight) => Some(weight),
        };
    }

    #[inline]
    pub(crate) fn is_on(&self, cue: Cue) -> bool {
        self.0[cue as usize].is_some()
    }
}

fn unknown(name: &str) -> String {
    let known = nearest(name, ROWS.iter().map(|row| row.name));
    let hint = known.map(|known| format!("; did you mean `{known}`?"));
    format!("unknown cue `{name}`{}", hint.unwrap_or_default())
}

/// The name of the cue with this index, and how it changes the evidence.
pub(super) fn described(index: usize) -> (&'static str, i8) {
    (ROWS[index].name, ROWS[index].evidence)
}

impl<'a> Site<'a, '_> {
    /// The end of the reading with the weight and the evidence of its cues added, unless they rule it out.
    #[inline(always)]
    pub(crate) fn weighed(&self, own_evidence: u8) -> Option<Input<'a>> {
        let (rest, weight) = self.tallied(own_evidence);
        (weight >= LEAST_WEIGHT).then_some(rest)
    }

    /// The same for a reading that cannot be ruled out, with its own weight.
    #[inline(always)]
    pub(crate) fn tallied(&self, own_evidence: u8) -> (Input<'a>, i16) {
        #[cfg(test)]
        crate::testing::WEIGHED.set(crate::testing::WEIGHED.get() + 1);
        let mut tally = Tally::new(self.rest);
        table::weigh(self, &mut tally);
        let Tally { mut rest, weight, evidence, .. } = tally;
        if rest.scan.notes.is_some() {
            let end = rest.at() + usize::from(rest.is_inside_word());
            rest = rest.noting(Note::Read(self.shape.reading, self.start.at() as u16, end as u16));
        }
        let evidence = own_evidence.saturating_add_signed(evidence);
        (rest.with_more_weight(weight).with_more_evidence(evidence), weight)
    }
}

/// Weighs the words from `start` to `rest` by themselves.
#[inline(never)]
pub(crate) fn weigh<'a>(start: Input<'a>, rest: Input<'a>, shape: Shape) -> Option<Input<'a>> {
    Site::new(start, rest, shape).weighed(0)
}

/// What `inner` reads, weighed as this reading.
pub(crate) fn weighed<'a, T>(
    reading: Reading,
    mut inner: impl Rule<'a, T>,
) -> impl FnMut(Input<'a>) -> Res<'a, T> {
    move |input| {
        let (rest, value) = inner.parse(input)?;
        Ok((weigh(input, rest, reading.shape()).ok_or(NO_MATCH)?, value))
    }
}
