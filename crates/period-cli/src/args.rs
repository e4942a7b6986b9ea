//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::LazyLock;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, CommandFactory, Parser, Subcommand, ValueHint};
use encoding_rs::Encoding;
use period_parse::{DateOrder, DayChoice, Dialect, Error, HolidayRule, Prefer, Style, Unit, Zone};
use time::{Date, Time, Weekday};

use crate::failure::{Failure, TROUBLE};
use crate::output::format::Format;
use crate::output::terminal::{safe_lines, say};
use crate::setup::values;

/// Put before text such as `-3 days`, which would pass for an option. No real argument can hold it.
const NOT_AN_OPTION: char = '\0';

static LONG_VERSION: LazyLock<String> = LazyLock::new(|| {
    format!("{}\nIANA time zone database {}", env!("CARGO_PKG_VERSION"), Zone::database_version())
});

const AFTER_HELP: &str = "Examples:
  period 'next friday 5pm'
  period --locale de --tz Europe/Berlin 'jeden zweiten Tag des Jahres'
  period next 'last Friday of every month' -n 3 --calendar
  period next calendar.ics --until 'next week'
  period duration '1h 30m' --in minutes
  period find notes.txt

Environment:
  LC_ALL              the language to try before English; if it is not set, LC_TIME and then LANG
  TZ                  the zone, if it is not the system's: a name, a file's path or a POSIX rule
  TZDIR               a folder of zone files that go before the built-in rules
  PERIOD_LOCALE_PATH  folders of locale files, separated as in PATH
  NO_COLOR            turns colour off

Exit status: 0 on success, 1 for text that is not understood, 2 for wrong usage or a file that cannot be read.";

/// Turn what people write about time, in their own language, into exact dates, ranges, durations and recurrences
#[derive(Parser)]
#[command(name = "period", version, long_version = LONG_VERSION.as_str(), after_help = AFTER_HELP, args_override_self = true)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    #[command(flatten)]
    pub(crate) parse: Parse,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Answer requests in JSON Lines on standard input, one reply for each
    Batch,
    /// Find every date, time, duration and recurrence in running text
    Find(Find),
    /// List the coming occurrences of a phrase or an RRULE, or the events of a calendar file
    Next(Next),
    /// Put an RRULE or a recurring phrase into words
    Describe(Describe),
    /// Read a duration, and convert it or put it into words
    Duration(Duration),
    /// Split a period into days, weeks, fortnights, months or quarters
    Seq(Seq),
    /// Resolve rrdtool's start and end, either of which may be relative to the other
    Pair(Pair),
    /// Start, check and list locale files
    #[command(subcommand)]
    Locale(Locale),
    /// Print the completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

#[derive(Args, Default)]
pub(crate) struct Text {
    /// The words to read; without them, standard input
    #[arg(value_name = "TEXT", value_parser = unmarked)]
    words: Vec<String>,
}

impl Text {
    pub(crate) fn joined(&self) -> Option<String> {
        (!self.words.is_empty()).then(|| self.words.join(" "))
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self { words: vec![text] }
    }
}

#[derive(Args, Clone, Default)]
pub(crate) struct FormatOption {
    /// Write the start with strftime fields (%F %T), as `unix` or as `iso`; or a calendar file, as `ics`
    #[arg(short, long, conflicts_with = "json")]
    pub(crate) format: Option<Format>,
}

#[derive(Args, Default)]
pub(crate) struct Parse {
    #[command(flatten)]
    pub(crate) text: Text,
    #[command(flatten)]
    pub(crate) shown: FormatOption,
    /// The title of the event that `--format ics` writes [default: the text]
    #[arg(long, value_name = "TITLE", allow_hyphen_values = true)]
    pub(crate) summary: Option<String>,
    /// Show how the words were read
    #[arg(long, conflicts_with = "format")]
    pub(crate) explain: bool,
    /// Reduce a period to one of its days
    #[arg(long, value_name = "WHICH", value_parser = one_of::<DayChoice>(&["first", "middle", "last"]))]
    pub(crate) day: Option<DayChoice>,
    /// How many occurrences of a recurrence to show [default: 5]
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=100_000))]
    pub(crate) occurrences: Option<u32>,
}

#[derive(Args)]
pub(crate) struct Find {
    /// The files to search; `-` or none is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) files: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) shown: FormatOption,
}

#[derive(Args)]
pub(crate) struct Next {
    #[command(flatten)]
    pub(crate) text: Text,
    /// How many to list [default: 10, or all with --until]
    #[arg(short = 'n', long, value_name = "N")]
    pub(crate) occurrences: Option<usize>,
    /// Start here instead of now
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) from: Option<String>,
    /// Stop after this day, period or instant
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) until: Option<String>,
    /// Draw month grids with the days marked
    #[arg(long, conflicts_with_all = ["format", "json"])]
    pub(crate) calendar: bool,
    #[command(flatten)]
    pub(crate) shown: FormatOption,
}

