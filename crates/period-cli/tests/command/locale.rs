//! Locale files at run time.

use std::path::Path;

use crate::{FIXED, command, file, finish, period};

#[test]
fn a_dropped_in_file_adds_a_language() {
    let path = file(
        "added/xx.toml",
        "format = 1\nname = 'Test'\ninherits = 'en'\n[phrases]\nmorrow = 'tomorrow'",
    );
    let folder = Path::new(&path).parent().unwrap().to_str().unwrap();
    assert_eq!(
        period(&["--locale-dir", folder, "--locale", "xx-YY", "morrow"]).ok(),
        "Thu 2025-03-06\n"
    );
    let mut batch = command(&[&FIXED[..], &["batch"]].concat());
    let reply =
        finish(batch.env("PERIOD_LOCALE_PATH", folder), br#"{"text":"morrow","locale":"xx"}"#)
            .replies();
    assert_eq!(reply[0]["matches"][0]["start"], "2025-03-05T23:00:00Z");
}

#[test]
fn the_templates_pass_the_check() {
    for (tag, line) in [
        ("xx", "\n# inherits = "),
        ("ko", "\ninherits = \"cldr/ko\""),
        ("de-LU", "\ninherits = \"de\""),
    ] {
        let template = period(&["locale", "new", tag]).ok();
        assert!(template.contains(line), "{template}");
        let report = period(&["locale", "check", &file(&format!("new/{tag}.toml"), template)]).ok();
        assert!(report.contains(&format!("{tag}.toml: ok; examples: ")), "{report}");
        assert!(tag != "xx" || report.contains("xx.toml: note: "), "{report}");
    }
}

#[test]
fn the_settings_that_the_templates_offer_are_valid() {
    for tag in ["xy", "de-BE"] {
        let template = period(&["locale", "new", tag]).ok();
        let (settings, _examples) = template.split_once("[examples]").unwrap();
        let is_setting = |line: &&str| {
            let key = line.split_once(" = ").map(|(key, _)| key);
            key.is_some_and(|key| !key.contains(' ') && key != "inherits")
        };
        let lines =
            settings.lines().map(|line| line.strip_prefix("# ").filter(is_setting).unwrap_or(line));
        let uncommented = lines.collect::<Vec<_>>().join("\n");
        assert!(uncommented.contains("\ndecimal = "), "{uncommented}");
        let path = file(&format!("uncommented/{tag}.toml"), uncommented);
        let folder = Path::new(&path).parent().unwrap().to_str().unwrap();
        let hours =
            period(&["--locale-dir", folder, "-l", tag, "duration", "1,5 h", "--in", "minutes"]);
        assert_eq!(hours.ok(), "90\n");
    }
}

#[test]
fn check_names_the_file_and_the_line() {
    let unknown_key = file("faulty/aa.toml", "format = 1\ninherits = 'en'\ncolour = 'red'");
    let failing =
        file("faulty/ab.toml", "format = 1\ninherits = 'en'\n[examples.parse]\ntoday = '1999'");
    let outcome = period(&["locale", "check", &unknown_key, &failing]);
    assert_eq!(outcome.status, 1);
    assert!(outcome.stdout.starts_with(&format!("{unknown_key}:3: ")), "{}", outcome.stdout);
    assert!(
        outcome
            .stdout
            .contains(&format!("{failing}:4: \"today\" is \"2025-03-05\", expected \"1999\""))
    );
}

#[test]
fn every_listed_language_loads() {
    let outcome = period(&["locale", "list", "--json"]);
    let rows = outcome.replies();
    outcome.ok();
    let tier = |tag| &rows.iter().find(|row| row["tag"] == tag).unwrap()["tier"];
    assert_eq!([tier("de-AT"), tier("sr-Latn")], ["written", "basic"]);
}
