#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <span>
#include <vector>

#include "kernels/exec/view.hpp"

namespace vane {

/// An implicit k-d tree, stored as a permutation of the points: each range is split at its median.
class PointTree {
public:
    PointTree(std::span<const Vec3> points, int dimension)
        : points_(points), dimension_(dimension), order_(points.size()), axes_(points.size()) {
        std::iota(order_.begin(), order_.end(), 0);
        arrange(0, std::ssize(points));
    }

    template <class Visit>
    void for_each_in(const std::array<Vec3, 2>& box, const Visit& visit) const {
        search(0, std::ssize(points_), box, visit);
    }

private:
    void arrange(Index first, Index last) {
        if (last - first < 2) return;
        const Index middle = (first + last) / 2;
        const auto along = [&](int a) {
            return [this, a](Index p, Index q) { return points_[p][a] < points_[q][a]; };
        };
        double widest = -1;
        for (int a = 0; a < dimension_; ++a) {
            const auto [least, most] =
                std::minmax_element(order_.begin() + first, order_.begin() + last, along(a));
            if (const double width = points_[*most][a] - points_[*least][a]; width > widest) {
                widest = width;
                axes_[middle] = a;
            }
        }
        std::nth_element(order_.begin() + first, order_.begin() + middle, order_.begin() + last,
                         along(axes_[middle]));
        arrange(first, middle);
        arrange(middle + 1, last);
    }

    template <class Visit>
    void search(Index first, Index last, const std::array<Vec3, 2>& box, const Visit& visit) const {
        if (first >= last) return;
        const Index middle = (first + last) / 2;
        const Vec3& x = points_[order_[middle]];
        bool inside = true;
        for (int a = 0; a < dimension_; ++a) inside &= x[a] >= box[0][a] && x[a] <= box[1][a];
        if (inside) visit(order_[middle]);
        const int axis = axes_[middle];
        if (box[0][axis] <= x[axis]) search(first, middle, box, visit);
        if (box[1][axis] >= x[axis]) search(middle + 1, last, box, visit);
    }

    std::span<const Vec3> points_;
    int dimension_;
    std::vector<Index> order_;
    std::vector<int> axes_;
};

}  // namespace vane
