//! The grammar's input: a place in a run of tokens, with the weight of what was read on the way there.

use std::cell::{Cell, OnceCell, RefCell};

use nom::Parser;
use period_calendar::ErrorKind;
use smallvec::SmallVec;

use super::chart::{Cursor, Moments, Note, Offers};
use super::conditions::{Grammar, Setting};
use crate::lex::{Run, Token};
use crate::lexicon::meaning::CLAIMS;
use crate::lexicon::{Customs, Kind, Kinds, Sense, any};

const MAX_DEPTH: u8 = 32;
/// How often moments may be asked for, for each token. It keeps the time for nested constructions linear.
const FUEL_PER_TOKEN: u32 = 64;
/// The evidence that one firm word gives, and that a match in running text needs. A weak word gives half.
pub(crate) const EVIDENT: u8 = 2;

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

#[inline(always)]
fn fuel_for(tokens: &[Token]) -> u32 {
    FUEL_PER_TOKEN * (tokens.len() as u32 + 4)
}

/// The reading of one run of tokens.
pub(crate) struct Scan<'a> {
    pub(crate) text: &'a str,
    /// The last token is never read: it only tells what follows.
    pub(crate) tokens: &'a [Token],
    mentions: Kinds,
    pub(crate) grammar: Grammar<'a>,
    senses: &'a [Sense],
    pub(crate) setting: Setting,
    /// In a search: for each token, the weight of leaving out that one and all after it.
    pub(super) left_out: OnceCell<SmallVec<[i16; 24]>>,
    pub(super) offers: RefCell<Offers>,
    pub(super) moments: RefCell<Moments>,
    /// Kept only for an explanation. Each has the number of the one before it.
    pub(super) notes: Option<RefCell<Vec<(Note, u16)>>>,
    depth: Cell<u8>,
    fuel: Cell<u32>,
    pub(crate) fault: Cell<Option<Fault>>,
}

impl<'a> Scan<'a> {
    #[inline(always)]
    pub(crate) fn new(grammar: Grammar<'a>, text: &'a str, run: &'a Run, setting: Setting) -> Self {
        Self {
            text,
            tokens: &run.tokens,
            mentions: run.mentions,
            grammar,
            senses: &grammar.lexicon.vocabulary.senses,
            setting,
            left_out: OnceCell::new(),
            offers: RefCell::new(Offers::new()),
            moments: RefCell::new(Moments::new()),
            notes: None,
            depth: Cell::new(0),
            fuel: Cell::new(fuel_for(&run.tokens)),
            fault: Cell::new(None),
        }
    }

    /// The bytes from the first token to the last.
    #[inline]
    pub(crate) fn words(&self) -> std::ops::Range<usize> {
        self.tokens[0].start..self.tokens[self.tokens.len().saturating_sub(2)].end()
    }

    pub(crate) fn is_over_limit(&self) -> bool {
        self.fault.get().is_some_and(|fault| fault.kind == ErrorKind::Limit)
    }

    /// Makes the scan keep the notes that an explanation needs.
    pub(crate) fn keep_notes(&mut self) {
        self.notes = Some(RefCell::default());
    }

    /// Gives the scan the budget that it began with, for another expression.
    pub(crate) fn refuel(&self) {
        self.fuel.set(fuel_for(self.tokens));
    }

