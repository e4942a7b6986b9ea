//! Where a reading stands, and the conditions that a cue can ask about that.

use crate::expr::Moment;
use crate::grammar::input::{EVIDENT, Input};
use crate::grammar::kinds::{BOUNDS, JOINERS, NAMES};
use crate::grammar::number::cardinal;
use crate::grammar::said::Said;
use crate::grammar::shape::{Form, Number, Reading, Shape};
use crate::lex::Token;
use crate::lexicon::meaning::CLAIMS;
use crate::lexicon::{Kind, Kinds, Sense, any};
use crate::settings::DateOrder;
use crate::text::is_measure;

/// What the glue before a part can be: `marked(At | On)`.
#[derive(Clone, Copy)]
pub(crate) enum Marker {
    At,
    On,
    /// Its word for "on" also means "in", which nobody says of a day.
    Inside,
    Of,
    Article,
    Filler,
    Comma,
    /// Its word can also open a range, close one, or mark a length.
    From,
    To,
    For,
    /// Its word for "at" is weak.
    WeakAt,
    /// A dash, a slash, a dot or a colon.
    Sign,
    Dash,
    Slash,
    Dot,
    /// The sign has no space on either side.
    Tight,
}

/// The glue between the last part and this one.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lead(u32);

impl Lead {
    #[inline(always)]
    pub(crate) fn with_if(self, marker: Marker, holds: bool) -> Self {
        Self(self.0 | u32::from(holds) << marker as u8)
    }

    #[inline(always)]
    pub(crate) fn has(self, marker: Marker) -> bool {
        self.0 & 1 << marker as u8 != 0
    }
}

/// A reading in its place.
pub(crate) struct Site<'a, 'm> {
    pub(crate) start: Input<'a>,
    pub(crate) rest: Input<'a>,
    pub(crate) shape: Shape,
    pub(crate) lead: Lead,
    /// What this part says and what the part before it said; in a range, the parts on each side of its joiner.
    pub(crate) said: Said,
    pub(crate) previous: Said,
    /// The moment that a part would join, or the start of a range.
    pub(crate) moment: &'m Moment,
    /// The end of a range.
    pub(crate) end: &'m Moment,
}

static NO_MOMENT: Moment = Moment::EMPTY;

impl<'a, 'm> Site<'a, 'm> {
    #[inline(always)]
    pub(crate) fn new(start: Input<'a>, rest: Input<'a>, shape: Shape) -> Self {
        let (said, previous, lead) = (Said::Nothing, Said::Nothing, Lead::default());
        Self { start, rest, shape, lead, said, previous, moment: &NO_MOMENT, end: &NO_MOMENT }
    }

    #[inline(always)]
    pub(crate) fn between(self, start: Option<&'m Moment>, end: Option<&'m Moment>) -> Self {
        Self { moment: start.unwrap_or(&NO_MOMENT), end: end.unwrap_or(&NO_MOMENT), ..self }
    }

    fn last_token(&self) -> &'a Token {
        let is_whole = !self.rest.is_inside_word();
        self.rest.previous_token(is_whole.into()).unwrap_or(self.rest.token())
    }

    /// The unknown word that stands right before the run, if the reading begins that.
    fn word_before_run(&self) -> Option<&'a str> {
        let before = &self.start.scan.text[..self.start.token().start];
        let before = before.strip_suffix(' ').unwrap_or(before);
        let word = &before[before.trim_end_matches(char::is_alphabetic).len()..];
        (self.start.at() == 0 && !word.is_empty()).then_some(word)
    }
}

fn marks_name_weakly(word: Input<'_>) -> bool {
    word.take(any![Name], Sense::WEAK).is_some()
}

/// The mode and the language.
impl Site<'_, '_> {
    /// Other words stand around the expression.
    pub(super) fn prose(&self) -> bool {
        self.start.scan.setting.is_prose
    }

    /// Its sentence has a word such as "won".
    pub(super) fn contest(&self) -> bool {
        self.start.scan.setting.tells_of_contest
    }

    /// Its sentence has a word such as "postponed".
    pub(super) fn moved(&self) -> bool {
        self.start.scan.setting.tells_of_move
    }

    pub(super) fn labels_needed(&self) -> bool {
        self.start.customs().needs_label
    }

    pub(super) fn decimal_comma(&self) -> bool {
        self.start.customs().decimal_comma
    }

    pub(super) fn counts_fives(&self) -> bool {
        self.start.customs().fives
    }

