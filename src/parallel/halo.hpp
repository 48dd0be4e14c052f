#pragma once

#include <map>
#include <vector>

#include "kernels/exec/buffer.hpp"
#include "kernels/halo/halo.hpp"
#include "parallel/communicator.hpp"

namespace vane {

/// The indices that go to one rank and those that come from it, in the order of the message.
struct Route {
    std::vector<Index> send;
    std::vector<Index> receive;
};

/// By rank. A rank may have a route to itself.
using Routes = std::map<int, Route>;

/// Copies values to the ghosts that mirror them, with one message for each neighbouring rank.
template <class T>
class Halo {
public:
    Halo() = default;
    Halo(const Communicator& world, const Routes& routes);

    void exchange(const Cargo<T>& cargo);

private:
    struct Peer {
        int rank;
        Index sent;
        Index received;
    };

    void make_room(int components);
    void swap_with_peers(int components);

    Communicator world_;
    std::vector<Peer> peers_;
    // Each list holds the peers' indices in turn, and then those that stay on this rank.
    Buffer<Index> send_;
    Buffer<Index> receive_;
    Index staying_ = 0;
    int room_ = 0;
    Buffer<T> outgoing_;
    Buffer<T> incoming_;
    PinnedBuffer<T> staged_out_;
    PinnedBuffer<T> staged_in_;
};

}  // namespace vane
