"""Vane's recipe for Spack 1.0 and later. docs/guides/install.md gives the commands."""

from pathlib import Path

from spack.package import conflicts, depends_on, license, resource, variant, version
from spack_repo.builtin.build_systems.cmake import CMakePackage
from spack_repo.builtin.build_systems.cuda import CudaPackage


class Vane(CMakePackage, CudaPackage):
    """RANS and hybrid RANS/LES solver for structured multiblock grids, on CPUs and NVIDIA GPUs."""

    # The checkout that holds this recipe.
    git = Path(__file__).resolve().parents[6].as_uri()

    license("MIT")
    version("main", branch="main")

    variant(
        "native", default=False, description="Compile the kernels for this machine instead of Spack's target"
    )

    depends_on("c", type="build")
    depends_on("cxx", type="build")
    depends_on("cmake@3.25:", type="build")
    depends_on("pkgconfig", type="build")
    depends_on("mpi")
    depends_on("cgns@3.4: +hdf5")
    depends_on("hdf5@1.10.7:")
    depends_on("zlib-api")
    depends_on("fmt@9:11")
    depends_on("tomlplusplus@3.3:")
    depends_on("cli11@2.1:")
    depends_on("nlohmann-json@3.11:")
    depends_on("muparser@2.3:")
    depends_on("random123")
    depends_on("cuda@12.4:", when="+cuda")
    conflicts("%gcc@:11", msg="Vane needs the C++20 of GCC 12")

    # Spack has no package for these two libraries of headers.
    resource(
        name="kissfft", git="https://github.com/mborgerding/kissfft.git", tag="131.1.0", placement="kissfft"
    )
    resource(
        name="stb",
        git="https://github.com/nothings/stb.git",
        commit="5736b15f7ea0ffb08dd38af21067c314d6a3aae9",
        placement="stb",
    )

    def cmake_args(self) -> list[str]:
        source = Path(self.stage.source_path)
        has_cuda = self.spec.satisfies("+cuda")
        arguments = [
            self.define("VANE_BACKEND", "cuda" if has_cuda else "cpu"),
            self.define("VANE_ARCH", "native" if self.spec.satisfies("+native") else ""),
            self.define("VANE_TESTS", False),
            self.define("KISSFFT_INCLUDE_DIR", str(source / "kissfft")),
            self.define("STB_INCLUDE_DIR", str(source / "stb")),
            self.define("HDF5_ROOT", self.spec["hdf5"].prefix),
        ]
        if has_cuda and not self.spec.satisfies("cuda_arch=none"):
            arguments.append(self.define("CMAKE_CUDA_ARCHITECTURES", self.spec.variants["cuda_arch"].value))
        return arguments
