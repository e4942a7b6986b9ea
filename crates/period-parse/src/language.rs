//! A language from any source: built in, from CLDR or loaded at run time.

use std::fmt;
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

use once_cell::sync::{Lazy, OnceCell};
use period_grammar::{LoadedLanguage, Problem, Source};

use crate::locale_file::invalid;
use crate::region::{self, WeekKind};
use crate::{Catalog, DateOrder, Error, Locale};

pub(crate) type Loaded = Result<LoadedLanguage, Vec<Problem>>;

/// How `inherits`, and a folder of locale files, name the basic tier.
pub(crate) const BASIC_PREFIX: &str = "cldr/";
#[cfg(feature = "cldr")]
pub(crate) use period_locale_cldr::SOURCES as BASIC_SOURCES;
#[cfg(not(feature = "cldr"))]
pub(crate) static BASIC_SOURCES: &[(&str, &str)] = &[];
static BASIC_LANGUAGES: Lazy<Vec<OnceCell<Loaded>>> =
    Lazy::new(|| BASIC_SOURCES.iter().map(|_| OnceCell::new()).collect());
/// Each basic language with each kind of week.
static REGIONAL_LANGUAGES: Lazy<Vec<[OnceCell<Box<Loaded>>; WeekKind::COUNT]>> =
    Lazy::new(|| BASIC_SOURCES.iter().map(|_| std::array::from_fn(|_| OnceCell::new())).collect());

/// A language chosen or loaded at run time: a [`Locale`], one of the basic tier, or a locale file. It is cheap to
/// clone, and goes wherever a `Locale` does.
///
/// ```
/// use period_parse::{Language, parse_in};
///
/// let pirate = Language::from_toml("en-pirate", "format = 1\ninherits = 'en'\n[phrases]\n'the morrow' = 'tomorrow'")?;
/// assert_eq!(parse_in(&pirate, "the morrow")?.grain(), period_parse::Grain::Day);
///
/// // New Zealand has no locale of its own, but it puts the day first.
/// let english = Language::negotiate("en_NZ.UTF-8")?;
/// assert_eq!(parse_in(&english, "3/4/2025")?, parse_in(&english, "3 April 2025")?);
/// # Ok::<(), period_parse::Error>(())
/// ```
#[derive(Clone)]
pub struct Language {
    words: Words,
    pub(crate) region: Option<[u8; 2]>,
    /// The region's order, where the locale file is not the region's own.
    pub(crate) date_order: Option<DateOrder>,
}

#[derive(Clone)]
pub(crate) enum Words {
    Written(Locale),
    /// An index into `BASIC_SOURCES`, and the week of the region that was asked for.
    Basic(usize, Option<WeekKind>),
    Loaded {
        loaded: Arc<LoadedLanguage>,
        basic: bool,
    },
}

impl Language {
    /// The best built-in language, written or basic, for a tag, a POSIX locale name or an `Accept-Language` list.
    /// A region without a locale of its own still settles the date order and zone abbreviations, and in the basic
    /// tier the week.
    pub fn negotiate(requested: &str) -> Result<Self, Error> {
        Catalog::new().negotiate(requested)
    }

