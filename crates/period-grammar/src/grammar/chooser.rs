//! The chooser: it joins offered parts into moments, and keeps the best few at each place.
//!
//! ```text
//! moment = { glue } part { { glue } part }
//! glue   = at | on | of | article | filler | "," | a sign between two parts
//! ```
//!
//! A part joins a moment if it says nothing a second time, and if its cues do not rule it out.

use smallvec::SmallVec;

use super::chart::{Cursor, Link, List, Moments, Offer, Path};
use super::combinators::best;
use super::cues::{Lead, Marker, Site};
use super::input::{EVIDENT, Input, Res};
use super::kinds::{GLUE, PART};
use super::parts::offers_at;
use super::said::{Edges, Said};
use super::shape::Form;
use crate::expr::{Moment, Origin};
use crate::lexicon::{Kind, Kinds, Sense, any};

/// How many moments that reach one place are kept.
const WIDTH: usize = 5;
const MAX_GLUE: usize = 6;
const MAX_PARTS: u8 = 40;

/// A moment that starts at some place. A number may be left open in it, for a range or a list to settle.
#[derive(Clone, Copy)]
pub(crate) struct Candidate<'a> {
    pub(crate) rest: Input<'a>,
    pub(crate) edges: Edges,
    link: Link,
}

impl Candidate<'_> {
    #[inline]
    pub(crate) fn with<T>(self, look: impl FnOnce(&Moment) -> T) -> T {
        let moments = self.rest.scan.moments.borrow();
        look(&moments[self.link].moment)
    }

    #[inline]
    pub(crate) fn moment(self) -> Moment {
        self.with(Moment::clone)
    }

    #[inline]
    pub(crate) fn is_settled(self) -> bool {
        self.with(|moment| moment.loose.is_none())
    }
}

/// Every moment that starts here, shortest first.
#[inline]
pub(crate) fn moments(input: Input<'_>) -> impl Iterator<Item = Candidate<'_>> {
    let made =
        input.has_any(PART.union(GLUE)).then(|| input.nested(|| moments_at(input))).flatten();
    let mut link = made.unwrap_or(List::EMPTY.first);
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let (end, next, edges) = input
                .scan
                .moments
                .borrow()
                .get(link)
                .map(|item| (item.end, item.next, item.value.edges))?;
            Some(Candidate {
                rest: input.then(end),
                edges,
                link: std::mem::replace(&mut link, next),
            })
        },
    )
}

/// The moment that is worth most among those that `wanted` allows.
pub(crate) fn moment_such_that<'a>(
    input: Input<'a>,
    wanted: impl Fn(Input<'a>, &Moment) -> bool,
) -> Res<'a, Moment> {
    let allowed = moments(input).filter(|found| found.with(|moment| wanted(found.rest, moment)));
    best(allowed.map(|found| Ok((found.rest, found)))).map(|(rest, found)| (rest, found.moment()))
}

