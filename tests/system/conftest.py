import numpy as np
import pytest
from harness import write_plot3d

HUMP = """
title = "A hump in a channel"
[grid]
file = "hump.xyz"
[reference]
mach = 0.3
reynolds = 2e4
[solver]
tolerance = 1e-9
[turbulence]
model = "sst"
turbulence_intensity = 0.05
[boundary.in]
type = "total-inlet"
where = [{ block = 1, face = "imin" }]
[boundary.out]
type = "pressure-outlet"
where = [{ block = 2, face = "imin" }]
[boundary.floor]
type = "wall"
where = [{ block = 1, face = "jmin" }, { block = 2, face = "jmin" }]
[boundary.top]
type = "farfield"
point_vortex = true
where = [{ block = 1, face = "jmax" }, { block = 2, face = "jmax" }]
[measure.friction]
quantity = "cf"
boundary = "floor"
x = 1.5
[line.profile]
from = [1.51, 0, 0]
to = [1.51, 0.4, 0]
points = 9
"""


@pytest.fixture
def hump_points():
    s, t = np.meshgrid(np.linspace(0, 1, 25), np.expm1(5 * np.linspace(0, 1, 13)) / np.expm1(5))
    floor = 0.06 * np.exp(-40 * (s - 0.4) ** 2)
    return np.array([2 * s + 0.2 * t * np.sin(np.pi * s), floor + t * (0.5 - floor)])


@pytest.fixture(params=["roe", "simple", "simple with wall functions"])
def any_hump(hump, request):
    """The same for each solver."""
    text = hump.read_text().replace("[solver]", f'[solver]\nmethod = "{request.param.split()[0]}"')
    if "wall functions" in request.param:
        text = text.replace('"sst"', '"k-epsilon"').replace('"wall"', '"wall"\nheat_flux = 20.0')
    hump.write_text(text)
    return hump


@pytest.fixture
def hump(tmp_path, hump_points):
    """A small turbulent case on two blocks, the second left-handed."""
    write_plot3d(tmp_path / "hump.xyz", [hump_points[:, :, :11], hump_points[:, :, :9:-1]])
    (tmp_path / "case.toml").write_text(HUMP)
    return tmp_path / "case.toml"
