#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"

namespace vane::input {

/// A node of a case file, with its origin for messages. Tables keep the order of the file.
struct Value {
    enum class Type { none, flag, number, text, list, table };

    Type type = Type::none;
    bool flag = false;
    double number = 0;
    std::string text;
    std::vector<Value> items;  ///< of a list or table

    std::string key;               ///< its name in its table
    std::string path;              ///< the dotted key from the top
    std::string origin;            ///< "case.toml:12" or "--set solver.cfl=5"
    std::filesystem::path folder;  ///< of the case file
    bool bare = false;             ///< given to --set without quotes; `text` then holds it whatever its type
    bool pending = false;  ///< names a file that a stage has yet to write, or reference data that is absent

    const Value* find(std::string_view name) const;
    /// Adds or replaces a member of a table.
    Value& set(const std::string& name, Value member);
    /// For messages and the reference page: 0.5, "roe", [1, 2].
    std::string spelled() const;

    template <class... Args>
    [[noreturn]] void refuse(fmt::format_string<Args...> cause, Args&&... args) const {
        reject("{}: {}{}{}", origin, path, path.empty() ? "" : ": ",
               fmt::format(cause, std::forward<Args>(args)...));
    }

    /// Runs `action`, and prefixes this value's origin and key to the message of any InputError.
    template <class Action>
    auto with_origin(Action&& action) const {
        try {
            return action();
        } catch (const InputError& error) {
            refuse("{}", error.what());
        }
    }
};

inline Value number_value(double number) {
    return {.type = Value::Type::number, .number = number};
}

inline Value text_value(std::string text) {
    return {.type = Value::Type::text, .text = std::move(text)};
}

/// A TOML file with its chosen variant, and then the KEY=VALUE of each --set applied in turn.
Value read_document(const std::filesystem::path& path, std::span<const std::string> overrides);

std::string to_json(const Value& value);

}  // namespace vane::input
