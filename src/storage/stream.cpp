#include "storage/stream.hpp"

#include <array>
#include "parallel/world.hpp"

namespace vane {

void stream_to_root(const Domain& domain, std::span<const double> field,
                    const std::function<void(const Part&, std::span<const double>)>& write) {
    const Communicator& world = domain.world();
    std::exception_ptr failure;
    std::vector<double> values;
    for (int number = 0; number < std::ssize(domain.parts()); ++number) {
        const Part& part = domain.parts()[number];
        values.clear();
        if (part.rank == world.rank()) {
            const PlacedPart& placed = domain.layout().part(number);
            for_each_cell(part.box, [&](const Ijk& at) { values.push_back(field[placed.index(at)]); });
            if (!world.is_root())
                world.swap(std::array{Communicator::Outgoing{0, std::as_bytes(std::span(values))}}, {});
        } else if (world.is_root()) {
            values.resize(part.box.cells());
            world.swap(
                {}, std::array{Communicator::Incoming{part.rank, std::as_writable_bytes(std::span(values))}});
        }
        // After a failure the root still receives the parts, or their senders would block for ever.
        if (!world.is_root() || failure) continue;
        try {
            write(part, values);
        } catch (...) {
            failure = std::current_exception();
        }
    }
    on_root(world, [&] {
        if (failure) std::rethrow_exception(failure);
    });
}

}  // namespace vane
