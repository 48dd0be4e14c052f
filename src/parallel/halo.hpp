#pragma once

#include <map>
#include <vector>

#include "kernels/exec/buffer.hpp"
#include "kernels/halo/halo.hpp"
#include "parallel/communicator.hpp"

namespace vane {

/// The indices sent to one rank and received from it, in message order.
struct Route {
    std::vector<Index> send;
    std::vector<Index> receive;
};

/// By rank. A rank may have a route to itself.
using Routes = std::map<int, Route>;

/// Halo exchange: copies values to their ghost cells, with one message for each neighbouring rank. Messages
/// go directly between device buffers if MPI is GPU-aware, and otherwise through pinned host memory.
template <class T>
class Halo {
public:
    Halo() = default;
    Halo(const Communicator& world, const Routes& routes);

    /// Fills the ghosts whose sources are on this rank, and starts the exchange with other ranks. Work queued
    /// before `finish` overlaps the communication. Only one exchange may be in progress.
    void begin(const HaloFields<T>& fields);
    void finish(const HaloFields<T>& fields);
    void exchange(const HaloFields<T>& fields) { begin(fields), finish(fields); }

private:
    struct Peer {
        int rank;
        Index sent;
        Index received;
    };

    void make_room(int components);
    void copy_within_rank(const HaloFields<T>& fields);
    void post_messages(int components);

    Communicator world_;
    std::vector<Peer> peers_;
    // The send and receive indices of all peers, concatenated in the order of peers_.
    Buffer<Index> send_;
    Buffer<Index> receive_;
    Buffer<Index> own_sources_;
    Buffer<Index> own_ghosts_;
    bool copies_ghosts_ = false;  ///< whether any of own_sources_ is also in own_ghosts_

    int room_ = 0;
    Buffer<T> outgoing_;
    Buffer<T> incoming_;
    PinnedBuffer<T> staged_out_;
    PinnedBuffer<T> staged_in_;
    Communicator::PendingMessages pending_;
};

}  // namespace vane
