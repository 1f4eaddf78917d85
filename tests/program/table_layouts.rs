//! Tables whose rows do not stand plainly under a header, and the limits of their layout.

use approx::assert_relative_eq;
use frbd::table::{Column, TableOptions};

use crate::harness::Folder;
use crate::table_kinds::{RIG, assert_read, assert_refused, data, folder_with, values, values_in};

const MODULI: [Column; 3] = [
    Column::new("frequency", "rad/s").or("freq angular_frequency"),
    Column::new("storage", "MPa").or("G'"),
    Column::new("loss", "MPa").or("G''"),
];

fn chosen(choices: &[(&str, &str)]) -> TableOptions {
    let mut options = TableOptions::default();
    options.columns = choices
        .iter()
        .map(|&(name, header)| (name.into(), header.into()))
        .collect();
    options
}

#[test]
fn the_exports_of_rheometers_give_their_rows() {
    let rows = [
        10.0, 2.0, 0.2, 100.0, 2.4, 0.4, 1e3, 3.2, 0.9, 1e4, 5.0, 2.0,
    ];
    for name in ["inputs/shifted_header.txt", "inputs/tabs_then_blanks.osc"] {
        let found = values(&data(name), &MODULI, &TableOptions::default()).unwrap();
        assert_relative_eq!(found[..], rows[..9], max_relative = 1e-12);
        let printed = folder_with(name).succeed("fit dma in --branches 1");
        assert!(
            !printed.messages.contains("not used"),
            "{}",
            printed.messages
        );
    }
    let options = chosen(&[
        ("frequency", "1"),
        ("storage", "2 [Pa]"),
        ("loss", "3 [Pa]"),
    ]);
    let found = values(&data("inputs/no_header.txt"), &MODULI, &options).unwrap();
    assert_relative_eq!(found[..], rows[..], max_relative = 1e-12);
    let folder = folder_with("inputs/no_header.txt");
    folder.succeed("fit dma in --branches 1 --column omega=1 --column storage=2 --column loss=3");
    folder.refuse("fit dma in", &["--column NAME=NUMBER"]);
}

#[test]
fn rows_may_lack_the_label_of_the_header_or_have_another_delimiter() {
    for content in [
        "Data:\ttime\tFz\n\ts\tkN\n1\t2\n3\t4\n",
        "Data:\ttime\tFz\ns\tkN\n1\t2\n3\t4\n",
        "Data:\ttime\tFz\n\ts\tkN\n\t1\t2\n\t3\t4\n",
        "Interval data: time Fz\ns kN\n1 2\n3 4\n",
        "Data:;time;Fz [kN]\n1;2\nData:;time;Fz [kN]\n3;4\n",
        "Test: time sweep\nGap: 1 mm\nStrain 2 %\n\ntime\tFz [kN]\n1\t2\n3\t4\n",
        "#\ttime\tFz [kN]\n1\t2\n3\t4\n",
        "time\tFz [kN]\n\t1\t2\n\t3\t4\n",
        "time\tFz\n[s]  [kN]\n 1 2\n3\t4\n",
        "time\tFz [kN]\n1,0;2,0\n3,0;4,0\n",
        "time, Fz [kN]\n1\t2\n3\t4\n",
        "# time Fz_kN\n1.0,2.0\n3.0,4.0\n",
    ] {
        assert_read(content, &[1.0, 2e3, 3.0, 4e3]);
    }
    assert_read("time\tFz\tFy\n1\t2   3\n", &[1.0, 2.0, 3.0]);
}

#[test]
fn titles_may_come_again_with_the_header() {
    let interval = |number: u8, unit: &str, row: &str| {
        format!(
            "Result:\tsweep\nInterval and points:\t{number}\t1\nData:\ttime\tFz\n\ts\t{unit}\n{row}\n"
        )
    };
    for indent in ["", "\t"] {
        let first = interval(1, "kN", &format!("{indent}1\t2"));
        let second = interval(2, "N", &format!("{indent}3\t4"));
        assert_read(&format!("{first}\n{second}"), &[1.0, 2e3, 3.0, 4.0]);
    }

    // No row is passed over on the way to a header.
    assert_read(
        "Run: 1\nnote,time,Fz\nRun: 1,1,2\nnote,time,Fz\nRun: 2,3,4\n",
        &[1.0, 2.0, 3.0, 4.0],
    );
    assert_refused(
        "Run: 1\ntime,Fz\n1,2\nRun: 2\n3,4\ntime,Fz\n5,6\n",
        "line 4",
    );
}

