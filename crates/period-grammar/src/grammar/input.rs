//! The grammar's input, a place in a run of tokens, and the combinators that read meanings from it.

use std::cell::Cell;

use nom::Parser;
use period_calendar::ErrorKind;

use crate::DateOrder;
use crate::lex::Token;
use crate::lexicon::{Customs, Kind, Kinds, Lexicon, Sense, any};

const MAX_DEPTH: u8 = 32;
/// How many moments may be begun for each token. It keeps backtracking linear.
const FUEL_PER_TOKEN: u32 = 8;

/// A parser's failure. It carries nothing: `Scan::fault` keeps what is worth reporting.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NoMatch;

impl<I> nom::error::ParseError<I> for NoMatch {
    fn from_error_kind(_: I, _: nom::error::ErrorKind) -> Self {
        Self
    }

    fn append(_: I, _: nom::error::ErrorKind, _: Self) -> Self {
        Self
    }
}

pub(crate) type Res<'a, T> = nom::IResult<Input<'a>, T, NoMatch>;
pub(crate) const NO_MATCH: nom::Err<NoMatch> = nom::Err::Error(NoMatch);

/// Any parser of this grammar.
pub(crate) trait Rule<'a, T>: Parser<Input<'a>, Output = T, Error = NoMatch> {}
impl<'a, T, P: Parser<Input<'a>, Output = T, Error = NoMatch>> Rule<'a, T> for P {}

/// Fails unless the condition holds.
#[inline(always)]
pub(crate) fn ensure(condition: bool) -> Result<(), nom::Err<NoMatch>> {
    if condition { Ok(()) } else { Err(NO_MATCH) }
}

/// Something that had the right shape and a wrong value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fault {
    pub(crate) kind: ErrorKind,
    pub(crate) cause: &'static str,
    /// Its bytes in the text.
    pub(crate) span: (usize, usize),
}

/// One attempt to read a run of tokens.
pub(crate) struct Scan<'a> {
    pub(crate) text: &'a str,
    /// The last token is never read: it only tells what follows.
    tokens: &'a [Token],
    mentions: Kinds,
    pub(crate) lexicon: &'a Lexicon,
    senses: &'a [Sense],
    pub(crate) date_order: DateOrder,
    /// In running text, words around the expression need not belong to it.
    pub(crate) searching: bool,
    fuel: Cell<u32>,
    pub(crate) fault: Cell<Option<Fault>>,
}

impl<'a> Scan<'a> {
    #[inline]
    pub(crate) fn new(
        context: crate::Context<'a>,
        text: &'a str,
        run: &'a crate::lex::Run,
        searching: bool,
    ) -> Self {
        let lexicon = context.lexicon;
        Self {
            text,
            tokens: &run.tokens,
            mentions: run.mentions,
            lexicon,
            senses: &lexicon.vocabulary.senses,
            date_order: context.settings.date_order.unwrap_or(lexicon.customs.date_order),
            searching,
            fuel: Cell::new(FUEL_PER_TOKEN * (run.tokens.len() as u32 + 4)),
            fault: Cell::new(None),
        }
    }

    #[inline]
    pub(crate) fn input(&'a self, at: usize) -> Input<'a> {
        Input {
            scan: self,
            kinds: &self.tokens[at].kinds,
            at: at as u16,
            pending: 0,
            state: 0,
            depth: 0,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) scan: &'a Scan<'a>,
    /// What the next meaning can be. Nearly every step of the grammar asks.
    kinds: &'a Kinds,
    /// Inside a word that stands for several meanings: the index of the next one. Otherwise 0.
    pending: u32,
    at: u16,
    state: u8,
    depth: u8,
}

/// A weak reading was taken since the flag was last cleared.
const WEAK: u8 = 1;
/// A word that joins two items is expected, so "and" and "to" cannot belong to the first.
const LISTING: u8 = 2;
/// Moments are times of day without a date.
const UNDATED: u8 = 4;

impl<'a> Input<'a> {
    #[inline(always)]
    pub(crate) fn token(self) -> &'a Token {
        &self.scan.tokens[usize::from(self.at)]
    }

    pub(crate) fn is_one_character(self) -> bool {
        self.scan.text[self.token().start..self.token().end()].chars().nth(1).is_none()
    }

    /// The token that many before the next one.
    pub(crate) fn previous_token(self, back: usize) -> Option<&'a Token> {
        self.scan.tokens.get(self.at().checked_sub(back)?)
    }

