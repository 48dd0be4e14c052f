// Storage for a few items per row, such as the blocks of a matrix, in the layout that suits the back end.
//
// A CPU takes a row at a time, so it keeps each row's items together. A warp reads one word of 32 rows at a
// time, so a GPU keeps the rows in tiles, word by word. Within a tile the even rows come first, since the
// lines of one colour take every other row.
#pragma once

#include "kernels/exec/buffer.hpp"

namespace vane {

/// An item consists of `count` scalar words, accessed by `word(n)`. An int is a single word.
template <class Item>
struct Words {
    static constexpr int count = Item::words;
    using Word = typename Item::Word;
    VANE_FUNCTION static Word& of(Item& item, int n) { return item.word(n); }
};

template <>
struct Words<int> {
    static constexpr int count = 1;
    using Word = int;
    VANE_FUNCTION static int& of(int& item, int /*n*/) { return item; }
};

constexpr Index cpu_tile_rows = 1;
constexpr Index gpu_tile_rows = 64;

// Kernels know their back end when they are compiled. Host code does not, and never reads a table.
#ifdef VANE_CPU
constexpr Index kernel_tile_rows = cpu_tile_rows;
#else
constexpr Index kernel_tile_rows = gpu_tile_rows;
#endif

/// The layout with `rows` rows in each tile.
template <class Item, Index rows>
struct Tiling {
    using Word = typename Words<Item>::Word;
    static constexpr int words = Words<Item>::count;

    /// The index of an item's first word.
    VANE_FUNCTION static Index place(Index row, int item, int per_row) {
        const Index in_tile = row & (rows - 1);
        return ((row - in_tile) * per_row + item * rows) * words + (in_tile & 1) * (rows / 2) + in_tile / 2;
    }

    VANE_FUNCTION static Item gather(const Word* first) {
        Item item;
        VANE_UNROLL
        for (int w = 0; w < words; ++w) Words<Item>::of(item, w) = first[w * rows];
        return item;
    }

    VANE_FUNCTION static void scatter(Item item, Word* first) {
        VANE_UNROLL
        for (int w = 0; w < words; ++w) first[w * rows] = Words<Item>::of(item, w);
    }
};

template <class Item, int per_row = 1>
struct TableView {
    View<typename Words<Item>::Word> storage;
    /// A run-time copy of per_row. GCC vectorises stores at an unknown stride, but not at a known stride such
    /// as six.
    int opaque_per_row = per_row;

    VANE_FUNCTION Item load(Index row, int n = 0) const {
        using Tiles = Tiling<Item, kernel_tile_rows>;
        return Tiles::gather(&storage.read(Tiles::place(row, n, per_row)));
    }
    VANE_FUNCTION void store(Index row, int n, const Item& item) const {
        using Tiles = Tiling<Item, kernel_tile_rows>;
        Tiles::scatter(item, &storage[Tiles::place(row, n, opaque_per_row)]);
    }
    VANE_FUNCTION void store(Index row, const Item& item) const { store(row, 0, item); }
    /// As View::prefetch, for a whole row.
    VANE_FUNCTION void prefetch(Index row) const {
        using Tiles = Tiling<Item, kernel_tile_rows>;
        storage.template prefetch<per_row * Tiles::words>(Tiles::place(row, 0, per_row));
    }
};

/// The device memory of a TableView.
template <class Item>
class Table {
    using Word = typename Words<Item>::Word;

public:
    Table() = default;
    explicit Table(Index rows, int per_row = 1)
        : storage_(in_whole_tiles(rows) * per_row * Words<Item>::count) {}

    /// From the host's items, row by row.
    Table(const std::vector<Item>& items, int per_row) : Table(std::ssize(items) / per_row, per_row) {
        device::is_host() ? fill<cpu_tile_rows>(items, per_row) : fill<gpu_tile_rows>(items, per_row);
    }

    template <int per_row>
    operator TableView<Item, per_row>() {
        return {storage_};
    }

private:
    static Index in_whole_tiles(Index rows) {
        const Index tile_rows = device::is_host() ? cpu_tile_rows : gpu_tile_rows;
        return (rows + tile_rows - 1) / tile_rows * tile_rows;
    }

    template <Index tile_rows>
    void fill(const std::vector<Item>& items, int per_row) {
        using Tiles = Tiling<Item, tile_rows>;
        std::vector<Word> tiled(storage_.size());
        for (Index row = 0; row < std::ssize(items) / per_row; ++row) {
            for (int n = 0; n < per_row; ++n)
                Tiles::scatter(items[row * per_row + n], &tiled[Tiles::place(row, n, per_row)]);
        }
        upload(storage_.view(), tiled);
    }

    Buffer<Word> storage_;
};

}  // namespace vane
