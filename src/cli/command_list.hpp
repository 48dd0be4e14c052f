#pragma once

#include <CLI/CLI.hpp>
#include <functional>

#include "run/exit_status.hpp"

namespace vane {

/// The program's commands, and the one that the command line has chosen.
class CommandList {
public:
    explicit CommandList(CLI::App& program) : program_(program) {}

    CLI::App& program() const { return program_; }

    /// A command, and the variable that its flags are to set.
    template <class Flags>
    struct Declared {
        CLI::App& command;
        Flags& flags;
    };

    /// If the command is chosen, all ranks call `action` with its flags. `action` returns the exit status.
    template <class Flags>
    Declared<Flags> add(const char* name, const char* help, int (*action)(const Flags&),
                        CLI::App* parent = nullptr) {
        const auto flags = std::make_shared<Flags>();
        CLI::App* command = (parent != nullptr ? parent : &program_)->add_subcommand(name, help);
        command->callback([=, this] { chosen_ = [=] { return action(*flags); }; });
        return {*command, *flags};
    }

    int run_chosen() const { return chosen_(); }

private:
    CLI::App& program_;
    std::function<int()> chosen_;
};

}  // namespace vane
