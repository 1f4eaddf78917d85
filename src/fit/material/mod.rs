//! From a modulus over frequency to the branches of a bristle: the fits to DMA data and to a Prony series.

mod charts;
mod cover;
mod master_curve;
mod superposition;
mod tread;
mod wlf;

use std::path::Path;

use self::charts::charts;
use self::wlf::Wlf;
use super::roller::{Rubber, cover_with};
use super::{Fit, rounded, short_name};
use crate::error::{Result, ensure};
use crate::files::dma::{DmaOptions, Measurement, Reading};
use crate::files::modulus::{Loading, Material};
use crate::files::prony::PronyOptions;
use crate::model::prony::{Point, Spectrum};
use crate::model::words::Shown;
use crate::{Observer, ParameterFile, Rheology};

/// Without `--branches`, branches are added until the error is this small, or falls by less than a tenth.
const GOOD_ENOUGH: f64 = 0.01;
/// In m.
const TREAD_DEPTH: f64 = 0.008;
/// A Prony series is sampled so densely.
const POINTS_PER_DECADE: f64 = 20.0;

/// How a material becomes a bristle, for [`dma`] and [`prony`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MaterialOptions {
    /// The other parameters, such as the patch. They go into the result.
    ///
    /// If they are those of a [`roller`](super::roller()), the material becomes its cover. The nip, the bristle and the
    /// rolling resistance then follow from it, unless `mean_pressure` or `slip_stiffness` is given.
    pub base: ParameterFile,
    /// The number of dissipative branches, up to 8. Without one, as many as pay.
    pub branches: Option<usize>,
    /// The lowest and the highest frequency to fit, in Hz: 1 and 10 000 by default.
    pub band: (f64, f64),
    /// The rheology of the result, Maxwell by default.
    pub rheology: Rheology,
    /// What the moduli are. Without this, their names in the file tell.
    pub loading: Option<Loading>,
    /// The thickness of the rubber that shears, in m. Without one, a roller's cover, or else 8 mm.
    pub tread_depth: Option<f64>,
    /// The mean contact pressure, in Pa. Without one, the nominal load over the area of the patch.
    pub mean_pressure: Option<f64>,
    /// A cornering stiffness at the nominal load, in N, to scale to in place of the two above.
    pub slip_stiffness: Option<f64>,
    /// The rolling speed at which the slip stiffness and the nip of a roller hold, in m/s: 16 by default.
    pub speed: f64,
}

impl Default for MaterialOptions {
    fn default() -> Self {
        Self {
            base: ParameterFile::default(),
            branches: None,
            band: (1.0, 1e4),
            rheology: Rheology::Maxwell,
            loading: None,
            tread_depth: None,
            mean_pressure: None,
            slip_stiffness: None,
            speed: 16.0,
        }
    }
}

/// Fits the branches of a bristle to a table of storage and loss moduli over frequency.
///
/// With sweeps at three or more temperatures, or their shift factors, the result also follows the input `temperature`.
///
/// # Errors
/// The file cannot be read, an option is out of range, or the band holds too few points.
pub fn dma(
    path: impl AsRef<Path>,
    data: &DmaOptions,
    options: &MaterialOptions,
    observer: &dyn Observer,
) -> Result<Fit> {
    options.check()?;
    let path = path.as_ref();
    let mut measurement = crate::files::dma::read(path, &data.table, observer)?;
    let shifting = master_curve::shift(&mut measurement, data, observer)
        .map_err(|error| error.at(&measurement.name))?;
    let at = data
        .temperature
        .map(|temperature| format!(" at {temperature} °C"))
        .unwrap_or_default();
    let mut report = vec![format!("Fitted to {}{at}.", short_name(path))];
    report.extend(shifting.report);
    let factors = shifting.factors.as_ref();
    let wlf = factors.and_then(|(shift, temperature)| Wlf::fit(shift, *temperature));
    report.extend(wlf.map(|wlf| wlf.sentence()));
    let shifts = factors.map_or(Vec::new(), |(shift, temperature)| {
        cover::other_temperatures(shift, *temperature)
    });
    let material = within_band(&measurement, options.band, observer)?;
    let mut fit = options.fit(&material, &shifts, report, observer)?;
    if let Some(wlf) = wlf {
        wlf.set(&mut fit.parameters, observer)?;
    }
    Ok(fit)
}

