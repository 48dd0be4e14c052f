#include "grid/files/adf.hpp"

#include <charconv>

namespace vane {

bool is_adf(const FileBytes& file) {
    return file.read_up_to(4, 20) == "ADF Database Version";
}

double adf_length(const FileBytes& file) {
    constexpr int header_length = 186, version_at = 25, byte_order_at = 100, last_byte_at = 146;
    const std::string header = file.read_up_to(0, header_length);
    if (header.size() < header_length) return header_length;
    // Version A has hexadecimal digits where version B has binary integers.
    const auto integer = [&](int at, int length) {
        std::uint64_t value = 0;
        if (header[version_at] == 'A') {
            std::from_chars(&header[at], &header[at + length], value, 16);
        } else {
            for (int n = 0; n < length; ++n) {
                value = value << 8 | static_cast<unsigned char>(
                                         header[at + (header[byte_order_at] == 'L' ? length - 1 - n : n)]);
            }
        }
        return static_cast<double>(value);
    };
    return 4096 * integer(last_byte_at, 8) + integer(last_byte_at + 8, 4) + 1;
}

}  // namespace vane
