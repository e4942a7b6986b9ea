//! Locale files that are within their size and ask for as much as they can. `.ci/run limits` runs these tests under a
//! cap on memory, so each either loads or is refused within it.

use period_parse::{Error, ErrorKind, Locale, Parser};

fn overlay(body: &str) -> Result<Parser, Error> {
    Parser::new(Locale::En).with_overlay(&format!("format = 1\n{body}"))
}

#[track_caller]
fn assert_refused(body: &str, limit: &str) {
    let error = overlay(body).expect_err("this is beyond a limit");
    let message = error.to_string();
    assert_eq!(error.kind(), ErrorKind::InvalidLocale, "{message:.200}");
    assert!(message.contains(&format!("over the limit of {limit}")), "{message:.200}");
}

#[track_caller]
fn assert_reads(body: &str, text: &str) {
    let parser = overlay(body).unwrap();
    assert!(parser.parse(text).is_ok() && parser.find("see you tomorrow").count() == 1);
}

fn rows(count: usize, row: impl Fn(usize) -> String) -> String {
    (0..count).map(row).collect()
}

/// Four letters of its own for each number.
fn name(number: usize) -> String {
    (0..4).map(|place| char::from(b'a' + (number / 26_usize.pow(place) % 26) as u8)).collect()
}

/// Words of 729 forms each.
fn words(meaning: &str, count: usize, start: &str, end: &str) -> String {
    let word = |number| format!("'{start}{}{}{end}',", name(number), "(a|b|c)".repeat(6));
    format!("[words.own]\n'{meaning}' = [{}]\n", rows(count, word))
}

#[test]
fn forms_are_limited_in_number() {
    assert_reads(&words("today", 330, "", ""), "aaaaabcabc");
    assert_refused(&words("today", 345, "", ""), "250,000 word forms");
    let forgotten = words("today", 345, "", "").replace("[words.own]\n'today'", "[text]\nforget");
    assert_refused(&forgotten, "250,000 word forms");
}

#[test]
fn forms_are_limited_in_bytes_and_letters() {
    assert_refused(&words("today", 260, "", &"한".repeat(145)), "16 MiB of word forms");
    assert_refused(&words("today", 260, &"x".repeat(145), ""), "16 MiB of word forms");
    assert_refused(&words("today", 260, "", &"x".repeat(40)), "4,000,000 letters");
}

#[test]
fn a_file_near_all_limits_at_once_loads() {
    let meanings = ["today"; 12].join(" ");
    assert_reads(&words(&meanings, 330, &"x".repeat(42), &"y".repeat(14)), "today");
}

#[test]
fn one_form_is_limited_however_it_grows() {
    let long = "x".repeat(500_000);
    for body in [
        format!(
            "[endings]\ne = ['{}']\n[words.own]\ntoday = ['{}']",
            &long[..800],
            "{e}".repeat(66)
        ),
        format!("[text.spellings]\n'ä' = '{long}'\n[words.own]\ntoday = ['{}']", "ä".repeat(200)),
        format!("[words.own]\ntoday = ['{}']", "\u{FDFA}".repeat(200)),
        format!("[phrases]\n{long} = 'today'"),
    ] {
        assert_refused(&body, "600 letters");
    }
}

#[test]
fn spelling_out_is_limited_even_where_it_gives_no_form() {
    let endings = format!(
        "[endings]\nnone = []\nlong = ['{}']\nmany = [{}]\n",
        "x".repeat(800),
        "'x',".repeat(2000)
    );
    for word in [
        format!("{{many}}{}", "{long}".repeat(30)),
        format!("({})", ["{many}{long}"; 15].join("|")),
        "{many}{none}".to_owned(),
    ] {
        let body = format!("{endings}[words.own]\ntoday = [{}]", format!("'{word}',").repeat(4000));
        assert_refused(&body, "64 MiB");
    }
}

#[test]
fn phrases_are_limited() {
    let phrases =
        |count| format!("[phrases]\n{}", rows(count, |at| format!("q{}='9am'\n", name(at))));
    assert_reads(&phrases(65_536), &format!("q{}", name(65_535)));
    assert_refused(&phrases(65_537), "65,536 phrases");
    let values = rows(250, |at| format!("q{}='today{}'\n", name(at), " z".repeat(2000)));
    let with_long_form = format!("[phrases]\n'{}b'='today'\n{values}", "z ".repeat(299));
    assert_refused(&with_long_form, "1 MiB in the values of phrases");
}

#[test]
fn tables_are_limited() {
    let tables = |count| {
        format!("[examples]\n{}", rows(count, |at| format!("{}{}=1\n", name(at), ".a".repeat(50))))
    };
    assert_reads(&tables(1990), "today");
    assert_refused(&tables(9000), "100,000 tables");
    assert_refused(&format!("examples = [{}]", "{a=1},".repeat(170_000)), "100,000 tables");
    assert_refused(&format!("examples = [{}]", "[[[1]]],".repeat(120_000)), "100,000 tables");
}

#[test]
fn what_a_file_repeats_counts_once() {
    let dates = rows(30_000, |at| format!("'{}-01-{}',", 3000 + at / 10, 10 + at % 10));
    let holidays = format!(
        "[holidays.h]\ndates = [{dates}]\n[calendar]\nbusiness_holidays = [{}]",
        "'h',".repeat(100_000)
    );
    assert_reads(&holidays, "in 3 business days");
    let compounds = format!("[text]\ncompounds = [{}]\n", "'days unit',".repeat(80_000));
    assert_reads(&(compounds + &words("noon", 100, "", "")), "today");
}

#[test]
fn only_the_first_faults_are_listed() {
    let error = overlay(&format!("[cues]\n{}", rows(100_000, |at| format!("{}=1\n", name(at)))));
    assert_eq!(error.unwrap_err().to_string().lines().count(), 100);
}

#[test]
fn the_languages_of_a_parser_share_the_limits_for_an_overlay() {
    let both = || Parser::in_order([Locale::En, Locale::De]).unwrap();
    let file = |count| format!("format = 1\n{}", words("today", count, "", ""));
    assert!(both().with_overlay(&file(10)).is_ok());
    let error = both().with_overlay(&file(200)).unwrap_err().to_string();
    assert!(error.contains("250,000 word forms") && error.contains("2 languages"), "{error}");
}

#[cfg(feature = "format")]
#[test]
fn wordings_are_limited() {
    let described = |body: String| {
        let rule = "FREQ=WEEKLY;BYDAY=MO,TU,TH,SA;COUNT=3".parse().unwrap();
        let parser = overlay(&body).unwrap();
        let language = parser.languages().next().unwrap();
        language.describe_rule(&rule).unwrap_err().to_string()
    };
    let count = |slots| format!("[output.rule]\ncount = '{{n}}{}'\n", "{rule}".repeat(slots));
    assert!(described(count(100_000)).contains("32 placeholders"));
    let comma = format!("[output]\ncomma = '{}'\n", ",".repeat(400_000));
    assert!(described(comma + &count(31)).contains("limit of 1 MiB"));
    let faults =
        described(format!("[output]\n{}", rows(100_000, |at| format!("{}=1\n", name(at)))));
    assert_eq!(faults.lines().count(), 100);
}
