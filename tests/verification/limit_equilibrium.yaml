# Benchmark problems of limit equilibrium, each with the range that a quantity must fall in and its reference value.
# The figures are those of the authors named, as the Slide2 and SLOPE/W verification manuals transcribe them.

acads-1a:
  source: Giam & Donald 1989; Slide2
  expected:
    fs: {reference: 0.987, low: 0.967, high: 0.999}
  case:
    section:
      ground: [[20, 25], [30, 25], [50, 35], [70, 35]]
      base: 20
      layers: [{material: soil}]
    materials:
      soil: {unit_weight: 20, cohesion: 3, friction_angle: 19.6}
    analysis: {method: bishop, surface: {search: circular}}

acads-1b-crack:
  source: Giam & Donald 1989; Slide2
  expected:
    fs: {reference: 1.592, low: 1.56, high: 1.611}
  case:
    section:
      ground: [[20, 25], [30, 25], [50, 35], [70, 35]]
      base: 20
      layers: [{material: soil}]
    materials:
      soil: {unit_weight: 20, cohesion: 32, friction_angle: 10}
    tension_crack: {depth: 3.814, water_depth: 3.814}
    analysis: {method: spencer, surface: {search: circular}}

acads-1c-layers:
  source: Giam & Donald 1989; Slide2
  expected:
    fs: {reference: 1.375, low: 1.347, high: 1.391}
  case:
    section:
      ground: [[20, 25], [30, 25], [50, 35], [70, 35]]
      base: 20
      layers:
        - {material: s1}
        - {material: s2, top: [[20, 25], [30, 25], [50, 29], [54, 31], [70, 31]]}
        - {material: s3, top: [[20, 25], [30, 25], [40, 27], [52, 24], [70, 24]]}
    materials:
      s1: {unit_weight: 19.5, cohesion: 0, friction_angle: 38}
      s2: {unit_weight: 19.5, cohesion: 5.3, friction_angle: 23}
      s3: {unit_weight: 19.5, cohesion: 7.2, friction_angle: 20}
    analysis: {method: spencer, surface: {search: circular}}

acads-1d-seismic:
  source: Giam & Donald 1989; Slide2
  expected:
    fs: {reference: 0.991, low: 0.971, high: 1.003}
  case:
    section:
      ground: [[20, 25], [30, 25], [50, 35], [70, 35]]
      base: 20
      layers:
        - {material: s1}
        - {material: s2, top: [[20, 25], [30, 25], [50, 29], [54, 31], [70, 31]]}
        - {material: s3, top: [[20, 25], [30, 25], [40, 27], [52, 24], [70, 24]]}
    materials:
      s1: {unit_weight: 19.5, cohesion: 0, friction_angle: 38}
      s2: {unit_weight: 19.5, cohesion: 5.3, friction_angle: 23}
      s3: {unit_weight: 19.5, cohesion: 7.2, friction_angle: 20}
    loads: {kh: 0.15}
    analysis: {method: spencer, surface: {search: circular}}

acads-3a-weak-layer:
  source: Giam & Donald 1989; Slide2
  expected:
    fs: {reference: 1.246, low: 1.21, high: 1.28}
  case:
    section:
      ground: [[20, 27.75], [43, 27.75], [67.5, 40], [84, 40]]
      base: 20
      layers: [{material: soil}, {material: weak, top: 27}, {material: soil, top: 26.5}]
    materials:
      soil: {unit_weight: 18.84, cohesion: 28.5, friction_angle: 20}
      weak: {unit_weight: 18.84, cohesion: 0, friction_angle: 10}
    water: {piezometric_line: [[20, 26.5], [84, 26.5]]}
    analysis: {method: spencer, surface: {search: noncircular}}

acads-3b-polyline:
  source: Giam & Donald 1989; Slide2
  expected:
    fs: {reference: 1.277, low: 1.264, high: 1.29}
  case:
    section:
      ground: [[20, 27.75], [43, 27.75], [67.5, 40], [84, 40]]
      base: 20
      layers: [{material: soil}, {material: weak, top: 27}, {material: soil, top: 26.5}]
    materials:
      soil: {unit_weight: 18.84, cohesion: 28.5, friction_angle: 20}
      weak: {unit_weight: 18.84, cohesion: 0, friction_angle: 10}
    water: {piezometric_line: [[20, 26.5], [84, 26.5]]}
    analysis: {method: spencer, surface: {polyline: [[41.85, 27.75], [44, 26.5], [63.5, 27], [73.31, 40]]}}

