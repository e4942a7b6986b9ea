//! `period batch`.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::{Outcome, command, finish, period};

fn batch(input: &str) -> Outcome {
    finish(command(&["batch"]).env("LANG", "de_DE.UTF-8").env("TZ", "Asia/Tokyo"), input.as_bytes())
}

#[test]
fn the_replies_of_the_protocol() {
    let requests = r#"{"text":"1st Fridays 8:30pm-12:30am","mode":"parse","locale":"en-US","now":"2018-01-10T12:00:00","tz":"America/New_York","occurrences":1}
{"text":"1h 30m","mode":"duration"}
{"text":"30 February","id":123456789012345678901234567890}
"#;
    let replies = [
        r#"{"matches":[{"text":"1st Fridays 8:30pm-12:30am","span":[0,26],"kind":"recurrence","grain":"minute","start":"2018-02-03T01:30:00Z","end":"2018-02-03T05:30:00Z","local_start":"2018-02-02T20:30:00-05:00","local_end":"2018-02-03T00:30:00-05:00","rrule":"FREQ=MONTHLY;BYDAY=1FR","occurrences":[{"start":"2018-02-03T01:30:00Z","end":"2018-02-03T05:30:00Z"}],"alternatives":[]}]}"#,
        r#"{"matches":[{"text":"1h 30m","span":[0,6],"kind":"duration","grain":"minute","seconds":5400,"iso":"PT1H30M","alternatives":[]}]}"#,
        r#"{"id":123456789012345678901234567890,"error":{"kind":"invalid_date","span":[0,11],"message":"February has no day 30"}}"#,
    ];
    assert_eq!(batch(requests).ok().lines().collect::<Vec<_>>(), replies);
}

#[test]
fn json_prints_the_same_reply() {
    for text in ["3/4/2025", "since Monday", "every Monday except in August", "nonsense"] {
        let request = json!({"text": text, "now": "2025-03-05T10:00:00", "tz": "Europe/Berlin"});
        assert_eq!(period(&["--json", text]).stdout, batch(&request.to_string()).ok());
    }
}

#[test]
fn the_environment_is_not_used() {
    let replies = batch("{\"text\":\"übermorgen\"}\n{\"text\":\"2025-03-05\"}").replies();
    assert_eq!(replies[0]["error"]["kind"], "unknown_word");
    assert_eq!(replies[1]["matches"][0]["local_start"], "2025-03-05T00:00:00+00:00");
}

#[test]
fn a_bad_line_gets_an_error_and_the_stream_goes_on() {
    let too_long = json!({"text": " ".repeat(16 << 20)}).to_string();
    let lines = [
        ("tomorrow", "invalid_request"),
        (r#"[1,"now"]"#, "invalid_request"),
        (r#"{"text":"now""#, "invalid_request"),
        (r#"{"id":1}"#, "invalid_request"),
        (r#"{"id":1,"text":"now","timezone":"UTC"}"#, "invalid_request"),
        (r#"{"id":1,"text":"now","mode":"guess"}"#, "invalid_request"),
        (r#"{"id":1,"text":"now","prefer":"soon"}"#, "invalid_request"),
        (r#"{"id":1,"text":"now","now":"2025-02-30T00:00:00"}"#, "invalid_request"),
        (r#"{"id":1,"text":"now","locale":"tlh"}"#, "unknown_locale"),
        (r#"{"id":1,"text":"now","tz":"Mars/Olympus"}"#, "unknown_zone"),
        (r#"{"id":1,"text":"now","mode":"find","dialect":"svn"}"#, "unsupported"),
        (r#"{"id":1,"text":"now","occurrences":100001}"#, "limit"),
        (&too_long, "limit"),
    ];
    let input = lines.map(|(line, _)| line).join("\r\n\r\n") + "\n{\"text\":\"now\"}";
    let replies = batch(&input).replies();
    assert_eq!(replies.len(), lines.len() + 1);
    for ((line, kind), reply) in lines.iter().zip(&replies) {
        assert_eq!(reply["error"]["kind"], *kind, "{line:.80}");
        assert_eq!(reply["id"] == 1, line.starts_with("{\"id\""), "{line:.80}");
    }
    assert_eq!(replies[lines.len()]["matches"][0]["kind"], "instant");
}

#[test]
fn find_counts_bytes_and_duration_keeps_every_digit() {
    let requests = r#"{"text":"Grüße, wir sehen uns übermorgen","mode":"find","locale":"de-LU"}
{"text":"100 years 1 nanosecond","mode":"duration"}"#;
    let outcome = batch(requests);
    assert_eq!(outcome.replies()[0]["matches"][0]["span"], json!([23, 34]));
    assert!(outcome.stdout.contains(r#""seconds":3153600000.000000001,"#), "{}", outcome.stdout);
}

#[test]
fn a_co_process_gets_each_reply_before_it_asks_again() {
    let mut child = command(&["batch"]).spawn().unwrap();
    let (mut requests, replies) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut replies = BufReader::new(replies).lines();
    for id in 0..20 {
        writeln!(requests, "{}", json!({"id": id, "text": "now"})).unwrap();
        assert!(
            replies.next().unwrap().unwrap().starts_with(&format!("{{\"id\":{id},\"matches\""))
        );
    }
    drop(requests);
    assert!(child.wait().unwrap().success());
}

#[test]
fn large_input_keeps_its_order() {
    let padding = " ".repeat(100);
    let requests: String =
        (0..5000).map(|id| format!("{{\"id\":{id},{padding}\"text\":\"2025-03-05\"}}\n")).collect();
    let ids: Vec<_> =
        batch(&requests).replies().iter().map(|reply| reply["id"].as_u64().unwrap()).collect();
    assert!(ids.into_iter().eq(0..5000));
}
