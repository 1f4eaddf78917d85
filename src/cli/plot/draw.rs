//! Draws figures with plotters, in an embedded font. A PNG is drawn at twice its size and averaged down.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;

use anyhow::{Result, anyhow};
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::legend::{self, Legend};
use super::svg::{self, Raster};
use super::{Axis, Body, Figure, Map, Panel, Series};
use crate::cli::output;

pub(super) const FONT: &str = "sans-serif";
/// The palette of Okabe and Ito, which colour-blind readers can tell apart, and five more.
const COLOURS: [u32; 12] = [
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x882255, 0x999933,
    0x332288, 0x888888, 0x661100,
];

const TITLE_HEIGHT: u32 = 44;

/// In an SVG, a map with more cells is an embedded picture and not a rectangle for each.
const MOST_RECTANGLES: usize = 1024;

pub(super) type Area<B> = DrawingArea<B, Shift>;
pub(super) type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

/// The lengths of a dash and of a gap, unless the line is solid.
pub(super) fn dashes(series: &Series, scale: u32) -> Option<(u32, u32)> {
    let dash = [8, 3].get(series.dashes.checked_sub(1)?)?;
    Some((dash * scale, 4 * scale))
}

pub(super) fn colour(series: &Series) -> RGBColor {
    let [_, red, green, blue] = COLOURS[series.colour % COLOURS.len()].to_be_bytes();
    RGBColor(red, green, blue)
}

/// Viridis for values of one sign, and blue through grey to red for a range about zero.
fn shade(value: f64, range: &Range<f64>) -> RGBColor {
    let share = ((value - range.start) / (range.end - range.start)).clamp(0.0, 1.0);
    if range.start != -range.end {
        return ViridisRGB::get_color(share);
    }
    let (far, weight) = (
        if share < 0.5 {
            [33.0, 80.0, 170.0]
        } else {
            [178.0, 24.0, 43.0]
        },
        (2.0 * share - 1.0).abs(),
    );
    let [red, green, blue] = far.map(|far: f64| (235.0 + (far - 235.0) * weight) as u8);
    RGBColor(red, green, blue)
}

/// The range of the finite values, widened by `margin`. Rounding noise is not magnified.
fn extent(values: impl Iterator<Item = f64>, margin: f64) -> Range<f64> {
    let (low, high) = values
        .filter(|value| value.abs() < 1e300)
        .fold((f64::MAX, f64::MIN), |(low, high), x| {
            (low.min(x), high.max(x))
        });
    let (low, high) = if low > high { (0.0, 0.0) } else { (low, high) };
    let size = low.abs().max(high.abs());
    let pad = match high - low {
        _ if size < 1e-11 => 1.0,
        span if span < 1e-13 * size => 0.1 * size,
        span => margin * span,
    };
    low - pad..high + pad
}

fn tick(value: f64, range: &Range<f64>) -> String {
    let span = range.end - range.start;
    if value.abs() < 1e-9 * span {
        return "0".into();
    }
    let digits = (2.0 + (value.abs() / span).log10()).clamp(1.0, 15.0) as usize;
    frbd::table::Shown(format!("{value:.digits$e}").parse().unwrap_or(value)).to_string()
}

impl Axis {
    fn place(&self, value: f64) -> f64 {
        if self.logarithmic {
            value.log10()
        } else {
            value
        }
    }

    /// The most ticks. Those of a logarithmic axis fall on whole decades where it has two.
    fn ticks(&self, range: &Range<f64>) -> usize {
        let decades = (range.end.floor() - range.start.ceil()) as usize + 1;
        if self.logarithmic && decades > 1 {
            decades.min(7)
        } else {
            7
        }
    }

    fn tick(&self, place: f64, range: &Range<f64>) -> String {
        let value = if self.logarithmic {
            10f64.powf(place)
        } else {
            place
        };
        tick(
            value,
            &if self.logarithmic {
                0.0..value
            } else {
                range.clone()
            },
        )
    }
}

/// The borders of the cells around these rising centres.
fn borders(centres: &[f64]) -> Vec<f64> {
    let inner: Vec<f64> = centres
        .windows(2)
        .map(|pair| 0.5 * (pair[0] + pair[1]))
        .collect();
    let (first, last) = (
        2.0 * centres[0] - inner[0],
        2.0 * centres[centres.len() - 1] - inner[inner.len() - 1],
    );
    [vec![first], inner, vec![last]].concat()
}

impl Map {
    fn range(&self) -> Range<f64> {
        let range = extent(self.values.iter().copied(), 0.0);
        let size = range.end.max(-range.start);
        if range.start < -0.02 * size && range.end > 0.02 * size {
            -size..size
        } else {
            range
        }
    }

