format: 1
id: varkey
title: A long c-φ slope, by Vanmarcke's model and random finite elements
description: >-
  An idealised slope, 5 m high and 50 m long, whose cohesion and friction vary in space. Varkey, Hicks and
  Vardon use it to compare Vanmarcke's cylinder with finite elements over the horizontal scale of fluctuation.

section:
  ground: [[0, 0], [5, 5], [10, 5]]
  base: 0
  layers:
    - {material: soil}
    - {material: soil, top: 0.25}  # halves the bottom row of elements, where the slide leaves the toe
  length: 50
  ends: sliding
materials:
  soil:
    unit_weight: 20
    cohesion: {mean: 10, cov: 0.2, minimum: 0}
    friction_angle: {mean: 25, cov: 0.2, minimum: 0}
spatial:
  model: field
  scale_of_fluctuation: {horizontal: 2, vertical: 1}
  kernel: layered-exponential
analysis: {method: fem, element_size: 1.0}

long_slope:
  element_height: 0.5
  series:
    - horizontal: [1, 2, 6, 12, 24, 50, 100, 1000, 2000, 10000]
  vanmarcke: {fs: 1.4, area: 12, arc_length: 9.3, limited_to_slope: false}

sources:
  Varkey et al.: >-
    Varkey, D., Hicks, M. A. and Vardon, P. J. (2017). Influence of spatial variability of shear strength
    parameters on 3D slope reliability and comparison of analysis methods. Geo-Risk 2017, 400-409.

provenance:
  section:
    kind: derived
    note: A 45° face 5 m high with a 5 m crest, on a rigid base, gives the 1,875 m³ of Varkey et al. 4.1
  section.layers.1:
    kind: fitted
    note: >-
      The same soil; it only refines the mesh, which the paper does not do. It was chosen after 100 realisations
      on the paper's mesh had missed 6 of the 20 finite-element values of Table 1: four means were 4.0 to 4.6%
      high, and two sds 27 and 30%. So all 20 count as fitted.
  section.length: {kind: stated, note: Varkey et al. 4.1}
  section.ends: {kind: stated, note: Varkey et al. 4}
  materials: {kind: stated, note: Varkey et al. 4}
  materials.soil.cohesion.minimum: {kind: assumed, note: The paper truncates its normal distributions but not where}
  materials.soil.friction_angle.minimum: {kind: assumed, note: As for cohesion}
  spatial: {kind: stated, note: "Varkey et al. Eq. 16, and the worked example of 4.1"}
  analysis: {kind: stated, note: Varkey et al. 4}
  long_slope: {kind: stated, note: Varkey et al. 4 and Table 1}
  long_slope.vanmarcke:
    kind: stated
    note: Varkey et al. 4.1. Published results of their 2D analysis, which are the inputs of Vanmarcke's model
  long_slope.vanmarcke.limited_to_slope:
    kind: derived
    note: The text limits the failure to 50 m, but the means of Table 1 follow only without that limit

