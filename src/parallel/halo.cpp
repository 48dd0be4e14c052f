#include "parallel/halo.hpp"

namespace vane {

template <class T>
Halo<T>::Halo(const Communicator& world, const Routes& routes) : world_(world) {
    Route all;
    const auto append = [&all](const Route& route) {
        all.send.insert(all.send.end(), route.send.begin(), route.send.end());
        all.receive.insert(all.receive.end(), route.receive.begin(), route.receive.end());
    };
    for (const auto& [rank, route] : routes) {
        if (rank == world.rank()) continue;
        peers_.push_back({rank, std::ssize(route.send), std::ssize(route.receive)});
        append(route);
    }
    if (const auto own = routes.find(world.rank()); own != routes.end()) {
        staying_ = std::ssize(own->second.send);
        append(own->second);
    }
    send_ = Buffer<Index>(all.send);
    receive_ = Buffer<Index>(all.receive);
}

template <class T>
void Halo<T>::exchange(const Cargo<T>& cargo) {
    if (peers_.empty() && staying_ == 0) return;
    const int n = cargo.components;
    make_room(n);
    const Index sent = send_.size() - staying_;
    const Index received = receive_.size() - staying_;

    pack<T>({cargo.values, n, cargo.component_step, cargo.index_step}, send_, outgoing_);
    unpack<T>(cargo, receive_.view().slice(received, staying_),
              outgoing_.view().slice(sent * n, staying_ * n));
    if (peers_.empty()) return;

    staged_out_.queue_download(outgoing_.view().slice(0, sent * n));
    device::synchronize();
    swap_with_peers(n);
    staged_in_.queue_upload(incoming_.view().slice(0, received * n));
    unpack<T>(cargo, receive_.view().slice(0, received), incoming_);
}

template <class T>
void Halo<T>::make_room(int components) {
    if (components <= room_) return;
    room_ = components;
    outgoing_ = Buffer<T>(send_.size() * room_);
    incoming_ = Buffer<T>((receive_.size() - staying_) * room_);
    staged_out_ = PinnedBuffer<T>((send_.size() - staying_) * room_);
    staged_in_ = PinnedBuffer<T>(incoming_.size());
}

template <class T>
void Halo<T>::swap_with_peers(int components) {
    std::vector<Communicator::Outgoing> outgoing;
    std::vector<Communicator::Incoming> incoming;
    std::span<T> unsent = staged_out_.span();
    std::span<T> unfilled = staged_in_.span();
    for (const Peer& peer : peers_) {
        outgoing.push_back({peer.rank, std::as_bytes(unsent.first(peer.sent * components))});
        incoming.push_back({peer.rank, std::as_writable_bytes(unfilled.first(peer.received * components))});
        unsent = unsent.subspan(peer.sent * components);
        unfilled = unfilled.subspan(peer.received * components);
    }
    world_.swap(outgoing, incoming);
}

template class Halo<float>;
template class Halo<double>;

}  // namespace vane
