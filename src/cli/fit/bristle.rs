//! From a modulus over frequency to the branches of a bristle: what `fit dma` and `fit prony` share.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use frbd::{Branch, Contact, Inputs, Parameters, Rheology};

use super::{Destination, positive};
use crate::cli::convert::Form;
use crate::cli::output::warn;
use crate::cli::parameters::{Document, Source};
use crate::cli::plot::{Axis, Figure, Panel, Series};
use crate::fit::rounded;
use crate::fit::spectrum::{Point, Spectrum};

/// Without `--branches`, branches are added until the error is this small, or falls by less than a tenth.
const GOOD_ENOUGH: f64 = 0.01;
const TREAD_DEPTH: f64 = 0.008;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Loading {
    /// Young's modulus E, three times the shear modulus of rubber
    Tension,
    /// The shear modulus G
    Shear,
}

#[derive(clap::Args)]
pub struct Options {
    /// The number of dissipative branches [default: as many as pay, up to 8]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(0..=8))]
    branches: Option<u8>,
    /// The frequencies to fit, in Hz
    #[arg(long, value_name = "LOW:HIGH", value_parser = band, default_value = "1:10000")]
    pub band: (f64, f64),
    /// The rheology of the result
    #[arg(long, default_value = "maxwell", ignore_case = true)]
    to: Form,
    /// What the data are [default: shear if their name begins with G, else tension]
    #[arg(long)]
    modulus: Option<Loading>,
    /// The thickness of the rubber that shears, in m [default: 0.008]
    #[arg(long, value_name = "M", value_parser = positive)]
    tread_depth: Option<f64>,
    /// The mean contact pressure, in Pa [default: Fz_nominal over the area of the patch]
    #[arg(long, value_name = "PA", value_parser = positive)]
    mean_pressure: Option<f64>,
    /// Scale to this cornering stiffness at Fz_nominal instead, in N per unit of slip
    #[arg(long, value_name = "N", value_parser = positive, conflicts_with_all = ["tread_depth", "mean_pressure"])]
    pub slip_stiffness: Option<f64>,
    /// The rolling speed at which the slip stiffness holds, in m/s
    #[arg(long, value_name = "M/S", value_parser = positive, default_value = "16")]
    speed: f64,
    /// The other parameters, such as the patch, come from here and go into the result
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    destination: Destination,
}

fn band(text: &str) -> Result<(f64, f64)> {
    let (low, high) = text
        .split_once(':')
        .and_then(|(low, high)| positive(low).ok().zip(positive(high).ok()))
        .context("expected two positive numbers, LOW:HIGH")?;
    ensure!(1e-7 <= low && low < high && high <= 1e8, "LOW must be below HIGH, and both from 1e-7 to 1e8");
    Ok((low, high))
}

/// The modulus of a material in MPa: for both axes, or for x and for y.
pub struct Material {
    pub axes: Vec<Vec<Point>>,
    /// What the header suggests.
    pub loading: Loading,
    /// The first lines of the report.
    pub report: Vec<String>,
}

impl Loading {
    /// What a name such as `G'`, `E_i` or `storage modulus E'` says, if anything.
    fn named(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        let has_symbol = |letter: char| name.starts_with(letter) || name.contains(&format!(" {letter}'"));
        if has_symbol('g') || name.contains("shear") {
            Some(Self::Shear)
        } else {
            has_symbol('e').then_some(Self::Tension)
        }
    }

    pub fn of(name: &str) -> Self {
        Self::named(name).unwrap_or(Self::Tension)
    }

    /// A name of a tensile modulus and one of a shear modulus, if there are both.
    pub fn clash<'a>(mut names: impl Iterator<Item = &'a str> + Clone) -> Option<(&'a str, &'a str)> {
        let tensile = names.clone().find(|name| matches!(Self::named(name), Some(Self::Tension)));
        tensile.zip(names.find(|name| matches!(Self::named(name), Some(Self::Shear))))
    }
}

/// The steady slip stiffness along x and y at the nominal load, in N, and the area of the patch, in m².
fn stiffness_and_area(p: &Parameters, speed: f64) -> Result<([f64; 2], f64)> {
    let (mut frictionless, mut inputs) = (*p, Inputs::default());
    frictionless.epsilon = 0.0;
    (inputs.rolling_speed, inputs.fz, inputs.slip_x, inputs.slip_y) = (speed, p.fz_nominal, 1e-14, 1e-14);
    let mut contact = Contact::new(&frictionless)?;
    let forces = contact.settle(&inputs)?;
    Ok(([forces.fx * 1e14, forces.fy * 1e14], contact.patch().iter().map(|cell| cell.area).sum()))
}

/// `base` with the spectra along x and y as its bristle, times `scale`.
fn with_bristle(base: &Parameters, spectra: &[Spectrum], scale: f64) -> Parameters {
    let (mut p, count) = (*base, spectra.iter().map(|spectrum| spectrum.branches.len()).max().unwrap_or_default());
    let [x, y] = [&spectra[0], &spectra[spectra.len() - 1]].map(|spectrum| spectrum.clone().spread_over(count));
    let parts = |spectrum: Spectrum| {
        std::iter::once((spectrum.relaxed, 0.0))
            .chain(spectrum.branches)
            .map(|(k, tau)| (rounded(k * scale, 7), rounded(tau, 7)))
    };
    (p.rheology, p.n) = (Rheology::Maxwell, count);
    for (branch, (x, y)) in p.branches.iter_mut().zip(parts(x).zip(parts(y))) {
        *branch = Branch::isotropic(x.0, x.1);
        (branch.k_y, branch.tau_y) = y;
    }
    p
}

