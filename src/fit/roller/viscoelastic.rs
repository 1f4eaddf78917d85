//! A roller whose cover is of a measured material. Its nip is solved over speed, and the bristle and the peaks
//! of rolling resistance are fitted to that.

use std::f64::consts::TAU;

use rayon::prelude::*;

use super::elastic::{LOAD_SPAN, derive, line_load, set, solve, unit_contact};
use super::terms::Terms;
use crate::error::{Result, ensure};
use crate::files::modulus::Loading;
use crate::fit::bristle::{stiffness_and_area, with_bristle};
use crate::fit::least_squares::{NUDGE, minimise};
use crate::fit::{Chart, Curve, Fit, MaterialOptions, rounded};
use crate::model::hysteresis::{MAX_PEAKS, peak, resistance};
use crate::model::nip::{Direction, Nip, Pair};
use crate::model::parameters::MAX_BRANCHES;
use crate::model::prony::Spectrum;
use crate::{Branch, Observer, Parameters, WheelParameters};

/// The nip is solved at so many speeds in a decade, and this factor beyond the speeds that the band stands for.
const SPEEDS_PER_DECADE: f64 = 5.0;
const BEYOND_BAND: f64 = 30.0;
/// A smaller rolling resistance is rounding noise.
const NO_RESISTANCE: f64 = 1e-10;
/// A larger error over speed, in percent, is warned of.
const POOR: f64 = 15.0;
/// The report has the nip at these speeds, in m/s.
const REPORTED_SPEEDS: [f64; 5] = [0.01, 0.1, 1.0, 10.0, 30.0];

/// What was measured of the rubber.
pub(in crate::fit) struct Rubber<'a> {
    /// The modulus in MPa: one for all directions, or one along rolling and one along the axle.
    pub spectra: &'a [Spectrum],
    pub loading: Loading,
    /// The lowest and the highest frequency of the data, in Hz.
    pub band: (f64, f64),
    /// Other temperatures to draw, in °C, each with its shift factor.
    pub shifts: &'a [(f64, f64)],
}

impl Rubber<'_> {
    /// The pair that `p` records, with this rubber's modulus along an `axis` in each cover that has none of its own.
    fn covering(&self, p: &WheelParameters, axis: usize) -> Pair {
        let spectrum = &self.spectra[axis.min(self.spectra.len() - 1)];
        let mut pair = Pair::of(p);
        let count = if p.second_cover_modulus > 0.0 { 1 } else { 2 };
        for cover in pair.covers.iter_mut().take(count) {
            let scale = match self.loading {
                Loading::Shear => 1e6,
                Loading::Tension => 1e6 / (2.0 * (1.0 + cover.poisson)),
            };
            let branches = spectrum.branches.iter();
            cover.shear = Spectrum {
                relaxed: scale * spectrum.relaxed,
                branches: branches.map(|&(g, time)| (scale * g, time)).collect(),
            };
        }
        pair
    }
}

/// Young's modulus of the elastic cover that has a nip of this `half_length` at the nominal load, in Pa.
fn equivalent_modulus(p: &WheelParameters, half_length: f64) -> f64 {
    let (mut soft, mut stiff) = (1e2f64, 1e12);
    for _ in 0..28 {
        let cover_modulus = (soft * stiff).sqrt();
        let pair = Pair::of(&WheelParameters {
            cover_modulus,
            ..*p
        });
        if pair.nip(half_length, 0.0).load() < line_load(p) {
            soft = cover_modulus;
        } else {
            stiff = cover_modulus;
        }
    }
    stiff
}

/// The nominal load at one speed.
struct Sample {
    /// In m/s.
    speed: f64,
    /// In m.
    half_length: f64,
    /// Over the load, along rolling and along the axle.
    creep_stiffness: [f64; 2],
    resistance: f64,
}

/// At those of the `speeds` at which the cover can carry the `load`, in N/m.
fn samples([along, across]: &[Pair; 2], load: f64, speeds: &[f64]) -> Vec<Sample> {
    let sample = |&speed: &f64| {
        let nip = along.under(load, speed)?;
        let stiffness = |nip: &Nip, direction| nip.creep_stiffness(direction) / load;
        Some(Sample {
            speed,
            half_length: nip.half_length,
            creep_stiffness: [
                stiffness(&nip, Direction::Rolling),
                stiffness(&across.nip(nip.half_length, speed), Direction::Axial),
            ],
            resistance: Some(nip.resistance())
                .filter(|&found| found > NO_RESISTANCE)
                .unwrap_or(0.0),
        })
    };
    speeds.par_iter().filter_map(sample).collect()
}

/// From `low` to `high`, evenly over the logarithm.
fn speeds(low: f64, high: f64, per_decade: f64) -> Vec<f64> {
    let steps = (per_decade * (high / low).log10()).ceil().max(1.0);
    (0..=steps as u32)
        .map(|i| low * (high / low).powf(f64::from(i) / steps))
        .collect()
}