    #[inline]
    pub(crate) fn input(&'a self, at: usize) -> Input<'a> {
        self.resumed(Cursor { at: at as u16, ..Cursor::default() })
    }

    #[inline(always)]
    pub(crate) fn resumed(&'a self, cursor: Cursor) -> Input<'a> {
        let token = &self.tokens[usize::from(cursor.at)];
        let kinds = match cursor.pending {
            0 => &token.kinds,
            pending => self.senses[token.first_sense as usize + usize::from(pending)].kind.alone(),
        };
        Input { scan: self, kinds, cursor }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) scan: &'a Scan<'a>,
    /// What the next meaning can be. Nearly every step of the grammar asks.
    kinds: &'a Kinds,
    pub(crate) cursor: Cursor,
}

/// A weak reading was taken since the flag was last cleared.
const WEAK: u8 = 1;
/// Something was read that no clock or calendar has. `Scan::fault` tells what.
const IMPOSSIBLE: u8 = 2;
const EVIDENCE_SHIFT: u8 = 2;
const MAX_EVIDENCE: u8 = u8::MAX >> EVIDENCE_SHIFT;

/// The weight, the evidence and the notes that a reading gathers.
impl Input<'_> {
    #[inline(always)]
    fn with_state(self, state: u8) -> Self {
        Self { cursor: Cursor { state, ..self.cursor }, ..self }
    }

    #[inline(always)]
    pub(crate) fn is_weak(self) -> bool {
        self.cursor.state & WEAK != 0
    }

    #[inline(always)]
    pub(crate) fn with_weak(self, weak: bool) -> Self {
        self.with_state(self.cursor.state & !WEAK | if weak { WEAK } else { 0 })
    }

    #[inline(always)]
    pub(crate) fn is_impossible(self) -> bool {
        self.cursor.state & IMPOSSIBLE != 0
    }

    #[inline(always)]
    pub(crate) fn weight(self) -> i32 {
        self.cursor.weight.into()
    }

    #[inline(always)]
    pub(crate) fn with_more_weight(self, weight: i16) -> Self {
        let weight = self.cursor.weight.saturating_add(weight);
        Self { cursor: Cursor { weight, ..self.cursor }, ..self }
    }

    /// Ranks readings that start at one place. Where nothing may be left out, the longer one is worth more.
    #[inline]
    pub(crate) fn worth(self) -> i64 {
        i64::from(self.weight())
            + match self.scan.left_out.get() {
                Some(left_out) => i64::from(left_out[self.at()]),
                None => i64::from(self.place()) << i16::BITS,
            }
    }

    #[inline(always)]
    pub(crate) fn evidence(self) -> u8 {
        self.cursor.state >> EVIDENCE_SHIFT
    }

    #[inline(always)]
    pub(crate) fn with_evidence(self, evidence: u8) -> Self {
        let flags = self.cursor.state & (WEAK | IMPOSSIBLE);
        self.with_state(flags | evidence.min(MAX_EVIDENCE) << EVIDENCE_SHIFT)
    }

    #[inline(always)]
    pub(crate) fn with_more_evidence(self, evidence: u8) -> Self {
        self.with_evidence(self.evidence() + evidence)
    }

    /// The same place with nothing gathered, so that what is read from it can serve others too.
    #[inline(always)]
    pub(crate) fn afresh(self) -> Self {
        Self { cursor: Cursor { state: 0, weight: 0, trail: 0, ..self.cursor }, ..self }
    }

    /// Goes on to `end`, which was reached afresh from here, and adds what was gathered on that way.
    #[inline(always)]
    pub(crate) fn then(self, end: Cursor) -> Self {
        let own = self.cursor;
        let state = end.state | own.state & IMPOSSIBLE;
        let rest = self.scan.resumed(Cursor { state, trail: own.trail, ..end });
        let rest = rest.with_more_weight(own.weight).with_more_evidence(self.evidence());
        if end.trail == 0 { rest } else { rest.noting(Note::Reused(end.trail)) }
    }

    #[cold]
    pub(crate) fn noting(self, note: Note) -> Self {
        let Some(mut notes) = self.scan.notes.as_ref().map(RefCell::borrow_mut) else {
            return self;
        };
        let Ok(trail) = u16::try_from(notes.len() + 1) else { return self };
        notes.push((note, self.cursor.trail));
        Self { cursor: Cursor { trail, ..self.cursor }, ..self }
    }
}

impl<'a> Input<'a> {
    #[inline(always)]
    pub(crate) fn token(self) -> &'a Token {
        &self.scan.tokens[self.at()]
    }

    /// Whether the next word can stand for several meanings, of which one is of these kinds.
    pub(crate) fn holds(self, kinds: Kinds) -> bool {
        let mut senses = self.scan.senses[self.token().senses()].iter();
        senses.any(|sense| sense.is(Sense::CONTINUES | Sense::INNER) && kinds.has(sense.kind))
    }

    pub(crate) fn is_one_character(self) -> bool {
        self.scan.text[self.token().start..self.token().end()].chars().nth(1).is_none()
    }

