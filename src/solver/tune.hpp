#pragma once
#include <cstdlib>
namespace vane {
inline double tune(const char* name, double value) {
    return std::getenv(name) ? atof(std::getenv(name)) : value;
}
}
