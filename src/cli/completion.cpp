#include "cli/completion.hpp"

#include <CLI/CLI.hpp>

#include "case/schema.hpp"
#include "study/shipped_cases.hpp"

namespace vane {
namespace {

std::vector<std::string> candidates_after(const CLI::App& command, const std::string& before,
                                          const std::string& word) {
    std::vector<std::string> all;
    if (before == "--set" || before == "--vary") {
        for (const std::string& key : fixed_case_keys()) all.push_back(key + "=");
    } else if (word.starts_with('-')) {
        for (const CLI::Option* option : command.get_options()) {
            for (const std::string& name : option->get_lnames()) all.push_back("--" + name);
        }
    } else if (before == "init" ||
               (command.get_name() == "validate" && before != "--output" && before != "--page")) {
        all = shipped_cases();
    } else {
        for (const CLI::App* next : command.get_subcommands({})) all.push_back(next->get_name());
    }
    return all;
}

}  // namespace

std::vector<std::string> completions(const CLI::App& program, const std::vector<std::string>& words) {
    const CLI::App* command = &program;
    for (std::size_t n = 0; n + 1 < words.size(); ++n) {
        for (const CLI::App* next : command->get_subcommands({})) {
            if (next->get_name() == words[n]) command = next;
        }
    }
    const std::string word = words.empty() ? "" : words.back();
    std::vector<std::string> fitting =
        candidates_after(*command, words.size() > 1 ? words[words.size() - 2] : "", word);
    std::erase_if(fitting, [&](const std::string& candidate) { return !candidate.starts_with(word); });
    return fitting;
}

}  // namespace vane
