format: 1
id: shang-shan
title: Landslide 6 on the Shang-Shan highway, Zhejiang
description: >-
  Gravelly clay that slid on bedrock on 10 June 2000 after long rain, and was then held by piles. The slope is
  known here only by the response surfaces that were fitted to its Morgenstern-Price analysis.

updating:
  observation: failure
  model_error: {mean: 0.02, sd: 0.07}
  response_surfaces:
    variables:
      ru: {mean: 0.35, sd: 0.1}
      cohesion: {mean: 21.6, sd: 9}
      friction_angle: {mean: 7.3, sd: 3}
    observed:
      constant: 0.752
      centre: {ru: 0.35, cohesion: 21.6, friction_angle: 7.3}
      linear: {ru: -0.712, cohesion: 0.0147, friction_angle: 0.06}
    reinforced:
      constant: 0.6255533
      linear: {ru: -0.74, cohesion: 0.0144556, friction_angle: 0.0584}
      quadratic: {ru: 0.05, cohesion: 6.173e-6, friction_angle: 1.667e-4}
    reinforced_posterior:
      constant: 0.6954131
      linear: {ru: -0.9465061, cohesion: 0.014266, friction_angle: 0.056982}
      quadratic: {ru: 0.0542535, cohesion: 8.716e-6, friction_angle: 3.64e-4}
  stabilisation: {force: 14334, target_beta: 3}

sources:
  Zhang et al.: Zhang, Y., Zhang, J. and Huang, H. Reliability based stabilization of failed slopes.

provenance:
  updating.observation: {kind: stated, note: Zhang et al. section 2}
  updating.model_error: {kind: stated, note: Zhang et al. section 4}
  updating.response_surfaces.variables: {kind: stated, note: Zhang et al. section 4}
  updating.response_surfaces.observed:
    kind: stated
    note: Zhang et al. Fig. 3, which prints the factor of safety and its slopes to three figures
  updating.response_surfaces.reinforced: {kind: stated, note: Zhang et al. Fig. 5}
  updating.response_surfaces.reinforced_posterior: {kind: stated, note: Zhang et al. Fig. 5}
  updating.stabilisation: {kind: stated, note: "Zhang et al. section 6; the force is in kN, as they give it"}

published:
  posterior.ru.mean: {value: 0.323, tolerance: 0.005, measure: rel, where: Zhang et al. section 5, tests: matched}
  posterior.ru.sd: {value: 0.096, tolerance: 0.01, measure: rel, where: Zhang et al. section 5, tests: matched}
  posterior.cohesion.mean: {value: 26.126, tolerance: 0.005, measure: rel, where: Zhang et al. section 5, tests: matched}
  posterior.cohesion.sd: {value: 7.574, tolerance: 0.01, measure: rel, where: Zhang et al. section 5, tests: matched}
  posterior.friction_angle.mean: {value: 9.356, tolerance: 0.005, measure: rel, where: Zhang et al. section 5, tests: matched}
  posterior.friction_angle.sd: {value: 2.03, tolerance: 0.01, measure: rel, where: Zhang et al. section 5, tests: matched}
  posterior.correlation: {value: -0.698, tolerance: 0.003, measure: abs, where: Zhang et al. section 5, tests: matched}
  piles.prior.beta: {value: 0.582, tolerance: 0.003, measure: abs, where: Zhang et al. Fig. 5, tests: matched}
  piles.posterior.beta: {value: 3.55, tolerance: 0.005, measure: abs, where: Zhang et al. Fig. 5, tests: matched}
  piles.force_for_beta_3: {value: 12500, tolerance: 0.05, measure: rel, where: Zhang et al. section 6, inputs: rebuilt,
    tests: matched,
    note: "1/FS is taken as linear in the force, between no piles and 14,334 kN."}