    pub(super) fn numbered_weekdays(&self) -> bool {
        self.start.customs().numbered_weekdays
    }

    pub(super) fn day_first(&self) -> bool {
        self.start.scan.grammar.date_order == DateOrder::DayMonthYear
    }

    /// The language joins a day and a month by its sign.
    pub(super) fn usual_separator(&self) -> bool {
        let usual = self.start.customs().short_date_separators;
        [(Form::Dot, Kind::Dot), (Form::Dash, Kind::Dash), (Form::Slash, Kind::Slash)]
            .iter()
            .any(|&(form, sign)| self.shape.has(form) && usual.has(sign))
    }
}

/// Its markers.
impl Site<'_, '_> {
    /// It is the first part of its moment.
    pub(super) fn first(&self) -> bool {
        self.previous == Said::Nothing
    }

    /// A word such as "at" stands before or after it.
    #[inline(always)]
    pub(super) fn marked_as_time(&self) -> bool {
        let leads_next = || self.rest.take(any![At], Sense::BEFORE).is_some();
        self.lead.has(Marker::At) || self.trailed_by(any![At]) && !leads_next()
    }

    /// A word such as "on" stands before it, or an ending of that kind after it.
    pub(super) fn marked_as_date(&self) -> bool {
        let ending = || self.rest.take(any![On], Sense::AFTER);
        self.lead.has(Marker::On)
            || ending().is_some_and(|(_, marker)| !marker.is(Sense::BEFORE | Sense::WEAK))
    }

    /// The word before it is one that stands before what it marks.
    pub(super) fn led_by(&self, kinds: Kinds) -> bool {
        let marker = || self.start.scan.input(self.start.at() - 1);
        self.start.follows(kinds) && marker().take(kinds, Sense::BEFORE).is_some()
    }

    /// The word after it, past a hyphen, is one that stands after what it marks.
    #[inline(always)]
    pub(super) fn trailed_by(&self, kinds: Kinds) -> bool {
        self.rest.mentions(kinds)
            && self
                .rest
                .after_tight(any![Dash])
                .unwrap_or(self.rest)
                .take(kinds, Sense::AFTER)
                .is_some()
    }

    /// The word before it, or after it, is only a weak marker of a name.
    pub(super) fn weak_behind(&self) -> bool {
        self.start.at() > 0 && marks_name_weakly(self.start.scan.input(self.start.at() - 1))
    }

    pub(super) fn weak_ahead(&self) -> bool {
        marks_name_weakly(self.rest)
    }

    /// Its first number has a word of these kinds after it.
    #[inline(always)]
    pub(super) fn number_before(&self, kinds: Kinds) -> bool {
        self.start.mentions(kinds)
            && cardinal(self.start).is_ok_and(|(next, _)| next.take(kinds, Sense::AFTER).is_some())
    }

    /// The sign before it also stands between the two fields before that.
    pub(super) fn repeats_sign(&self) -> bool {
        let sign = |back| self.start.previous_token(back).map(|token| token.kinds);
        sign(1) == sign(3)
    }
}

/// What its own words and its neighbours can mean.
impl Site<'_, '_> {
    /// Its first word.
    pub(super) fn opens(&self, kinds: Kinds) -> bool {
        self.start.has_any(kinds)
    }

    /// The word after its first.
    pub(super) fn opens_then(&self, kinds: Kinds) -> bool {
        !self.start.is_at_end() && self.start.advanced().has_any(kinds)
    }

    /// Its last word.
    pub(super) fn closes(&self, kinds: Kinds) -> bool {
        self.last_token().kinds.meets(kinds)
    }

    /// The word before its last one.
    pub(super) fn closes_after(&self, kinds: Kinds) -> bool {
        self.rest.previous_token(2).is_some_and(|token| token.kinds.meets(kinds))
    }

    /// Its last word can also stand before what it marks.
    pub(super) fn closes_with_leading(&self, kinds: Kinds) -> bool {
        Self::new(self.rest, self.rest, self.shape).led_by(kinds)
    }

    /// Any word of its run.
    pub(super) fn near(&self, kinds: Kinds) -> bool {
        self.start.mentions(kinds)
    }

    /// The word before it.
    pub(super) fn behind(&self, kinds: Kinds) -> bool {
        self.start.follows(kinds)
    }

    /// Three digits or more come before it.
    pub(super) fn behind_long_number(&self) -> bool {
        self.start.previous_token(1).is_some_and(|token| token.digits >= 3)
    }

