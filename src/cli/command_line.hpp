#pragma once

namespace vane {

/// The whole program. Returns its exit status.
int run_command_line(int argc, char** argv);

}  // namespace vane
