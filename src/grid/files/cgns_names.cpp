#include "grid/files/cgns_names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace vane {
namespace {

std::string_view cut_between_characters(std::string_view utf8, std::size_t most_bytes) {
    while (most_bytes > 0 && most_bytes < utf8.size() && (utf8[most_bytes] & 0xc0) == 0x80) --most_bytes;
    return trim(utf8.substr(0, most_bytes));
}

}  // namespace

std::string CgnsNames::fresh(std::string_view wanted) {
    std::string valid(trim(wanted).empty() ? "unnamed" : trim(wanted));
    std::replace_if(
        valid.begin(), valid.end(), [](unsigned char letter) { return letter == '/' || letter < ' '; }, '_');
    if (valid[0] == '.') valid[0] = '_';
    for (int copy = 1;; ++copy) {
        const std::string suffix = copy == 1 ? "" : fmt::format("_{}", copy);
        std::string name = fmt::format("{}{}", cut_between_characters(valid, 32 - suffix.size()), suffix);
        if (taken_.insert(name).second) return name;
    }
}

const std::string& CgnsNames::shared(std::string_view wanted) {
    std::string& name = given_[std::string(wanted)];
    if (name.empty()) name = fresh(wanted);
    return name;
}

std::string_view cgns_condition_for(std::string_view word) {
    // The first fragment found in the word decides.
    constexpr std::pair<std::string_view, std::string_view> conditions[] = {
        {"symmetry", "BCSymmetryPlane"},
        {"tangency", "BCWallInviscid"},
        {"inviscid", "BCWallInviscid"},
        {"noslip", "BCWallViscous"},
        {"slip", "BCWallInviscid"},
        {"viscous", "BCWallViscous"},
        {"wall", "BCWallViscous"},
        {"farfield", "BCFarfield"},
        {"freestream", "BCFarfield"},
        {"supersonicin", "BCInflowSupersonic"},
        {"subsonicin", "BCInflowSubsonic"},
        {"inflow", "BCInflow"},
        {"inlet", "BCInflow"},
        {"backpressure", "BCOutflowSubsonic"},
        {"outflow", "BCOutflow"},
        {"outlet", "BCOutflow"},
        {"extrapolate", "BCExtrapolate"},
        {"axis", "BCDegenerateLine"},
    };
    std::string letters = lowercase(word);
    std::erase_if(letters, [](char letter) { return letter < 'a' || letter > 'z'; });
    for (const auto& [fragment, condition] : conditions) {
        if (letters.find(fragment) != std::string::npos) return condition;
    }
    return "UserDefined";
}

}  // namespace vane
