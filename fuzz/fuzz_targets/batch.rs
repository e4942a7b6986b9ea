//! A request line of `period batch`: whatever it holds, the reply is one line of JSON.
#![no_main]

use std::sync::LazyLock;

use period_cli::Server;

static SERVER: LazyLock<Server> = LazyLock::new(Server::default);

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut reply = Vec::new();
    SERVER.reply(input.split(['\n', '\r']).next().unwrap_or_default(), &mut reply).unwrap();
    let reply = String::from_utf8(reply).unwrap();
    assert!(
        !reply
            .strip_suffix('\n')
            .unwrap()
            .contains(|character: char| character.is_control() && character != '\t')
    );
    // Raw values, as an echoed id may be nested more deeply than a tree may be.
    let fields: std::collections::HashMap<&str, &serde_json::value::RawValue> =
        serde_json::from_str(&reply).unwrap();
    assert!(fields.contains_key("matches") != fields.contains_key("error"), "{reply}");
});