    /// The token that many before the next one.
    #[inline]
    pub(crate) fn previous_token(self, back: usize) -> Option<&'a Token> {
        self.scan.tokens.get(self.at().checked_sub(back)?)
    }

    /// Whether the token before can mean one of these.
    #[inline]
    pub(crate) fn follows(self, kinds: Kinds) -> bool {
        self.previous_token(1).is_some_and(|before| before.kinds.meets(kinds))
    }

    /// Whether a comma that is no decimal sign lies between here and `end`.
    pub(crate) fn has_comma_before(self, end: Self) -> bool {
        let mut pairs = self.scan.tokens[self.at()..=end.at()].windows(2);
        pairs.any(|pair| pair[0].kinds.has(Kind::Comma) && !(pair[1].tight && pair[1].digits > 0))
    }

    /// The index of the next token.
    #[inline(always)]
    pub(crate) fn at(self) -> usize {
        self.cursor.at.into()
    }

    #[inline(always)]
    pub(crate) fn place(self) -> u32 {
        self.cursor.place()
    }

    #[inline(always)]
    pub(crate) fn customs(self) -> &'a Customs {
        &self.scan.grammar.lexicon.customs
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
        self.is_inside_word() || self.token().tight
    }

    #[inline(always)]
    pub(crate) fn is_inside_word(self) -> bool {
        self.cursor.pending != 0
    }

    #[inline(always)]
    pub(crate) fn is_at_end(self) -> bool {
        self.at() + 1 == self.scan.tokens.len()
    }

    /// A word comes next that has nothing to do with time, and which a number here would probably count.
    #[inline(always)]
    pub(crate) fn precedes_noun(self) -> bool {
        let is_noun = CLAIMS.union(any![Unknown, Block]).includes(self.kinds());
        (is_noun || self.token().is_blocked) && self.token().is_word
    }

    /// Past the whole next token, which must not be the last.
    #[inline(always)]
    pub(crate) fn advanced(self) -> Self {
        let cursor = Cursor { at: self.cursor.at + 1, pending: 0, ..self.cursor };
        Self { kinds: &self.scan.tokens[self.at() + 1].kinds, cursor, ..self }
    }

    #[inline(always)]
    fn past(self, index: usize, sense: Sense) -> Self {
        let next = if sense.is(Sense::CONTINUES) {
            let pending = (index + 1 - self.token().first_sense as usize) as u8;
            let kinds = self.scan.senses[index + 1].kind.alone();
            Self { kinds, cursor: Cursor { pending, ..self.cursor }, ..self }
        } else {
            self.advanced()
        };
        next.with_state(next.cursor.state | if sense.is(Sense::WEAK) { WEAK } else { 0 })
    }

    /// Takes the first reading of the next word that `wanted` allows.
    #[inline(always)]
    pub(crate) fn take_if(self, wanted: impl Fn(Sense) -> bool) -> Option<(Self, Sense)> {
        let token = self.token();
        if self.is_inside_word() {
            let index = token.first_sense as usize + usize::from(self.cursor.pending);
            let sense = self.scan.senses[index];
            return wanted(sense).then(|| (self.past(index, sense), sense));
        }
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
        // Most words have one meaning, which `kinds` is known to hold.
        let token = self.token();
        if token.sense_count == 1 {
            let sense = self.scan.senses[token.first_sense as usize];
            let rest = || {
                self.advanced()
                    .with_state(self.cursor.state | if sense.is(Sense::WEAK) { WEAK } else { 0 })
            };
            return sense.is(sides).then(|| (rest(), sense));
        }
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
        rest.with_state(self.cursor.state)
    }

    /// Past fillers, unless the word here can also be one of `wanted`.
    #[inline(always)]
    pub(crate) fn skip_to(self, wanted: Kinds, fillers: Kinds) -> Option<Self> {
        let mut rest = self;
        for _ in 0..4 {
            if rest.has_any(wanted) {
                return Some(rest.with_state(self.cursor.state));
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
        let rank = |fault: Fault| (fault.kind == ErrorKind::Limit, fault.span.1 - fault.span.0);
        let fault = Fault { kind, cause, span: (self.token().start, last.end()) };
        if self.scan.fault.get().is_none_or(|known| rank(fault) > rank(known)) {
            self.scan.fault.set(Some(fault));
        }
        NO_MATCH
    }

    /// `end`, for a reading that has the right shape and no value. It still competes, so that it is not read in pieces.
    #[cold]
    pub(crate) fn impossible(self, end: Self, kind: ErrorKind, cause: &'static str) -> Self {
        _ = self.fault(end, kind, cause);
        end.with_state(end.cursor.state | IMPOSSIBLE)
    }

    /// Does work that may call itself, within the limits of nesting and of work.
    #[inline(always)]
    pub(crate) fn nested<T>(self, work: impl FnOnce() -> T) -> Option<T> {
        let (depth, fuel) = (self.scan.depth.get(), self.scan.fuel.get());
        if depth > MAX_DEPTH || fuel == 0 {
            let cause = match fuel {
                0 => "the text has too many readings to try",
                _ => "the text is over the limit of 32 levels of nesting",
            };
            if fuel > 0 || !self.scan.is_over_limit() {
                _ = self.fault(self, ErrorKind::Limit, cause);
            }
            self.scan.fuel.set(0);
            return None;
        }
        self.scan.fuel.set(fuel - 1);
        self.scan.depth.set(depth + 1);
        let done = work();
        self.scan.depth.set(depth);
        Some(done)
    }
}
