//! The parameters, inputs and outputs of the wheel.

use super::hysteresis::{MAX_PEAKS, PEAK_FIELDS, ResistancePeak, map_peaks};
use super::number::Number;
use super::parameters::{Branch, Parameters};
use super::space::Vec3;
use super::variable::{
    ANY, KELVIN, NOT_NEGATIVE, OWN_OR_KELVIN, OWN_OR_PASCAL, Record, access, record,
};
use super::words::Shown;
use crate::error::{Error, Result};

/// The tread of an ordinary car tyre at 4 kN.
fn car_tread() -> Parameters {
    let mut tread = Parameters {
        mu_s_x: 1.35,
        mu_s_y: 1.35,
        mu_d_x: 0.8,
        mu_d_y: 0.8,
        mu_load_exponent: -0.1,
        sticking: true,
        low_speed_damping: 0.014,
        ..Parameters::default()
    };
    for (branch, (k_x, k_y, tau)) in tread.branches.iter_mut().zip([
        (270.0, 190.0, 0.0),
        (60.0, 40.0, 0.02),
        (60.0, 40.0, 0.002),
    ]) {
        *branch = Branch {
            k_y,
            ..Branch::isotropic(k_x, tau)
        };
    }
    tread
}

record! {
    /// The parameters of a [`Wheel`](crate::Wheel), in SI units. The defaults are an ordinary car tyre at 4 kN.
    WheelParameters: Parameter
    other {
        /// The patch and the tread. Their defaults here differ from [`Parameters::default`].
        contact: Parameters<N> = car_tread(), by Parameters::map;
        /// The peaks of the rolling resistance over speed. Those beyond `resistance_peaks` are not used.
        peaks: [ResistancePeak<N>; MAX_PEAKS] = [ResistancePeak::NONE; MAX_PEAKS], by map_peaks;
    }
    vectors {}
    scalars {
        3000 radius "radius": f64 = 0.31, "m", (1e-4, 100.0), "Unloaded radius";
        3001 vertical_stiffness "vertical_stiffness": f64 = 2.5e5, "N/m", (1e-3, 1e15), "Stiffness along the road normal";
        3002 vertical_damping "vertical_damping": f64 = 2500.0, "N.s/m", (0.0, 1e12), "Damping along the road normal";
        3003 carcass_stiffness_x "carcass_stiffness_x": f64 = 3e5, "N/m", (1e-3, 1e30), "Longitudinal stiffness between rim and patch";
        3004 carcass_stiffness_y "carcass_stiffness_y": f64 = 1.5e5, "N/m", (1e-3, 1e30), "Lateral stiffness between rim and patch";
        3005 carcass_stiffness_yaw "carcass_stiffness_yaw": f64 = 6000.0, "N.m/rad", (1e-9, 1e30), "Stiffness in yaw between rim and patch";
        3006 carcass_damping_x "carcass_damping_x": f64 = 1000.0, "N.s/m", (0.0, 1e30), "Longitudinal damping between rim and patch";
        3007 carcass_damping_y "carcass_damping_y": f64 = 400.0, "N.s/m", (0.0, 1e30), "Lateral damping between rim and patch";
        3008 carcass_damping_yaw "carcass_damping_yaw": f64 = 15.0, "N.m.s/rad", (0.0, 1e30), "Damping in yaw between rim and patch";
        3009 rolling_resistance "rolling_resistance": f64 = 0.01, "1", (0.0, 1.0), "Moment against rolling, over the load times the unloaded radius";
        3010 camber_reduction "camber_reduction": f64 = 0.5, "1", (0.0, 1.0), "Share of the camber spin that the belt keeps from the patch";
        3011 camber_slip "camber_slip": f64 = 0.0, "1", (-1.0, 1.0), "Lateral slip that camber adds, over the sine of the camber, for a camber thrust beyond that of the spin";
        3012 enveloping "enveloping": bool = false, "", (0.0, 1.0), "Feel an uneven road through cams, and not at one point";
        3013 cam_length "cam_length": f64 = 1.157, "1", (0.01, 10.0), "Half-length of a tandem cam, over the radius";
        3014 cam_height "cam_height": f64 = 1.142, "1", (0.01, 10.0), "Half-height of a tandem cam, over the radius";
        3015 cam_order "cam_order": f64 = 1.736, "1", (1.0, 10.0), "Exponent of the outline of a tandem cam; 2 is an ellipse";
        3016 cam_shift "cam_shift": f64 = 0.8, "1", (0.01, 2.0), "Distance between the tandem cams, over the length of the patch at the nominal load";
        3017 vertical_progression "vertical_progression": f64 = 0.0, "N/m2", (0.0, 1e18), "The load gains this times the square of the deflection";
        3018 rim_radius "rim_radius": f64 = 0.0, "m", (0.0, 100.0), "Loaded radius at which the tyre bottoms on its rim";
        3019 rim_stiffness "rim_stiffness": f64 = 0.0, "N/m", (0.0, 1e15), "Stiffness that is added below rim_radius";
        3020 crown_radius "crown_radius": f64 = 0.0, "m", (0.0, 100.0), "Radius of the tread across the tyre; at zero the tyre is a disc";
        3021 overturning "overturning": bool = false, "", (0.0, 1.0), "The load acts where Fy has pushed the patch, which gives Mx";
        3022 overturning_share "overturning_share": f64 = 1.0, "1", (-10.0, 10.0), "Shift of the load over that of the patch";
        3023 conserve_energy "conserve_energy": bool = false, "", (0.0, 1.0), "Make the power at the hub what the tyre stores and dissipates";
        3024 rolling_radius_scale "rolling_radius_scale": f64 = 1.0, "1", (0.5, 1.5), "Effective radius without load, over the radius";
        3025 rolling_radius_slope "rolling_radius_slope": f64 = 1.0 / 3.0, "1", (-1.0, 1.0), "The effective radius falls by this times the deflection";
        3026 rolling_radius_drop "rolling_radius_drop": f64 = 0.0, "m", (-10.0, 10.0), "It also falls by this times the arc tangent of the deflection over rolling_radius_deflection";
        3027 rolling_radius_deflection "rolling_radius_deflection": f64 = 0.002, "m", (1e-9, 100.0), "Deflection at which half of that fall is reached";
        3028 round_cams "round_cams": bool = false, "", (0.0, 1.0), "With enveloping, use round cams, whose force has an energy, and not tandem cams";
        3029 camber_reduction_slope "camber_reduction_slope": f64 = 0.0, "1", (-2.0, 2.0), "camber_reduction gains this times the logarithm of the load over the nominal load";
        3030 camber_slip_slope "camber_slip_slope": f64 = 0.0, "1", (-1.0, 1.0), "camber_slip gains this times the load's excess over the nominal load, as a share of that";
        3031 camber_grip "camber_grip": f64 = 0.0, "1", (-10.0, 10.0), "Share that friction gains, over the sine of the camber, where the tyre leans towards its lateral force";
        3032 camber_grip_slope "camber_grip_slope": f64 = 0.0, "1", (-10.0, 10.0), "camber_grip gains this times the logarithm of the load over the nominal load";
        3033 camber_grip_loss_x "camber_grip_loss_x": f64 = 0.0, "1", (-50.0, 50.0), "Share that friction along x loses, over the square of the sine of the camber";
        3034 camber_grip_loss_y "camber_grip_loss_y": f64 = 0.0, "1", (-50.0, 50.0), "Share that friction along y loses, over the square of the sine of the camber";
        3035 camber_shift "camber_shift": f64 = 0.0, "m", (-100.0, 100.0), "The load moves by this times the sine of the camber to the side that the wheel leans to, which gives Mx";
        3036 ply_steer "ply_steer": f64 = 0.0, "rad", (-0.2, 0.2), "Slip angle that is built into the tyre";
        3037 ply_steer_slope "ply_steer_slope": f64 = 0.0, "rad", (-0.2, 0.2), "ply_steer gains this times the load's excess over the nominal load, as a share of that";
        3038 conicity "conicity": f64 = 0.0, "rad", (-0.2, 0.2), "Camber that is built into the tyre";
        3039 conicity_slope "conicity_slope": f64 = 0.0, "rad", (-0.2, 0.2), "conicity gains this times the load's excess over the nominal load, as a share of that";
        3040 mirrored "mirrored": bool = false, "", (0.0, 1.0), "The mirror image of the tyre, for the other side of the vehicle";
        3041 inflation_nominal "inflation_nominal": f64 = 0.0, "Pa", OWN_OR_PASCAL, "Inflation pressure above the air's at which the other parameters hold; at zero the tyre ignores its pressure";
        3042 inflation_length "inflation_length": f64 = 0.0, "1", (-1.0, 1.0), "The half-length of the patch follows this power of the inflation pressure";
        3043 inflation_tread_x "inflation_tread_x": f64 = 0.0, "1", (-5.0, 5.0), "The stiffness of the tread along x follows this power of the inflation pressure";
        3044 inflation_tread_y "inflation_tread_y": f64 = 0.0, "1", (-5.0, 5.0), "The stiffness of the tread along y follows this power of the inflation pressure";
        3045 inflation_tread_slope_y "inflation_tread_slope_y": f64 = 0.0, "1", (-5.0, 5.0), "inflation_tread_y gains this times the logarithm of the load over the nominal load";
        3046 inflation_tread_curvature_x "inflation_tread_curvature_x": f64 = 0.0, "1", (-5.0, 5.0), "inflation_tread_x gains this times the logarithm of the pressure over the nominal one";
        3047 inflation_tread_curvature_y "inflation_tread_curvature_y": f64 = 0.0, "1", (-5.0, 5.0), "inflation_tread_y gains this times the logarithm of the pressure over the nominal one";
        3048 inflation_grip_x "inflation_grip_x": f64 = 0.0, "1", (-5.0, 5.0), "Friction along x follows this power of the inflation pressure";
        3049 inflation_grip_y "inflation_grip_y": f64 = 0.0, "1", (-5.0, 5.0), "Friction along y follows this power of the inflation pressure";
        3050 inflation_grip_curvature_x "inflation_grip_curvature_x": f64 = 0.0, "1", (-5.0, 5.0), "inflation_grip_x gains this times the logarithm of the pressure over the nominal one; if negative, grip has an optimum";
        3051 inflation_grip_curvature_y "inflation_grip_curvature_y": f64 = 0.0, "1", (-5.0, 5.0), "inflation_grip_y gains this times the logarithm of the pressure over the nominal one; if negative, grip has an optimum";
        3052 inflation_belt "inflation_belt": f64 = 0.0, "1", (-5.0, 5.0), "belt_compliance follows this power of the inflation pressure";
        3053 inflation_camber "inflation_camber": f64 = 0.0, "1", (-5.0, 5.0), "The spin and the slip from camber follow this power of the inflation pressure";
        3054 inflation_vertical "inflation_vertical": f64 = 0.0, "1", (-5.0, 5.0), "The vertical spring follows this power of the inflation pressure";
        3055 inflation_carcass_x "inflation_carcass_x": f64 = 0.0, "1", (-5.0, 5.0), "The stiffness of the carcass along x follows this power of the inflation pressure";
        3056 inflation_carcass_y "inflation_carcass_y": f64 = 0.0, "1", (-5.0, 5.0), "The stiffness of the carcass along y follows this power of the inflation pressure";
        3057 inflation_carcass_yaw "inflation_carcass_yaw": f64 = 0.0, "1", (-5.0, 5.0), "The stiffness of the carcass in yaw follows this power of the inflation pressure";
        3058 inflation_resistance "inflation_resistance": f64 = 0.0, "1", (-5.0, 5.0), "rolling_resistance follows this power of the inflation pressure";
        3059 temperature_nominal "temperature_nominal": f64 = 293.15, "K", KELVIN, "Temperature of the tread at which the other parameters hold";
        3060 grip_temperature "grip_temperature": f64 = 353.15, "K", KELVIN, "Temperature of the surface at which friction is highest";
        3061 grip_temperature_width "grip_temperature_width": f64 = 40.0, "K", (1.0, 1000.0), "At this distance from grip_temperature, friction has fallen 63 % of the way to its floor";
        3062 grip_floor "grip_floor": f64 = 1.0, "1", (0.05, 1.0), "Friction far from grip_temperature, over that there";
        3063 softening "softening": f64 = 0.0, "1/K", (-0.1, 0.1), "Share by which the stiffness of the tread falls for each kelvin of its bulk";
        3064 wlf_c1 "wlf_c1": f64 = 0.0, "1", (0.0, 1e5), "C1 of the WLF shift of all relaxation times, about temperature_nominal";
        3065 wlf_c2 "wlf_c2": f64 = 100.0, "K", (1.0, 1e6), "C2 of that shift";
        3066 wear_rate "wear_rate": f64 = 0.0, "kg/J", (0.0, 1.0), "Rubber that is worn off by the work of friction; 2e-9 is usual";
        3067 thermal "thermal": bool = false, "", (0.0, 1.0), "The tyre heats and cools";
        3068 initial_temperature "initial_temperature": f64 = 0.0, "K", OWN_OR_KELVIN, "Temperature with which the tyre starts; at zero that of the air, or the nominal one in a steady state";
        3069 inflation_temperature "inflation_temperature": f64 = 293.15, "K", KELVIN, "Temperature of the carcass at which its gas has inflation_nominal";
        3070 friction_heat_share "friction_heat_share": f64 = 0.5, "1", (0.0, 1.0), "Share of the heat of friction that enters the tyre and not the road";
        3071 surface_heat_capacity "surface_heat_capacity": f64 = 250.0, "J/K", (1e-6, 1e12), "Heat capacity of the surface of the tread";
        3072 bulk_heat_capacity "bulk_heat_capacity": f64 = 4000.0, "J/K", (1e-6, 1e12), "Heat capacity of the bulk of the tread";
        3073 carcass_heat_capacity "carcass_heat_capacity": f64 = 10000.0, "J/K", (1e-6, 1e12), "Heat capacity of the carcass with its gas";
        3074 surface_conductance "surface_conductance": f64 = 150.0, "W/K", (0.0, 1e9), "Conductance between the surface and the bulk";
        3075 carcass_conductance "carcass_conductance": f64 = 60.0, "W/K", (0.0, 1e9), "Conductance between the bulk and the carcass";
        3076 surface_cooling "surface_cooling": f64 = 5.0, "W/K", (0.0, 1e9), "Conductance from the surface to still air";
        3077 carcass_cooling "carcass_cooling": f64 = 3.0, "W/K", (0.0, 1e9), "Conductance from the carcass to still air";
        3078 cooling_speed "cooling_speed": f64 = 3.0, "m/s", (1e-3, 1e6), "Speed at which the air cools twice as well as at rest";
        3079 road_cooling "road_cooling": f64 = 10.0, "W/K", (0.0, 1e9), "Conductance from the surface to the road, at the nominal load";
        3080 camber_grip_limit "camber_grip_limit": f64 = 1.0, "1", (0.0, 1.0), "Sine of the camber beyond which friction changes no further";
        3081 camber_slip_curvature "camber_slip_curvature": f64 = 0.0, "1", (-1.0, 1.0), "camber_slip gains this times the square of the logarithm of the load over the nominal load";
        3082 ring_mass "ring_mass": f64 = 0.0, "kg", (0.0, 1e6), "Mass of the belt as a rigid ring, which the host must leave out of its wheel; at zero there is no ring";
        3083 ring_inertia_diametral "ring_inertia_diametral": f64 = 0.35, "kg.m2", (1e-12, 1e9), "Inertia of the ring about a diameter, which the host must leave out too";
        3084 ring_inertia_polar "ring_inertia_polar": f64 = 0.57, "kg.m2", (1e-12, 1e9), "Inertia of the ring about the axle, which the host must leave out too";
        3085 ring_frequency_radial "ring_frequency_radial": f64 = 77.0, "Hz", (0.1, 1e5), "Undamped frequency of the ring's shift in the wheel plane, in the air and on a rim that is held";
        3086 ring_frequency_lateral "ring_frequency_lateral": f64 = 42.0, "Hz", (0.1, 1e5), "Undamped frequency of the ring's shift along the axle, in the air and on a rim that is held";
        3087 ring_frequency_yaw "ring_frequency_yaw": f64 = 53.0, "Hz", (0.1, 1e5), "Undamped frequency of the ring's turn about a diameter, in the air and on a rim that is held";
        3088 ring_frequency_windup "ring_frequency_windup": f64 = 59.0, "Hz", (0.1, 1e5), "Undamped frequency of the ring's turn about the axle, in the air and on a rim that is held";
        3089 ring_damping_radial "ring_damping_radial": f64 = 0.04, "1", (0.0, 0.5), "Damping ratio of the ring's shift in the wheel plane";
        3090 ring_damping_lateral "ring_damping_lateral": f64 = 0.04, "1", (0.0, 0.5), "Damping ratio of the ring's shift along the axle";
        3091 ring_damping_yaw "ring_damping_yaw": f64 = 0.04, "1", (0.0, 0.5), "Damping ratio of the ring's turn about a diameter";
        3092 ring_damping_windup "ring_damping_windup": f64 = 0.04, "1", (0.0, 0.5), "Damping ratio of the ring's turn about the axle";
        3093 gravity_x "gravity_x": f64 = 0.0, "m/s2", (-1e4, 1e4), "Gravity on the ring, along x of the world frame";
        3094 gravity_y "gravity_y": f64 = 0.0, "m/s2", (-1e4, 1e4), "Gravity on the ring, along y of the world frame";
        3095 gravity_z "gravity_z": f64 = -9.81, "m/s2", (-1e4, 1e4), "Gravity on the ring, along z of the world frame";
        3200 cover_thickness "cover_thickness": f64 = 0.0, "m", (0.0, 100.0), "Thickness of a roller's cover; only the material fits and the report read it";
        3201 cover_modulus "cover_modulus": f64 = 3.6e6, "N/m2", (1e2, 1e12), "Young's modulus of that cover; only the material fits and the report read it";
        3202 cover_poisson "cover_poisson": f64 = 0.5, "1", (0.0, 0.5), "Poisson's ratio of that cover; only the material fits and the report read it";
        3203 second_radius "second_radius": f64 = 0.0, "m", (0.0, 100.0), "Radius of the second roller, or zero for a plane; only the material fits and the report read it";
        3204 second_cover_thickness "second_cover_thickness": f64 = 0.0, "m", (0.0, 100.0), "Thickness of its cover, or zero if it is rigid; only the material fits and the report read it";
        3205 second_cover_modulus "second_cover_modulus": f64 = 0.0, "N/m2", (0.0, 1e12), "Young's modulus of that cover, or zero for the rubber of the first; only the material fits and the report read it";
        3206 second_cover_poisson "second_cover_poisson": f64 = 0.5, "1", (0.0, 0.5), "Poisson's ratio of that cover; only the material fits and the report read it";
        3207 cover_speed "cover_speed": f64 = 0.0, "m/s", (0.0, 1e6), "Rolling speed at which a viscoelastic cover has this nip, or zero for an elastic cover; only the report reads it";
        3218 resistance_load_exponent "resistance_load_exponent": f64 = 0.5, "1", (0.0, 1.0), "The height and the speed of each peak of the resistance follow this power of the load";
        3219 resistance_peaks "resistance_peaks": usize = 0, "", (0.0, MAX_PEAKS as f64), "Number of peaks over speed that add to rolling_resistance";
    }
}
access!(WheelParameters, base contact: Parameters, more PEAK_FIELDS);

