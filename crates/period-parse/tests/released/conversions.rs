//! Conversions to and from other crates' types. Those of chrono and jiff are reached by inference, so that the
//! tests need not depend on them.

use period_parse::{Error, Span};

use crate::{Result, span};

/// Takes a value to a span and back.
fn through_span<T: TryFrom<Span, Error = Error>>(value: T) -> Result<(Span, T)>
where
    Span: From<T>,
{
    let span = Span::from(value);
    Ok((span, span.try_into()?))
}

#[test]
fn std_and_time_convert() -> Result {
    let (std, time) = (std::time::Duration::from_secs(90), time::Duration::seconds(-90));
    assert_eq!(through_span(std)?, (span("90s"), std));
    assert_eq!(through_span(time)?, (span("-90s"), time));
    assert!(std::time::Duration::try_from(span("-90s")).is_err());
    assert_eq!(span("-90s").to_std_saturating(), std::time::Duration::ZERO);
    assert_eq!(Span::MAX.to_time_saturating(), time::Duration::MAX);
    Ok(())
}

#[cfg(feature = "chrono")]
#[test]
fn chrono_converts() -> Result {
    let day = period_parse::parse("2 January 1970")?;
    let (start, end) = (day.chrono_start().unwrap(), day.chrono_end().unwrap());
    assert_eq!((start.timestamp(), start.timezone().to_string().as_str()), (86_400, "UTC"));

    let delta = end.signed_duration_since(start);
    assert_eq!(span("24h").to_chrono_saturating(), delta);
    assert_eq!(through_span(delta)?, (span("24h"), delta));
    Ok(())
}

#[cfg(feature = "jiff")]
#[test]
fn jiff_converts() -> Result {
    let day = period_parse::parse("2 January 1970")?;
    let (start, end) = (day.jiff_start()?.unwrap(), day.jiff_end()?.unwrap());
    assert_eq!(start.as_second(), 86_400);

    let signed = end.duration_since(start);
    assert_eq!(span("24h").to_jiff_saturating(), signed);
    assert_eq!(through_span(signed)?, (span("24h"), signed));

    let (ours, theirs) = through_span(end.since(start).unwrap().months(2))?;
    assert_eq!((ours, theirs.get_months(), theirs.get_hours()), (span("2mo 24h"), 2, 24));
    Ok(())
}
