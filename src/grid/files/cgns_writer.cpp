#include <H5public.h>
#include <cgnslib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <map>

#include "base/atomic_file.hpp"
#include "base/error.hpp"
#include "grid/files/arrays.hpp"
#include "grid/files/cgns_names.hpp"
#include "grid/files/periodic_record.hpp"
#include "grid/files/write.hpp"

namespace vane {
namespace {

// After a write has failed, as on a full disk, HDF5 crashes in its clean-up at exit. We close our files
// ourselves, so that clean-up is turned off, which must happen before the library's first use.
[[maybe_unused]] const herr_t no_hdf5_exit_handler = H5dont_atexit();

/// Two corners as CGNS lists them: from 1, with as many indices as dimensions.
std::vector<cgsize_t> point_range(const Ijk& begin, const Ijk& end, int dimension) {
    std::vector<cgsize_t> range;
    for (const Ijk& corner : {begin, end}) {
        for (int a = 0; a < dimension; ++a) range.push_back(corner[a] + 1);
    }
    return range;
}

std::vector<cgsize_t> element_range(const Box& box, int dimension) {
    return point_range(box.lo, {box.hi[0] - 1, box.hi[1] - 1, box.hi[2] - 1}, dimension);
}

CGNS_ENUMT(BCType_t) condition_of_patch(const Patch& patch) {
    for (const std::string_view name : {std::string_view(patch.type), cgns_condition_for(patch.type)}) {
        const auto* found = std::find(std::begin(BCTypeName), std::end(BCTypeName), name);
        if (found != std::end(BCTypeName) && name != "FamilySpecified")
            return static_cast<CGNS_ENUMT(BCType_t)>(found - BCTypeName);
    }
    return CGNS_ENUMV(BCTypeUserDefined);
}

/// A patch without a family goes into a family of its own name, with all other patches of that name.
const std::string& family_of_patch(const Patch& patch) {
    return patch.family.empty() ? patch.name : patch.family;
}

}  // namespace

struct CgnsWriter::Open {
    struct Zone {
        std::string name;
        Box box;
        CgnsNames conditions;
        int connections = 0;
        int solution = 0;  ///< 0 until the first field
        int fields = 0;
    };

    explicit Open(const std::filesystem::path& path) : atomic_file(path) {
        check(cg_set_file_type(CG_FILE_HDF5));
        check(cg_open(atomic_file.temporary().c_str(), CG_MODE_WRITE, &file));
    }
    Open(const Open&) = delete;
    Open& operator=(const Open&) = delete;
    ~Open() {
        if (file != 0) cg_close(file);
    }

    void check(int status) const {
        if (status == CG_OK) return;
        const bool no_room = errno == ENOSPC || errno == EDQUOT || errno == EFBIG;
        fail("cannot write {}: {}", atomic_file.path().string(),
             no_room ? std::strerror(errno) : cg_get_error());
    }

    void write_base(const Grid& grid) {
        dimension = grid.dimension;
        check(cg_base_write(file, "Base", dimension, dimension, &base));
        check(cg_goto(file, base, "end"));
        check(cg_dataclass_write(CGNS_ENUMV(Dimensional)));
        check(cg_units_write(CGNS_ENUMV(Kilogram), CGNS_ENUMV(Meter), CGNS_ENUMV(Second), CGNS_ENUMV(Kelvin),
                             CGNS_ENUMV(Radian)));
    }

    /// Writes the units of the array that cg_goto has selected. The array inherits the base's data class and
    /// units unless it is nondimensional.
    void describe_array(const DimensionalExponents& of) const {
        if (of == DimensionalExponents{})
            return check(cg_dataclass_write(CGNS_ENUMV(NondimensionalParameter)));
        const std::array exponents{float(of.mass), float(of.length), float(of.time), float(of.temperature),
                                   float(of.angle)};
        check(cg_exponents_write(CGNS_ENUMV(RealSingle), exponents.data()));
    }

