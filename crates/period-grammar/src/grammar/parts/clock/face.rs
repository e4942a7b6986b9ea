//! The hour and minutes of a clock time, before its labels are added.

use crate::expr::{Clock, Dial, Precision};
use crate::grammar::input::Input;
use crate::grammar::shape::{Form, Number, Reading, Shape};

#[derive(Clone, Copy)]
pub(super) struct Face {
    pub(super) clock: Clock,
    pub(super) shape: Shape,
}

/// Takes each face that is found, with the place after it.
pub(super) type Faces<'f, 'a> = &'f mut dyn FnMut(Input<'a>, Face);

impl Face {
    /// A whole hour. `dial` is that of an hour from 1 to 12 without a leading zero.
    pub(super) fn of_hour(reading: Reading, hour: Number, dial: Dial) -> Self {
        let dial = match hour.value {
            0 | 13.. => Dial::Fixed,
            _ if hour.is_padded() => Dial::Padded,
            _ => dial,
        };
        Self {
            clock: Clock { hour: hour.value as u8, dial, ..Clock::default() },
            shape: reading.of(hour),
        }
    }

    pub(super) fn plus(self, seconds: i16, precision: Precision) -> Self {
        let seconds = self.clock.seconds + seconds;
        let shape = self.shape.with_second(seconds.abs() / 60);
        let shape = shape.with_if(Form::Seconds, precision == Precision::Second);
        Self { clock: Clock { seconds, precision, ..self.clock }, shape }
    }

    pub(super) fn read_as(self, reading: Reading) -> Self {
        Self { shape: self.shape.read_as(reading), ..self }
    }

    pub(super) fn with(self, form: Form) -> Self {
        self.with_if(form, true)
    }

    pub(super) fn with_if(self, form: Form, holds: bool) -> Self {
        Self { shape: self.shape.with_if(form, holds), ..self }
    }

    /// With a word such as "o'clock" or "pm". A weak one is also a unit or an everyday word.
    pub(super) fn labelled(self, is_weak: bool) -> Self {
        let reading = match self.shape.reading {
            Reading::Clock | Reading::DesignatedClock | Reading::MinutesToHour => {
                self.shape.reading
            }
            Reading::CompactClock | Reading::DottedClock if is_weak => self.shape.reading,
            _ if is_weak => Reading::HourOrLength,
            _ => Reading::Clock,
        };
        self.read_as(reading).with(Form::Labelled)
    }
}
