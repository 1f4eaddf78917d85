//! Plots as plain data. [`Figure::save`] draws them.

mod draw;
pub mod history;
mod legend;
mod svg;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use frbd::{Forces, Variable};

type Force = fn(&Forces) -> f64;

/// The label and the value of each force.
pub const FORCES: [(&str, Force); 3] = [
    ("Fx (N)", |forces| forces.fx),
    ("Fy (N)", |forces| forces.fy),
    ("Mz (N·m)", |forces| forces.mz),
];

/// Checks the name of a picture before any work is done for it.
pub fn picture_path(text: &str) -> Result<PathBuf> {
    let (path, ending) = (PathBuf::from(text), text.to_lowercase());
    ensure!(
        ending.ends_with(".png") || ending.ends_with(".svg"),
        "the name of a picture must end in .png or .svg"
    );
    ensure!(
        path.parent()
            .is_none_or(|folder| folder.as_os_str().is_empty() || folder.is_dir()),
        "its folder does not exist"
    );
    Ok(path)
}

/// Panels in a grid under a title, with one legend for all or one for each.
pub struct Figure {
    title: String,
    columns: usize,
    panels: Vec<Panel>,
    shares_legend: bool,
}

impl Figure {
    pub fn new(title: impl Into<String>, columns: usize, panels: Vec<Panel>) -> Self {
        Self {
            title: title.into(),
            columns,
            panels,
            shares_legend: true,
        }
    }

    pub fn with_legend_in_each_panel(self) -> Self {
        Self {
            shares_legend: false,
            ..self
        }
    }
}

#[derive(Clone)]
pub struct Axis {
    label: String,
    logarithmic: bool,
    has_zero: bool,
}

impl Axis {
    pub fn linear(label: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            logarithmic: false,
            has_zero: false,
        }
    }

    /// An upright axis that reaches zero, so that a nearly constant value looks so.
    pub fn with_zero(label: impl Into<String>) -> Self {
        Self {
            has_zero: true,
            ..Self::linear(label)
        }
    }

    pub fn logarithmic(label: impl Into<String>) -> Self {
        Self {
            logarithmic: true,
            ..Self::linear(label)
        }
    }

    pub fn of(variable: &Variable) -> Self {
        Self::linear(label_of(variable))
    }
}

/// Its name with its unit.
pub fn label_of(variable: &Variable) -> String {
    match variable.unit {
        "1" => variable.name.into(),
        unit => format!("{} ({})", variable.name, unit.replace('.', "·")),
    }
}

pub struct Series {
    /// Empty for none.
    label: String,
    /// The number of its colour.
    colour: usize,
    dots: bool,
    /// The number of its pattern of dashes, where 0 is a solid line.
    dashes: usize,
    points: Vec<(f64, f64)>,
}

impl Series {
    pub fn line(
        label: impl Into<String>,
        colour: usize,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        Self {
            label: label.into(),
            colour,
            dots: false,
            dashes: 0,
            points: points.into_iter().collect(),
        }
    }

    pub fn dashed(self, dashes: usize) -> Self {
        Self { dashes, ..self }
    }

    pub fn dots(
        label: impl Into<String>,
        colour: usize,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        Self {
            dots: true,
            ..Self::line(label, colour, points)
        }
    }
}

/// Values over a grid of rising `xs` and `ys`, with y changing fastest. NaN is left blank.
pub struct Map {
    pub xs: Vec<f64>,
    pub ys: Vec<f64>,
    pub values: Vec<f64>,
}

enum Body {
    Curves(Vec<Series>),
    Map(Map),
}

pub struct Panel {
    title: String,
    axes: [Axis; 2],
    body: Body,
}

impl Panel {
    pub fn curves(x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self {
            title: String::new(),
            axes: [x, y],
            body: Body::Curves(series),
        }
    }

    pub fn map(x: Axis, y: Axis, map: Map) -> Self {
        Self {
            title: String::new(),
            axes: [x, y],
            body: Body::Map(map),
        }
    }

    pub fn titled(self, title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            ..self
        }
    }
}
