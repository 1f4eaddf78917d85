//! An OpenCRG road in memory. Its grid has the coordinates u along a reference line and v to the left of it.

use std::sync::{Arc, Mutex, PoisonError, Weak};

use opencrg::{CrgGrid, LoadOptions, SearchHint, Uv, Xy};

use super::even_grid::EvenGrid;
use super::sources::Sources;
use crate::model::algebra::Vec2;
use crate::model::enveloping::{Footprint, GridLines, Surface, sample_section};

/// No height of a road is larger, in m.
const HIGHEST: f64 = 1e5;
/// A search follows on from the last one only if that was nearer than about this, in m.
const STRIDE: f64 = 2.0;
/// The direction of u is taken over this distance either way, in m.
const BASE: f64 = 0.2;
/// The ends of a closed track are no farther apart than this share of its length.
const WIDEST_GAP: f64 = 0.1;

/// The roads that are in use.
static OPEN: Mutex<Vec<Weak<Crg>>> = Mutex::new(Vec::new());

/// Where a wheel was last. That keeps the search short, and on the right level where a road crosses itself.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    hint: SearchHint,
    /// u and v.
    pub last: Option<Vec2>,
}

/// The ends of a closed track.
struct Seam {
    /// The distance from the last cross section to the first, in m.
    gap: f64,
    start: SearchHint,
    end: SearchHint,
}

pub(crate) struct Crg {
    grid: CrgGrid,
    pub checksum: u32,
    size: usize,
    /// The corners of the grid.
    low: Vec2,
    high: Vec2,
    step: Vec2,
    seam: Option<Seam>,
    even: Option<EvenGrid>,
}

fn uv(at: Vec2) -> Uv {
    Uv { u: at.x, v: at.y }
}

fn parse(sources: &Sources) -> Result<CrgGrid, String> {
    // The crate is not told that the track is closed: a star makes that line a comment.
    let file = |index: usize| {
        let mut bytes = sources
            .files
            .get(index)
            .cloned()
            .ok_or(std::io::ErrorKind::NotFound)?;
        sources
            .closings
            .iter()
            .filter(|(file, _)| *file == index)
            .for_each(|&(_, at)| bytes[at] = b'*');
        Ok::<_, std::io::Error>(bytes)
    };
    let mut index = 0;
    let include = |_: &str| {
        index += 1;
        file(index)
    };
    let changed = (!sources.closings.is_empty()).then(|| file(0).unwrap_or_default());
    let first = changed.as_ref().unwrap_or(&sources.files[0]);
    let grid = CrgGrid::from_bytes_with(first, &LoadOptions::default(), include)
        .map_err(|error| format!("it is not a valid OpenCRG road: {error}"))?;
    let found = grid.dims().0;
    match sources.cross_sections() {
        Some(promised) if promised > found as f64 => Err(format!(
            "it is truncated: it has {found} of its {promised} cross sections"
        )),
        _ if grid
            .z_values()
            .iter()
            .any(|&height| f64::from(height).abs() > HIGHEST) =>
        {
            Err(format!("it is damaged: it has heights beyond {HIGHEST} m"))
        }
        _ => Ok(grid),
    }
}

impl Crg {
    /// The road of these files, which is made only if no one has it yet.
    pub fn shared(sources: &Sources) -> Result<Arc<Self>, String> {
        let mut hasher = crc32fast::Hasher::new();
        sources.files.iter().for_each(|bytes| hasher.update(bytes));
        let (checksum, size) = (hasher.finalize(), sources.files.iter().map(Vec::len).sum());
        let mut open = OPEN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(same) = open
            .iter()
            .filter_map(Weak::upgrade)
            .find(|crg| (crg.checksum, crg.size) == (checksum, size))
        {
            return Ok(same);
        }

        // Some contradictions in a header make the crate panic.
        let made = std::panic::catch_unwind(|| {
            Self::new(
                parse(sources)?,
                !sources.closings.is_empty(),
                checksum,
                size,
            )
        });
        let crg = Arc::new(made.map_err(|_| "it is damaged: its header contradicts itself")??);
        open.push(Arc::downgrade(&crg));
        Ok(crg)
    }