    /// Whether the token before can mean one of these.
    #[inline]
    pub(crate) fn follows(self, kinds: Kinds) -> bool {
        self.previous_token(1).is_some_and(|before| before.kinds.meets(kinds))
    }

    /// The index of the next token.
    #[inline(always)]
    pub(crate) fn at(self) -> usize {
        self.at.into()
    }

    #[inline(always)]
    pub(crate) fn customs(self) -> &'a Customs {
        &self.scan.lexicon.customs
    }

    #[inline(always)]
    pub(crate) fn kinds(self) -> Kinds {
        *self.kinds
    }

    #[inline(always)]
    pub(crate) fn has(self, kind: Kind) -> bool {
        self.kinds().has(kind)
    }

    #[inline(always)]
    pub(crate) fn has_any(self, kinds: Kinds) -> bool {
        self.kinds().meets(kinds)
    }

    /// Whether any word of the run can mean one of these. It spares constructions that cannot apply.
    #[inline(always)]
    pub(crate) fn mentions(self, kinds: Kinds) -> bool {
        self.scan.mentions.meets(kinds)
    }

    /// No space comes before the next meaning.
    #[inline(always)]
    pub(crate) fn is_tight(self) -> bool {
        self.pending != 0 || self.token().tight
    }

    #[inline(always)]
    pub(crate) fn is_inside_word(self) -> bool {
        self.pending != 0
    }

    #[inline(always)]
    pub(crate) fn is_at_end(self) -> bool {
        self.at() + 1 == self.scan.tokens.len()
    }

    /// An unknown word comes next, which a number here would probably count.
    #[inline(always)]
    pub(crate) fn precedes_noun(self) -> bool {
        self.has(Kind::Unknown) && self.token().is_word || self.has(Kind::Block)
    }

    #[inline(always)]
    pub(crate) fn is_weak(self) -> bool {
        self.state & WEAK != 0
    }

    #[inline(always)]
    pub(crate) fn with_weak(self, weak: bool) -> Self {
        Self { state: self.state & !WEAK | if weak { WEAK } else { 0 }, ..self }
    }

    #[inline(always)]
    pub(crate) fn is_listing(self) -> bool {
        self.state & LISTING != 0
    }

    #[inline(always)]
    pub(crate) fn with_listing(self, listing: bool) -> Self {
        Self { state: self.state & !LISTING | if listing { LISTING } else { 0 }, ..self }
    }

    #[inline(always)]
    pub(crate) fn is_undated(self) -> bool {
        self.state & UNDATED != 0
    }

    #[inline(always)]
    pub(crate) fn with_undated(self, undated: bool) -> Self {
        Self { state: self.state & !UNDATED | if undated { UNDATED } else { 0 }, ..self }
    }

    /// Orders places, also inside one word.
    #[inline(always)]
    pub(crate) fn place(self) -> (u16, u32) {
        (self.at, self.pending)
    }

    /// Past the whole next token, which must not be the last.
    #[inline(always)]
    fn advanced(self) -> Self {
        Self { kinds: &self.scan.tokens[self.at() + 1].kinds, at: self.at + 1, pending: 0, ..self }
    }

    #[inline(always)]
    fn past(self, index: usize, sense: Sense) -> Self {
        let next = if sense.is(Sense::CONTINUES) {
            Self {
                kinds: self.scan.senses[index + 1].kind.alone(),
                pending: index as u32 + 1,
                ..self
            }
        } else {
            self.advanced()
        };
        Self { state: next.state | if sense.is(Sense::WEAK) { WEAK } else { 0 }, ..next }
    }

    /// Takes the first reading of the next word that `wanted` allows.
    #[inline(always)]
    pub(crate) fn take_if(self, wanted: impl Fn(Sense) -> bool) -> Option<(Self, Sense)> {
        if self.pending != 0 {
            let sense = self.scan.senses[self.pending as usize];
            return wanted(sense).then(|| (self.past(self.pending as usize, sense), sense));
        }
        let token = self.token();
        let usable =
            |sense: Sense| !sense.is(Sense::INNER) && sense.attachment & token.attachments != 0;
        let mut senses = token.senses().map(|index| (index, self.scan.senses[index]));
        let (index, sense) = senses.find(|&(_, sense)| wanted(sense) && usable(sense))?;
        Some((self.past(index, sense), sense))
    }

    /// Takes a meaning of one of these kinds that may stand on one of these sides.
    #[inline(always)]
    pub(crate) fn take(self, kinds: Kinds, sides: u8) -> Option<(Self, Sense)> {
        if self.has_any(kinds) { self.take_present(kinds, sides) } else { None }
    }

    #[inline(never)]
    fn take_present(self, kinds: Kinds, sides: u8) -> Option<(Self, Sense)> {
        self.take_if(|sense| kinds.meets(*sense.kind.alone()) && sense.is(sides))
    }

    /// Past the next meaning, if it is one of these.
    #[inline(always)]
    pub(crate) fn after(self, kinds: Kinds) -> Option<Self> {
        self.take(kinds, Sense::EITHER_SIDE).map(|(rest, _)| rest)
    }

    /// Past the next meaning, if it is one of these and no space comes before it.
    #[inline(always)]
    pub(crate) fn after_tight(self, kinds: Kinds) -> Option<Self> {
        self.after(kinds).filter(|_| self.is_tight())
    }

    /// Past a few meanings of these kinds. Their weakness does not count.
    #[inline(always)]
    pub(crate) fn skip(self, kinds: Kinds) -> Self {
        const MOST: usize = 4;
        let mut rest = self;
        for _ in 0..MOST {
            match rest.after(kinds) {
                Some(next) => rest = next,
                None => break,
            }
        }
        Self { state: self.state, ..rest }
    }

    /// Past fillers, unless the word here can also be one of `wanted`.
    #[inline(always)]
    pub(crate) fn skip_to(self, wanted: Kinds, fillers: Kinds) -> Option<Self> {
        let mut rest = self;
        for _ in 0..4 {
            if rest.has_any(wanted) {
                return Some(Self { state: self.state, ..rest });
            }
            rest = rest.after(fillers)?;
        }
        None
    }

    /// Whether the next token is digits that touch the one before.
    #[inline(always)]
    pub(crate) fn has_tight_digits(self) -> bool {
        self.has(Kind::Digits) && self.is_tight()
    }

    /// Records why the tokens from here to `end` are refused, in case nothing else reads them.
    #[cold]
    pub(crate) fn fault(
        self,
        end: Self,
        kind: ErrorKind,
        cause: &'static str,
    ) -> nom::Err<NoMatch> {
        let last = &self.scan.tokens[end.at().saturating_sub(1).max(self.at())];
        if self.scan.fault.get().is_none_or(|first| kind == ErrorKind::Limit && first.kind != kind)
        {
            self.scan.fault.set(Some(Fault {
                kind,
                cause,
                span: (self.token().start, last.end()),
            }));
        }
        NO_MATCH
    }

    /// Runs a parser that may call itself, within the limits of nesting and of work.
    #[inline(always)]
    pub(crate) fn nested<T>(self, parser: impl FnOnce(Self) -> Res<'a, T>) -> Res<'a, T> {
        if self.depth > MAX_DEPTH {
            self.scan.fuel.set(0);
            return Err(self.fault(
                self,
                ErrorKind::Limit,
                "the text is over the limit of 32 levels of nesting",
            ));
        }
        let Some(fuel) = self.scan.fuel.get().checked_sub(1) else {
            return Err(self.fault(
                self,
                ErrorKind::Limit,
                "the text has too many readings to try",
            ));
        };
        self.scan.fuel.set(fuel);
        let (rest, value) = parser(Self { depth: self.depth + 1, ..self })?;
        Ok((Self { depth: self.depth, ..rest }, value))
    }
}

