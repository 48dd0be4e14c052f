#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/units.hpp"
#include "grid/files/number_scan.hpp"
#include "grid/files/plot3d.hpp"

namespace vane {
namespace {

/// The format, as inferred from the start of a text file.
struct TextStart {
    std::int64_t offset = 0;    ///< of the numbers, below any title
    std::vector<double> units;  ///< named in the title; NaN for one that may not be meant as a unit
    std::vector<Comma> readings{Comma::separates};  ///< the likeliest first
};

bool is_title_line(std::string_view line) {
    return line.find_first_not_of("0123456789+-.,;*eEdD \t") != std::string_view::npos;
}

/// "[mm]" is the grid's unit, but "(mm)" or "(in)" may mean anything.
void note_units_in_title(std::string_view line, std::vector<double>& units) {
    for (std::size_t open = 0; (open = line.find_first_of("[(", open)) != std::string_view::npos;) {
        const bool is_square = line[open++] == '[';
        if (const auto unit = metres_in(line.substr(open, line.find_first_of("])", open) - open)))
            units.push_back(is_square ? *unit : NAN);
    }
}

double only_unit_among(const std::vector<double>& units) {
    if (units.empty()) return 1;
    return std::ranges::count(units, units[0]) == std::ssize(units) ? units[0] : NAN;
}

TextStart read_text_start(const FileBytes& file) {
    constexpr std::int64_t longest_title = 4096;
    TextStart start{byte_order_mark(file)};
    const std::string top = file.read_up_to(start.offset, longest_title);
    for (std::size_t at = 0, end = 0; (end = top.find_first_of("\r\n", at)) != std::string::npos;
         at = end + 1) {
        const std::string_view line = trim(std::string_view(top).substr(at, end - at));
        if (!line.empty() && !is_title_line(line)) break;
        note_units_in_title(line, start.units);
        start.offset += static_cast<std::int64_t>(end + 1 - at);
    }
    const std::string numbers = file.read_up_to(start.offset, 1 << 16);
    if (numbers.find(',') != std::string::npos && numbers.find('.') == std::string::npos)
        start.readings = {Comma::marks_decimals, Comma::separates};
    return start;
}

/// Random access to the numbers of a text file. One pass validates them and records the file offset of each
/// page of numbers.
class TextNumbers {
public:
    TextNumbers(std::shared_ptr<FileBytes> file, std::int64_t offset, Comma comma, std::int64_t most_held)
        : file_(std::move(file)), comma_(comma) {
        scan_numbers(*file_, comma, offset, file_->size(), [&](const ScannedNumber& number) {
            if (std::ssize(leading_) == size_) note_leading(number);
            if (pages_.empty() || size_ >= pages_.back().first + numbers_per_page_) add_page(number.offset);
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
        scan_numbers(*file_, comma_, from->offset, to->offset, [&](const ScannedNumber& number) {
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

    /// The page count is capped by doubling the page length, since every rank holds the whole page index.
    void add_page(std::int64_t offset) {
        constexpr std::size_t most_pages = 1 << 20;
        if (pages_.size() == most_pages) {
            for (std::size_t n = 0; n < most_pages / 2; ++n) pages_[n] = pages_[2 * n];
            pages_.resize(most_pages / 2);
            numbers_per_page_ *= 2;
        }
        pages_.push_back({size_, offset});
    }

    void note_leading(const ScannedNumber& number) {
        if (!leading_.empty()) leading_.back().ends_record = number.starts_line;
        const bool integer =
            number.word.find_first_not_of("0123456789*+") == std::string_view::npos && number.value < 1e18;
        if (integer && size_ + number.count <= 1 + 3 * Plot3dHeader::most_blocks) {
            leading_.insert(leading_.end(), number.count, {static_cast<std::int64_t>(number.value), false});
        }
    }

    std::shared_ptr<FileBytes> file_;
    Comma comma_;
    std::int64_t numbers_per_page_ = 128;
    std::int64_t size_ = 0;
    std::vector<LeadingInteger> leading_;
    std::vector<Page> pages_;
    std::vector<double> held_;
};

Plot3dArrays open_text_as(const std::shared_ptr<FileBytes>& file, const TextStart& start, Comma comma,
                          std::int64_t most_held) {
    constexpr int most_numbers_per_byte = 1000;
    const auto numbers = std::make_shared<const TextNumbers>(file, start.offset, comma, 3 * most_held);
    const auto found = [&](const Plot3dHeader& header) {
        return static_cast<double>(numbers->size() - header.integers);
    };
    const std::vector<Plot3dHeader> headers = possible_headers(numbers->leading_integers());
    for (const Plot3dHeader& header : headers) {
        for (const bool iblank : {false, true}) {
            const int per_vertex = header.dimension + (iblank ? 1 : 0);
            if (per_vertex * header.vertices() != found(header)) continue;
            if (numbers->size() > most_numbers_per_byte * file->size())
                reject("{}: its repeat counts make more than {} numbers of each byte; write them out",
                       file->name(), most_numbers_per_byte);
            const auto starts = header.block_starts(header.integers, per_vertex);
            return {header, iblank,
                    [=](int block, int array, std::int64_t first, std::span<double> values) {
                        numbers->read(starts[block] + array * product(header.sizes[block]) + first, values);
                    },
                    only_unit_among(start.units)};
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

}  // namespace

// The wrong reading of the commas gives a count of numbers that does not fit the header.
Plot3dArrays open_text_plot3d(const std::shared_ptr<FileBytes>& file, std::int64_t most_held) {
    const TextStart start = read_text_start(*file);
    std::exception_ptr first_fault;
    for (const Comma comma : start.readings) {
        try {
            return open_text_as(file, start, comma, most_held);
        } catch (const InputError&) {
            if (!first_fault) first_fault = std::current_exception();
        }
    }
    std::rethrow_exception(first_fault);
}

}  // namespace vane
