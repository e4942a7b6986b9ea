//! What has been read at each place of a run, so that nothing is read twice.

use smallvec::SmallVec;

use super::said::Edges;
use super::shape::{Reading, Shape};
use crate::expr::{Moment, Origin, Part};

/// A place in a run, with the weight and the evidence of what was read on the way there.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cursor {
    /// The index of the next token.
    pub(super) at: u16,
    /// Inside a word that stands for several meanings: which of its senses comes next. Otherwise 0.
    pub(super) pending: u8,
    /// Flags, and above them the evidence.
    pub(super) state: u8,
    pub(super) weight: i16,
    /// The last of the notes that explain the way here, counted from 1.
    pub(super) trail: u16,
}

impl Cursor {
    /// Orders places, also inside one word.
    #[inline(always)]
    pub(crate) fn place(self) -> u32 {
        u32::from(self.at) << 8 | u32::from(self.pending)
    }
}

/// One reading of the words at a place, as a part of a moment.
pub(crate) struct Offer {
    pub(crate) shape: Shape,
    pub(crate) part: Part,
    /// What its step counts from.
    pub(crate) origin: Origin,
}

impl Shape {
    #[inline(always)]
    pub(crate) fn offer(self, part: Part) -> Offer {
        Offer { shape: self, part, origin: Origin::Now }
    }
}

/// One step of an explanation.
#[derive(Clone, Copy)]
pub(crate) enum Note {
    /// The tokens from the first index to the second are read as this.
    Read(Reading, u16, u16),
    /// The cue with this index holds for the reading that is noted next.
    Cue(u16),
    /// The notes of something that was read before, by their last.
    Reused(u16),
}

/// A moment as far as it has been put together.
#[derive(Clone)]
pub(crate) struct Path {
    pub(crate) moment: Moment,
    pub(crate) edges: Edges,
    pub(crate) parts: u8,
}

pub(crate) type Offers = Lists<Offer, 20>;
pub(crate) type Moments = Lists<Path, 20>;

/// A list of things for each token, each with the place at which it ends. Lists may grow in turns, as a moment
/// can lie inside a part of another.
pub(crate) struct Lists<T, const INLINE: usize> {
    /// The list of each token, if it has been made.
    made: SmallVec<[Option<Link>; 24]>,
    items: SmallVec<[Item<T>; INLINE]>,
}

pub(crate) struct Item<T> {
    pub(crate) value: T,
    pub(crate) end: Cursor,
    pub(crate) next: Link,
}

/// The index of an item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Link(u32);

/// A list that is being made.
#[derive(Clone, Copy)]
pub(crate) struct List {
    pub(crate) first: Link,
    last: Link,
}

impl List {
    pub(crate) const EMPTY: Self = Self { first: Link(u32::MAX), last: Link(u32::MAX) };
}

impl<T, const INLINE: usize> Lists<T, INLINE> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { made: SmallVec::new(), items: SmallVec::new() }
    }

    /// Places inside a word are few, and are not remembered.
    #[inline]
    pub(crate) fn made_at(&self, place: Cursor) -> Option<Link> {
        self.made.get(usize::from(place.at)).copied().flatten().filter(|_| place.pending == 0)
    }

    #[inline]
    pub(crate) fn remember(&mut self, place: Cursor, list: List) {
        if place.pending == 0 {
            while self.made.len() <= place.at.into() {
                self.made.push(None);
            }
            self.made[usize::from(place.at)] = Some(list.first);
        }
    }

    /// Keeps an item that is in no list yet.
    #[inline(always)]
    pub(crate) fn keep(&mut self, value: T, end: Cursor) -> Link {
        self.items.push(Item { value, end, next: List::EMPTY.last });
        Link(self.items.len() as u32 - 1)
    }

    #[inline(always)]
    pub(crate) fn append(&mut self, list: &mut List, link: Link) {
        match self.items.get_mut(list.last.0 as usize) {
            Some(last) => last.next = link,
            None => list.first = link,
        }
        list.last = link;
    }

    /// `None` past the end of a list.
    #[inline(always)]
    pub(crate) fn get(&self, link: Link) -> Option<&Item<T>> {
        self.items.get(link.0 as usize)
    }
}

impl<T, const INLINE: usize> std::ops::Index<Link> for Lists<T, INLINE> {
    type Output = T;

    #[inline(always)]
    fn index(&self, link: Link) -> &T {
        &self.items[link.0 as usize].value
    }
}

impl<T, const INLINE: usize> std::ops::IndexMut<Link> for Lists<T, INLINE> {
    #[inline(always)]
    fn index_mut(&mut self, link: Link) -> &mut T {
        &mut self.items[link.0 as usize].value
    }
}
