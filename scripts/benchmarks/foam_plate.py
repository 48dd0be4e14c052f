"""NASA's flat plate for Debian's simpleFoam, at unit speed, with the fastest settings that we know."""

import shutil
from pathlib import Path

from foam_mesh import Point, write_dictionary, write_planar_mesh
from timing import execute

# Without the two allocator settings it loses a quarter of its time to page faults.
ENVIRONMENT = {
    "WM_PROJECT_DIR": "/usr/share/openfoam",
    "MALLOC_TRIM_THRESHOLD_": "4000000000",
    "MALLOC_MMAP_THRESHOLD_": "2000000000",
}
NU = 2e-7
PATCH_TYPES = {
    "inlet": "patch",
    "outlet": "patch",
    "top": "patch",
    "lead": "symmetryPlane",
    "plate": "wall",
    "span": "empty",
}
# For each field: its dimensions, its value in the free stream, and its condition on the wall.
FIELDS = {
    "U": ("0 1 -1", "(1 0 0)", "noSlip"),
    "p": ("0 2 -2", "0", "zeroGradient"),
    "nut": ("0 2 -1", "0", "nutLowReWallFunction; value uniform 0"),
    "nuTilda": ("0 2 -1", str(3 * NU), "fixedValue; value uniform 0"),
    "k": ("0 2 -2", "2.25e-7", "fixedValue; value uniform 0"),
    "omega": ("0 0 -1", "125", "omegaWallFunction; value uniform 125"),
}
SCHEMES = """
ddtSchemes { default steadyState; }
gradSchemes { default Gauss linear; }
divSchemes {
    default bounded Gauss upwind;
    div(phi,U) bounded Gauss linearUpwind grad(U);
    div((nuEff*dev2(T(grad(U))))) Gauss linear;
}
laplacianSchemes { default Gauss linear uncorrected; }
interpolationSchemes { default linear; }
snGradSchemes { default uncorrected; }
wallDist { method meshWave; }
"""
SOLUTION = """
solvers {
    p { solver GAMG; smoother GaussSeidel; tolerance 1e-14; relTol 0.1; }
    "(U|nuTilda|k|omega)" { solver PBiCGStab; preconditioner DILU; tolerance 1e-14; relTol 0.1; }
}
SIMPLE { consistent yes; }
relaxationFactors { equations { U 0.99; ".*" 0.95; } }
"""
DRAG = """
functions { drag {
    type forces; libs ("libforces.so"); patches (plate); rho rhoInf; rhoInf 1; CofR (0 0 0); writeToFile no; log yes;
} }
"""


def patch_of(side: str, point: Point) -> str:
    floor = "plate" if point[0] >= 0 else "lead"
    return {"imin": "inlet", "imax": "outlet", "jmin": floor, "jmax": "top"}.get(side, "span")


def write_field(folder: Path, name: str) -> None:
    dimensions, value, on_wall = FIELDS[name]
    fixed = f"{'calculated' if name == 'nut' else 'fixedValue'}; value uniform {value}"
    inlet, outlet = ("zeroGradient", fixed) if name == "p" else (fixed, "zeroGradient")
    conditions = {**PATCH_TYPES, "inlet": inlet, "outlet": outlet, "top": outlet, "plate": on_wall}
    patches = "\n".join(f"{patch} {{ type {condition}; }}" for patch, condition in conditions.items())
    write_dictionary(
        folder / "0" / name,
        "volVectorField" if name == "U" else "volScalarField",
        f"dimensions [{dimensions} 0 0 0 0];\ninternalField uniform {value};\nboundaryField {{\n{patches}\n}}",
    )


class FoamPlate:
    def __init__(self, folder: Path, grid: Path, model: str) -> None:
        self.folder = folder
        write_planar_mesh(grid, folder / "constant/polyMesh", PATCH_TYPES, patch_of)
        for name in FIELDS:
            write_field(folder, name)
        closure = {"sa": "SpalartAllmaras", "sst": "kOmegaSST"}[model]
        for path, body in {
            "constant/transportProperties": f"transportModel Newtonian; nu {NU};",
            "constant/turbulenceProperties": f"simulationType RAS; RAS {{ RASModel {closure}; turbulence on; }}",
            "system/fvSchemes": SCHEMES,
            "system/fvSolution": SOLUTION,
        }.items():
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

    def drag_history(self) -> list[float]:
        """The dynamic pressure times the area is 1, so the force is the coefficient."""
        reports = self.run(600, DRAG).split("Sum of forces")[1:]
        return [float(report.split("(")[1].split()[0]) for report in reports]
