//! From the options and the environment to a parser.

pub(crate) mod environment;
pub(crate) mod values;

use std::env;
use std::io::Read;

use encoding_rs::WINDOWS_1252;
use period_parse::{BusinessTime, Catalog, Error, Language, Parser, Zone};
use time::{OffsetDateTime, Weekday};

use crate::args::Options;
use crate::failure::Failure;
use crate::input::Decoder;

/// The locale where none is named.
pub(crate) const DEFAULT_LOCALE: &str = "en";
/// In place of a tag: try every language.
const DETECT: &str = "auto";

#[derive(Default)]
pub(crate) struct Setup {
    pub(crate) options: Options,
    pub(crate) catalog: Catalog,
}

impl Setup {
    pub(crate) fn new(options: Options) -> Result<Self, Failure> {
        let path = env::var_os("PERIOD_LOCALE_PATH").unwrap_or_default();
        let listed: Vec<_> =
            env::split_paths(&path).filter(|folder| !folder.as_os_str().is_empty()).collect();
        // A later folder wins in the catalog; on the command line and in a search path, an earlier one.
        let mut catalog = Catalog::new();
        for (origin, folders) in
            [("PERIOD_LOCALE_PATH", &listed), ("--locale-dir", &options.locale_dir)]
        {
            for folder in folders.iter().rev() {
                catalog =
                    catalog.with_dir(folder).map_err(|cause| Failure::option(origin, cause))?;
            }
        }
        Ok(Self { options, catalog })
    }

    /// The parser for a person, who expects the system's zone and language.
    pub(crate) fn parser(&self) -> Result<Parser, Failure> {
        self.personal_parser(false)
    }

    /// The same for running text.
    pub(crate) fn searcher(&self) -> Result<Parser, Failure> {
        self.personal_parser(true)
    }

    fn personal_parser(&self, searches: bool) -> Result<Parser, Failure> {
        let usual = environment::locales();
        let languages =
            self.languages(self.options.locale.as_deref().unwrap_or(&usual), &usual, searches);
        let parser = languages.and_then(|languages| self.configure(languages)).map_err(usage)?;
        let zone = self.options.tz.map_or_else(environment::zone, Ok)?;
        Ok(parser.with_zone(zone).with_now(self.now(zone)?))
    }

    /// The languages of a list, or all of them with the `usual` ones first.
    pub(crate) fn languages(
        &self,
        requested: &str,
        usual: &str,
        searches: bool,
    ) -> Result<Vec<Language>, Error> {
        if requested != DETECT {
            return self.catalog.negotiate_all(requested);
        }
        let mut languages = self.catalog.negotiate_all(usual)?;
        for tag in self.catalog.tags() {
            let language = self.catalog.negotiate(tag)?;
            // In running text the words of the whole basic tier would match all over.
            if searches && language.is_basic() {
                break;
            }
            if languages.iter().all(|usual| usual.tag() != tag) {
                languages.push(language);
            }
        }
        Ok(languages)
    }

    pub(crate) fn language(&self, option: &str, requested: &str) -> Result<Language, Failure> {
        self.catalog.negotiate(requested).map_err(|cause| Failure::option(option, cause))
    }

    /// A parser with all options but the zone and the reference time.
    pub(crate) fn configure(&self, languages: Vec<Language>) -> Result<Parser, Error> {
        let options = &self.options;
        let mut parser = Parser::in_order(languages)?
            .with_strict(options.strict)
            .with_mean_lengths(options.mean_lengths);
        parser = set(parser, options.prefer, Parser::with_prefer);
        parser = set(parser, options.dialect, Parser::with_dialect);
        parser = set(parser, options.date_order, Parser::with_date_order);
        parser = set(parser, options.week_start, Parser::with_week_start);
        parser = set(parser, options.year_pivot, Parser::with_year_pivot);
        parser = set(parser, options.base_date, Parser::with_base_date);
        parser = set(parser, options.bare_unit, Parser::with_bare_unit);
        parser = set(parser, self.business_time()?, Parser::with_business_time);
        options.overlay.iter().try_fold(parser, Parser::with_overlay_file)
    }

    fn business_time(&self) -> Result<Option<BusinessTime>, Error> {
        let Options { work_days, work_hours, holiday, .. } = &self.options;
        if work_days.is_empty() && work_hours.is_none() && holiday.is_empty() {
            return Ok(None);
        }
        let mut business = BusinessTime::default().with_holiday_rules(holiday.iter().cloned());
        if !work_days.is_empty() {
            business = business.with_weekdays(work_days.iter().copied())?;
        }
        if let Some((opens, closes)) = *work_hours {
            business = business.with_hours(opens, closes)?;
        }
        Ok(Some(business))
    }

    /// What `--now` says, or the clock to the second.
    pub(crate) fn now(&self, zone: Zone) -> Result<OffsetDateTime, Failure> {
        match &self.options.now {
            Some(text) => {
                values::moment(text, zone).map_err(|cause| Failure::option("--now", cause))
            }
            None => Ok(OffsetDateTime::now_utc().truncate_to_second()),
        }
    }

    pub(crate) fn week_start(&self, language: &Language) -> Weekday {
        let own = || {
            period_parse::internal::loaded(language)
                .map_or(Weekday::Monday, |loaded| loaded.week_start())
        };
        self.options.week_start.unwrap_or_else(own)
    }

    /// Reads input that is written in the parser's first language.
    pub(crate) fn decoder<R: Read>(&self, source: R, name: &str, parser: &Parser) -> Decoder<R> {
        let loaded = period_parse::internal::loaded(first_language(parser)).ok();
        let legacy = loaded.and_then(|loaded| values::encoding(loaded.encoding()?).ok());
        Decoder::new(source, name, self.options.encoding, legacy.unwrap_or(WINDOWS_1252))
    }
}

pub(crate) fn first_language(parser: &Parser) -> &Language {
    parser.languages().next().expect("a parser has a language")
}

/// Applies an option that may be absent.
pub(crate) fn set<B, T>(builder: B, value: Option<T>, with: impl FnOnce(B, T) -> B) -> B {
    match value {
        Some(value) => with(builder, value),
        None => builder,
    }
}

pub(crate) fn usage(cause: Error) -> Failure {
    let is_unknown_locale = cause.kind() == period_parse::ErrorKind::UnknownLocale;
    Failure::Usage(format!(
        "{cause}{}",
        if is_unknown_locale { "; `period locale list` shows those there are" } else { "" }
    ))
}
