#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "base/error.hpp"
#include "grid/files/plot3d.hpp"

namespace vane {
namespace {

/// One word of Fortran list-directed text: "1.5", or "3*1.5" for three of them.
struct RepeatedNumber {
    double value = 0;
    std::int64_t count = 1;
};

bool separates_numbers(char letter) {
    return static_cast<unsigned char>(letter) <= ' ' || letter == ',';
}

template <class Number>
bool parse_whole_word(std::string_view word, Number& number) {
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    return error == std::errc{} && end == word.data() + word.size();
}

/// Also takes what from_chars does not: "3*1.5", "+1.5", "1.5D3" and "1.5-100".
std::optional<RepeatedNumber> parse_fortran_number(std::string_view word) {
    RepeatedNumber number;
    if (const std::size_t star = word.find('*'); star != std::string_view::npos) {
        int count = 0;
        if (!parse_whole_word(word.substr(0, star), count) || count < 1) return {};
        number.count = count;
        word.remove_prefix(star + 1);
    }
    if (word.starts_with('+')) word.remove_prefix(1);
    std::string plain(word);
    std::replace_if(
        plain.begin(), plain.end(), [](char letter) { return letter == 'D' || letter == 'd'; }, 'e');
    if (plain.size() > 5 && plain.find_first_of("eE") == std::string::npos &&
        plain.find_last_of("+-") == plain.size() - 4) {
        plain.insert(plain.end() - 4, 'e');
    }
    if (!parse_whole_word(plain, number.value) || !std::isfinite(number.value)) return {};
    return number;
}

[[noreturn]] void reject_number(const FileBytes& file, std::int64_t offset, std::string_view word) {
    constexpr std::int64_t piece = 1 << 18;
    std::int64_t line = 1;
    for (std::int64_t at = 0; at < offset; at += piece) {
        const std::string text = file.read_up_to(at, std::min(piece, offset - at));
        line += std::count(text.begin(), text.end(), '\n');
    }
    std::string shown(word.substr(0, 40));
    std::replace_if(
        shown.begin(), shown.end(), [](char letter) { return letter < ' ' || letter > '~'; }, '?');
    reject("{}, line {}: '{}' is not a finite number; {}", file.name(), line, shown,
           offset + std::ssize(word) == file.size() ? "the file seems truncated"
                                                    : "expected a CGNS or Plot3D grid");
}

/// Calls visit(number, word, offset, whether it starts a line) for each word between two offsets.
template <class Visit>
void scan_numbers(const FileBytes& file, std::int64_t offset, std::int64_t stop, Visit&& visit) {
    constexpr std::int64_t piece = 1 << 16;
    bool starts_line = false;
    while (offset < stop) {
        std::string text = file.read_up_to(offset, std::min(piece, stop - offset));
        if (offset + std::ssize(text) < stop) {
            // The last word may go on in the next piece.
            const auto last = std::find_if(text.rbegin(), text.rend(), separates_numbers);
            if (last == text.rend()) reject_number(file, offset, text);
            text.erase(last.base(), text.end());
        }
        const char* const end = text.data() + text.size();
        for (const char* at = text.data(); at < end;) {
            if (separates_numbers(*at)) {
                starts_line = starts_line || *at == '\n' || *at == '\r';
                ++at;
                continue;
            }
            RepeatedNumber number;
            const auto plain = std::from_chars(at, end, number.value);
            const std::string_view word(at, std::find_if(plain.ptr, end, separates_numbers) - at);
            const std::int64_t place = offset + (at - text.data());
            at += word.size();
            if (plain.ec != std::errc{} || plain.ptr != at || !std::isfinite(number.value)) {
                const auto fortran = parse_fortran_number(word);
                if (!fortran) reject_number(file, place, word);
                number = *fortran;
            }
            visit(number, word, place, starts_line);
            starts_line = false;
        }
        offset += std::ssize(text);
    }
}

/// The numbers of a text file, by position. One pass checks them and notes where every so many of them start.
class TextNumbers {
public:
    TextNumbers(std::shared_ptr<FileBytes> file, std::int64_t most_held) : file_(std::move(file)) {
        constexpr int numbers_per_page = 128;
        scan_numbers(
            *file_, byte_order_mark(*file_), file_->size(),
            [&](const RepeatedNumber& number, std::string_view word, std::int64_t offset, bool starts_line) {
                if (std::ssize(leading_) == size_) note_leading(number, word, starts_line);
                if (pages_.empty() || size_ >= pages_.back().first + numbers_per_page) {
                    pages_.push_back({size_, offset});
                }
                size_ += number.count;
                if (size_ > most_held) return;
                for (std::int64_t n = 0; n < number.count; ++n) held_.push_back(number.value);
            });
        pages_.push_back({size_, file_->size()});
        if (size_ > most_held) held_ = std::vector<double>();
    }

