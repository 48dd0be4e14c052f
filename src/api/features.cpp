#include "api/features.hpp"

#include <mutex>

#include "spray/spray_feature.hpp"

namespace vane {

void register_features() {
    static std::once_flag once;
    std::call_once(once, [] { register_spray_feature(); });
}

}  // namespace vane
