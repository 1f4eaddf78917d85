//! Test roads, written as OpenCRG.

use std::f64::consts::TAU;

use super::sources::{LARGEST, RECORD};
use crate::error::{Result, ensure};

/// The displacement PSD of ISO 8608 at 0.1 cycles/m for class A, in m³. Each class has four times that of the last.
const CLASS_A: f64 = 16e-6;
/// The band of ISO 8608, in cycles/m.
const BAND: (f64, f64) = (0.011, 2.83);
/// A rough road may take this many waves times nodes.
const MOST_WORK: f64 = 2e10;

/// What a road has on it. Lengths are in m.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Feature {
    /// A bar across the road: its height, and its length along the road.
    Cleat(f64, f64),
    /// A step of this height, which is negative for a step down.
    Kerb(f64),
    /// A round hole: its depth and its diameter.
    Pothole(f64, f64),
    /// Random roughness after ISO 8608: its class from 0 for A to 7 for H, and a seed. The road repeats at its ends.
    Rough(u8, u64),
}

/// A straight road from the origin along x. Lengths are in m.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Layout {
    /// 20 by default.
    pub length: f64,
    /// 4 by default, half to either side.
    pub width: f64,
    /// Of the grid, 0.01 by default.
    pub spacing: f64,
    /// Where an obstacle begins on the centre line, 5 by default.
    pub position: f64,
    /// By how much a cleat or a kerb is turned to the left, in rad. By default it lies square across the road.
    pub angle: f64,
}

impl Default for Layout {
    fn default() -> Self {
        Self {
            length: 20.0,
            width: 4.0,
            spacing: 0.01,
            position: 5.0,
            angle: 0.0,
        }
    }
}

/// Numbers from 0 to 1, by SplitMix64 (Steele, Lea and Flood, 2014). A seed gives the same in every release.
fn random(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }
}

/// A sum of plane waves, so that each track along the road has the spectrum of the class.
/// Their directions are drawn such that the surface is as rough across as along.
fn rough(class: u8, seed: u64, xs: &[f64], ys: &[f64]) -> Result<Vec<f64>> {
    ensure!(class < 8, "the class must be from A to H");
    let (length, finest) = (xs[xs.len() - 1], 0.4 / xs[1]);
    let harmonics = (BAND.0 * length).ceil() as usize..=(BAND.1.min(finest) * length) as usize;
    ensure!(
        *harmonics.end() as f64 * (xs.len() * ys.len()) as f64 <= MOST_WORK,
        "this rough road is too large; make it shorter, narrower or coarser"
    );
    let mut random = random(seed);
    let mut heights = vec![0.0; xs.len() * ys.len()];
    for frequency in harmonics.map(|harmonic| harmonic as f64 / length) {
        let density = CLASS_A * 4f64.powi(class.into()) * (frequency / 0.1).powi(-2);
        let amplitude = (2.0 * density / length).sqrt();
        let lateral = (frequency * (2.0 * random() - 1.0).asin().tan()).clamp(-finest, finest);
        let phase = TAU * random();
        let across: Vec<_> = ys
            .iter()
            .map(|y| (TAU * lateral * y + phase).sin_cos())
            .collect();
        for (x, section) in xs.iter().zip(heights.chunks_mut(ys.len())) {
            let (sin, cos) = (TAU * frequency * x).sin_cos();
            for (height, (sin_across, cos_across)) in section.iter_mut().zip(&across) {
                *height += amplitude * (cos * cos_across - sin * sin_across);
            }
        }
    }
    Ok(heights)
}

