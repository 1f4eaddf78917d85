//! `frbd fit dma` and `frbd fit prony`.

use std::path::PathBuf;

use anyhow::Result;
use frbd::fit::{self, DmaOptions, MaterialOptions, PronyOptions};

use super::Destination;
use crate::cli::convert::Form;
use crate::cli::parameters::Source;
use crate::cli::{quantity, table};

#[derive(clap::Args)]
pub struct Dma {
    /// A table of frequency, storage and loss modulus (or storage_x, loss_x, storage_y, loss_y), and
    /// temperature if it holds several sweeps
    file: PathBuf,
    /// A table of temperature and log_aT, to shift the data with [default: shift the sweeps until they form one curve]
    #[arg(long, value_name = "FILE", alias = "shift-factors")]
    shift: Option<PathBuf>,
    /// The temperature to shift to, in °C or with a unit [default: where log_aT is 0, or without --shift the sweep nearest to 20 °C]
    #[arg(long, value_name = "CELSIUS", value_parser = quantity::temperature, allow_hyphen_values = true)]
    temperature: Option<f64>,
    #[command(flatten)]
    material: Material,
}

#[derive(clap::Args)]
pub struct Prony {
    /// A table of tau with rel_mod (shares of the instantaneous modulus) or with modulus. A line
    /// above it such as `# E0 = 1739 MPa` or `# E_inf = 80 MPa` completes the series.
    /// Or Ansys commands with TB,PRONY.
    file: PathBuf,
    /// The instantaneous modulus, in MPa or with a unit: the shear modulus G0 for a series in shear (g_i, G_i, Ansys), and
    /// Young's modulus E0 = 3 G0 for any other. --modulus says which it is, whatever the file has
    #[arg(long, value_name = "MPA", value_parser = quantity::modulus, conflicts_with = "relaxed")]
    instantaneous: Option<f64>,
    /// The modulus that is left after all relaxation, in MPa or with a unit: G_inf or E_inf, by the same rule
    #[arg(long, value_name = "MPA", value_parser = quantity::modulus)]
    relaxed: Option<f64>,
    #[command(flatten)]
    material: Material,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Loading {
    /// Young's modulus E, three times the shear modulus of rubber
    Tension,
    /// The shear modulus G
    Shear,
}

#[derive(clap::Args)]
struct Material {
    /// The number of dissipative branches [default: as many as pay, up to 8]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(0..=8))]
    branches: Option<u8>,
    /// The frequencies to fit, in Hz or with a unit
    #[arg(long, value_name = "LOW:HIGH", value_parser = quantity::band, default_value = "1:10000")]
    band: (f64, f64),
    /// The rheology of the result
    #[arg(long, default_value = "maxwell", ignore_case = true)]
    to: Form,
    /// What the moduli are, in the file and in the options [default: shear if the header has G or "shear", else tension]
    #[arg(long)]
    modulus: Option<Loading>,
    /// The thickness of the rubber that shears, in m or with a unit such as 6mm [default: a roller's cover, or else 0.008]
    #[arg(long, value_name = "M", value_parser = quantity::thickness)]
    tread_depth: Option<f64>,
    /// The mean contact pressure, in Pa or with a unit [default: Fz_nominal over the area of the patch]
    #[arg(long, value_name = "PA", value_parser = quantity::contact_pressure)]
    mean_pressure: Option<f64>,
    /// Scale to this cornering stiffness at Fz_nominal instead, in N per unit of slip or with a unit such as 1.2kN/deg
    #[arg(long, value_name = "N", value_parser = quantity::slip_stiffness, conflicts_with_all = ["tread_depth", "mean_pressure"])]
    slip_stiffness: Option<f64>,
    /// The rolling speed at which the slip stiffness and the nip of a roller hold, in m/s or with a unit
    #[arg(long, value_name = "M/S", value_parser = quantity::speed, default_value = "16")]
    speed: f64,
    /// The other parameters, such as the patch, come from here and go into the result
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    table: table::Arguments,
    #[command(flatten)]
    destination: Destination,
}

impl Dma {
    pub fn run(&self) -> Result<()> {
        let Self {
            file,
            shift,
            temperature,
            material,
        } = self;
        let mut options = DmaOptions::default();
        options.table = material.table.options();
        options.shift = shift.clone();
        options.temperature = *temperature;
        let inputs = [
            Some(file.as_path()),
            shift.as_deref(),
            material.source.params.as_deref(),
        ];
        material.destination.deliver(&inputs, |console| {
            Ok(fit::dma(file, &options, &material.options()?, console)?)
        })
    }
}

impl Prony {
    pub fn run(&self) -> Result<()> {
        let Self {
            file,
            instantaneous,
            relaxed,
            material,
        } = self;
        let mut options = PronyOptions::default();
        options.table = material.table.options();
        options.instantaneous = *instantaneous;
        options.relaxed = *relaxed;
        let inputs = [Some(file.as_path()), material.source.params.as_deref()];
        material.destination.deliver(&inputs, |console| {
            Ok(fit::prony(file, &options, &material.options()?, console)?)
        })
    }
}

impl Material {
    fn options(&self) -> Result<MaterialOptions> {
        let mut options = MaterialOptions::default();
        options.base = self.source.read()?;
        options.branches = self.branches.map(Into::into);
        options.band = self.band;
        options.rheology = self.to.into();
        options.loading = self.modulus.map(|loading| match loading {
            Loading::Tension => fit::Loading::Tension,
            Loading::Shear => fit::Loading::Shear,
        });
        options.tread_depth = self.tread_depth;
        options.mean_pressure = self.mean_pressure;
        options.slip_stiffness = self.slip_stiffness;
        options.speed = self.speed;
        Ok(options)
    }
}