    /// The word before the one before it.
    pub(super) fn further_behind(&self, kinds: Kinds) -> bool {
        self.start.previous_token(2).is_some_and(|token| token.kinds.meets(kinds))
    }

    /// The word after it.
    pub(super) fn ahead(&self, kinds: Kinds) -> bool {
        self.rest.has_any(kinds)
    }

    /// The word after it names a time or counts one.
    pub(super) fn name_ahead(&self) -> bool {
        self.rest.has_any(NAMES)
    }

    /// The word after it stands only before what it marks, and a number follows that.
    pub(super) fn label_ahead(&self) -> bool {
        let label = self.rest.take(any![OClock, HalfLabel, QuarterLabel], Sense::BEFORE);
        label.is_some_and(|(number, label)| !label.is(Sense::AFTER) && cardinal(number).is_ok())
    }

    /// Four digits come next, or after a dot.
    pub(super) fn year_ahead(&self) -> bool {
        self.rest.skip(any![Dot]).token().digits == 4
    }

    /// That many digits come after the next word or sign.
    pub(super) fn further_ahead_digits(&self, count: u8) -> bool {
        !self.rest.is_at_end() && self.rest.advanced().token().digits == count
    }

    /// A word or sign of a range stands beside it.
    pub(super) fn in_range(&self) -> bool {
        const MARKERS: Kinds = BOUNDS.union(JOINERS).union(any![Or]);
        self.behind(MARKERS)
            || self.ahead(any![To, Dash, Until])
            || self.trailed_by(BOUNDS.without(any![After, Before]))
            || self.trailed_by(BOUNDS) && self.rest.take(BOUNDS, Sense::BEFORE).is_none()
    }

    /// The number after the next word has a word of these kinds after it.
    pub(super) fn next_number_before(&self, kinds: Kinds) -> bool {
        !self.rest.is_at_end()
            && Self::new(self.rest.advanced(), self.rest, self.shape).number_before(kinds)
    }

    /// A day or a part of one stands before it or soon after it.
    pub(super) fn beside_day(&self) -> bool {
        self.moment.has_day()
            || self.moment.day_part.is_some()
            || self.behind(any![Weekday, Weekend, Every, DayOffset])
            || self.behind(any![Unit]) && self.near(any![Every])
            || self.soon(any![DayPart, DayOffset, Weekday])
            || self.ahead(any![On, Article])
                && self.further_ahead(any![Digits])
                && self.near(any![Month])
    }

    /// The sign of a currency or a measure stands before or after it.
    pub(super) fn beside_symbol(&self) -> bool {
        let text = self.start.scan.text;
        let before =
            text[..self.start.token().start].trim_end_matches(' ').strip_suffix(is_measure);
        text[self.rest.token().start..]
            .strip_prefix(is_measure)
            .is_some_and(|after| !after.starts_with(char::is_numeric))
            || before.is_some_and(|before| !before.trim_end().ends_with(char::is_numeric))
    }

    pub(super) fn opens_with_word(&self) -> bool {
        self.start.token().is_word
    }

    /// The ending of a file's name comes next.
    pub(super) fn extension_ahead(&self) -> bool {
        let after = &self.rest.scan.text[self.last_token().end()..];
        after
            .strip_prefix('.')
            .is_some_and(|ending| ending.starts_with(|c: char| c.is_ascii_lowercase()))
    }

    /// A name with its marker comes next, as in "10 Mill Lane".
    pub(super) fn address_ahead(&self) -> bool {
        self.rest.is_at_end() && self.start.scan.setting.precedes_name
    }

    /// The word after the one after it.
    pub(super) fn further_ahead(&self, kinds: Kinds) -> bool {
        !self.rest.is_at_end() && self.rest.advanced().has_any(kinds)
    }

    /// The next word that is not glue or a step.
    #[inline(always)]
    pub(super) fn soon(&self, kinds: Kinds) -> bool {
        self.rest.mentions(kinds)
            && self.rest.skip_to(kinds, any![On, At, Of, Article, Step, Filler, Comma]).is_some()
    }