#[derive(Args)]
pub(crate) struct Describe {
    #[command(flatten)]
    pub(crate) text: Text,
    /// The language of the words, if it is not that of --locale
    #[arg(long, value_name = "TAG")]
    pub(crate) to_locale: Option<String>,
}

#[derive(Args)]
pub(crate) struct Duration {
    #[command(flatten)]
    pub(crate) text: Text,
    /// Write the total in this unit; a month is 30 days and a year 365
    #[arg(long = "in", value_name = "UNIT", value_parser = values::unit, conflicts_with_all = ["Wording", "json"])]
    pub(crate) total_in: Option<Unit>,
    #[command(flatten)]
    pub(crate) wording: Wording,
}

#[derive(Args)]
#[group(multiple = true, conflicts_with = "json")]
pub(crate) struct Wording {
    /// How to write it [default: long]
    #[arg(long, value_parser = one_of::<Style>(&["long", "short", "narrow", "clock", "iso"]))]
    pub(crate) style: Option<Style>,
    /// The language of the words, if it is not that of the text
    #[arg(long, value_name = "TAG")]
    pub(crate) to_locale: Option<String>,
    /// Word it as a time from now, or ago if it is negative
    #[arg(long)]
    pub(crate) relative: bool,
    /// The largest unit to write
    #[arg(long, value_name = "UNIT", value_parser = values::unit)]
    pub(crate) largest: Option<Unit>,
    /// The smallest unit to write
    #[arg(long, value_name = "UNIT", value_parser = values::unit)]
    pub(crate) smallest: Option<Unit>,
    /// Write at most this many units
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    pub(crate) max_parts: Option<u8>,
    /// Round what is left out, instead of cutting it off
    #[arg(long)]
    pub(crate) round: bool,
}

#[derive(Args)]
pub(crate) struct Seq {
    #[command(flatten)]
    pub(crate) text: Text,
    /// The length of the pieces: day, week, fortnight, month, quarter, …
    #[arg(long, value_name = "UNIT", value_parser = values::unit)]
    pub(crate) by: Unit,
    /// Write CSV with a header
    #[arg(long, conflicts_with_all = ["format", "json"])]
    pub(crate) csv: bool,
    #[command(flatten)]
    pub(crate) shown: FormatOption,
}

#[derive(Args)]
pub(crate) struct Pair {
    /// The start, such as end-1w
    #[arg(value_parser = unmarked)]
    pub(crate) start: String,
    /// The end, such as start+2h
    #[arg(default_value = "now", value_parser = unmarked)]
    pub(crate) end: String,
    #[command(flatten)]
    pub(crate) shown: FormatOption,
}

#[derive(Subcommand)]
pub(crate) enum Locale {
    /// Print a commented template; save it as TAG.toml
    New {
        /// The tag of the new locale, such as sv or de-LU
        tag: String,
    },
    /// Report unknown keys, clashes, missing meanings and failing examples, by file and line
    Check {
        /// Files or tags; without any, every written locale
        #[arg(value_name = "FILE|TAG", value_hint = ValueHint::FilePath)]
        locales: Vec<String>,
    },
    /// Show the languages, and what each covers
    List,
}

