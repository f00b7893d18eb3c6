format: 1
id: cho-yiu
title: Cho Yiu Estate landslide, Hong Kong
description: >-
  A 13 m cut in decomposed granite that slid on three planes in a storm in 1987, the upper one a clay-filled
  joint; and a redesign at 29.4°.

section:
  ground: [[-15, 0], [0, 0], [15.25, 12.8], [50, 12.8]]
  base: -5
  layers:
    - {material: jointed_granite}
    - {material: granite, top: 9.6}
materials:
  jointed_granite: {unit_weight: 19, cohesion: 0, friction_angle: 31.5}
  granite:
    unit_weight: 19
    cohesion: {distribution: beta, mean: 5.6, sd: 5.6, minimum: 0, maximum: 25}
    friction_angle: {distribution: lognormal, mean: 37.8, sd: 4.5}
water:
  ru: {from: back_analysis}
back_analysis: {design: failed}
spatial: {model: segments, autocorrelation_distance: 5}
autocorrelation_distances: [3, 7]
analysis:
  method: spencer
  surface:
    polyline: [[0, 0], [9.24, 4.3], [16.81, 9.6], [19.05, 12.8]]

designs:
  failed: {outcome: failed}
  redesign:
    outcome: acceptable
    section:
      ground: [[-15, 0], [0, 0], [22.7, 12.8], [50, 12.8]]
    analysis:
      surface:
        polyline: [[0, 0], [18.25, 4.3], [25.82, 9.6], [28.06, 12.8]]

sources:
  El-Ramly: >-
    El-Ramly, H. (2001). Probabilistic analyses of landslide hazards and risks: bridging theory and practice.
    PhD thesis, University of Alberta.

provenance:
  section.ground: {kind: derived, note: A plane face of the stated height and angle}
  section.layers: {kind: assumed, note: The clay-filled joints are taken to hold the upper quarter of the height}
  materials.jointed_granite: {kind: stated, note: El-Ramly ch. 11 section 3.1.5}
  materials.jointed_granite.unit_weight: {kind: assumed, note: As the granite}
  section.base: {kind: assumed, note: Below any critical surface}
  materials: {kind: stated, note: El-Ramly ch. 11 section 2.2.2}
  materials.granite.unit_weight: {kind: assumed, note: Ordinary for wet decomposed granite}
  materials.granite.cohesion:
    kind: derived
    note: >-
      A beta distribution with the mean, sd and range of El-Ramly ch. 11 section 2.2.2; the histogram is lost
  water: {kind: derived, note: From the back analysis of the failure}
  back_analysis: {kind: stated, note: El-Ramly ch. 11 section 3.1.7}
  spatial: {kind: stated, note: El-Ramly ch. 11 section 3.1.8}
  autocorrelation_distances: {kind: stated, note: El-Ramly ch. 11 section 3.1}
  analysis: {kind: stated, note: El-Ramly ch. 11 section 3.1.6}
  designs: {kind: stated, note: El-Ramly ch. 11 section 3.1.6 and Table 12-1}
  analysis.surface:
    kind: fitted
    note: >-
      Middle and upper planes at 35° and 55°, the middles of the ranges in El-Ramly ch. 11 section 3.1.4. The dip
      of the lowest is fitted to the r_u of 0.25: 25°, which frees 48 m². The stated 30° gives 0.232, and frees 30
      m² where the slide averaged 40.
  designs.redesign.analysis:
    kind: fitted
    note: >-
      The same two upper planes, with the dip of the lowest fitted to the factor of safety of 1.54: 13.3°. Leaving
      the upper planes in place behind the crest gives 1.46.

published:
  redesign.segments.mean_fs:
    value: 1.54
    tolerance: 0.04
    tests: slope
    where: El-Ramly Table 12-1
    inputs: rebuilt
    fitted: true
    note: The dip of the lowest plane is fitted to the factor of safety; 1.47 before fitting.
  redesign.segments.sd_fs: {value: 0.26, tolerance: 0.15, measure: rel, tests: slope, where: El-Ramly Table 12-1, inputs: rebuilt}
  redesign.segments.pf: {value: 0.011, tolerance: 0.3, measure: probit, tests: slope, where: El-Ramly Table 12-1, inputs: rebuilt}
  redesign.segments.beta: {value: 2.08, tolerance: 0.15, measure: rel, tests: slope, where: El-Ramly Table 12-1, inputs: rebuilt}
  redesign.naive.sd_fs:
    value: 0.38
    tolerance: 0.15
    measure: rel
    tests: slope
    where: El-Ramly Table 12-3
    inputs: rebuilt
    note: >-
      The redesign inherits the wider r_u of the back analysis.
  redesign.naive.pf: {value: 0.0653, tolerance: 0.3, measure: probit, tests: slope, where: El-Ramly Table 12-3, inputs: rebuilt}
  failed.ru.mean:
    value: 0.25
    tolerance: 0.04
    tests: slope
    where: El-Ramly ch. 11, 3.1.7
    inputs: rebuilt
    fitted: true
    note: The dip of the lowest plane is fitted to the ratio at mean strength; 0.23 before fitting.
  failed.ru.sd:
    value: 0.11
    tolerance: 0.03
    tests: slope
    where: "El-Ramly ch. 11, 3.1.7"
    inputs: rebuilt
    note: >-
      The rebuilt slide is under 5 m thick, so the uncertain cohesion carries much of it. The published surface,
      whose figure is lost, was probably deeper or loaded by the building at the crest.
  redesign.r0=3.pf: {value: 0.0019, tolerance: 0.3, measure: probit, tests: slope, where: "El-Ramly ch. 11, 3.1.9", inputs: rebuilt}
  redesign.r0=10.pf: {value: 0.0495, tolerance: 0.3, measure: probit, tests: slope, where: "El-Ramly ch. 11, 3.1.9", inputs: rebuilt}
