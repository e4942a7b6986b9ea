//! The languages that a program can choose from: those built in, and those in folders.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, fs, io};

use once_cell::sync::OnceCell;
use period_calendar::internal::error;
use period_grammar::{LoadedLanguage, Source};

use crate::language::{BASIC_PREFIX, BASIC_SOURCES, Words, built_in_source};
use crate::{Error, ErrorKind, Language, Locale, locale_file, negotiate};

/// The built-in languages together with folders of locale files, where `xx.toml` adds or overrides the tag `xx`.
/// A file is read when its language is first asked for.
///
/// ```
/// use period_parse::{Catalog, Parser};
///
/// # let folder = std::env::temp_dir().join(format!("period-catalog-{}", std::process::id()));
/// # std::fs::create_dir_all(&folder)?;
/// std::fs::write(folder.join("de-LI.toml"), "format = 1\ninherits = 'de-CH'")?;
/// let catalog = Catalog::new().with_dir(&folder)?;
/// assert_eq!(catalog.negotiate("de_LI.UTF-8")?.tag(), "de-LI");
///
/// let parser = Parser::in_order(catalog.negotiate_all("de-LI, en;q=0.5")?)?;
/// assert_eq!(parser.parse_any("next week")?.language().tag(), "en");
/// # std::fs::remove_dir_all(&folder)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Catalog {
    /// By the name that `inherits` gives them.
    files: BTreeMap<String, PathBuf>,
    /// One for each tag, the written ones first.
    entries: Vec<Entry>,
}

#[derive(Clone)]
struct Entry {
    tag: String,
    basic: bool,
    built_in: Option<Words>,
    loaded: OnceCell<Result<Language, Error>>,
}

impl Catalog {
    /// The languages of this build.
    pub fn new() -> Self {
        Self::with_files(BTreeMap::new())
    }

    /// Adds the `*.toml` files of a folder, which win over built-in ones and earlier folders, also as what another
    /// locale inherits. A subfolder `cldr` does the same for the basic tier.
    pub fn with_dir(mut self, folder: impl AsRef<Path>) -> Result<Self, Error> {
        let folder = folder.as_ref();
        let unreadable = |cause| {
            error(ErrorKind::Io, format!("cannot read the folder {}: {cause}", folder.display()))
        };
        self.add_files(folder, "").map_err(unreadable)?;
        if folder.join(BASIC_PREFIX).is_dir() {
            self.add_files(&folder.join(BASIC_PREFIX), BASIC_PREFIX).map_err(unreadable)?;
        }
        Ok(Self::with_files(self.files))
    }

    /// The tags that are there: the written locales in order, then the basic tier.
    pub fn tags(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|entry| entry.tag.as_str())
    }

    /// The best language for a tag, a POSIX locale name or an `Accept-Language` list. A language that is not there is
    /// an error, never English.
    pub fn negotiate(&self, requested: &str) -> Result<Language, Error> {
        self.language(&self.choices(requested)?[0])
    }

    /// The best language for each entry of a list that has one, most wanted first, for [`Parser::in_order`].
    ///
    /// [`Parser::in_order`]: crate::Parser::in_order
    pub fn negotiate_all(&self, requested: &str) -> Result<Vec<Language>, Error> {
        self.choices(requested)?.iter().map(|choice| self.language(choice)).collect()
    }

    /// Loads a locale file, whose name is its tag. It may inherit from a file beside it or from the catalog.
    pub fn load_file(&self, path: impl AsRef<Path>) -> Result<Language, Error> {
        let path = path.as_ref();
        let source = locale_file::read(path, &tag_of(path))?;
        let folder =
            path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // A file can be readable in a folder that is not.
        self.clone().with_dir(folder).as_ref().unwrap_or(self).load_source(source)
    }

    pub(crate) fn load_source(&self, source: Source) -> Result<Language, Error> {
        self.load(source, false)
    }

    fn add_files(&mut self, folder: &Path, prefix: &str) -> io::Result<()> {
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            let tag = tag_of(&path);
            let is_toml =
                path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
            if is_toml && !tag.starts_with('.') && tag != "Cargo" {
                self.files.retain(|name, _| !name.eq_ignore_ascii_case(&format!("{prefix}{tag}")));
                self.files.insert(format!("{prefix}{tag}"), path);
            }
        }
        Ok(())
    }

    fn with_files(files: BTreeMap<String, PathBuf>) -> Self {
        let from_files = files.keys().map(|name| match name.strip_prefix(BASIC_PREFIX) {
            Some(tag) => (tag, true, None),
            None => (name.as_str(), false, None),
        });
        let written =
            Locale::ALL.iter().map(|locale| (locale.tag(), false, Some(Words::Written(*locale))));
        let basic = BASIC_SOURCES
            .iter()
            .enumerate()
            .map(|(index, (tag, _))| (*tag, true, Some(Words::Basic(index, None))));
        let mut entries: Vec<_> = (from_files.chain(written).chain(basic))
            .map(|(tag, basic, built_in)| Entry {
                tag: tag.to_owned(),
                basic,
                built_in,
                loaded: OnceCell::new(),
            })
            .collect();
        // The sorts are stable: of each tag a written locale stays, and a file before a built-in one.
        entries.sort_by_cached_key(|entry| (entry.tag.to_ascii_lowercase(), entry.basic));
        entries.dedup_by(|later, earlier| later.tag.eq_ignore_ascii_case(&earlier.tag));
        entries.sort_by_key(|entry| entry.basic);
        Self { files, entries }
    }

    fn choices(&self, requested: &str) -> Result<Vec<negotiate::Choice>, Error> {
        negotiate::choices(requested, &self.tags().collect::<Vec<_>>())
    }

    fn language(&self, choice: &negotiate::Choice) -> Result<Language, Error> {
        let entry = &self.entries[choice.index];
        let language = match &entry.built_in {
            Some(words) if self.files.is_empty() => Language::new(words.clone()),
            // A built-in locale is loaded afresh too, since a file may override one that it inherits.
            _ => entry.loaded.get_or_init(|| self.load_entry(entry)).clone()?,
        };
        match &choice.region {
            Some(region) => language.in_region(region),
            None => Ok(language),
        }
    }

    fn load_entry(&self, entry: &Entry) -> Result<Language, Error> {
        let name = format!("{}{}", if entry.basic { BASIC_PREFIX } else { "" }, entry.tag);
        let missing =
            || error(ErrorKind::UnknownLocale, format!("there is no locale for {name:?}"));
        let source = self.source(&name)?.ok_or_else(missing)?;
        self.load(Source { tag: entry.tag.clone().into(), ..source }, entry.basic)
    }

    fn load(&self, source: Source, basic: bool) -> Result<Language, Error> {
        // A parent that cannot be read must not pass for one that does not exist.
        let unreadable = RefCell::new(None);
        let find_parent =
            |name: &str| self.source(name).map_err(|cause| unreadable.replace(Some(cause))).ok()?;
        match LoadedLanguage::load(source, &find_parent) {
            Ok(loaded) => Ok(Language::new(Words::Loaded { loaded: Arc::new(loaded), basic })),
            Err(problems) => {
                Err(unreadable.take().unwrap_or_else(|| locale_file::invalid(&problems)))
            }
        }
    }

    fn source(&self, name: &str) -> Result<Option<Source>, Error> {
        match self.files.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)) {
            Some((_, path)) => locale_file::read(path, name).map(Some),
            None => Ok(built_in_source(name)),
        }
    }
}

fn tag_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().replace('_', "-")
}

impl Default for Catalog {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Catalog {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.tags()).finish()
    }
}