    /// A month's name comes next, as in "5th of May" or "5-May".
    pub(super) fn month_ahead(&self) -> bool {
        if self.rest.has(Kind::Month)
            || !self.rest.has_any(any![Of, Filler, Comma, Dash, Slash, Dot])
        {
            return self.rest.has(Kind::Month);
        }
        let fillers = if self.prose() { any![Of, Filler] } else { any![Of, Filler, Comma] };
        let joined =
            || self.rest.after_tight(any![Dash, Slash, Dot]).filter(|rest| rest.is_tight());
        let numbered = |month| cardinal(month).is_ok_and(|(label, _)| label.has(Kind::MonthLabel));
        self.rest.mentions(any![Month])
            && joined().unwrap_or(self.rest).skip_to(any![Month], fillers).is_some()
            || self.rest.mentions(any![MonthLabel])
                && self.rest.take(any![Of], Sense::BEFORE).is_some_and(|(month, _)| numbered(month))
    }

    /// A word that has nothing to do with time comes next.
    pub(super) fn noun_ahead(&self) -> bool {
        self.rest.precedes_noun()
    }

    /// Such a word stands right before it.
    pub(super) fn noun_behind(&self) -> bool {
        match self.start.previous_token(1) {
            Some(token) => CLAIMS.union(any![Block]).includes(token.kinds),
            None => self.word_before_run().is_some(),
        }
    }

    /// Any word comes next, rather than a sign, a number or the end.
    pub(super) fn word_ahead(&self) -> bool {
        self.rest.token().is_word
    }

    /// Digits come next, joined to it by a sign of these kinds.
    #[inline(always)]
    pub(super) fn continued_by(&self, signs: Kinds) -> bool {
        self.rest.after_tight(signs).is_some_and(Input::has_tight_digits)
    }

    /// It is a token, or a part of one.
    pub(super) fn one_word(&self) -> bool {
        self.rest.at() <= self.start.at() + 1
    }

    pub(super) fn is_minutes_to_hour(&self) -> bool {
        self.shape.reading == Reading::MinutesToHour
    }

    pub(super) fn weak(&self) -> bool {
        self.shape.has(Form::Weak)
    }

    /// What has been read so far would be reported from running text.
    pub(super) fn evident(&self) -> bool {
        self.rest.evidence() >= EVIDENT
    }

    /// It begins or ends in a blocking phrase.
    pub(super) fn blocked(&self) -> bool {
        self.near(any![Block]) && (self.start.token().is_blocked || self.last_token().is_blocked)
    }
}

/// Its numbers.
impl Site<'_, '_> {
    pub(super) fn within(&self, low: u16, high: u16) -> bool {
        (low..=high).contains(&self.shape.number)
    }

    pub(super) fn multiple_of(&self, step: u16) -> bool {
        self.shape.number.is_multiple_of(step)
    }

    pub(super) fn second_within(&self, low: u8, high: u8) -> bool {
        (low..=high).contains(&self.shape.second)
    }

    pub(super) fn second_multiple_of(&self, step: u8) -> bool {
        self.shape.second.is_multiple_of(step)
    }

    /// The second number is greater than the first.
    pub(super) fn rising(&self) -> bool {
        u16::from(self.shape.second) > self.shape.number
    }

    /// The first number has that many digits; 0 is a word.
    pub(super) fn digits(&self, count: u8) -> bool {
        self.shape.digits == count
    }

    /// The first number has a leading zero.
    pub(super) fn padded(&self) -> bool {
        Number { value: self.shape.number.into(), digits: self.shape.digits }.is_padded()
    }
}

/// Spacing and capitals.
impl Site<'_, '_> {
    pub(super) fn touches_behind(&self) -> bool {
        let before = &self.start.scan.text[..self.start.token().start];
        self.start.is_tight() || before.ends_with(char::is_alphanumeric)
    }

    pub(super) fn touches_ahead(&self) -> bool {
        self.rest.is_tight()
    }

    /// No space comes before its last word.
    pub(super) fn closes_touching(&self) -> bool {
        self.last_token().tight
    }

    pub(super) fn capital(&self) -> bool {
        self.start.token().capital
    }

    pub(super) fn closes_with_capital(&self) -> bool {
        self.last_token().capital
    }

    pub(super) fn capital_ahead(&self) -> bool {
        self.rest.scan.text[self.rest.token().start..].starts_with(char::is_uppercase)
    }

    /// Its first word is one letter or ideograph.
    pub(super) fn one_character(&self) -> bool {
        self.start.is_one_character()
    }

    /// Its last word is one letter. An ideograph has three bytes, and is a whole word.
    pub(super) fn closes_with_letter(&self) -> bool {
        let last = self.last_token();
        let text = &self.start.scan.text[last.start..last.end()];
        last.is_word && (last.is_symbol || last.length == 2 && text.chars().nth(1).is_none())
    }
}
