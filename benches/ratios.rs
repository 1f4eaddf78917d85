//! The figures of `docs/performance.md`: `cargo bench --bench ratios [FILTER]`.
//!
//! The workloads take turns in short rounds and each ratio is the median over the rounds, so a
//! machine whose speed drifts does not distort them. The plot of error against cost goes to `docs/figures`.

#[allow(dead_code, unused_imports)]
#[path = "../src/cli"]
mod cli {
    pub mod output;
    pub mod plot;
}
#[path = "../tests/support/reference_cases.rs"]
mod reference_cases;
mod workloads;

use std::time::Instant;

use cli::plot::{Axis, Figure, Panel, Series};
use workloads::upwind::Upwind;
use workloads::{Step, support};

const ROUNDS: usize = 41;

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The microseconds of one call, for each workload in each round.
fn race(steps: &mut [Step]) -> Vec<Vec<f64>> {
    let time = |step: &mut Step| {
        // The other workloads have emptied the cache.
        (0..2).for_each(|_| step());
        let (start, mut calls) = (Instant::now(), 0);
        while calls < 4 || (calls < 1000 && start.elapsed().as_millis() < 30) {
            let more = if calls < 10 { 1 } else { 10 };
            (0..more).for_each(|_| step());
            calls += more;
        }
        start.elapsed().as_secs_f64() * 1e6 / f64::from(calls)
    };
    (0..ROUNDS)
        .map(|_| steps.iter_mut().map(time).collect())
        .collect()
}

fn table(filter: &str) {
    let mut workloads = workloads::all();
    workloads.retain(|workload| workload.name == "contact" || workload.name.contains(filter));
    let rounds = race(
        &mut workloads
            .iter()
            .map(|workload| (workload.make)())
            .collect::<Vec<_>>(),
    );
    println!("| workload | µs a call | over the contact |\n| --- | --- | --- |");
    for (i, workload) in workloads.iter().enumerate() {
        let (time, ratio) = (
            median(rounds.iter().map(|round| round[i])),
            median(rounds.iter().map(|round| round[i] / round[0])),
        );
        println!("| {} | {time:.2} | {ratio:.2} |", workload.name);
    }
}

fn slowest_steps() {
    println!("\n| drive | median, µs | 99 % | slowest |\n| --- | --- | --- | --- |");
    let (plain, fitted) = (frbd::WheelParameters::default(), workloads::fitted());
    let (rough, mut tandem) = (workloads::rough_road(2), fitted);
    tandem.round_cams = false;
    let mut with_ring = fitted;
    with_ring.ring_mass = 7.2;
    for (name, p, road) in [
        ("default wheel", plain, None),
        ("fitted wheel", fitted, None),
        ("fitted wheel, polynomial", workloads::polynomial(), None),
        ("fitted wheel with a ring", with_ring, None),
        ("fitted wheel on class C, tandem cams", tandem, Some(&rough)),
        ("fitted wheel on class C, round cams", fitted, Some(&rough)),
    ] {
        let times = workloads::drive::step_times(&p, road);
        let [median, high, slowest] =
            [50, 99, 100].map(|rank| times[(times.len() - 1) * rank / 100]);
        println!("| {name} | {median:.1} | {high:.1} | {slowest:.1} |");
    }
}

fn error_against_cost() -> anyhow::Result<()> {
    let case = reference_cases::all()
        .into_iter()
        .find(|case| case.name == "cornering_with_spin")
        .unwrap();
    let (resolutions, sizes, a) = (
        [0.5, 1.0, 2.0, 4.0],
        [6, 12, 25, 50, 100, 200],
        case.parameters.a,
    );
    let (mut errors, mut steps) = (Vec::new(), Vec::<Step>::new());
    let inputs = || case.inputs.clone().into_iter().cycle();
    for resolution in resolutions {
        let (mut contact, mut inputs) = (support::contact(&[("resolution", resolution)]), inputs());
        errors.push(case.error(resolution));
        steps.push(Box::new(move || {
            _ = std::hint::black_box(contact.step(&inputs.next().unwrap(), case.step))
        }));
    }
    for size in sizes {
        let (mut scheme, mut inputs) = (Upwind::new(size), inputs());
        errors.push(case.error_of(|inputs| {
            let [fx, fy, mz] = scheme.step(inputs, case.step);
            [fx, fy, mz / a]
        }));
        steps.push(Box::new(move || {
            _ = std::hint::black_box(scheme.step(&inputs.next().unwrap(), case.step))
        }));
    }
    let rounds = race(&mut steps);
    let points: Vec<_> = errors
        .iter()
        .enumerate()
        .map(|(i, error)| (median(rounds.iter().map(|round| round[i])), 100.0 * error))
        .collect();
    println!(
        "\nµs and % of error, at the resolutions {resolutions:?} and on grids of {sizes:?}:\n{points:.3?}"
    );
    let (own, upwind) = points.split_at(resolutions.len());
    let curves = [
        ("frbd, resolution 0.5 to 4", own),
        ("upwind, 6 × 6 to 200 × 200", upwind),
    ]
    .into_iter()
    .enumerate();
    let series = curves.flat_map(|(colour, (label, points))| {
        [
            Series::line(label, colour, points.to_vec()),
            Series::dots("", colour, points.to_vec()),
        ]
    });
    let panel = Panel::curves(
        Axis::logarithmic("time for a step of 1 ms (µs)"),
        Axis::logarithmic("error (%)"),
        series.collect(),
    );
    Figure::new(
        "Error against cost in the reference case cornering_with_spin",
        1,
        vec![panel],
    )
    .save("docs/figures/error_against_cost.png".as_ref())
}

fn main() -> anyhow::Result<()> {
    let filter = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'));
    table(filter.as_deref().unwrap_or_default());
    if filter.as_deref().is_none_or(|filter| filter == "drive") {
        slowest_steps();
    }
    if filter.is_none() {
        error_against_cost()
    } else {
        Ok(())
    }
}