fredlund-krahn-dry-ordinary:
  source: Fredlund & Krahn 1977
  expected:
    fs: {reference: 1.928, low: 1.909, high: 1.947}
  case:
    units: US
    section:
      ground: [[0, 60], [60, 60], [140, 20], [180, 20]]
      base: 0
      layers: [{material: soil}]
    materials:
      soil: {unit_weight: 120, cohesion: 600, friction_angle: 20}
    analysis: {method: ordinary, surface: {circle: {x: 120, y: 90, radius: 80}}}

fredlund-krahn-dry-bishop:
  source: Fredlund & Krahn 1977
  expected:
    fs: {reference: 2.08, low: 2.059, high: 2.101}
  case:
    units: US
    section:
      ground: [[0, 60], [60, 60], [140, 20], [180, 20]]
      base: 0
      layers: [{material: soil}]
    materials:
      soil: {unit_weight: 120, cohesion: 600, friction_angle: 20}
    analysis: {method: bishop, surface: {circle: {x: 120, y: 90, radius: 80}}}

fredlund-krahn-ru-spencer:
  source: Fredlund & Krahn 1977
  expected:
    fs: {reference: 1.761, low: 1.743, high: 1.779}
  case:
    units: US
    section:
      ground: [[0, 60], [60, 60], [140, 20], [180, 20]]
      base: 0
      layers: [{material: soil}]
    materials:
      soil: {unit_weight: 120, cohesion: 600, friction_angle: 20}
    water: {ru: 0.25}
    analysis: {method: spencer, surface: {circle: {x: 120, y: 90, radius: 80}}}

fredlund-krahn-piezo-morgenstern-price:
  source: Fredlund & Krahn 1977
  expected:
    fs: {reference: 1.832, low: 1.814, high: 1.85}
  case:
    units: US
    section:
      ground: [[0, 60], [60, 60], [140, 20], [180, 20]]
      base: 0
      layers: [{material: soil}]
    materials:
      soil: {unit_weight: 120, cohesion: 600, friction_angle: 20}
    water: {piezometric_line: [[0, 40], [140, 20], [180, 20]]}
    analysis: {method: morgenstern-price, surface: {circle: {x: 120, y: 90, radius: 80}}}

usace-ponded:
  source: USACE EM 1110-2-1902; Slide2
  expected:
    fs: {reference: 1.241, low: 1.229, high: 1.253}
  case:
    units: US
    section:
      ground: [[0, -8], [40, -8], [60, 16], [100, 16]]
      base: -20
      layers: [{material: s1}, {material: s2, top: 4}, {material: s3, top: -8}]
    materials:
      s1: {unit_weight: 120, cohesion: 600, friction_angle: 0}
      s2: {unit_weight: 100, cohesion: 400, friction_angle: 0}
      s3: {unit_weight: 105, cohesion: 500, friction_angle: 0}
    water: {piezometric_line: [[0, 0], [100, 0]], ponded: true}
    analysis: {method: bishop, surface: {circle: {x: 48.4, y: 28, radius: 48}}}

priest-plane:
  source: Priest 1993
  expected:
    fs: {reference: 1.049, low: 1.039, high: 1.059}
  case:
    section:
      ground: [[-25, 0], [0, 0], [17.321, 30], [60, 30]]
      base: -15
      layers: [{material: rock}]
    materials:
      rock: {unit_weight: 25, cohesion: 20, friction_angle: 30}
    water: {piezometric_line: [[-25, 0], [0, 0], [25.981, 18.75], [60, 18.75]]}
    tension_crack: {depth: 15, water_depth: 3.75}
    analysis: {method: spencer, surface: {polyline: [[0, 0], [25.981, 15]]}}

yamagami-ueta:
  source: Yamagami & Ueta 1988; Slide2
  expected:
    fs: {reference: 1.325, low: 1.298, high: 1.341}
  case:
    section:
      ground: [[0, 5], [5, 5], [15, 10], [25, 10]]
      base: 0
      layers: [{material: soil}]
    materials:
      soil: {unit_weight: 17.64, cohesion: 9.8, friction_angle: 10}
    analysis: {method: spencer, surface: {search: noncircular}}

low-strength-gradient:
  source: Low 1989
  expected:
    fs: {reference: 1.14, low: 1.11, high: 1.2}
  case:
    section:
      ground: [[0, 8], [10, 8], [26, 16], [40, 16]]
      base: 0
      layers: [{material: fill}, {material: clay1, top: 8}, {material: clay2, top: 4}]
    materials:
      fill: {unit_weight: 20, cohesion: 95, friction_angle: 15}
      clay1: {unit_weight: 20, cohesion: 15, friction_angle: 0}
      clay2: {unit_weight: 20, cohesion: {mean: 15, gradient: 3.75, datum: 4}, friction_angle: 0}
    analysis: {method: bishop, surface: {search: circular}}