    void write_family(const Patch& patch) {
        const std::string& name = base_names.shared(family_of_patch(patch));
        if (!families.emplace(name, condition_of_patch(patch)).second) return;
        int family = 0;
        int ignored = 0;
        check(cg_family_write(file, base, name.c_str(), &family));
        check(cg_fambc_write(file, base, family, "FamilyBC", families[name], &ignored));
    }

    void write_zone(const Grid& grid, int b) {
        const Block& block = grid.blocks[b];
        zones.push_back({base_names.fresh(block.name.empty() ? fmt::format("block-{}", b + 1) : block.name),
                         block.box()});
        std::array<cgsize_t, 9> sizes{};
        for (int a = 0; a < dimension; ++a) {
            sizes[a] = block.cells[a] + 1;
            sizes[dimension + a] = block.cells[a];
        }
        int ignored = 0;
        check(
            cg_zone_write(file, base, zones[b].name.c_str(), sizes.data(), CGNS_ENUMV(Structured), &ignored));
        for (const Box& slab : vertex_slabs(block, dimension)) {
            const Vertices x = grid.vertices(b, slab);
            const auto range = element_range(x.indices(), dimension);
            for (int a = 0; a < dimension; ++a) {
                check(cg_coord_partial_write(file, base, b + 1, CGNS_ENUMV(RealDouble),
                                             std::array{"CoordinateX", "CoordinateY", "CoordinateZ"}[a],
                                             &range[0], &range[dimension], coordinate_of(x, a).data(),
                                             &ignored));
            }
        }
        for (int a = 0; a < dimension; ++a) {
            check(cg_goto(file, base, "Zone_t", b + 1, "GridCoordinates_t", 1, "DataArray_t", a + 1, "end"));
            describe_array({.length = 1});
        }
    }

    void write_patch(const Patch& patch) {
        const FaceRange& range = patch.range;
        const std::string& family = base_names.shared(family_of_patch(patch));
        const CGNS_ENUMT(BCType_t) own = condition_of_patch(patch);
        int condition = 0;
        check(cg_boco_write(
            file, base, range.block + 1, zones[range.block].conditions.fresh(patch.name).c_str(),
            own == families[family] ? CGNS_ENUMV(FamilySpecified) : own, CGNS_ENUMV(PointRange), 2,
            point_range(range.box.lo, range.box.hi, dimension).data(), &condition));
        check(cg_goto(file, base, "Zone_t", range.block + 1, "ZoneBC_t", 1, "BC_t", condition, "end"));
        check(cg_famname_write(family.c_str()));
    }

    void write_connection(const Connection& connection) {
        const auto& [from, to, map, motion] = connection;
        Ijk transform{};
        for (int a = 0; a < 3; ++a) transform[a] = map.sign[a] * (map.axis[a] + 1);
        const std::string name = fmt::format("connection-{}", ++zones[from.block].connections);
        int number = 0;
        check(cg_1to1_write(file, base, from.block + 1, name.c_str(), zones[to.block].name.c_str(),
                            point_range(from.box.lo, from.box.hi, dimension).data(),
                            point_range(map.vertex(from.box.lo), map.vertex(from.box.hi), dimension).data(),
                            transform.data(), &number));
        if (!motion.moves()) return;

        // CGNS gives the motion from this side to the donor.
        PeriodicRecord record = PeriodicRecord::of(motion.inverse());
        if (dimension == 2) record.angles = {record.angles[2], 0, 0};
        const auto single = [](const Vec3& v) {
            return std::array{static_cast<float>(v[0]), static_cast<float>(v[1]), static_cast<float>(v[2])};
        };
        check(cg_1to1_periodic_write(file, base, from.block + 1, number, single(record.centre).data(),
                                     single(record.angles).data(), single(record.translation).data()));
        int array = 0;
        for (const DimensionalExponents& of :
             {DimensionalExponents{.length = 1}, {.angle = 1}, {.length = 1}}) {
            check(cg_goto(file, base, "Zone_t", from.block + 1, "ZoneGridConnectivity_t", 1,
                          "GridConnectivity1to1_t", number, "GridConnectivityProperty_t", 1, "Periodic_t", 1,
                          "DataArray_t", ++array, "end"));
            describe_array(of);
        }
    }

