# A wedge of 50 m² on a plane at 1 in 2, with no friction: FS = c / 20, exactly.
format: 1
id: wedge
measurements:
  vanes: {file: vanes.csv}
section:
  ground: [[0, 10], [20, 10], [30, 0], [50, 0]]
  base: -5
  layers:
    - {material: clay}
materials:
  clay:
    unit_weight: 20
    cohesion: {from: vanes.su, statistical_error: false}
analysis:
  method: janbu
  surface: {polyline: [[10, 10], [30, 0]]}
