#include <toml++/toml.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "base/text.hpp"
#include "base/text_file.hpp"
#include "case/input/outline.hpp"
#include "case/input/toml_text.hpp"
#include "case/input/value.hpp"
#include "case/input/variants.hpp"

namespace vane::input {
namespace {

constexpr std::size_t max_case_megabytes = 1;

/// The origin of values: a file, for which messages give the line number, or a --set.
struct DocumentSource {
    std::string name;
    std::filesystem::path folder;
    bool has_lines = true;

    Value place(const std::string& path, toml::source_index line) const {
        return {
            .path = path, .origin = has_lines ? fmt::format("{}:{}", name, line) : name, .folder = folder};
    }
};

/// toml++ limits the nesting of values but not of dotted keys, and overflows the stack on a long enough one.
void check_key_depth(std::string_view text, const DocumentSource& source) {
    constexpr int most_dots = 1000;
    toml::source_index line = 1;
    int dots = 0;
    for (const char letter : text) {
        if (letter == '\n') ++line;
        if (letter == '\n' || letter == ',' || letter == '=') dots = 0;
        if (letter == '.' && ++dots > most_dots) source.place("", line).refuse("too many dots for a key");
    }
}

std::string dotted(const std::string& path, std::string_view key) {
    return path.empty() ? std::string(key) : fmt::format("{}.{}", path, key);
}

/// Vane's own keys may be in any letter case, and are lowered. User-chosen names keep their case.
std::string spelling_of(std::string_view key, const std::string& table) {
    return holds_names(table) ? std::string(key) : lowercase(key);
}

Value from_toml(const toml::node& node, const std::string& path, const DocumentSource& source,
                int depth = 0) {
    constexpr int deepest = 16;
    Value value = source.place(path, node.source().begin.line);
    if (depth > deepest) value.refuse("tables and lists nest more than {} deep", deepest);
    if (const toml::table* table = node.as_table()) {
        value.type = Value::Type::table;
        std::vector<const toml::key*> keys;
        for (const auto& member : *table) keys.push_back(&member.first);
        std::sort(keys.begin(), keys.end(),
                  [](auto a, auto b) { return a->source().begin < b->source().begin; });
        std::set<std::string> seen;
        for (const toml::key* key : keys) {
            constexpr std::size_t longest_key = 500;
            if (key->length() > longest_key) value.refuse("a key is longer than {} characters", longest_key);
            const std::string name = spelling_of(*key, path);
            Value& member =
                value.items.emplace_back(from_toml(*table->get(*key), dotted(path, name), source, depth + 1));
            member.key = name;
            if (!seen.insert(name).second) member.refuse("it is given twice, in different letter case");
        }
    } else if (const toml::array* array = node.as_array()) {
        value.type = Value::Type::list;
        for (const toml::node& item : *array) value.items.push_back(from_toml(item, path, source, depth + 1));
    } else if (node.is_boolean()) {
        value.type = Value::Type::flag;
        value.flag = node.as_boolean()->get();
    } else if (node.is_number()) {
        value.type = Value::Type::number;
        value.number = node.is_integer() ? static_cast<double>(node.as_integer()->get())
                                         : node.as_floating_point()->get();
    } else {
        // Dates and times too: 01:30:00 is a duration.
        std::ostringstream printed;
        node.visit([&](const auto& leaf) { printed << leaf; });
        value.type = Value::Type::text;
        value.text = node.value_or(printed.str());
    }
    return value;
}

struct Assignment {
    std::vector<std::string> keys;
    std::string value;
};

/// Splits at the dots and the first equals sign that lie outside quotes.
Assignment split_assignment(const std::string& setting) {
    Assignment assignment{{""}};
    char quote = 0;
    for (std::size_t at = 0; at < setting.size(); ++at) {
        const char letter = setting[at];
        if (quote ? letter == quote : (letter == '"' || letter == '\'') && assignment.keys.back().empty()) {
            quote = quote ? '\0' : letter;
        } else if (!quote && letter == '.') {
            assignment.keys.emplace_back();
        } else if (!quote && letter == '=') {
            assignment.value = trim(std::string_view(setting).substr(at + 1));
            break;
        } else {
            assignment.keys.back() += letter;
        }
    }
    for (std::string& key : assignment.keys) key = std::string(trim(key));
    if (assignment.value.empty() || std::count(assignment.keys.begin(), assignment.keys.end(), "") > 0) {
        reject("--set {}: expected KEY=VALUE, as in --set reference.mach=0.3", setting);
    }
    return assignment;
}

Value parse_setting(const std::string& text, const std::string& path, const DocumentSource& source) {
    const bool bare = text.find_first_of("\"'[{") != 0;
    Value value = source.place(path, 0);
    value.type = Value::Type::text;
    try {
        const toml::table parsed = toml::parse("value = " + normalised_toml(text));
        if (parsed.size() == 1) value = from_toml(*parsed.get("value"), path, source);
    } catch (const toml::parse_error& error) {
        if (!bare) value.refuse("{}", error.description());
    }
    value.bare = bare;
    if (bare) value.text = text;
    return value;
}

void apply_setting(Value& document, const std::string& setting) {
    const DocumentSource source{"--set " + setting, document.folder, false};
    check_key_depth(setting, source);
    const Assignment assignment = split_assignment(setting);
    Value* table = &document;
    for (std::size_t depth = 0; depth + 1 < assignment.keys.size(); ++depth) {
        const std::string key = spelling_of(assignment.keys[depth], table->path);
        const Value* known = table->find(key);
        if (known && known->type != Value::Type::table) {
            reject("{}: {} is not a table, so set it as a whole", source.name, known->path);
        }
        table = &table->set(key, known ? *known : source.place(dotted(table->path, key), 0));
    }
    const std::string key = spelling_of(assignment.keys.back(), table->path);
    table->set(key, parse_setting(assignment.value, dotted(table->path, key), source));
}

}  // namespace

Value read_document(const std::filesystem::path& path, std::span<const std::string> overrides) {
    const DocumentSource source{path.string(), path.parent_path()};
    const std::string text = read_text_file(path, max_case_megabytes);
    check_key_depth(text, source);
    Value document;
    try {
        document = from_toml(toml::parse(normalised_toml(text)), "", source);
    } catch (const toml::parse_error& error) {
        const toml::source_position at = error.source().begin;
        reject("{}:{}: not valid TOML at column {}: {}{}", source.name, at.line, at.column,
               error.description(),
               error.description().find("utf-8") != std::string_view::npos
                   ? "; save the file as UTF-8"
                   : syntax_hint(text, static_cast<int>(at.line)));
    }
    document.origin = source.name;
    Value overridden = document;
    for (const std::string& setting : overrides) apply_setting(overridden, setting);
    apply_variant(document, overridden);
    for (const std::string& setting : overrides) apply_setting(document, setting);
    return document;
}

}  // namespace vane::input