/// The moment that is worth most among those with no number left open.
pub(crate) fn moment(input: Input<'_>) -> Res<'_, Moment> {
    moment_such_that(input, |_, moment| moment.loose.is_none())
}

/// The paths that have yet to be continued, each with the place that it has reached.
#[derive(Default)]
struct Beam(SmallVec<[(Cursor, Link); 8]>);

impl Beam {
    /// The path that has got least far, and of several the best.
    #[inline(always)]
    fn pop(&mut self) -> Option<(Cursor, Link)> {
        if self.0.len() < 2 {
            return self.0.pop();
        }
        let order = |(end, _): &(Cursor, Link)| (end.place(), -i32::from(end.weight));
        let (index, _) = self.0.iter().enumerate().min_by_key(|(_, path)| order(path))?;
        Some(self.0.remove(index))
    }

    /// Of two paths to one place with the same moment only the better is kept.
    #[inline(always)]
    fn push(&mut self, end: Cursor, link: Link, paths: &Moments) {
        let rivals =
            || self.0.iter().enumerate().filter(|(_, (own, _))| own.place() == end.place());
        let same = rivals().find(|(_, (_, own))| paths[*own].moment == paths[link].moment);
        let worst = || rivals().min_by_key(|(_, (own, _))| own.weight);
        match same.or_else(|| (self.0.len() >= WIDTH && rivals().count() >= WIDTH).then(worst)?) {
            Some((index, (own, _))) if own.weight < end.weight => self.0[index] = (end, link),
            Some(_) => {}
            None => self.0.push((end, link)),
        }
    }
}

#[inline(never)]
fn moments_at(input: Input<'_>) -> Link {
    let scan = input.scan;
    if let Some(made) = scan.moments.borrow().made_at(input.cursor) {
        return made;
    }
    let (mut beam, mut list) = (Beam::default(), List::EMPTY);
    continue_path(input.afresh(), None, &mut beam);
    while let Some((end, link)) = beam.pop() {
        let rest = scan.resumed(end);
        if !rest.is_at_end() {
            continue_path(rest, Some(link), &mut beam);
        }
        let mut paths = scan.moments.borrow_mut();
        if finish(&mut paths[link].moment, rest) {
            paths.append(&mut list, link);
        }
    }
    scan.moments.borrow_mut().remember(input.cursor, list);
    list.first
}

/// Whether the parts name one period.
#[inline(always)]
fn finish(moment: &mut Moment, rest: Input<'_>) -> bool {
    // A unit alone is a date only after a word such as "the".
    let is_bare_unit = rest.evidence() == 0 && moment.selectors.has_whole();
    if is_bare_unit || !moment.is_complete() {
        return false;
    }
    !moment.needs_normalizing() || {
        moment.normalize();
        moment.is_complete()
    }
}

/// Adds to the beam the path with each part that may come next, past any glue.
fn continue_path(mut input: Input<'_>, path: Option<Link>, beam: &mut Beam) {
    let mut lead = Lead::default();
    for _ in 0..MAX_GLUE {
        if input.has_any(PART) {
            let mut link = offers_at(input);
            let offers = input.scan.offers.borrow();
            while let Some(item) = offers.get(link) {
                add_part(input, item.end, lead, &item.value, path, beam);
                link = item.next;
            }
        }
        let Some(glued) = glue(input, lead, path.is_some()) else { return };
        (input, lead) = glued;
    }
}

#[inline(never)]
fn add_part(
    start: Input<'_>,
    end: Cursor,
    lead: Lead,
    offer: &Offer,
    path: Option<Link>,
    beam: &mut Beam,
) {
    static EMPTY: Path = Path { moment: Moment::EMPTY, edges: Edges::NONE, parts: 0 };
    let mut paths = start.scan.moments.borrow_mut();
    let before = path.map_or(&EMPTY, |link| &paths[link]);
    if before.parts == MAX_PARTS || !before.moment.accepts(&offer.part) {
        return;
    }
    let (said, previous, moment) = (Said::by(&offer.part), before.edges.last, &before.moment);
    let site =
        Site { lead, said, previous, moment, ..Site::new(start, start.then(end), offer.shape) };
    let evidence = if offer.shape.has(Form::Weak) { EVIDENT / 2 } else { EVIDENT };
    let Some(rest) = site.weighed(evidence) else { return };
    let edges = Edges { first: if path.is_none() { said } else { before.edges.first }, last: said };
    let longer = Path { moment: moment.clone(), edges, parts: before.parts + 1 };
    let link = paths.keep(longer, rest.cursor);
    let moment = &mut paths[link].moment;
    moment.add(offer.part.clone());
    if offer.origin != Origin::Now {
        moment.origin = offer.origin;
    }
    beam.push(rest.cursor, link, &paths);
}

/// Past one word or sign that joins parts, with what it adds to the lead.
#[inline(always)]
fn glue(input: Input<'_>, lead: Lead, follows_part: bool) -> Option<(Input<'_>, Lead)> {
    const SIGNS: Kinds = any![Dash, Slash, Dot, Colon];
    match input.has_any(GLUE) {
        true if follows_part || !input.has(Kind::Comma) => joining_word(input, lead),
        false if follows_part && !lead.has(Marker::Sign) => {
            Some(sign(input, input.after(SIGNS)?, lead))
        }
        _ => None,
    }
}

fn joining_word(input: Input<'_>, lead: Lead) -> Option<(Input<'_>, Lead)> {
    let leads = |kind: Kind| input.take(*kind.alone(), Sense::BEFORE).map(|(_, marker)| marker);
    let (at, is_on) = (leads(Kind::At), leads(Kind::On).is_some());
    let lead = lead
        .with_if(Marker::At, at.is_some())
        .with_if(Marker::WeakAt, at.is_some_and(|at| at.is(Sense::WEAK)))
        .with_if(Marker::On, is_on)
        .with_if(Marker::Inside, is_on && input.has(Kind::In))
        .with_if(Marker::Of, input.has(Kind::Of))
        .with_if(Marker::Article, input.has(Kind::Article))
        .with_if(Marker::Filler, input.has(Kind::Filler))
        .with_if(Marker::Comma, input.has(Kind::Comma))
        .with_if(Marker::From, input.has(Kind::From))
        .with_if(Marker::To, input.has(Kind::To))
        .with_if(Marker::For, input.has(Kind::For));
    Some((input.after(GLUE)?, lead))
}

fn sign<'a>(input: Input<'a>, rest: Input<'a>, lead: Lead) -> (Input<'a>, Lead) {
    let lead = lead
        .with_if(Marker::Sign, true)
        .with_if(Marker::Dash, input.has(Kind::Dash))
        .with_if(Marker::Slash, input.has(Kind::Slash))
        .with_if(Marker::Dot, input.has(Kind::Dot))
        .with_if(Marker::Tight, input.is_tight() && rest.is_tight());
    (rest, lead)
}