/// What every command takes.
#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Options of every command")]
pub(crate) struct Options {
    /// The language: a tag, several to try in order (de,en), or `auto` [default: that of LC_ALL, LC_TIME or LANG, then English]
    #[arg(short, long, global = true, value_name = "TAG")]
    pub(crate) locale: Option<String>,
    /// The zone: an IANA name or an offset [default: the system's]
    #[arg(short = 'z', long, global = true, value_name = "ZONE", allow_hyphen_values = true)]
    pub(crate) tz: Option<Zone>,
    /// The reference time: RFC 3339, or wall time in the zone [default: the clock]
    #[arg(long, global = true, value_name = "TIME", allow_hyphen_values = true)]
    pub(crate) now: Option<String>,
    /// What `Friday` or `at 9` means [default: future]
    #[arg(long, global = true, value_parser = one_of::<Prefer>(&["future", "past", "current", "nearest"]))]
    pub(crate) prefer: Option<Prefer>,
    /// Write JSON
    #[arg(short, long, global = true)]
    pub(crate) json: bool,
    /// Refuse text that has several readings
    #[arg(long, global = true)]
    pub(crate) strict: bool,
    /// Follow another tool's exact rules [default: natural]
    #[arg(long, global = true, value_parser = one_of::<Dialect>(&["natural", "gnu", "rrd", "svn", "zsh"]))]
    pub(crate) dialect: Option<Dialect>,
    /// The order of a date in digits [default: the locale's]
    #[arg(long, global = true, value_name = "ORDER", value_parser = one_of::<DateOrder>(&["dmy", "mdy", "ymd"]))]
    pub(crate) date_order: Option<DateOrder>,
    /// The first day of the week [default: the locale's]
    #[arg(long, global = true, value_name = "WEEKDAY", value_parser = values::weekday)]
    pub(crate) week_start: Option<Weekday>,
    /// The first of the hundred years that two digits can mean
    #[arg(long, global = true, value_name = "YEAR", value_parser = clap::value_parser!(i32).range(100..=9900))]
    pub(crate) year_pivot: Option<i32>,
    /// The day on which a bare time falls
    #[arg(long, global = true, value_name = "DATE", value_parser = values::date)]
    pub(crate) base_date: Option<Date>,
    /// What a bare number counts in a duration [default: second]
    #[arg(long, global = true, value_name = "UNIT", value_parser = values::unit)]
    pub(crate) bare_unit: Option<Unit>,
    /// Take the months and years of a duration at their mean Gregorian length
    #[arg(long, global = true)]
    pub(crate) mean_lengths: bool,
    /// The working week, such as sun,mon,tue,wed,thu [default: the locale's]
    #[arg(long, global = true, value_name = "WEEKDAYS", value_delimiter = ',', value_parser = values::weekday)]
    pub(crate) work_days: Vec<Weekday>,
    /// The working hours [default: 09:00-17:00]
    #[arg(long, global = true, value_name = "FROM-TO", value_parser = values::hours)]
    pub(crate) work_hours: Option<(Time, Time)>,
    /// A day that is not worked: a date or a holiday rule; may be repeated
    #[arg(long, global = true, value_name = "DATE|RULE")]
    pub(crate) holiday: Vec<HolidayRule>,
    /// A TOML file of your own phrases; may be repeated
    #[arg(long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) overlay: Vec<PathBuf>,
    /// A folder where xx.toml adds or overrides the locale xx; may be repeated
    #[arg(long, global = true, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub(crate) locale_dir: Vec<PathBuf>,
    /// The encoding of the input [default: UTF-8 or UTF-16, else the locale's legacy code page]
    #[arg(long, global = true, value_name = "NAME", value_parser = values::encoding)]
    pub(crate) encoding: Option<&'static Encoding>,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub(crate) color: ColorChoice,
}

fn one_of<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

fn unmarked(argument: &str) -> Result<String, std::convert::Infallible> {
    Ok(argument.trim_start_matches(NOT_AN_OPTION).to_owned())
}

/// Reads the arguments of the process.
pub(crate) fn read() -> Result<Cli, Failure> {
    let cli =
        Cli::try_parse_from(mark_signed_text(std::env::args_os().collect())).map_err(|cause| {
            if cause.use_stderr() {
                say(safe_lines(&cause.render().to_string().replace(NOT_AN_OPTION, "")).trim_end());
                return Failure::Reported(TROUBLE);
            }
            cause.print().map_or_else(Failure::Io, |()| Failure::Reported(0))
        })?;
    let Parse { shown, summary, explain, day, occurrences, .. } = &cli.parse;
    if summary.is_some() && !matches!(shown.format, Some(Format::Ics)) {
        return Err(Failure::option("--summary", "this goes with `period --format ics TEXT`"));
    }
    if cli.command.is_some()
        && (shown.format.is_some() || *explain || day.is_some() || occurrences.is_some())
    {
        let message = "--format, --explain, --day and -n go after the name of a command that takes them; \
                       put a phrase that starts with such a name in quotes";
        return Err(Failure::Usage(message.to_owned()));
    }
    Ok(cli)
}

fn mark_signed_text(mut arguments: Vec<OsString>) -> Vec<OsString> {
    for index in 1..arguments.len() {
        let is_signed = matches!(
            arguments[index].as_encoded_bytes(),
            [b'-', b'0'..=b'9' | b'.' | b'P' | b' ', ..]
        );
        if is_signed && !takes_value(&arguments[index - 1].to_string_lossy()) {
            arguments[index] = format!("{NOT_AN_OPTION}{}", arguments[index].display()).into();
        }
    }
    arguments
}

/// Whether what follows this argument is no option anyway.
fn takes_value(argument: &str) -> bool {
    let root = Cli::command();
    let mut options = root.get_subcommands().chain([&root]).flat_map(clap::Command::get_arguments);
    argument == "--"
        || options.any(|option| {
            let names = [
                option.get_long().map(|long| format!("--{long}")),
                option.get_short().map(|short| format!("-{short}")),
            ];
            option.get_action().takes_values()
                && names.iter().flatten().any(|name| name == argument)
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_definition_is_consistent() {
        Cli::command().debug_assert();
    }
}
