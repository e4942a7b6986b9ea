//! The notation of the table. A row can hold only the conditions that `condition!` lists.

use crate::grammar::chart::Note;
use crate::grammar::input::Input;

/// No cue of a later section makes up for this much.
pub(super) const RULED_OUT: i16 = -48;

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) name: &'static str,
    pub(super) weight: i8,
    pub(super) evidence: i8,
    pub(super) is_on: bool,
}

/// The words that may follow a row's weight.
impl Row {
    /// It adds half of the evidence that a match in running text needs.
    pub(super) const fn sure(self) -> Self {
        Self { evidence: self.evidence + 1, ..self }
    }

    /// It takes that much away from the part's own evidence.
    pub(super) const fn unsure(self) -> Self {
        Self { evidence: self.evidence - 1, ..self }
    }

    /// It holds only in the locales that turn it on.
    pub(super) const fn off(self) -> Self {
        Self { is_on: false, ..self }
    }
}

/// The sum of the cues that hold for one reading.
pub(super) struct Tally<'a> {
    pub(super) rest: Input<'a>,
    pub(super) weight: i16,
    pub(super) evidence: i8,
    weights: &'a [Option<i8>],
    keeps_notes: bool,
}

impl<'a> Tally<'a> {
    #[inline(always)]
    pub(super) fn new(rest: Input<'a>) -> Self {
        let (weights, keeps_notes) = (rest.scan.grammar.weights, rest.scan.notes.is_some());
        Self { rest, weight: 0, evidence: 0, weights, keeps_notes }
    }

    #[cold]
    fn note(&mut self, index: usize) {
        self.rest = self.rest.noting(Note::Cue(index as u16));
    }

    #[inline]
    pub(super) fn add(&mut self, index: usize, evidence: i8) {
        if let Some(weight) = self.weights[index] {
            self.weight += i16::from(weight);
            self.evidence += evidence;
            if self.keeps_notes {
                self.note(index);
            }
        }
    }
}

/// One condition. `site.rs` says what each means.
macro_rules! condition {
    ($site:ident any($([$($terms:tt)*]),+)) => { ($(conditions!($site $($terms)*))||+) };
    ($site:ident marked($($marker:ident)|+)) => { ($($site.lead.has(Marker::$marker))||+) };
    ($site:ident form($($form:ident)|+)) => { ($($site.shape.has(Form::$form))||+) };
    ($site:ident is($($said:ident)|+)) => { matches!($site.said, $(Said::$said)|+) };
    ($site:ident after($($said:ident)|+)) => { matches!($site.previous, $(Said::$said)|+) };
    ($site:ident has($($said:ident)|+)) => { ($(Said::$said.is_in($site.moment))||+) };
    ($site:ident end_has($($said:ident)|+)) => { ($(Said::$said.is_in($site.end))||+) };
    ($site:ident $of_kinds:ident($($kind:ident)|+)) => { $site.$of_kinds(any![$($kind),+]) };
    ($site:ident $of_numbers:ident($($number:literal),+)) => { $site.$of_numbers($($number),+) };
    ($site:ident $plain:ident) => { $site.$plain() };
}

/// Conditions with commas between them, all of which must hold. `!` turns one round.
macro_rules! conditions {
    ($site:ident) => { true };
    ($site:ident ! $name:ident $(($($arguments:tt)*))? $(, $($rest:tt)*)?) => {
        (!condition!($site $name $(($($arguments)*))?) && conditions!($site $($($rest)*)?))
    };
    ($site:ident $name:ident $(($($arguments:tt)*))? $(, $($rest:tt)*)?) => {
        (condition!($site $name $(($($arguments)*))?) && conditions!($site $($($rest)*)?))
    };
}

/// Makes `Cue`, `ROWS` and `weigh` from the table, and for the tests `EXAMPLES`.
macro_rules! cues {
    ($($($reading:ident)|+ [$($shared:tt)*] {
        $($name:ident: $weight:literal $($effect:ident)* [$($terms:tt)*] $tag:literal $text:literal => $value:literal;)*
    })*) => {
        #[derive(Clone, Copy)]
        #[expect(non_camel_case_types, reason = "cues have the names that locale files use")]
        pub(crate) enum Cue { $($($name,)*)* }

        pub(super) const ROWS: [Row; [$($(Cue::$name,)*)*].len()] = [$($(
            Row { name: stringify!($name), weight: $weight, evidence: 0, is_on: true }$(.$effect())*,
        )*)*];

        #[cfg(test)]
        pub(crate) const EXAMPLES: &[[&str; 4]] = &[$($([stringify!($name), $tag, $text, $value],)*)*];

        #[inline(never)]
        pub(super) fn weigh(site: &Site<'_, '_>, tally: &mut Tally<'_>) {
            $(if readings!(site $($reading)|+) && conditions!(site $($shared)*) {
                $(if conditions!(site $($terms)*) {
                    tally.add(Cue::$name as usize, const { ROWS[Cue::$name as usize].evidence });
                })*
                if tally.weight <= RULED_OUT {
                    return;
                }
            })*
        }
    };
}

/// `Part` stands for every part of a moment, and `Nowhere` for the cues that the resolver asks for.
macro_rules! readings {
    ($site:ident Part) => { $site.shape.reading as u8 <= Reading::ZoneOffset as u8 };
    ($site:ident Nowhere) => { false };
    ($site:ident $($reading:ident)|+) => { matches!($site.shape.reading, $(Reading::$reading)|+) };
}

pub(super) use {condition, conditions, cues, readings};