    fn new(grid: CrgGrid, wants_closing: bool, checksum: u32, size: usize) -> Result<Self, String> {
        let (u, v, counts) = (grid.u_range(), grid.v_range(), grid.dims());
        let (low, high) = (Vec2::new(u.0, v.0), Vec2::new(u.1, v.1));
        let step = Vec2::new(
            (u.1 - u.0) / (counts.0 as f64 - 1.0),
            (v.1 - v.0) / (counts.1 as f64 - 1.0),
        );
        let mut crg = Self {
            grid,
            checksum,
            size,
            low,
            high,
            step,
            seam: None,
            even: None,
        };
        let (start, end) = (Vec2::new(u.0, 0.0), Vec2::new(u.1, 0.0));
        let gap = (crg.in_world(end) - crg.in_world(start)).length();
        if !(step.smaller() >= 1e-6 && (high - low).length() < 1e7 && gap.is_finite()) {
            return Err("it is damaged: its reference line or its spacing is impossible".into());
        }
        let corners = [low, high, Vec2::new(u.0, v.1), Vec2::new(u.1, v.0)];
        if corners
            .iter()
            .filter_map(|&at| crg.grid.elevation_at_uv(uv(at)))
            .any(|height| height.abs() > HIGHEST)
        {
            return Err(format!(
                "it is damaged: its slope or its banking leads to heights beyond {HIGHEST} m"
            ));
        }
        crg.even = EvenGrid::new(&crg.grid, low, high, step);
        let turn = crg.grid.heading_at_uv(uv(end)).phi - crg.grid.heading_at_uv(uv(start)).phi;
        if wants_closing && gap < WIDEST_GAP * (u.1 - u.0) && turn.cos() > 0.5 {
            crg.seam = Some(Seam {
                gap,
                start: crg.place_at(start).hint,
                end: crg.place_at(end).hint,
            });
        }
        Ok(crg)
    }

    /// Anywhere, with the file's borders and smoothing.
    #[inline(never)]
    fn general_height(&self, mut at: Vec2) -> f64 {
        if let Some(seam) = self
            .seam
            .as_ref()
            .filter(|_| at.x < self.low.x || at.x > self.high.x)
        {
            let lap = self.high.x - self.low.x + seam.gap;
            let from_start = (at.x - self.low.x + 0.5 * seam.gap).rem_euclid(lap) - 0.5 * seam.gap;
            at.x = (self.low.x + from_start).clamp(self.low.x, self.high.x);
        }
        self.grid
            .elevation_at_uv(uv(at))
            .filter(|height| height.abs() <= 2.0 * HIGHEST)
            .unwrap_or(f64::NAN)
    }

    fn in_world(&self, at: Vec2) -> Vec2 {
        let Xy { x, y } = self.grid.xy_from_uv(uv(at));
        Vec2::new(x, y)
    }

    fn search(&self, at: Vec2, hint: &mut SearchHint) -> Option<Vec2> {
        self.grid
            .uv_from_xy_near(Xy { x: at.x, y: at.y }, hint)
            .map(|Uv { u, v }| Vec2::new(u, v))
    }

    /// Leads a search over the grid in strides, as far as the grid goes.
    fn walk(&self, hint: &mut SearchHint, from: Vec2, to: Vec2) {
        let within = |at: Vec2| {
            Vec2::new(
                at.x.clamp(self.low.x, self.high.x),
                at.y.clamp(self.low.y.min(0.0), self.high.y.max(0.0)),
            )
        };
        let (from, to) = (within(from), within(to));
        let strides = ((to - from).length() / STRIDE).ceil().max(1.0);
        for stride in 0..=strides as usize {
            self.search(
                self.in_world(from + (to - from) * (stride as f64 / strides)),
                hint,
            );
        }
    }