impl WheelParameters {
    /// Checks each value against its range, and that the values go together.
    ///
    /// # Errors
    /// The message names the parameters at fault and their values.
    pub fn validate(&self) -> Result<()> {
        self.check()?;
        for (name, radius) in [
            ("rim_radius", self.rim_radius),
            ("crown_radius", self.crown_radius),
        ] {
            if radius > self.radius {
                return Err(Error::invalid(format!(
                    "{name} = {} is not allowed: it must be at most radius = {}",
                    Shown(radius),
                    Shown(self.radius)
                )));
            }
        }
        self.contact.validate()?;
        self.check_ring()
    }
}

record! {
    /// The state of the rim and of the road under it, in any right-handed world frame.
    WheelInputs: Input
    other {}
    vectors {
        200 position = [0.0, 0.0, 1.0], "m", "Position of the wheel centre in the world frame";
        203 axle = [0.0, 1.0, 0.0], "1", "Direction of the spin axis in the world frame, to the left of the vehicle on both sides";
        206 velocity = [0.0; 3], "m/s", "Velocity of the wheel centre in the world frame";
        209 angular_velocity = [0.0; 3], "rad/s", "Angular velocity of the rim in the world frame, its spin included";
        212 road_point = [0.0; 3], "m", "A point of the local road plane in the world frame";
        215 road_normal = [0.0, 0.0, 1.0], "1", "Direction out of the road plane in the world frame";
        218 road_velocity = [0.0; 3], "m/s", "Velocity of the road surface in the world frame, for a belt or a drum";
        222 road_angular_velocity = [0.0; 3], "rad/s", "Angular velocity of a platform or a drum in the world frame; its velocity at road_point is road_velocity";
    }
    scalars {
        221 friction_scale "friction_scale": f64 = 1.0, "1", NOT_NEGATIVE, "Factor of the road on all friction";
        225 inflation_pressure "inflation_pressure": f64 = 0.0, "Pa", OWN_OR_PASCAL, "Pressure above the air's; at zero the tyre has its own, the nominal one or that of its heated gas";
        226 temperature "temperature": f64 = 0.0, "K", OWN_OR_KELVIN, "Holds the tread at this temperature; at zero it has its own, the nominal one or what follows with thermal";
        227 air_temperature "air_temperature": f64 = 293.15, "K", KELVIN, "Temperature of the air, with thermal";
        228 road_temperature "road_temperature": f64 = 293.15, "K", KELVIN, "Temperature of the road, with thermal";
    }
}
access!(WheelInputs);