/// The readings from the `low` to the `high` frequency, in Hz.
fn within_band(
    measurement: &Measurement,
    (low, high): (f64, f64),
    observer: &dyn Observer,
) -> Result<Material> {
    let mut readings: Vec<_> = measurement.readings.iter().collect();
    readings.sort_by(|one, other| one.frequency.total_cmp(&other.frequency));
    let lowest = readings[0].frequency;
    let highest = readings[readings.len() - 1].frequency;
    let span = format!(
        "{}: the data run from {lowest:.3e} to {highest:.3e} Hz",
        measurement.name
    );
    readings
        .retain(|reading| (low * (1.0 - 1e-9)..=high * (1.0 + 1e-9)).contains(&reading.frequency));
    ensure!(
        readings.len() > 1,
        "{span}, and the band from {low} to {high} Hz holds {} of their points",
        readings.len()
    );
    if lowest > 2.0 * low || highest < 0.5 * high {
        observer.warn(&format!("{span}; the rest of the band is not fitted"));
    }
    let points = |axis: usize| {
        let point = |reading: &&Reading| Point {
            frequency: reading.frequency,
            modulus: reading.moduli[axis],
        };
        readings.iter().map(point).collect()
    };
    Ok(Material {
        axes: (0..readings[0].moduli.len()).map(points).collect(),
        loading: measurement.loading,
    })
}

/// The sentence that says what the instantaneous modulus of a series is, in shear and in tension.
fn instantaneous_moduli(series: &Spectrum, loading: Loading) -> String {
    let own = series.relaxed
        + series
            .branches
            .iter()
            .map(|(stiffness, _)| stiffness)
            .sum::<f64>();
    let shown = |modulus: f64| Shown(rounded(modulus, 6));
    match loading {
        Loading::Shear => format!(
            "The series is for shear, with G0 = {} MPa. That is E0 = 3 G0 = {} MPa.",
            shown(own),
            shown(3.0 * own)
        ),
        Loading::Tension => format!(
            "The series is for tension, with E0 = {} MPa. That is G0 = E0/3 = {} MPa.",
            shown(own),
            shown(own / 3.0)
        ),
    }
}

/// Reduces a Prony series to the few branches of a bristle.
///
/// # Errors
/// The file cannot be read, an option is out of range, or the series is not complete.
pub fn prony(
    path: impl AsRef<Path>,
    data: &PronyOptions,
    options: &MaterialOptions,
    observer: &dyn Observer,
) -> Result<Fit> {
    options.check()?;
    let path = path.as_ref();
    let (series, loading) =
        crate::files::prony::read(path, data, options.slip_stiffness.is_some(), observer)?;
    let (low, high) = options.band;
    let intervals = (POINTS_PER_DECADE * (high / low).log10())
        .ceil()
        .max(POINTS_PER_DECADE);
    let frequencies =
        (0..=intervals as u32).map(|i| low * (high / low).powf(f64::from(i) / intervals));
    let points: Vec<_> = frequencies
        .map(|frequency| Point {
            frequency,
            modulus: series.modulus(frequency),
        })
        .collect();
    ensure!(
        points
            .iter()
            .all(|point| (1e-12..1e15).contains(&point.modulus.norm())),
        "{}: the series has no stiffness in the band, or far too much",
        path.display()
    );
    let title = format!(
        "Reduced from the {} terms of {}.",
        series.branches.len(),
        short_name(path)
    );
    let mut report = vec![title];
    let given = [
        ("--instantaneous", data.instantaneous, "0"),
        ("--relaxed", data.relaxed, "_inf"),
    ];
    for (option, modulus, index) in given {
        if let Some(modulus) =
            modulus.filter(|_| loading == Loading::Shear && options.loading.is_none())
        {
            observer.warn(&format!(
                "the series is for shear, so {option} {modulus} is taken as the shear modulus G{index}; \
                 if it is Young's modulus E{index} = 3 G{index}, add --modulus tension, and to confirm G{index}, add --modulus shear"
            ));
        }
    }
    if options.slip_stiffness.is_none() {
        report.push(instantaneous_moduli(
            &series,
            options.loading.unwrap_or(loading),
        ));
    }
    options.fit(
        &Material {
            axes: vec![points],
            loading,
        },
        &[],
        report,
        observer,
    )
}

