//! Whole numbers and ordinals.
//!
//! ```text
//! cardinal = digits | word { [joiner] word }
//! ordinal  = { word } ordinal-word | mark cardinal | cardinal mark
//! year     = cardinal | cardinal cardinal              (nineteen seventy-two)
//! ```

use nom::Parser;
use nom::branch::alt;
use period_calendar::ErrorKind;

use crate::grammar::combinators::{literal, marked};
use crate::grammar::input::{Input, NO_MATCH, Res, ensure};
use crate::grammar::kinds::CARDINAL;
use crate::grammar::shape::Number;
use crate::lex::Token;
use crate::lexicon::{Customs, Kind, Kinds, Sense, any};

#[inline(always)]
pub(crate) fn digits(input: Input<'_>) -> Res<'_, Number> {
    let (rest, token) = literal(Kind::Digits)(input)?;
    if token.digits > Token::MAX_DIGITS {
        return Err(input.fault(rest, ErrorKind::OutOfRange, "the number is too large"));
    }
    Ok((rest, Number { value: token.value, digits: token.digits }))
}

/// Exactly that many digits.
#[inline(always)]
pub(crate) fn digits_of<'a>(count: u8) -> impl Fn(Input<'a>) -> Res<'a, Number> + Copy {
    move |input| if input.token().digits == count { digits(input) } else { Err(NO_MATCH) }
}