/// The share of a branch's spring that steady creep meets, over the half-lengths rolled in its relaxation time.
fn branch_share(p: &Parameters) -> Result<impl Fn(f64) -> f64 + Sync + use<>> {
    const REACH: f64 = 10.0;
    const STEP: f64 = 0.125;
    let mut unit = unit_contact(p);
    unit.n = 1;
    unit.branches[0] = Branch::isotropic(1e-6, 0.0);
    let mut logarithms = Vec::new();
    for i in 0..=(2.0 * REACH / STEP) as u32 {
        unit.branches[1] = Branch::isotropic(1e3, (STEP * f64::from(i) - REACH).exp());
        logarithms.push((stiffness_and_area(&unit, 1.0)?.0[0] / 1e3).ln());
    }
    Ok(move |lengths: f64| {
        let place = (lengths.ln().min(REACH) + REACH) / STEP;
        let i = (place as usize).min(logarithms.len() - 2);
        (logarithms[i] + (place - i as f64) * (logarithms[i + 1] - logarithms[i])).exp()
    })
}

/// A roller with the cover of a [`Rubber`], and its nip over speed at the nominal load.
struct Sweep<'a> {
    pair: &'a Pair,
    /// In N/m.
    load: f64,
    samples: Vec<Sample>,
    /// The lowest and the highest speed that the data stand for, in m/s.
    covered: [f64; 2],
}

impl<'a> Sweep<'a> {
    /// Over a `band` in Hz. `half_length` is that of some nip, in m.
    fn new(pairs: &'a [Pair; 2], load: f64, band: (f64, f64), half_length: f64) -> Result<Self> {
        // The rubber feels an angular frequency of about the speed over the half-length at that speed.
        let covered = [band.0, band.1].map(|frequency| {
            (0..3).fold(TAU * frequency * half_length, |speed, _| {
                let nip = pairs[0].under(load, speed);
                nip.map_or(speed, |nip| TAU * frequency * nip.half_length)
            })
        });
        let speeds = speeds(
            covered[0] / BEYOND_BAND,
            covered[1] * BEYOND_BAND,
            SPEEDS_PER_DECADE,
        );
        let samples = samples(pairs, load, &speeds);
        ensure!(
            samples.len() > MAX_PEAKS,
            "the rubber is too soft for this load at most speeds of the band; check the load and the units"
        );
        Ok(Self {
            pair: &pairs[0],
            load,
            samples,
            covered,
        })
    }

    fn is_covered(&self, speed: f64) -> bool {
        (self.covered[0]..=self.covered[1]).contains(&speed)
    }

    /// The nip's values as data and the fitted `sum` as the model, both times `scale`, at speeds over a `shift` factor.
    fn curve(&self, terms: &Terms, sum: &Spectrum, scale: f64, shift: f64) -> Curve {
        let point = |speed: f64, value: f64| (speed / shift, scale * value);
        let data = terms
            .samples
            .iter()
            .filter(|sample| self.is_covered(sample.0));
        let dense = speeds(self.covered[0], self.covered[1], 40.0).into_iter();
        Curve {
            data: data.map(|&(speed, value)| point(speed, value)).collect(),
            model: dense
                .map(|speed| point(speed, terms.value(sum, speed)))
                .collect(),
            ..Curve::default()
        }
    }

    /// Gives the `fit` the bristle that has this creep stiffness. Returns its largest error.
    fn follow_creep(&self, fit: &mut Fit, options: &MaterialOptions) -> Result<f64> {
        let p = fit.parameters.wheel()?.contact;
        let share = branch_share(&p)?;
        let (mut spectra, mut error) = (Vec::new(), 0f64);
        for axis in 0..2 {
            let spring = |sample: &Sample| (sample.speed, sample.creep_stiffness[axis] / p.a);
            let terms = Terms {
                samples: &self.samples.iter().map(spring).collect::<Vec<_>>(),
                shape: &share,
                has_constant: true,
            };
            let mut sum = terms.fit(options.branches.unwrap_or(MAX_BRANCHES));

            // A solid has a static stiffness, even where the data end before it shows.
            sum.relaxed = sum.relaxed.max(0.1 * terms.samples[0].1);
            error = error.max(terms.error(&sum));
            if axis == 0 {
                let drawn = self.curve(&terms, &sum, p.a, 1.0);
                fit.charts.push(chart("creep stiffness over load", [drawn]));
            }
            sum.branches.iter_mut().for_each(|branch| branch.1 *= p.a);
            spectra.push(sum);
        }
        let bristle = with_bristle(&p, &spectra, 1.0)
            .converted(options.rheology)
            .map_err(|error| error.at("the bristle is out of range; check the units"))?;
        fit.parameters.set_bristle(&bristle);
        Ok(error)
    }

