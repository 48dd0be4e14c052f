#include "cli/command_line.hpp"

int main(int argc, char** argv) {
    return vane::run_command_line(argc, argv);
}
