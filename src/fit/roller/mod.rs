//! A rubber-covered roller from its size and the stiffness of its cover.
//!
//! The nip is that of a bonded layer, and the wheel's parameters are fitted to it; see docs/rollers.md.

mod elastic;
mod terms;
mod viscoelastic;

use self::elastic::{derive, line_load, set};
pub(super) use self::viscoelastic::{Rubber, cover_with};
use super::{Fit, rounded};
use crate::error::{Result, ensure};
use crate::model::nip::Pair;
use crate::{Observer, ParameterFile, WheelParameters};

/// What is the same for every roller. The core is rigid, and the cover rolls on its unloaded radius.
/// A slow roller rolls with sticking bristles, which keep to the creep curve only if they break away early.
const COMMON: &str = "n = 0\nmu_load_exponent = 0\nv_stribeck = 0.5\ncamber_reduction = 0\nrolling_resistance = 0.005\n\
    breakaway = 0.3\nrolling_radius_slope = 0\ncarcass_stiffness_x = 1e15\ncarcass_stiffness_y = 1e15\ncarcass_stiffness_yaw = 1e15";
/// A measured nip is doubted if it asks for a modulus that is further than this factor from the given one.
const MODULUS_DOUBT: f64 = 2.0;
/// The dynamic friction over the static.
const DYNAMIC_SHARE: f64 = 0.8;

/// How stiff the rubber is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cover {
    /// Young's modulus, in Pa.
    Modulus(f64),
    /// The Shore A hardness, from 20 to 95.
    ShoreA(f64),
}

impl Cover {
    /// In Pa. Hardness is converted as by Gent (1958).
    fn young_modulus(self) -> Result<f64> {
        match self {
            Self::Modulus(modulus) => {
                ensure!(
                    (1e4..=1e10).contains(&modulus),
                    "the modulus must be from 0.01 to 10 000 MPa, not {} MPa",
                    modulus / 1e6
                );
                Ok(modulus)
            }
            Self::ShoreA(hardness) => {
                ensure!(
                    (20.0..=95.0).contains(&hardness),
                    "the Shore A hardness must be from 20 to 95, not {hardness}"
                );
                Ok(0.0981e6 * (56.0 + 7.62336 * hardness) / (0.137505 * (254.0 - 2.54 * hardness)))
            }
        }
    }
}

/// What a roller is pressed against. The default is a rigid plane.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SecondRoller {
    /// Over its cover, in m. Without one, it is a plane.
    pub diameter: Option<f64>,
    /// Of its cover, in m. Without one, it is rigid.
    pub thickness: Option<f64>,
    /// The stiffness of its rubber. Without one, it has the rubber of the first roller.
    pub cover: Option<Cover>,
    /// Poisson's ratio of its rubber, from 0 to 0.5. Without one, that of the first roller.
    pub poisson: Option<f64>,
}

/// A roller with a cover that is bonded to a rigid core.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RollerOptions {
    /// Over the cover, in m.
    pub diameter: f64,
    /// The length of the nip along the axle, in m.
    pub width: f64,
    /// Of the cover, in m.
    pub thickness: f64,
    /// The stiffness of its rubber.
    pub cover: Cover,
    /// The nominal load, in N. Without one, 2 N per mm of width.
    pub load: Option<f64>,
    /// The whole length of the nip along rolling at that load, in m, if it was measured. The moduli are scaled to give it.
    pub nip: Option<f64>,
    /// The static friction, 0.9 by default.
    pub friction: f64,
    /// Poisson's ratio of the rubber, from 0 to 0.5, which is the default.
    pub poisson: f64,
    /// What it is pressed against.
    pub second: SecondRoller,
}

impl RollerOptions {
    /// A roller of this `diameter` and `width`, with a `cover` of this `thickness`, all in m.
    pub fn new(diameter: f64, width: f64, thickness: f64, cover: Cover) -> Self {
        Self {
            diameter,
            width,
            thickness,
            cover,
            load: None,
            nip: None,
            friction: 0.9,
            poisson: 0.5,
            second: SecondRoller::default(),
        }
    }

    fn check(&self) -> Result<()> {
        let second = &self.second;
        let sizes = [
            ("diameter", Some(self.diameter)),
            ("width", Some(self.width)),
            ("cover", Some(self.thickness)),
            ("load", self.load),
            ("nip", self.nip),
            ("friction", Some(self.friction)),
            ("second diameter", second.diameter),
            ("second cover", second.thickness),
        ];
        for (name, size) in sizes {
            let size = size.unwrap_or(1.0);
            ensure!(
                size > 0.0 && size.is_finite(),
                "the {name} must be a positive number, not {size}"
            );
        }
        let lengths = [second.diameter, second.thickness].into_iter().flatten();
        let largest = lengths.fold(self.diameter.max(self.width), f64::max);
        ensure!(
            largest <= 20.0,
            "a size of {largest} m is too large for a roller; lengths are in m, unless a unit such as mm follows"
        );
        for poisson in [self.poisson, second.poisson.unwrap_or(self.poisson)] {
            ensure!(
                (0.0..=0.5).contains(&poisson),
                "Poisson's ratio must be from 0 to 0.5, not {poisson}"
            );
        }
        ensure!(
            second.thickness.is_some() || (second.cover.is_none() && second.poisson.is_none()),
            "the rubber of the second roller needs the thickness of the second cover"
        );
        if let Some((thickness, diameter)) = second.thickness.zip(second.diameter) {
            check_thickness(thickness, 0.5 * diameter)
                .map_err(|error| error.at("the second roller"))?;
        }
        check_thickness(self.thickness, 0.5 * self.diameter)
    }

