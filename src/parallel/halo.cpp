#include "parallel/halo.hpp"

#include <algorithm>

#include "kernels/exec/phase.hpp"

namespace vane {
namespace {

bool receives_what_it_sends(const Route& route) {
    if (route.receive.empty()) return false;
    std::vector<bool> is_ghost(*std::max_element(route.receive.begin(), route.receive.end()) + 1);
    for (const Index i : route.receive) is_ghost[i] = true;
    return std::any_of(route.send.begin(), route.send.end(),
                       [&](Index i) { return i < std::ssize(is_ghost) && is_ghost[i]; });
}

template <class T>
std::span<T> as_message(Buffer<T>& buffer) {
    const auto size = static_cast<std::size_t>(buffer.size());
    return {static_cast<T*>(device::address_for_messages(buffer.view().address(), size * sizeof(T))), size};
}

}  // namespace

template <class T>
Halo<T>::Halo(const Communicator& world, const Routes& routes) : world_(world) {
    Route all;
    for (const auto& [rank, route] : routes) {
        if (rank == world.rank()) {
            own_sources_ = Buffer<Index>(route.send);
            own_ghosts_ = Buffer<Index>(route.receive);
            copies_ghosts_ = receives_what_it_sends(route);
            continue;
        }
        peers_.push_back({rank, std::ssize(route.send), std::ssize(route.receive)});
        all.send.insert(all.send.end(), route.send.begin(), route.send.end());
        all.receive.insert(all.receive.end(), route.receive.begin(), route.receive.end());
    }
    send_ = Buffer<Index>(all.send);
    receive_ = Buffer<Index>(all.receive);
}

template <class T>
void Halo<T>::begin(const HaloFields<T>& fields) {
    if (peers_.empty() && own_ghosts_.size() == 0) return;
    const InPhase phase(Phase::halo);
    if (!peers_.empty()) {
        make_room(fields.components);
        const View<T> message = outgoing_.view().slice(0, send_.size() * fields.components);
        pack<T>(fields.to_read(), send_, message);
        if (!world_.takes_device_memory()) staged_out_.queue_download(message);
        device::mark();
        if (device::is_host()) post_messages(fields.components);
    }
    copy_within_rank(fields);
}

template <class T>
void Halo<T>::finish(const HaloFields<T>& fields) {
    if (peers_.empty()) return;
    const InPhase phase(Phase::halo);
    // By now the overlapping work is in the GPU's queue, and runs while the host handles the messages.
    device::await_mark();
    if (!device::is_host()) post_messages(fields.components);
    pending_.wait();
    if (!world_.takes_device_memory())
        staged_in_.queue_upload(incoming_.view().slice(0, receive_.size() * fields.components));
    unpack<T>(fields, receive_, incoming_);
}

template <class T>
void Halo<T>::copy_within_rank(const HaloFields<T>& fields) {
    if (!copies_ghosts_) return mirror(fields, own_sources_, own_ghosts_);
    Buffer<T> message(own_ghosts_.size() * fields.components);
    pack<T>(fields.to_read(), own_sources_, message);
    unpack<T>(fields, own_ghosts_, message);
}

template <class T>
void Halo<T>::make_room(int components) {
    if (components <= room_) return;
    room_ = components;
    outgoing_ = Buffer<T>::for_messages(send_.size() * room_);
    incoming_ = Buffer<T>::for_messages(receive_.size() * room_);
    if (world_.takes_device_memory()) return;
    staged_out_ = PinnedBuffer<T>(outgoing_.size());
    staged_in_ = PinnedBuffer<T>(incoming_.size());
}

template <class T>
void Halo<T>::post_messages(int components) {
    std::span<T> unsent = world_.takes_device_memory() ? as_message(outgoing_) : staged_out_.span();
    std::span<T> unfilled = world_.takes_device_memory() ? as_message(incoming_) : staged_in_.span();
    for (const Peer& peer : peers_) {
        pending_.receive({peer.rank, std::as_writable_bytes(unfilled.first(peer.received * components))});
        pending_.send({peer.rank, std::as_bytes(unsent.first(peer.sent * components))});
        unsent = unsent.subspan(peer.sent * components);
        unfilled = unfilled.subspan(peer.received * components);
    }
}

template class Halo<float>;
template class Halo<double>;

}  // namespace vane
