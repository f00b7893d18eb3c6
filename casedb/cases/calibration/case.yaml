format: 1
id: calibration
title: El-Ramly's design threshold
description: >-
  The probability and reliability index that the thesis reads from its case histories as the limit of acceptable
  practice. The calibration of practice computes them afresh from the cases in the store.

sources:
  El-Ramly: >-
    El-Ramly, H. (2001). Probabilistic analyses of landslide hazards and risks: bridging theory and practice.
    PhD thesis, University of Alberta.

published:
  design_pf: {value: 0.02, tolerance: 0.2, measure: probit, tests: slope, where: "El-Ramly ch. 12, 5.1", inputs: rebuilt}
  design_beta: {value: 2.0, tolerance: 0.3, tests: slope, where: "El-Ramly ch. 12, 5.2", inputs: rebuilt}