    /// The map as a picture that fills these ranges of pixels.
    fn raster(&self, pixels: (Range<i32>, Range<i32>)) -> Raster {
        let xs = borders(&self.xs);
        let ys = borders(&self.ys);
        let range = self.range();
        let cell = |borders: &[f64], share: f64| {
            let place = borders[0] + share * (borders[borders.len() - 1] - borders[0]);
            borders[1..borders.len() - 1].partition_point(|&border| border <= place)
        };
        Raster::new(pixels, |right, up| {
            let value = self.values[cell(&xs, right) * self.ys.len() + cell(&ys, up)];
            value.is_finite().then(|| shade(value, &range))
        })
    }

    fn draw_key<B: DrawingBackend>(&self, area: &Area<B>, scale: u32) -> Drawn<B> {
        let range = self.range();
        let mut builder = ChartBuilder::on(area);
        builder
            .margin_top(34 * scale)
            .margin_bottom(54 * scale)
            .right_y_label_area_size(62 * scale);
        let mut chart = builder.build_cartesian_2d(0.0..1.0, range.clone())?;
        chart
            .configure_mesh()
            .disable_mesh()
            .y_labels(7)
            .y_label_formatter(&|&y| tick(y, &range))
            .label_style((FONT, 14 * scale))
            .draw()?;
        let level = |i: u32| range.start + (range.end - range.start) * f64::from(i) / 128.0;
        chart
            .draw_series((0..128).map(|i| {
                Rectangle::new(
                    [(0.0, level(i)), (1.0, level(i + 1))],
                    shade(level(i), &range).filled(),
                )
            }))
            .map(drop)
    }
}

impl Panel {
    /// If there is a list of `rasters`, a large map is added to it and not drawn.
    fn draw<B: DrawingBackend>(
        &self,
        area: &Area<B>,
        scale: u32,
        rasters: Option<&mut Vec<Raster>>,
    ) -> Drawn<B> {
        let [x, y] = &self.axes;
        let placed = |series: &Series| {
            let points = series
                .points
                .iter()
                .map(|point| (x.place(point.0), y.place(point.1)));
            points
                .filter(|point| point.0.abs() < 1e300 && point.1.abs() < 1e300)
                .collect::<Vec<_>>()
        };
        let (area, ranges) = match &self.body {
            Body::Curves(all) => {
                let points: Vec<_> = all.iter().flat_map(placed).collect();
                let zero = y.has_zero.then_some(0.0);
                (
                    area.clone(),
                    [
                        extent(points.iter().map(|point| point.0), 0.02),
                        extent(points.iter().map(|point| point.1).chain(zero), 0.05),
                    ],
                )
            }
            Body::Map(map) => {
                let (area, key) = area.split_horizontally(area.dim_in_pixel().0 - 78 * scale);
                map.draw_key(&key, scale)?;
                (
                    area,
                    [&map.xs, &map.ys].map(|centres| extent(borders(centres).into_iter(), 0.0)),
                )
            }
        };
        let mut builder = ChartBuilder::on(&area);
        builder
            .margin(8 * scale)
            .margin_right(16 * scale)
            .x_label_area_size(46 * scale)
            .y_label_area_size(72 * scale);
        if !self.title.is_empty() {
            builder.caption(&self.title, (FONT, 16 * scale));
        }
        let mut chart = builder.build_cartesian_2d(ranges[0].clone(), ranges[1].clone())?;
        let (x_tick, y_tick) = (
            |place: &f64| x.tick(*place, &ranges[0]),
            |place: &f64| y.tick(*place, &ranges[1]),
        );
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(&x.label)
            .y_desc(&y.label)
            .y_labels(y.ticks(&ranges[1]))
            .x_labels(x.ticks(&ranges[0]))
            .x_label_formatter(&x_tick)
            .y_label_formatter(&y_tick);
        mesh.max_light_lines(0)
            .bold_line_style(BLACK.mix(0.12).stroke_width(scale))
            .axis_style(BLACK.stroke_width(scale));
        mesh.label_style((FONT, 14 * scale))
            .axis_desc_style((FONT, 16 * scale))
            .draw()?;
        match &self.body {
            Body::Curves(all) => all.iter().try_for_each(|series| {
                let mut points = placed(series);
                if series.dots {
                    let mut taken = HashSet::new();
                    points.retain(|point| taken.insert(chart.backend_coord(point)));
                    return chart
                        .draw_series(points.into_iter().map(|point| {
                            Circle::new(point, 5 * scale / 2, colour(series).mix(0.6).filled())
                        }))
                        .map(drop);
                }

                if let Some((dash, gap)) = dashes(series, scale) {
                    let style = colour(series).stroke_width(2 * scale);
                    return chart
                        .draw_series([DashedPathElement::new(points, dash, gap, style)])
                        .map(drop);
                }

                // A wide path grows spikes at sharp turns, so each stroke stands alone.
                let strokes = points.windows(2).map(|pair| {
                    PathElement::new(pair.to_vec(), colour(series).stroke_width(2 * scale))
                });
                chart.draw_series(strokes).map(drop)
            }),
            Body::Map(map) => {
                if let Some(rasters) = rasters.filter(|_| map.values.len() > MOST_RECTANGLES) {
                    rasters.push(map.raster(chart.plotting_area().get_pixel_range()));
                    return Ok(());
                }
                let (xs, ys, range) = (borders(&map.xs), borders(&map.ys), map.range());
                let cell = |(index, &value): (usize, &f64)| {
                    let (i, j) = (index / map.ys.len(), index % map.ys.len());
                    Rectangle::new(
                        [(xs[i], ys[j]), (xs[i + 1], ys[j + 1])],
                        shade(value, &range).filled(),
                    )
                };
                chart
                    .draw_series(
                        map.values
                            .iter()
                            .enumerate()
                            .filter(|(_, value)| value.is_finite())
                            .map(cell),
                    )
                    .map(drop)
            }
        }
    }
}

