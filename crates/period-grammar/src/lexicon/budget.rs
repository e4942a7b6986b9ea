//! The limits on what a locale file and its ancestors may expand to, which bound the time and memory of loading.

/// What is counted over a whole language.
#[derive(Clone, Copy)]
pub(crate) enum Cost {
    FileBytes,
    Forms,
    /// Each form as it is written and as it is folded.
    FormBytes,
    /// The nodes of the trie.
    Letters,
    /// All that is written while patterns are spelled out, also what is thrown away.
    Spelling,
    Phrases,
    PhraseBytes,
}

impl Cost {
    const ALL: [Self; 7] = [
        Self::FileBytes,
        Self::Forms,
        Self::FormBytes,
        Self::Letters,
        Self::Spelling,
        Self::Phrases,
        Self::PhraseBytes,
    ];

    fn limit(self) -> (usize, &'static str) {
        match self {
            Self::FileBytes => (12 << 20, "12 MiB of files"),
            Self::Forms => (250_000, "250,000 word forms"),
            Self::FormBytes => (16 << 20, "16 MiB of word forms"),
            Self::Letters => (4_000_000, "4,000,000 letters in word forms"),
            Self::Spelling => (64 << 20, "64 MiB of text for spelling out its patterns"),
            // An expression names a phrase in 16 bits.
            Self::Phrases => (65_536, "65,536 phrases"),
            Self::PhraseBytes => (1 << 20, "1 MiB in the values of phrases"),
        }
    }
}

/// How much of each limit is spent.
#[derive(Clone, Copy, Default)]
pub(crate) struct Budget([usize; Cost::ALL.len()]);

impl Budget {
    /// The error names the limit.
    #[inline]
    pub(crate) fn spend(&mut self, cost: Cost, amount: usize) -> Result<(), String> {
        let (spent, (most, name)) = (&mut self.0[cost as usize], cost.limit());
        *spent = spent.saturating_add(amount);
        if *spent > most {
            return Err(format!("the locale is over the limit of {name}"));
        }
        Ok(())
    }

    /// Spends what `after` has spent more than `before`.
    pub(crate) fn spend_growth(&mut self, before: &Self, after: &Self) -> Result<(), String> {
        // The number of phrases is limited for their names, which each language has for itself.
        let costs = Cost::ALL.into_iter().zip(after.0.iter().zip(before.0));
        let mut growth = costs.filter(|(cost, _)| !matches!(cost, Cost::Phrases));
        growth
            .try_for_each(|(cost, (after, before))| self.spend(cost, after.saturating_sub(before)))
    }

    pub(super) fn is_overdrawn(&self) -> bool {
        Cost::ALL.iter().zip(self.0).any(|(cost, spent)| spent > cost.limit().0)
    }
}
