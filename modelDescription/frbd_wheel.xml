<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="frbd_wheel" guid="{73395226-f7bd-8000-8000-000200000000}" description="FrBD wheel for multibody hosts: the state of the rim in, the wrench at its centre out" version="0.2.0" license="MIT OR Apache-2.0" generationTool="frbd 0.2.0" variableNamingConvention="flat" numberOfEventIndicators="1">
  <ModelExchange modelIdentifier="frbd_wheel" canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true" canSerializeFMUstate="true"/>
  <CoSimulation modelIdentifier="frbd_wheel" canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true" canSerializeFMUstate="true" canHandleVariableCommunicationStepSize="true" canInterpolateInputs="true"/>
  <UnitDefinitions>
    <Unit name="kg.m2">
      <BaseUnit kg="1" m="2"/>
    </Unit>
    <Unit name="Hz">
      <BaseUnit s="-1"/>
    </Unit>
    <Unit name="m/s2">
      <BaseUnit m="1" s="-2"/>
    </Unit>
    <Unit name="Pa">
      <BaseUnit kg="1" m="-1" s="-2"/>
      <DisplayUnit name="bar" factor="0.00001"/>
    </Unit>
    <Unit name="K">
      <BaseUnit K="1"/>
    </Unit>
    <Unit name="1/K">
      <BaseUnit K="-1"/>
    </Unit>
    <Unit name="J/K">
      <BaseUnit kg="1" m="2" s="-2" K="-1"/>
    </Unit>
    <Unit name="W/K">
      <BaseUnit kg="1" m="2" s="-3" K="-1"/>
    </Unit>
    <Unit name="kg">
      <BaseUnit kg="1"/>
    </Unit>
    <Unit name="kg/J">
      <BaseUnit m="-2" s="2"/>
    </Unit>
    <Unit name="N/m2">
      <BaseUnit kg="1" m="-1" s="-2"/>
    </Unit>
    <Unit name="rad/(N.m)">
      <BaseUnit kg="-1" m="-2" s="2" rad="1"/>
    </Unit>
    <Unit name="1">
      <BaseUnit/>
    </Unit>
    <Unit name="s">
      <BaseUnit s="1"/>
    </Unit>
    <Unit name="m">
      <BaseUnit m="1"/>
    </Unit>
    <Unit name="rad">
      <BaseUnit rad="1"/>
      <DisplayUnit name="deg" factor="57.29577951308232"/>
    </Unit>
    <Unit name="1/m">
      <BaseUnit m="-1"/>
    </Unit>
    <Unit name="m/s">
      <BaseUnit m="1" s="-1"/>
      <DisplayUnit name="km/h" factor="3.6"/>
    </Unit>
    <Unit name="s/m">
      <BaseUnit m="-1" s="1"/>
    </Unit>
    <Unit name="rad/s">
      <BaseUnit s="-1" rad="1"/>
      <DisplayUnit name="deg/s" factor="57.29577951308232"/>
    </Unit>
    <Unit name="m2/s2">
      <BaseUnit m="2" s="-2"/>
    </Unit>
    <Unit name="N">
      <BaseUnit kg="1" m="1" s="-2"/>
    </Unit>
    <Unit name="N.m">
      <BaseUnit kg="1" m="2" s="-2"/>
    </Unit>
    <Unit name="W">
      <BaseUnit kg="1" m="2" s="-3"/>
    </Unit>
    <Unit name="N/m">
      <BaseUnit kg="1" s="-2"/>
    </Unit>
    <Unit name="N.s/m">
      <BaseUnit kg="1" s="-1"/>
    </Unit>
    <Unit name="N.m/rad">
      <BaseUnit kg="1" m="2" s="-2" rad="-1"/>
    </Unit>
    <Unit name="N.m.s/rad">
      <BaseUnit kg="1" m="2" s="-1" rad="-1"/>
    </Unit>
  </UnitDefinitions>
  <TypeDefinitions>
    <SimpleType name="kinematics_type">
      <Enumeration>
        <Item name="standard" value="1"/>
        <Item name="semilinear" value="2"/>
        <Item name="linear_large_spin" value="3"/>
      </Enumeration>
    </SimpleType>
    <SimpleType name="rheology_type">
      <Enumeration>
        <Item name="maxwell" value="1"/>
        <Item name="kelvin_voigt" value="2"/>
      </Enumeration>
    </SimpleType>
    <SimpleType name="shape_type">
      <Enumeration>
        <Item name="rectangle" value="1"/>
        <Item name="ellipse" value="2"/>
        <Item name="line" value="3"/>
        <Item name="point" value="4"/>
      </Enumeration>
    </SimpleType>
    <SimpleType name="pressure_type">
      <Enumeration>
        <Item name="uniform" value="1"/>
        <Item name="parabolic" value="2"/>
        <Item name="hertzian" value="3"/>
        <Item name="exponential" value="4"/>
      </Enumeration>
    </SimpleType>
    <SimpleType name="initial_state_type">
      <Enumeration>
        <Item name="undeformed" value="1"/>
        <Item name="steady" value="2"/>
      </Enumeration>
    </SimpleType>
    <SimpleType name="solver_type">
      <Enumeration>
        <Item name="cells" value="1"/>
        <Item name="polynomial" value="2"/>
      </Enumeration>
    </SimpleType>
  </TypeDefinitions>
  <LogCategories>
    <Category name="logEvents" description="Changes of state"/>
    <Category name="logStatusWarning" description="Poses that the model does not describe, and steps at unexpected times"/>
    <Category name="logStatusError" description="Refused calls"/>
    <Category name="logAll" description="All of these"/>
  </LogCategories>
  <DefaultExperiment startTime="0" stopTime="1" stepSize="0.001"/>
  <ModelVariables>
    <ScalarVariable name="position_x" valueReference="200" description="Position of the wheel centre in the world frame" causality="input" variability="continuous">
      <Real quantity="Length" unit="m" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="position_y" valueReference="201" description="Position of the wheel centre in the world frame" causality="input" variability="continuous">
      <Real quantity="Length" unit="m" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="position_z" valueReference="202" description="Position of the wheel centre in the world frame" causality="input" variability="continuous">
      <Real quantity="Length" unit="m" nominal="1" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="axle_x" valueReference="203" description="Direction of the spin axis in the world frame, to the left of the vehicle on both sides" causality="input" variability="continuous">
      <Real unit="1" nominal="0.1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="axle_y" valueReference="204" description="Direction of the spin axis in the world frame, to the left of the vehicle on both sides" causality="input" variability="continuous">
      <Real unit="1" nominal="1" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="axle_z" valueReference="205" description="Direction of the spin axis in the world frame, to the left of the vehicle on both sides" causality="input" variability="continuous">
      <Real unit="1" nominal="0.1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="velocity_x" valueReference="206" description="Velocity of the wheel centre in the world frame" causality="input" variability="continuous">
      <Real quantity="Velocity" unit="m/s" displayUnit="km/h" nominal="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="velocity_y" valueReference="207" description="Velocity of the wheel centre in the world frame" causality="input" variability="continuous">
      <Real quantity="Velocity" unit="m/s" displayUnit="km/h" nominal="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="velocity_z" valueReference="208" description="Velocity of the wheel centre in the world frame" causality="input" variability="continuous">
      <Real quantity="Velocity" unit="m/s" displayUnit="km/h" nominal="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="angular_velocity_x" valueReference="209" description="Angular velocity of the rim in the world frame, its spin included" causality="input" variability="continuous">
      <Real quantity="AngularVelocity" unit="rad/s" displayUnit="deg/s" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="angular_velocity_y" valueReference="210" description="Angular velocity of the rim in the world frame, its spin included" causality="input" variability="continuous">
      <Real quantity="AngularVelocity" unit="rad/s" displayUnit="deg/s" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="angular_velocity_z" valueReference="211" description="Angular velocity of the rim in the world frame, its spin included" causality="input" variability="continuous">
      <Real quantity="AngularVelocity" unit="rad/s" displayUnit="deg/s" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="road_point_x" valueReference="212" description="A point of the local road plane in the world frame" causality="input" variability="continuous">
      <Real quantity="Length" unit="m" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="road_point_y" valueReference="213" description="A point of the local road plane in the world frame" causality="input" variability="continuous">
      <Real quantity="Length" unit="m" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="road_point_z" valueReference="214" description="A point of the local road plane in the world frame" causality="input" variability="continuous">
      <Real quantity="Length" unit="m" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="road_normal_x" valueReference="215" description="Direction out of the road plane in the world frame" causality="input" variability="continuous">
      <Real unit="1" nominal="0.1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="road_normal_y" valueReference="216" description="Direction out of the road plane in the world frame" causality="input" variability="continuous">
      <Real unit="1" nominal="0.1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="road_normal_z" valueReference="217" description="Direction out of the road plane in the world frame" causality="input" variability="continuous">
      <Real unit="1" nominal="1" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="road_velocity_x" valueReference="218" description="Velocity of the road surface in the world frame, for a belt or a drum" causality="input" variability="continuous">
      <Real quantity="Velocity" unit="m/s" displayUnit="km/h" nominal="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="road_velocity_y" valueReference="219" description="Velocity of the road surface in the world frame, for a belt or a drum" causality="input" variability="continuous">
      <Real quantity="Velocity" unit="m/s" displayUnit="km/h" nominal="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="road_velocity_z" valueReference="220" description="Velocity of the road surface in the world frame, for a belt or a drum" causality="input" variability="continuous">
      <Real quantity="Velocity" unit="m/s" displayUnit="km/h" nominal="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="road_angular_velocity_x" valueReference="222" description="Angular velocity of a platform or a drum in the world frame; its velocity at road_point is road_velocity" causality="input" variability="continuous">
      <Real quantity="AngularVelocity" unit="rad/s" displayUnit="deg/s" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="road_angular_velocity_y" valueReference="223" description="Angular velocity of a platform or a drum in the world frame; its velocity at road_point is road_velocity" causality="input" variability="continuous">
      <Real quantity="AngularVelocity" unit="rad/s" displayUnit="deg/s" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="road_angular_velocity_z" valueReference="224" description="Angular velocity of a platform or a drum in the world frame; its velocity at road_point is road_velocity" causality="input" variability="continuous">
      <Real quantity="AngularVelocity" unit="rad/s" displayUnit="deg/s" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="friction_scale" valueReference="221" description="Factor of the road on all friction" causality="input" variability="continuous">
      <Real unit="1" nominal="1" min="0" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_pressure" valueReference="225" description="Pressure above the air&apos;s; at zero the tyre has its own, the nominal one or that of its heated gas" causality="parameter" variability="tunable" initial="exact">
      <Real quantity="Pressure" unit="Pa" displayUnit="bar" nominal="200000" min="0" max="1e7" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="temperature" valueReference="226" description="Holds the tread at this temperature; at zero it has its own, the nominal one or what follows with thermal" causality="parameter" variability="tunable" initial="exact">
      <Real quantity="ThermodynamicTemperature" unit="K" nominal="300" min="0" max="1000" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="air_temperature" valueReference="227" description="Temperature of the air, with thermal" causality="parameter" variability="tunable" initial="exact">
      <Real quantity="ThermodynamicTemperature" unit="K" nominal="293.15" min="150" max="1000" start="293.15"/>
    </ScalarVariable>
    <ScalarVariable name="road_temperature" valueReference="228" description="Temperature of the road, with thermal" causality="parameter" variability="tunable" initial="exact">
      <Real quantity="ThermodynamicTemperature" unit="K" nominal="293.15" min="150" max="1000" start="293.15"/>
    </ScalarVariable>
    <ScalarVariable name="force_x" valueReference="300" description="Force on the wheel in the world frame" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Force" unit="N" nominal="1000"/>
    </ScalarVariable>
    <ScalarVariable name="force_y" valueReference="301" description="Force on the wheel in the world frame" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Force" unit="N" nominal="1000"/>
    </ScalarVariable>
    <ScalarVariable name="force_z" valueReference="302" description="Force on the wheel in the world frame" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Force" unit="N" nominal="1000"/>
    </ScalarVariable>
    <ScalarVariable name="torque_x" valueReference="303" description="Torque on the wheel about its centre in the world frame, rolling resistance included" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Torque" unit="N.m" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="torque_y" valueReference="304" description="Torque on the wheel about its centre in the world frame, rolling resistance included" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Torque" unit="N.m" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="torque_z" valueReference="305" description="Torque on the wheel about its centre in the world frame, rolling resistance included" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Torque" unit="N.m" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="contact_point_x" valueReference="306" description="Centre of the patch in the world frame; in the air, the lowest point of the tyre" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Length" unit="m" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="contact_point_y" valueReference="307" description="Centre of the patch in the world frame; in the air, the lowest point of the tyre" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Length" unit="m" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="contact_point_z" valueReference="308" description="Centre of the patch in the world frame; in the air, the lowest point of the tyre" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Length" unit="m" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="Fx" valueReference="309" description="Longitudinal force in the contact frame, positive forwards" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Force" unit="N" nominal="1000"/>
    </ScalarVariable>
    <ScalarVariable name="Fy" valueReference="310" description="Lateral force in the contact frame, positive to the left" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Force" unit="N" nominal="1000"/>
    </ScalarVariable>
    <ScalarVariable name="Fz" valueReference="311" description="Normal force in the contact frame" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Force" unit="N" nominal="1000" min="0"/>
    </ScalarVariable>
    <ScalarVariable name="Mz" valueReference="312" description="Moment about the road normal at the contact point" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Torque" unit="N.m" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="slip_ratio" valueReference="313" description="Rolling speed less forward speed, over the size of the forward speed or 0.1 m/s if that is more" causality="output" variability="continuous" initial="calculated">
      <Real unit="1" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="slip_angle" valueReference="314" description="Angle of the lateral speed over that same speed, positive when moving to the left" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Angle" unit="rad" displayUnit="deg" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="camber" valueReference="315" description="Lean of the wheel plane from the road normal, positive with the top to the right" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Angle" unit="rad" displayUnit="deg" nominal="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="effective_radius" valueReference="316" description="Rolling speed over the spin rate of the rim" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Length" unit="m" nominal="1" min="0"/>
    </ScalarVariable>
    <ScalarVariable name="Mx" valueReference="317" description="Overturning moment, about x of the contact frame at the contact point" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Torque" unit="N.m" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="My" valueReference="318" description="Moment of rolling resistance, about y of the contact frame at the contact point" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Torque" unit="N.m" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="road_height" valueReference="319" description="World z of the road that the wheel feels, under the wheel centre" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Length" unit="m" nominal="1"/>
    </ScalarVariable>
    <ScalarVariable name="deflection" valueReference="320" description="How far the undeformed tyre would reach into the road" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Length" unit="m" nominal="1" min="0"/>
    </ScalarVariable>
    <ScalarVariable name="loaded_radius" valueReference="321" description="The radius less the radial deflection; the tyre bottoms where it falls to rim_radius" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Length" unit="m" nominal="1" min="0"/>
    </ScalarVariable>
    <ScalarVariable name="friction_power" valueReference="322" description="Power that slip and spin lose in the patch, as a mean over the step" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Power" unit="W" nominal="1000" min="0"/>
    </ScalarVariable>
    <ScalarVariable name="wear" valueReference="323" description="Rubber worn off since the start" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Mass" unit="kg" nominal="0.001" min="0"/>
    </ScalarVariable>
    <ScalarVariable name="tread_temperature" valueReference="324" description="Temperature of the surface of the tread" causality="output" variability="continuous" initial="calculated">
      <Real quantity="ThermodynamicTemperature" unit="K" nominal="300"/>
    </ScalarVariable>
    <ScalarVariable name="bulk_temperature" valueReference="325" description="Temperature of the bulk of the tread" causality="output" variability="continuous" initial="calculated">
      <Real quantity="ThermodynamicTemperature" unit="K" nominal="300"/>
    </ScalarVariable>
    <ScalarVariable name="carcass_temperature" valueReference="326" description="Temperature of the carcass and its gas" causality="output" variability="continuous" initial="calculated">
      <Real quantity="ThermodynamicTemperature" unit="K" nominal="300"/>
    </ScalarVariable>
    <ScalarVariable name="gas_pressure" valueReference="327" description="Inflation pressure that the tyre has, or zero if it has no nominal one and is given none" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Pressure" unit="Pa" displayUnit="bar" nominal="200000"/>
    </ScalarVariable>
    <ScalarVariable name="kinematics" valueReference="1000" description="How the tread moves through the patch" causality="parameter" variability="fixed" initial="exact">
      <Enumeration declaredType="kinematics_type" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="rheology" valueReference="1001" description="Arrangement of the springs and dampers of a bristle" causality="parameter" variability="fixed" initial="exact">
      <Enumeration declaredType="rheology_type" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="shape" valueReference="1002" description="Outline of the patch" causality="parameter" variability="fixed" initial="exact">
      <Enumeration declaredType="shape_type" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="pressure" valueReference="1003" description="Pressure distribution over the patch" causality="parameter" variability="fixed" initial="exact">
      <Enumeration declaredType="pressure_type" start="2"/>
    </ScalarVariable>
    <ScalarVariable name="a" valueReference="1004" description="Half-length of the patch at the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Length" unit="m" nominal="0.075" min="1e-6" max="10" start="0.075"/>
    </ScalarVariable>
    <ScalarVariable name="b" valueReference="1005" description="Half-width of the patch at the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Length" unit="m" nominal="0.05" min="1e-6" max="10" start="0.05"/>
    </ScalarVariable>
    <ScalarVariable name="shape_exponent" valueReference="1006" description="Exponent of the ellipse; above 2 it is a superellipse" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="2" min="2" max="100" start="2"/>
    </ScalarVariable>
    <ScalarVariable name="pressure_slope" valueReference="1007" description="Exponential pressure is proportional to exp(pressure_slope x / a)" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-10" max="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="Fz_nominal" valueReference="1008" description="Load at which the patch size and the friction are given" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Force" unit="N" nominal="4000" min="1e-6" max="1e9" start="4000"/>
    </ScalarVariable>
    <ScalarVariable name="a_load_exponent" valueReference="1009" description="The half-length follows this power of the load, up to 4 times the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="0" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="b_load_exponent" valueReference="1010" description="The half-width follows this power of the load, up to 4 times the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="0" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="mu_load_exponent" valueReference="1011" description="Friction follows this power of the load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-1" max="1" start="-0.1"/>
    </ScalarVariable>
    <ScalarVariable name="n" valueReference="1012" description="Number of dissipative branches" causality="parameter" variability="fixed" initial="exact">
      <Integer min="0" max="8" start="2"/>
    </ScalarVariable>
    <ScalarVariable name="mu_s_x" valueReference="1013" description="Static friction along x" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1.35" min="0.001" max="100" start="1.35"/>
    </ScalarVariable>
    <ScalarVariable name="mu_s_y" valueReference="1014" description="Static friction along y" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1.35" min="0.001" max="100" start="1.35"/>
    </ScalarVariable>
    <ScalarVariable name="mu_s_xy" valueReference="1015" description="Coupling term of the static friction matrix" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-100" max="100" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="mu_d_x" valueReference="1016" description="Dynamic friction along x" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.8" min="0.001" max="100" start="0.8"/>
    </ScalarVariable>
    <ScalarVariable name="mu_d_y" valueReference="1017" description="Dynamic friction along y" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.8" min="0.001" max="100" start="0.8"/>
    </ScalarVariable>
    <ScalarVariable name="mu_d_xy" valueReference="1018" description="Coupling term of the dynamic friction matrix" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-100" max="100" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="mu_v" valueReference="1019" description="Viscous friction per sliding speed" causality="parameter" variability="fixed" initial="exact">
      <Real unit="s/m" nominal="0.01" min="0" max="100" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="v_stribeck" valueReference="1020" description="Sliding speed over which static friction gives way to dynamic friction" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Velocity" unit="m/s" nominal="3.49" min="1e-9" max="1e6" start="3.49"/>
    </ScalarVariable>
    <ScalarVariable name="stribeck_exponent" valueReference="1021" description="Shape of the passage from static to dynamic friction" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.6" min="0" max="10" start="0.6"/>
    </ScalarVariable>
    <ScalarVariable name="epsilon" valueReference="1022" description="Regularisation of the sliding speed; its root is the speed of creep at rest" causality="parameter" variability="fixed" initial="exact">
      <Real unit="m2/s2" nominal="1e-12" min="0" max="1" start="1e-12"/>
    </ScalarVariable>
    <ScalarVariable name="deformed_moment" valueReference="1023" description="Take Mz on the deformed configuration" causality="parameter" variability="fixed" initial="exact">
      <Boolean start="false"/>
    </ScalarVariable>
    <ScalarVariable name="resolution" valueReference="1024" description="Factor on the number of cells along each axis" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1" min="0.5" max="10" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="initial_state" valueReference="1025" description="Start undeformed, or in the steady state of the first inputs" causality="parameter" variability="fixed" initial="exact">
      <Enumeration declaredType="initial_state_type" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="sticking" valueReference="1026" description="Near standstill a bristle is purely viscoelastic below the breakaway stress" causality="parameter" variability="fixed" initial="exact">
      <Boolean start="true"/>
    </ScalarVariable>
    <ScalarVariable name="breakaway" valueReference="1027" description="Share of the friction limit up to which a sticking bristle does not slide" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.7" min="0" max="0.95" start="0.7"/>
    </ScalarVariable>
    <ScalarVariable name="low_speed_damping" valueReference="1028" description="Damping added near standstill, over the stiffness of the tread and of the carcass" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.014" min="0" max="1" start="0.014"/>
    </ScalarVariable>
    <ScalarVariable name="low_speed" valueReference="1029" description="Speed from which sticking and low-speed damping have no effect" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Velocity" unit="m/s" nominal="1" min="1e-6" max="100" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="sample_period" valueReference="1030" description="Time between the samples of a Model Exchange FMU; not used elsewhere" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.001" min="1e-9" max="100" start="0.001"/>
    </ScalarVariable>
    <ScalarVariable name="k_load_exponent_x" valueReference="1031" description="All springs and dampers along x follow this power of the load, up to 4 times the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-2" max="2" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="k_load_exponent_y" valueReference="1032" description="All springs and dampers along y follow this power of the load, up to 4 times the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-2" max="2" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="knee_x" valueReference="1033" description="How sharply a bristle goes from sticking to sliding along x; 1 is the article&apos;s bristle" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1" min="1" max="8" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="knee_y" valueReference="1034" description="How sharply a bristle goes from sticking to sliding along y; 1 is the article&apos;s bristle" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1" min="1" max="8" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="pressure_exponent" valueReference="1035" description="Exponent of the dome of the rectangle and the line; a larger one makes it flatter" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="2" min="2" max="12" start="2"/>
    </ScalarVariable>
    <ScalarVariable name="pressure_skew" valueReference="1036" description="Moves the pressure towards the leading edge" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-0.9" max="0.9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="belt_compliance" valueReference="1037" description="How far the belt twists under Mz and bends under Fy" causality="parameter" variability="fixed" initial="exact">
      <Real unit="rad/(N.m)" nominal="1e-5" min="0" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="mu_load_exponent_x" valueReference="1038" description="Friction along x also follows this power of the load, from a quarter to 4 times the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-1" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="mu_load_exponent_y" valueReference="1039" description="Friction along y also follows this power of the load, from a quarter to 4 times the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-1" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="k_load_curvature_x" valueReference="1040" description="The load exponent of the stiffness along x gains this times the logarithm of the load over the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-2" max="2" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="k_load_curvature_y" valueReference="1041" description="The load exponent of the stiffness along y gains this times the logarithm of the load over the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-2" max="2" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="stribeck_speed_exponent" valueReference="1042" description="v_stribeck follows this power of the speed; at 1 the steady curves are alike at all speeds well above 1.5 m/s" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="0" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="speed_nominal" valueReference="1043" description="Speed at which v_stribeck is given" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Velocity" unit="m/s" nominal="16.7" min="0.001" max="1000" start="16.7"/>
    </ScalarVariable>
    <ScalarVariable name="friction_decay" valueReference="1044" description="All friction is divided by 1 plus this times the slip velocity" causality="parameter" variability="fixed" initial="exact">
      <Real unit="s/m" nominal="0.01" min="0" max="100" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="combined_grip_x" valueReference="1045" description="Share that friction along x gains where the slips along x and y are equal" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-0.5" max="0.5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="combined_grip_y" valueReference="1046" description="Share that friction along y gains where the slips along x and y are equal" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-0.5" max="0.5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="solver" valueReference="1047" description="Step the tread as cells, or as polynomials with the same small cost at every step" causality="parameter" variability="fixed" initial="exact">
      <Enumeration declaredType="solver_type" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="creep_gain" valueReference="1200" description="Share by which friction rises near full sliding, so that the patch follows the creep curve of a solid cover" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="0" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="k0_x" valueReference="2000" description="Stiffness of branch 0 along x, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="270" min="1e-6" max="1e9" start="270"/>
    </ScalarVariable>
    <ScalarVariable name="k0_y" valueReference="2001" description="Stiffness of branch 0 along y, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="190" min="1e-6" max="1e9" start="190"/>
    </ScalarVariable>
    <ScalarVariable name="k0_xy" valueReference="2002" description="Coupling stiffness of branch 0, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="1" min="-1e9" max="1e9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="tau0_x" valueReference="2003" description="Damping over stiffness of branch 0 along x" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.01" min="0" max="1e9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="tau0_y" valueReference="2004" description="Damping over stiffness of branch 0 along y" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.01" min="0" max="1e9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="c0_xy" valueReference="2005" description="Coupling damping of branch 0, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="s/m" nominal="0.01" min="-1e18" max="1e18" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="k1_x" valueReference="2010" description="Stiffness of branch 1 along x, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="60" min="1e-6" max="1e9" start="60"/>
    </ScalarVariable>
    <ScalarVariable name="k1_y" valueReference="2011" description="Stiffness of branch 1 along y, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="40" min="1e-6" max="1e9" start="40"/>
    </ScalarVariable>
    <ScalarVariable name="k1_xy" valueReference="2012" description="Coupling stiffness of branch 1, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="1" min="-1e9" max="1e9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="tau1_x" valueReference="2013" description="Damping over stiffness of branch 1 along x" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.02" min="1e-12" max="1e9" start="0.02"/>
    </ScalarVariable>
    <ScalarVariable name="tau1_y" valueReference="2014" description="Damping over stiffness of branch 1 along y" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.02" min="1e-12" max="1e9" start="0.02"/>
    </ScalarVariable>
    <ScalarVariable name="c1_xy" valueReference="2015" description="Coupling damping of branch 1, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="s/m" nominal="0.01" min="-1e18" max="1e18" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="k2_x" valueReference="2020" description="Stiffness of branch 2 along x, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="60" min="1e-6" max="1e9" start="60"/>
    </ScalarVariable>
    <ScalarVariable name="k2_y" valueReference="2021" description="Stiffness of branch 2 along y, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="40" min="1e-6" max="1e9" start="40"/>
    </ScalarVariable>
    <ScalarVariable name="k2_xy" valueReference="2022" description="Coupling stiffness of branch 2, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="1" min="-1e9" max="1e9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="tau2_x" valueReference="2023" description="Damping over stiffness of branch 2 along x" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.002" min="1e-12" max="1e9" start="0.002"/>
    </ScalarVariable>
    <ScalarVariable name="tau2_y" valueReference="2024" description="Damping over stiffness of branch 2 along y" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.002" min="1e-12" max="1e9" start="0.002"/>
    </ScalarVariable>
    <ScalarVariable name="c2_xy" valueReference="2025" description="Coupling damping of branch 2, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="s/m" nominal="0.01" min="-1e18" max="1e18" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="k3_x" valueReference="2030" description="Stiffness of branch 3 along x, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="100" min="1e-6" max="1e9" start="100"/>
    </ScalarVariable>
    <ScalarVariable name="k3_y" valueReference="2031" description="Stiffness of branch 3 along y, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="100" min="1e-6" max="1e9" start="100"/>
    </ScalarVariable>
    <ScalarVariable name="k3_xy" valueReference="2032" description="Coupling stiffness of branch 3, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="1" min="-1e9" max="1e9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="tau3_x" valueReference="2033" description="Damping over stiffness of branch 3 along x" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.02" min="1e-12" max="1e9" start="0.02"/>
    </ScalarVariable>
    <ScalarVariable name="tau3_y" valueReference="2034" description="Damping over stiffness of branch 3 along y" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.02" min="1e-12" max="1e9" start="0.02"/>
    </ScalarVariable>
    <ScalarVariable name="c3_xy" valueReference="2035" description="Coupling damping of branch 3, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="s/m" nominal="0.01" min="-1e18" max="1e18" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="k4_x" valueReference="2040" description="Stiffness of branch 4 along x, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="100" min="1e-6" max="1e9" start="100"/>
    </ScalarVariable>
    <ScalarVariable name="k4_y" valueReference="2041" description="Stiffness of branch 4 along y, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="100" min="1e-6" max="1e9" start="100"/>
    </ScalarVariable>
    <ScalarVariable name="k4_xy" valueReference="2042" description="Coupling stiffness of branch 4, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="1" min="-1e9" max="1e9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="tau4_x" valueReference="2043" description="Damping over stiffness of branch 4 along x" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.01" min="1e-12" max="1e9" start="0.01"/>
    </ScalarVariable>
    <ScalarVariable name="tau4_y" valueReference="2044" description="Damping over stiffness of branch 4 along y" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.01" min="1e-12" max="1e9" start="0.01"/>
    </ScalarVariable>
    <ScalarVariable name="c4_xy" valueReference="2045" description="Coupling damping of branch 4, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="s/m" nominal="0.01" min="-1e18" max="1e18" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="k5_x" valueReference="2050" description="Stiffness of branch 5 along x, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="100" min="1e-6" max="1e9" start="100"/>
    </ScalarVariable>
    <ScalarVariable name="k5_y" valueReference="2051" description="Stiffness of branch 5 along y, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="100" min="1e-6" max="1e9" start="100"/>
    </ScalarVariable>
    <ScalarVariable name="k5_xy" valueReference="2052" description="Coupling stiffness of branch 5, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="1" min="-1e9" max="1e9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="tau5_x" valueReference="2053" description="Damping over stiffness of branch 5 along x" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.005" min="1e-12" max="1e9" start="0.005"/>
    </ScalarVariable>
    <ScalarVariable name="tau5_y" valueReference="2054" description="Damping over stiffness of branch 5 along y" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.005" min="1e-12" max="1e9" start="0.005"/>
    </ScalarVariable>
    <ScalarVariable name="c5_xy" valueReference="2055" description="Coupling damping of branch 5, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="s/m" nominal="0.01" min="-1e18" max="1e18" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="k6_x" valueReference="2060" description="Stiffness of branch 6 along x, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="100" min="1e-6" max="1e9" start="100"/>
    </ScalarVariable>
    <ScalarVariable name="k6_y" valueReference="2061" description="Stiffness of branch 6 along y, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="100" min="1e-6" max="1e9" start="100"/>
    </ScalarVariable>
    <ScalarVariable name="k6_xy" valueReference="2062" description="Coupling stiffness of branch 6, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="1" min="-1e9" max="1e9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="tau6_x" valueReference="2063" description="Damping over stiffness of branch 6 along x" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.002" min="1e-12" max="1e9" start="0.002"/>
    </ScalarVariable>
    <ScalarVariable name="tau6_y" valueReference="2064" description="Damping over stiffness of branch 6 along y" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.002" min="1e-12" max="1e9" start="0.002"/>
    </ScalarVariable>
    <ScalarVariable name="c6_xy" valueReference="2065" description="Coupling damping of branch 6, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="s/m" nominal="0.01" min="-1e18" max="1e18" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="k7_x" valueReference="2070" description="Stiffness of branch 7 along x, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="100" min="1e-6" max="1e9" start="100"/>
    </ScalarVariable>
    <ScalarVariable name="k7_y" valueReference="2071" description="Stiffness of branch 7 along y, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="100" min="1e-6" max="1e9" start="100"/>
    </ScalarVariable>
    <ScalarVariable name="k7_xy" valueReference="2072" description="Coupling stiffness of branch 7, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="1" min="-1e9" max="1e9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="tau7_x" valueReference="2073" description="Damping over stiffness of branch 7 along x" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.001" min="1e-12" max="1e9" start="0.001"/>
    </ScalarVariable>
    <ScalarVariable name="tau7_y" valueReference="2074" description="Damping over stiffness of branch 7 along y" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.001" min="1e-12" max="1e9" start="0.001"/>
    </ScalarVariable>
    <ScalarVariable name="c7_xy" valueReference="2075" description="Coupling damping of branch 7, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="s/m" nominal="0.01" min="-1e18" max="1e18" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="k8_x" valueReference="2080" description="Stiffness of branch 8 along x, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="100" min="1e-6" max="1e9" start="100"/>
    </ScalarVariable>
    <ScalarVariable name="k8_y" valueReference="2081" description="Stiffness of branch 8 along y, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="100" min="1e-6" max="1e9" start="100"/>
    </ScalarVariable>
    <ScalarVariable name="k8_xy" valueReference="2082" description="Coupling stiffness of branch 8, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="1" min="-1e9" max="1e9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="tau8_x" valueReference="2083" description="Damping over stiffness of branch 8 along x" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.0005" min="1e-12" max="1e9" start="0.0005"/>
    </ScalarVariable>
    <ScalarVariable name="tau8_y" valueReference="2084" description="Damping over stiffness of branch 8 along y" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.0005" min="1e-12" max="1e9" start="0.0005"/>
    </ScalarVariable>
    <ScalarVariable name="c8_xy" valueReference="2085" description="Coupling damping of branch 8, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="s/m" nominal="0.01" min="-1e18" max="1e18" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="radius" valueReference="3000" description="Unloaded radius" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Length" unit="m" nominal="0.31" min="0.0001" max="100" start="0.31"/>
    </ScalarVariable>
    <ScalarVariable name="vertical_stiffness" valueReference="3001" description="Stiffness along the road normal" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="TranslationalSpringConstant" unit="N/m" nominal="250000" min="0.001" max="1e15" start="250000"/>
    </ScalarVariable>
    <ScalarVariable name="vertical_damping" valueReference="3002" description="Damping along the road normal" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="TranslationalDampingConstant" unit="N.s/m" nominal="2500" min="0" max="1e12" start="2500"/>
    </ScalarVariable>
    <ScalarVariable name="carcass_stiffness_x" valueReference="3003" description="Longitudinal stiffness between rim and patch" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="TranslationalSpringConstant" unit="N/m" nominal="300000" min="0.001" max="1e30" start="300000"/>
    </ScalarVariable>
    <ScalarVariable name="carcass_stiffness_y" valueReference="3004" description="Lateral stiffness between rim and patch" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="TranslationalSpringConstant" unit="N/m" nominal="150000" min="0.001" max="1e30" start="150000"/>
    </ScalarVariable>
    <ScalarVariable name="carcass_stiffness_yaw" valueReference="3005" description="Stiffness in yaw between rim and patch" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="RotationalSpringConstant" unit="N.m/rad" nominal="6000" min="1e-9" max="1e30" start="6000"/>
    </ScalarVariable>
    <ScalarVariable name="carcass_damping_x" valueReference="3006" description="Longitudinal damping between rim and patch" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="TranslationalDampingConstant" unit="N.s/m" nominal="1000" min="0" max="1e30" start="1000"/>
    </ScalarVariable>
    <ScalarVariable name="carcass_damping_y" valueReference="3007" description="Lateral damping between rim and patch" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="TranslationalDampingConstant" unit="N.s/m" nominal="400" min="0" max="1e30" start="400"/>
    </ScalarVariable>
    <ScalarVariable name="carcass_damping_yaw" valueReference="3008" description="Damping in yaw between rim and patch" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="RotationalDampingConstant" unit="N.m.s/rad" nominal="15" min="0" max="1e30" start="15"/>
    </ScalarVariable>
    <ScalarVariable name="rolling_resistance" valueReference="3009" description="Moment against rolling, over the load times the unloaded radius" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.01" min="0" max="1" start="0.01"/>
    </ScalarVariable>
    <ScalarVariable name="camber_reduction" valueReference="3010" description="Share of the camber spin that the belt keeps from the patch" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.5" min="0" max="1" start="0.5"/>
    </ScalarVariable>
    <ScalarVariable name="camber_slip" valueReference="3011" description="Lateral slip that camber adds, over the sine of the camber, for a camber thrust beyond that of the spin" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-1" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="enveloping" valueReference="3012" description="Feel an uneven road through cams, and not at one point" causality="parameter" variability="fixed" initial="exact">
      <Boolean start="false"/>
    </ScalarVariable>
    <ScalarVariable name="cam_length" valueReference="3013" description="Half-length of a tandem cam, over the radius" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1.157" min="0.01" max="10" start="1.157"/>
    </ScalarVariable>
    <ScalarVariable name="cam_height" valueReference="3014" description="Half-height of a tandem cam, over the radius" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1.142" min="0.01" max="10" start="1.142"/>
    </ScalarVariable>
    <ScalarVariable name="cam_order" valueReference="3015" description="Exponent of the outline of a tandem cam; 2 is an ellipse" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1.736" min="1" max="10" start="1.736"/>
    </ScalarVariable>
    <ScalarVariable name="cam_shift" valueReference="3016" description="Distance between the tandem cams, over the length of the patch at the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.8" min="0.01" max="2" start="0.8"/>
    </ScalarVariable>
    <ScalarVariable name="vertical_progression" valueReference="3017" description="The load gains this times the square of the deflection" causality="parameter" variability="fixed" initial="exact">
      <Real unit="N/m2" nominal="1e6" min="0" max="1e18" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="rim_radius" valueReference="3018" description="Loaded radius at which the tyre bottoms on its rim" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Length" unit="m" nominal="1" min="0" max="100" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="rim_stiffness" valueReference="3019" description="Stiffness that is added below rim_radius" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="TranslationalSpringConstant" unit="N/m" nominal="100000" min="0" max="1e15" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="crown_radius" valueReference="3020" description="Radius of the tread across the tyre; at zero the tyre is a disc" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Length" unit="m" nominal="1" min="0" max="100" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="overturning" valueReference="3021" description="The load acts where Fy has pushed the patch, which gives Mx" causality="parameter" variability="fixed" initial="exact">
      <Boolean start="false"/>
    </ScalarVariable>
    <ScalarVariable name="overturning_share" valueReference="3022" description="Shift of the load over that of the patch" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1" min="-10" max="10" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="conserve_energy" valueReference="3023" description="Make the power at the hub what the tyre stores and dissipates" causality="parameter" variability="fixed" initial="exact">
      <Boolean start="false"/>
    </ScalarVariable>
    <ScalarVariable name="rolling_radius_scale" valueReference="3024" description="Effective radius without load, over the radius" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1" min="0.5" max="1.5" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="rolling_radius_slope" valueReference="3025" description="The effective radius falls by this times the deflection" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.3333333333333333" min="-1" max="1" start="0.3333333333333333"/>
    </ScalarVariable>
    <ScalarVariable name="rolling_radius_drop" valueReference="3026" description="It also falls by this times the arc tangent of the deflection over rolling_radius_deflection" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Length" unit="m" nominal="1" min="-10" max="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="rolling_radius_deflection" valueReference="3027" description="Deflection at which half of that fall is reached" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Length" unit="m" nominal="0.002" min="1e-9" max="100" start="0.002"/>
    </ScalarVariable>
    <ScalarVariable name="round_cams" valueReference="3028" description="With enveloping, use round cams, whose force has an energy, and not tandem cams" causality="parameter" variability="fixed" initial="exact">
      <Boolean start="false"/>
    </ScalarVariable>
    <ScalarVariable name="camber_reduction_slope" valueReference="3029" description="camber_reduction gains this times the logarithm of the load over the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-2" max="2" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="camber_slip_slope" valueReference="3030" description="camber_slip gains this times the load&apos;s excess over the nominal load, as a share of that" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-1" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="camber_grip" valueReference="3031" description="Share that friction gains, over the sine of the camber, where the tyre leans towards its lateral force" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-10" max="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="camber_grip_slope" valueReference="3032" description="camber_grip gains this times the logarithm of the load over the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-10" max="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="camber_grip_loss_x" valueReference="3033" description="Share that friction along x loses, over the square of the sine of the camber" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-50" max="50" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="camber_grip_loss_y" valueReference="3034" description="Share that friction along y loses, over the square of the sine of the camber" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-50" max="50" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="camber_shift" valueReference="3035" description="The load moves by this times the sine of the camber to the side that the wheel leans to, which gives Mx" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Length" unit="m" nominal="1" min="-100" max="100" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="ply_steer" valueReference="3036" description="Slip angle that is built into the tyre" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Angle" unit="rad" nominal="0.1" min="-0.2" max="0.2" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="ply_steer_slope" valueReference="3037" description="ply_steer gains this times the load&apos;s excess over the nominal load, as a share of that" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Angle" unit="rad" nominal="0.1" min="-0.2" max="0.2" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="conicity" valueReference="3038" description="Camber that is built into the tyre" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Angle" unit="rad" nominal="0.1" min="-0.2" max="0.2" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="conicity_slope" valueReference="3039" description="conicity gains this times the load&apos;s excess over the nominal load, as a share of that" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Angle" unit="rad" nominal="0.1" min="-0.2" max="0.2" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="mirrored" valueReference="3040" description="The mirror image of the tyre, for the other side of the vehicle" causality="parameter" variability="fixed" initial="exact">
      <Boolean start="false"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_nominal" valueReference="3041" description="Inflation pressure above the air&apos;s at which the other parameters hold; at zero the tyre ignores its pressure" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Pressure" unit="Pa" nominal="200000" min="0" max="1e7" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_length" valueReference="3042" description="The half-length of the patch follows this power of the inflation pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-1" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_tread_x" valueReference="3043" description="The stiffness of the tread along x follows this power of the inflation pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_tread_y" valueReference="3044" description="The stiffness of the tread along y follows this power of the inflation pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_tread_slope_y" valueReference="3045" description="inflation_tread_y gains this times the logarithm of the load over the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_tread_curvature_x" valueReference="3046" description="inflation_tread_x gains this times the logarithm of the pressure over the nominal one" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_tread_curvature_y" valueReference="3047" description="inflation_tread_y gains this times the logarithm of the pressure over the nominal one" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_grip_x" valueReference="3048" description="Friction along x follows this power of the inflation pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_grip_y" valueReference="3049" description="Friction along y follows this power of the inflation pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_grip_curvature_x" valueReference="3050" description="inflation_grip_x gains this times the logarithm of the pressure over the nominal one; if negative, grip has an optimum" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_grip_curvature_y" valueReference="3051" description="inflation_grip_y gains this times the logarithm of the pressure over the nominal one; if negative, grip has an optimum" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_belt" valueReference="3052" description="belt_compliance follows this power of the inflation pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_camber" valueReference="3053" description="The spin and the slip from camber follow this power of the inflation pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_vertical" valueReference="3054" description="The vertical spring follows this power of the inflation pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_carcass_x" valueReference="3055" description="The stiffness of the carcass along x follows this power of the inflation pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_carcass_y" valueReference="3056" description="The stiffness of the carcass along y follows this power of the inflation pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_carcass_yaw" valueReference="3057" description="The stiffness of the carcass in yaw follows this power of the inflation pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_resistance" valueReference="3058" description="rolling_resistance follows this power of the inflation pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-5" max="5" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="temperature_nominal" valueReference="3059" description="Temperature of the tread at which the other parameters hold" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="ThermodynamicTemperature" unit="K" nominal="293.15" min="150" max="1000" start="293.15"/>
    </ScalarVariable>
    <ScalarVariable name="grip_temperature" valueReference="3060" description="Temperature of the surface at which friction is highest" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="ThermodynamicTemperature" unit="K" nominal="353.15" min="150" max="1000" start="353.15"/>
    </ScalarVariable>
    <ScalarVariable name="grip_temperature_width" valueReference="3061" description="At this distance from grip_temperature, friction has fallen 63 % of the way to its floor" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="ThermodynamicTemperature" unit="K" nominal="40" min="1" max="1000" start="40"/>
    </ScalarVariable>
    <ScalarVariable name="grip_floor" valueReference="3062" description="Friction far from grip_temperature, over that there" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1" min="0.05" max="1" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="softening" valueReference="3063" description="Share by which the stiffness of the tread falls for each kelvin of its bulk" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/K" nominal="0.01" min="-0.1" max="0.1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="wlf_c1" valueReference="3064" description="C1 of the WLF shift of all relaxation times, about temperature_nominal" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="0" max="100000" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="wlf_c2" valueReference="3065" description="C2 of that shift" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="ThermodynamicTemperature" unit="K" nominal="100" min="1" max="1e6" start="100"/>
    </ScalarVariable>
    <ScalarVariable name="wear_rate" valueReference="3066" description="Rubber that is worn off by the work of friction; 2e-9 is usual" causality="parameter" variability="fixed" initial="exact">
      <Real unit="kg/J" nominal="1e-9" min="0" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="thermal" valueReference="3067" description="The tyre heats and cools" causality="parameter" variability="fixed" initial="exact">
      <Boolean start="false"/>
    </ScalarVariable>
    <ScalarVariable name="initial_temperature" valueReference="3068" description="Temperature with which the tyre starts; at zero that of the air, or the nominal one in a steady state" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="ThermodynamicTemperature" unit="K" nominal="300" min="0" max="1000" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="inflation_temperature" valueReference="3069" description="Temperature of the carcass at which its gas has inflation_nominal" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="ThermodynamicTemperature" unit="K" nominal="293.15" min="150" max="1000" start="293.15"/>
    </ScalarVariable>
    <ScalarVariable name="friction_heat_share" valueReference="3070" description="Share of the heat of friction that enters the tyre and not the road" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.5" min="0" max="1" start="0.5"/>
    </ScalarVariable>
    <ScalarVariable name="surface_heat_capacity" valueReference="3071" description="Heat capacity of the surface of the tread" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="HeatCapacity" unit="J/K" nominal="250" min="1e-6" max="1e12" start="250"/>
    </ScalarVariable>
    <ScalarVariable name="bulk_heat_capacity" valueReference="3072" description="Heat capacity of the bulk of the tread" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="HeatCapacity" unit="J/K" nominal="4000" min="1e-6" max="1e12" start="4000"/>
    </ScalarVariable>
    <ScalarVariable name="carcass_heat_capacity" valueReference="3073" description="Heat capacity of the carcass with its gas" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="HeatCapacity" unit="J/K" nominal="10000" min="1e-6" max="1e12" start="10000"/>
    </ScalarVariable>
    <ScalarVariable name="surface_conductance" valueReference="3074" description="Conductance between the surface and the bulk" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="ThermalConductance" unit="W/K" nominal="150" min="0" max="1e9" start="150"/>
    </ScalarVariable>
    <ScalarVariable name="carcass_conductance" valueReference="3075" description="Conductance between the bulk and the carcass" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="ThermalConductance" unit="W/K" nominal="60" min="0" max="1e9" start="60"/>
    </ScalarVariable>
    <ScalarVariable name="surface_cooling" valueReference="3076" description="Conductance from the surface to still air" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="ThermalConductance" unit="W/K" nominal="5" min="0" max="1e9" start="5"/>
    </ScalarVariable>
    <ScalarVariable name="carcass_cooling" valueReference="3077" description="Conductance from the carcass to still air" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="ThermalConductance" unit="W/K" nominal="3" min="0" max="1e9" start="3"/>
    </ScalarVariable>
    <ScalarVariable name="cooling_speed" valueReference="3078" description="Speed at which the air cools twice as well as at rest" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Velocity" unit="m/s" nominal="3" min="0.001" max="1e6" start="3"/>
    </ScalarVariable>
    <ScalarVariable name="road_cooling" valueReference="3079" description="Conductance from the surface to the road, at the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="ThermalConductance" unit="W/K" nominal="10" min="0" max="1e9" start="10"/>
    </ScalarVariable>
    <ScalarVariable name="camber_grip_limit" valueReference="3080" description="Sine of the camber beyond which friction changes no further" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1" min="0" max="1" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="camber_slip_curvature" valueReference="3081" description="camber_slip gains this times the square of the logarithm of the load over the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-1" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="ring_mass" valueReference="3082" description="Mass of the belt as a rigid ring, which the host must leave out of its wheel; at zero there is no ring" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Mass" unit="kg" nominal="0.001" min="0" max="1e6" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="ring_inertia_diametral" valueReference="3083" description="Inertia of the ring about a diameter, which the host must leave out too" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="MomentOfInertia" unit="kg.m2" nominal="0.35" min="1e-12" max="1e9" start="0.35"/>
    </ScalarVariable>
    <ScalarVariable name="ring_inertia_polar" valueReference="3084" description="Inertia of the ring about the axle, which the host must leave out too" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="MomentOfInertia" unit="kg.m2" nominal="0.57" min="1e-12" max="1e9" start="0.57"/>
    </ScalarVariable>
    <ScalarVariable name="ring_frequency_radial" valueReference="3085" description="Undamped frequency of the ring&apos;s shift in the wheel plane, in the air and on a rim that is held" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Frequency" unit="Hz" nominal="77" min="0.1" max="100000" start="77"/>
    </ScalarVariable>
    <ScalarVariable name="ring_frequency_lateral" valueReference="3086" description="Undamped frequency of the ring&apos;s shift along the axle, in the air and on a rim that is held" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Frequency" unit="Hz" nominal="42" min="0.1" max="100000" start="42"/>
    </ScalarVariable>
    <ScalarVariable name="ring_frequency_yaw" valueReference="3087" description="Undamped frequency of the ring&apos;s turn about a diameter, in the air and on a rim that is held" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Frequency" unit="Hz" nominal="53" min="0.1" max="100000" start="53"/>
    </ScalarVariable>
    <ScalarVariable name="ring_frequency_windup" valueReference="3088" description="Undamped frequency of the ring&apos;s turn about the axle, in the air and on a rim that is held" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Frequency" unit="Hz" nominal="59" min="0.1" max="100000" start="59"/>
    </ScalarVariable>
    <ScalarVariable name="ring_damping_radial" valueReference="3089" description="Damping ratio of the ring&apos;s shift in the wheel plane" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.04" min="0" max="0.5" start="0.04"/>
    </ScalarVariable>
    <ScalarVariable name="ring_damping_lateral" valueReference="3090" description="Damping ratio of the ring&apos;s shift along the axle" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.04" min="0" max="0.5" start="0.04"/>
    </ScalarVariable>
    <ScalarVariable name="ring_damping_yaw" valueReference="3091" description="Damping ratio of the ring&apos;s turn about a diameter" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.04" min="0" max="0.5" start="0.04"/>
    </ScalarVariable>
    <ScalarVariable name="ring_damping_windup" valueReference="3092" description="Damping ratio of the ring&apos;s turn about the axle" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.04" min="0" max="0.5" start="0.04"/>
    </ScalarVariable>
    <ScalarVariable name="gravity_x" valueReference="3093" description="Gravity on the ring, along x of the world frame" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Acceleration" unit="m/s2" nominal="10" min="-10000" max="10000" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="gravity_y" valueReference="3094" description="Gravity on the ring, along y of the world frame" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Acceleration" unit="m/s2" nominal="10" min="-10000" max="10000" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="gravity_z" valueReference="3095" description="Gravity on the ring, along z of the world frame" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Acceleration" unit="m/s2" nominal="9.81" min="-10000" max="10000" start="-9.81"/>
    </ScalarVariable>
    <ScalarVariable name="cover_thickness" valueReference="3200" description="Thickness of a roller&apos;s cover; only the material fits and the report read it" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Length" unit="m" nominal="1" min="0" max="100" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="cover_modulus" valueReference="3201" description="Young&apos;s modulus of that cover; only the material fits and the report read it" causality="parameter" variability="fixed" initial="exact">
      <Real unit="N/m2" nominal="3.6e6" min="100" max="1e12" start="3.6e6"/>
    </ScalarVariable>
    <ScalarVariable name="cover_poisson" valueReference="3202" description="Poisson&apos;s ratio of that cover; only the material fits and the report read it" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.5" min="0" max="0.5" start="0.5"/>
    </ScalarVariable>
    <ScalarVariable name="second_radius" valueReference="3203" description="Radius of the second roller, or zero for a plane; only the material fits and the report read it" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Length" unit="m" nominal="1" min="0" max="100" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="second_cover_thickness" valueReference="3204" description="Thickness of its cover, or zero if it is rigid; only the material fits and the report read it" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Length" unit="m" nominal="1" min="0" max="100" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="second_cover_modulus" valueReference="3205" description="Young&apos;s modulus of that cover, or zero for the rubber of the first; only the material fits and the report read it" causality="parameter" variability="fixed" initial="exact">
      <Real unit="N/m2" nominal="1e6" min="0" max="1e12" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="second_cover_poisson" valueReference="3206" description="Poisson&apos;s ratio of that cover; only the material fits and the report read it" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.5" min="0" max="0.5" start="0.5"/>
    </ScalarVariable>
    <ScalarVariable name="cover_speed" valueReference="3207" description="Rolling speed at which a viscoelastic cover has this nip, or zero for an elastic cover; only the report reads it" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Velocity" unit="m/s" nominal="10" min="0" max="1e6" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_load_exponent" valueReference="3218" description="The height and the speed of each peak of the resistance follow this power of the load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.5" min="0" max="1" start="0.5"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_peaks" valueReference="3219" description="Number of peaks over speed that add to rolling_resistance" causality="parameter" variability="fixed" initial="exact">
      <Integer min="0" max="8" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_height_1" valueReference="3220" description="Rolling resistance that peak 1 adds at its speed and the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="0" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_speed_1" valueReference="3221" description="Rolling speed of peak 1 at the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Velocity" unit="m/s" nominal="1" min="1e-15" max="1e15" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_height_2" valueReference="3222" description="Rolling resistance that peak 2 adds at its speed and the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="0" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_speed_2" valueReference="3223" description="Rolling speed of peak 2 at the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Velocity" unit="m/s" nominal="1" min="1e-15" max="1e15" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_height_3" valueReference="3224" description="Rolling resistance that peak 3 adds at its speed and the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="0" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_speed_3" valueReference="3225" description="Rolling speed of peak 3 at the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Velocity" unit="m/s" nominal="1" min="1e-15" max="1e15" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_height_4" valueReference="3226" description="Rolling resistance that peak 4 adds at its speed and the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="0" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_speed_4" valueReference="3227" description="Rolling speed of peak 4 at the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Velocity" unit="m/s" nominal="1" min="1e-15" max="1e15" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_height_5" valueReference="3228" description="Rolling resistance that peak 5 adds at its speed and the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="0" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_speed_5" valueReference="3229" description="Rolling speed of peak 5 at the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Velocity" unit="m/s" nominal="1" min="1e-15" max="1e15" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_height_6" valueReference="3230" description="Rolling resistance that peak 6 adds at its speed and the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="0" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_speed_6" valueReference="3231" description="Rolling speed of peak 6 at the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Velocity" unit="m/s" nominal="1" min="1e-15" max="1e15" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_height_7" valueReference="3232" description="Rolling resistance that peak 7 adds at its speed and the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="0" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_speed_7" valueReference="3233" description="Rolling speed of peak 7 at the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Velocity" unit="m/s" nominal="1" min="1e-15" max="1e15" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_height_8" valueReference="3234" description="Rolling resistance that peak 8 adds at its speed and the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="0" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="resistance_speed_8" valueReference="3235" description="Rolling speed of peak 8 at the nominal load" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Velocity" unit="m/s" nominal="1" min="1e-15" max="1e15" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="road_file" valueReference="3900" description="An OpenCRG file in the world frame, in place of road_point and road_normal; empty for none" causality="parameter" variability="fixed" initial="exact">
      <String start=""/>
    </ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs>
      <Unknown index="30" dependencies=""/>
      <Unknown index="31" dependencies=""/>
      <Unknown index="32" dependencies=""/>
      <Unknown index="33" dependencies=""/>
      <Unknown index="34" dependencies=""/>
      <Unknown index="35" dependencies=""/>
      <Unknown index="36" dependencies=""/>
      <Unknown index="37" dependencies=""/>
      <Unknown index="38" dependencies=""/>
      <Unknown index="39" dependencies=""/>
      <Unknown index="40" dependencies=""/>
      <Unknown index="41" dependencies=""/>
      <Unknown index="42" dependencies=""/>
      <Unknown index="43" dependencies=""/>
      <Unknown index="44" dependencies=""/>
      <Unknown index="45" dependencies=""/>
      <Unknown index="46" dependencies=""/>
      <Unknown index="47" dependencies=""/>
      <Unknown index="48" dependencies=""/>
      <Unknown index="49" dependencies=""/>
      <Unknown index="50" dependencies=""/>
      <Unknown index="51" dependencies=""/>
      <Unknown index="52" dependencies=""/>
      <Unknown index="53" dependencies=""/>
      <Unknown index="54" dependencies=""/>
      <Unknown index="55" dependencies=""/>
      <Unknown index="56" dependencies=""/>
      <Unknown index="57" dependencies=""/>
    </Outputs>
    <InitialUnknowns>
      <Unknown index="30" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="31" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="32" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="33" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="34" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="35" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="36" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="37" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="38" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="39" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="40" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="41" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="42" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="43" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="44" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="45" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="46" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="47" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="48" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="49" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="50" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="51" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="52" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="53" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="54" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="55" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="56" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
      <Unknown index="57" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197 198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216 217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235 236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254 255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273 274 275 276 277 278 279 280 281 282 283"/>
    </InitialUnknowns>
  </ModelStructure>
</fmiModelDescription>
