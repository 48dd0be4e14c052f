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

/// Copies values to the ghosts that mirror them, with one message for each neighbouring rank. Messages go
/// straight between device buffers if MPI can take those, and otherwise through pinned host memory.
template <class T>
class Halo {
public:
    Halo() = default;
    Halo(const Communicator& world, const Routes& routes);

    /// Fills the ghosts whose sources are on this rank, and sends the rest on their way. Work that is queued
    /// before `finish` runs while they travel. Only one exchange may be under way.
    void begin(const Cargo<T>& cargo);
    void finish(const Cargo<T>& cargo);
    void exchange(const Cargo<T>& cargo) { begin(cargo), finish(cargo); }

private:
    struct Peer {
        int rank;
        Index sent;
        Index received;
    };

    void make_room(int components);
    void copy_within_rank(const Cargo<T>& cargo);
    void post_messages(int components);

    Communicator world_;
    std::vector<Peer> peers_;
    // Each of these two holds the peers' indices in turn.
    Buffer<Index> send_;
    Buffer<Index> receive_;
    Buffer<Index> own_sources_;
    Buffer<Index> own_ghosts_;
    bool copies_ghosts_ = false;  ///< whether some of those sources are among those ghosts

    int room_ = 0;
    Buffer<T> outgoing_;
    Buffer<T> incoming_;
    PinnedBuffer<T> staged_out_;
    PinnedBuffer<T> staged_in_;
    Communicator::Swap under_way_;
};

}  // namespace vane
