//! A trie over folded characters, kept in one hash table.
//!
//! A node's place depends on the characters alone, so a walk need not wait for one lookup to begin the next.

#[derive(Clone, Copy, Default)]
struct Node {
    /// The parent's id; 0 marks a free place.
    parent: u32,
    label: char,
    /// One more than the index of the entry that ends here, or 0.
    entry: u32,
}

pub(crate) struct Trie {
    nodes: Vec<Node>,
    shift: u32,
}

/// A place in the trie.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    id: u32,
    hash: u64,
    entry: u32,
}

impl Cursor {
    pub(crate) const ROOT: Self = Self { id: u32::MAX, hash: 0, entry: 0 };

    #[inline]
    pub(crate) fn entry(self) -> Option<usize> {
        (self.entry as usize).checked_sub(1)
    }
}

impl Trie {
    /// How many nodes sorted, distinct keys need.
    pub(super) fn count_nodes(keys: &[&str]) -> usize {
        let shared = |pair: &[&str]| {
            pair[0].chars().zip(pair[1].chars()).take_while(|(a, b)| a == b).count()
        };
        keys.iter().map(|key| key.chars().count()).sum::<usize>()
            - keys.windows(2).map(shared).sum::<usize>()
    }

    /// Builds the trie of keys that need `count` nodes; each key's entry is its position.
    pub(super) fn new<'a>(keys: impl Iterator<Item = &'a str>, count: usize) -> Self {
        let size = (2 * count + 2).next_power_of_two();
        let mut trie =
            Self { nodes: vec![Node::default(); size], shift: u64::BITS - size.trailing_zeros() };
        for (key, entry) in keys.zip(1..) {
            let mut cursor = Cursor::ROOT;
            for label in key.chars() {
                let (place, hash) = trie.place(cursor, label);
                trie.nodes[place].parent = cursor.id;
                trie.nodes[place].label = label;
                cursor = Cursor { id: place as u32 + 1, hash, entry: 0 };
            }
            if let Some(node) = trie.nodes.get_mut(cursor.id as usize - 1) {
                node.entry = entry;
            }
        }
        trie
    }

    /// Where the child is, or the free place where it would go.
    #[inline(always)]
    fn place(&self, from: Cursor, label: char) -> (usize, u64) {
        let hash =
            (from.hash ^ u64::from(label)).wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(1);
        let mut place = (hash >> self.shift) as usize;
        loop {
            let node = self.nodes[place];
            if (node.parent == from.id && node.label == label) || node.parent == 0 {
                return (place, hash);
            }
            place = (place + 1) & (self.nodes.len() - 1);
        }
    }

    #[inline(always)]
    pub(crate) fn step(&self, from: Cursor, label: char) -> Option<Cursor> {
        let (place, hash) = self.place(from, label);
        let node = self.nodes[place];
        (node.parent != 0).then_some(Cursor { id: place as u32 + 1, hash, entry: node.entry })
    }
}
