//! The host's own terrain.

use libc::{c_char, c_void};

use super::{call, frbd_status, frbd_tyre};
use crate::ffi::pointers::text;
use crate::files::road::{Road, Terrain};

/// Returns the height of the host's terrain at x and y of the world frame, in m, or NaN where there
/// is no ground. It may change `*friction`, a factor on friction_scale that is 1 on entry.
pub type frbd_terrain =
    Option<unsafe extern "C" fn(user: *mut c_void, x: f64, y: f64, friction: *mut f64) -> f64>;

struct HostTerrain {
    function: unsafe extern "C" fn(*mut c_void, f64, f64, *mut f64) -> f64,
    user: *mut c_void,
}

// SAFETY: frbd_set_terrain obliges the host to allow calls from whichever thread steps the tyre.
unsafe impl Send for HostTerrain {}
// SAFETY: it belongs to one tyre, which one thread uses at a time.
unsafe impl Sync for HostTerrain {}

impl HostTerrain {
    fn height_and_friction(&self, x: f64, y: f64) -> (f64, f64) {
        let mut friction = 1.0;
        // SAFETY: the host keeps the function and its data valid for as long as the tyre has them.
        (
            unsafe { (self.function)(self.user, x, y, &mut friction) },
            friction,
        )
    }
}

impl Terrain for HostTerrain {
    fn height(&self, x: f64, y: f64) -> f64 {
        self.height_and_friction(x, y).0
    }

    fn friction(&self, x: f64, y: f64) -> f64 {
        self.height_and_friction(x, y).1
    }
}

/// Puts a wheel on the host's own terrain, before the start. A NULL `terrain` puts it back on a plane.
/// The cams feel the terrain as a grid with this `spacing` in m. A saved state is refused on terrain
/// of another `name`. The tyre keeps `terrain` and `user`, and calls them from whichever thread steps it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_set_terrain(
    tyre: *mut frbd_tyre,
    name: *const c_char,
    spacing: f64,
    terrain: frbd_terrain,
    user: *mut c_void,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            instance.check_road()?;
            let road = |function| {
                Road::from_terrain(
                    &text("name", name)?,
                    spacing,
                    HostTerrain { function, user },
                )
            };
            instance.write_road(terrain.map(road).transpose()?);
            Ok(())
        })
    }
}