/// A token that the lexer made without the lexicon: digits or a zone name.
#[inline(always)]
pub(crate) fn literal<'a>(kind: Kind) -> impl Fn(Input<'a>) -> Res<'a, &'a Token> + Copy {
    move |input| if input.has(kind) { Ok((input.advanced(), input.token())) } else { Err(NO_MATCH) }
}

#[inline(always)]
fn sided<'a>(kind: Kind, sides: u8) -> impl Fn(Input<'a>) -> Res<'a, i32> + Copy {
    move |input| {
        input
            .take(Kinds::only(kind), sides)
            .map(|(rest, sense)| (rest, sense.value))
            .ok_or(NO_MATCH)
    }
}

/// A word of this kind, giving its value.
#[inline(always)]
pub(crate) fn word<'a>(kind: Kind) -> impl Fn(Input<'a>) -> Res<'a, i32> + Copy {
    sided(kind, Sense::EITHER_SIDE)
}

/// A marker of this kind that stands before what it marks.
#[inline(always)]
pub(crate) fn leading<'a>(kind: Kind) -> impl Fn(Input<'a>) -> Res<'a, i32> + Copy {
    sided(kind, Sense::BEFORE)
}

/// A marker of this kind that stands after what it marks.
#[inline(always)]
pub(crate) fn trailing<'a>(kind: Kind) -> impl Fn(Input<'a>) -> Res<'a, i32> + Copy {
    sided(kind, Sense::AFTER)
}