    /// Gives the `fit` this rolling resistance, and draws it at the `shifts` of a [`Rubber`] too. Returns its largest error.
    fn follow_resistance(&self, fit: &mut Fit, shifts: &[(f64, f64)]) -> Result<f64> {
        let resistance = |sample: &Sample| (sample.speed, sample.resistance);
        let terms = Terms {
            samples: &self.samples.iter().map(resistance).collect::<Vec<_>>(),
            shape: &peak,
            has_constant: false,
        };
        let sum = terms.fit(MAX_PEAKS);
        let file = &mut fit.parameters;
        set(file, "rolling_resistance", 0.0)?;
        set(file, "resistance_peaks", sum.branches.len() as f64)?;
        for (i, (height, time)) in (1..).zip(&sum.branches) {
            set(file, &format!("resistance_height_{i}"), *height)?;
            set(file, &format!("resistance_speed_{i}"), time.recip())?;
        }
        let exponent = self.load_exponent(file.wheel()?);
        set(file, "resistance_load_exponent", exponent)?;

        let others = shifts.iter().map(|&(temperature, shift)| Curve {
            label: format!("{temperature:.0} °C"),
            data: Vec::new(),
            ..self.curve(&terms, &sum, 1.0, shift)
        });
        let curves = others.chain([self.curve(&terms, &sum, 1.0, 1.0)]);
        fit.charts.push(chart("rolling resistance", curves));
        Ok(terms.error(&sum))
    }

    /// The `resistance_load_exponent` with which the peaks of `p` come closest at a lighter and a heavier load.
    fn load_exponent(&self, p: WheelParameters) -> f64 {
        let others = |speed: f64| {
            let solved = [LOAD_SPAN.recip(), LOAD_SPAN].map(|ratio| {
                let exact = self.pair.under(ratio * self.load, speed)?.resistance();
                (exact > NO_RESISTANCE).then_some((speed, ratio * p.contact.fz_nominal, exact))
            });
            solved.into_iter().flatten()
        };
        let speeds = speeds(self.covered[0], self.covered[1], 2.0);
        let cases: Vec<_> = speeds.into_iter().flat_map(others).collect();
        if cases.is_empty() {
            return p.contact.a_load_exponent;
        }
        let misfits = |x: &[f64]| {
            let mut trial = p;
            trial.resistance_load_exponent = x[0];
            let misfit = |&(speed, load, exact): &(f64, f64, f64)| {
                resistance(&trial, speed, 1.0, load) / exact - 1.0
            };
            Some(cases.iter().map(misfit).collect())
        };
        minimise(&misfits, &[p.contact.a_load_exponent], &[(0.0, 1.0)], NUDGE)[0]
    }
}

fn chart(label: &str, curves: impl IntoIterator<Item = Curve>) -> Chart {
    Chart {
        logarithmic: true,
        ..Chart::new("rolling speed (m/s)", label, curves)
    }
}

fn sentence(sample: &Sample) -> String {
    format!(
        "At {} m/s: nip {} mm, creep stiffness {} times the load, rolling resistance {}.",
        sample.speed,
        rounded(2e3 * sample.half_length, 3),
        rounded(sample.creep_stiffness[0], 3),
        rounded(sample.resistance, 3)
    )
}

/// The roller of `options.base` with a cover of this `rubber` and this `thickness`, in m.
pub(in crate::fit) fn cover_with(
    rubber: &Rubber,
    thickness: f64,
    options: &MaterialOptions,
    observer: &dyn Observer,
) -> Result<Fit> {
    let mut parameters = options.base.clone();
    let radius = parameters.wheel()?.radius;
    super::check_thickness(thickness, radius)?;
    set(&mut parameters, "cover_thickness", thickness)?;
    set(&mut parameters, "cover_speed", options.speed)?;
    let mut p = parameters.wheel()?;
    parameters.share_patch(&p.contact);
    let (pairs, load) = ([0, 1].map(|axis| rubber.covering(&p, axis)), line_load(&p));

    let half_length = solve(&pairs[0], load, options.speed)?.half_length;
    p.cover_modulus = equivalent_modulus(&p, half_length);
    let mut report = vec![format!(
        "It covers a roller, {} mm thick. The patch is that at {} m/s, where the cover acts as one of {} MPa.",
        rounded(1e3 * thickness, 6),
        options.speed,
        rounded(p.cover_modulus / 1e6, 3)
    )];
    report.extend(derive(&mut parameters, p, observer)?);

    let sweep = Sweep::new(&pairs, load, rubber.band, half_length)?;
    let [low, high] = sweep.covered.map(|speed| rounded(speed, 2));
    if !sweep.is_covered(options.speed) {
        observer.warn(&format!(
            "the data cover about {low} to {high} m/s, so the nip at {} m/s is extrapolated; give the roller's own --speed, or a wider --band",
            options.speed
        ));
    }
    report.extend(samples(&pairs, load, &REPORTED_SPEEDS).iter().map(sentence));
    let mut fit = Fit {
        parameters,
        report,
        charts: Vec::new(),
    };
    let creep = 100.0 * sweep.follow_creep(&mut fit, options)?;
    let resistance = 100.0 * sweep.follow_resistance(&mut fit, rubber.shifts)?;
    fit.report.extend([
        format!("The data cover about {low} to {high} m/s."),
        format!("Over speed, the creep stiffness is within {creep:.1} % of the nip's, and the resistance within {resistance:.1} %."),
        "rolling_resistance is now 0. Set it to what bearings and seals add.".into(),
    ]);
    if creep.max(resistance) > POOR {
        observer.warn("the roller follows its nip poorly at some speeds; --plot shows at which");
    }
    Ok(fit)
}
