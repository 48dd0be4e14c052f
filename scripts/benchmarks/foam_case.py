"""Cases for Debian's simpleFoam, at unit speed, with the fastest settings that we know."""

import re
import shutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from foam_mesh import Point, write_dictionary, write_mesh
from settling import History
from timing import execute

# Without the two allocator settings it loses a quarter of its time to page faults.
ENVIRONMENT = {
    "WM_PROJECT_DIR": "/usr/share/openfoam",
    "MALLOC_TRIM_THRESHOLD_": "4000000000",
    "MALLOC_MMAP_THRESHOLD_": "2000000000",
}
# For each field, its dimensions and its condition on a wall.
FIELDS = {
    "U": ("0 1 -1", "noSlip"),
    "p": ("0 2 -2", "zeroGradient"),
    "nut": ("0 2 -1", "nutLowReWallFunction; value uniform 0"),
    "nuTilda": ("0 2 -1", "fixedValue; value uniform 0"),
    "k": ("0 2 -2", "fixedValue; value uniform 0"),
    "omega": ("0 0 -1", "omegaWallFunction; value uniform 1"),
    "epsilon": ("0 2 -3", "epsilonWallFunction; value uniform 1"),
}
WALL_FUNCTIONS = {"nut": "nutkWallFunction; value uniform 0", "k": "kqRWallFunction; value uniform 1"}


@dataclass
class FoamSetup:
    nu: float
    k: float
    omega: float
    patch_types: Mapping[str, str]  # a plain patch is "inlet", or else open at zero pressure
    patch_of: Callable[[str, Point], str]
    backflow: bool
    upwind_gradient: str
    laplacian: str
    pressure_tolerance: float
    relaxation: tuple[float, float]  # of the velocity, and of the turbulence
    quantity: str  # Vane's name for the answer
    monitor: str  # a function object that logs the answer
    pattern: str  # which finds it in the log
    factor: float


DRAG = r"Sum of forces\s+Total\s*: \((\S+)"


def forces_on(patch: str) -> str:
    return f'type forces; libs ("libforces.so"); patches ({patch}); rho rhoInf; rhoInf 1; CofR (0 0 0);'


PLATE = FoamSetup(
    nu=2e-7,
    k=2.25e-7,
    omega=125,
    patch_types={
        "inlet": "patch",
        "outlet": "patch",
        "top": "patch",
        "lead": "symmetryPlane",
        "plate": "wall",
        "span": "empty",
    },
    patch_of=lambda side, point: {
        "imin": "inlet",
        "imax": "outlet",
        "jmax": "top",
        "jmin": "plate" if point[0] >= 0 else "lead",
    }.get(side, "span"),
    backflow=False,
    upwind_gradient="Gauss linear",
    laplacian="uncorrected",
    pressure_tolerance=0.1,
    relaxation=(0.99, 0.95),
    quantity="cd",
    monitor=forces_on("plate"),
    pattern=DRAG,
    factor=1,  # the dynamic pressure times the area is 1
)

DIFFUSER = FoamSetup(
    nu=1e-4,
    k=3.75e-3,
    omega=3.75,
    patch_types={"inlet": "patch", "outlet": "patch", "walls": "wall"},
    patch_of=lambda side, _: {"imin": "inlet", "imax": "outlet"}.get(side, "walls"),
    backflow=True,
    upwind_gradient="cellLimited Gauss linear 1",
    laplacian="corrected",
    pressure_tolerance=0.01,
    relaxation=(0.98, 0.9),
    quantity="pressure_rise",
    monitor='type surfaceFieldValue; libs ("libfieldFunctionObjects.so"); regionType patch; name inlet; operation areaAverage; fields (p); writeFields no;',
    pattern=r"areaAverage\(inlet\) of p = (\S+)",
    factor=-2,
)


STEP = FoamSetup(
    nu=15.09e-6 / 6.6396,
    k=3.75e-3,
    omega=3.75e-3 / (100 * 15.09e-6 / 6.6396),
    patch_types={"inlet": "patch", "outlet": "patch", "floor": "wall", "walls": "wall", "span": "empty"},
    patch_of=lambda side, point: {
        "imin": "inlet" if point[0] < 0 else "walls",
        "imax": "outlet",
        "jmin": "floor" if point[1] == 0 else "walls",
        "jmax": "walls",
    }.get(side, "span"),
    backflow=False,
    upwind_gradient="Gauss linear",
    laplacian="corrected",
    pressure_tolerance=0.1,
    relaxation=(0.95, 0.9),
    quantity="floor_friction",
    monitor=forces_on("floor"),
    pattern=DRAG,
    factor=20,  # over the dynamic pressure and the step's height
)


