#include "base/markup.hpp"

#include <fmt/format.h>

namespace vane {

std::string escaped(std::string_view text, std::string_view special) {
    std::string safe;
    for (const char letter : text) {
        if (special.find(letter) != std::string_view::npos) {
            safe += fmt::format("&#{};", static_cast<int>(letter));
        } else {
            safe += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
        }
    }
    return safe;
}

}  // namespace vane