#[test]
fn a_label_that_may_be_a_column_is_warned_of() {
    for content in ["Data:,time,Fz,gap\n1,2,3,\n", "#,time,Fz\n1,2\n"] {
        assert_read(content, &[1.0, 2.0]);
        let printed = Folder::new().write("in", content).succeed("simulate in");
        assert!(
            printed.messages.contains("taken as a label"),
            "{}",
            printed.messages
        );
    }
    assert_read("Point:,time,Fz\n7,1,2\n", &[1.0, 2.0]);
    assert_read("#,time,Fz,note\n7,1,2,\n", &[1.0, 2.0]);
}

#[test]
fn a_short_row_is_not_moved_to_fit() {
    for content in [
        ",time,Fz,note\n0,1,2\n",
        "index,time,Fz\n1,2\n",
        "No:\ttime:\tFz:\n1\t2\n",
        "Data:\ttime\tFz\n\t0\t1\n1\t2\n",
        "time\tFz\tFy\n1\t4 000\n",
        "time\tFz\n0,5\n",
    ] {
        assert_refused(content, "a cell is missing");
    }
}

#[test]
fn columns_that_are_chosen_by_number_need_no_header() {
    let options = chosen(&[("time", "1"), ("Fz", "3")]);
    let read = |content: &str| values_in(content, &RIG, &options);
    for content in [
        "0.5 7 2\n1.5 7 4\n",
        "0,5 7,5 2\n1,5 7,5 4\n",
        "0,5;left;2;\n1,5;left;4;\n",
        "# The run of this morning\n0.5,7,2\n1.5,7,4\n",
        "Run\n\n0.5\t\t2\n1.5\t\t4\n",
        "3 3 3\nZeit Weg Last\n0.5 7 2\n1.5 7 4\n",
        "ms mm kN\n500 7 0.002\n1500 7 0.004\n",
    ] {
        assert_eq!(read(content).unwrap(), [0.5, 2.0, 1.5, 4.0], "{content}");
    }
    assert_eq!(
        read("12:00:00,7,2\n12:00:01,7,4\n").unwrap(),
        [0.0, 2.0, 1.0, 4.0]
    );
    let long: String = (0..3000).map(|row| format!("{row},7,5\n")).collect();
    assert_eq!(read(&long).unwrap().len(), 6000);

    let message = read("0 7\n1 7\n").unwrap_err().to_string();
    assert!(message.contains("up to number 3"), "{message}");

    // A row with a gap is no header, under which the table would begin anew.
    for row in ["1 7 NaN", "NaN NaN NaN"] {
        let message = read(&format!("0 7 2\n{row}\n2 7 2\n"))
            .unwrap_err()
            .to_string();
        assert!(
            message.contains("line 2") && message.contains("--skip-gaps"),
            "{message}"
        );
    }
    for (content, words) in [
        (
            "0,1,2\n5,7,2\n",
            "line 1: this is taken as the first row; if it only numbers",
        ),
        (
            "O,7,2\n5,7,2\n",
            "line 2: this is taken as the first row, and no line above",
        ),
    ] {
        let printed = Folder::new()
            .write("in", content)
            .succeed("simulate in --column time=1 --column Fz=3");
        assert!(printed.messages.contains(words), "{}", printed.messages);
    }
}

#[test]
fn the_limit_of_columns_holds_for_every_delimiter() {
    for delimiter in [" ", "\t", ","] {
        let table = |columns: usize| {
            let cells = |cell: &str| format!("{delimiter}{cell}").repeat(columns - 2);
            format!(
                "time{delimiter}Fz{}\n1{delimiter}2{}\n",
                cells("other [m]"),
                cells("0")
            )
        };
        assert_read(&table(4096), &[1.0, 2.0]);
        for title in ["", "time of day\n"] {
            assert_refused(format!("{title}{}", table(4097)), "limit of 4096 columns");
        }
    }
}

#[test]
fn a_search_that_ends_at_its_limit_says_so() {
    let titles = |count: usize| "# a title\n".repeat(count);
    assert_read(&format!("{}time,Fz\n1,2\n", titles(999)), &[1.0, 2.0]);
    assert_refused(
        format!("{}time,Fz\n1,2\n", titles(1000)),
        "limit of 1000 lines",
    );
    assert_refused(
        format!("time,Fz\n{}1,2\n", titles(1001)),
        "limit of 1000 lines",
    );
    assert_refused(
        format!("{}**MEASURCHANNELS\nFZW Load N\n", titles(20)),
        "limit of 20 lines",
    );
    Folder::new()
        .write(
            "in",
            format!("/PREP7\n{}TB,PRONY,1,,1,SHEAR\n", "!\n".repeat(100_000)),
        )
        .refuse("fit prony in", &["TB,PRONY", "limit of 100000 lines"]);
}
