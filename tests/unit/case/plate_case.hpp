#pragma once

#include <string_view>

namespace vane::test {

/// A complete case in the form that users' scripts rely on.
inline constexpr std::string_view plate_case = R"toml(
title = "Flat plate, M 0.2, Re 5e6"

[grid]
file = "plate.p2dfmt"  # a comment

[reference]
mach = 0.2
reynolds = 5e6
temperature = "540 R"
length = 1.0
area = 2.0

[solver]
method = "roe"
tolerance = 1e-8
max_iterations = 2000

[turbulence]
model = "sa"

[boundary.inflow]
type = "total-inlet"
total_pressure_ratio = 1.02828
total_temperature_ratio = 1.008
where = [{ block = 1, face = "imin" }]

[boundary.outflow]
type = "pressure-outlet"
pressure_ratio = 1.0
where = [{ block = 1, face = "imax" }]

[boundary.top]
type = "farfield"
where = [{ block = 1, face = "jmax" }]

[boundary.lead]
type = "symmetry"
where = [{ block = 1, face = "jmin", i = [1, 25] }]

[boundary.plate]
type = "wall"
where = [{ block = 1, face = "jmin", i = [25, 137] }]

[measure.cf_097]
quantity = "cf"
boundary = "plate"
x = 0.97008
expect = 2.7112e-3
within = "0.5%"
source = "NASA Turbulence Modeling Resource, CFL3D on this grid"

[line.profile]
from = [0.97, 0.0, 0.0]
to = [0.97, 0.04, 0.0]
points = 200
)toml";

}  // namespace vane::test
