"""The friction factor, against `fluids` and against measurements. `pytest -s` prints the errors."""

import fluids
import numpy as np
import pytest

import hydrokit as hk

from .support import covers, outside

RE, ROUGHNESS = np.meshgrid(np.geomspace(4e3, 1e8, 60), [0, *np.geomspace(1e-7, 0.05, 30)])


def test_colebrook_agrees_with_fluids_to_1e_12():
    expected = np.vectorize(lambda re, e: fluids.Clamond(float(re), float(e)))(RE, ROUGHNESS)
    np.testing.assert_allclose(hk.friction_factor(RE, ROUGHNESS), expected, rtol=1e-12)
    np.testing.assert_allclose(np.vectorize(hk.friction_factor)(RE, ROUGHNESS), expected, rtol=1e-12)


def test_two_known_values():
    assert hk.friction_factor([1e5, 1e7], 1e-4) == pytest.approx([0.018514, 0.012166], abs=5e-7)


@pytest.mark.parametrize(
    ("method", "peer", "published"),
    [
        ("haaland", fluids.Haaland, 0.015),
        ("shacham", fluids.Shacham_1980, 0.01),
        ("swamee-jain", fluids.Swamee_Jain_1976, 0.034),  # the often quoted 1 % holds for a narrower range
        ("churchill", fluids.Churchill_1977, 0.034),
    ],
)
def test_explicit_formulas(method, peer, published):
    found = hk.friction_factor(RE, ROUGHNESS, method)
    np.testing.assert_allclose(found, np.vectorize(peer)(RE, ROUGHNESS), rtol=1e-5)
    np.testing.assert_allclose(found, hk.friction_factor(RE, ROUGHNESS), rtol=published)


@pytest.mark.parametrize("roughness", [0, 1e-3, 0.05])
def test_no_jump_between_the_regimes_and_the_loss_keeps_rising(roughness):
    re = np.arange(1900.0, 4101)
    f = hk.friction_factor(re, roughness)
    assert np.abs(np.diff(f) / f[1:]).max() < 2e-3
    assert np.all(np.diff(f * re**2) > 0)
    assert f[re <= 2000] == pytest.approx(64 / re[re <= 2000])


@covers("pipes", "colebrook-and-its-limits")
def test_limits(c):
    return {
        "friction_factor": hk.friction_factor(c.reynolds, c.relative_roughness),
        "friction_factor_smooth": hk.friction_factor(c.reynolds),
        "friction_factor_fully_rough": hk.friction_factor(c.reynolds, c.relative_roughness, "fully-rough"),
        "friction_factor_constant_2p5": hk.friction_factor(c.reynolds * 2.51 / 2.5, c.relative_roughness),
    }


@covers("pipes", "explicit-friction-formulas")
def test_explicit_case(c):
    water = hk.Liquid(kinematic_viscosity=c.kinematic_viscosity_m2s)
    re = hk.reynolds(c.flow_m3h / 3600 / c.area_m2, c.diameter_mm / 1000, water)
    methods = "haaland", "swamee_jain", "churchill", "colebrook"
    return {"reynolds": re} | {
        f"f_{m}": hk.friction_factor(re, c.roughness_mm / c.diameter_mm, m) for m in methods
    }


def measured(name):
    """Re, ε/D and f from one of the public files."""
    options = {"delimiter": ",", "encoding": "utf-8-sig", "unpack": True}
    path = outside(f"friction/{name}.csv")
    if name == "nikuradse":
        f, radius_over_grain, re = np.loadtxt(path, **options)
        return re, 0.5 / radius_over_grain, f
    if name.startswith("stanton"):
        coefficient, re = np.loadtxt(path, skiprows=1, usecols=(2, 3), **options)
        return re, 0 * re, 8 * coefficient
    re, f = np.loadtxt(path, **options)
    return re, 0 * re, f


@pytest.mark.parametrize(
    "name", ["ff_oregon_lam", "ff_oregon", "ff_princeton", "stanton_pannell_wall_shear_stress", "nikuradse"]
)
def test_measurements_lie_within_the_accuracy_that_moody_claimed(name):
    re, roughness, f = measured(name)
    error = (hk.friction_factor(re, roughness) / f - 1)[(re < 2000) | (re > 4000)]
    typical = np.median(abs(error))
    print(
        f"{name}: {error.size} points, median {typical:.1%}, mean {error.mean():+.1%}, worst {abs(error).max():.1%}"
    )
    assert typical < (0.10 if roughness.any() else 0.05)  # Moody (1944): 5 % smooth, 10 % rough
