//! Durations and rules in a configuration file.
//!
//! `cargo run --example serde_config --features serde`

use period_parse::{Rule, Span};
use serde::{Deserialize, Serialize};

#[derive(Debug, Deserialize, Serialize)]
struct Config {
    #[serde(with = "period_parse::serde_duration")]
    timeout: std::time::Duration,
    #[serde(with = "period_parse::serde_duration", default)]
    clock_skew: Option<time::Duration>,
    /// A span keeps its months, which a fixed length cannot.
    retention: Span,
    backup: Rule,
}

fn main() -> Result<(), serde_json::Error> {
    let text = r#"{"timeout": "1.5m", "clock_skew": "-250ms", "retention": "6 months", "backup": "FREQ=WEEKLY;BYDAY=SU"}"#;
    let config: Config = serde_json::from_str(text)?;
    println!("{config:?}\n{}", serde_json::to_string(&config)?);
    Ok(())
}