    /// The place that a wheel has after following the road from its start to these coordinates.
    pub fn place_at(&self, last: Vec2) -> Place {
        let mut hint = SearchHint::default();
        self.walk(
            &mut hint,
            Vec2::new(self.low.x, 0.0),
            Vec2::new(last.x, 0.0),
        );
        self.walk(&mut hint, Vec2::new(last.x, 0.0), last);
        Place {
            hint,
            last: Some(last),
        }
    }

    /// The coordinates on the grid of a point of the world.
    pub fn find(&self, at: Vec2, place: &mut Place) -> Option<Vec2> {
        let mut found = self.search(at, &mut place.hint)?;

        // Beyond one end of a closed track lies the other.
        let excess = |found: Vec2| (self.low.x - found.x).max(found.x - self.high.x);
        if let Some(seam) = self.seam.as_ref().filter(|_| excess(found) > 0.0) {
            let (u, mut hint) = if found.x < self.low.x {
                (self.high.x, seam.end)
            } else {
                (self.low.x, seam.start)
            };
            self.walk(&mut hint, Vec2::new(u, 0.0), Vec2::new(u, found.y));
            if let Some(other) = self
                .search(at, &mut hint)
                .filter(|&other| excess(other) < excess(found))
            {
                found = other;
                place.hint = hint;
            }
        }
        place.last = Some(found);
        Some(found)
    }

    /// A footprint in the world as one on the grid, which is taken as straight over the length of the cams.
    pub fn footprint(&self, world: Footprint, place: &mut Place) -> Option<Footprint> {
        let centre = self.find(world.centre, place)?;
        let derivative = |change: Vec2| {
            (self.in_world(centre + change) - self.in_world(centre - change)) * (0.5 / BASE)
        };
        let (mut along, across) = (
            derivative(Vec2::new(BASE, 0.0)),
            derivative(Vec2::new(0.0, BASE)),
        );
        let cross = |one: Vec2, other: Vec2| one.x * other.y - one.y * other.x;

        // At the centre of a curve, the grid folds over.
        if cross(along, across) < 0.1 {
            along = Vec2::new(across.y, -across.x);
        }
        let area = Some(cross(along, across)).filter(|&area| area >= 0.1)?;
        let on_grid = |direction: Vec2| {
            Vec2::new(cross(direction, across), cross(along, direction)) * area.recip()
        };
        let even = self.even.as_ref().filter(|_| self.seam.is_none());
        Some(Footprint {
            centre: even.map_or(centre, |even| even.first_lap(centre)),
            forward: on_grid(world.forward),
            left: on_grid(world.left),
        })
    }
}

/// The list of roads is gone with the last of them, so that an FMU leaves nothing behind.
impl Drop for Crg {
    fn drop(&mut self) {
        if let Ok(mut open) = OPEN.try_lock() {
            open.retain(|road| road.strong_count() > 0);
            open.shrink_to_fit();
        }
    }
}

impl Surface for Crg {
    fn lines(&self) -> Vec2<GridLines> {
        Vec2::new(
            GridLines {
                first: self.low.x,
                step: self.step.x,
            },
            GridLines {
                first: self.low.y,
                step: self.step.y,
            },
        )
    }

    #[inline(always)]
    fn height(&self, at: Vec2) -> f64 {
        let quick = self
            .even
            .as_ref()
            .and_then(|even| even.height(&self.grid, at));
        quick.unwrap_or_else(|| self.general_height(at))
    }

    fn is_regular(&self) -> bool {
        self.even.is_some()
    }

    fn section(&self, first: Vec2, step: f64, datum: f64, heights: &mut [f32]) {
        let even = self.even.as_ref().filter(|_| step == self.step.y);
        if even.is_none_or(|even| !even.copy_section(&self.grid, first, datum, heights)) {
            sample_section(|at| self.height(at), first, step, datum, heights);
        }
    }

    fn ceiling(&self, low: Vec2, high: Vec2) -> f64 {
        self.even
            .as_ref()
            .and_then(|even| even.ceiling(low, high))
            .unwrap_or(f64::INFINITY)
    }
}