    /// The keys that are given, and do not follow from the nip.
    fn drawing(&self) -> Result<ParameterFile> {
        let second = &self.second;
        let second_poisson = second.poisson.unwrap_or(self.poisson);
        let second_modulus = second.cover.map(Cover::young_modulus).transpose()?;
        let first = [
            ("b", 0.5 * self.width),
            ("Fz_nominal", self.load.unwrap_or(2000.0 * self.width)),
            ("mu_s_x", self.friction),
            ("mu_s_y", self.friction),
            ("mu_d_x", DYNAMIC_SHARE * self.friction),
            ("mu_d_y", DYNAMIC_SHARE * self.friction),
            ("radius", 0.5 * self.diameter),
            ("cover_thickness", self.thickness),
            ("cover_modulus", self.cover.young_modulus()?),
            ("cover_poisson", self.poisson),
        ];
        let optional = [
            ("second_radius", second.diameter.map(|size| 0.5 * size)),
            ("second_cover_thickness", second.thickness),
            ("second_cover_modulus", second_modulus),
            (
                "second_cover_poisson",
                second.thickness.and(Some(second_poisson)),
            ),
        ];
        let given = optional
            .into_iter()
            .filter_map(|(name, value)| Some((name, value?)));
        let mut file = ParameterFile::parse("", COMMON)?;
        for (name, value) in first.into_iter().chain(given) {
            set(&mut file, name, value)?;
        }
        Ok(file)
    }
}

fn check_thickness(thickness: f64, radius: f64) -> Result<()> {
    ensure!(
        thickness <= radius,
        "a cover of {thickness} m is thicker than the radius, {radius} m"
    );
    Ok(())
}

/// The factor on the moduli that gives the roller of `p` a nip of this whole `length`, in m.
fn stiffening(p: &WheelParameters, length: f64, observer: &dyn Observer) -> Result<f64> {
    let pair = Pair::of(p);
    ensure!(
        0.5 * length < pair.longest_half_length(),
        "a nip of {length} m is too long for this roller; lengths are in m, unless a unit such as mm follows"
    );
    let factor = line_load(p) / pair.nip(0.5 * length, 0.0).load();
    if factor.max(factor.recip()) > MODULUS_DOUBT {
        observer.warn(&format!(
            "the measured nip needs {} times the given modulus; check the nip, the load and Poisson's ratio",
            rounded(factor, 2)
        ));
    }
    Ok(factor)
}

/// The sentences on what `p` records.
fn description(p: &WheelParameters) -> Vec<String> {
    let rubber = |modulus: f64, poisson: f64| {
        let modulus = rounded(modulus / 1e6, 3);
        format!("Young's modulus {modulus} MPa and Poisson's ratio {poisson}")
    };
    let body = if p.second_radius > 0.0 {
        format!("roller {} m across", 2.0 * p.second_radius)
    } else {
        "plane".into()
    };
    let second = match (p.second_cover_thickness, p.second_cover_modulus) {
        (0.0, _) => format!("a rigid {body}"),
        (thickness, 0.0) => format!("a {body}, with {thickness} m of the same rubber"),
        (thickness, modulus) => format!(
            "a {body}, with a cover of {thickness} m that has {}",
            rubber(modulus, p.second_cover_poisson)
        ),
    };
    vec![
        format!(
            "A roller {} m across and {} m wide, with a cover of {} m.",
            2.0 * p.radius,
            2.0 * p.contact.b,
            p.cover_thickness
        ),
        format!(
            "The cover is elastic, with {}.",
            rubber(p.cover_modulus, p.cover_poisson)
        ),
        format!("It runs on {second}."),
    ]
}

/// The parameters of a roller with an elastic cover. The result has no charts.
///
/// As the `base` of [`dma`](super::dma) or [`prony`](super::prony), it gains a viscoelastic cover and its rolling resistance.
///
/// # Errors
/// A size is not positive, a cover is thicker than its radius, or the load would crush it.
pub fn roller(options: &RollerOptions, observer: &dyn Observer) -> Result<Fit> {
    options.check()?;
    let mut parameters = options.drawing()?;
    let mut p = parameters.wheel()?;
    let mut measured = None;
    if let Some(length) = options.nip {
        let factor = stiffening(&p, length, observer)?;
        p.cover_modulus *= factor;
        p.second_cover_modulus *= factor;
        if options.second.cover.is_some() {
            set(
                &mut parameters,
                "second_cover_modulus",
                p.second_cover_modulus,
            )?;
        }
        measured = Some(format!(
            "To give the measured nip, the rubber is {} times as stiff as was given.",
            rounded(factor, 3)
        ));
    }
    let mut report = description(&p);
    report.extend(measured);
    report.extend(derive(&mut parameters, p, observer)?);
    let contact = parameters.contact()?;
    report.extend([
        format!(
            "The creep stiffness is {} times the load.",
            rounded(contact.branches[0].k_x * contact.a, 3)
        ),
        "The rolling resistance is a typical value. `fit dma` and `fit prony` derive it from the rubber.".into(),
    ]);
    Ok(Fit {
        parameters,
        report,
        charts: Vec::new(),
    })
}