impl MaterialOptions {
    fn check(&self) -> Result<()> {
        let (low, high) = self.band;
        ensure!(
            1e-7 <= low && low < high && high <= 1e8,
            "in the band, LOW must be below HIGH, and both from 1e-7 to 1e8 Hz"
        );
        ensure!(
            self.branches.is_none_or(|count| count <= 8),
            "a bristle has at most 8 branches"
        );
        let sizes = [
            self.tread_depth,
            self.mean_pressure,
            self.slip_stiffness,
            Some(self.speed),
        ];
        ensure!(
            sizes
                .into_iter()
                .flatten()
                .all(|size| size > 0.0 && size.is_finite()),
            "the tread depth, the mean pressure, the slip stiffness and the speed must be positive"
        );
        Ok(())
    }

    /// The `emphasis` is that of [`Spectrum::fit`].
    fn spectrum(&self, points: &[Point], emphasis: f64) -> Result<Spectrum> {
        let mut best = Spectrum::fit(points, self.branches.unwrap_or(1), emphasis)?;
        for count in (2..=8).take_while(|&count| self.branches.is_none() && count < points.len()) {
            let (error, more) = (
                best.error(points, emphasis),
                Spectrum::fit(points, count, emphasis)?,
            );
            if error <= GOOD_ENOUGH || more.error(points, emphasis) > 0.9 * error {
                break;
            }
            best = more;
        }
        Ok(best)
    }

    /// The thickness of the rubber, in m.
    fn depth(&self) -> Result<f64> {
        let cover = Some(self.base.wheel()?.cover_thickness).filter(|&thickness| thickness > 0.0);
        Ok(self.tread_depth.or(cover).unwrap_or(TREAD_DEPTH))
    }

    /// The `report` has the sentences on the data, and gets those on the fit. `shifts` are as in [`Rubber`].
    fn fit(
        &self,
        Material { axes, loading }: &Material,
        shifts: &[(f64, f64)],
        mut report: Vec<String>,
        observer: &dyn Observer,
    ) -> Result<Fit> {
        let (low, high) = self.band;
        let covers_roller = self.covers_roller(observer)?;
        let emphasis = if covers_roller {
            cover::loss_emphasis(&axes[0])
        } else {
            1.0
        };
        let spectra = axes
            .iter()
            .map(|points| self.spectrum(points, emphasis))
            .collect::<Result<Vec<_>>>()?;
        let counts = spectra.iter().map(|spectrum| spectrum.branches.len());
        let branches = counts.max().unwrap_or_default();
        if let Some(asked) = self.branches.filter(|&asked| branches < asked) {
            observer.warn(&format!(
                "the data need only {branches} of the {asked} branches"
            ));
        }
        let names = if axes.len() == 1 {
            &[""][..]
        } else {
            &[" along x", " along y"]
        };
        for ((spectrum, points), name) in spectra.iter().zip(axes).zip(names) {
            let (error, count) = (100.0 * spectrum.error(points, 1.0), points.len());
            report.push(format!("Error of the complex modulus{name}: {error:.2} % rms, relative, with {branches} branches at {count} points from {low} to {high} Hz."));
            if error > 10.0 {
                observer.warn(&format!(
                    "the fit{name} is poor; try more branches or a narrower band, and see with --plot whether the data form one curve"
                ));
            }
        }
        let mut fit = if covers_roller {
            report.extend(cover::loss_error(&spectra[0], &axes[0]));
            let rubber = Rubber {
                spectra: &spectra,
                loading: self.loading.unwrap_or(*loading),
                band: (axes[0][0].frequency, axes[0][axes[0].len() - 1].frequency),
                shifts,
            };
            cover_with(&rubber, self.depth()?, self, observer)?
        } else {
            self.tread(&spectra, *loading, observer)?
        };
        fit.report.splice(..0, report);
        fit.charts.splice(..0, charts(axes, &spectra, names));
        Ok(fit)
    }
}