fn obstacle(feature: Feature, layout: &Layout, xs: &[f64], ys: &[f64]) -> Result<Vec<f64>> {
    let (height, size) = match feature {
        Feature::Cleat(height, length) => (height, length),
        Feature::Kerb(height) => (height, f64::MAX),
        Feature::Pothole(depth, diameter) => (-depth, diameter),
        Feature::Rough(class, seed) => return rough(class, seed, xs, ys),
    };
    ensure!(
        height <= 0.0 || !matches!(feature, Feature::Pothole(..)),
        "the depth of a pothole must be positive"
    );
    ensure!(
        height.abs() <= 10.0,
        "the height must be at most 10 m, not {height} m; check its unit"
    );
    ensure!(
        size >= layout.spacing,
        "the obstacle must be at least as long as the spacing, {} m",
        layout.spacing
    );
    ensure!(
        layout.position > 0.0 && layout.position < layout.length,
        "the obstacle must begin on the road, between 0 and {} m",
        layout.length
    );
    ensure!(
        layout.angle.abs() <= TAU / 4.0,
        "the angle must be within 90°, not {} rad; check its unit",
        layout.angle
    );
    let (sin, cos) = layout.angle.sin_cos();
    let tolerance = 1e-6 * layout.spacing;
    let is_on = |x: f64, y: f64| match feature {
        Feature::Pothole(..) => {
            (x - layout.position - 0.5 * size).hypot(y) < 0.5 * size - tolerance
        }
        _ => (-tolerance..=size + tolerance).contains(&((x - layout.position) * cos + y * sin)),
    };
    Ok(xs
        .iter()
        .flat_map(|&x| {
            ys.iter()
                .map(move |&y| if is_on(x, y) { height } else { 0.0 })
        })
        .collect())
}

/// The bytes of an OpenCRG file with this road.
///
/// # Errors
/// A size is not positive, the obstacle is not on the road, or the file would be too large to read.
pub fn write(feature: Feature, layout: &Layout) -> Result<Vec<u8>> {
    let Layout {
        length,
        width,
        spacing,
        ..
    } = *layout;
    ensure!(
        spacing >= 1e-5 && length >= spacing && width >= spacing,
        "the spacing must be positive, and the length and the width at least as large"
    );
    let (along, half_across) = ((length / spacing).round(), (0.5 * width / spacing).round());
    ensure!(
        (4.0 * (along + 1.0) + 40.0) * (2.0 * half_across + 1.0) < 0.99 * LARGEST as f64,
        "the road would have more than {} MiB; make it shorter, narrower or coarser",
        LARGEST >> 20
    );
    let xs: Vec<_> = (0..=along as i32).map(|i| f64::from(i) * spacing).collect();
    let ys: Vec<_> = (-half_across as i32..=half_across as i32)
        .map(|i| f64::from(i) * spacing)
        .collect();
    let heights = obstacle(feature, layout, &xs, &ys)?;

    // The empty section of modifiers keeps readers from moving the road to the height 0.
    let border = if matches!(feature, Feature::Rough(..)) {
        3
    } else {
        2
    };
    let mut header = format!(
        "$CT\nMade by frbd: {feature:?}\n$\n$ROAD_CRG\nreference_line_start_u = 0\nreference_line_end_u = {}\n\
         reference_line_increment = {spacing}\nlong_section_v_right = {}\nlong_section_v_left = {}\n\
         long_section_v_increment = {spacing}\n$\n$ROAD_CRG_OPTS\nborder_mode_u = {border}\n$\n$ROAD_CRG_MODS\n$\n\
         $KD_DEFINITION\n#:KRBI\nU:reference line u,m,0,{spacing}\n",
        along * spacing,
        ys[0],
        -ys[0]
    );
    header.extend((1..=ys.len()).map(|number| format!("D:long section {number},m\n")));
    header += &format!("$\n{}\n", "$".repeat(72));
    let padding = heights.len().next_multiple_of(RECORD / 4) - heights.len();
    let numbers = heights
        .iter()
        .map(|&height| height as f32)
        .chain(std::iter::repeat_n(f32::NAN, padding));
    Ok(header
        .bytes()
        .chain(numbers.flat_map(f32::to_be_bytes))
        .collect())
}
