// A few items, such as the blocks of a matrix, for each row, laid out as the back end likes to read them.
//
// A CPU takes a row at a time, so it keeps each row's items together. A warp takes one word of 32 rows at a
// time, so a GPU keeps the rows in tiles, word by word. Within a tile the even rows come first, since the
// lines of one colour take every other row.
#pragma once

#include <cstring>

#include "kernels/exec/buffer.hpp"

namespace vane {

template <class Item>
struct Tiling {
    using Word = std::conditional_t<device::is_host, Item,
                                    std::conditional_t<alignof(Item) == 8, std::uint64_t, std::uint32_t>>;
    static constexpr int rows = device::is_host ? 1 : 64;
    static constexpr int words = sizeof(Item) / sizeof(Word);  // NOLINT(bugprone-sizeof-expression)
    static_assert(words * sizeof(Word) == sizeof(Item));

    /// Of an item's first word.
    VANE_FUNCTION static Index place(Index row, int item, int per_row) {
        const Index in_tile = row & (rows - 1);
        return ((row - in_tile) * per_row + Index{item} * rows) * words + (in_tile & 1) * (rows / 2) +
               in_tile / 2;
    }

    VANE_FUNCTION static Item gather(const Word* first) {
        if constexpr (device::is_host) {
            return *first;
        } else {
            Word parts[words];
            for (Index w = 0; w < words; ++w) parts[w] = first[w * rows];
            Item item;
            memcpy(&item, parts, sizeof item);
            return item;
        }
    }

    VANE_FUNCTION static void scatter(const Item& item, Word* first) {
        if constexpr (device::is_host) {
            *first = item;
        } else {
            Word parts[words];
            memcpy(parts, &item, sizeof item);
            for (Index w = 0; w < words; ++w) first[w * rows] = parts[w];
        }
    }
};

template <class Item, int per_row = 1>
struct TableView {
    using Tiles = Tiling<Item>;
    View<typename Tiles::Word> storage;

    VANE_FUNCTION Item load(Index row, int n = 0) const {
        return Tiles::gather(&storage.read(Tiles::place(row, n, per_row)));
    }
    VANE_FUNCTION void store(Index row, int n, const Item& item) const {
        Tiles::scatter(item, &storage[Tiles::place(row, n, per_row)]);
    }
    VANE_FUNCTION void store(Index row, const Item& item) const { store(row, 0, item); }
    /// As View::expect, for all of a row.
    VANE_FUNCTION void expect(Index row) const { storage.template expect<per_row>(row * per_row); }
};

/// The device memory of a TableView.
template <class Item>
class Table {
    using Tiles = Tiling<Item>;

public:
    Table() = default;
    explicit Table(Index rows, int per_row = 1)
        : storage_((rows + Tiles::rows - 1) / Tiles::rows * Tiles::rows * per_row * Tiles::words) {}

    /// From the host's items, row by row.
    Table(const std::vector<Item>& items, int per_row) : Table(std::ssize(items) / per_row, per_row) {
        std::vector<typename Tiles::Word> tiled(storage_.size());
        for (Index row = 0; row < std::ssize(items) / per_row; ++row) {
            for (int n = 0; n < per_row; ++n)
                Tiles::scatter(items[row * per_row + n], &tiled[Tiles::place(row, n, per_row)]);
        }
        upload(storage_.view(), tiled);
    }

    template <int per_row>
    operator TableView<Item, per_row>() {
        return {storage_};
    }

private:
    Buffer<typename Tiles::Word> storage_;
};

}  // namespace vane
