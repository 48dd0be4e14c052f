#include "base/text_file.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <string_view>

#include "base/error.hpp"

namespace vane {
namespace {

std::string read_small_file(const std::filesystem::path& path, std::size_t max_megabytes) {
    std::error_code error;
    if (std::filesystem::is_directory(path, error)) reject("{}: this is a folder, not a file", path.string());
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    if (error) reject("{}: cannot read it: {}", path.string(), error.message());
    if (size > max_megabytes << 20) {
        reject("{}: larger than the {} MB allowed for this kind of file", path.string(), max_megabytes);
    }
    std::string bytes(size, '\0');
    std::ifstream file(path, std::ios::binary);
    if (!file.read(bytes.data(), static_cast<std::streamsize>(size))) {
        reject("{}: cannot read it: {}", path.string(), std::strerror(errno));
    }
    return bytes;
}

void append_utf8(std::string& text, unsigned code) {
    const int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr unsigned lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[trailing] | code >> 6 * trailing);
    for (int n = trailing - 1; n >= 0; --n) text += static_cast<char>(0x80 | (code >> 6 * n & 0x3F));
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
    const auto unit = [&](std::size_t at) -> unsigned {
        const unsigned char first = bytes[at], second = bytes[at + 1];
        return big_endian ? first << 8 | second : second << 8 | first;
    };
    std::string text;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        unsigned code = unit(at);
        if ((code & 0xFC00) == 0xD800 && at + 3 < bytes.size()) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit(at) & 0x3FF));
        }
        append_utf8(text, code);
    }
    return text;
}

std::string to_utf8(const std::string& bytes) {
    const Utf16 form = bytes.size() % 2 == 0 ? utf16_form(bytes) : Utf16::no;
    return form == Utf16::no ? bytes : from_utf16(bytes, form == Utf16::big_endian);
}

std::string with_unix_line_ends(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text.substr(at, 2) != "\r\n") plain += text[at] == '\r' ? '\n' : text[at];
    }
    return plain;
}

}  // namespace

Utf16 utf16_form(std::string_view start) {
    if (start.starts_with("\xFF\xFE")) return Utf16::little_endian;
    if (start.starts_with("\xFE\xFF")) return Utf16::big_endian;
    if (start.size() < 4) return Utf16::no;
    const auto is_zero = [&](int at) { return start[at] == '\0'; };
    if (is_zero(0) != is_zero(2) || is_zero(1) != is_zero(3) || is_zero(0) == is_zero(1)) return Utf16::no;
    return is_zero(0) ? Utf16::big_endian : Utf16::little_endian;
}

std::string read_text_file(const std::filesystem::path& path, std::size_t max_megabytes) {
    const std::string bytes = read_small_file(path, max_megabytes);
    if (bytes.starts_with("\x1f\x8b"))
        reject("{}: this is gzipped, as only a grid may be; unpack it", path.string());
    std::string text = with_unix_line_ends(to_utf8(bytes));
    std::size_t marks = 0;
    while (std::string_view(text).substr(marks).starts_with("\xEF\xBB\xBF")) marks += 3;
    text.erase(0, marks);
    if (text.ends_with('\x1A')) text.pop_back();  // DOS's end-of-file mark
    if (text.find('\0') != std::string::npos) {
        reject("{}: this is not a text file; save it as plain text in UTF-8", path.string());
    }
    return text;
}

}  // namespace vane
