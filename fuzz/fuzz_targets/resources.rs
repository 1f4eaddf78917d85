//! Resource locations, GUIDs and the start values of an FMU: every value that is accepted is in its range.

#![no_main]

use frbd::internal::{Model, folders, guid, identify};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    assert!(!folders(data).is_empty());
    let text = String::from_utf8_lossy(data);
    for wanted in [text.to_string(), guid(Model::Wheel, &text)] {
        let values = identify(&wanted, || Ok(text.to_string())).map(|(_, values)| values).unwrap_or_default();
        assert!(values.iter().all(|(variable, value)| variable.check(*value).is_ok()));
    }
});
