//! `period find`.

use serde_json::json;

use crate::{file, period, piped};

#[test]
fn a_match_has_its_place_its_line_and_its_value() {
    let text = "Notes\r\n\r\nCafé \u{1b}[2J opens tomorrow at noon, really.\n";
    let line = "-:3:17: Café \u{fffd}[2J opens [tomorrow at noon], really. => Thu 2025-03-06 12:00 +01:00\n";
    assert_eq!(piped(&["find"], text).ok(), line);
    assert!(
        piped(&["find", "--color", "always"], text)
            .ok()
            .contains("\u{1b}[1;31mtomorrow at noon\u{1b}[0m")
    );

    let found = &piped(&["find", "--json"], text).replies()[0];
    assert_eq!(
        [&found["line"], &found["column"], &found["span"]],
        [&json!(3), &json!(17), &json!([26, 42])]
    );
}

#[test]
fn the_status_is_that_of_grep() {
    let (plain, dated) = (file("plain.txt", "nothing here"), file("dated.txt", "due 2025-04-01"));
    assert_eq!(period(&["find", &plain]).status, 1);
    assert_eq!(period(&["find", &plain, &dated]).status, 0);
    let outcome = period(&["find", "no such file", &dated]);
    assert_eq!(outcome.status, 2);
    assert!(outcome.stdout.starts_with(&format!("{dated}:1:5: ")), "{outcome:?}");
}

#[test]
fn large_input_gives_each_match_once_and_in_order() {
    const COUNT: u64 = 2000;
    let sentence = "The committee, lacking a quorum, wrote to all its members that it met on 14 March 2024 regardless. ";
    for (ending, lines) in [("", 0), ("\n", 1), ("\n\n", 2)] {
        let unit = format!("{sentence}{ending}");
        let path = file(&format!("large-{lines}.txt"), unit.repeat(COUNT as usize));
        let found = period(&["find", "--json", &path]).replies();
        let places = found.iter().map(|found| {
            [&found["span"][1], &found["line"]].map(|number| number.as_u64().unwrap())
        });
        let end = sentence.find(" regardless").unwrap() as u64;
        assert!(
            places.eq((0..COUNT).map(|index| [index * unit.len() as u64 + end, 1 + index * lines])),
            "{ending:?}"
        );
    }
}

#[test]
fn colour_codes_are_no_words() {
    let log = "due \u{1b}[1;31mtomorrow\u{1b}[0m\u{1b}[K\n";
    let found = piped(&["find", "--json"], log).replies();
    assert_eq!(found.len(), 1);
    assert_eq!([&found[0]["text"], &found[0]["span"]], [&json!("tomorrow"), &json!([11, 19])]);
}
