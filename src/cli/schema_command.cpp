#include <iostream>

#include "case/schema.hpp"
#include "cli/shared_flags.hpp"

namespace vane {
namespace {

struct NoFlags {};

int schema_command(const NoFlags& /*flags*/) {
    std::cout << case_schema();
    return exit_finished;
}

}  // namespace

void declare_schema_command(CommandList& commands) {
    commands.add("schema", "Print a JSON Schema of the case file", schema_command);
}

}  // namespace vane
