//! Says which curve is which, over a figure or over one panel.

use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::draw::{Area, Drawn, FONT, colour, dashes};
use super::{Body, Panel, Series};

/// In pixels, as all lengths here are before they are scaled.
const LINE_HEIGHT: u32 = 22;
/// Between a panel's legend and the panel above.
const GAP: u32 = 12;
/// The labels of the upright axis take about so much of a panel's left side.
const AXIS_WIDTH: u32 = 56;

pub(super) struct Legend<'a> {
    /// One series for each label.
    entries: Vec<&'a Series>,
    /// The width of an entry, and how many stand in a line.
    pitch: u32,
    per_line: usize,
}

impl<'a> Legend<'a> {
    /// For the curves of these `panels`, within this `width`.
    pub fn new(panels: &'a [Panel], width: u32) -> Self {
        let mut entries: Vec<&Series> = Vec::new();
        for panel in panels {
            let Body::Curves(all) = &panel.body else {
                continue;
            };
            for series in all {
                if !series.label.is_empty()
                    && entries.iter().all(|other| other.label != series.label)
                {
                    entries.push(series);
                }
            }
        }
        let lengths = entries.iter().map(|series| series.label.chars().count());
        let pitch = 56 + 8 * lengths.max().unwrap_or_default() as u32;
        Self {
            per_line: ((width / pitch) as usize).clamp(1, entries.len().max(1)),
            entries,
            pitch,
        }
    }

    pub fn height(&self) -> u32 {
        LINE_HEIGHT * self.entries.len().div_ceil(self.per_line) as u32
    }

    /// At the bottom of the `area`, in its middle.
    pub fn draw<B: DrawingBackend>(&self, area: &Area<B>, scale: u32) -> Drawn<B> {
        let ((width, height), unit) = (area.dim_in_pixel(), scale as i32);
        let left = (width as i32 - (self.per_line as u32 * self.pitch) as i32 * unit) / 2;
        let top = height as i32 - self.height() as i32 * unit;
        let text = TextStyle::from((FONT, 16 * scale)).pos(Pos::new(HPos::Left, VPos::Center));
        for (index, series) in self.entries.iter().enumerate() {
            let x = left + (index % self.per_line) as i32 * self.pitch as i32 * unit;
            let y = top + (10 + LINE_HEIGHT as i32 * (index / self.per_line) as i32) * unit;
            let (ends, stroke) = (
                [(x, y), (x + 28 * unit, y)],
                colour(series).stroke_width(3 * scale),
            );
            if series.dots {
                let filling = colour(series).mix(0.6).filled();
                area.draw(&Circle::new((x + 20 * unit, y), 4 * scale, filling))?;
            } else if let Some((dash, gap)) = dashes(series, scale) {
                area.draw(&DashedPathElement::new(ends, dash, gap, stroke))?;
            } else {
                area.draw(&PathElement::new(ends, stroke))?;
            }
            area.draw_text(&series.label, &text, (x + 34 * unit, y))?;
        }
        Ok(())
    }
}

/// Draws the legend of each of a row of `panels` at the top of its area. Returns what is left of the `areas`,
/// which stay equally high.
pub(super) fn draw_over_each<B: DrawingBackend>(
    panels: &[Panel],
    areas: &[Area<B>],
    scale: u32,
) -> Result<Vec<Area<B>>, DrawingAreaErrorKind<B::ErrorType>> {
    let width = areas[0].dim_in_pixel().0 / scale - AXIS_WIDTH;
    let legends = Vec::from_iter(panels.chunks(1).map(|panel| Legend::new(panel, width)));
    let height = GAP + legends.iter().map(Legend::height).max().unwrap_or_default();
    let draw = |(legend, area): (&Legend, &Area<B>)| {
        let (top, rest) = area.split_vertically(height * scale);
        legend.draw(&top.split_horizontally(AXIS_WIDTH * scale).1, scale)?;
        Ok(rest)
    };
    legends.iter().zip(areas).map(draw).collect()
}
