//! The patch, the springs and their load laws that make a wheel behave as the nip of an elastic cover does.

use crate::error::{Error, Result, ensure};
use crate::fit::least_squares::{NUDGE, minimise};
use crate::fit::rounded;
use crate::model::nip::{Direction, LONGEST_NIP, Nip, Pair};
use crate::{
    Branch, Contact, Inputs, Observer, ParameterFile, Parameters, Pressure, Shape, WheelParameters,
};

/// The load laws are exact at the nominal load, and come closest at it over this and times this.
pub(super) const LOAD_SPAN: f64 = 2.5;
/// The vertical damper over the load per indentation, in s.
const VERTICAL_DAMPING: f64 = 3e-4;
/// The tread's damping at standstill over the half-length, in s/m. It adds about 1 % to the creep stiffness of a slow roller.
const STANDSTILL_DAMPING: f64 = 0.2;
/// Every cover is linear at first touch, so the linear part of the vertical spring carries at least this share of the nominal load.
const LEAST_LINEAR_SHARE: f64 = 0.3;
/// A cover that is pressed in by more than this share of its thickness is no longer linear.
const LINEAR_STRAIN: f64 = 0.15;
/// Beyond full sliding, the creep curve is held to the friction limit at these multiples of that creep.
const SLIDING: [f64; 5] = [1.15, 1.4, 2.0, 3.0, 6.0];

/// The load per width at the nominal load, in N/m.
pub(super) fn line_load(p: &WheelParameters) -> f64 {
    p.contact.fz_nominal / (2.0 * p.contact.b)
}

/// The nip under this `load` in N/m, at this `speed` in m/s.
pub(super) fn solve(pair: &Pair, load: f64, speed: f64) -> Result<Nip<'_>> {
    pair.under(load, speed).ok_or_else(|| {
        Error::invalid(if pair.longest_half_length() < pair.radius {
            format!(
                "the nip would be more than {} times as long as the cover is thick; check the cover, the load and the units",
                2.0 * LONGEST_NIP
            )
        } else {
            "the load would flatten the roller; check the load and the units".into()
        })
    })
}

/// Refuses a nip that the theory cannot give, and warns of one that it gives roughly.
fn check(p: &WheelParameters, pair: &Pair, nip: &Nip, observer: &dyn Observer) -> Result<()> {
    let strains = nip.indentations().zip(&pair.covers);
    let strain = strains.fold(0.0, |most: f64, (depth, cover)| {
        most.max(depth / cover.thickness)
    });
    ensure!(
        strain < 0.5,
        "a nip of {} m would press the cover to less than half its thickness; check the load and the units",
        rounded(2.0 * nip.half_length, 3)
    );
    if strain > LINEAR_STRAIN {
        observer.warn(&format!(
            "the cover is pressed in by {:.0} % of its thickness, where rubber stiffens; the real nip is shorter",
            100.0 * strain
        ));
    }
    if nip.half_length > 0.3 * pair.radius {
        observer.warn("the nip is long against the radius, so the results are rough");
    }
    if p.contact.b < 3.0 * nip.half_length {
        observer.warn("the roller is less than three times as wide as its nip is long, so the cover bulges at its ends and is softer than this");
    }
    Ok(())
}

/// The dome whose peak comes closest to this one, over the mean pressure. Hertz's has 1.27 and the parabola 1.5.
fn dome(peak: f64) -> (Pressure, f64) {
    if peak < 1.33 {
        (Pressure::Hertzian, 2.0)
    } else {
        (Pressure::Parabolic, (peak - 1.0).recip().max(2.0))
    }
}

/// A contact with the pressure of `p` whose half-length, spring, friction and load are all 1.
pub(super) fn unit_contact(p: &Parameters) -> Parameters {
    let mut unit = Parameters {
        shape: Shape::Line,
        pressure: p.pressure,
        pressure_exponent: p.pressure_exponent,
        a: 1.0,
        fz_nominal: 1.0,
        n: 0,
        mu_d_x: 1.0,
        mu_d_y: 1.0,
        ..Parameters::default()
    };
    unit.branches[0] = Branch::isotropic(1.0, 0.0);
    unit
}

/// Sets the knees and `creep_gain` to follow the creep curves of the `nip`. Returns the largest error, over the friction limit.
fn follow_creep_curves(p: &mut Parameters, nip: &Nip) -> f64 {
    let curves = [Direction::Rolling, Direction::Axial].map(|direction| {
        let mut curve = nip.creep_curve(direction);
        let last = curve.last().map_or(2.0, |point| point.0);
        curve.extend(SLIDING.map(|multiple| (multiple * last, 1.0)));
        curve
    });
    let unit = unit_contact(p);
    let misfits = |x: &[f64]| {
        let mut trial = unit;
        trial.knee_x = x[0].clamp(1.0, 8.0);
        trial.knee_y = x[1].clamp(1.0, 8.0);
        trial.creep_gain = x[2].clamp(0.0, 1.0);
        let mut contact = Contact::new(&trial).ok()?;
        let mut misfits = Vec::new();
        for (curve, [along, across]) in curves.iter().zip([[1.0, 0.0], [0.0, 1.0]]) {
            for (demand, force) in curve {
                let inputs = Inputs {
                    rolling_speed: 1.0,
                    fz: 1.0,
                    slip_x: along * demand,
                    slip_y: across * demand,
                    ..Inputs::default()
                };
                let forces = contact.settle(&inputs).ok()?;
                misfits.push(along * forces.fx + across * forces.fy - force);
            }
        }
        Some(misfits)
    };
    let bounds = [(1.0, 8.0), (1.0, 8.0), (0.0, 1.0)];
    let best = minimise(&misfits, &[1.8, 1.8, 0.25], &bounds, 10.0 * NUDGE);
    [p.knee_x, p.knee_y, p.creep_gain] = [0, 1, 2].map(|i| rounded(best[i], 3));
    let left = misfits(&best).unwrap_or_default();
    left.into_iter().map(f64::abs).fold(0.0, f64::max)
}

