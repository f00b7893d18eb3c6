# An anchored dip slope that would slide on the weakest plane in a layer of shale or clay.
# Every number is an example; put in your own. Metres and degrees.
format: 1
id: weak-layer            # letters, digits, '-', '_' and '.'
title: Anchored cut on a dipping shale layer
deaths: 4                    # lives that a failure would cost; sets the risk classes

weak_layer:
  thickness: 3
  samples:                   # residual friction angles, and their positions across the bedding
    - {position: 0.3, friction_angle: 21.5}
    - {position: 1.1, friction_angle: 19.8}
    - {position: 1.9, friction_angle: 23.0}
    - {position: 2.7, friction_angle: 24.6}
  scenarios:                 # beliefs about tan φ in the layer; the mean is the samples' unless given
    design: {cov: 0.15, scale_of_fluctuation: 2}
  anchor_forces: [0, 50, 100, 150]   # percent of the design force
  limits:                    # tan φ at which the slope fails, for each force, from your own analysis
    - {tan_friction: [0.30, 0.25, 0.20, 0.15]}
  # In place of limits, give the case a section, materials and anchors, and name the layer's material:
  # material: shale
  risk_class: accepted       # or intermediate: the class that the anchors are designed for

# Where each input comes from: stated, derived, assumed or fitted. The report shows it.
provenance:
  weak_layer: {kind: assumed, note: Example from the template}