published:
  vanmarcke.theta_h=1.mean_fs: {value: 1.8, tolerance: 0.015, measure: abs, tests: formula, where: Varkey et al. Table 1}
  vanmarcke.theta_h=1.sd_fs: {value: 0.02, tolerance: 0.15, measure: rel, tests: formula, where: Varkey et al. Table 1, inputs: rebuilt}
  vanmarcke.theta_h=2.mean_fs: {value: 1.8, tolerance: 0.015, measure: abs, tests: formula, where: Varkey et al. Table 1}
  vanmarcke.theta_h=2.sd_fs: {value: 0.036, tolerance: 0.15, measure: rel, tests: formula, where: Varkey et al. Table 1, inputs: rebuilt}
  vanmarcke.theta_h=6.mean_fs: {value: 1.8, tolerance: 0.015, measure: abs, tests: formula, where: Varkey et al. Table 1}
  vanmarcke.theta_h=6.sd_fs: {value: 0.07, tolerance: 0.15, measure: rel, tests: formula, where: Varkey et al. Table 1, inputs: rebuilt}
  vanmarcke.theta_h=12.mean_fs: {value: 1.71, tolerance: 0.015, measure: abs, tests: formula, where: Varkey et al. Table 1}
  vanmarcke.theta_h=12.sd_fs: {value: 0.1, tolerance: 0.15, measure: rel, tests: formula, where: Varkey et al. Table 1, inputs: rebuilt}
  vanmarcke.theta_h=24.mean_fs: {value: 1.55, tolerance: 0.015, measure: abs, tests: formula, where: Varkey et al. Table 1}
  vanmarcke.theta_h=24.sd_fs: {value: 0.103, tolerance: 0.15, measure: rel, tests: formula, where: Varkey et al. Table 1, inputs: rebuilt}
  vanmarcke.theta_h=50.mean_fs: {value: 1.47, tolerance: 0.015, measure: abs, tests: formula, where: Varkey et al. Table 1}
  vanmarcke.theta_h=50.sd_fs: {value: 0.105, tolerance: 0.15, measure: rel, tests: formula, where: Varkey et al. Table 1, inputs: rebuilt}
  vanmarcke.theta_h=100.mean_fs: {value: 1.44, tolerance: 0.015, measure: abs, tests: matched, where: Varkey et al. Table 1}
  vanmarcke.theta_h=100.sd_fs: {value: 0.106, tolerance: 0.15, measure: rel, tests: formula, where: Varkey et al. Table 1, inputs: rebuilt}
  vanmarcke.theta_h=1000.mean_fs: {value: 1.41, tolerance: 0.015, measure: abs, tests: matched, where: Varkey et al. Table 1}
  vanmarcke.theta_h=1000.sd_fs: {value: 0.107, tolerance: 0.15, measure: rel, tests: formula, where: Varkey et al. Table 1, inputs: rebuilt}
  vanmarcke.theta_h=2000.mean_fs: {value: 1.4, tolerance: 0.015, measure: abs, tests: matched, where: Varkey et al. Table 1}
  vanmarcke.theta_h=2000.sd_fs: {value: 0.107, tolerance: 0.15, measure: rel, tests: formula, where: Varkey et al. Table 1, inputs: rebuilt}
  vanmarcke.theta_h=10000.mean_fs: {value: 1.4, tolerance: 0.015, measure: abs, tests: matched, where: Varkey et al. Table 1}
  vanmarcke.theta_h=10000.sd_fs: {value: 0.107, tolerance: 0.15, measure: rel, tests: formula, where: Varkey et al. Table 1, inputs: rebuilt}
  2d.fs: {value: 1.4, tolerance: 0.035, measure: rel, tests: slope, where: Varkey et al. 4.1, inputs: rebuilt, fitted: true,
    note: "The mesh was refined at the toe after the results were seen; 1.432 before, which is also within tolerance."}
  vanmarcke.critical_length: {value: 9.03, tolerance: 0.02, measure: abs, tests: formula, where: Varkey et al. 4.1}
  rfem.theta_h=1.mean_fs: {value: 1.396, tolerance: 0.04, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=1.sd_fs: {value: 0.0108, tolerance: 0.25, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=2.mean_fs: {value: 1.382, tolerance: 0.04, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=2.sd_fs: {value: 0.022, tolerance: 0.25, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=6.mean_fs: {value: 1.356, tolerance: 0.04, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=6.sd_fs: {value: 0.047, tolerance: 0.25, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=12.mean_fs: {value: 1.34, tolerance: 0.04, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=12.sd_fs: {value: 0.059, tolerance: 0.25, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=24.mean_fs: {value: 1.34, tolerance: 0.04, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=24.sd_fs: {value: 0.07, tolerance: 0.25, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=50.mean_fs: {value: 1.348, tolerance: 0.04, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=50.sd_fs: {value: 0.079, tolerance: 0.25, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=100.mean_fs: {value: 1.349, tolerance: 0.04, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=100.sd_fs: {value: 0.085, tolerance: 0.25, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=1000.mean_fs: {value: 1.354, tolerance: 0.04, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=1000.sd_fs: {value: 0.097, tolerance: 0.25, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=2000.mean_fs: {value: 1.39, tolerance: 0.04, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=2000.sd_fs: {value: 0.101, tolerance: 0.25, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=10000.mean_fs: {value: 1.398, tolerance: 0.04, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
  rfem.theta_h=10000.sd_fs: {value: 0.104, tolerance: 0.25, measure: rel, tests: slope, where: Varkey et al. Table 1, inputs: rebuilt, fitted: true, preset: paper}
