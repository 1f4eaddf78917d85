//! Tyre property files: an accepted one has finite curves.

#![no_main]

#[allow(dead_code)]
#[path = "../../src/fit/tir"]
mod tir {
    pub mod file;
    mod formula;
    pub mod reading;
    const LOADS: [f64; 3] = [0.5, 1.0, 1.5];
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(lines) = frbd::internal::Lines::new("fuzz".into(), std::io::Cursor::new(data.to_vec()), u64::MAX) else {
        return;
    };
    if let Ok(tyre) = tir::file::TirFile::read(lines).and_then(|file| tir::reading::Tyre::new(&file)) {
        assert!(tyre.formula.fy(tyre.formula.nominal_load, 0.1).is_finite());
    }
});