#[inline]
pub(crate) fn cardinal(input: Input<'_>) -> Res<'_, Number> {
    if input.has(Kind::Digits) {
        return digits(input);
    }
    ensure(input.has_any(CARDINAL))?;
    alt((digit_words, |input| words(input, false)))
        .map(|value| Number { value, digits: 0 })
        .parse(input)
}

pub(crate) fn ordinal(input: Input<'_>) -> Res<'_, Number> {
    ensure(input.mentions(any![Ordinal, OrdinalMark]))?;
    if let Ok((rest, value)) = words(input, true) {
        ensure(!input.has(Kind::Weekday) || precedes_item(rest))?;
        return Ok((rest, Number { value, digits: 0 }));
    }
    let (rest, (_, number)) = marked(any![OrdinalMark], cardinal)(input)?;
    // A sign between digits is no ordinal mark.
    let splits_digits = rest.has_tight_digits()
        && cardinal(input)
            .is_ok_and(|(mark, _)| !mark.token().is_word && mark.has(Kind::OrdinalMark));
    ensure(!splits_digits && number.value > 0)?;
    Ok((rest, number))
}

/// Whether something to count comes next, or after more ordinals. Only then is a weekday's name an ordinal.
fn precedes_item(mut input: Input<'_>) -> bool {
    // In "Monday day 10" the unit labels a date.
    if input.take(any![DayLabel], Sense::BEFORE).is_some_and(|(day, _)| day.has_any(CARDINAL)) {
        return false;
    }
    for _ in 0..5 {
        if input.has_any(any![Unit, Weekday, Weekend, Fraction, Business]) {
            return true;
        }
        let next = input
            .after(any![Comma, And])
            .and_then(|rest| rest.skip(any![Article, On]).after(any![Ordinal, Final]));
        let Some(next) = next else { break };
        input = next;
    }
    false
}

/// Whether the number before this place is the start of a clock time or counts a unit, and so is not bare.
#[inline(always)]
pub(crate) fn goes_on(rest: Input<'_>) -> bool {
    const OWN: Kinds = any![Unit, Count, Meridiem, DayPart, DayLabel, WeekLabel, YearLabel];
    OWN.includes(rest.kinds())
        && (rest.has(Kind::Meridiem) && rest.is_tight()
            || rest.has(Kind::Unit) && !rest.mentions(any![Month, DayPart]))
        || rest.after_tight(any![Colon]).is_some_and(Input::has_tight_digits)
}

/// A year's number: in digits, as one number in words, or as two.
pub(crate) fn year_number(input: Input<'_>) -> Res<'_, Number> {
    let (rest, first) = cardinal(input)?;
    if first.digits == 0 && (15..=21).contains(&first.value) && !input.customs().ten_adds {
        let second = rest.after_tight(any![Dash]).unwrap_or(rest);
        let (second, range) = second
            .take_if(|s| s.kind == Kind::Number && s.value == 0)
            .map_or((second, 10..=99), |(rest, _)| (rest, 1..=9));
        if let Ok((rest, last)) = words(second, false)
            && range.contains(&last)
        {
            return Ok((rest, Number { value: first.value * 100 + last, digits: 0 }));
        }
    }
    Ok((rest, first))
}

/// Three or four digits spelt one by one, where the language does so.
fn digit_words(input: Input<'_>) -> Res<'_, u64> {
    ensure(input.customs().digit_wise)?;
    let (mut rest, mut value, mut count) = (input, 0, 0);
    while let Some((next, digit)) =
        rest.take_if(|s| s.kind == Kind::Number && s.value < 10).filter(|_| count < 4)
    {
        (rest, value, count) =
            (next, value * 10 + u64::from(digit.value.unsigned_abs()), count + 1);
    }
    ensure(
        count == 4
            || count >= 2
                && rest.has(Kind::YearLabel)
                && (count == 3 || value % 10 != value / 10 + 1),
    )?;
    Ok((rest, value))
}

/// The longest run of number words that makes one number. An ordinal must end in an ordinal word.
fn words(input: Input<'_>, is_ordinal: bool) -> Res<'_, u64> {
    const MOST_WORDS: usize = 16;
    let kinds =
        if is_ordinal { any![Number, Multiplier, Ordinal] } else { any![Number, Multiplier] };
    let (mut rest, mut sum, mut best) = (input, None, None);
    for _ in 0..MOST_WORDS {
        let joined = sum.and_then(|_| rest.after(any![NumberAnd]));
        let next =
            joined.or_else(|| sum.and_then(|_| rest.after_tight(any![Dash]))).unwrap_or(rest);
        let grown = |sense: Sense| grow(sum, sense, joined.is_some(), input.customs());
        let taken = |wanted: Kinds| {
            next.has_any(wanted)
                .then(|| next.take_if(|s| wanted.has(s.kind) && grown(s).is_some()))?
        };
        let Some((after, sense)) =
            taken(any![Ordinal]).filter(|_| is_ordinal).or_else(|| taken(kinds))
        else {
            break;
        };
        // Only an ordinal follows an ordinal, as in languages that inflect both tens and units.
        if is_ordinal && best.is_some() && sense.kind != Kind::Ordinal {
            break;
        }
        (rest, sum) = (after, grown(sense));
        if is_ordinal == (sense.kind == Kind::Ordinal) {
            best = sum.map(|sum| (rest, sum));
        }
    }
    best.ok_or(NO_MATCH)
}

/// The number so far with one more word, if the word can continue it.
fn grow(sum: Option<u64>, word: Sense, is_joined: bool, customs: &Customs) -> Option<u64> {
    let value = u64::from(word.value.unsigned_abs());
    let Some(sum) = sum else { return Some(value) };
    if word.kind == Kind::Multiplier {
        let factor = sum % value;
        let is_new_place =
            sum < value || sum / value % 10 == 0 || value >= 1000 && sum / value % 1000 == 0;
        return (is_new_place && sum > 0)
            .then(|| (sum - factor).checked_add(factor.max(1) * value))?;
    }
    let last_two = sum % 100;
    let room =
        (0..10).map(|power| 10_u64.pow(power)).take_while(|place| sum % place == 0).last()?;
    let fits = if customs.units_first && (1..10).contains(&last_two) {
        is_joined && (20..100).contains(&value) && value % 10 == 0
    } else if last_two == 0 {
        sum > 0 && value < room && (value > 0 || customs.digit_wise)
    } else if customs.twenties && matches!(last_two, 60 | 80) {
        (1..20).contains(&value)
    } else {
        room == 10
            && (1..10).contains(&value)
            && !customs.units_first
            && (last_two > 10 || customs.ten_adds)
    };
    fits.then(|| sum.checked_add(value))?
}
