#pragma once

#include <type_traits>

#include "kernels/exec/device.hpp"
#include "kernels/math/vec.hpp"

namespace vane {

#ifdef VANE_CHECKED
namespace checked {
/// The host address of element `i` of a view, once the access has passed all checks.
void* locate(const void* view, Index size, Index i, std::size_t element_size, bool writes);
}  // namespace checked
#endif

/// Device memory as a kernel sees it. It owns nothing and is captured by value.
template <class T>
class View {
public:
    View() = default;
    VANE_FUNCTION View(T* data, Index size) : data_(data), size_(size) {}
    template <class U, class = std::enable_if_t<std::is_same_v<const U, T>>>
    VANE_FUNCTION View(const View<U>& other) : data_(other.address()), size_(other.size()) {}

    /// On a view of mutable elements this counts as a write: no other thread of the launch may access the
    /// element.
    VANE_FUNCTION T& operator[](Index i) const { return element(i, !std::is_const_v<T>); }
    VANE_FUNCTION const T& read(Index i) const { return element(i, false); }

    /// Prefetches `count` elements on a CPU, for strides that the hardware prefetcher misses. For up to one
    /// cache line only the first byte is requested, since the neighbouring elements' prefetches bring the
    /// rest.
    template <int count = 1>
    VANE_FUNCTION void prefetch([[maybe_unused]] Index first) const {
#ifdef VANE_CPU
        const auto* bytes = reinterpret_cast<const char*>(data_ + first);
        constexpr Index length = count * sizeof(T);
        for (Index at = 0; at < length; at += 64) __builtin_prefetch(bytes + at);
        if (length > 64) __builtin_prefetch(bytes + length - 1);
#endif
    }

    VANE_FUNCTION Index size() const {
        return size_;
    }
    VANE_FUNCTION View slice(Index first, Index count) const {
        return {data_ + first, count};
    }
    /// For copies only: the host must not dereference it.
    VANE_FUNCTION T* address() const {
        return data_;
    }

private:
    VANE_FUNCTION T& element(Index i, [[maybe_unused]] bool writes) const {
#ifdef VANE_CHECKED
        return *static_cast<T*>(checked::locate(data_, size_, i, sizeof(T), writes));
#else
        return data_[i];
#endif
    }

    T* data_ = nullptr;
    Index size_ = 0;
};

/// Several values per index, each component in an array of its own.
template <class T>
class FieldView {
public:
    using Value = std::remove_const_t<T>;

    FieldView() = default;
    VANE_FUNCTION FieldView(View<T> values, Index stride) : values_(values), stride_(stride) {}
    template <class U, class = std::enable_if_t<std::is_same_v<const U, T>>>
    VANE_FUNCTION FieldView(const FieldView<U>& other) : values_(other.values()), stride_(other.stride()) {}

    VANE_FUNCTION T& operator()(int component, Index i) const { return values_[component * stride_ + i]; }
    VANE_FUNCTION Value read(int component, Index i) const { return values_.read(component * stride_ + i); }

    /// The components first .. first + N - 1 at one index.
    template <int N>
    VANE_FUNCTION Vec<N, Value> load(Index i, int first = 0) const {
        Vec<N, Value> loaded;
        for (int c = 0; c < N; ++c) loaded[c] = read(first + c, i);
        return loaded;
    }

    /// R vectors of C components each.
    template <int R, int C>
    VANE_FUNCTION Vec<R, Vec<C, Value>> load_rows(Index i, int first = 0) const {
        Vec<R, Vec<C, Value>> rows;
        for (int r = 0; r < R; ++r) rows[r] = load<C>(i, first + r * C);
        return rows;
    }

    template <int N>
    VANE_FUNCTION void store(Index i, const Vec<N, Value>& value, int first = 0) const {
        for (int c = 0; c < N; ++c) (*this)(first + c, i) = value[c];
    }

    template <int R, int C>
    VANE_FUNCTION void store_rows(Index i, const Vec<R, Vec<C, Value>>& rows, int first = 0) const {
        for (int r = 0; r < R; ++r) store(i, rows[r], first + r * C);
    }

    VANE_FUNCTION View<T> component(int c) const { return values_.slice(c * stride_, stride_); }
    VANE_FUNCTION FieldView slice(int first, int count) const {
        return {values_.slice(first * stride_, count * stride_), stride_};
    }
    VANE_FUNCTION int components() const { return static_cast<int>(values_.size() / stride_); }
    VANE_FUNCTION View<T> values() const { return values_; }
    VANE_FUNCTION Index stride() const { return stride_; }

private:
    View<T> values_;
    Index stride_ = 1;
};

/// A field that a kernel reads, and one that it writes.
using In = FieldView<const double>;
using Out = FieldView<double>;

}  // namespace vane