impl Options {
    pub fn keep_from(&self, inputs: &[Option<&Path>]) -> Result<()> {
        self.destination.keep_from(&[inputs, &[self.source.params.as_deref()]].concat())
    }

    fn spectrum(&self, points: &[Point]) -> Result<Spectrum> {
        let mut best = Spectrum::fit(points, self.branches.unwrap_or(1).into())?;
        for count in (2..=8).take_while(|&count| self.branches.is_none() && count < points.len()) {
            let (error, more) = (best.error(points), Spectrum::fit(points, count)?);
            if error <= GOOD_ENOUGH || more.error(points) > 0.9 * error {
                break;
            }
            best = more;
        }
        Ok(best)
    }

    /// The factor from MPa to 1/m, and the sentence that explains it.
    fn scale(&self, base: &Parameters, spectra: &[Spectrum], loading: Loading) -> Result<(f64, String)> {
        let trial = 100.0 / spectra[0].relaxed;
        let ([_, cornering], area) = stiffness_and_area(&with_bristle(base, spectra, trial), self.speed)?;
        if let Some(wanted) = self.slip_stiffness {
            ensure!(
                base.shape != frbd::Shape::Point,
                "shape = point has no slip stiffness; scale by --tread-depth and --mean-pressure"
            );
            return Ok((trial * wanted / cornering, format!("Scaled to a cornering stiffness of {wanted} N.")));
        }
        let (depth, pressure) =
            (self.tread_depth.unwrap_or(TREAD_DEPTH), self.mean_pressure.unwrap_or(base.fz_nominal / area));
        ensure!(depth <= 0.5, "--tread-depth {depth} is in m; for {depth} mm, give {}", depth / 1e3);
        ensure!(pressure >= 1e3, "--mean-pressure {pressure} is in Pa; a tyre has about 250000");
        let (share, shear) =
            if self.modulus.unwrap_or(loading) == Loading::Shear { (1.0, "G") } else { (1.0 / 3.0, "E/3") };
        Ok((
            1e6 * share / (depth * pressure),
            format!("Scaled as k = {shear} / (tread depth {depth} m x mean pressure {pressure:.0} Pa)."),
        ))
    }

    pub fn fit(&self, Material { axes, loading, mut report }: Material) -> Result<()> {
        let file = self.source.read()?;
        let (base, (low, high)) = (file.contact()?, self.band);
        let spectra = axes.iter().map(|points| self.spectrum(points)).collect::<Result<Vec<_>>>()?;
        let (scale, scaling) = self.scale(&base, &spectra, loading)?;
        let p = with_bristle(&base, &spectra, scale)
            .converted(self.to.into())
            .context("the scaled bristle is out of range; check the units and the scale")?;
        if let Some(asked) = self.branches.filter(|&asked| p.n < asked.into()) {
            warn(format_args!("the data need only {} of the {asked} branches", p.n));
        }
        let names = if axes.len() == 1 { &[""][..] } else { &[" along x", " along y"] };
        for ((spectrum, points), name) in spectra.iter().zip(&axes).zip(names) {
            let (error, count) = (100.0 * spectrum.error(points), points.len());
            report.push(format!("Error of the complex modulus{name}: {error:.2} % rms, relative, with {} branches at {count} points from {low} to {high} Hz.", p.n));
            if error > 10.0 {
                warn(format_args!(
                    "the fit{name} is poor; try more branches or a narrower band, and see with --plot whether the data form one curve"
                ));
            }
        }
        report.push(scaling);
        if p.shape != frbd::Shape::Point {
            let ([along, across], _) = stiffness_and_area(&p, self.speed)?;
            report.push(format!(
                "Slip stiffness at {} N and {} m/s: {along:.0} N along x, {across:.0} N along y.",
                p.fz_nominal, self.speed
            ));
            if self.slip_stiffness.is_none() && across > 200.0 * p.fz_nominal {
                warn(
                    "this is far stiffer than a tyre, which has 10 to 30 times its load; --slip-stiffness scales to a measured value",
                );
            }
        }
        let mut document = Document::new(&file);
        document.pin(&p);
        document.set_bristle(&p);
        self.destination.deliver(document, &report, || figure(&report[0], &axes, &spectra, names))
    }
}

fn figure(title: &str, axes: &[Vec<Point>], spectra: &[Spectrum], names: &[&str]) -> Figure {
    let panel = |label: &str, part: fn(nalgebra::Complex<f64>) -> f64| {
        let series =
            axes.iter().zip(spectra).zip(names).enumerate().flat_map(|(colour, ((points, spectrum), name))| {
                let (low, high) = points.iter().fold((f64::MAX, 0.0f64), |(low, high), point| {
                    (low.min(point.frequency), high.max(point.frequency))
                });
                let model = (0..=200)
                    .map(|i| low * (high / low).powf(f64::from(i) / 200.0))
                    .map(|frequency| (frequency, part(spectrum.modulus(frequency))));
                let data = points.iter().map(|point| (point.frequency, part(point.modulus)));
                [
                    Series::dots(format!("data{name}"), 2 * colour, data),
                    Series::line(format!("model{name}"), 2 * colour + 1, model),
                ]
            });
        Panel::curves(Axis::logarithmic("frequency (Hz)"), Axis::linear(label), series.collect())
    };
    Figure::new(
        title.trim_end_matches('.'),
        2,
        vec![panel("storage modulus (MPa)", |modulus| modulus.re), panel("loss modulus (MPa)", |modulus| modulus.im)],
    )
}
