package FrBD "The wheel FMU of frbd in MultiBody models. Import the FMU first, as run.mos does."
  import MB = Modelica.Mechanics.MultiBody;

  model Stance "How the FMU's tyre stands under a load"
    parameter Real load "In N";
    parameter Real radius, stiffness, progression, scale, slope, drop, dropDeflection "Those of the FMU";
    final parameter Real deflection = 2 * load / (stiffness + sqrt(stiffness ^ 2 + 4 * progression * load));
    final parameter Real height = radius - deflection "Of the wheel centre, in m";
    final parameter Real rollingRadius = scale * radius - slope * deflection - drop * atan(deflection / dropDeflection);
  end Stance;

  model Tyre "The wheel FMU on a frame that turns with the rim, about its y axis, over the level road z = 0"
    MB.Interfaces.Frame_a rim;
    frbd_wheel_me_FMU fmu;
    Stance stance(load = fmu.Fz_nominal, radius = fmu.radius, stiffness = fmu.vertical_stiffness,
      progression = fmu.vertical_progression, scale = fmu.rolling_radius_scale, slope = fmu.rolling_radius_slope,
      drop = fmu.rolling_radius_drop, dropDeflection = fmu.rolling_radius_deflection);
  equation
    {fmu.position_x, fmu.position_y, fmu.position_z} = rim.r_0;
    {fmu.axle_x, fmu.axle_y, fmu.axle_z} = MB.Frames.resolve1(rim.R, {0, 1, 0});
    {fmu.velocity_x, fmu.velocity_y, fmu.velocity_z} = der(rim.r_0);
    {fmu.angular_velocity_x, fmu.angular_velocity_y, fmu.angular_velocity_z} = MB.Frames.angularVelocity1(rim.R);
    {fmu.road_point_x, fmu.road_point_y, fmu.road_point_z} = zeros(3);
    {fmu.road_normal_x, fmu.road_normal_y, fmu.road_normal_z} = {0, 0, 1};
    {fmu.road_velocity_x, fmu.road_velocity_y, fmu.road_velocity_z} = zeros(3);
    {fmu.road_angular_velocity_x, fmu.road_angular_velocity_y, fmu.road_angular_velocity_z} = zeros(3);
    fmu.friction_scale = 1;
    rim.f = -MB.Frames.resolve2(rim.R, {fmu.force_x, fmu.force_y, fmu.force_z});
    rim.t = -MB.Frames.resolve2(rim.R, {fmu.torque_x, fmu.torque_y, fmu.torque_z});
  end Tyre;

  model Corner "A rim that turns freely at a place on the body, with its tyre"
    parameter Real place[3] "The wheel centre in the frame of the body, in m";
    MB.Interfaces.Frame_a body;
    MB.Parts.FixedTranslation arm(r = place, animation = false);
    MB.Joints.Revolute bearing(n = {0, 1, 0}, phi(fixed = true), w(start = 16 / tyre.stance.rollingRadius, fixed = true), animation = false);
    parameter Real mass = 0.05 * tyre.stance.load / 9.81 "In kg";
    parameter Real inertia = 0.5 * mass * tyre.stance.radius ^ 2 "In kg m2";
    MB.Parts.Body rim(m = mass, r_CM = zeros(3), I_11 = 0.6 * inertia, I_22 = inertia, I_33 = 0.6 * inertia, animation = false);
    Tyre tyre;
  equation
    connect(body, arm.frame_a);
    connect(arm.frame_b, bearing.frame_a);
    connect(bearing.frame_b, rim.frame_a);
    connect(bearing.frame_b, tyre.rim);
  end Corner;

  model Car "A car without suspension at 16 m/s recovers from a sideways velocity of 1 m/s"
    parameter Real mass = 3.8 * corners[1].tyre.stance.load / 9.81 "Of the body, in kg; it gives each tyre its nominal load";
    inner MB.World world(n = {0, 0, -1}, enableAnimation = false);
    MB.Parts.Body body(m = mass, r_CM = {0, 0, 0.2}, I_11 = 0.33 * mass, I_22 = 1.5 * mass, I_33 = 1.6 * mass, animation = false,
      r_0(start = {0, 0, corners[1].tyre.stance.height}, each fixed = true), v_0(start = {16, 1, 0}, each fixed = true),
      angles_fixed = true, w_0_fixed = true, useQuaternions = false, enforceStates = true);
    Corner corners[4](place = {{1.3, 0.8, 0}, {1.3, -0.8, 0}, {-1.4, 0.8, 0}, {-1.4, -0.8, 0}});
  equation
    for i in 1:4 loop
      connect(body.frame_a, corners[i].body);
    end for;
  end Car;

  model Rig "A freely rolling tyre at a fixed height over a belt, under a slip angle that swings once in 4 s"
    parameter Real speed = 16 "Speed of the belt, in m/s";
    parameter Real load = fmu.Fz_nominal "Normal load, in N";
    parameter Real amplitude = 0.2 "Largest slip angle, in rad";
    Real slipAngle "In rad, positive when the wheel moves to its left";
    frbd_wheel_me_FMU fmu;
    Stance stance(load = load, radius = fmu.radius, stiffness = fmu.vertical_stiffness,
      progression = fmu.vertical_progression, scale = fmu.rolling_radius_scale, slope = fmu.rolling_radius_slope,
      drop = fmu.rolling_radius_drop, dropDeflection = fmu.rolling_radius_deflection);
  equation
    slipAngle = amplitude * sin(Modelica.Constants.pi / 2 * time);
    {fmu.position_x, fmu.position_y, fmu.position_z} = {0, 0, stance.height};
    {fmu.axle_x, fmu.axle_y, fmu.axle_z} = {0, 1, 0};
    {fmu.velocity_x, fmu.velocity_y, fmu.velocity_z} = zeros(3);
    {fmu.angular_velocity_x, fmu.angular_velocity_y, fmu.angular_velocity_z} =
      {0, speed * cos(slipAngle) / stance.rollingRadius, 0};
    {fmu.road_point_x, fmu.road_point_y, fmu.road_point_z} = zeros(3);
    {fmu.road_normal_x, fmu.road_normal_y, fmu.road_normal_z} = {0, 0, 1};
    {fmu.road_velocity_x, fmu.road_velocity_y, fmu.road_velocity_z} = {-speed * cos(slipAngle), -speed * sin(slipAngle), 0};
    {fmu.road_angular_velocity_x, fmu.road_angular_velocity_y, fmu.road_angular_velocity_z} = zeros(3);
    fmu.friction_scale = 1;
  end Rig;
end FrBD;