record! {
    /// What the road does to the wheel.
    ///
    /// The contact frame has z along the road normal, and x along the line where the wheel plane
    /// meets the road, pointing forwards (ISO 8855).
    WheelOutputs: Output
    other {}
    vectors {
        300 force = [0.0; 3], "N", "Force on the wheel in the world frame";
        303 torque = [0.0; 3], "N.m", "Torque on the wheel about its centre in the world frame, rolling resistance included";
        306 contact_point = [0.0; 3], "m", "Centre of the patch in the world frame; in the air, the lowest point of the tyre";
    }
    scalars {
        309 fx "Fx": f64 = 0.0, "N", ANY, "Longitudinal force in the contact frame, positive forwards";
        310 fy "Fy": f64 = 0.0, "N", ANY, "Lateral force in the contact frame, positive to the left";
        311 fz "Fz": f64 = 0.0, "N", NOT_NEGATIVE, "Normal force in the contact frame";
        312 mz "Mz": f64 = 0.0, "N.m", ANY, "Moment about the road normal at the contact point";
        313 slip_ratio "slip_ratio": f64 = 0.0, "1", ANY, "Rolling speed less forward speed, over the size of the forward speed or 0.1 m/s if that is more";
        314 slip_angle "slip_angle": f64 = 0.0, "rad", ANY, "Angle of the lateral speed over that same speed, positive when moving to the left";
        315 camber "camber": f64 = 0.0, "rad", ANY, "Lean of the wheel plane from the road normal, positive with the top to the right";
        316 effective_radius "effective_radius": f64 = 0.0, "m", NOT_NEGATIVE, "Rolling speed over the spin rate of the rim";
        317 mx "Mx": f64 = 0.0, "N.m", ANY, "Overturning moment, about x of the contact frame at the contact point";
        318 my "My": f64 = 0.0, "N.m", ANY, "Moment of rolling resistance, about y of the contact frame at the contact point";
        319 road_height "road_height": f64 = 0.0, "m", ANY, "World z of the road that the wheel feels, under the wheel centre";
        320 deflection "deflection": f64 = 0.0, "m", NOT_NEGATIVE, "How far the undeformed tyre would reach into the road";
        321 loaded_radius "loaded_radius": f64 = 0.0, "m", NOT_NEGATIVE, "The radius less the radial deflection; the tyre bottoms where it falls to rim_radius";
        322 friction_power "friction_power": f64 = 0.0, "W", NOT_NEGATIVE, "Power that slip and spin lose in the patch, as a mean over the step";
        323 wear "wear": f64 = 0.0, "kg", NOT_NEGATIVE, "Rubber worn off since the start";
        324 tread_temperature "tread_temperature": f64 = 0.0, "K", ANY, "Temperature of the surface of the tread";
        325 bulk_temperature "bulk_temperature": f64 = 0.0, "K", ANY, "Temperature of the bulk of the tread";
        326 carcass_temperature "carcass_temperature": f64 = 0.0, "K", ANY, "Temperature of the carcass and its gas";
        327 gas_pressure "gas_pressure": f64 = 0.0, "Pa", ANY, "Inflation pressure that the tyre has, or zero if it has no nominal one and is given none";
    }
}
access!(WheelOutputs);

#[allow(private_bounds)] // So are its methods.
impl<N: Number> WheelOutputs<N> {
    #[inline]
    pub(crate) fn add_wrench(&mut self, force: Vec3<N>, torque: Vec3<N>) {
        self.force = (Vec3::from(self.force) + force).into();
        self.torque = (Vec3::from(self.torque) + torque).into();
    }
}
