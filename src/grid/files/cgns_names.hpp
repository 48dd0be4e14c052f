#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

namespace vane {

/// Names for the children of one CGNS node: at most 32 bytes, without '/', and all different.
class CgnsNames {
public:
    /// A name that is not yet taken, as close to `wanted` as the rules allow.
    std::string fresh(std::string_view wanted);
    /// The same name each time for the same `wanted`.
    const std::string& shared(std::string_view wanted);

private:
    /// The initial names are reserved: the CGNS library looks for children with them.
    std::set<std::string> taken_{"DataClass", "DimensionalUnits", "GridLocation", "ReferenceState"};
    std::map<std::string, std::string> given_;
};

/// The CGNS boundary condition nearest to a word of a map file, a generator or a case.
std::string_view cgns_condition_for(std::string_view word);

}  // namespace vane