chowdhury-xu-shallow:
  source: Chowdhury & Xu 1995; Slide2
  expected:
    fs: {reference: 1.16, low: 1.148, high: 1.172}
    pf: {reference: 0.212, low: 0.19, high: 0.235}
  case:
    section:
      ground: [[0, 15], [30, 15], [55, 25], [60, 25], [80, 15], [90, 15]]
      base: 5
      layers: [{material: fill}, {material: clay, top: 15}]
    materials:
      fill: {unit_weight: 20, cohesion: {mean: 10, sd: 2}, friction_angle: {mean: 12, sd: 3}}
      clay: {unit_weight: 18, cohesion: {mean: 40, sd: 8}, friction_angle: 0}
    analysis: {method: bishop, surface: {circle: {x: 37.369, y: 42.429, radius: 27.429}}, samples: 100000, seed: 1}

james-bay-given-circle:
  source: El-Ramly 2001 (fs); xslope 1.1.1 (sd and pf)
  expected:
    fs: {reference: 1.456, low: 1.449, high: 1.463}
    sd_fs: {reference: 0.207, low: 0.201, high: 0.213}
    pf: {reference: 0.0145, low: 0.0125, high: 0.0165}
  case:
    section:
      ground: [[-20, 36], [40, 36], [58, 30], [114.4, 30], [132.4, 24], [200, 24]]
      base: 5.5
      layers:
        - {material: fill}
        - {material: crust, top: 24}
        - {material: marine, top: 20}
        - {material: lacustrine, top: 12}
    materials:
      fill: {unit_weight: 20, cohesion: 0, friction_angle: {mean: 30, sd: 2}}
      crust: {unit_weight: 19, cohesion: 41, friction_angle: 0}
      marine: {unit_weight: 19, cohesion: {mean: 34.5, sd: 8.14}, friction_angle: 0}
      lacustrine: {unit_weight: 20.5, cohesion: {mean: 31.2, sd: 8.65}, friction_angle: 0}
    analysis: {method: bishop, surface: {circle: {x: 85.9, y: 128.31, radius: 122.81}}, samples: 100000, seed: 1, slices: 50}

james-bay-circular:
  source: El-Ramly 2001
  expected:
    fs: {reference: 1.456, low: 1.427, high: 1.473}
  case:
    section:
      ground: [[-20, 36], [40, 36], [58, 30], [114.4, 30], [132.4, 24], [200, 24]]
      base: 5.5
      layers:
        - {material: fill}
        - {material: crust, top: 24}
        - {material: marine, top: 20}
        - {material: lacustrine, top: 12}
    materials:
      fill: {unit_weight: 20, cohesion: 0, friction_angle: 30}
      crust: {unit_weight: 19, cohesion: 41, friction_angle: 0}
      marine: {unit_weight: 19, cohesion: 34.5, friction_angle: 0}
      lacustrine: {unit_weight: 20.5, cohesion: 31.2, friction_angle: 0}
    analysis: {method: bishop, surface: {search: circular}}

james-bay-noncircular:
  source: Duncan & Wright 2005 (a slightly different section); xslope 1.1.1 finds 1.176
  expected:
    fs: {reference: 1.17, low: 1.09, high: 1.19}
  case:
    section:
      ground: [[-20, 36], [40, 36], [58, 30], [114.4, 30], [132.4, 24], [200, 24]]
      base: 5.5
      layers:
        - {material: fill}
        - {material: crust, top: 24}
        - {material: marine, top: 20}
        - {material: lacustrine, top: 12}
    materials:
      fill: {unit_weight: 20, cohesion: 0, friction_angle: 30}
      crust: {unit_weight: 19, cohesion: 41, friction_angle: 0}
      marine: {unit_weight: 19, cohesion: 34.5, friction_angle: 0}
      lacustrine: {unit_weight: 20.5, cohesion: 31.2, friction_angle: 0}
    analysis: {method: spencer, surface: {search: noncircular}}

sand-on-clay-janbu-corrected:
  source: Slide2 problem 74; m-alpha is small at the toe of the critical circle
  expected:
    fs: {reference: 1.174, low: 1.139, high: 1.192}
  case:
    units: US
    section:
      ground: [[0, 50], [100, 50], [300, 150], [400, 150], [600, 50], [700, 50]]
      base: 0
      layers: [{material: sand}, {material: clay, top: 50}]
    materials:
      sand: {unit_weight: 140, cohesion: 0, friction_angle: 40}
      clay: {unit_weight: 140, cohesion: 2500, friction_angle: 0}
    analysis: {method: janbu-corrected, surface: {search: circular}}
