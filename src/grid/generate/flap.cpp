// Three nested C-grids. The first is a layer round the flap and its wake. The second is a layer round the
// main element, and meets the first in the slot. The third extends from both to the far field. Six cells meet
// at the tip of the flap's layer, which is pointed so that they share the angle.
#include <algorithm>

#include "base/error.hpp"
#include "grid/generate/unwrapped.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {
namespace {

constexpr Complex quarter_turn{0, 1};

Complex in_plane(const Vec3& x) {
    return {x[0], x[1]};
}

/// The argument between two ends at which `cost` is least.
double least_at(const std::function<double(double)>& cost, double from, double to) {
    constexpr int samples = 4000;
    std::vector<double> costs;
    for (int n = 0; n <= samples; ++n) costs.push_back(cost(blend(double(n) / samples, to, from)));
    return blend(double(std::ranges::min_element(costs) - costs.begin()) / samples, to, from);
}

/// The layer round the flap and both sides of its wake. The parameter `a` is the distance from the flap's
/// nose, negative on the lower side.
class FlapLayer {
public:
    FlapLayer(const Section& flap, Complex main_edge) : outline_(spline(flap)), main_edge_(main_edge) {
        const double length = outline_.length;
        nose_ = length * least_at([&](double s) { return outline_.at(s)[0]; }, 0, 1);
        const Complex aft = 2.0 * on_wall(0) - on_wall(0.02 * length) - on_wall(0.98 * length);
        slope_ = aft.imag() / aft.real();
        slot = least_at([&](double a) { return std::abs(base(a) - main_edge); }, 0, upper_edge());
        gap = std::abs(base(slot) - main_edge);
        if (slot < gap || slot > 0.6 * upper_edge() || main_edge.imag() < base(slot).imag() ||
            aft.real() <= 0 || std::abs(slope_) > 1.5)
            reject(
                "the flap's nose must lie under the main element's trailing edge, by more than the gap "
                "between them, and the flap must point aft");
    }

    double slot;  ///< the `a` nearest to the main element's trailing edge
    double gap;

    double lower_edge() const { return -nose_; }
    double upper_edge() const { return outline_.length - nose_; }

    /// The flap's surface, continued by its wake cut, which levels out over the flap's own length.
    Complex base(double a) const {
        const double behind = std::max(a - upper_edge(), lower_edge() - a);
        if (behind < 0) return on_wall(a + nose_);
        return on_wall(0) + Complex(behind, slope_ * nose_ * exp_rise(behind / nose_));
    }
    Complex outer_line(double a) const {
        const double point = 0.25 * gap * exp_decay(std::abs(a) / (0.15 * gap));
        return base(a) + (0.35 * gap + point + 0.05 * std::abs(a)) * normal(a);
    }
    /// The main element's wake cut, for a >= slot.
    Complex cut(double a) const {
        return outer_line(a) + (main_edge_ - outer_line(slot)) + 0.04 * (a - slot) * normal(a);
    }

private:
    Complex on_wall(double along) const { return in_plane(outline_.at(along / outline_.length)); }
    Complex normal(double a) const {
        const double width = 0.02 * gap + 0.3 * std::abs(a);
        const Complex tangent = base(a + width) - base(a - width);
        return quarter_turn * tangent / std::abs(tangent);
    }

    Curve outline_;
    Complex main_edge_;
    double nose_;
    double slope_;
};

/// A run of cells along a parameter.
struct CurveSegment {
    Spacing at;
    int cells;

    CurveSegment reversed() const {
        return {[at = at](double s) { return at(1 - s); }, cells};
    }
    template <class Line>
    Path along(Line line) const {
        return [=, at = at](double s) { return line(at(s)); };
    }
};

/// `scale` is the length of a unit of the parameter.
CurveSegment curve_segment(double from, double to, int cells, const Clustering& clustering,
                           double scale = 1) {
    const Spacing spacing = make_spacing(clustering, scale * std::abs(to - from), cells);
    return {[=](double s) { return blend(spacing(s), to, from); }, cells};
}

class FlappedBlocks {
public:
    FlappedBlocks(const AirfoilDesign& design, const Section& section, const Section& flap)
        : design_(design),
          main_(std::make_shared<UnwrappedAirfoil>(section)),
          flap_(std::make_shared<FlapLayer>(flap, in_plane(section.front()))),
          edge_(design.trailing_edge_spacing * main_->chord()),
          tip_(main_->from_below(flap_->outer_line(0))),
          depth_(tip_.imag() - main_->bump().height_at(tip_.real())) {
        if (design.flap_cells < 32) reject("flap_cells must be at least 32, not {}", design.flap_cells);
        if (depth_ <= 0) reject("the flap's nose is too near the main element");
        const double nose = 0.5 * design.leading_edge_spacing * main_->chord();
        const double far = design.farfield * main_->chord();
        const int quarter = design.flap_cells / 4;
        front_ = curve_segment(0, flap_->slot, quarter, {nose, edge_ / 2});
        aft_ = curve_segment(flap_->slot, flap_->upper_edge(), 2 * quarter - quarter / 2, {edge_ / 2, edge_});
        under_ = curve_segment(flap_->lower_edge(), 0, design.flap_cells - front_.cells - aft_.cells,
                               {edge_, nose});
        behind_ = curve_segment(0, far, design.wake_cells, {edge_});
        wrap_flap();
        wrap_main();
    }

    Shape shape;

private:
    CurveSegment upper_wake() const {
        return {[at = behind_.at, from = flap_->upper_edge()](double s) { return from + at(s); },
                behind_.cells};
    }
    CurveSegment lower_wake() const {
        return {[at = behind_.at, from = flap_->lower_edge()](double s) { return from - at(1 - s); },
                behind_.cells};
    }

