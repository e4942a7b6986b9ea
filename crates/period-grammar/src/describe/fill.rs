//! Fills patterns with weekdays, months, ordinals, times and dates, each in the form that its slot asks for.

use period_calendar::Error;
use time::{Date, Month, Time, Weekday};

use super::pattern::{Case, PLAIN, check_length};
use super::schema::DATE_TIME;
use super::{Output, no_wording};

/// A date, with the time of day where the date alone would say too little.
pub(super) type Moment = (Date, Option<Time>);

/// What goes into a slot. Several items make a list.
#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    Text(&'a str),
    Weekdays(&'a [Weekday]),
    Months(&'a [Month]),
    /// Negative from the end, with the form to take when the slot names none.
    Ordinals(&'a [i16], &'a str),
    Times(&'a [Time]),
    Dates(&'a [Moment]),
}

pub(super) type Values<'a> = [(&'a str, Value<'a>)];

impl Output {
    /// Fills a pattern that has no variants.
    pub(super) fn fill(&self, key: &str, values: &Values<'_>) -> Result<String, Error> {
        self.fill_case(key, &[Case::OTHER], values)
    }

    /// Fills the variant of a pattern for `count`, which `{n}` shows.
    pub(super) fn fill_count(
        &self,
        key: &str,
        count: u32,
        values: &Values<'_>,
    ) -> Result<String, Error> {
        let cases = [
            Case::Exactly(count.into()),
            Case::Plural(self.cardinal.category(&count.to_string())),
            Case::OTHER,
        ];
        self.fill_case(key, &cases, &[values, &[("n", Value::Text(&count.to_string()))]].concat())
    }

    pub(super) fn fill_case(
        &self,
        key: &str,
        cases: &[Case],
        values: &Values<'_>,
    ) -> Result<String, Error> {
        let template = self
            .pattern(key)
            .and_then(|pattern| pattern.choose(cases))
            .ok_or_else(|| self.lacks(key))?;
        template.fill(|slot| {
            let (_, value) = values
                .iter()
                .find(|(name, _)| *name == slot.name)
                .ok_or_else(|| self.lacks(key))?;
            self.write(*value, slot.form.as_deref())
        })
    }

    /// Joins items as in "a, b and c".
    pub(super) fn list<T>(
        &self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(T) -> Result<String, Error>,
    ) -> Result<String, Error> {
        let (comma, mut bytes) = (self.text("comma").unwrap_or(", "), 0);
        let items = items.into_iter().map(|item| {
            let text = write(item)?;
            bytes += text.len() + comma.len();
            check_length(bytes).map(|()| text)
        });
        let mut items = items.collect::<Result<Vec<_>, _>>()?;
        let last = items.pop().unwrap_or_default();
        if items.is_empty() {
            return Ok(last);
        }
        Ok(items.join(comma) + self.text("and").unwrap_or(comma) + &last)
    }

    fn write(&self, value: Value<'_>, asked: Option<&str>) -> Result<String, Error> {
        let form = asked.unwrap_or(PLAIN);
        let name = |table, index| self.name(&format!("{table}.{form}"), index).map(str::to_owned);
        match value {
            Value::Text(text) => Ok(text.to_owned()),
            Value::Weekdays(days) => {
                self.list(days, |day| name("weekdays", day.number_days_from_monday().into()))
            }
            Value::Months(months) => self.list(months, |month| name("months", *month as usize - 1)),
            Value::Ordinals(places, usual) => {
                self.list(places, |place| self.nth(*place, asked.unwrap_or(usual)))
            }
            Value::Times(times) => self.list(times, |time| self.time(*time, form)),
            Value::Dates(moments) => self.list(moments, |moment| self.date(*moment, form)),
        }
    }

    fn nth(&self, place: i16, form: &str) -> Result<String, Error> {
        let (exact, size) = (Case::Exactly(place.into()), place.unsigned_abs());
        let category = Case::Plural(self.ordinal.category(&size.to_string()));
        let cases: &[Case] =
            if place < 0 { &[exact, Case::FromEnd] } else { &[exact, category, Case::OTHER] };
        self.fill_case(&format!("ordinals.{form}"), cases, &[("n", Value::Text(&size.to_string()))])
    }

    fn time(&self, time: Time, form: &str) -> Result<String, Error> {
        let (hour, minute, second) = time.as_hms();
        let seconds = if second == 0 { String::new() } else { format!(":{second:02}") };
        let clock = format!("{hour:02}:{minute:02}{seconds}");
        let dial = (hour + 11) % 12 + 1;
        let clock12 = if (minute, second) == (0, 0) {
            dial.to_string()
        } else {
            format!("{dial}:{minute:02}{seconds}")
        };
        let cases =
            [Case::Exactly(hour.into()), if hour < 12 { Case::Am } else { Case::Pm }, Case::OTHER];
        let values = [("clock", Value::Text(&clock)), ("clock12", Value::Text(&clock12))];
        self.fill_case(&format!("times.{form}"), &cases, &values)
    }

    fn date(&self, (date, time): Moment, form: &str) -> Result<String, Error> {
        // A shorter year would be read as a day or as a year of this century.
        if date.year() < 1000 {
            return Err(no_wording("a date before the year 1000"));
        }
        let day = self.fill(
            &format!("dates.{form}"),
            &[
                ("day", Value::Ordinals(&[date.day().into()], PLAIN)),
                ("month", Value::Months(&[date.month()])),
                ("year", Value::Text(&date.year().to_string())),
            ],
        )?;
        match time {
            Some(time) => self
                .fill(DATE_TIME, &[("date", Value::Text(&day)), ("time", Value::Times(&[time]))]),
            None => Ok(day),
        }
    }
}
