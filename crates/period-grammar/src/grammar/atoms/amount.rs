//! Lengths of time.
//!
//! ```text
//! amount   = item { [ "," | and ] item }
//! item     = quantity [business] unit [ [and] fraction ]
//! quantity = decimal | digits "/" digits | cardinal [ [and] fraction ] | fraction | count
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::preceded;
use period_calendar::internal::fixed_length;
use period_calendar::{ErrorKind, Span, Unit};

use crate::expr::Amount;
use crate::grammar::combinators::{literal, one_of, word};
use crate::grammar::cues::weigh;
use crate::grammar::input::{Input, NO_MATCH, NoMatch, Res, ensure};
use crate::grammar::kinds::{CARDINAL, QUANTITY};
use crate::grammar::number::{cardinal, digits};
use crate::grammar::shape::{Form, Reading};
use crate::lex::Token;
use crate::lexicon::meaning::fraction_of;
use crate::lexicon::{Kind, Kinds, Sense, any};

const MAX_ITEMS: usize = 64;

/// An exact quantity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ratio {
    pub(crate) above: u128,
    pub(crate) below: u64,
}

impl Ratio {
    fn whole(value: u64) -> Self {
        Self { above: value.into(), below: 1 }
    }

    fn plus(self, other: Self) -> Option<Self> {
        let above = self
            .above
            .checked_mul(other.below.into())?
            .checked_add(other.above.checked_mul(self.below.into())?)?;
        Some(Self { above, below: self.below.checked_mul(other.below)? })
    }

    fn times(self, other: Self) -> Option<Self> {
        Some(Self {
            above: self.above.checked_mul(other.above)?,
            below: self.below.checked_mul(other.below)?,
        })
    }

    /// As a fraction of a second.
    pub(crate) fn nanoseconds(self) -> u32 {
        (self.above * 1_000_000_000 / u128::from(self.below)) as u32
    }

    #[inline]
    pub(crate) fn of(self, unit: Unit) -> Option<Span> {
        match (self.below, i64::try_from(self.above)) {
            (1, Ok(count)) => Span::of(count, unit).ok(),
            _ => Span::of_ratio(self.above.try_into().ok()?, self.below, unit).ok(),
        }
    }
}

#[cold]
pub(crate) fn too_long<'a>(start: Input<'a>, end: Input<'a>) -> nom::Err<NoMatch> {
    start.fault(end, ErrorKind::OutOfRange, "the duration is too long")
}

