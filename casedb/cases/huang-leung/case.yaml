format: 1
id: huang-leung
title: A long clay slope with rotated bedding
description: >-
  An idealised undrained slope, 5 m high and 60 m long. Huang and Leung rotate the bedding of its random
  strength about each axis, to compare dip, reverse-dip and cross-dip slopes in 2D and 3D.

section:
  ground: [[0, 0], [5, 5], [10, 5]]  # facing left, so that a positive dip about y is a dip slope
  base: 0
  layers:
    - {material: clay}
  length: 60
  ends: sliding
materials:
  clay:
    unit_weight: 20
    cohesion: {mean: 19, cov: 0.3, distribution: lognormal}
spatial:
  model: field
  scale_of_fluctuation: {horizontal: 24, vertical: 1}
analysis: {method: fem, element_size: 0.5}

long_slope:
  element_length: 1.0
  series:
    # About x and z a negative angle is a mirror image. 0° about z is 90° about x; 90° about z is 90° about y.
    - {horizontal: [2, 12, 24, 60], dip_axis: y, dips: [-60, -30, 0, 30, 60, 90]}
    - {horizontal: [2, 12, 24, 60], dip_axis: x, dips: [30, 60, 90]}
    - {horizontal: [2, 12, 24, 60], dip_axis: z, dips: [30, 60]}
    - {horizontal: [24], dip_axis: y, dips: [0, 30], lengths: [30, 120]}
    - {horizontal: [24], dip_axis: x, dips: [30], lengths: [30, 120]}

sources:
  Huang & Leung: >-
    Huang, L. and Leung, Y. F. (2021). Reliability assessment of slopes with three-dimensional rotated
    transverse anisotropy in soil properties. Canadian Geotechnical Journal. doi:10.1139/cgj-2019-0611

provenance:
  section: {kind: stated, note: Huang & Leung example}
  section.ground:
    kind: derived
    note: The height and angle are stated; a 5 m crest on a base at the toe gives their 155 elements a section
  section.base: {kind: derived, note: As for the ground}
  materials: {kind: stated, note: Huang & Leung example}
  spatial: {kind: stated, note: Huang & Leung Eq. 5 and example}
  analysis: {kind: stated, note: Huang & Leung example}
  long_slope: {kind: stated, note: Huang & Leung example}
  long_slope.series.3: {kind: assumed, note: "Half and twice the length, since the text does not list theirs"}
  long_slope.series.4: {kind: assumed, note: As for the series before}

published:
  2d.fs: {value: 1.214, tolerance: 0.05, measure: rel, tests: slope, where: Huang & Leung example, inputs: rebuilt}
  3d.fs: {value: 1.244, tolerance: 0.05, measure: rel, tests: slope, where: Huang & Leung example, inputs: rebuilt}
  3d_over_2d: {value: 1.025, tolerance: 0.015, measure: abs, tests: slope, where: Huang & Leung example, inputs: rebuilt}
  theta_h=2.slide_length_fraction: {value: 0.6084, tolerance: 0.1, measure: abs, tests: slope, where: Huang & Leung Table 1, inputs: rebuilt, preset: paper}
  theta_h=12.slide_length_fraction: {value: 0.3897, tolerance: 0.1, measure: abs, tests: slope, where: Huang & Leung Table 1, inputs: rebuilt, preset: paper}
  theta_h=24.slide_length_fraction: {value: 0.417, tolerance: 0.1, measure: abs, tests: slope, where: Huang & Leung Table 1, inputs: rebuilt, preset: paper}
  worst_dip_angle: {value: 30, tolerance: 1, measure: abs, tests: slope, where: Huang & Leung results, inputs: rebuilt, preset: paper}
