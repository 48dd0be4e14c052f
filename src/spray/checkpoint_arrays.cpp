#include "spray/checkpoint_arrays.hpp"

#include <algorithm>

namespace vane {
namespace {

// Each overload passes an item's numbers to `visit`, in storage order.

template <class Visit>
void each_number(Vec3& vector, Visit& visit) {
    for (double& component : vector.at) visit(component);
}

template <class Visit>
void each_number(Crossing& s, Visit& visit) {
    visit(s.place), visit(s.nozzle), visit(s.number), visit(s.time);
    each_number(s.x, visit), each_number(s.v, visit), visit(s.diameter);
}

template <class Visit>
void each_number(DropletCounts& nozzle_counts, Visit& visit) {
    visit(nozzle_counts.released);
    for (std::int64_t& count : nozzle_counts.ended) visit(count);
}

template <class Visit>
void each_number(CloudState::Flying& flying, Visit& visit) {
    Droplet& d = flying.droplet;
    visit(flying.cell), visit(d.nozzle), visit(d.number), visit(d.diameter), visit(d.born);
    for (TrajectoryPoint* at : {&d.now, &d.goal})
        each_number(at->x, visit), each_number(at->v, visit), visit(at->time), visit(at->azimuth);
    each_number(d.fluctuation, visit), visit(d.eddy_life_left), visit(d.draws), visit(d.planes_crossed),
        visit(d.stalls);
    auto segment = static_cast<int>(d.segment);
    visit(segment);
    d.segment = static_cast<SegmentKind>(segment);
}

template <class Item>
std::vector<double> flattened(const std::vector<Item>& items) {
    std::vector<double> numbers;
    auto write = [&](auto number) { numbers.push_back(static_cast<double>(number)); };
    for (Item item : items) each_number(item, write);
    return numbers;
}

template <class Item>
std::vector<Item> items_in(const StoredArrays& arrays, const std::string& name) {
    std::vector<Item> items;
    if (!arrays.contains(name)) return items;
    const std::vector<double>& numbers = arrays.at(name);
    std::size_t next = 0;
    auto read = [&]<class Number>(Number& number) { number = static_cast<Number>(numbers.at(next++)); };
    while (next < numbers.size()) each_number(items.emplace_back(), read);
    return items;
}

}  // namespace

StoredArrays fingerprint_of(const SpraySettings& settings) {
    std::vector<double> numbers{double(settings.seed), settings.density,
                                double(static_cast<int>(settings.dispersion))};
    numbers.insert(numbers.end(), settings.gravity.at, settings.gravity.at + 3);
    for (const CollectorSettings& plane : settings.planes)
        numbers.insert(numbers.end(), {double(plane.axis), plane.position});
    for (const Nozzle& nozzle : settings.nozzles) {
        numbers.insert(numbers.end(), nozzle.position.at, nozzle.position.at + 3);
        numbers.insert(numbers.end(), {double(nozzle.kind->droplets), nozzle.kind->sizes.quantile(0.5)});
    }
    std::vector<double> kinds;
    for (const Nozzle& nozzle : settings.nozzles) {
        const NozzleKind& kind = *nozzle.kind;
        kinds.insert(kinds.end(), {nozzle.parcel_flow(), double(static_cast<int>(kind.shape)), kind.radius,
                                   kind.cone_angle, kind.sizes.quantile(0.9)});
        for (const Vec3& vector : {kind.velocity.value_or(Vec3{}), kind.diagonal})
            kinds.insert(kinds.end(), vector.at, vector.at + 3);
    }
    for (const CollectorSettings& plane : settings.planes) kinds.push_back(plane.through ? 1 : 0);
    return {{"fingerprint", numbers}, {"kinds", kinds}};
}

bool matches_fingerprint(const StoredArrays& stored, const StoredArrays& fingerprint) {
    return std::ranges::all_of(fingerprint, [&](const auto& array) {
        return !stored.contains(array.first) || stored.at(array.first) == array.second;
    });
}

StoredArrays to_arrays(const CloudState& state) {
    return {{"crossings", flattened(state.collected.crossings)},
            {"impacts", flattened(state.collected.impacts)},
            {"tallies", flattened(state.collected.counts)},
            {"flying", flattened(state.flying)}};
}

CloudState from_arrays(const StoredArrays& arrays) {
    return {{items_in<Crossing>(arrays, "crossings"), items_in<Crossing>(arrays, "impacts"),
             items_in<DropletCounts>(arrays, "tallies")},
            items_in<CloudState::Flying>(arrays, "flying")};
}

}  // namespace vane
