//! Lines from standard input, as people save them.

use std::io::{BufRead, BufReader, Write};

use crate::{FIXED, command, piped};

#[test]
fn a_bad_line_is_reported_and_the_output_stays_aligned() {
    let outcome = piped(&["--format", "%F"], "tomorrow\n\nnonsense\nyesterday");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (1, "2025-03-06\n\n\n2025-03-04\n"));
    assert!(outcome.stderr.starts_with("error: line 3: "), "{}", outcome.stderr);

    let replies = piped(&["--json"], "every Monday\n\nnonsense\n").replies();
    assert_eq!(
        replies.iter().map(|reply| reply["matches"].as_array().map(Vec::len)).collect::<Vec<_>>(),
        [Some(1), Some(0), None]
    );
    assert_eq!(piped(&[], "every Monday\n3/4/2025\n").ok().lines().count(), 2);
    assert_eq!(piped(&["duration", "--in", "minute"], "1h\n90s\n").ok(), "60\n1.5\n");
}

#[test]
fn every_way_to_save_text_gives_the_same_answer() {
    let text = "3. März 2025\nübermorgen\n";
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let inputs: [Vec<u8>; 6] = [
        marked.clone().into(),
        text.replace('\n', "\r").into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "3.\u{a0}MA\u{308}RZ 2025\n\u{200e}Übermorgen.".into(),
    ];
    for input in inputs {
        assert_eq!(
            piped(&["--locale", "de", "--format", "%F"], &input).ok(),
            "2025-03-03\n2025-03-07\n",
            "{input:?}"
        );
    }
}

#[test]
fn a_legacy_code_page_is_never_guessed_silently() {
    let guessed =
        piped(&["--locale", "de", "--format", "%F"], b"3. M\xe4rz 2025\n4. M\xe4rz 2025\n");
    assert_eq!((guessed.status, guessed.stdout.as_str()), (0, "2025-03-03\n2025-03-04\n"));
    assert_eq!(
        guessed
            .stderr
            .matches("warning: standard input is not UTF-8, so it is read as windows-1252")
            .count(),
        1
    );
    assert_eq!(
        piped(&["--locale", "de", "--format", "%F", "--encoding", "macintosh"], b"3. M\x8arz 2025")
            .ok(),
        "2025-03-03\n"
    );
    assert!(
        piped(&["--encoding", "utf-8"], b"M\xe4rz")
            .stderr
            .starts_with("warning: standard input has bytes that are not UTF-8")
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for arguments in [&[][..], &["find"], &["batch"], &["next", "FREQ=SECONDLY", "--until", "2100"]]
    {
        let mut child = command(&[&FIXED, arguments].concat()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        let feeder = std::thread::spawn(move || while input.write_all(b"tomorrow\n\n").is_ok() {});
        assert!(BufReader::new(child.stdout.take().unwrap()).lines().next().is_some());
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(0), &b""[..]),
            "{arguments:?}"
        );
        feeder.join().unwrap();
    }
}
