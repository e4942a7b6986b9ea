//! The reading of words and numbers in running text as no date at all.
//!
//! ```text
//! other  = word | number | number ( to | and | or | "-" ) number
//! number = cardinal { sign digits } [ordinal-mark]
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::preceded;
use smallvec::smallvec;

use super::combinators::{literal, one_of, tight};
use super::cues::Site;
use super::input::{Input, Res, Scan};
use super::kinds::NAMES;
use super::number::cardinal;
use super::shape::{Form, Number, Reading, Shape};
use crate::lexicon::{Kind, Sense, any};

/// Tells the scan what it costs to leave out the tokens from each one on, so that readings of different lengths can be compared.
pub(crate) fn weigh_leaving_out<'a>(scan: &'a Scan<'a>) {
    let mut weights: smallvec::SmallVec<[i16; 24]> = smallvec![0; scan.tokens.len()];
    for at in (0..scan.tokens.len() - 1).rev() {
        let ways = leave_out(scan.input(at)).map(|rest| rest.weight() as i16 + weights[rest.at()]);
        weights[at] = ways.max().unwrap_or_default();
    }
    _ = scan.left_out.set(weights);
}

/// Each way to pass over what comes next, with its weight.
pub(crate) fn leave_out(input: Input<'_>) -> impl Iterator<Item = Input<'_>> {
    let weighed = move |(rest, shape)| Site::new(input, rest, shape).tallied(0).0;
    let Some((rest, shape)) = number(input).ok().filter(|(rest, _)| !rest.is_inside_word()) else {
        let is_weak = input.take_if(|sense| !sense.is(Sense::WEAK)).is_none();
        let shape = Reading::OtherWord.shape().with_if(Form::Weak, is_weak);
        let word = (input.advanced(), shape.with_if(Form::Listed, input.holds(NAMES)));
        return [Some(word), None].into_iter().flatten().map(weighed);
    };
    // A joiner with an article in it leads to a date or a time.
    let is_plain = !rest.holds(any![At]) && (!rest.has(Kind::Article) || rest.is_one_character());
    let second = preceded(one_of(any![To, And, Or, Dash, Until]), number)
        .parse(rest)
        .ok()
        .filter(|_| is_plain);
    let pair = second.filter(|(end, last)| {
        !end.is_inside_word() && !last.has(Form::Colon) && !shape.has(Form::Colon)
    });
    [
        Some((rest, shape)),
        pair.map(|(end, last)| (end, shape.with(Form::Listed).with_second(last.number))),
    ]
    .into_iter()
    .flatten()
    .map(weighed)
}

fn number(input: Input<'_>) -> Res<'_, Shape> {
    let digits =
        literal(Kind::Digits).map(|token| Number { value: token.value, digits: token.digits });
    let (mut rest, first) = alt((digits, cardinal)).parse(input)?;
    let (mut shape, mut fields, mut has_year) =
        (Reading::OtherNumber.of(first), 1, first.digits == 4);
    let mut field =
        (tight(one_of(any![Dot, Colon, Dash, Slash, Comma])), tight(literal(Kind::Digits)));
    while let (1.., Ok((after, (sign, next)))) = (first.digits, field.parse(rest)) {
        let form = match sign {
            Kind::Colon => Form::Colon,
            Kind::Dash => Form::Dash,
            Kind::Slash => Form::Slash,
            _ => Form::Dot,
        };
        shape = if fields == 1 {
            shape.with_second(next.value).with_if(Form::ShortSecond, next.digits == 1)
        } else {
            shape
        }
        .with(form);
        (rest, fields, has_year) = (after, fields + 1, has_year || next.digits == 4);
    }
    let (rest, _) = opt(tight(one_of(any![OrdinalMark]))).parse(rest)?;
    Ok((
        rest,
        shape.with_if(Form::LongYear, fields == 3 && has_year).with_if(Form::Seconds, fields == 3),
    ))
}