impl Figure {
    /// The one under the title.
    fn legend(&self) -> Legend<'_> {
        let panels = if self.shares_legend {
            &self.panels[..]
        } else {
            &[]
        };
        Legend::new(panels, self.width())
    }

    fn width(&self) -> u32 {
        (460 * self.columns as u32).max(1000)
    }

    fn head_height(&self) -> u32 {
        TITLE_HEIGHT + self.legend().height()
    }

    fn draw<B: DrawingBackend>(
        &self,
        root: &Area<B>,
        scale: u32,
        mut rasters: Option<&mut Vec<Raster>>,
    ) -> Drawn<B> {
        root.fill(&WHITE)?;
        let (head, body) = root.split_vertically(self.head_height() * scale);
        let (title, legend) = head.split_vertically(TITLE_HEIGHT * scale);
        let style = TextStyle::from((FONT, 20 * scale)).pos(Pos::new(HPos::Center, VPos::Center));
        let middle = [self.width(), TITLE_HEIGHT].map(|size| (size * scale / 2) as i32);
        title.draw_text(&self.title, &style, middle.into())?;
        self.legend().draw(&legend, scale)?;
        let areas = body.split_evenly((self.panels.len().div_ceil(self.columns), self.columns));
        for (panels, areas) in self
            .panels
            .chunks(self.columns)
            .zip(areas.chunks(self.columns))
        {
            let areas = if self.shares_legend {
                areas.to_vec()
            } else {
                legend::draw_over_each(panels, areas, scale)?
            };
            for (panel, area) in panels.iter().zip(&areas) {
                panel.draw(area, scale, rasters.as_deref_mut())?;
            }
        }
        root.present()
    }

    /// Writes it as SVG if the name ends so, and else as PNG.
    pub fn save(&self, path: &Path) -> Result<()> {
        plotters::style::register_font(FONT, FontStyle::Normal, dejavu::sans::regular())
            .map_err(|_| anyhow!("the embedded font is damaged"))?;
        let rows = self.panels.len().div_ceil(self.columns) as u32;
        let (width, height) = (
            self.width(),
            self.head_height()
                + rows
                    * if self.columns == 1 && rows > 1 {
                        230
                    } else {
                        340
                    },
        );
        if path
            .extension()
            .is_some_and(|ending| ending.eq_ignore_ascii_case("svg"))
        {
            let mut text = String::new();
            let mut rasters = Vec::new();
            self.draw(
                &SVGBackend::with_string(&mut text, (width, height)).into_drawing_area(),
                1,
                Some(&mut rasters),
            )?;
            return output::write(Some(path), svg::finish(&text, &rasters)?);
        }
        let line = 6 * width as usize;
        let mut large = vec![0; 2 * line * height as usize];
        self.draw(
            &BitMapBackend::with_buffer(&mut large, (2 * width, 2 * height)).into_drawing_area(),
            2,
            None,
        )?;
        let mean = |lines: &[u8], at: usize| {
            ([0, 3, line, line + 3]
                .iter()
                .map(|step| u16::from(lines[at + step]))
                .sum::<u16>()
                / 4) as u8
        };
        let pixels: Vec<u8> = large
            .chunks(2 * line)
            .flat_map(|lines| {
                (0..line)
                    .filter(|at| at % 6 < 3)
                    .map(move |at| mean(lines, at))
            })
            .collect();
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, width, height);
        encoder.set_color(png::ColorType::Rgb);
        encoder.write_header()?.write_image_data(&pixels)?;
        output::write(Some(path), bytes)
    }
}
