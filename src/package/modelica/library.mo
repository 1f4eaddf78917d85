package @NAME@ "A tyre of the FrBD model of viscoelastic rolling contact, as plain equations"
  // Written by frbd @VERSION@. Licence: MIT OR Apache-2.0.

  package Data "The size of this tyre, from which the examples take theirs"
    constant Real load(unit = "N") = @LOAD@ "Nominal load";
    constant Real radius(unit = "m") = @RADIUS@ "Unloaded radius";
    constant Real height(unit = "m") = @HEIGHT@ "Height of the wheel centre under the nominal load";
    constant Real rollingRadius(unit = "m") = @ROLLING_RADIUS@ "Effective radius under the nominal load";
    constant Real size = radius/0.31 "Size over that of a car's tyre";
    constant Real speed(unit = "m/s") = 16*sqrt(size) "A brisk speed for that size";
    constant Real mass(unit = "kg") = load/9.81 "Mass whose weight is the nominal load";
    constant Real ringMass(unit = "kg") = @RING_MASS@ "Mass that the tyre carries itself; take it off your wheel";
    constant Real ringPolar(unit = "kg.m2") = @RING_POLAR@ "The same of the inertia about the axle";
    constant Real ringDiametral(unit = "kg.m2") = @RING_DIAMETRAL@ "The same of the inertia about a diameter";
  end Data;

  package Roads "Heights over the world's x and y"
    partial function partialRoad "The height of a road, which should have no steps"
      input Real x "In m";
      input Real y "In m";
      output Real z "In m";
    end partialRoad;

    function level "The plane z = 0"
      extends partialRoad;
    algorithm
      z := 0;
      annotation(Inline = true);
    end level;

    function grade "A plane through the origin that rises along x"
      extends partialRoad;
      input Real slope = 0.1 "Rise over run";
    algorithm
      z := slope*x;
      annotation(Inline = true);
    end grade;

    function bump "A smooth bump across the road"
      extends partialRoad;
      input Real place = 10 "x of its top, in m";
      input Real height = 0.03 "In m";
      input Real width = 1 "At this distance from its top it has 37 % of its height, in m";
    algorithm
      z := height*exp(-((x - place)/width)^2);
      annotation(Inline = true);
    end bump;
  end Roads;

  model Tyre "The tyre on a MultiBody frame that turns with the rim, about its y axis@NOTICE@"
    extends Wheel(
      final position_x = rim.r_0[1], final position_y = rim.r_0[2], final position_z = rim.r_0[3],
      final axle_x = axle[1], final axle_y = axle[2], final axle_z = axle[3],
      final velocity_x = velocity[1], final velocity_y = velocity[2], final velocity_z = velocity[3],
      final angular_velocity_x = turning[1], final angular_velocity_y = turning[2], final angular_velocity_z = turning[3],
      final road_point_x = below[1], final road_point_y = below[2], final road_point_z = road(below[1], below[2]),
      final road_normal_x = -gradient[1], final road_normal_y = -gradient[2], final road_normal_z = 1,
      final friction_scale = givenFriction);
    replaceable function road = Roads.level constrainedby Roads.partialRoad "Height of the road, with z up"
      annotation(choicesAllMatching = true);
    parameter Boolean useFrictionInput = false "Take the road's factor on friction from the input friction"
      annotation(Evaluate = true, choices(checkBox = true));
    Modelica.Mechanics.MultiBody.Interfaces.Frame_a rim "At the wheel centre, with y along the axle to the left of the vehicle"
      annotation(Placement(transformation(extent = {{-16, -16}, {16, 16}})));
    Modelica.Blocks.Interfaces.RealInput friction if useFrictionInput "Factor of the road on all friction"
      annotation(Placement(transformation(extent = {{-140, -100}, {-100, -60}})));
  protected
    Modelica.Blocks.Interfaces.RealInput givenFriction;
    Real axle[3] = Modelica.Mechanics.MultiBody.Frames.resolve1(rim.R, {0, 1, 0});
    Real velocity[3] = der(rim.r_0);
    Real turning[3] = Modelica.Mechanics.MultiBody.Frames.angularVelocity1(rim.R);
    Real left[2] = axle[1:2]/sqrt(axle[1]^2 + axle[2]^2 + 1e-18) "As seen from above";
    Real ahead[2] = {left[2], -left[1]};
    Real below[2] = rim.r_0[1:2] + left*(radius - @CROWN@)*axle[3] "Under the lowest point of the tyre";
    Real gradient[2] =
      ahead*(road(below[1] + a*ahead[1], below[2] + a*ahead[2]) - road(below[1] - a*ahead[1], below[2] - a*ahead[2]))/(2*a) +
      left*(road(below[1] + b*left[1], below[2] + b*left[2]) - road(below[1] - b*left[1], below[2] - b*left[2]))/(2*b)
      "Between the edges of the patch";
  equation
    connect(friction, givenFriction);
    if not useFrictionInput then
      givenFriction = 1;
    end if;
    rim.f = -Modelica.Mechanics.MultiBody.Frames.resolve2(rim.R, {force_x, force_y, force_z});
    rim.t = -Modelica.Mechanics.MultiBody.Frames.resolve2(rim.R, {torque_x, torque_y, torque_z});
    annotation(
      defaultComponentName = "tyre",
      Icon(graphics = {
        Rectangle(extent = {{-100, -90}, {100, -100}}, lineColor = {95, 95, 95}, fillColor = {175, 175, 175}, fillPattern = FillPattern.Solid),
        Ellipse(extent = {{-90, 90}, {90, -90}}, fillColor = {45, 45, 45}, fillPattern = FillPattern.Solid),
        Ellipse(extent = {{-55, 55}, {55, -55}}, fillColor = {215, 215, 215}, fillPattern = FillPattern.Solid),
        Line(points = {{-35, -90}, {35, -90}}, color = {230, 110, 20}, thickness = 2),
        Text(extent = {{-150, 140}, {150, 100}}, textString = "%name", textColor = {0, 0, 255})}),
      Documentation(info = "<html>
<p>Connect <code>rim</code> to the frame that turns with the wheel. Its y axis points to the left of the vehicle on both sides.
The world has z up, so give it <code>n = {0, 0, -1}</code>. @MASS@</p>
<p>Redeclare <code>road</code> for another height, as in <code>redeclare function road = Roads.bump(place = 20)</code>.
The tyre feels the road at one point, with the slopes between the edges of its patch. It has no cams, whatever
<code>enveloping</code> was, so the road should be smooth over the length of the patch.</p>
<p>With <code>useFrictionInput</code>, the input <code>friction</code> scales all friction. It may depend on
<code>contact_point_x</code> and <code>contact_point_y</code>.</p>
<p>For a static start, give the wheel centre a start value near <code>Data.height</code>. In the air the tyre has no stiffness that a solver could follow.</p>
</html>"));
  end Tyre;

  package Examples "They take their size from the tyre"
    model Sweep "The tyre on the rig, under a slip angle that swings once in 4 s"
      parameter Real amplitude(unit = "rad") = 0.2 "Largest slip angle";
      Rig rig(speed = Data.speed, Fz = Data.load, slip_angle = amplitude*sin(1.5707963267948966*time));
      annotation(experiment(StopTime = 4), __OpenModelica_commandLineOptions = "--maxSizeLinearization=100000",
        Documentation(info = "<html><p>Plot <code>rig.Fy</code> and <code>rig.Mz</code> over <code>rig.slip_angle</code>.</p></html>"));
    end Sweep;

    model QuarterCar "From a static start it drives over a bump, and then brakes to a stop"
      parameter Real speed(unit = "m/s") = Data.speed "At the start";
      parameter Real bodyMass(unit = "kg") = 0.9*Data.mass;
      parameter Real wheelMass(unit = "kg") = max(0.1*Data.mass - Data.ringMass, 0.03*Data.mass) "Without the ring";
      parameter Real inertia(unit = "kg.m2") = max(0.03*Data.mass*Data.radius^2 - Data.ringPolar, 0.01*Data.mass*Data.radius^2) "Without the ring";
      parameter Real spring(unit = "N/m") = Data.load/(0.5*Data.radius);
      parameter Real damper(unit = "N.s/m") = 0.6*sqrt(spring*bodyMass);
      parameter Real bumpHeight(unit = "m") = 0.1*Data.radius;
      parameter Real brakeTorque(unit = "N.m") = 0.5*Data.load*Data.radius;
      Real x(unit = "m", start = 0, fixed = true);
      Real v(unit = "m/s", start = speed, fixed = true);
      Real zBody(unit = "m", start = Data.height) "Height of the body, less the free length of the spring";
      Real zWheel(unit = "m", start = Data.height);
      Real vBody(unit = "m/s", start = 0, fixed = true);
      Real vWheel(unit = "m/s", start = 0, fixed = true);
      Real spin(unit = "rad/s", start = speed/Data.rollingRadius, fixed = true);
      Real suspension(unit = "N") = spring*(zWheel - zBody) + damper*(vWheel - vBody);
      Real brake(unit = "N.m") = brakeTorque*(1 + tanh(10*(time - 3)))/2*spin/sqrt(spin^2 + 0.01);
      Real distance = (x - speed)/(3*Data.radius) "From the top of the bump, over its width";
      Real road(unit = "m") = bumpHeight*exp(-distance^2);
      Wheel wheel(position_x = x, position_z = zWheel, velocity_x = v, velocity_z = vWheel, angular_velocity_y = spin,
        road_point_x = x, road_point_z = road, road_normal_x = 2*distance*road/(3*Data.radius));
    initial equation
      der(vBody) = 0;
      der(vWheel) = 0;
    equation
      der(x) = v;
      der(zBody) = vBody;
      der(zWheel) = vWheel;
      der(v) = wheel.force_x/(bodyMass + wheelMass);
      der(vBody) = suspension/bodyMass - 9.81;
      der(vWheel) = (wheel.force_z - suspension)/wheelMass - 9.81;
      der(spin) = (wheel.torque_y - brake)/inertia;
      annotation(experiment(StopTime = 8), __OpenModelica_commandLineOptions = "--maxSizeLinearization=100000",
        Documentation(info = "<html><p>Plot <code>wheel.Fz</code>, <code>wheel.Fx</code> and <code>v</code>.
It needs no other library, and shows how to use <code>Wheel</code> in equations of your own.</p></html>"));
    end QuarterCar;

    model Corner "A suspension, a steered hub, a brake and a tyre"
      parameter Real place[3](each unit = "m") "Of the wheel centre in the frame of the body, under the nominal load";
      parameter Real mass(unit = "kg") = 0.1*Data.mass "With the ring";
      final parameter Real inertia(unit = "kg.m2") = 0.3*mass*Data.radius^2 "About the axle, with the ring";
      final parameter Real diametral(unit = "kg.m2") = max(0.6*inertia - Data.ringDiametral, 0.2*inertia) "Of the rim";
      parameter Real spring(unit = "N/m") = Data.load/(0.35*Data.radius);
      parameter Real damper(unit = "N.s/m") = 0.6*sqrt(spring*Data.mass);
      input Real steering(unit = "rad") = 0 "To the left";
      input Real brakeTorque(unit = "N.m") = 0;
      Modelica.Mechanics.MultiBody.Interfaces.Frame_a body;
      Modelica.Mechanics.MultiBody.Parts.FixedTranslation arm(r = place, animation = false);
      Modelica.Mechanics.MultiBody.Joints.Prismatic strut(n = {0, 0, 1}, useAxisFlange = true, animation = false,
        v(fixed = true), a(fixed = true));
      Modelica.Mechanics.Translational.Components.SpringDamper suspension(c = spring, d = damper,
        s_rel0 = -(Data.mass - mass)*9.81/spring);
      Modelica.Mechanics.MultiBody.Joints.Revolute kingpin(n = {0, 0, 1}, useAxisFlange = true, animation = false);
      Modelica.Mechanics.Rotational.Sources.Position rack(exact = true, useSupport = true, phi_ref = steering);
      Modelica.Mechanics.MultiBody.Joints.Revolute bearing(n = {0, 1, 0}, useAxisFlange = true, animation = false,
        phi(fixed = true), w(start = Data.speed/Data.rollingRadius), stateSelect = StateSelect.always);
      Modelica.Mechanics.Rotational.Sources.Torque brake(useSupport = true, tau = -brakeTorque*bearing.w/sqrt(bearing.w^2 + 0.01));
      Modelica.Mechanics.MultiBody.Parts.Body rim(m = max(mass - Data.ringMass, 0.3*mass), r_CM = zeros(3), animation = false,
        I_11 = diametral, I_22 = max(inertia - Data.ringPolar, inertia/3), I_33 = diametral);
      Tyre tyre;
    initial equation
      tyre.slip_ratio = 0;
    equation
      connect(body, arm.frame_a);
      connect(arm.frame_b, strut.frame_a);
      connect(strut.support, suspension.flange_a);
      connect(strut.axis, suspension.flange_b);
      connect(strut.frame_b, kingpin.frame_a);
      connect(kingpin.support, rack.support);
      connect(kingpin.axis, rack.flange);
      connect(kingpin.frame_b, bearing.frame_a);
      connect(bearing.support, brake.support);
      connect(bearing.axis, brake.flange);
      connect(bearing.frame_b, rim.frame_a);
      connect(bearing.frame_b, tyre.rim);
    end Corner;

    model Car "From a static start it takes a bend, and then brakes"
      parameter Real speed(unit = "m/s") = Data.speed "At the start";
      parameter Real steeringAngle(unit = "rad") = 0.04 "Of the front wheels, from 2 s to 5 s";
      parameter Real deceleration = 0.6 "That the brakes are set for from 6 s on, over gravity";
      parameter Real brakingTime(unit = "s") = 0.6*speed/(9.81*deceleration) "A longer one brings it to a stop";
      final parameter Real mass(unit = "kg") = 3.6*Data.mass "Of the body";
      Real steering(unit = "rad") = steeringAngle*(tanh(4*(time - 2)) - tanh(4*(time - 5)))/2;
      Real brakeTorque(unit = "N.m") = deceleration*Data.load*Data.radius*(tanh(8*(time - 6)) - tanh(8*(time - 6 - brakingTime)))/2 "Mean of the four";
      inner Modelica.Mechanics.MultiBody.World world(n = {0, 0, -1}, g = 9.81, enableAnimation = false);
      Modelica.Mechanics.MultiBody.Joints.FreeMotionScalarInit motion(animation = false,
        use_r = true, use_v = true, use_a = true, use_angle = true, use_angle_d = true, use_angle_dd = true,
        sequence_start = {3, 2, 1},
        r_rel_a_1(fixed = true), r_rel_a_2(fixed = true), r_rel_a_3(start = Data.height),
        v_rel_a_1(start = speed, fixed = true), v_rel_a_2(fixed = true), v_rel_a_3(fixed = true), a_rel_a_3(fixed = true),
        angle_1(fixed = true), angle_d_1(fixed = true), angle_d_2(fixed = true), angle_d_3(fixed = true),
        angle_dd_2(fixed = true), angle_dd_3(fixed = true)) "Its angles are yaw, pitch and roll";
      Modelica.Mechanics.MultiBody.Parts.Body body(m = mass, r_CM = {0, 0, 0.2}*Data.size, animation = false,
        I_11 = 0.35*mass*Data.size^2, I_22 = 1.5*mass*Data.size^2, I_33 = 1.6*mass*Data.size^2);
      Corner frontLeft(place = {1.2, 0.8, 0}*Data.size, steering = steering, brakeTorque = 1.4*brakeTorque);
      Corner frontRight(place = {1.2, -0.8, 0}*Data.size, steering = steering, brakeTorque = 1.4*brakeTorque);
      Corner rearLeft(place = {-1.5, 0.8, 0}*Data.size, brakeTorque = 0.6*brakeTorque);
      Corner rearRight(place = {-1.5, -0.8, 0}*Data.size, brakeTorque = 0.6*brakeTorque);
    equation
      connect(world.frame_b, motion.frame_a);
      connect(motion.frame_b, body.frame_a);
      connect(body.frame_a, frontLeft.body);
      connect(body.frame_a, frontRight.body);
      connect(body.frame_a, rearLeft.body);
      connect(body.frame_a, rearRight.body);
      annotation(experiment(StopTime = 10), __OpenModelica_commandLineOptions = "--maxSizeLinearization=100000",
        Documentation(info = "<html><p>Plot the yaw rate <code>motion.angle_d_1</code>, and the forces of a tyre, such as
<code>frontLeft.tyre.Fy</code>.</p></html>"));
    end Car;
  end Examples;

  model Wheel "The state of the rim in, the wrench at its centre out, both in the world frame@NOTICE@"
    @WHEEL@
    annotation(Documentation(info = "<html><p>Give the inputs as modifiers. The axle points to the left of the vehicle on both sides.
Apply <code>force</code> and <code>torque</code> at the wheel centre.</p></html>"));
  end Wheel;

  model Rig "The wheel on a level road, held at a speed, a load and slips"
    @RIG@
    annotation(Documentation(info = "<html><p>Give the inputs as modifiers. The signs are those of ISO 8855, so a positive slip angle gives a negative <code>Fy</code>.</p></html>"));
  end Rig;

  model Contact "The patch alone: slip, spin and rolling speed in; Fx, Fy and Mz out"
    @CONTACT@
    annotation(Documentation(info = "<html><p>Give the inputs as modifiers. The frame has x along rolling, y to the left and z up. Each force takes the sign of its slip.</p></html>"));
  end Contact;

  annotation(uses(Modelica(version = "4.0.0")), Documentation(info = "<html>
<p><code>Tyre</code> is for MultiBody models. <code>Wheel</code>, <code>Rig</code> and <code>Contact</code> need no other library.
All have continuous states and no events. The equations are stiff, so choose an implicit solver such as dassl.</p>
<p>The tread is held at a few nodes along each of a few rows. The numbers of nodes and of branches, the shapes and the switches were fixed when
this library was written. A term that was off then, with its parameter at zero, is not in the equations. To change any of these, run
<code>frbd export modelica</code> again. All other parameters can be changed here.</p>
<p>The model is from L. Romano, <i>Two-dimensional FrBD friction models for rolling contact: extension to linear viscoelasticity</i>,
Tribology International 220, 111953 (2026), with extensions by frbd.</p>
</html>"));
end @NAME@;