/// The exponent and the curvature of a load law through three `values` at three `loads`, the middle one nominal.
fn load_law(loads: [f64; 3], values: [f64; 3]) -> (f64, f64) {
    let [(x0, slope0), (x2, slope2)] = [0, 2].map(|i| {
        let x = (loads[i] / loads[1]).ln();
        (x, (values[i] / values[1]).ln() / x)
    });
    let curvature = (slope2 - slope0) / (x2 - x0);
    (slope0 - curvature * x0, curvature)
}

/// Sets the size of the patch, the springs of the bristle and the vertical spring from `nips` of rising load.
fn follow_load(p: &mut WheelParameters, nips: [&Nip; 3]) {
    let (loads, c) = (nips.map(Nip::load), &mut p.contact);
    c.a = nips[1].half_length;
    c.low_speed_damping = (STANDSTILL_DAMPING * c.a).min(1.0);
    c.a_load_exponent = load_law(loads, nips.map(|nip| nip.half_length)).0;

    // Under a symmetric pressure, the creep stiffness is the spring times the half-length times the load.
    let [x, y] = [Direction::Rolling, Direction::Axial].map(|direction| {
        let springs = nips.map(|nip| {
            let half_length = c.a * (nip.load() / loads[1]).powf(c.a_load_exponent);
            nip.creep_stiffness(direction) / (half_length * nip.load())
        });
        (springs[1], load_law(loads, springs))
    });
    (
        c.branches[0].k_x,
        (c.k_load_exponent_x, c.k_load_curvature_x),
    ) = x;
    (
        c.branches[0].k_y,
        (c.k_load_exponent_y, c.k_load_curvature_y),
    ) = y;

    // A linear and a quadratic spring share the nominal load so that the load has the right power of the depth.
    let depths = nips.map(|nip| nip.indentations().sum::<f64>());
    let linear = (2.0 - load_law(loads, depths).0.recip()).clamp(LEAST_LINEAR_SHARE, 1.0);
    let secant = c.fz_nominal / depths[1];
    p.vertical_stiffness = linear * secant;
    p.vertical_progression = (1.0 - linear) * secant / depths[1];
    p.vertical_damping = VERTICAL_DAMPING * secant;
}

/// The keys that follow from the nip.
const DERIVED: &str = "cover_modulus a a_load_exponent pressure pressure_exponent knee_x knee_y creep_gain k0_x k0_y \
    k_load_exponent_x k_load_exponent_y k_load_curvature_x k_load_curvature_y \
    vertical_stiffness vertical_progression vertical_damping low_speed_damping";

/// Writes into the `file` all that follows from the nip of the roller that `p` records. Returns the sentences on it.
pub(super) fn derive(
    file: &mut ParameterFile,
    mut p: WheelParameters,
    observer: &dyn Observer,
) -> Result<Vec<String>> {
    let (pair, load) = (Pair::of(&p), line_load(&p));
    let nip = solve(&pair, load, 0.0)?;
    check(&p, &pair, &nip, observer)?;
    let light = solve(&pair, load / LOAD_SPAN, 0.0)?;
    let heavy = pair
        .under(load * LOAD_SPAN, 0.0)
        .unwrap_or_else(|| pair.nip(1.01 * pair.longest_half_length(), 0.0));
    follow_load(&mut p, [&light, &nip, &heavy]);
    let peak = nip.pressure_at(0.0);
    (p.contact.pressure, p.contact.pressure_exponent) = dome(peak);
    let error = follow_creep_curves(&mut p.contact, &nip);
    for name in DERIVED.split(' ') {
        set(file, name, p.get(name)?)?;
    }

    let mean = load / (2.0 * nip.half_length);
    Ok(vec![
        format!(
            "At {} N the nip is {} mm long and {} mm deep, under a mean pressure of {} MPa and a peak of {} MPa.",
            p.contact.fz_nominal,
            rounded(2e3 * nip.half_length, 3),
            rounded(1e3 * nip.indentations().sum::<f64>(), 3),
            rounded(mean / 1e6, 3),
            rounded(peak * mean / 1e6, 3)
        ),
        format!(
            "The creep curves are within {:.1} % of the friction limit of those of the elastic cover.",
            100.0 * error
        ),
    ])
}

/// Sets a key to six digits of a `value`.
pub(super) fn set(file: &mut ParameterFile, name: &str, value: f64) -> Result<()> {
    file.set(name, &format!("{value:.5e}"))
        .map_err(|error| error.at("the roller is out of range; check the units"))
}