def write_field(folder: Path, name: str, setup: FoamSetup, model: str) -> None:
    dimensions, on_wall = FIELDS[name]
    if model == "k-epsilon":
        on_wall = WALL_FUNCTIONS.get(name, on_wall)
    turbulence = {"k": setup.k, "omega": setup.omega, "epsilon": 0.09 * setup.k * setup.omega}
    value = {"U": "(1 0 0)", "nuTilda": 3 * setup.nu, **turbulence}.get(name, 0)
    fixed = f"{'calculated' if name == 'nut' else 'fixedValue'}; value uniform {value}"
    inlet, outlet = ("zeroGradient", fixed) if name == "p" else (fixed, "zeroGradient")
    if setup.backflow and name not in ("p", "nut"):
        outlet = (
            f"inletOutlet; inletValue uniform {'(0 0 0)' if name == 'U' else value}; value uniform {value}"
        )
    conditions = {"patch": outlet, "wall": on_wall}
    patches = "\n".join(
        f"{patch} {{ type {inlet if patch == 'inlet' else conditions.get(kind, kind)}; }}"
        for patch, kind in setup.patch_types.items()
    )
    write_dictionary(
        folder / "0" / name,
        "volVectorField" if name == "U" else "volScalarField",
        f"dimensions [{dimensions} 0 0 0 0];\ninternalField uniform {value};\nboundaryField {{\n{patches}\n}}",
    )


def dictionaries(setup: FoamSetup, model: str) -> dict[str, str]:
    closure = {"sa": "SpalartAllmaras", "sst": "kOmegaSST", "k-epsilon": "kEpsilon"}[model]
    return {
        "constant/transportProperties": f"transportModel Newtonian; nu {setup.nu};",
        "constant/turbulenceProperties": f"simulationType RAS; RAS {{ RASModel {closure}; turbulence on; }}",
        "system/fvSchemes": f"""
            ddtSchemes {{ default steadyState; }}
            gradSchemes {{ default Gauss linear; upwinded {setup.upwind_gradient}; }}
            divSchemes {{
                default bounded Gauss upwind;
                div(phi,U) bounded Gauss linearUpwind {"upwinded" if setup.backflow else "grad(U)"};
                div((nuEff*dev2(T(grad(U))))) Gauss linear;
            }}
            laplacianSchemes {{ default Gauss linear {setup.laplacian}; }}
            interpolationSchemes {{ default linear; }}
            snGradSchemes {{ default {setup.laplacian}; }}
            wallDist {{ method meshWave; }}""",
        "system/fvSolution": f"""
            solvers {{
                p {{ solver GAMG; smoother GaussSeidel; tolerance 1e-14; relTol {setup.pressure_tolerance}; }}
                "(U|nuTilda|k|omega|epsilon)" {{ solver PBiCGStab; preconditioner DILU; tolerance 1e-14; relTol 0.01; }}
            }}
            SIMPLE {{ consistent yes; }}
            relaxationFactors {{ equations {{ U {setup.relaxation[0]}; ".*" {setup.relaxation[1]}; }} }}""",
    }


class FoamCase:
    def __init__(self, folder: Path, grid: Path, setup: FoamSetup, model: str) -> None:
        self.folder = folder
        self.setup = setup
        write_mesh(grid, folder / "constant/polyMesh", setup.patch_types, setup.patch_of)
        for name in FIELDS:
            write_field(folder, name, setup, model)
        for path, body in dictionaries(setup, model).items():
            write_dictionary(folder / path, "dictionary", body)
        self.set_controls(1)
        execute(["foamFormatConvert", "-case", folder, "-constant", "-noZero"], ENVIRONMENT)

    def set_controls(self, iterations: int, functions: str = "") -> None:
        write_dictionary(
            self.folder / "system/controlDict",
            "dictionary",
            f"startFrom startTime; startTime 0; stopAt endTime; endTime {iterations}; deltaT 1;\n"
            f"writeControl timeStep; writeInterval {iterations}; writeFormat binary;\n{functions}",
        )

    def run(self, iterations: int, functions: str = "") -> str:
        self.set_controls(iterations, functions)
        log = execute(["simpleFoam", "-case", self.folder], ENVIRONMENT)
        shutil.rmtree(self.folder / str(iterations))
        return log

    def history(self, iterations: int) -> History:
        log = self.run(
            iterations, f"functions {{ answer {{ {self.setup.monitor} writeToFile no; log yes; }} }}"
        )
        values = re.findall(self.setup.pattern, log)
        return {self.setup.quantity: [self.setup.factor * float(value) for value in values]}