    std::int64_t size() const { return size_; }
    const std::vector<LeadingInteger>& leading_integers() const { return leading_; }

    void read(std::int64_t first, std::span<double> values) const {
        if (!held_.empty()) {
            std::copy_n(held_.begin() + first, values.size(), values.begin());
            return;
        }
        const std::int64_t last = first + std::ssize(values);
        const auto from = std::partition_point(pages_.begin(), pages_.end(),
                                               [&](const Page& p) { return p.first <= first; }) -
                          1;
        const auto to =
            std::partition_point(from, pages_.end(), [&](const Page& p) { return p.first < last; });
        std::int64_t position = from->first;
        scan_numbers(*file_, from->offset, to->offset, [&](const RepeatedNumber& number, auto&&...) {
            const std::int64_t next = position + number.count;
            for (auto n = std::max(position, first); n < std::min(next, last); ++n)
                values[n - first] = number.value;
            position = next;
        });
    }

private:
    struct Page {
        std::int64_t first;   ///< the position of its first number
        std::int64_t offset;  ///< in the file
    };

    void note_leading(const RepeatedNumber& number, std::string_view word, bool starts_line) {
        if (!leading_.empty()) leading_.back().ends_record = starts_line;
        const bool integer =
            word.find_first_not_of("0123456789*+") == std::string_view::npos && number.value < 1e18;
        if (integer && size_ + number.count <= 1 + 3 * Plot3dHeader::most_blocks) {
            leading_.insert(leading_.end(), number.count, {static_cast<std::int64_t>(number.value), false});
        }
    }

    std::shared_ptr<FileBytes> file_;
    std::int64_t size_ = 0;
    std::vector<LeadingInteger> leading_;
    std::vector<Page> pages_;
    std::vector<double> held_;
};

}  // namespace

Plot3dArrays open_text_plot3d(const std::shared_ptr<FileBytes>& file, std::int64_t most_held) {
    const auto numbers = std::make_shared<const TextNumbers>(file, 3 * most_held);
    const auto found = [&](const Plot3dHeader& header) {
        return static_cast<double>(numbers->size() - header.integers);
    };
    const std::vector<Plot3dHeader> headers = possible_headers(numbers->leading_integers());
    for (const Plot3dHeader& header : headers) {
        for (const bool iblank : {false, true}) {
            const int per_vertex = header.dimension + (iblank ? 1 : 0);
            if (per_vertex * header.vertices() != found(header)) continue;
            const auto starts = header.block_starts(header.integers, per_vertex);
            return {header, iblank, [=](int block, int array, std::int64_t first, std::span<double> values) {
                        numbers->read(starts[block] + array * product(header.sizes[block]) + first, values);
                    }};
        }
    }
    if (headers.empty()) {
        reject(
            "{}: this is not a CGNS or Plot3D grid, or it is truncated: it does not start with a block count "
            "and the sizes of that many blocks",
            file->name());
    }
    const Plot3dHeader& header = headers.front();
    const double needed = header.dimension * header.vertices();
    reject("{}: the file is {}: a Plot3D grid of {} needs {:.0f} coordinates, but it has {:.0f}",
           file->name(), needed > found(header) ? "truncated" : "longer than its header says",
           header.describe(), needed, found(header));
}

}  // namespace vane
