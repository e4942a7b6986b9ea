//! A string that allocates only when it is long.

const INLINE: usize = 38;

#[derive(Clone)]
pub(super) enum Text {
    Inline { len: u8, bytes: [u8; INLINE] },
    Heap(Box<str>),
}

impl Text {
    pub(super) const EMPTY: Self = Self::Inline { len: 0, bytes: [0; INLINE] };

    #[inline(always)]
    pub(super) fn new(text: &str) -> Self {
        let mut new = Self::EMPTY;
        new.set(text);
        new
    }

    #[inline(always)]
    pub(super) fn set(&mut self, text: &str) {
        match self {
            Self::Inline { len, bytes } if text.len() <= INLINE => {
                bytes[..text.len()].copy_from_slice(text.as_bytes());
                *len = text.len() as u8;
            }
            _ => *self = Self::Heap(text.into()),
        }
    }

    pub(super) fn as_str(&self) -> &str {
        match self {
            Self::Inline { len, bytes } => {
                str::from_utf8(&bytes[..usize::from(*len)]).expect("copied from a str")
            }
            Self::Heap(text) => text,
        }
    }
}