    /// Loads a locale file, whose name is its tag. It may inherit from a file beside it or from a built-in locale.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        Catalog::new().load_file(path)
    }

    /// Loads the text of a locale file. It may inherit from a built-in locale.
    pub fn from_toml(tag: &str, text: &str) -> Result<Self, Error> {
        Catalog::new().load_source(crate::locale_file::source(&format!("{tag}.toml"), tag, text)?)
    }

    /// The tag of the locale file, such as `de-AT`.
    #[inline]
    pub fn tag(&self) -> &str {
        match &self.words {
            Words::Written(locale) => locale.tag(),
            Words::Basic(index, _) => BASIC_SOURCES[*index].0,
            Words::Loaded { loaded, .. } => loaded.tag(),
        }
    }

    /// Whether this is of the basic tier, which knows what CLDR has and no more.
    pub fn is_basic(&self) -> bool {
        matches!(self.words, Words::Basic(..) | Words::Loaded { basic: true, .. })
    }

    #[inline]
    pub(crate) fn new(words: Words) -> Self {
        let mut language = Self { words, region: None, date_order: None };
        if let [.., b'-', first, second] = *language.tag().as_bytes() {
            language.region = Some([first, second].map(|letter| letter.to_ascii_uppercase()));
        }
        language
    }

    /// The language as written in a region that has no locale file.
    pub(crate) fn in_region(mut self, region: &str) -> Result<Self, Error> {
        let letters = region.as_bytes().try_into().ok();
        if letters.is_some() && letters == self.region {
            return Ok(self);
        }
        self.date_order =
            region::date_order(self.tag().split('-').next().unwrap_or_default(), region);
        self.region = letters;
        // A written locale keeps the week that its file states.
        let week = WeekKind::of(region);
        match &mut self.words {
            Words::Basic(_, own) => *own = Some(week),
            Words::Loaded { loaded, basic: true } if !week.is_that_of(loaded) => {
                self.extend(|loaded| week.lay_over(loaded))?;
            }
            _ => {}
        }
        Ok(self)
    }

    /// Replaces the loaded language by one made from it.
    pub(crate) fn extend(
        &mut self,
        extend: impl Fn(&LoadedLanguage) -> Loaded,
    ) -> Result<(), Error> {
        let loaded = Arc::new(extend(self.loaded()?).map_err(|problems| invalid(&problems))?);
        self.words = Words::Loaded { loaded, basic: self.is_basic() };
        Ok(())
    }

    #[inline]
    pub(crate) fn loaded(&self) -> Result<&LoadedLanguage, Error> {
        let loaded: &Loaded = match &self.words {
            Words::Written(locale) => locale.loaded(),
            Words::Basic(index, None) => basic_language(*index),
            Words::Basic(index, Some(week)) => regional_language(*index, *week),
            Words::Loaded { loaded, .. } => return Ok(loaded),
        };
        loaded.as_ref().map_err(|problems| invalid(problems))
    }
}

fn basic_language(index: usize) -> &'static Loaded {
    BASIC_LANGUAGES[index].get_or_init(|| {
        let (tag, text) = BASIC_SOURCES[index];
        let source = Source {
            name: format!("{BASIC_PREFIX}{tag}.toml").into(),
            tag: tag.into(),
            text: text.into(),
        };
        LoadedLanguage::load(source, &built_in_source)
    })
}

fn regional_language(index: usize, week: WeekKind) -> &'static Loaded {
    match basic_language(index) {
        Ok(own) if !week.is_that_of(own) => {
            REGIONAL_LANGUAGES[index][week.index()].get_or_init(|| Box::new(week.lay_over(own)))
        }
        own => own,
    }
}

/// A built-in file by the name that `inherits` gives it.
pub(crate) fn built_in_source(name: &str) -> Option<Source> {
    let Some(tag) = name.strip_prefix(BASIC_PREFIX) else {
        // Tags have no case. A locale that is only inherited has its file, but is not in the list.
        let listed = Locale::ALL
            .iter()
            .map(|locale| locale.tag())
            .find(|tag| tag.eq_ignore_ascii_case(name));
        return Locale::ALL.iter().find_map(|locale| locale.sources()(listed.unwrap_or(name)));
    };
    let (_, text) = BASIC_SOURCES.iter().find(|(own, _)| own.eq_ignore_ascii_case(tag))?;
    Some(Source {
        name: format!("{name}.toml").into(),
        tag: name.to_owned().into(),
        text: (*text).into(),
    })
}

impl From<Locale> for Language {
    #[inline]
    fn from(locale: Locale) -> Self {
        Self::new(Words::Written(locale))
    }
}

impl From<&Locale> for Language {
    fn from(locale: &Locale) -> Self {
        Self::from(*locale)
    }
}

impl From<&Self> for Language {
    fn from(language: &Self) -> Self {
        language.clone()
    }
}

impl FromStr for Language {
    type Err = Error;

    fn from_str(requested: &str) -> Result<Self, Error> {
        Self::negotiate(requested)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.tag())
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Language").field(&self.tag()).finish()
    }
}