    void wrap_flap() {
        const Spacing outwards =
            make_spacing({design_.wall_spacing * main_->chord()}, flap_->gap, design_.layer_cells);
        std::vector<Piece>& row = shape.blocks.emplace_back();
        for (const CurveSegment& along : {lower_wake(), under_, front_, aft_, upper_wake()}) {
            const auto map = [=, flap = flap_](const Vec3& index) {
                const double a = along.at(index[0]);
                const Complex z = blend(outwards(index[1]), flap->outer_line(a), flap->base(a));
                return Vec3{z.real(), z.imag(), 0};
            };
            row.push_back({{along.cells, design_.layer_cells, 1}, map, {"", "", "flap"}});
        }
        row.front().names = {"farfield"};
        row.back().names = {"", "farfield"};
    }

    void wrap_main() {
        const auto wall = [main = main_](double s) { return main->on_wall(s); };
        const auto outer_line = [main = main_, flap = flap_](double a) {
            return main->from_below(flap->outer_line(a));
        };
        const auto below = [main = main_, flap = flap_](double a) { return main->from_below(flap->cut(a)); };
        const auto above = [=](double a) { return -below(a); };

        // The grid line that ends at the tip of the flap's layer leaves the wall upstream of that tip.
        const double station = tip_.real() + 0.6 * depth_;
        const double fork =
            least_at([&](double s) { return std::abs(wall(s).real() - station); }, 0, main_->nose());
        const double length = main_->perimeter() * main_->chord();
        const double nose = design_.leading_edge_spacing * main_->chord();
        const double at_fork = 1.3 * fork * length / front_.cells;
        const int half = design_.surface_cells / 2;
        const Path in_slot =
            curve_segment(fork, 0, front_.cells, {.last = edge_ / 2}, length).reversed().along(wall);
        const Path lower = curve_segment(fork, main_->nose(), half, {at_fork, nose}, length).along(wall);
        const Path upper = curve_segment(main_->nose(), 1, half, {nose, edge_ / 2}, length).along(wall);
        const std::vector<BaseSegment> floor{{upper_wake().reversed().along(below), behind_.cells},
                                             {aft_.reversed().along(below), aft_.cells},
                                             {in_slot, front_.cells, "airfoil"},
                                             {lower, half, "airfoil"},
                                             {upper, half, "airfoil"},
                                             {aft_.along(above), aft_.cells},
                                             {upper_wake().along(above), behind_.cells}};
        const auto ground = std::make_shared<const HeightCurve>(height_curve_of(floor));

        const auto lifted = [=, depth = depth_](Complex base) {
            return base + Complex(ground->normal_shift(base.real(), depth), depth);
        };
        const auto ceiling_over = [&](const BaseSegment& part) -> BaseSegment {
            return {[=, from = wall(fork), miss = tip_ - lifted(wall(fork)), depth = depth_](double s) {
                        const Complex base = part.base(s);
                        return lifted(base) + exp_decay(std::abs((base - from).real()) / (4 * depth)) * miss;
                    },
                    part.cells};
        };
        std::vector<BaseSegment> ceiling{{upper_wake().reversed().along(outer_line)},
                                         {aft_.reversed().along(outer_line)},
                                         {front_.reversed().along(outer_line)}};
        std::vector<BaseSegment> outer{{lower_wake().along(outer_line), behind_.cells},
                                       {under_.along(outer_line), under_.cells}};
        for (std::size_t n = ceiling.size(); n < floor.size(); ++n) {
            ceiling.push_back(ceiling_over(floor[n]));
            outer.push_back(ceiling.back());
        }

        fill_layer(floor, ceiling, ground);
        shape.blocks.push_back(block_to_far_field(main_, outer, 3, height_curve_of(outer), design_,
                                                  {.first = 0.1 * depth_, .geometric = true}, 0.4));
    }

    static HeightCurve height_curve_of(const std::vector<BaseSegment>& segments) {
        HeightCurve height_curve;
        for (const BaseSegment& segment : segments) height_curve.extend(segment.base);
        return height_curve;
    }

    /// Adds the main element's layer. Its grid lines bend so as to leave the floor along the normal.
    void fill_layer(const std::vector<BaseSegment>& floor, const std::vector<BaseSegment>& ceiling,
                    const std::shared_ptr<const HeightCurve>& ground) {
        const Spacing outwards =
            make_spacing({design_.wall_spacing / 2, 0.09 * depth_}, depth_, design_.layer_cells);
        std::vector<Piece>& row = shape.blocks.emplace_back();
        for (std::size_t n = 0; n < floor.size(); ++n) {
            const auto map = [=, from = floor[n].base, to = ceiling[n].base,
                              main = main_](const Vec3& index) {
                const Complex start = from(index[0]);
                const Complex line = to(index[0]) - start;
                const double out = outwards(index[1]);
                const double bend = ground->normal_shift(start.real(), line.imag()) - line.real();
                return main->wrap(start + out * (line + 0.7 * square(1 - out) * bend));
            };
            row.push_back({{floor[n].cells, design_.layer_cells, 1}, map, {"", "", floor[n].name}});
        }
        row.front().names[0] = row.back().names[1] = "farfield";
    }

    const AirfoilDesign& design_;
    std::shared_ptr<const UnwrappedAirfoil> main_;
    std::shared_ptr<const FlapLayer> flap_;
    double edge_;  ///< the length of the cells at a trailing edge
    Complex tip_;
    double depth_;  ///< of the main element's layer, unwrapped
    // Along the flap: the upper side before and after the slot, the lower side, and the wake.
    CurveSegment front_, aft_, under_, behind_;
};

}  // namespace

Shape make_shape(const AirfoilDesign& design, const Section& section, const Section& flap) {
    return FlappedBlocks(design, section, flap).shape;
}

}  // namespace vane
