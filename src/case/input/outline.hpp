#pragma once

#include "case/input/option.hpp"

namespace vane::input {

/// A table of a case file whose keys are read by options of its own.
struct OutlineEntry {
    enum class Count { one, named, listed };

    std::string path;  ///< dotted, such as "grid"; empty for the top level
    Count count;       ///< as in [path], [path.NAME] and [[path]]
    Options options;
};

/// A section's options at their defaults. Any lists of the user's names are left empty.
template <class Input, class... Names>
Options defaults_of(Options (*options_of)(Input&, const Names&...)) {
    return default_options<Input>([=](Input& input) { return options_of(input, Names{}...); });
}

/// All of them, each after the one that holds it.
const std::vector<OutlineEntry>& outline();
/// Null if there is none.
const OutlineEntry* find_section(std::string_view path);

/// Whether the keys of the table at this dotted path are the user's names, and not ours.
bool holds_names(std::string_view path);

}  // namespace vane::input
