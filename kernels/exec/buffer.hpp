#pragma once

#include <memory>
#include <span>
#include <vector>

#include "kernels/exec/view.hpp"

namespace vane {

/// Queues a copy between two views of one size.
template <class T>
void copy(View<T> to, View<const std::type_identity_t<T>> from) {
    device::copy(to.address(), from.address(), to.size() * sizeof(T));
}

/// Copies ordinary host memory to the device, and waits for it.
template <class T>
void upload(View<T> to, std::span<const std::type_identity_t<T>> values) {
    device::copy_to_device(to.address(), values.data(), values.size_bytes());
    device::synchronize();
}

/// Waits for the device, and returns a copy of what the view holds.
template <class T>
std::vector<std::remove_const_t<T>> download(View<T> from) {
    std::vector<std::remove_const_t<T>> values(from.size());
    device::copy_to_host(values.data(), from.address(), values.size() * sizeof(T));
    device::synchronize();
    return values;
}

/// An array in device memory.
template <class T>
class Buffer {
    static_assert(std::is_trivially_copyable_v<T>);

public:
    Buffer() = default;
    explicit Buffer(Index size) : data_(static_cast<T*>(device::allocate(size, sizeof(T)))), size_(size) {}
    explicit Buffer(const std::vector<T>& values) : Buffer(std::ssize(values)) { upload(view(), values); }

    static Buffer for_messages(Index size) {
        Buffer buffer;
        buffer.data_.reset(static_cast<T*>(device::allocate_for_messages(size, sizeof(T))));
        buffer.size_ = size;
        return buffer;
    }

    Index size() const { return size_; }
    View<T> view() { return {data_.get(), size_}; }
    View<const T> view() const { return {data_.get(), size_}; }
    operator View<T>() { return view(); }
    operator View<const T>() const { return view(); }

    void zero() { device::zero(data_.get(), size_ * sizeof(T)); }

private:
    struct Release {
        void operator()(T* memory) const { device::release(memory); }
    };
    std::unique_ptr<T, Release> data_;
    Index size_ = 0;
};

/// Several arrays of doubles in device memory, one for each component.
class Field {
public:
    Field() = default;
    Field(int components, Index size) : stride_(padded(size)), values_(components * stride_) {}

    Out view() { return {values_.view(), stride_}; }
    In view() const { return {values_.view(), stride_}; }
    operator Out() { return view(); }
    operator In() const { return view(); }
    View<double> operator[](int component) { return view().component(component); }
    View<const double> operator[](int component) const { return view().component(component); }

    int components() const { return view().components(); }
    void zero() { values_.zero(); }
    void copy_from(const Field& other) { copy(values_.view(), other.values_.view()); }
    Field copied() const {
        Field twin(components(), stride_);
        twin.copy_from(*this);
        return twin;
    }

private:
    /// An odd number of cache lines, so that the components do not compete for the same cache sets.
    static Index padded(Index size) { return 8 * ((size + 7) / 8 | 1); }

    Index stride_ = 1;
    Buffer<double> values_;
};

/// Host memory for copies that do not make the host wait.
template <class T>
class PinnedBuffer {
public:
    PinnedBuffer() = default;
    explicit PinnedBuffer(Index size)
        : data_(static_cast<T*>(device::allocate_pinned(size * sizeof(T)))), size_(size) {}

    void queue_download(View<const T> from) {
        device::copy_to_host(data_.get(), from.address(), from.size() * sizeof(T));
    }
    void queue_upload(View<T> to) const {
        device::copy_to_device(to.address(), data_.get(), to.size() * sizeof(T));
    }

    /// Valid only when no copy is queued: synchronize first.
    std::span<T> span() {
        device::expect_idle(data_.get());
        return {data_.get(), static_cast<std::size_t>(size_)};
    }

private:
    struct Release {
        void operator()(T* memory) const { device::release_pinned(memory); }
    };
    std::unique_ptr<T, Release> data_;
    Index size_ = 0;
};

}  // namespace vane
