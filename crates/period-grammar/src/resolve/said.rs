//! Which fields an expression states.

use period_calendar::{Field, Fields, Unit};

use crate::expr::{Anchor, Dial, Expr, Level, Moment, Precision};

#[inline]
pub(super) fn fields(expr: &Expr) -> Fields {
    let all = |moments: &mut dyn Iterator<Item = &Moment>| {
        moments.map(of_moment).fold(Fields::NONE, |all, said| all | said)
    };
    match expr {
        Expr::Moment(moment) => of_moment(moment),
        Expr::Range(range) => all(&mut range.start.iter().chain(&range.end)),
        Expr::Recurrence(schedule) => {
            schedule.patterns.iter().fold(Fields::NONE, |said, pattern| {
                let calendar = [
                    (Field::Month, pattern.months != 0 || !pattern.dates.is_empty()),
                    (Field::Week, !pattern.weeks.is_empty()),
                    (Field::Day, !pattern.positions.is_empty() || !pattern.dates.is_empty()),
                    (Field::Weekday, pattern.weekdays != 0),
                ];
                let times = all(&mut pattern
                    .times
                    .iter()
                    .flat_map(|(start, end)| [start].into_iter().chain(end)));
                said | times
                    | calendar
                        .into_iter()
                        .filter_map(|(field, is_said)| is_said.then_some(field))
                        .collect()
            })
        }
        Expr::Duration(_) => Fields::NONE,
    }
}

#[inline]
fn of_moment(moment: &Moment) -> Fields {
    let mut said = match &moment.anchor {
        Anchor::Derived(derived) => of_moment(&derived.base),
        Anchor::Timestamp(_) => Field::ALL
            .iter()
            .copied()
            .filter(|field| !matches!(field, Field::Week | Field::Weekday))
            .collect(),
        _ => Fields::NONE,
    };
    let mut note = |field, is_said: bool| said = if is_said { said.with(field) } else { said };
    if let Some(unit) = moment.anchor.unit() {
        let field = match unit {
            Unit::Minute => Field::Minute,
            Unit::Hour => Field::Hour,
            Unit::Day => Field::Day,
            Unit::Week | Unit::Fortnight => Field::Week,
            Unit::Month | Unit::Quarter | Unit::HalfYear => Field::Month,
            _ if unit < Unit::Minute => Field::Second,
            _ => Field::Year,
        };
        note(field, true);
    }
    for (level, field) in [
        (Level::Year, Field::Year),
        (Level::Month, Field::Month),
        (Level::Week, Field::Week),
        (Level::Day, Field::Day),
    ] {
        note(field, !moment.lacks(level));
    }
    note(Field::Weekday, moment.weekday.is_some());
    note(Field::Zone, moment.zone.is_some());
    note(Field::Meridiem, moment.day_part.is_some());
    if let Some(clock) = moment.clock {
        note(Field::Hour, true);
        note(Field::Minute, clock.precision >= Precision::Minute);
        note(Field::Second, clock.precision == Precision::Second);
        note(
            Field::Meridiem,
            !matches!(clock.dial, Dial::Spoken | Dial::Digital)
                || clock.precision == Precision::Second && clock.dial == Dial::Digital,
        );
    }
    said
}
