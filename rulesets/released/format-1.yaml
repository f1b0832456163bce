# What the built-in rulesets held when format 1 was released. Never add to this list: a user's
# ruleset may have been written against these names, and any other gives way to a user's own.

basic:
  documents: [basic, lacfcd-manual, granata, pfsm]
  definitions: [trusted_continuity_error, gravity, piped, transition_multiplier, clogged_rack_ratio]
  tables: [branch_coefficients]
  methods: [rational, composite-roughness, drops, simulation, proration, losses]
  rules: [adverse-slope, slope-mismatch, outlet-above-inlet, crown-above-rim, over-capacity,
    water-above-rim, headwater-above-rim, channel-overtopping, size-decrease, given-flow-too-low,
    station-capacity, loop, stray-node, dead-end, flooding, surcharge, continuity, rational-range,
    scs-range, clark-range, submitted-value, submitted-level]
coa:
  documents: [letter]
  parameters: [egl_allowance]
  rules: [hydraulic-jump, egl-above-ground, sequent-above-ground, undissipated-energy, regime-r2]
drop-manholes:
  parameters: [choking_safety_factor]
  rules: [pool-below-rim, pool-below-inlet, choking, regime-r2, unvented, extrapolation]
emwd:
  documents: [master-plan, engineering-manual]
  parameters: [project_type, community]
  definitions: [gravity_main, six_inch_community, project_n]
  tables: [densities, minimum_slope, manual_slopes, lateral_slopes]
  methods: [sewage-loads, peaking, roughness, pumping]
  rules: [min-diameter, min-slope, max-depth-ratio, min-velocity, max-velocity, lateral-slope,
    firm-capacity, force-main-velocity, force-main-pumped-velocity, preferred-slope,
    preferred-velocity, septic-land-use, uncounted-dwellings]
emwd-2006:
  parameters: [large_sewer]
  tables: [populations]
  methods: [sewage-loads, roughness]
  rules: [max-depth-ratio, min-slope, min-velocity, max-velocity, septic-land-use,
    uncounted-dwellings, large-sewer-velocity]
lacfcd:
  parameters: [sump_or_watercourse, debris_expected, spacing_allowance, numerous_turns,
    near_critical, abrasive_flow]
  definitions: [main_line, carries_debris, takes_surface_flow, gets_smaller, flatter_slope,
    manhole_interval, manhole_on_either_side, conduit_entrance, conduit_exit, on_curve, eased,
    upright, lining_family, as_trapezoid, own_superelevation, needed_easement, needed_wall,
    simulated_wall, surface_width, centrifugal_rise, curve_rise, wave_length, rise_from_above,
    rise_from_below, outer_rise, very_fast, straight_freeboard, superelevated_wall, sequent_wall,
    channel_transition, width_above, width_below, width_change, rapid_transition, rapid_contraction,
    slow_transition, more_barrels, sealed_above, by_spillway, curb_opening, grated, on_sump_chart,
    has_depression, gutter_drop, strip_conveyance, is_connector, from_basin, between_basins,
    downstream_is_connector, culvert_loss, entry_depth, connector_count, top_of_curb, v_depth,
    piped_basin, basin_freeboard, rock_levee, rigid_levee, gabion_levee, flexible_levee, on_apron,
    rock_velocity, material_family, in_abrasive_flow, asbestos_pipe, soft_pipe, chart_size,
    corrugated_pipe_n, chart_n]
  tables: [asphalt_slopes, cutoff_depths, concrete_levees, riprap_levees, gabion_levees,
    riprap_classes, pipe_materials, corrugated_n, linings]
  methods: [freeboard, roughness, composite-roughness]
  rules: [storm-frequency, subarea-area, basic.over-capacity, basic.water-above-rim,
    hgl-below-street, hgl-above-ground, pressure-with-debris, channel-back-pressure,
    transition-angle, angle-point, turn-at-structure, size-reduction, transition-location,
    transition-slope, min-diameter, debris-min-diameter, tunnel-min-diameter, min-slope,
    debris-min-slope, tunnel-section, manhole-spacing, manhole-at-flattening, manhole-at-reduction,
    manhole-wall-angle, pressure-manhole, safety-ledge, lateral-height, confluence-angle, flapgate,
    inlet-structure, inlet-apron-slope, inlet-trashrack, debris-barrier, outlet-structure,
    outlet-dissipator, channel-freeboard, easement-needed, easement-length, right-of-way-tangent,
    wall-above-ground, near-critical-flow, roll-waves, side-slope, unlined-velocity,
    stabilizer-spacing, channel-transition-angle, channel-transition-length,
    supercritical-contraction, contraction-length, pier-debris, barrels-as-piers, spillway-inlet,
    spillway-length, spillway-head, spillway-crest, sump-capacity, basin-capacity, street-capacity,
    curb-opening-slope, grating-slope, grating-in-sump, driveway-basin, basin-length,
    basin-b-dimension, depression-type, depression-drop, depression-traffic, inlet-1-debris,
    v-depth, v-depth-in-series, basin-freeboard, available-head, basins-in-series,
    adverse-connector, connector-diameter, connector-alignment, connector-offset, connector-length,
    connector-slope, levee-velocity, levee-cutoff, levee-side-slope, levee-thickness,
    levee-reinforcing, levee-weep-holes, rock-size, rock-weight, rock-gradation, grouted-riprap,
    gabion-wire, gabion-fill, gabion-apron, filter-thickness, filter-piping, filter-drainage,
    filter-step, levee-return, scour-gages, manning-n, asbestos-cement-size, material-velocity,
    connector-material, paved-invert]