/// What `inner` reads, with a marker of one of these kinds before it, after it or around it, as the lexicon says.
#[inline(always)]
pub(crate) fn marked<'a, T>(
    kinds: Kinds,
    mut inner: impl Rule<'a, T>,
) -> impl FnMut(Input<'a>) -> Res<'a, (Kind, T)> {
    move |input| {
        ensure(input.mentions(kinds))?;
        let opening = input.take(kinds, Sense::BEFORE | Sense::OPENS);
        let Some((inside, first)) = opening else {
            let (rest, value) = inner.parse(input)?;
            let rest = rest.skip_to(kinds, any![Filler, Of]).ok_or(NO_MATCH)?;
            return rest
                .take(kinds, Sense::AFTER)
                .map(|(rest, marker)| (rest, (marker.kind, value)))
                .ok_or(NO_MATCH);
        };
        let (rest, value) = inner.parse(inside)?;
        // The closing half decides: one opening word may begin several markers.
        let around = rest
            .take(kinds, Sense::CLOSES)
            .filter(|(_, last)| input.take(Kinds::only(last.kind), Sense::OPENS).is_some());
        let alone = || input.take(kinds, Sense::BEFORE).map(|(_, marker)| (rest, marker));
        let (rest, marker) = around
            .or_else(|| if first.is(Sense::BEFORE) { Some((rest, first)) } else { alone() })
            .ok_or(NO_MATCH)?;
        Ok((rest, (marker.kind, value)))
    }
}

/// Tries `inner` only where the next word can be one of these kinds.
#[inline(always)]
pub(crate) fn at_any<'a, T>(
    kinds: Kinds,
    mut inner: impl Rule<'a, T>,
) -> impl FnMut(Input<'a>) -> Res<'a, T> {
    move |input| if input.has_any(kinds) { inner.parse(input) } else { Err(NO_MATCH) }
}
