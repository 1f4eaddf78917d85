<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="frbd_contact" guid="{2c6b6868-f7bd-8000-8000-000100000000}" description="FrBD viscoelastic rolling contact: slip, spin and rolling speed in; Fx, Fy and Mz out" version="0.2.0" license="MIT OR Apache-2.0" generationTool="frbd 0.2.0" variableNamingConvention="flat" numberOfEventIndicators="1">
  <ModelExchange modelIdentifier="frbd_contact" canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true" canSerializeFMUstate="true"/>
  <CoSimulation modelIdentifier="frbd_contact" canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true" canSerializeFMUstate="true" canHandleVariableCommunicationStepSize="true" canInterpolateInputs="true"/>
  <UnitDefinitions>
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
    <Unit name="J">
      <BaseUnit kg="1" m="2" s="-2"/>
    </Unit>
    <Unit name="W">
      <BaseUnit kg="1" m="2" s="-3"/>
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
    <ScalarVariable name="slip_x" valueReference="1" description="Theoretical longitudinal slip, positive when driving" causality="input" variability="continuous">
      <Real unit="1" nominal="0.1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="slip_y" valueReference="2" description="Theoretical lateral slip, positive for a force to the left" causality="input" variability="continuous">
      <Real unit="1" nominal="0.1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="spin" valueReference="3" description="Spin slip, positive for a moment about +z" causality="input" variability="continuous">
      <Real unit="1/m" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="rolling_speed" valueReference="4" description="Speed of the tread through the patch, negative in reverse" causality="input" variability="continuous">
      <Real quantity="Velocity" unit="m/s" displayUnit="km/h" nominal="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="Fz" valueReference="5" description="Normal load; at or below zero the contact is open" causality="input" variability="continuous">
      <Real quantity="Force" unit="N" nominal="4000" start="4000"/>
    </ScalarVariable>
    <ScalarVariable name="friction_scale" valueReference="6" description="Factor of the road on all friction" causality="input" variability="continuous">
      <Real unit="1" nominal="1" min="0" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="transport_spin" valueReference="7" description="Curvature of the path of the tread, the camber spin of a tyre; large-spin kinematics only" causality="input" variability="continuous">
      <Real unit="1/m" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="frame_spin" valueReference="8" description="Spin of the frame, minus yaw rate over rolling speed; large-spin kinematics only" causality="input" variability="continuous">
      <Real unit="1/m" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="rolling_direction" valueReference="9" description="Direction of rolling, from x towards y; large-spin kinematics only" causality="input" variability="continuous">
      <Real quantity="Angle" unit="rad" displayUnit="deg" nominal="0.1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="slip_velocity_x" valueReference="10" description="Added to slip_x times the speed, for standstill and locked wheels" causality="input" variability="continuous">
      <Real quantity="Velocity" unit="m/s" displayUnit="km/h" nominal="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="slip_velocity_y" valueReference="11" description="Added to slip_y times the speed" causality="input" variability="continuous">
      <Real quantity="Velocity" unit="m/s" displayUnit="km/h" nominal="10" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="spin_rate" valueReference="12" description="Added to spin times the speed" causality="input" variability="continuous">
      <Real quantity="AngularVelocity" unit="rad/s" displayUnit="deg/s" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="transport_spin_rate" valueReference="13" description="Added to transport_spin times the speed" causality="input" variability="continuous">
      <Real quantity="AngularVelocity" unit="rad/s" displayUnit="deg/s" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="frame_spin_rate" valueReference="14" description="Added to frame_spin times the speed" causality="input" variability="continuous">
      <Real quantity="AngularVelocity" unit="rad/s" displayUnit="deg/s" nominal="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="Fx" valueReference="100" description="Longitudinal force on the tyre, positive forwards" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Force" unit="N" nominal="1000"/>
    </ScalarVariable>
    <ScalarVariable name="Fy" valueReference="101" description="Lateral force on the tyre, positive to the left" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Force" unit="N" nominal="1000"/>
    </ScalarVariable>
    <ScalarVariable name="Mz" valueReference="102" description="Moment on the tyre about the upward normal at the centre of the patch" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Torque" unit="N.m" nominal="100"/>
    </ScalarVariable>
    <ScalarVariable name="stored_energy" valueReference="103" description="Energy in the springs of all bristles" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Energy" unit="J" nominal="1" min="0"/>
    </ScalarVariable>
    <ScalarVariable name="friction_power" valueReference="104" description="Power lost to the sliding of the bristle tips" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Power" unit="W" nominal="1000" min="0"/>
    </ScalarVariable>
    <ScalarVariable name="viscous_power" valueReference="105" description="Power lost in the dampers of the bristles" causality="output" variability="continuous" initial="calculated">
      <Real quantity="Power" unit="W" nominal="1000" min="0"/>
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
      <Real unit="1" nominal="0.1" min="-1" max="1" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="n" valueReference="1012" description="Number of dissipative branches" causality="parameter" variability="fixed" initial="exact">
      <Integer min="0" max="8" start="2"/>
    </ScalarVariable>
    <ScalarVariable name="mu_s_x" valueReference="1013" description="Static friction along x" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1" min="0.001" max="100" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="mu_s_y" valueReference="1014" description="Static friction along y" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="1" min="0.001" max="100" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="mu_s_xy" valueReference="1015" description="Coupling term of the static friction matrix" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.1" min="-100" max="100" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="mu_d_x" valueReference="1016" description="Dynamic friction along x" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.7" min="0.001" max="100" start="0.7"/>
    </ScalarVariable>
    <ScalarVariable name="mu_d_y" valueReference="1017" description="Dynamic friction along y" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.7" min="0.001" max="100" start="0.7"/>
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
      <Boolean start="false"/>
    </ScalarVariable>
    <ScalarVariable name="breakaway" valueReference="1027" description="Share of the friction limit up to which a sticking bristle does not slide" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1" nominal="0.7" min="0" max="0.95" start="0.7"/>
    </ScalarVariable>
    <ScalarVariable name="low_speed_damping" valueReference="1028" description="Damping added near standstill, over the stiffness of the tread and of the carcass" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.01" min="0" max="1" start="0"/>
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
      <Real unit="1/m" nominal="240" min="1e-6" max="1e9" start="240"/>
    </ScalarVariable>
    <ScalarVariable name="k0_y" valueReference="2001" description="Stiffness of branch 0 along y, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="240" min="1e-6" max="1e9" start="240"/>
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
      <Real unit="1/m" nominal="240" min="1e-6" max="1e9" start="240"/>
    </ScalarVariable>
    <ScalarVariable name="k1_y" valueReference="2011" description="Stiffness of branch 1 along y, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="240" min="1e-6" max="1e9" start="240"/>
    </ScalarVariable>
    <ScalarVariable name="k1_xy" valueReference="2012" description="Coupling stiffness of branch 1, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="1" min="-1e9" max="1e9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="tau1_x" valueReference="2013" description="Damping over stiffness of branch 1 along x" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.1" min="1e-12" max="1e9" start="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="tau1_y" valueReference="2014" description="Damping over stiffness of branch 1 along y" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.1" min="1e-12" max="1e9" start="0.1"/>
    </ScalarVariable>
    <ScalarVariable name="c1_xy" valueReference="2015" description="Coupling damping of branch 1, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="s/m" nominal="0.01" min="-1e18" max="1e18" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="k2_x" valueReference="2020" description="Stiffness of branch 2 along x, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="260" min="1e-6" max="1e9" start="260"/>
    </ScalarVariable>
    <ScalarVariable name="k2_y" valueReference="2021" description="Stiffness of branch 2 along y, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="260" min="1e-6" max="1e9" start="260"/>
    </ScalarVariable>
    <ScalarVariable name="k2_xy" valueReference="2022" description="Coupling stiffness of branch 2, per pressure" causality="parameter" variability="fixed" initial="exact">
      <Real unit="1/m" nominal="1" min="-1e9" max="1e9" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="tau2_x" valueReference="2023" description="Damping over stiffness of branch 2 along x" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.05" min="1e-12" max="1e9" start="0.05"/>
    </ScalarVariable>
    <ScalarVariable name="tau2_y" valueReference="2024" description="Damping over stiffness of branch 2 along y" causality="parameter" variability="fixed" initial="exact">
      <Real quantity="Time" unit="s" nominal="0.05" min="1e-12" max="1e9" start="0.05"/>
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
  </ModelVariables>
  <ModelStructure>
    <Outputs>
      <Unknown index="15" dependencies=""/>
      <Unknown index="16" dependencies=""/>
      <Unknown index="17" dependencies=""/>
      <Unknown index="18" dependencies=""/>
      <Unknown index="19" dependencies=""/>
      <Unknown index="20" dependencies=""/>
    </Outputs>
    <InitialUnknowns>
      <Unknown index="15" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123"/>
      <Unknown index="16" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123"/>
      <Unknown index="17" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123"/>
      <Unknown index="18" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123"/>
      <Unknown index="19" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123"/>
      <Unknown index="20" dependencies="1 2 3 4 5 6 7 8 9 10 11 12 13 14 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121 122 123"/>
    </InitialUnknowns>
  </ModelStructure>
</fmiModelDescription>
