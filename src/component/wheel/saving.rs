//! The state of a wheel as bytes.

use super::Wheel;
use crate::error::Result;
use crate::files::road::Road;
use crate::files::saved::{Content, Reader, Section, Writer, damaged};
use crate::model::heat::{Heat, Wear};
use crate::model::hub::resistance::Hold;

impl Wheel {
    /// The parameters and the state as bytes, which every later release can [restore](Wheel::restore).
    pub fn save(&self) -> Vec<u8> {
        let (mut writer, state) = (Writer::new(Content::Wheel), &self.state);
        writer.record(self.parameters());
        [state.started, state.warned[0], state.warned[1]]
            .into_iter()
            .for_each(|flag| writer.flag(flag));
        writer.record(&state.outputs);
        writer.carcass(&state.carcass);
        self.tread.save(&self.parameters().contact, &mut writer);
        writer.road(self.road());
        state.warned[2..5]
            .iter()
            .for_each(|&flag| writer.flag(flag));
        writer.numbers(&[state.memory.hold.spring, state.memory.hold.branch]);
        writer.flag(state.place.last.is_some());
        state
            .place
            .last
            .into_iter()
            .for_each(|last| writer.pair(last));
        writer.section(
            Section::Rolling,
            state.memory.hold.lagged.as_slice().as_flattened(),
        );
        self.tread
            .save_shifts(&self.parameters().contact, &mut writer);
        writer.section(
            Section::Warnings,
            &[state.warned[5], state.warned[6]].map(f64::from),
        );
        writer.section(
            Section::Wear,
            &[state.memory.wear.mass, state.memory.wear.returned],
        );
        writer.section(
            Section::Heat,
            &[
                state.memory.heat.surface,
                state.memory.heat.bulk,
                state.memory.heat.carcass,
            ],
        );
        writer.ring(self.parameters(), &state.memory.ring);
        writer.finish()
    }

    /// The wheel that was [saved](Wheel::save). With the same instruction set it continues bit for bit.
    ///
    /// # Errors
    /// The bytes are truncated or altered, are not those of a wheel, come from a newer release, or were saved on a road.
    pub fn restore(bytes: &[u8]) -> Result<Self> {
        Self::restore_on_road(bytes, None)
    }

    /// The wheel that was [saved](Wheel::save) on this `road`. The bytes name the road, and do not hold it.
    ///
    /// # Errors
    /// As [`Wheel::restore`], or they were saved on another road.
    pub fn restore_on_road(bytes: &[u8], road: Option<&Road>) -> Result<Self> {
        Reader::read(bytes, Content::Wheel, |reader| {
            let mut wheel = Self::on_road(&reader.record()?, road)?;
            let state = &mut wheel.state;
            state.started = reader.flag()?;
            state.warned[..2].copy_from_slice(&[reader.flag()?, reader.flag()?]);
            state.outputs = reader.record()?;
            state.carcass = reader.carcass()?;
            wheel.tread.restore(&wheel.tyre.nominal.contact, reader)?;
            reader.road(road)?;
            if !reader.is_at_end() {
                for warned in &mut state.warned[2..5] {
                    *warned = reader.flag()?;
                }
                state.memory.hold = Hold {
                    spring: reader.number(10.0)?,
                    branch: reader.number(10.0)?,
                    ..Hold::default()
                };
                let last = reader.flag()?.then(|| reader.pair(f64::MAX)).transpose()?;
                state.place = road.map(|road| road.place_at(last)).unwrap_or_default();
            }
            state.memory.hold.lagged = reader.section(Section::Rolling)?;
            wheel.tread.restore_shifts(reader)?;
            let warned: [f64; 2] = reader.section(Section::Warnings)?.unwrap_or_default();
            state.warned[5..].copy_from_slice(&warned.map(|flag| flag != 0.0));
            let [mass, returned] = reader.section(Section::Wear)?.unwrap_or_default();
            state.memory.wear = Wear { mass, returned };
            let [surface, bulk, carcass] = reader.section(Section::Heat)?.unwrap_or_default();
            state.memory.heat = Heat {
                surface,
                bulk,
                carcass,
            };
            if [mass, returned, surface, bulk, carcass]
                .iter()
                .any(|&value| value < 0.0)
            {
                return Err(damaged("holds a negative wear or temperature"));
            }
            state.memory.ring = reader.ring(&wheel.tyre.nominal)?;
            Ok(wheel)
        })
    }
}
