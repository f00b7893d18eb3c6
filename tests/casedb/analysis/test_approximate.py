import pytest
from scipy.special import ndtr

from casedb.settings import Settings
from casedb.stages import approximate

SETTINGS = Settings(samples=20_000)


def test_every_method_is_exact_on_the_wedge(read, wedge, tmp_path):
    result = approximate.run(read(wedge() + "approximate: {}\n"), SETTINGS)
    table = result.tables["approximate_methods"]
    assert list(table.beta) == pytest.approx([2] * 6, abs=0.01)
    assert list(table.pf) == pytest.approx([ndtr(-2)] * 6, rel=0.03)
    assert list(result.tables["form_design_point"].design_point) == pytest.approx([20], abs=1e-3)
    result.write(tmp_path)


def test_form_without_an_answer_gives_its_reason_and_no_number(read, wedge):
    bounded = wedge().replace(
        "{mean: 28, sd: 4}", "{distribution: triangular, minimum: 22, mode: 28, maximum: 34}"
    )
    result = approximate.run(read(bounded + "approximate: {}\n"), SETTINGS)
    assert "base.form.beta" not in result.values
    assert any("FORM did not converge" in warning for warning in result.warnings)
    assert result.values["base.fosm.beta"] == pytest.approx(8 / 6**0.5, rel=1e-3)


def test_james_bay_reproduces_fosm_and_form_follows_monte_carlo(bundled, agreement):
    case = bundled("james-bay")
    result = approximate.run(case, Settings(samples=50_000))
    assert agreement(case, result) == [True] * 2
    for design in ("12m", "6m"):
        simulated = {key: result.values[f"{design}.monte_carlo.{key}"] for key in ("sd_fs", "beta_of_pf")}
        assert result.values[f"{design}.form.beta"] == pytest.approx(simulated["beta_of_pf"], abs=0.1)
        assert result.values[f"{design}.point_estimates.sd_fs"] == pytest.approx(simulated["sd_fs"], rel=0.02)