#[inline]
pub(crate) fn unit(input: Input<'_>) -> Res<'_, Unit> {
    word(Kind::Unit).map(|index| Unit::ALL[index as usize]).parse(input)
}

fn fraction_word(input: Input<'_>) -> Res<'_, Ratio> {
    word(Kind::Fraction)
        .map(fraction_of)
        .map(|(above, below)| Ratio { above: above.into(), below })
        .parse(input)
}

/// "Half", "a quarter", "three quarters", "3/4".
pub(crate) fn fraction(input: Input<'_>) -> Res<'_, Ratio> {
    ensure(input.mentions(any![Fraction, Slash]))?;
    let counted = |input| {
        let (rest, count) = alt((cardinal.map(|number| number.value), count)).parse(input)?;
        // A sign such as `½` adds to its number.
        ensure(rest.token().is_word || rest.has(Kind::Dash))?;
        let (rest, part) = fraction_word(rest.after_tight(any![Dash]).unwrap_or(rest))?;
        Ok((rest, Ratio::whole(count).times(part).ok_or(NO_MATCH)?))
    };
    let written = |input| {
        let (rest, above) = digits(input)?;
        let (rest, below) = digits(rest.after_tight(any![Slash]).ok_or(NO_MATCH)?)?;
        ensure(above.value < below.value && below.value <= 100)?;
        Ok((rest, Ratio { above: above.value.into(), below: below.value }))
    };
    alt((fraction_word, counted, written)).parse(input)
}

fn count(input: Input<'_>) -> Res<'_, u64> {
    word(Kind::Count).map(|count| count.unsigned_abs().into()).parse(input)
}

/// The digits after a decimal sign. Those past the nineteenth cannot reach a nanosecond.
pub(crate) fn decimals(input: Input<'_>) -> Res<'_, Ratio> {
    let rest = input
        .after_tight(any![Dot, Comma])
        // The commas of other scripts only separate the items of a list.
        .filter(|rest| {
            rest.has_tight_digits()
                && (input.has(Kind::Dot)
                    || input.token().length < 3
                    || input.customs().decimal_comma)
        })
        .ok_or(NO_MATCH)?;
    let (rest, token) = literal(Kind::Digits)(rest)?;
    Ok((
        rest,
        Ratio {
            above: token.value.into(),
            below: 10_u64.pow(token.digits.min(Token::MAX_DIGITS).into()),
        },
    ))
}

/// Digits with group separators and decimals. The sign that is not the locale's decimal sign groups thousands
/// when three digits follow it, and is a decimal sign otherwise.
pub(crate) fn decimal(input: Input<'_>) -> Res<'_, Ratio> {
    if let Some(rest) =
        input.after(any![Dot]).filter(|rest| !input.is_tight() && rest.has_tight_digits())
    {
        let (rest, part) = digits(rest)?;
        return Ok((
            rest,
            Ratio { above: part.value.into(), below: 10_u64.pow(part.digits.into()) },
        ));
    }
    let (mut rest, first) = digits(input)?;
    let mut whole = first.value;
    // Where the comma is the decimal sign, a space may group thousands.
    while input.customs().decimal_comma
        && first.digits <= 3
        && whole < 1_000_000_000
        && rest.token().digits == 3
        && rest.has(Kind::Digits)
    {
        let (after, three) = digits(rest)?;
        (rest, whole) = (after, whole * 1000 + three.value);
    }
    if !rest.has_any(any![Dot, Comma]) {
        return Ok((rest, Ratio::whole(whole)));
    }
    let group = if input.customs().decimal_comma { any![Dot] } else { any![Comma] };
    while let Some((next, three)) =
        rest.after_tight(group).filter(|next| next.is_tight()).and_then(|next| digits(next).ok())
        && three.digits == 3
        && first.digits <= 3
        && first.value > 0
    {
        whole = whole
            .checked_mul(1000)
            .and_then(|w| w.checked_add(three.value))
            .ok_or_else(|| too_long(input, next))?;
        rest = next;
    }
    let (rest, part) = opt(decimals).parse(rest)?;
    let whole = Ratio::whole(whole);
    Ok((
        rest,
        part.map_or(Some(whole), |part| whole.plus(part)).ok_or_else(|| too_long(input, rest))?,
    ))
}

fn added_fraction(input: Input<'_>) -> Res<'_, Ratio> {
    match input.after(any![And]) {
        Some(rest) => fraction(rest).or_else(|_| preceded(count, fraction).parse(rest)),
        None if input.has(Kind::Digits) || input.is_tight() && !input.token().is_word => {
            fraction(input)
        }
        None => Err(NO_MATCH),
    }
}

/// A number of something, and the unit that it counts.
fn quantity_and_unit(input: Input<'_>) -> Res<'_, (Ratio, Measure)> {
    let whole = |input| {
        let (rest, number) =
            alt((decimal, cardinal.map(|number| Ratio::whole(number.value)))).parse(input)?;
        if let Ok((rest, (part, measure))) = (added_fraction, measure).parse(rest) {
            return Ok((rest, (number.plus(part).ok_or(NO_MATCH)?, measure)));
        }
        measure(rest).map(|(rest, measure)| (rest, (number, measure)))
    };
    if input.customs().number_after_unit
        && let Ok((rest, (measure, number))) = (measure, decimal).parse(input)
    {
        return Ok((rest, (number, measure)));
    }
    alt(((fraction, measure), whole, (count.map(Ratio::whole), measure))).parse(input)
}

/// A unit, with the multiple of it that its word stands for.
#[derive(Clone, Copy)]
struct Measure {
    unit: Unit,
    multiple: u64,
    business: bool,
}

fn measure(input: Input<'_>) -> Res<'_, Measure> {
    const BEGINS: Kinds = any![Unit, Business, Count];
    let rest = input.after_tight(any![Dash]).filter(|rest| rest.is_tight()).unwrap_or(input);
    // In "the 20 of-the month" the number is a day.
    ensure(!(rest.has(Kind::Of) && rest.has(Kind::Article)) || rest.has_any(BEGINS))?;
    let rest = rest.skip_to(BEGINS, any![Of, Filler]).ok_or(NO_MATCH)?;
    let (rest, multiple) =
        if rest.has_any(any![Unit, Business]) { (rest, 1) } else { count(rest)? };
    let (rest, leads) = opt(word(Kind::Business)).parse(rest)?;
    // A letter may be a unit and an ordinal's ending. Before something to count it is the ending.
    let is_ending = rest.has(Kind::OrdinalMark) && rest.token().is_symbol;
    let (rest, unit) = unit(rest)?;
    ensure(!is_ending || !rest.has_any(any![Unit, Weekday]) && !rest.precedes_noun())?;
    let trails = rest.take(any![Business], Sense::AFTER).filter(|_| leads.is_none());
    Ok((
        trails.map_or(rest, |(rest, _)| rest),
        Measure { unit, multiple, business: leads.is_some() || trails.is_some() },
    ))
}

/// One quantity of one unit.
pub(crate) fn item(input: Input<'_>) -> Res<'_, Amount> {
    let (mut rest, (mut quantity, measure)) = quantity_and_unit(input.with_weak(false))?;
    let weak = rest.is_weak();
    if rest.mentions(any![Fraction])
        && let Ok((after, part)) = alt((added_fraction, fraction_word)).parse(rest)
        && self::measure(after).is_err()
    {
        (rest, quantity) = (after, quantity.plus(part).ok_or(NO_MATCH)?);
    }
    if measure.multiple != 1 {
        quantity =
            quantity.times(Ratio::whole(measure.multiple)).ok_or_else(|| too_long(input, rest))?;
    }
    let span = quantity.of(measure.unit).ok_or_else(|| too_long(input, rest))?;
    let is_business_unit =
        matches!(measure.unit, Unit::Second | Unit::Minute | Unit::Hour | Unit::Day | Unit::Week);
    ensure(!measure.business || is_business_unit)?;
    Ok((
        rest.with_weak(input.is_weak()),
        Amount { span, unit: measure.unit, business: measure.business, weak },
    ))
}

pub(crate) fn sign(input: Input<'_>) -> Res<'_, Kind> {
    one_of(any![Plus, Minus])(input)
}

/// The sum of two amounts of one sort.
pub(crate) fn sum(a: Amount, b: Amount) -> Option<Amount> {
    let span = a.span.checked_add(b.span).ok().filter(|_| a.business == b.business)?;
    Some(Amount { span, unit: a.unit.min(b.unit), business: a.business, weak: a.weak && b.weak })
}

/// The minutes in "1h30" and "an hour and ten".
fn bare_minutes(input: Input<'_>) -> Res<'_, Amount> {
    let (rest, number) = cardinal(input.after(any![And]).unwrap_or(input))?;
    let minutes = number.within(0, 59).and_then(|minutes| Amount::of(minutes.into(), Unit::Minute));
    weigh(input, rest, Reading::LengthMinutes.of(number)).zip(minutes).ok_or(NO_MATCH)
}

/// A rough length whose unit comes first, and then a marker of these kinds, if there are any.
pub(crate) fn inverted(input: Input<'_>, marker: Kinds) -> Res<'_, Amount> {
    const COUNTS: Kinds = CARDINAL.union(any![
        Unit,
        Month,
        Colon,
        Dot,
        Dash,
        Meridiem,
        OClock,
        Ordinal,
        OrdinalMark,
        DayLabel,
        Times
    ]);
    const CLAIMS_UNIT: Kinds = CARDINAL.union(any![Ordinal, Step, Every, Per]);
    ensure(input.customs().inversion && !input.follows(CLAIMS_UNIT) && !input.is_inside_word())?;
    let (rest, unit) = unit(input)?;
    let (rest, count) =
        cardinal(if marker == Kinds::NONE { rest } else { rest.after(marker).ok_or(NO_MATCH)? })?;
    let ends_text = rest.after(any![Dot]).is_some_and(|after| !after.has_tight_digits());
    ensure((!rest.has_any(COUNTS) || ends_text) && count.digits <= 2)?;
    let length = Amount::of(count.value as i64, unit).ok_or(NO_MATCH)?;
    Ok((
        rest.with_weak(false),
        Amount { weak: count.digits > 0 && marker == Kinds::NONE, ..length },
    ))
}

/// An amount where a date could stand as well, so that the cues have a say.
#[inline]
pub(crate) fn length(input: Input<'_>) -> Res<'_, Amount> {
    let (rest, length) = amount(input)?;
    let start = input.skip_to(QUANTITY, any![Filler]).unwrap_or(input);
    let number = cardinal(start).map(|(_, number)| number).unwrap_or_default();
    let shape = Reading::Length.of(number).with_if(Form::Weak, length.weak).counting(length.unit);
    weigh(start, rest, shape).map(|rest| (rest, length)).ok_or(NO_MATCH)
}

/// Whether a number comes next, and after it a word that may label it as a month or a day.
fn is_labelled(input: Input<'_>) -> bool {
    const LABELS: Kinds = any![MonthLabel, DayLabel];
    input.mentions(LABELS)
        && cardinal(input).is_ok_and(|(label, _)| label.take(LABELS, Sense::AFTER).is_some())
}

/// Items in a row, added up.
pub(crate) fn amount(input: Input<'_>) -> Res<'_, Amount> {
    ensure(input.mentions(any![Unit]))?;
    if input.customs().inversion
        && let Ok(found) = inverted(input, Kinds::NONE)
    {
        return Ok(found);
    }
    let begins =
        if input.customs().number_after_unit { QUANTITY.union(any![Unit]) } else { QUANTITY };
    let (mut rest, mut total) = item(input.skip_to(begins, any![Filler]).ok_or(NO_MATCH)?)?;
    let mut last = total.unit;
    let is_step = input.follows(any![Every]) || input.is_inside_word();
    for _ in 1..MAX_ITEMS {
        // "Every month" and "the 5th" do not add up.
        if (is_step || total.weak || last == Unit::Day) && is_labelled(rest.skip(any![Comma]))
            || input.is_inside_word() && input.token().kinds.has(Kind::Every)
        {
            break;
        }
        let next = rest
            .after(any![And])
            .unwrap_or(rest)
            .skip_to(begins, any![Comma, And])
            .filter(|next| !next.has(Kind::Dot))
            .map(item);
        // A unit word alone may be one of that unit, but not in a list: "2 days week 5" is no sum.
        let next = next
            .and_then(Result::ok)
            .filter(|(after, next)| !next.weak || after.at() > rest.at() + 1);
        let Some((after, next)) = next.or_else(|| {
            (last == Unit::Hour
                && !total.business
                && total.span.nanoseconds() < 1000 * fixed_length(Unit::Hour))
            .then(|| bare_minutes(rest).ok())?
        }) else {
            break;
        };
        // "Three days and two nights" overlap.
        let is_overlap = (last, next.unit) == (Unit::Day, Unit::Day)
            && after.previous_token(1).is_some_and(|unit| !unit.is_symbol);
        if next.business != total.business || is_overlap {
            break;
        }
        (total, last) = (sum(total, next).ok_or_else(|| too_long(input, after))?, next.unit);
        rest = after;
    }
    Ok((rest, total))
}
