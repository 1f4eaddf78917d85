//! Tables: every value that is delivered is finite.

#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../src/cli"]
mod cli {
    pub mod table;
    mod output {
        pub fn warn(_: impl std::fmt::Display) {}
    }
}

use cli::table::{Column, TIME, Table};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let columns = [TIME, Column::new("Fz", "N"), Column::new("slip_y", "1"), Column::new("f", "Hz").or("omega:rad/s")];
    let Ok(lines) = frbd::internal::Lines::new("fuzz".into(), std::io::Cursor::new(data.to_vec()), u64::MAX) else {
        return;
    };
    if let Ok(mut table) = Table::new(lines, &columns) {
        table.warn_of_unused();
        let _ = table.require(&["time"]).and(table.for_each(|row| {
            assert!(row.iter().flatten().all(|value| value.is_finite()));
            Ok(())
        }));
    }
});