    AtomicFile atomic_file;
    int file = 0;
    int base = 0;
    int dimension = 3;
    std::vector<Zone> zones;
    std::map<std::string, CGNS_ENUMT(BCType_t)> families;
    CgnsNames base_names;
    CgnsNames field_names;
};

CgnsWriter::CgnsWriter(const std::filesystem::path& path, const Grid& grid)
    : open_(std::make_unique<Open>(path)) {
    std::vector<Patch> patches = grid.patches;
    std::erase_if(patches, [](const Patch& patch) { return patch.range.faces() == 0; });
    open_->write_base(grid);
    // Families and zones share one set of names. Families are named first because case files refer to them.
    for (const Patch& patch : patches) open_->write_family(patch);
    for (int b = 0; b < std::ssize(grid.blocks); ++b) open_->write_zone(grid, b);
    for (const Patch& patch : patches) open_->write_patch(patch);
    for (const Connection& connection : grid.connections) open_->write_connection(connection);
}

CgnsWriter::~CgnsWriter() = default;

CgnsWriter::Open& CgnsWriter::opened() {
    if (!open_) fail("a CGNS file is used after it was closed");
    return *open_;
}

void CgnsWriter::write_field(int block, const Box& cells, const CgnsQuantity& quantity,
                             std::span<const double> values) {
    Open& out = opened();
    if (cells.empty() && values.empty()) return;
    Open::Zone& zone = out.zones.at(block);
    if (cells.empty() || intersect(cells, zone.box) != cells || std::ssize(values) != cells.cells()) {
        fail("{}: {} values of {} do not fit their box in block {}", out.atomic_file.path().string(),
             values.size(), quantity.name, block + 1);
    }
    if (zone.solution == 0)
        out.check(cg_sol_write(out.file, out.base, block + 1, "FlowSolution", CGNS_ENUMV(CellCenter),
                               &zone.solution));
    const auto range = element_range(cells, out.dimension);
    int field = 0;
    out.check(cg_field_partial_write(out.file, out.base, block + 1, zone.solution, CGNS_ENUMV(RealDouble),
                                     out.field_names.shared(quantity.name).c_str(), &range[0],
                                     &range[out.dimension], values.data(), &field));
    if (field <= zone.fields) return;
    zone.fields = field;
    out.check(cg_goto(out.file, out.base, "Zone_t", block + 1, "FlowSolution_t", zone.solution, "DataArray_t",
                      field, "end"));
    if (quantity.exponents) out.describe_array(*quantity.exponents);
}

void CgnsWriter::write_reference_state(std::span<const std::pair<CgnsQuantity, double>> values) {
    Open& out = opened();
    out.check(cg_goto(out.file, out.base, "end"));
    out.check(cg_state_write("The scales of all coefficients"));
    CgnsNames names;
    const cgsize_t one = 1;
    int array = 0;
    for (const auto& [quantity, value] : values) {
        out.check(cg_goto(out.file, out.base, "ReferenceState_t", 1, "end"));
        out.check(
            cg_array_write(names.fresh(quantity.name).c_str(), CGNS_ENUMV(RealDouble), 1, &one, &value));
        out.check(cg_gorel(out.file, "DataArray_t", ++array, "end"));
        if (quantity.exponents) out.describe_array(*quantity.exponents);
    }
}

void CgnsWriter::close() {
    Open& out = opened();
    const std::unique_ptr<Open> last_use = std::move(open_);
    out.check(cg_close(std::exchange(out.file, 0)));
    out.atomic_file.publish();
}

}  // namespace vane
