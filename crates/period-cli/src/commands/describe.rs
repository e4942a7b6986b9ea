//! `period describe`: a recurrence in words.

use std::io::{self, Write};

use period_calendar::internal::error;
use period_parse::{ErrorKind, Rule};

use super::texts;
use crate::args::Describe;
use crate::failure::Failure;
use crate::output::terminal::safe;
use crate::output::{human, json};
use crate::setup::{Setup, first_language};

pub(crate) fn run(setup: &Setup, args: &Describe) -> Result<(), Failure> {
    let parser = setup.parser()?;
    let target =
        args.to_locale.as_deref().map(|tag| setup.language("--to-locale", tag)).transpose()?;
    let language = target.as_ref().unwrap_or(first_language(&parser));
    let text = texts::whole(setup, &args.text, &parser)?;
    // A bare rule is described as it stands, without what a start today would add to it.
    let words = match text.parse::<Rule>() {
        Ok(rule) => language.describe_rule(&rule),
        Err(_) => parser.parse(&text).and_then(|period| {
            let once = || error(ErrorKind::WrongKind, "this does not recur");
            human::words(period.recurrence().ok_or_else(once)?, language, parser.now())
        }),
    };
    let words = words.map_err(|cause| Failure::text(&text, cause))?;
    if setup.options.json {
        return Ok(json::write_line(
            &mut io::stdout(),
            &serde_json::json!({ "locale": language.tag(), "text": words }),
        )?);
    }
    Ok(writeln!(io::stdout(), "{}", safe(&words))?)
}
