#include <iostream>
#include <vane/vane.hpp>

int main(int argc, char** argv) {
    for (const std::string alpha : {"0", "4", "8"}) {
        const vane::Simulation wing(argc > 1 ? argv[1] : "wing", {"reference.alpha=" + alpha});
        const vane::Result result = wing.run({.output = "alpha-" + alpha});
        std::cout << alpha << ' ' << result.cl << ' ' << result.cd << '\n';
    }
}
